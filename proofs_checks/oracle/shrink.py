"""Makes a failing instance smaller: fewer jobs first, then scenarios, precedences and numbers."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from math import ceil, isqrt

from proofs_checks.oracle.edits import Cell, cell_groups, value_at, with_values, without_jobs
from proofs_checks.sampling.domain import Domain
from proofs_checks.sampling.layers import layers
from verified.model.instance import Instance
from verified.model.numbers import Exact

_SMALL = 100


def size(instance: Instance) -> tuple[Exact, ...]:
    """The order in which instances count as smaller."""
    rows, ranges = layers(instance), instance.ranges
    total = sum(int(sum(s.p) + sum(s.w)) for s in rows)
    parts = bool(ranges.p_max) + bool(ranges.w_max) if ranges else len(rows)
    budget = ranges.budget or 0 if ranges else 0
    complications = len(instance.precedences) + instance.has_probabilities + budget.denominator - 1
    return instance.job_count, parts, complications, total, budget


def shrink(
    instance: Instance, still_fails: Callable[[Instance], bool], *, domain: Domain, numbers: bool = True
) -> Instance:
    """A failing instance of the domain from which no job, scenario or precedence can be dropped.

    With `numbers`, no time or weight can be halved either, nor lowered by 1 once it is small. Each
    candidate is tried once. To stop early, raise from `still_fails`.
    """
    tried: set[Instance] = set()

    def advance(candidates: Iterator[Instance]) -> bool:
        nonlocal instance
        for candidate in candidates:
            if candidate not in tried and size(candidate) < size(instance) and domain.admits(candidate):
                tried.add(candidate)
                if still_fails(candidate):
                    instance = candidate
                    return True
        return False

    while True:
        before = instance
        while advance(_with_fewer_parts(instance)):
            pass
        for group in cell_groups(instance) if numbers else ():
            while advance(_with_lower_numbers(instance, group, domain.min_value)):
                pass
        if instance == before:
            return instance


def _with_fewer_parts(instance: Instance) -> Iterator[Instance]:
    for jobs in _runs(instance.job_count, keep_one=True):
        yield without_jobs(instance, jobs)
    if ranges := instance.ranges:
        simpler = [replace(ranges, p_max=None), replace(ranges, w_max=None)]
        if ranges.budget:
            simpler += (
                replace(ranges, budget=lower)
                for lower in (0, 1, ceil(ranges.budget) - 1, ceil(ranges.budget))
            )
        yield from (Instance.over(each, instance.precedences) for each in simpler)
    else:
        scenarios = instance.scenarios
        yield replace(instance, scenarios=tuple(replace(each, probability=None) for each in scenarios))
        for run in _runs(len(scenarios), keep_one=True):
            yield replace(instance, scenarios=scenarios[: run.start] + scenarios[run.stop :])
    arcs = instance.precedences
    for run in _runs(len(arcs), keep_one=False):
        yield replace(instance, precedences=arcs[: run.start] + arcs[run.stop :])


def _runs(count: int, *, keep_one: bool) -> Iterator[range]:
    """Stretches to delete, from half (or all) of `count` down to single places."""
    length = count // 2 if keep_one else count
    while length:
        for start in range(0, count, length):
            yield range(start, min(count, start + length))
        length //= 2


def _with_lower_numbers(instance: Instance, group: Sequence[Cell], least: int) -> Iterator[Instance]:
    """Lower a group together. Dividing keeps its ratios, and subtracting keeps its differences."""
    values = {cell: value_at(instance, cell) for cell in group}
    values = {cell: value for cell, value in values.items() if value > least}
    if not values:
        return
    smallest, largest = min(values.values()), max(values.values())
    gap = smallest - least
    # Large numbers are only rounded: the exact point at which a sum overflows tells nobody anything.
    fine = [1, 2] if gap <= _SMALL else [smallest % 10 ** (len(str(smallest)) - 2)]
    for divisor in (largest + 1, smallest, isqrt(largest), 2):
        yield with_values(instance, {cell: max(least, value // divisor) for cell, value in values.items()})
    for step in (gap, gap - 1, gap - isqrt(gap), gap // 2, gap // 4, *fine):
        yield with_values(instance, {cell: value - step for cell, value in values.items()})
