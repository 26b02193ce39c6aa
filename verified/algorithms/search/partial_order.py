"""A transitively closed partial order on the jobs, as bit sets."""

from array import array
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from math import comb

from verified.algorithms.search.problem import Problem, Step, cost
from verified.model.precedence import Arc, descendant_masks

WORD_BITS = 64
WORD = (1 << WORD_BITS) - 1
MOST_SLOPE_BYTES = 1 << 30


def bits(mask: int) -> Iterator[int]:
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


@dataclass(frozen=True)
class PartialOrder:
    after: list[int]
    before: list[int]

    @staticmethod
    def of(problem: Problem) -> "PartialOrder":
        if not problem.arcs:
            return PartialOrder([0] * problem.jobs, [0] * problem.jobs)
        backwards = [(b, a) for a, b in problem.arcs]
        return PartialOrder(*(descendant_masks(problem.jobs, arcs) for arcs in (problem.arcs, backwards)))

    @staticmethod
    def from_words(jobs: int, words: "array[int] | memoryview") -> "PartialOrder":
        """The inverse of `as_words`."""
        width, before = len(words) // jobs, [0] * jobs
        after = [
            sum((words[job * width + at] & WORD) << WORD_BITS * at for at in range(width))
            for job in range(jobs)
        ]
        for job, mask in enumerate(after):
            for later in bits(mask):
                before[later] |= 1 << job
        return PartialOrder(after, before)

    def as_words(self) -> "array[int]":
        """Each job's successors, as the native core holds them."""
        shifts = range(0, len(self.after), WORD_BITS)
        return array("Q", [mask >> shift & WORD for mask in self.after for shift in shifts])

    def extended(self, arcs: Iterable[Arc]) -> "PartialOrder | None":
        """This order with the arcs and what they imply, or None if that closes a cycle."""
        after, before = self.after[:], self.before[:]
        for a, b in arcs:
            if before[a] >> b & 1:
                return None
            if not after[a] >> b & 1:
                ancestors, descendants = before[a] | 1 << a, after[b] | 1 << b
                for ancestor in bits(ancestors & ~before[b]):
                    for descendant in bits(descendants & ~after[ancestor]):
                        before[descendant] |= 1 << ancestor
                    after[ancestor] |= descendants
        return PartialOrder(after, before)

    @cached_property
    def extension(self) -> list[int]:
        """One schedule that respects this order."""
        return sorted(range(len(self.before)), key=lambda job: self.before[job].bit_count())

    @cached_property
    def extension_places(self) -> list[int]:
        return sorted(range(len(self.before)), key=self.extension.__getitem__)

    def free_pairs(self) -> list[Arc]:
        jobs = range(len(self.after))
        return [(a, b) for b in jobs for a in bits(~(self.after[b] | self.before[b]) & (1 << b) - 1)]

    def free_pair_count(self) -> int:
        return comb(len(self.after), 2) - sum(map(int.bit_count, self.after))

    def contenders(self, *, last: bool) -> list[int]:
        """The jobs that may take the last (or first) place that is not yet settled."""
        blockers = self.after if last else self.before
        unplaced = (1 << len(blockers)) - 1
        while True:
            jobs = [job for job in bits(unplaced) if not blockers[job] & unplaced]
            if len(jobs) != 1:
                return jobs
            unplaced ^= 1 << jobs[0]


def linear_cost(
    problem: Problem, scenario: int, order: PartialOrder, free: list[Arc]
) -> tuple[int, list[int]]:
    """The cost less the offset if each free pair (a, b) has b first, and for each what a first adds."""
    p, w, place = problem.p[scenario], problem.w[scenario], order.extension_places
    slopes = [p[a] * w[b] - p[b] * w[a] for a, b in free]
    forward = sum([slope for (a, b), slope in zip(free, slopes, strict=True) if place[a] < place[b]])
    return cost(p, w, order.extension) - forward - problem.offsets[scenario], slopes


def require_room_for_slopes(count: int, bytes_each: int) -> None:
    """Raises `MemoryError` rather than let the system kill the process."""
    if count * bytes_each > MOST_SLOPE_BYTES:
        raise MemoryError


def cost_range(base: int, slopes: list[int]) -> tuple[int, int]:
    """The least and the greatest value of a linear cost, if each pair could go either way."""
    falls = sum([slope for slope in slopes if slope < 0])
    return base + falls, base + sum(slopes) - falls


def without_twins(problem: Problem) -> tuple[PartialOrder, list[Step]]:
    """The precedences with each set of interchangeable jobs put in a chain, and the steps that allow it."""
    order = PartialOrder.of(problem)
    twins: dict[object, list[int]] = {}
    for job, traits in enumerate(zip(*problem.p, *problem.w, order.after, order.before, strict=True)):
        twins.setdefault(traits, []).append(job)
    steps: list[Step] = []
    for jobs in twins.values():
        for place, job in enumerate(jobs[:-1]):
            steps.append(["swap", *jobs[place:]])
            for twin in jobs[place + 1 :]:
                order.after[job] |= 1 << twin
                order.before[twin] |= 1 << job
    return order, steps
