"""What is true of every optimal schedule, found from the numbers alone. Knows nothing of Label Cover."""

from dataclasses import replace

from proofs_checks.claims.label_cover.definitions import *
from verified.model.evaluate import worst_cost as computed_worst_cost
from verified.model.precedence import Arc
from verified.model.transforms import whole_numbers

# Precedences that every optimal schedule keeps, found from the numbers alone.


def with_forced_order(instance: Instance) -> Instance:
    """The instance with arcs added that keep its optimum and its optimal schedules. It must have none.

    If i precedes j, each scenario pays p_i·w_j. Where that alone is more than the order 0, 1, 2, ...
    costs, j precedes i in every optimal schedule. This spares a solver the ordering scenarios of §2.1.
    """
    known_cost = computed_worst_cost(instance, range(instance.job_count))
    arcs: set[Arc] = set()
    for scenario in instance.scenarios:
        longest = max(scenario.p)
        for j, weight in enumerate(scenario.w):
            if weight and longest * weight > known_cost:
                arcs.update((j, i) for i, time in enumerate(scenario.p) if time * weight > known_cost)
    return replace(instance, precedences=tuple(sorted(arcs)))


# Every optimal schedule of an instance, which the solvers do not list.


def optimal_orders(instance: Instance) -> list[tuple[int, ...]]:
    """Search all orders of an instance without precedences, dropping prefixes that cost too much.

    A job's time delays itself and all later jobs, so a prefix has already cost the sum of each
    p_j times the weight that was still waiting at j. That only grows, and ends at the true cost.
    """
    whole, _ = whole_numbers(instance)
    jobs = range(whole.job_count)
    times = [[(h, s.p[job]) for h, s in enumerate(whole.scenarios) if s.p[job]] for job in jobs]
    weights = [[(h, s.w[job]) for h, s in enumerate(whole.scenarios) if s.w[job]] for job in jobs]
    spent: list[Exact] = [0] * whole.scenario_count
    waiting = [sum(s.w) for s in whole.scenarios]
    best = computed_worst_cost(whole, jobs)
    found: list[tuple[int, ...]] = []

    def extend(prefix: tuple[int, ...], rest: list[int]) -> None:
        nonlocal best
        if not rest and (cost := max(spent)) <= best:
            if cost < best:
                best = cost
                found.clear()
            found.append(prefix)
        for job in rest:
            if all(spent[h] + time * waiting[h] <= best for h, time in times[job]):
                before = spent[:], waiting[:]
                for h, time in times[job]:
                    spent[h] += time * waiting[h]
                for h, weight in weights[job]:
                    waiting[h] -= weight
                extend((*prefix, job), [other for other in rest if other != job])
                spent[:], waiting[:] = before

    extend((), list(jobs))
    return found
