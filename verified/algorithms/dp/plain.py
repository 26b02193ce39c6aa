"""The profile table of §4 as written, with T_c repaired. The readable reference."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import product
from operator import le
from typing import NamedTuple

from verified.model.instance import Instance
from verified.model.numbers import Exact, normalised
from verified.model.result import FrontPoint

Cell = tuple[int, ...]
Costs = tuple[Exact, ...]
# M_c: each cost vector with the profiles of one schedule that has it, first to last.
Vectors = dict[Costs, tuple[int, ...]]


class Profile(NamedTuple):
    """A time and a weight for each scenario (zeros allowed), and the jobs that have them."""

    p: Costs
    w: Costs
    jobs: tuple[int, ...]


def profiles_of(instance: Instance) -> list[Profile]:
    """The different profiles, in order of first appearance."""
    times = zip(*(scenario.p for scenario in instance.scenarios), strict=True)
    weights = zip(*(scenario.w for scenario in instance.scenarios), strict=True)
    jobs: dict[tuple[Costs, Costs], list[int]] = {}
    for job, numbers in enumerate(zip(times, weights, strict=True)):
        jobs.setdefault(numbers, []).append(job)
    return [Profile(p, w, tuple(members)) for (p, w), members in jobs.items()]


def predecessor_cells(cell: Cell, counts: Cell) -> Iterator[tuple[Cell, int]]:
    """T_c, repaired: each cell with one job fewer, and that job's profile. `counts` is the last cell."""
    for profile in range(len(counts)):
        if cell[profile]:
            yield (*cell[:profile], cell[profile] - 1, *cell[profile + 1 :]), profile


def efficient(vectors: Iterable[Costs]) -> list[Costs]:
    """Red: the vectors that no other dominates, each once, sorted."""
    kept: list[Costs] = []
    for vector in sorted(set(vectors)):
        if not any(all(map(le, other, vector)) for other in kept):
            kept.append(vector)
    return kept


def appended_cost(profiles: Sequence[Profile], cell: Cell, last: int) -> Costs:
    """What a last job of profile `last` adds to every schedule of `cell`: w(α_t) · Σ c_i p(α_i)."""
    return tuple(
        weight * sum(count * profile.p[s] for count, profile in zip(cell, profiles, strict=True))
        for s, weight in enumerate(profiles[last].w)
    )


def fill_table(
    profiles: Sequence[Profile],
    *,
    predecessors: Callable[[Cell, Cell], Iterable[tuple[Cell, int]]] = predecessor_cells,
    reduce: Callable[[Iterable[Costs]], Iterable[Costs]] = efficient,
) -> dict[Cell, Vectors]:
    """M_c for each of the Π(n_i + 1) cells. The audit passes printed and faulty variants of the two steps."""
    counts = tuple(len(profile.jobs) for profile in profiles)
    empty, *cells = sorted(product(*(range(count + 1) for count in counts)), key=sum)
    table: dict[Cell, Vectors] = {empty: {(0,) * len(profiles[0].p): ()}}
    for cell in cells:
        reached: Vectors = {}
        for earlier, last in predecessors(cell, counts):
            step = appended_cost(profiles, cell, last)
            for costs, sequence in table[earlier].items():
                grown = tuple(normalised(cost + added) for cost, added in zip(costs, step, strict=True))
                reached.setdefault(grown, (*sequence, last))
        table[cell] = {costs: reached[costs] for costs in reduce(reached)}
    return table


def order_of(profiles: Sequence[Profile], sequence: Iterable[int]) -> tuple[int, ...]:
    """The schedule that gives each place the next job of its profile."""
    unused = [iter(profile.jobs) for profile in profiles]
    return tuple(next(unused[profile]) for profile in sequence)


def plain_front(instance: Instance) -> list[FrontPoint]:
    """The efficient set of an instance without precedences, sorted by costs (Lemma 2)."""
    if instance.precedences:
        raise ValueError("the profile table knows no precedences")
    if not instance.job_count:
        return [FrontPoint((0,) * instance.scenario_count, ())]
    profiles = profiles_of(instance)
    whole = fill_table(profiles)[tuple(len(profile.jobs) for profile in profiles)]
    return [FrontPoint(costs, order_of(profiles, sequence)) for costs, sequence in whole.items()]
