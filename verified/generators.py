"""Seeded random instances: the families of the benchmarks."""

import random
from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from math import log
from operator import add

from verified.errors import InputError
from verified.limits import require_instance_size
from verified.model.instance import Instance, Ranges, Scenario
from verified.model.precedence import Arc

FAMILIES = ("weights", "times", "general", "prec", "unit", "unweighted", "near-tied", "long")
RANGE_FAMILIES = ("interval", "interval-unweighted", "budget", "budget-unweighted")
JOBS_A_UNIT_OF_BUDGET = 5
NEAR_TIED_WEIGHT = 10**7
LONG_DIGITS = 100


def generate(family: str, *, jobs: int, scenarios: int, seed: int = 0) -> Instance:
    """An instance of the family; the same arguments always give the same one.

    Numbers are uniform in 1..100. `weights` has common p, `times` common w, and in `general` both vary.
    `prec` is `weights` with each forward arc of a random order at probability 2/n. `unit` has p = 1 and
    weights 1..2. `unweighted` has w = 1, the classical problem of Kouvelis and Yu. Two families are
    hard for floats: `near-tied` has common p in 1..3 and weights of 10⁷ ± 3, and `long` is `general` with
    numbers of up to 100 digits.
    """
    if family not in FAMILIES:
        raise InputError(f"expected one of {', '.join(FAMILIES)}; got {family!r}", "family")
    require_size(jobs, scenarios)
    rng = random.Random(seed)

    def rows(largest: int, *, common: bool) -> list[tuple[int, ...]]:
        drawn = [tuple(rng.choices(range(1, largest + 1), k=jobs)) for _ in range(1 if common else scenarios)]
        return drawn * scenarios if common else drawn

    if family == "near-tied":
        (times, *_), weights = rows(3, common=True), rows(7, common=False)
        return Instance(tuple(Scenario(times, tuple(NEAR_TIED_WEIGHT - 4 + x for x in w)) for w in weights))
    if family == "long":
        long = [
            tuple(1 + rng.randrange(10**LONG_DIGITS - 1) for _ in range(jobs)) for _ in range(2 * scenarios)
        ]
        return Instance(tuple(map(Scenario, long[:scenarios], long[scenarios:])))
    p = rows(1 if family == "unit" else 100, common=family not in ("times", "general", "unweighted"))
    w = rows({"unit": 2, "unweighted": 1}.get(family, 100), common=family in ("times", "unweighted"))
    return Instance(tuple(map(Scenario, p, w)), _random_arcs(jobs, rng) if family == "prec" else ())


def generate_ranges(family: str, *, jobs: int, seed: int = 0) -> Instance:
    """An instance of one of the `RANGE_FAMILIES`, with ranges on the times.

    Times, their deviations and weights are uniform in 1..100, and a budget is a fifth of the jobs, rounded
    up. The unweighted families have w = 1. In `interval-unweighted`, the usual test of regret, a time starts
    in 10..50 and may be up to twice that.
    """
    require_size(jobs, 1)
    rng = random.Random(seed)
    p, deviations, w = (tuple(rng.choices(range(1, 101), k=jobs)) for _ in range(3))
    if family == "interval-unweighted":
        p = tuple(rng.choices(range(10, 51), k=jobs))
        deviations = tuple(rng.randint(0, time) for time in p)
    if family.endswith("unweighted"):
        w = (1,) * jobs
    budget = -(-jobs // JOBS_A_UNIT_OF_BUDGET) if family.startswith("budget") else None
    return Instance.over(Ranges(p, w, tuple(map(add, p, deviations)), None, budget))


def with_probabilities(instance: Instance, seed: int = 0) -> Instance:
    """The same scenarios, with odds that are uniform in 1..10."""
    odds = random.Random(seed).choices(range(1, 11), k=instance.scenario_count)
    total = sum(odds)
    pairs = zip(instance.scenarios, odds, strict=True)
    return replace(instance, scenarios=tuple(replace(s, probability=Fraction(o, total)) for s, o in pairs))


def require_size(jobs: int, scenarios: int) -> None:
    """Refuse a shape that is empty, or that the readers would refuse in turn."""
    for name, count in ("jobs", jobs), ("scenarios", scenarios):
        if count < 1:
            raise InputError(f"expected at least 1, got {count}", name)
    require_instance_size(jobs, scenarios)


def _random_arcs(jobs: int, rng: random.Random) -> tuple[Arc, ...]:
    """Skips geometrically from one chosen pair to the next, so that 100,000 jobs take linear time."""
    order = rng.sample(range(jobs), jobs)
    if jobs <= 2:
        return tuple(combinations(order, 2))
    arcs = []
    for place, before in enumerate(order):
        while (place := place + 1 + int(log(1 - rng.random(), 1 - 2 / jobs))) < jobs:
            arcs.append((before, order[place]))
    return tuple(arcs)
