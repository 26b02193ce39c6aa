"""Ranges, budgets and the risk criteria, against brute force over orders and corners."""

import json

import highspy
import pytest
import z3
from hypothesis import given, settings

import schedproof as sp
from proofs_checks.families import generate
from tests.support.models import cost, listed_cases, range_cases, scenarios_of, values_by_definition
from verified.algorithms.protocol import Budget
from verified.algorithms.registry import general_form
from verified.errors import InputError, Refusal
from verified.formats.writers import to_lp, to_smt2
from verified.generators import RANGE_FAMILIES
from verified.model.criterion import parse_criterion
from verified.objectives.on_ranges import CornerRegret
from verified.solving import objective_for

RANGES = {"p": [3, 1, 2], "p_max": [5, 2, 6], "w": [1, 5, 2]}
LISTED = {"w": [1, 2], "scenarios": [{"p": [1, 2]}, {"p": [3, 1]}]}


@settings(max_examples=200)
@given(range_cases() | listed_cases())
def test_every_order_has_the_value_of_the_definition(case):
    instance, criterion = case
    objective = objective_for(instance, criterion, threads=1)
    values = values_by_definition(instance, criterion)
    for order, value in values.items():
        row, found = objective.worst_row(order), objective.appraise(order)
        assert objective.value(order) == row.value(order) == found.value == value
        assert all(row.value(other) <= values[other] for other in values)
        if instance.ranges:
            p, w = found.worst_scenario.p, found.worst_scenario.w
            assert (p, w) in scenarios_of(instance)
            assert found.costs == (cost(p, w, order),)
            assert found.scenario_optima in (None, (min(cost(p, w, other) for other in values),))
    assert sp.Instance.from_dict(instance.to_dict()) == instance


@pytest.mark.parametrize("method", ["brute", "z3"])
@settings(max_examples=60)
@given(range_cases() | listed_cases())
def test_the_references_find_the_optimum(method, case):
    values = values_by_definition(*case)
    *_, last = general_form(method)(objective_for(*case, threads=1), Budget())
    assert last.optimal
    assert values[last.order] == min(values.values())


@settings(max_examples=80)
@given(range_cases() | listed_cases())
def test_a_written_model_has_the_optimum(case):
    objective = objective_for(*case, threads=1)
    if isinstance(objective, CornerRegret):
        with pytest.raises(Refusal, match="compact model only if"):
            to_smt2(case[0], objective)
        return
    solver = z3.Solver(ctx=z3.Context())
    solver.from_string(to_smt2(case[0], objective).partition("(minimize")[0])
    z = z3.Int("z", solver.ctx) if "z Int" in to_smt2(case[0], objective) else z3.Real("z", solver.ctx)
    optimum = z3.RealVal(str(min(values_by_definition(*case).values())), solver.ctx)
    assert (solver.check(z == optimum), solver.check(z < optimum)) == (z3.sat, z3.unsat)


@pytest.mark.parametrize(
    ("family", "criterion"),
    [
        ("budget", "cost"),
        ("interval", "cost"),
        ("interval-unweighted", "regret"),
        *(("risk", name) for name in ("relative-regret", "expected", "cvar=0.6", "owa=3,2,1")),
    ],
)
def test_highs_finds_the_optimum_of_an_lp_file(family, criterion, tmp_path):
    instance = generate(family, jobs=4, seed=1)
    (tmp_path / "model.lp").write_text(to_lp(instance, objective_for(instance, criterion)))
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.readModel(str(tmp_path / "model.lp"))
    highs.run()
    optimum = min(values_by_definition(instance, criterion).values())
    assert highs.getObjectiveValue() == pytest.approx(float(optimum), rel=1e-4)


def test_only_the_new_keys_make_format_2():
    assert sp.Instance.from_dict(LISTED | {"format": 2}).to_dict()["format"] == 1
    assert sp.Instance.from_dict(RANGES | {"budget": 1.5}).to_dict() == RANGES | {
        "format": 2,
        "budget": "3/2",
    }


def _with_chances(*chances):
    return {"scenarios": [{"p": [1], "w": [1], "probability": chance} for chance in chances]}


@pytest.mark.parametrize(
    ("document", "message"),
    [
        (RANGES | {"p_max": [5, 0, 6]}, r"p_max\[1\]: the top of the range, 0, is below its bottom, 1"),
        (RANGES | {"p_max": [5, 2]}, "p_max: the length is 2, but p has 3"),
        (RANGES | {"budget": -1}, "budget: -1 is negative"),
        (RANGES | {"budget": 1, "w_max": [9, 9, 9]}, "not on both"),
        (LISTED | {"budget": 1}, "a budget needs ranges"),
        (LISTED | {"w_max": [2, 2]}, "not both"),
        ({"p": [1], "p_max": [2]}, '"w" is missing'),
        (_with_chances(0.5, 0.4), r"the probabilities sum to (0.9|9/10)"),
        (_with_chances(1, None), r'scenarios\[1\]: "probability" is missing'),
        (_with_chances(2, -1), r"scenarios\[1\].probability: -1 is negative"),
    ],
)
def test_a_bad_instance_is_explained(document, message):
    with pytest.raises(InputError, match=message):
        sp.Instance.from_dict(document)


@pytest.mark.parametrize(
    ("document", "criterion", "message"),
    [
        (LISTED, "owa=1,2", "must not rise, but 2 follows 1"),
        (LISTED, "owa=0,0", "all 0"),
        (LISTED, "owa=1", "a weight for each of 2 scenarios"),
        (LISTED, "cvar=1", "from 0 to below 1"),
        (LISTED, "cvar", "cvar=0.9"),
        (LISTED | {"w": [0, 0]}, "relative-regret", "that of scenario 0 is 0"),
        (RANGES, "expected", "ranges take cost or regret"),
        (
            {"p": [1] * 40, "p_max": [2] * 40, "w": range(40)},
            "regret",
            "40 ranges have more than 65,536 corners",
        ),
    ],
)
def test_a_bad_criterion_is_explained(document, criterion, message):
    instance = sp.Instance.from_dict(document)
    with pytest.raises(InputError, match=message):
        sp.value(instance, range(instance.job_count), criterion)


def test_a_criterion_has_one_spelling():
    assert {parse_criterion(text).text for text in ("cvar=.90", "cvar=9/10")} == {"cvar=0.9"}
    assert parse_criterion("owa=10, 2/3,0.050,0").text == "owa=10,2/3,0.05,0"


@pytest.mark.parametrize("method", ["smith", "milp", "dp", "lp"])
@pytest.mark.parametrize(
    ("document", "criterion"), [(RANGES, "cost"), (RANGES, "regret"), (LISTED, "expected")]
)
def test_a_method_for_lists_refuses_and_names_another(method, document, criterion):
    with pytest.raises(Refusal, match=r"method (auto|search|z3)"):
        sp.solve(sp.Instance.from_dict(document), method, criterion=criterion)


def test_ranges_cannot_be_taken_for_a_list():
    instance = sp.Instance.from_dict(RANGES)
    for use in (len, list, lambda scenarios: scenarios[0]):
        with pytest.raises(Refusal, match="has ranges"):
            use(instance.scenarios)
    with pytest.raises(Refusal, match="has ranges"):
        sp.pareto_front(instance)


def test_the_tables_show_ranges_and_the_worst_scenario():
    instance = sp.Instance.from_dict(RANGES | {"budget": 1})
    assert "p_max" in instance._repr_html_()
    schedule = sp.solve(instance).to_frame()
    assert (list(schedule["job"]), list(schedule["p worst"])) == ([1, 2, 0], [1, 6, 3])
    assert list(schedule["completion"]) == [1, 7, 10]


@pytest.mark.parametrize("family", [*RANGE_FAMILIES, "risk"])
def test_a_generated_instance_is_valid_and_repeats(cli, family):
    printed = cli("generate", family, "--jobs", 6, "--seed", 2).stdout
    instance = sp.Instance.from_dict(json.loads(printed))
    assert instance == generate(family, jobs=6, seed=2) != generate(family, jobs=6, seed=3)
    assert instance.to_dict()["format"] == 2
