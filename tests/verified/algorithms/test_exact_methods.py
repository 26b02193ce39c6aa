from fractions import Fraction

import pytest
from awkward import awkward_instances, defined_optimum
from hypothesis import given, settings

from verified import Instance, Refusal, check, solve
from verified.algorithms import milp
from verified.algorithms.protocol import Budget
from verified.algorithms.smith import smith_order
from verified.generators import generate


@pytest.mark.parametrize("method", ["auto", "brute", "z3", "milp", "dp"])
def test_an_exact_method_finds_the_optimum(method, as_worker):
    @settings(max_examples=60)
    @given(awkward_instances(precedences=method != "dp"))
    def agrees(instance):
        result = solve(instance, method)
        assert result.status == "optimal"
        assert result.value == result.lower_bound == defined_optimum(instance)
        assert check(instance, result).optimal == (method in ("auto", "milp"))

    agrees()


@given(awkward_instances(precedences=False, max_scenarios=1))
def test_smith_is_optimal_and_certified(instance):
    result = solve(instance, "smith")
    assert result.value == defined_optimum(instance)
    assert check(instance, result).optimal


@pytest.mark.parametrize(
    ("p", "w", "order"),
    [
        ((2, 0, 1), (1, 0, 1), (2, 0, 1)),
        ((10**60 + 1, 10**60), (10**60, 10**60 - 1), (0, 1)),
        ((10**60, 10**60 + 1), (10**60 - 1, 10**60), (1, 0)),
        ((Fraction(1, 3), 1, 0), (1, 3, 5), (2, 0, 1)),
    ],
)
def test_smith_separates_what_floats_and_cross_products_cannot(p, w, order):
    assert smith_order(p, w) == order


@settings(max_examples=25)
@given(awkward_instances(min_jobs=3))
def test_highs_alone_is_right_up_to_its_tolerance(instance):
    order = milp.highs_order(instance, Budget())
    reached = check(instance, {"order": order}).value
    largest = max(sum(s.p) * sum(s.w) for s in instance.scenarios)
    assert reached - defined_optimum(instance) <= Fraction(largest, 10**5)


def test_milp_does_not_take_highs_at_its_word(monkeypatch, as_worker):
    monkeypatch.setattr(milp, "highs_order", lambda *_: (0, 1))
    result = solve(Instance.of([2, 1], [[1, 1], [1, 2]]), "milp")
    assert (result.order, result.value, result.status) == ((1, 0), 5, "optimal")
    assert "HiGHS stopped at 8" in result.notes[0]


@pytest.mark.parametrize("method", ["z3", "milp"])
def test_a_worker_process_gives_the_same_optimum(method):
    instance = generate("prec", jobs=9, scenarios=2, seed=1)
    result = solve(instance, method)
    assert (result.status, result.value) == ("optimal", solve(instance).value)


@pytest.mark.parametrize(
    ("method", "family", "jobs", "scenarios"),
    [
        ("smith", "weights", 4, 2),
        ("smith", "prec", 4, 1),
        ("dp", "prec", 4, 2),
        ("dp", "general", 60, 6),
        ("brute", "weights", 12, 2),
        ("z3", "weights", 101, 2),
        ("milp", "weights", 151, 2),
        ("lp", "general", 1001, 2),
    ],
)
def test_a_refusal_names_a_method_that_can(method, family, jobs, scenarios):
    with pytest.raises(Refusal, match="method search"):
        solve(generate(family, jobs=jobs, scenarios=scenarios), method)


def test_smiths_order_on_long_numbers_tells_near_ties_apart_and_keeps_true_ones_by_number():
    big = 10**700
    p, w = [big + 2, 1, 2 * big + 2, 5, big + 1, 3 * big, 0], [big, big, 2 * big, 0, big, 1, big]
    assert smith_order(p, w) == (6, 1, 2, 4, 0, 5, 3)
