"""Brute force: walk the tree of all schedules. It is too simple to be subtly wrong."""

from collections.abc import Callable, Iterator
from itertools import permutations
from operator import add, le, mul

from verified.algorithms.protocol import Budget, Outcome, OutOfTime
from verified.errors import Refusal
from verified.model.criterion import Offsets
from verified.model.evaluate import worst_of
from verified.model.instance import Instance
from verified.model.numbers import Exact, normalised
from verified.model.objective import Objective
from verified.model.result import FrontPoint

MOST_JOBS = 11

Costs = tuple[Exact, ...]


def brute(instance: Instance, budget: Budget, offsets: Offsets = None) -> Iterator[Outcome]:
    """Find the optimum by trying every schedule.

    Guarantee: the last outcome is optimal; of several optimal orders, it is the lexicographically first.
    Method: extend a prefix job by job, and drop it once it is no better than the best whole schedule.
    Cost: O(n! · m) for n jobs and m scenarios. Source: Definition 1 of the paper, read as a program.
    """
    _refuse_large(instance, instead="search")
    best = None

    def hopeless(costs: Costs) -> bool:
        return best is not None and worst_of(costs, offsets) >= worst_of(best.costs, offsets)

    for best in _schedules(instance, hopeless, budget):
        yield Outcome(best.order)
    assert best is not None
    yield Outcome(best.order, optimal=True)


def brute_on(objective: Objective, budget: Budget) -> Iterator[Outcome]:
    """As `brute`, for any objective. An order is passed over if the last worst row already rules it out."""
    instance = objective.instance
    _refuse_large(instance, instead="search")
    best: tuple[int, ...] = ()
    least: Exact = 0
    row = None
    for order in permutations(range(instance.job_count)):
        if budget.expired():
            raise OutOfTime
        if any(order.index(after) < order.index(before) for before, after in instance.precedences):
            continue
        if row is None or row.value(order) < least:
            is_first, row = row is None, objective.worst_row(order)
            if is_first or row.value(order) < least:
                best, least = order, row.value(order)
                yield Outcome(best)
    yield Outcome(best, optimal=True)


def brute_front(instance: Instance, budget: Budget | None = None) -> list[FrontPoint]:
    """The efficient set, sorted by costs. As `brute`, but a prefix is dropped once a point dominates it."""
    _refuse_large(instance, instead="auto")
    front: list[FrontPoint] = []

    def hopeless(costs: Costs) -> bool:
        return any(all(map(le, point.costs, costs)) for point in front)

    for found in _schedules(instance, hopeless, budget or Budget()):
        front = [point for point in front if not all(map(le, found.costs, point.costs))]
        front.append(found)
    return sorted(front)


def _refuse_large(instance: Instance, *, instead: str) -> None:
    if instance.job_count > MOST_JOBS:
        raise Refusal(
            f"method brute takes up to {MOST_JOBS} jobs, not {instance.job_count}; use method {instead}"
        )


def _schedules(instance: Instance, hopeless: Callable[[Costs], bool], budget: Budget) -> Iterator[FrontPoint]:
    """Every schedule but those with a `hopeless` prefix: no job can lower a prefix's costs."""
    jobs = range(instance.job_count)
    times = [[scenario.p[job] for scenario in instance.scenarios] for job in jobs]
    weights = [[scenario.w[job] for scenario in instance.scenarios] for job in jobs]
    needs = [{before for before, after in instance.precedences if after == job} for job in jobs]

    def extend(prefix: tuple[int, ...], clocks: Costs, costs: Costs) -> Iterator[FrontPoint]:
        if len(prefix) == len(jobs):
            yield FrontPoint(tuple(map(normalised, costs)), prefix)
        elif budget.expired():
            raise OutOfTime
        for job in jobs:
            if job not in prefix and needs[job].issubset(prefix):
                done_at = tuple(map(add, clocks, times[job]))
                grown = tuple(map(add, costs, map(mul, weights[job], done_at)))
                if not hopeless(grown):
                    yield from extend((*prefix, job), done_at, grown)

    zeros = (0,) * instance.scenario_count
    return extend((), zeros, zeros)
