"""Each checker accepts a right answer and rejects a wrong one, saying why."""

from fractions import Fraction

import pytest
from awkward import DESIGN_EXAMPLE, awkward_instances, defined_costs, defined_optimum, schedules
from hypothesis import given
from hypothesis import strategies as st

from verified import FrontPoint, Instance
from verified.checkers import front
from verified.checkers.bound import bound_problems, dual_bound
from verified.checkers.cover import cover_problems
from verified.checkers.labeling import labeling_problems
from verified.checkers.ratio import ratio_problems
from verified.checkers.schedule import cost_problems, costs_of, order_problems

EXAMPLE = Instance.from_dict(DESIGN_EXAMPLE)
FRONT = [FrontPoint((21, 64), (1, 0, 2)), FrontPoint((35, 43), (0, 1, 2)), FrontPoint((43, 37), (0, 2, 1))]


@pytest.mark.parametrize(
    ("order", "problems"),
    [
        ([1, 0, 2], []),
        ([2, 0, 1], ["job cut must precede job paint"]),
        ([0, 2], ["job drill is missing"]),
        ([0, 1, 2, 2], ["job paint appears 2 times"]),
        ([1, 2, 3], ["3 is not a job: jobs count from 0 to 2"]),
        ([0, -2, 2], ["-2 is not a job: jobs count from 0 to 2"]),
        ([0, True, 2], ["True is not a job: jobs count from 0 to 2"]),
    ],
)
def test_schedule(order, problems):
    assert order_problems(EXAMPLE, order) == problems


@given(awkward_instances(max_jobs=4))
def test_the_checkers_own_costs_are_those_of_the_definition(instance):
    for order in schedules(instance):
        assert tuple(costs_of(instance, order)) == defined_costs(instance, order)


def test_costs():
    assert cost_problems(EXAMPLE, [0, 1, 2], costs=[35, 43], value=43) == []
    assert cost_problems(EXAMPLE, [0, 1, 2], costs=[36, 43]) == [
        "the order costs 35 in scenario rush, not 36"
    ]
    assert cost_problems(EXAMPLE, [0, 1, 2], costs=[35]) == ["1 costs are given for 2 scenarios"]
    assert cost_problems(EXAMPLE, [0, 1, 2], value=35) == ["the order's value is 43, not 35"]


def test_ratio():
    assert ratio_problems(4, 2, 2) == ratio_problems(0, 0, 2) == []
    assert ratio_problems(2 * 10**60 + 1, 10**60, 2)
    assert ratio_problems(1, 0, 2) == ["the value 1 exceeds 2 × 0"]


def test_bound():
    certificate = {"scenarios": [3, 4], "triangles": []}
    assert bound_problems(EXAMPLE, Fraction(277, 7), certificate) == []
    assert bound_problems(EXAMPLE, 40, certificate) == [
        "the certificate proves a lower bound of 277/7, not 40"
    ]


@pytest.mark.parametrize(
    ("certificate", "cause"),
    [
        ({"scenarios": [2, -1]}, "negative"),
        ({"scenarios": [0, 0]}, "all zero"),
        ({"scenarios": [1]}, "2 scenario multipliers"),
        ({"scenarios": [1, True]}, "expected a number"),
        ({"scenarios": [1, 1], "triangles": [[0, 1, 2, -1]]}, "negative"),
        ({"scenarios": [1, 1], "triangles": [[0, 0, 0, 5]]}, "three different jobs"),
        ({"scenarios": [1, 1], "triangles": [[0, 1, 3, 5]]}, "three different jobs"),
        ({"scenarios": [1, 1], "triangles": [[0, 1, 2]]}, "a triangle is"),
        ({"scenarios": [1, 1], "triangles": 7}, "must be a list"),
    ],
)
def test_bad_multipliers_prove_nothing(certificate, cause):
    (problem,) = bound_problems(EXAMPLE, 0, certificate)
    assert cause in problem


@given(awkward_instances(min_jobs=3), st.data())
def test_no_multipliers_prove_more_than_the_optimum(instance, data):
    mix = [data.draw(st.integers(1, 5)) for _ in instance.scenarios]
    triangle = st.tuples(st.permutations(range(instance.job_count)), st.integers(0, 50))
    triangles = [[*jobs[:3], multiplier] for jobs, multiplier in data.draw(st.lists(triangle, max_size=3))]
    optimum = defined_optimum(instance)
    assert dual_bound(instance, {"scenarios": mix}) <= optimum
    assert dual_bound(instance, {"scenarios": mix, "triangles": triangles}) <= optimum


@given(st.sampled_from("pw").flatmap(lambda key: awkward_instances(common=key, precedences=False)))
def test_the_sorted_bound_is_the_bound_by_pairs(instance):
    mix = {"scenarios": list(range(1, instance.scenario_count + 1))}
    assert dual_bound(instance, mix) == dual_bound(instance, mix | {"triangles": []})


@pytest.mark.parametrize(
    ("points", "cause"),
    [
        ([], "the front is empty"),
        (FRONT[1:], "costs (21, 64), which no point covers"),
        ([*FRONT, FRONT[1]], "(35, 43) is listed twice"),
        ([FrontPoint((20, 64), (1, 0, 2)), *FRONT[1:]], "point 0: the order costs 21"),
        ([*FRONT, FrontPoint((1, 1), (2, 0, 1))], "point 3: job cut must precede"),
    ],
)
def test_front(points, cause):
    assert front.front_problems(EXAMPLE, FRONT) == []
    assert cause in front.front_problems(EXAMPLE, points)[0]


@pytest.mark.parametrize("block", [1, 4096])
def test_a_point_that_ties_in_one_scenario_is_still_dominated(monkeypatch, block):
    monkeypatch.setattr(front, "_BLOCK", block)
    instance = Instance.of([1, 1], [[1, 1], [2, 1]])
    points = [FrontPoint((3, 5), (1, 0)), FrontPoint((3, 4), (0, 1))]
    assert front.point_problems(instance, points) == ["(3, 5) is dominated by (3, 4)"]


def test_cover():
    assert cover_problems([(0, 1, 2), (2, 3, 4)], [2]) == []
    assert cover_problems([(0, 1, 2), (2, 3, 4)], [1]) == ["edge [2, 3, 4] is not covered"]


def test_labeling():
    edges = [("a", "x", [0, 0]), ("b", "x", [1, 1])]
    total = {"a": {0}, "b": {0}, "x": {0, 1}}
    assert labeling_problems(edges, total, 2, most_labels=2) == []
    assert labeling_problems(edges, total, 2, most_labels=1) == ["vertex x has 2 labels, more than 1"]
    assert labeling_problems(edges, total | {"x": {0}}, 2) == ["edge (b, x) is not satisfied"]
    assert "labels count from 0 to 1" in labeling_problems(edges, total | {"a": {2}}, 2)[0]
