"""Every optimal schedule of an instance, which the solvers do not list. Knows nothing of Label Cover."""

from verified.model.evaluate import worst_cost
from verified.model.instance import Instance
from verified.model.numbers import Exact
from verified.model.transforms import whole_numbers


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
    best = worst_cost(whole, jobs)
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
