"""Every tiny instance of a domain, up to renumbering its jobs and its scenarios."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from itertools import combinations, combinations_with_replacement, permutations, product
from math import comb, factorial
from typing import NamedTuple

from proofs_checks.sampling.domain import Domain
from verified.model.instance import Instance, Ranges, Scenario
from verified.model.numbers import Exact, normalised
from verified.model.precedence import Arc

_MOST_JOBS = 6
_MOST_ORDERED_JOBS = 4
_MOST_SCENARIOS = 4
_WIDEST_SPREAD = 4
# One job has no order to get wrong, so few instances of it will do.
_MOST_OF_ONE_JOB = 20

# A job's times and its weights, by scenario.
_Job = tuple[tuple[int, ...], tuple[int, ...]]


class Size(NamedTuple):
    """So many jobs and scenarios, with numbers from the domain's least up to `largest`.

    Ranges count as two scenarios, their bottoms and their tops.
    """

    jobs: int
    scenarios: int
    largest: int


def tiny_sizes(domain: Domain, most: int) -> list[Size]:
    """For each shape, the widest numbers that give about `most` instances or fewer, smallest shape first."""
    most_jobs = min(domain.job_limit, _MOST_ORDERED_JOBS if domain.precedences else _MOST_JOBS)
    widest = min(domain.max_value, domain.min_value + _WIDEST_SPREAD)
    narrowest = min(widest, domain.min_value + 1)
    sizes = []
    for jobs in range(domain.min_jobs, most_jobs + 1):
        room = min(most, _MOST_OF_ONE_JOB) if jobs == 1 else most
        listed = range(domain.min_scenarios, min(domain.scenario_limit, _MOST_SCENARIOS) + 1)
        for scenarios in [2] if domain.varying_sides else listed:
            widths = (Size(jobs, scenarios, largest) for largest in range(narrowest, widest + 1))
            sizes += [size for size in widths if _rough_count(domain, size) <= room][-1:]
    return sizes


def tiny_instances(domain: Domain, size: Size) -> Iterator[Instance]:
    """At least one of each set of instances that differ only in their numbering, the least numbers first."""
    orders = partial_orders(size.jobs) if domain.precedences else [()]
    if domain.varying_sides:
        on_ranges = (Instance.over(each, arcs) for each in _ranges(domain, size) for arcs in orders)
        yield from filter(domain.admits, on_ranges)
        return
    tables = combinations_with_replacement(_jobs(domain, size), size.jobs)
    for jobs in sorted(filter(_is_first_of_its_renumberings, tables), key=_total):
        p, w = (zip(*side, strict=True) for side in zip(*jobs, strict=True))
        scenarios = tuple(map(Scenario, p, w))
        yield from filter(domain.admits, (Instance(scenarios, arcs) for arcs in orders))


@cache
def partial_orders(jobs: int) -> list[tuple[Arc, ...]]:
    """Each as the list of all its pairs, those with the fewest first."""
    pairs = list(permutations(range(jobs), 2))
    relations = (arcs for size in range(len(pairs) // 2 + 1) for arcs in combinations(pairs, size))
    # No pair (i, i) is listed, so a transitive relation has no cycle.
    return [
        arcs for arcs in relations if all((i, k) in arcs for (i, j), (h, k) in product(arcs, arcs) if j == h)
    ]


def _columns(domain: Domain, size: Size, side: str) -> list[tuple[int, ...]]:
    """What one job's times, or its weights, can be across the scenarios."""
    values = [1] if domain.is_unit(side) else range(domain.min_value, size.largest + 1)
    if domain.is_common(side):
        return [(value,) * size.scenarios for value in values]
    return list(product(values, repeat=size.scenarios))


def _jobs(domain: Domain, size: Size) -> list[_Job]:
    return list(product(_columns(domain, size, "p"), _columns(domain, size, "w")))


def _jobs_on_ranges(domain: Domain, size: Size, varying: str) -> list[_Job]:
    def ends(side: str) -> list[tuple[int, ...]]:
        columns = _columns(domain, size, side)
        return [(low, high) for low, high in columns if low == high or (low < high and side in varying)]

    return list(product(ends("p"), ends("w")))


def _budgets(domain: Domain, jobs: int) -> list[Exact | None]:
    """Those from 0 to the number of jobs, in halves where fractions are allowed."""
    if not domain.has_budget:
        return [None]
    step = 1 if domain.has_fractional_budget else 2
    return [normalised(Fraction(halves, 2)) for halves in range(0, 2 * jobs + 1, step)]


def _ranges(domain: Domain, size: Size) -> Iterator[Ranges]:
    for varying in dict.fromkeys(domain.varying_sides):
        tables = combinations_with_replacement(_jobs_on_ranges(domain, size, varying), size.jobs)
        for jobs, budget in product(sorted(tables, key=_total), _budgets(domain, size.jobs)):
            (p, p_max), (w, w_max) = (zip(*side, strict=True) for side in zip(*jobs, strict=True))
            yield Ranges(p, w, p_max if "p" in varying else None, w_max if "w" in varying else None, budget)


def _rough_count(domain: Domain, size: Size) -> int:
    orders = len(partial_orders(size.jobs)) if domain.precedences else 1
    if domain.varying_sides:
        kinds_of_job = (len(_jobs_on_ranges(domain, size, varying)) for varying in set(domain.varying_sides))
        tables = sum(comb(kinds + size.jobs - 1, size.jobs) for kinds in kinds_of_job)
        return orders * tables * len(_budgets(domain, size.jobs))
    kinds = len(_columns(domain, size, "p")) * len(_columns(domain, size, "w"))
    return orders * comb(kinds + size.jobs - 1, size.jobs) // factorial(size.scenarios)


def _is_first_of_its_renumberings(jobs: tuple[_Job, ...]) -> bool:
    """The jobs are sorted already, so only the scenarios are left to renumber."""
    return all(
        list(jobs) <= sorted((tuple(p[s] for s in order), tuple(w[s] for s in order)) for p, w in jobs)
        for order in permutations(range(len(jobs[0][0])))
    )


def _total(jobs: tuple[_Job, ...]) -> int:
    return sum(sum(p) + sum(w) for p, w in jobs)
