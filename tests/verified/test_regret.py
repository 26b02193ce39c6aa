"""Regret, against its definition."""

import json
from operator import sub

import pytest
from awkward import awkward_instances, defined_costs, schedules
from hypothesis import given, settings

import schedproof as sp

# Cost and regret disagree here: the heavy scenario decides the first, and the light one the second.
EXAMPLE = sp.Instance.of([1, 1], [[10, 11], [3, 1]])
CHAINED = sp.Instance.of([3, 1, 2], [[1, 9, 2], [6, 1, 9]], [(0, 1)])


def defined_regret(instance):
    vectors = [defined_costs(instance, order) for order in schedules(instance)]
    optima = tuple(map(min, zip(*vectors, strict=True)))
    return min(max(map(sub, costs, optima)) for costs in vectors), optima


@pytest.mark.parametrize("method", ["search", "brute", "z3", "milp", "dp"])
def test_an_exact_method_finds_the_least_worst_regret(method, as_worker):
    @settings(max_examples=40)
    @given(awkward_instances(precedences=method != "dp"))
    def agrees(instance):
        result = sp.solve(instance, method, criterion="regret")
        assert (result.value, result.scenario_optima) == defined_regret(instance)
        assert result.costs == defined_costs(instance, result.order)
        verdict = sp.check(instance, result)
        assert verdict.valid
        assert verdict.optimal == (method in ("search", "milp") or result.value == 0)

    agrees()


def test_a_worked_example():
    assert sp.solve(EXAMPLE).order == (1, 0)
    document = sp.solve(EXAMPLE, criterion="regret").to_dict()
    shown = [document[key] for key in ("criterion", "order", "costs", "scenario_optima", "value")]
    assert shown == ["regret", [0, 1], [32, 5], [31, 5], 1]


def test_a_bare_order_is_judged_against_optima_that_keep_the_precedences():
    verdict = sp.check(CHAINED, {"order": [0, 1, 2]}, criterion="regret")
    assert (verdict.scenario_optima, verdict.value, verdict.optimal) == ((51, 54), 22, False)
    assert (
        "is false"
        in sp.check(CHAINED, {"order": [0, 1, 2], "status": "optimal"}, criterion="regret").problems[0]
    )


@pytest.mark.parametrize("instance", [EXAMPLE, CHAINED])
@pytest.mark.parametrize("key", ["value", "scenario_optima", "lower_bound"])
def test_a_wrong_figure_is_invalid(instance, key):
    document = sp.solve(instance, criterion="regret").to_dict()
    document[key] = [least + 1 for least in document[key]] if key == "scenario_optima" else document[key] + 1
    assert not sp.check(instance, document).valid


def test_a_certificate_for_cost_proves_nothing_about_regret():
    lent = sp.solve(EXAMPLE).certificate
    assert not sp.check(EXAMPLE, {"order": [1, 0], "certificate": lent}, criterion="regret").valid


@pytest.mark.parametrize("method", ["search", "brute"])
def test_a_wrong_optimum_of_ours_never_leaves(monkeypatch, method):
    monkeypatch.setattr("verified.algorithms.search.problem.smith_order", lambda *_: (0, 1))
    with pytest.raises(sp.SolverFault):
        sp.solve(sp.Instance.of([1, 1], [[10, 12], [3, 1], [1, 5]]), method, criterion="regret")


def test_without_each_optimum_there_is_no_answer():
    with pytest.raises(sp.Undecided, match="scenario 0"):
        sp.solve(sp.generate("prec", jobs=40), criterion="regret", time_limit=0)


def test_two_criteria_are_not_mixed():
    result = sp.solve(EXAMPLE, criterion="regret")
    with pytest.raises(sp.InputError, match="the result is for regret, but cost was asked for"):
        sp.check(EXAMPLE, result, criterion="cost")
    with pytest.raises(sp.InputError, match="reference: it minimises regret"):
        sp.check(EXAMPLE, {"order": [0, 1]}, reference=result)
    with pytest.raises(sp.InputError, match=r"criterion: expected cost, regret, .*; got 'mean'"):
        sp.solve(EXAMPLE, criterion="mean")


def test_from_the_command_line(cli, tmp_path):
    file, out = tmp_path / "instance.json", tmp_path / "result.json"
    file.write_text(json.dumps(CHAINED.to_dict()))
    solved = cli("solve", file, "--criterion", "regret", "--out", out, "--plot", tmp_path / "regret.svg")
    assert "Own optimum" in solved.stdout
    assert "Worst-case regret" in (tmp_path / "regret.svg").read_text()
    verdict = json.loads(cli("check", file, out, "--json").stdout)
    assert (verdict["optimal"], verdict["scenario_optima"]) == (True, [51, 54])
