import random
import sys
from dataclasses import replace
from fractions import Fraction
from itertools import permutations
from pathlib import Path
from runpy import run_path

import pytest

import schedproof as sp
from proofs_checks.sampling.domain import LISTED_KINDS, Domain
from proofs_checks.worst_case.search import Search, _improved
from proofs_checks.worst_case.shape import Shape
from verified.solving import objective_for

EXAMPLES = Path(__file__).resolve().parents[3] / "docs" / "examples"
by_mean = run_path(str(EXAMPLES / "heuristics.py"))["by_mean"]


def in_turn(instance):
    return range(instance.job_count)


def test_the_worst_instance_meets_the_bound_in_small_numbers():
    found = sp.worst_case(by_mean, kind="unit-p", jobs=3, scenarios=2, time_limit=60)
    assert (found.upper_bound, found.ratio, found.tight, found.reason) == (Fraction(5, 3),) * 2 + (True, None)
    assert max(max(s.w) for s in found.instance.scenarios) == 1
    assert sp.check(found.instance, found.optimum).optimal
    assert "exactly 5/3" in str(found)


@pytest.mark.parametrize("criterion", ["cost", "regret"])
@pytest.mark.parametrize("kind", LISTED_KINDS)
def test_the_ratio_is_that_of_the_instance(kind, criterion):
    scenarios = 1 if kind == "single" else 2
    size = {"jobs": 3, "scenarios": scenarios, "min_value": 2, "max_value": 9}
    found = sp.worst_case(in_turn, kind=kind, criterion=criterion, time_limit=0.2, **size)
    instance = found.instance
    assert Domain(kind=kind, min_jobs=3, max_jobs=3, min_value=2, max_value=9).admits(instance)
    least = min(sp.value(instance, order, criterion) for order in permutations(range(3)))
    assert (instance.scenario_count, found.optimum.value) == (scenarios, least)
    assert found.ratio * least == sp.value(instance, range(3), criterion)


def test_the_search_passes_the_family_made_by_hand():
    """Counted in questions, so that a slow machine gets as many."""
    asked = iter(range(4000))

    def ask(instance):
        next(asked)
        return tuple(by_mean(instance))

    search = Search(Shape("unit-p", 8, 4, 0, 1000), "cost", ask, seed=0)
    with pytest.raises(StopIteration):
        search.run(float("inf"), 1, [])
    assert search.ratio >= Fraction(13, 5)


def test_a_smaller_worst_case_is_carried_over():
    def slips_once(instance):
        return [1, 0, 2] if instance.scenarios[0].w[:2] == (777, 3) else sp.optimum(instance).order

    known = [sp.Instance.of(p=[1, 1], w=[777, 3])]
    found = sp.worst_case(slips_once, kind="unit-p", jobs=3, scenarios=2, time_limit=0.2, start_from=known)
    assert found.ratio >= Fraction(3 + 2 * 777, 777 + 2 * 3)


def test_an_instance_whose_optimum_is_not_certified_is_left_out_and_said_to_be(monkeypatch):
    def without_proof(instance, *arguments, **options):
        result = sp.solve(instance, *arguments, **options)
        return result if len(set(instance.scenarios[0].w)) == 1 else replace(result, certificate=None)

    monkeypatch.setattr("proofs_checks.worst_case.search.solve", without_proof)
    found = sp.worst_case(in_turn, kind="unit-p", jobs=8, scenarios=1, time_limit=1)
    assert found.ratio == 1
    assert "or more is left out" in found.reason


def test_no_move_of_one_job_improves_the_rival():
    for seed in range(10):
        objective = objective_for(sp.generate("general", jobs=6, scenarios=3, seed=seed), "regret")
        order = _improved(objective, random.Random(seed).sample(range(6), 6))
        for job in order:
            rest = [other for other in order if other != job]
            moved = ([*rest[:place], job, *rest[place:]] for place in range(6))
            assert min(map(objective.value, moved)) == objective.value(order)


def test_a_heuristic_that_fails_on_zeros_is_searched_without_them():
    def by_inverse(instance):
        return sorted(range(2), key=lambda job: Fraction(1, sum(s.w[job] for s in instance.scenarios)))

    found = sp.worst_case(by_inverse, kind="unit-p", jobs=2, scenarios=2, time_limit=1)
    assert found.upper_bound is None
    assert found.ratio > 1
    assert "ZeroDivisionError" in found.reason
    found = sp.worst_case(
        by_inverse, kind="unit-p", jobs=2, scenarios=2, min_value=1, max_value=9, time_limit=60
    )
    assert found.ratio < found.upper_bound == Fraction(3, 2)


def test_a_value_above_an_optimum_of_0_is_unbounded():
    found = sp.worst_case(in_turn, kind="unit-p", criterion="regret", jobs=2, scenarios=1, time_limit=1)
    assert (found.unbounded, found.upper_bound, found.proved) == (True, None, "unbounded")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"jobs": 0}, "jobs=0"),
        ({"scenarios": "2"}, "scenarios='2'"),
        ({"kind": "single"}, "scenarios=2"),
        ({"kind": "interval"}, "kind='interval'"),
        ({"criterion": "speed"}, "speed"),
        ({"criterion": "cvar=0.5"}, "cvar"),
        ({"time_limit": float("nan")}, "time_limit=nan"),
        ({"seed": -1}, "seed=-1"),
        ({"min_value": 5, "max_value": 4}, "max_value=4"),
        ({"heuristic": "by_mean"}, "expected a function"),
        ({"heuristic": lambda instance: [0, 0]}, "the heuristic fails on"),
        ({"heuristic": lambda instance: 1 / 0}, "ZeroDivisionError"),
        ({"heuristic": [sys.executable, "-c", "raise SystemExit(4)"]}, "status 4"),
    ],
)
def test_bad_arguments(change, message):
    with pytest.raises(sp.InputError, match=message):
        sp.worst_case(**{"heuristic": in_turn, "jobs": 2, "scenarios": 2} | change)
