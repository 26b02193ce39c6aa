"""The dual bound is exactly what its multipliers give, not merely something below the optimum."""

from fractions import Fraction
from itertools import combinations, permutations
from random import Random

import pytest
from awkward import defined_costs, schedules

from verified import InputError, Instance
from verified.checkers import work_limits
from verified.checkers.bound import BadMultipliers, dual_bound


def bound_by_definition(instance, mix, triangles):
    """Each pair the cheaper way round, of the ways that some schedule has it."""
    possible = {pair for order in schedules(instance) for pair in combinations(order, 2)}

    def price(i, j):
        delay = sum(
            multiplier * s.p[i] * s.w[j] for multiplier, s in zip(mix, instance.scenarios, strict=True)
        )
        return delay - sum(weight for a, b, c, weight in triangles if (i, j) in [(a, b), (b, c), (c, a)])

    jobs = range(instance.job_count)
    pairs = sum(min(price(*way) for way in possible & {(i, j), (j, i)}) for i, j in combinations(jobs, 2))
    return Fraction(sum(price(j, j) for j in jobs) + pairs + sum(t[3] for t in triangles), sum(mix))


@pytest.mark.parametrize("seed", range(12))
def test_triangles_and_chains_of_precedences_count_in_full(seed):
    rng = Random(seed)
    p, w = ([rng.choices(range(9), k=5) for _ in range(2)] for _ in "pw")
    a, b, c, d, _ = rng.sample(range(5), 5)
    instance = Instance.of(p, w, [(c, d), (a, b), (b, c)])
    triangles = [[*rng.sample(range(5), 3), rng.randint(1, 9)] for _ in range(3)]
    certificate = {"scenarios": [2, 3], "triangles": triangles}
    assert dual_bound(instance, certificate) == bound_by_definition(instance, [2, 3], triangles)


@pytest.mark.parametrize(
    ("p", "w"), [([[1, 2], [1, 2]], [[3, 1], [1, 5]]), ([[3, 1], [1, 5]], [[1, 2], [1, 2]])], ids=["p", "w"]
)
def test_a_common_row_is_sorted_beyond_the_limit_on_pairs(monkeypatch, p, w):
    monkeypatch.setattr(work_limits, "MOST_JOBS_BY_PAIRS", 1)
    instance = Instance.of(p, w)
    assert dual_bound(instance, {"scenarios": [1, 2]}) == bound_by_definition(instance, [1, 2], [])


def test_the_limit_on_pairs_is_inclusive(monkeypatch):
    instance = Instance.of([[1, 2], [4, 1]], [[3, 1], [1, 5]])
    monkeypatch.setattr(work_limits, "MOST_JOBS_BY_PAIRS", 2)
    assert dual_bound(instance, {"scenarios": [1, 2]}) == bound_by_definition(instance, [1, 2], [])
    monkeypatch.setattr(work_limits, "MOST_JOBS_BY_PAIRS", 1)
    with pytest.raises(InputError, match="up to 1 jobs"):
        dual_bound(instance, {"scenarios": [1, 2]})


def test_ratios_too_close_for_the_rough_sort_are_still_ordered():
    huge = 2**200
    for weights in permutations([huge, huge + 1, huge + 2]):
        instance = Instance.of([1, 1, 1], list(weights))
        best = min(defined_costs(instance, order)[0] for order in schedules(instance))
        assert dual_bound(instance, {"scenarios": [1]}) == best


@pytest.mark.parametrize(
    "certificate",
    [
        {},
        {"scenarios": "1"},
        {"scenarios": [1], "triangles": [7]},
        {"scenarios": [1], "triangles": [[0, True, 2, 1]]},
        {"scenarios": [1], "triangles": [[0, Fraction(1, 2), 2, 1]]},
    ],
)
def test_multipliers_of_the_wrong_type_prove_nothing(certificate):
    with pytest.raises(BadMultipliers):
        dual_bound(Instance.of([1, 1, 1], [1, 1, 1]), certificate)
