"""Certificates of format 3, and `check` under every model, against the definitions."""

import json
from collections import Counter
from fractions import Fraction
from itertools import islice
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from proofs_checks.claims.own_code.checkers import forgery_is_rejected
from proofs_checks.claims.own_code.model_forgeries import MODEL_FORGERIES
from proofs_checks.proved_checker.differential.comparison import compared, specimens
from proofs_checks.proved_checker.differential.models import model_originals
from proofs_checks.proved_checker.differential.specimen import MODEL_FEATURES
from tests.support.models import cost, listed_cases, range_cases, schedules, values_by_definition
from verified import InputError, Instance, check
from verified.checkers import certificate
from verified.checkers.lower_bound import certified_by
from verified.errors import Refusal
from verified.formats.json_text import dumps
from verified.solving import objective_for

BUDGET = Instance.from_dict({"p": [3, 1, 2], "p_max": [5, 2, 6], "w": [1, 5, 2], "budget": 1})
INTERVALS = Instance.from_dict({"p": [1, 2], "p_max": [4, 3], "w": [1, 1]})


def test_the_checkers_agree_and_accept_no_bound_above_the_optimum():
    seen = Counter()
    for specimen, is_damaged in islice(specimens(Random(1), model_originals), 4000):
        finding = compared(None, specimen)
        assert not finding.problems, specimen
        assert is_damaged or "accepted" in finding.tags, specimen
        seen.update(finding.tags)
        if "accepted" in finding.tags:
            values = values_by_definition(specimen.instance, specimen.criterion)
            proven = certified_by(specimen.instance, specimen.certificate, criterion=specimen.criterion)
            assert proven.bound <= min(values.values()), specimen
            assert proven.valuation.worth(specimen.order).value == values[tuple(specimen.order)], specimen
    wanted = [f"{how}: {feature}" for feature in MODEL_FEATURES for how in ("accepted", "rejected")]
    assert [tag for tag in wanted if not seen[tag]] == []
    assert seen["judged by the native checker"] > 1500


@given(st.one_of(range_cases(), listed_cases()), st.data())
def test_check_values_any_order(case, data):
    instance, criterion = case
    order = data.draw(st.sampled_from(schedules(instance)))
    values = values_by_definition(instance, criterion)
    verdict = check(instance, {"order": order, "status": "optimal"}, criterion=criterion, threads=1)
    assert verdict.value == values[order]
    assert verdict.valid == (values[order] == min(values.values()))
    assert not check(instance, {"order": order, "value": values[order] + 1}, criterion=criterion, threads=1)
    if instance.ranges:
        worst = verdict.worst_scenario
        least = min(cost(worst.p, worst.w, other) for other in values) if criterion == "regret" else 0
        assert cost(worst.p, worst.w, order) - least == values[order]


@pytest.mark.parametrize("checker", ["python", "native"])
def test_every_forgery_is_rejected(checker):
    assert [name for name in MODEL_FORGERIES if forgery_is_rejected(name, checker=checker)] == []


def test_regret_under_precedences_needs_the_optimum_of_every_corner():
    instance = Instance.from_dict(
        {"p": [1, 2, 3], "p_max": [4, 3, 3], "w": [1, 2, 5], "precedences": [[0, 1]]}
    )
    proof = objective_for(instance, "regret", threads=1).certificate(None, 0)
    assert certified_by(instance, proof, criterion="regret").bound == 0
    for left_out in range(4):
        fewer = [entry for at, entry in enumerate(proof["optima"]) if at != left_out]
        with pytest.raises(certificate.CertificateError, match="needs an order and a certificate"):
            certified_by(instance, proof | {"optima": [*fewer, fewer[0]]}, criterion="regret")


def alone(tmp_path, instance, result):
    (tmp_path / "instance.json").write_text(json.dumps(instance))
    (tmp_path / "result.json").write_text(dumps(result))
    return certificate.main([str(tmp_path / "instance.json"), str(tmp_path / "result.json")])


def test_alone_it_judges_every_model(tmp_path, capsys):
    for specimen in islice(model_originals(Random(2)), 150):
        instance, order, criterion = specimen.instance, specimen.order, specimen.criterion
        value = values_by_definition(instance, criterion)[tuple(order)]
        result = {"order": order, "criterion": criterion, "certificate": specimen.certificate}
        assert alone(tmp_path, instance.to_dict(), result | {"value": str(value)}) == 0, specimen
        is_optimal = value == Fraction(specimen.certificate["bound"])
        figure = f"{'value' if criterion == 'cost' else criterion} {value}"
        assert capsys.readouterr().out.startswith(f"{'optimal' if is_optimal else 'feasible'}: {figure}")
        assert alone(tmp_path, instance.to_dict(), result | {"value": str(value + 1)}) == 1


@pytest.mark.parametrize(
    ("p", "w", "problem"),
    [
        ([3, 1, 6], [1, 5, 2], None),
        ([3, 2, 2], [1, 5, 2], "it gives the order 25, not 29"),
        ([3, 2, "10/3"], [1, 5, 2], "the scenario exceeds the budget"),
        ([15, 1, 2], [1, 5, 2], "a figure is outside its range"),
        ([3, 1, 2], [3, 5, 2], "a figure is outside its range"),
        ([3, 1], [1, 5], "a scenario needs `p` and `w`, with a number for each job"),
    ],
)
def test_a_worst_scenario_must_be_possible_and_reach_the_value(tmp_path, p, w, problem):
    result = {"order": [1, 2, 0], "value": 29, "costs": [29], "worst_scenario": {"p": p, "w": w}}
    assert check(BUDGET, result).problems == ([f"`worst_scenario`: {problem}"] if problem else [])
    no_proof = {"format": 3, "kind": "tree", "bound": 0, "steps": []}
    assert alone(tmp_path, BUDGET.to_dict(), result | {"certificate": no_proof}) == bool(problem)


def test_a_mild_scenario_shown_as_the_worst_does_not_lower_the_value():
    mild = {"order": [1, 2, 0], "value": 25, "worst_scenario": {"p": [3, 2, 2], "w": [1, 5, 2]}}
    verdict = check(BUDGET, mild)
    assert (verdict.valid, verdict.value) == (False, 29)
    assert verdict.to_dict()["worst_scenario"] == {"p": [3, 1, 6], "w": [1, 5, 2]}


def test_costs_under_regret_mean_nothing_without_their_scenario():
    verdict = check(INTERVALS, {"order": [0, 1], "criterion": "regret", "costs": [7]})
    assert (verdict.valid, verdict.value) == (True, 2)
    assert verdict.unverified == ['"costs" is given without "worst_scenario"']


@pytest.mark.parametrize(
    ("rival", "duals"), [([2, 1], [0, 0]), ([1, 2], [9, 0]), ([1, 1], [0, 0]), ([1, 2], [0])]
)
def test_a_false_proof_of_the_worst_regret_is_rejected(rival, duals):
    proof = {"format": 3, "kind": "tree", "criterion": "regret", "bound": 0, "steps": []}
    proof["worst"] = {"order": [0, 1], "rival": rival, "duals": duals}
    verdict = check(INTERVALS, {"order": [0, 1], "criterion": "regret", "certificate": proof})
    assert verdict.value == 2
    assert verdict.problems[0].startswith("the certificate is rejected: `worst`")


def test_regret_with_equal_weights_needs_no_list_of_corners():
    random, jobs = Random(0), 40
    p = [random.randint(10, 50) for _ in range(jobs)]
    document = {"p": p, "p_max": [random.randint(x, 2 * x) for x in p], "w": [3] * jobs}
    order = {"order": list(range(jobs)), "criterion": "regret"}
    instance = Instance.from_dict(document)
    values = {check(instance, order, checker=checker).value for checker in ("native", "python")}
    assert values == {objective_for(instance, "regret").value(order["order"])}
    with pytest.raises(Refusal, match="too many to list"):
        check(Instance.from_dict(document | {"w": list(range(jobs))}), order)


@pytest.mark.parametrize(
    ("instance", "criterion", "cause"),
    [
        (BUDGET, "expected", "list of scenarios"),
        (Instance.of([1, 1], [[0, 0], [1, 1]]), "relative-regret", "optimum"),
        (Instance.of([1, 1], [[0, 0], [1, 1]]), "owa=3,2,1", "a weight for each"),
    ],
)
def test_a_criterion_without_a_meaning_is_refused(tmp_path, instance, criterion, cause):
    result = {"order": list(range(instance.job_count)), "criterion": criterion}
    proof = {"format": 3, "kind": "tree", "criterion": criterion.partition("=")[0], "bound": 0, "steps": []}
    for document in result, result | {"certificate": proof}:
        with pytest.raises(InputError, match=cause):
            check(instance, document)
    assert alone(tmp_path, instance.to_dict(), result | {"certificate": proof}) == 2


@pytest.mark.parametrize(
    "instance",
    [
        {"p": [2], "p_max": [1], "w": [1]},
        {"p": [1], "p_max": [2], "w": [1], "budget": -1},
        {"p": [1], "p_max": [2], "w": [1], "w_max": [2], "budget": 1},
        {"p": [1], "p_max": [2, 2], "w": [1]},
        {"p": [1], "p_max": [2], "w": [1], "budgets": 1},
        {"p": [1], "p_max": [2], "scenarios": [{"w": [1]}]},
        {"p": [1], "scenarios": [{"w": [1], "probability": "1/2"}]},
        {"p": [1], "scenarios": [{"w": [1], "probability": 1}, {"w": [1]}]},
    ],
)
def test_alone_it_refuses_a_bad_instance(tmp_path, capsys, instance):
    assert alone(tmp_path, instance, {"order": [0]}) == 2
    assert capsys.readouterr().err.startswith("error: instance: ")
