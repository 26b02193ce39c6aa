"""Small instances that are hard by construction, which random numbers seldom are.

An *aim* scores an instance from the values of all its orders, and is met when the score is positive. Most
aims take a tempting rule that would put job 0 before job 1, and are met when every optimal order does the
reverse. We start from random numbers and change one at a time, keeping each change that lowers no score.

The scores only choose instances. No verdict rests on them.
"""

from collections.abc import Callable, Iterator
from functools import cache, partial
from itertools import cycle, permutations
from math import inf
from random import Random
from typing import Any, TypeAlias

import numpy as np

from proofs_checks.sampling.domain import Domain
from verified.model.instance import Instance

# Times and weights have a row for each scenario. Values have one for each order, and a column a scenario.
Table: TypeAlias = "np.ndarray[Any, np.dtype[np.int64]]"
Aim = Callable[[Table, Table, Table], float]

# How often each number of jobs is taken. Two jobs obey every rule, and seven have too many orders.
_JOBS = {3: 8, 4: 5, 5: 3, 6: 1}
_SPREADS = (9, 9, 30)
_STEPS = 300
# An aim that is missed so often in a row is taken to be out of reach: its rule may be sound in the domain.
_MOST_MISSES = 25
# So that no cost overflows.
_LARGEST = 10**6


def hard_instances(domain: Domain, random: Random, *, from_optima: bool = False) -> Iterator[Instance]:
    """Instances that meet each aim in turn. `from_optima` measures each scenario from its own optimum."""
    if domain.varying_sides:
        return
    sizes = {jobs: often for jobs, often in _JOBS.items() if domain.min_jobs <= jobs <= domain.job_limit}
    if not sizes or not domain.scenario_limit > 1 or not domain.max_value > 0 or domain.min_value > _LARGEST:
        return
    misses = dict.fromkeys(_AIMS, 0)
    for aim in cycle(_AIMS):
        if min(misses.values()) == _MOST_MISSES:
            return
        if misses[aim] < _MOST_MISSES:
            (jobs,) = random.choices(list(sizes), list(sizes.values()))
            instance = _climb(aim, jobs, domain, random, from_optima)
            misses[aim] = 0 if instance else misses[aim] + 1
            if instance:
                yield instance


def _climb(aim: Aim, jobs: int, domain: Domain, random: Random, from_optima: bool) -> Instance | None:
    scenarios = max(domain.min_scenarios, min(domain.scenario_limit, random.choice((2, 2, 3))))
    low = max(1, domain.min_value)
    high = max(low, min(domain.safe_value(jobs), low + random.choice(_SPREADS)))
    tables = {side: np.ones((scenarios, jobs), dtype=np.int64) for side in "pw"}
    cells = [
        (table, rows, job)
        for side, table in tables.items()
        if not domain.is_unit(side)
        for rows in ([slice(None)] if domain.is_common(side) else [slice(s, s + 1) for s in range(scenarios)])
        for job in range(jobs)
    ]
    for table, rows, job in cells:
        table[rows, job] = random.randint(low, high)
    p, w, best = tables["p"], tables["w"], -inf
    for _ in range(_STEPS):
        table, rows, job = random.choice(cells)
        old = table[rows, job].copy()
        # A rule is mostly broken by extreme numbers.
        table[rows, job] = random.choice((low, high, random.randint(low, high), random.randint(low, high)))
        values = _precedes(jobs) @ (p[:, :, None] * w[:, None, :]).reshape(scenarios, -1).T
        score = aim(p, w, values - values.min(axis=0) if from_optima else values)
        if score > 0:
            shuffled = random.sample(range(jobs), jobs)
            instance = Instance.of(p[:, shuffled].tolist(), w[:, shuffled].tolist())
            return instance if domain.admits(instance) else None
        if score >= best:
            best = score
        else:
            table[rows, job] = old
    return None


@cache
def _precedes(jobs: int) -> Table:
    """A row for each order, with a 1 at (i, j) if i is no later than j. The first half have 0 before 1."""
    places = np.array(sorted(permutations(range(jobs)), key=lambda place: place[0] > place[1]))
    return (places[:, :, None] <= places[:, None, :]).reshape(len(places), -1).astype(np.int64)


def _against(rule: Callable[[Table, Table], bool], p: Table, w: Table, values: Table) -> float:
    """What obeying the rule costs, as a share of the value."""
    if not rule(p, w):
        return -inf
    obeying, breaking = map(int, values.max(axis=1).reshape(2, -1).min(axis=1))
    return (obeying - breaking) / (1 + breaking)


def _has_the_better_ratios(p: Table, w: Table) -> bool:
    return bool((p[:, 0] * w[:, 1] < p[:, 1] * w[:, 0]).all())


def _is_also_shorter(p: Table, w: Table) -> bool:
    return _has_the_better_ratios(p, w) and bool((p[:, 0] < p[:, 1]).all())


def _is_also_heavier(p: Table, w: Table) -> bool:
    return _has_the_better_ratios(p, w) and bool((w[:, 0] > w[:, 1]).all())


def _has_far_better_ratios(p: Table, w: Table) -> bool:
    return bool((2 * p[:, 0] * w[:, 1] <= p[:, 1] * w[:, 0]).all())


def _beats_even_its_best_ratio(p: Table, w: Table) -> bool:
    return bool((np.outer(p[:, 0], w[:, 1]) < np.outer(w[:, 0], p[:, 1])).all())


def _wins_by_one(p: Table, w: Table, values: Table) -> float:
    """The optimum is unique, by 1, and is best neither for one scenario nor for their sum."""
    worst = values.max(axis=1)
    least, second = np.partition(worst, 1)[:2]
    optimal = values[worst.argmin()]
    if least == second or (optimal == values.min(axis=0)).any() or optimal.sum() == values.sum(axis=1).min():
        return -inf
    return float(2 - (second - least))


_RULES = (
    _has_the_better_ratios,
    _is_also_shorter,
    _is_also_heavier,
    _has_far_better_ratios,
    _beats_even_its_best_ratio,
)
_AIMS: tuple[Aim, ...] = (*(partial(_against, rule) for rule in _RULES), _wins_by_one)
