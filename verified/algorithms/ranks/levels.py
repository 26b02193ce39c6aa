"""The least cost under a budget Γ, in at most 4n² + 2 assignments, and in practice about a hundred.

A job of rank k whose range has the width d can add d·k to the cost, and the worst scenario takes the Γ
largest of these. That sum is the least, over all *levels* θ, of Γ·θ + Σ max(0, d·k − θ) (Bertsimas and Sim
2003). So for one level the best order is an assignment, and the optimum is the best over all levels.

Few levels need be tried. Replace each max(0, d·k − θ) by its tangent at one level. No price rises, and each
order's price becomes linear in θ, so the assignments at the two ends of a *stretch* of levels bound all of
it. The stretch with the weakest bound is halved until that bound meets the best order. Stretches end at the
*kinks* d·k. Between two kinks the tangent is exact, so the halving ends there, however long the numbers are.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from heapq import heappush, heapreplace
from typing import Any, NamedTuple

import numpy as np

from verified.algorithms.protocol import Budget, Outcome, OutOfTime
from verified.algorithms.ranks.assignment import assign, column
from verified.algorithms.ranks.figures import Figures
from verified.model.numbers import Exact

MOST_JOBS = 2000  # the tables have n² entries
CHECK_SECONDS_PER_PRICE = 1.5e-7


class Stretch(NamedTuple):
    """The levels above the kink before the `first`, up to the `last` kink."""

    bound: Exact
    first: int
    last: int
    step: list[Any]


class Levels:
    def __init__(self, figures: Figures, gamma: Exact, budget: Budget) -> None:
        self.figures, self.gamma, self.budget = figures, gamma, budget
        count = figures.count
        self.widths = [high - low for low, high in zip(figures.low, figures.high, strict=True)]
        self.best = figures.by_midpoints()
        self.value = self.value_of(self.best)
        # No price is as far as n·high from 0, so no cheapest assignment pays this much more.
        barred = 2 * count * count * max(figures.high) + 1
        ranks = np.arange(1, count + 1)
        self.nominal = column(figures.low, 2 * barred) * ranks
        self.added = column(self.widths, 2 * barred) * ranks
        if figures.closing is not None:
            self.nominal[np.arange(count) != figures.closing, 0] += barred
        self.kinks = np.unique(np.append(self.added, 0))

    def value_of(self, ranks: Sequence[int]) -> Exact:
        added = sorted((width * rank for width, rank in zip(self.widths, ranks, strict=True)), reverse=True)
        whole, part = divmod(min(self.gamma, len(added)), 1)
        nominal = sum(low * rank for low, rank in zip(self.figures.low, ranks, strict=True))
        return nominal + sum(added[:whole]) + part * sum(added[whole : whole + 1])

    def stretch(self, first: int, last: int) -> Stretch:
        start, end = int(self.kinks[first - 1]) + 1 if first else 0, int(self.kinks[last])
        tangent_at = max(0, int(self.kinks[(first + last) // 2]) - 1)
        is_long = self.added > tangent_at
        bounds, duals = [], []
        for level in start, end:
            found = assign(self.nominal + (self.added - level) * is_long, self.budget)
            bounds.append(self.gamma * level + found.price)
            duals.append(found.duals)
            if (value := self.value_of(found.ranks)) < self.value:
                self.best, self.value = found.ranks, value
        return Stretch(min(bounds), first, last, ["stretch", end, tangent_at, *duals])


def least_cost(figures: Figures, gamma: Exact, budget: Budget) -> Iterator[Outcome]:
    levels = Levels(figures, gamma, budget)
    heap: list[Stretch] = []
    with suppress(OutOfTime):
        heap.append(levels.stretch(0, len(levels.kinks) - 1))
        while heap[0].bound * figures.unit < levels.value * figures.unit:
            bound, first, last, _ = heap[0]
            budget.report(levels.value * figures.unit, max(0, bound) * figures.unit)
            budget.reserved = 2 * len(heap) * figures.count**2 * CHECK_SECONDS_PER_PRICE
            middle = (first + last) // 2
            lower, upper = levels.stretch(first, middle), levels.stretch(middle + 1, last)
            heapreplace(heap, lower)
            heappush(heap, upper)
    steps = [stretch.step for stretch in sorted(heap, key=lambda stretch: stretch.first)]
    proof = {"kind": "levels", "criterion": "cost", "steps": steps}
    yield figures.outcome(levels.best, levels.value, heap[0].bound if heap else 0, proof)
