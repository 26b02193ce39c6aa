"""Searches for a schedule that contradicts a claim made without a certificate."""

from collections.abc import Callable, Sequence
from itertools import chain, islice, pairwise, permutations
from operator import sub

from verified.checkers.schedule import order_problems
from verified.checkers.valuation import OnList, Valuation
from verified.model.instance import Instance
from verified.model.numbers import Exact

_MOST_WORK = 200_000  # about a second, where each order is valued afresh
_WORK_OF_AN_ORDER = 40


def better_order(valuation: Valuation, order: Sequence[int], floor: Exact) -> Sequence[int] | None:
    """A schedule of value below `floor`, if a short search finds one."""
    instance = valuation.instance
    if isinstance(valuation, OnList) and valuation.criterion in ("cost", "regret"):
        costs, optima = valuation.worth(order).costs, valuation.optima
        found = cheaper_neighbour(instance, order, list(map(sub, costs, optima)) if optima else costs, floor)
        if found is None and can_enumerate(instance):
            return unexplained_order(instance, lambda so_far: valuation.value_of(so_far) >= floor)
        return found
    neighbours = ([*order[:at], b, a, *order[at + 2 :]] for at, (a, b) in enumerate(pairwise(order)))
    tried = islice(chain(neighbours, permutations(order)), _MOST_WORK // (_WORK_OF_AN_ORDER + valuation.work))
    schedules = (other for other in tried if not order_problems(instance, other))
    return next((other for other in schedules if valuation.worth(other).value < floor), None)


def can_enumerate(instance: Instance) -> bool:
    """Whether `unexplained_order` ends within seconds."""
    return instance.job_count <= 8 and instance.scenario_count <= 10 ** (10 - instance.job_count)


def unexplained_order(instance: Instance, explained: Callable[[list[Exact]], bool]) -> list[int] | None:
    """A schedule whose cost vector is not `explained`, or None if there is none. O(n! · m).

    Whatever explains a vector must explain every larger one: costs only grow as a prefix is extended,
    so an explained prefix is dropped.
    """
    scenarios = instance.scenarios

    def extend(prefix: list[int], rest: frozenset[int], costs: list[Exact]) -> list[int] | None:
        if explained(costs):
            return None
        if not rest:
            return prefix
        waiting = [sum(scenario.w[job] for job in rest) for scenario in scenarios]
        blocked = {after for before, after in instance.precedences if before in rest}
        for job in sorted(rest - blocked):
            grown = [costs[s] + scenario.p[job] * waiting[s] for s, scenario in enumerate(scenarios)]
            if found := extend([*prefix, job], rest - {job}, grown):
                return found
        return None

    return extend([], frozenset(range(instance.job_count)), [0] * len(scenarios))


def cheaper_neighbour(
    instance: Instance, order: Sequence[int], costs: Sequence[Exact], limit: Exact
) -> list[int] | None:
    """A schedule of value below `limit` that swaps two adjacent jobs of `order`, if there is one. O(nm)."""
    arcs = set(instance.precedences)
    for place, (first, second) in enumerate(pairwise(order)):
        if (first, second) not in arcs and all(
            cost + scenario.p[second] * scenario.w[first] - scenario.p[first] * scenario.w[second] < limit
            for cost, scenario in zip(costs, instance.scenarios, strict=True)
        ):
            return [*order[:place], second, first, *order[place + 2 :]]
    return None
