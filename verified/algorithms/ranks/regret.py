"""The least regret on ranges. This is NP-hard (Lebedev and Averbakh 2006).

Against a *rival* order, a job is best long if we rank it higher than the rival does, and else short. Its
*gain* to the rival is that figure times the difference in rank, and an order's regret is the greatest total
gain of any rival. A job whose range is no higher at either end than another's *outranks* it, and some optimal
order obeys all such pairs. The native core branches on the ranks open to each job, and bounds by mixes of
rivals.

A depth-first tree proves nothing until it ends. So it is run for rising targets, each chosen to take some
times the work of the last, and the last that ended is the proof at a time limit.

The core gets each figure less the least one. That changes no regret, and the duals make up for it. Figures
that are still too long are rounded down to multiples of 2^shift, which moves no regret by as much as
n²·2^shift. The core closes a case only with that much to spare, so its steps hold for the true figures too.
Orders that it cannot tell from the best come back one by one, and are valued here.
"""

import math
from array import array
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from verified import limits
from verified.algorithms.protocol import Budget, Outcome
from verified.algorithms.ranks.assignment import Assigned, assign, column
from verified.algorithms.ranks.figures import Figures
from verified.algorithms.search import native
from verified.model.evaluate import weighted_completion
from verified.model.numbers import normalised
from verified.model.objective import Appraisal

SPLIT, BOUND, FIX, EMPTY, ONE_ORDER = range(5)  # `Step` in search.cpp
MOST_JOBS = 1000  # the basis of the linear program takes 200·n² bytes
MASS_BITS = 16  # of a mix's weights
SUM_BITS = 57  # for a weight, times a figure, times n³
MOST_NUMBERS = limits.RESULT_VALUES // 2
SECONDS_PER_NUMBER = 1.5e-7  # to unpack a proof and to check it
BRIEF_JOBS = 12  # up to here the whole search is too short for Ctrl-C to matter, unless figures are rounded

QUICK_PROOFS = 2  # those of the root, which are kept beside the strongest

# Up to so many jobs the optimum is tried first, for as long as its proof stays so short.
EASY_JOBS, EASY_NUMBERS = 30, 500_000
FIRST_STRIDE = 6  # over n, the part of the root's gap that the first target closes otherwise
GROWTH = 4  # of the work from one target to the next
LAST_GROWTH = 40  # the growth that is risked to prove the optimum at once
MOVES_PER_PIVOT = 10
ANNEALING_PART = 0.3  # of the time, at most, before the root is solved
FIRST_MOVES = 0.3  # of annealing, times n³


class Proof(NamedTuple):
    """As the core wrote it. `bound` is for the rounded figures, and negative if the tree did not end."""

    bound: int
    pivots: int
    best: memoryview
    rivals: memoryview
    steps: memoryview

    @staticmethod
    def read(numbers: "array[int]") -> "Proof":
        reply = native.Reply(numbers)
        return Proof(reply.number(), reply.number(), reply.items(), reply.items(), reply.items())


def worst_rival(low: Sequence[int], high: Sequence[int], ranks: Sequence[int]) -> Assigned:
    """Its price is minus the regret."""
    largest = len(ranks) * max(high)
    ahead = np.array(ranks)[:, None] - np.arange(1, len(ranks) + 1)
    return assign(-ahead * np.where(ahead > 0, column(high, largest), column(low, largest)), Budget())


class Search:
    def __init__(self, figures: Figures, budget: Budget) -> None:
        self.figures, self.budget = figures, budget
        jobs = figures.count
        self.base = min(figures.low)
        self.shift = max(
            0, (max(figures.high) - self.base).bit_length() + MASS_BITS + 3 * jobs.bit_length() - SUM_BITS
        )
        self.error = jobs * jobs + 1 if self.shift else 0
        self.low, self.high = (
            [(end - self.base) >> self.shift for end in ends] for ends in (figures.low, figures.high)
        )
        self.best = figures.by_midpoints()
        self.worst = worst_rival(figures.low, figures.high, self.best)
        self.proofs: list[Proof] = []
        self.notes: tuple[str, ...] = ()
        self.handle = array("q", [0])

    @property
    def value(self) -> int:
        return -self.worst.price

    def offer(self, from_zero: Sequence[int]) -> Assigned:
        ranks = [rank + 1 for rank in from_zero]
        worst = self.worst if ranks == self.best else worst_rival(self.figures.low, self.figures.high, ranks)
        if worst.price > self.worst.price:
            self.best, self.worst = ranks, worst
        return worst

    def call(self, name: str, *arguments: Any) -> "array[int]":
        is_brief = self.figures.count <= BRIEF_JOBS and not self.shift
        return native.call(name, self.handle, *arguments, budget=self.budget, brief=is_brief)

    def true_bound(self, proof: Proof) -> int:
        return max(0, proof.bound - self.error) << self.shift

    def keep(self, reply: "array[int]") -> Proof:
        """Takes the reply's order if it is the best so far, and its proof if that is the strongest."""
        proof = Proof.read(reply)
        self.offer(proof.best)
        if not self.proofs or proof.bound > self.proofs[-1].bound:
            self.proofs[QUICK_PROOFS:] = [proof]
            self.budget.reserved = (len(proof.rivals) + len(proof.steps)) * SECONDS_PER_NUMBER
        unit = self.figures.unit
        self.budget.report(self.value * unit, min(self.value, self.true_bound(self.proofs[-1])) * unit)
        return proof

    def open(self) -> None:
        jobs, low, high = self.figures.count, self.figures.low, self.figures.high
        # Each job outranks those before it in this list whose high end is no lower.
        listed = np.array(sorted(range(jobs), key=lambda job: (low[job], high[job], job), reverse=True))
        tops = column(high, max(high))[listed]
        pairs = listed[np.argwhere(np.tril(tops <= tops.T, -1))].astype(np.int64, order="C")
        beneath, above = (np.bincount(side, minlength=jobs) for side in pairs.T)
        table = np.array([self.low, self.high, beneath, jobs - 1 - above, np.array(self.best) - 1], np.int64)
        regret = -worst_rival(self.low, self.high, self.best).price if self.shift else self.value
        arcs = array("q", pairs.tobytes())
        self.keep(self.call("ranks_open", jobs, table, len(pairs), arcs, regret, 2 * self.error))

    def is_open(self) -> bool:
        return self.true_bound(self.proofs[-1]) < self.value and not self.budget.expired()

    def gap(self) -> int:
        """By how much the core must raise its bound to prove the best order optimal."""
        return (self.value >> self.shift) + 1 + 3 * self.error - self.proofs[-1].bound

    def prove(self, stride: int, most_numbers: int) -> Proof:
        checkable = max(0, self.budget.seconds_for_a_check()) / SECONDS_PER_NUMBER
        return self.keep(
            self.call("ranks_prove", self.proofs[-1].bound + stride, int(min(most_numbers, checkable)))
        )

    def run(self) -> None:
        jobs = self.figures.count
        self.open()
        if self.is_open():
            with self.budget.keeping_to(ANNEALING_PART):
                self.offer(self.call("ranks_anneal", int(FIRST_MOVES * jobs**3)))
        if self.is_open():
            self.keep(self.call("ranks_relax"))
        if self.is_open() and jobs <= EASY_JOBS:
            self.prove(self.gap(), EASY_NUMBERS)
        stride, last_pivots = self.gap() * FIRST_STRIDE / max(jobs, EASY_JOBS), 0
        while self.is_open():
            is_last = last_pivots and self.gap() < stride * math.log(LAST_GROWTH, GROWTH)
            proof = self.prove(self.gap() if is_last else math.ceil(stride), MOST_NUMBERS)
            if proof.bound < 0:
                self.notes = () if self.budget.expired() else ("stopped: a stronger proof would be too long",)
                return
            pivots = max(1, proof.pivots)
            stride /= max(0.5, math.log(pivots / last_pivots, GROWTH)) if last_pivots else 1
            last_pivots = pivots
            if self.is_open():
                self.offer(self.call("ranks_anneal", MOVES_PER_PIVOT * pivots))

    def unpacked(self, proof: Proof) -> dict[str, Any]:
        jobs = self.figures.count
        rows = np.asarray(proof.rivals).reshape(-1, jobs).tolist()
        numbers, at = proof.steps.tolist(), 0
        steps: list[list[Any]] = []

        def take(length: int) -> list[int]:
            nonlocal at
            at += length
            return numbers[at - length : at]

        while at < len(numbers):
            (kind,) = take(1)
            if kind == SPLIT:
                steps.append(["split", *take(2)])
            elif kind == EMPTY:
                steps.append(["empty"])
            elif kind == ONE_ORDER:
                steps.append(["bound", [len(rows), 1], [0] * jobs])
                rows.append(self.offer(take(jobs)).ranks)
            else:
                mix, duals = take(*take(1)), take(jobs)
                slope = self.base * sum(mix[1::2])
                duals = [(dual << self.shift) + slope * rank for rank, dual in enumerate(duals)]
                steps.append(["bound" if kind == BOUND else "fix", mix, duals])
        return {"rows": rows, "steps": steps}

    def outcome(self) -> Outcome:
        """The strongest proof and, in case its check is cut off, those of the root."""
        proofs = [(self.true_bound(proof), self.unpacked(proof)) for proof in self.proofs[::-1]]
        highest = max(self.worst.duals)
        worst = {
            "order": list(self.figures.order(self.best)),
            "rival": self.worst.ranks,
            "duals": [highest - dual for dual in self.worst.duals],
        }
        shared = {"kind": "ranks", "criterion": "regret", "worst": worst}
        strongest, *weaker = (
            self.figures.outcome(self.best, self.value, bound, shared | keys)
            for bound, keys in proofs or [(0, {"rows": []})]
        )
        return replace(strongest, notes=self.notes, weaker=tuple(weaker), appraisal=self.appraisal())

    def appraisal(self) -> Appraisal:
        figures, ours, theirs = self.figures, self.best, self.worst.ranks
        first = figures.count if figures.are_weights else 0
        worst = figures.ranges.at({first + job: 1 for job in range(figures.count) if ours[job] > theirs[job]})
        cost, optimum = (
            weighted_completion(worst.p, worst.w, figures.order(each)) for each in (ours, theirs)
        )
        return Appraisal(normalised(cost - optimum), (cost,), (optimum,), worst)


def least_regret(figures: Figures, budget: Budget) -> Iterator[Outcome]:
    search = Search(figures, budget)
    if figures.count > MOST_JOBS:
        search.notes = (f"over {MOST_JOBS:,} jobs: ordered by the midpoints, with no search",)
    elif search.value and figures.unit and not budget.expired():
        try:
            search.run()
        except MemoryError:
            search.notes = ("stopped: out of memory",)
        finally:
            native.call("ranks_close", search.handle)
    yield search.outcome()
