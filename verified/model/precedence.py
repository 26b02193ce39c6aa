"""Precedence constraints as arcs (before, after) between job numbers."""

import heapq
from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeAlias

Arc: TypeAlias = tuple[int, int]


def topological_order(
    job_count: int, arcs: Iterable[Arc], key: Callable[[int], Any] | None = None
) -> tuple[int, ...]:
    """The order that always takes the available job of least `key`, then of least number.

    Jobs on or behind a cycle are left out. O((n + arcs) log n).
    """
    preferred = sorted(range(job_count), key=key) if key else list(range(job_count))
    rank = {job: place for place, job in enumerate(preferred)}
    successors: dict[int, list[int]] = {}
    waiting_for = [0] * job_count
    for before, after in arcs:
        successors.setdefault(before, []).append(after)
        waiting_for[after] += 1
    if not successors:
        return tuple(preferred)
    available = [rank[job] for job in preferred if not waiting_for[job]]
    order = []
    while available:
        job = preferred[heapq.heappop(available)]
        order.append(job)
        for after in successors.get(job, ()):
            waiting_for[after] -= 1
            if not waiting_for[after]:
                heapq.heappush(available, rank[after])
    return tuple(order)


def find_cycle(job_count: int, arcs: Sequence[Arc]) -> list[int]:
    """The jobs of one cycle, each before the next and the last before the first; empty if there is none."""
    placed = set(topological_order(job_count, arcs))
    blocker = {after: before for before, after in arcs if before not in placed}
    if not blocker:
        return []
    walked: dict[int, int] = {}
    job = min(blocker)
    while job not in walked:
        walked[job] = len(walked)
        job = blocker[job]
    cycle = list(walked)[walked[job] :][::-1]
    start = cycle.index(min(cycle))
    return cycle[start:] + cycle[:start]


def descendant_masks(job_count: int, arcs: Sequence[Arc]) -> list[int]:
    """For each job, the bit set of the jobs that must follow it, directly or not."""
    place = {job: index for index, job in enumerate(topological_order(job_count, arcs))}
    masks = [0] * job_count
    for before, after in sorted(arcs, key=lambda arc: -place[arc[0]]):
        masks[before] |= masks[after] | 1 << after
    return masks
