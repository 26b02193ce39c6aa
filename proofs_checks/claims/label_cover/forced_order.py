"""Precedences that every optimal schedule keeps, found from the numbers alone."""

from dataclasses import replace

from verified.model.evaluate import worst_cost
from verified.model.instance import Instance
from verified.model.precedence import Arc


def with_forced_order(instance: Instance) -> Instance:
    """The instance with arcs added that keep its optimum and its optimal schedules. It must have none.

    If i precedes j, each scenario pays p_i·w_j. Where that alone is more than the order 0, 1, 2, ...
    costs, j precedes i in every optimal schedule. This spares a solver the ordering scenarios of §2.1.
    """
    known_cost = worst_cost(instance, range(instance.job_count))
    arcs: set[Arc] = set()
    for scenario in instance.scenarios:
        longest = max(scenario.p)
        for j, weight in enumerate(scenario.w):
            if weight and longest * weight > known_cost:
                arcs.update((j, i) for i, time in enumerate(scenario.p) if time * weight > known_cost)
    return replace(instance, precedences=tuple(sorted(arcs)))
