"""Branch and bound in Python integers: the reference for the native core, and its help where floats fail."""

from collections.abc import Sequence
from typing import NamedTuple

from verified.algorithms.search.adversary import flat
from verified.algorithms.search.partial_order import PartialOrder
from verified.algorithms.search.problem import BestSoFar, Step
from verified.algorithms.search.tableau import PairCosts, Tableau
from verified.model.precedence import Arc, topological_order

# Where the LP's bound lies more than 1/50 below the target, deciding a whole place in the schedule beats
# deciding one pair, and solving the LP to the end does not pay.
WEAK_GAP = 50
PIVOTS_WHEN_WEAK = 6
# Every basis gives a valid bound, so a cap on the pivots is all the guard that cycling needs.
SPARE_PIVOTS, PIVOTS_A_COLUMN = 50, 20
# Each tight scenario lengthens the tableau's numbers by a cost. Past this length a pivot takes as long as
# many nodes, so where few pairs are free it is quicker to branch.
LONGEST_SCALE_BITS, FEW_COLUMNS = 2000, 60
FIXED_PART = 4  # a `fix` must decide a quarter of the free pairs
TABLEAU_PART = 4  # of the memory: for the costs, for the tableau at work, and for those of the open nodes


class Case(NamedTuple):
    """The schedules that keep to `order` and have the `arcs`. The LP of `order` is kept if there is room."""

    order: PartialOrder
    arcs: list[Arc]
    lp: Tableau | None = None
    bytes_kept: int = 0  # by this LP and those above it


class ExactSearch:
    """Proves that no schedule extending a partial order has a value below min(`target`, the best found)."""

    def __init__(self, best: BestSoFar, target: int, memory: int) -> None:
        self.best, self.problem, self.target = best, best.problem, target
        self.steps: list[Step] = []
        self._most_bytes = memory // TABLEAU_PART
        self._required = set(self.problem.arcs)

    def run(self, order: PartialOrder) -> None:
        """Fill `steps`. Raises `OutOfTime`."""
        costs = PairCosts(self.problem, order, self.best.budget)
        pending = [Case(order, [])]
        while pending:
            self.best.budget.require_time()
            case = pending.pop()
            narrower = case.order.extended(case.arcs)
            if narrower is None:
                self.steps.append(["empty"])
                continue
            # One scenario alone is far cheaper than the LP, and often enough.
            bound, hardest = costs.hardest_alone(narrower)
            if bound > self._cutoff:
                self.steps.append(["bound", flat(hardest), []])
                continue
            lp = (case.lp or Tableau(costs, hardest)).restricted(narrower)
            self._solve(lp)
            held = case.bytes_kept + lp.bytes()
            is_of_use = held <= self._most_bytes and not _has_grown_too_long(lp)
            kept = (lp, held) if is_of_use else (None, case.bytes_kept)
            pending += [Case(narrower, arcs, *kept) for arcs in reversed(self._cases(lp))]

    @property
    def _cutoff(self) -> int:
        return min(self.target, self.best.value) - 1

    def _room(self, lp: Tableau) -> int:
        return self._cutoff * lp.scale - lp.objective[-1]

    def _is_weak(self, lp: Tableau) -> bool:
        return self._room(lp) * WEAK_GAP >= (self._cutoff + max(self.problem.offsets)) * lp.scale

    def _solve(self, lp: Tableau) -> None:
        common = self.problem.common_p or self.problem.common_w
        for pivots in range(SPARE_PIVOTS + PIVOTS_A_COLUMN * len(lp.labels)):
            if self._room(lp) < 0 or lp.bytes() > self._most_bytes or _has_grown_too_long(lp):
                return
            if pivots > PIVOTS_WHEN_WEAK and self.steps and self._is_weak(lp):
                return
            if not lp.improve(every_cycle=not common):
                return

    def _cases(self, lp: Tableau) -> list[list[Arc]]:
        """Record the node's step, and return the arcs of each case that remains."""
        if self._room(lp) >= 0:
            place = lp.positions()
            self._descend(list(topological_order(self.problem.jobs, self.problem.arcs, place.__getitem__)))
        if (room := self._room(lp)) < 0:
            self.steps.append(["bound", *lp.multipliers()])
            return []
        if FIXED_PART * len(forced := lp.forced_arcs(room)) > len(lp.labels):
            self.steps.append(["fix", *lp.multipliers()])
            return [forced]
        if not self._is_weak(lp) and (arc := lp.most_doubtful_arc()):
            self.steps.append(["first", *arc])
            return [[arc], [(arc[1], arc[0])]]
        last = not self.problem.common_w
        jobs = sorted(lp.order.contenders(last=last), key=place.__getitem__, reverse=last)
        if not jobs:  # One schedule is left, and once it is offered its worst scenario closes the case.
            self._descend(lp.order.extension[:])
            self.steps.append(["bound", flat(lp.costs.hardest_alone(lp.order)[1]), []])
            return []
        self.steps.append(["last" if last else "first", *jobs])
        return [[(other, job) if last else (job, other) for other in jobs if other != job] for job in jobs]

    def _descend(self, order: list[int]) -> None:
        """Swap neighbours while that lowers the costs, dearest first, and offer the result."""
        costs, rows = self.problem.costs(order), list(zip(self.problem.p, self.problem.w, strict=True))
        ranked, moved = self._ranked(costs), True
        while moved and not self.best.budget.expired():
            moved = False
            for place in range(len(order) - 1):
                a, b = order[place : place + 2]
                trial = [c + p[b] * w[a] - p[a] * w[b] for c, (p, w) in zip(costs, rows, strict=True)]
                if (a, b) not in self._required and self._ranked(trial) < ranked:
                    costs, ranked, moved = trial, self._ranked(trial), True
                    order[place : place + 2] = b, a
        self.best.offer(order, ranked[0])

    def _ranked(self, costs: Sequence[int]) -> list[int]:
        return [self.problem.value_of(costs)] if self.problem.adversary else sorted(costs, reverse=True)


def _has_grown_too_long(lp: Tableau) -> bool:
    return lp.scale.bit_length() > LONGEST_SCALE_BITS and len(lp.labels) <= FEW_COLUMNS
