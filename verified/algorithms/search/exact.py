"""Branch and bound in Python integers: all of a small instance, and any node too fine for floats."""

from verified.algorithms.protocol import OutOfTime
from verified.algorithms.search.partial_order import PartialOrder
from verified.algorithms.search.problem import Standing, Step
from verified.algorithms.search.tableau import Tableau
from verified.model.precedence import Arc, topological_order

# Where the LP's bound lies more than 1/50 below the target, deciding a whole place in the schedule beats
# deciding one pair, and solving the LP to the end does not pay.
WEAK_GAP = 50
PIVOTS_WHEN_WEAK = 6


class ExactSearch:
    """Proves that no schedule extending a partial order costs less than min(`target`, the best found)."""

    def __init__(self, standing: Standing, target: int) -> None:
        self.standing, self.problem, self.target = standing, standing.problem, target
        self.steps: list[Step] = []
        self.root: tuple[int, Step] | None = None  # the first LP's bound and its proof
        self._arcs = set(self.problem.arcs)

    def run(self, order: PartialOrder) -> None:
        """Fill `steps`. Raises `OutOfTime`."""
        costs = self.problem.costs(self.standing.order)
        lp = Tableau(self.problem, order, costs.index(max(costs)), self.standing.budget)
        pending: list[tuple[Tableau, list[Arc]]] = [(lp, [])]
        while pending:
            lp, arcs = pending.pop()
            if arcs:
                if (narrower := lp.order.extended(arcs)) is None:
                    self.steps.append(["empty"])
                    continue
                bound, scenario = lp.hardest_alone(narrower)
                if bound >= min(self.target, self.standing.value):
                    self.steps.append(["bound", [scenario, 1], []])
                    continue
                lp = lp.restricted(narrower)
            self._solve(lp)
            if self.root is None:
                self.root = -(-lp.objective[-1] // lp.scale), ["bound", *lp.multipliers()]
            if self.standing.budget.expired():
                raise OutOfTime
            pending += [(lp, arcs) for arcs in reversed(self._cases(lp))]

    def _room(self, lp: Tableau) -> int:
        return (min(self.target, self.standing.value) - 1) * lp.scale - lp.objective[-1]

    def _is_weak(self, lp: Tableau) -> bool:
        return self._room(lp) * WEAK_GAP >= lp.objective[-1]

    def _solve(self, lp: Tableau) -> None:
        common = self.problem.common_p or self.problem.common_w
        # Every basis gives a valid bound, so a cap on the pivots is all the guard that cycling needs.
        for count in range(50 + 20 * len(lp.labels)):
            if self._room(lp) < 0 or self.standing.budget.expired():
                return
            if count > PIVOTS_WHEN_WEAK and self.root and self._is_weak(lp):
                return
            if not lp.improve(every_triangle=not common):
                return

    def _cases(self, lp: Tableau) -> list[list[Arc]]:
        """Record the node's step, and return the arcs of each case that remains."""
        if self._room(lp) >= 0:
            place = lp.positions()
            self._descend(list(topological_order(self.problem.jobs, self.problem.arcs, place.__getitem__)))
        if (room := self._room(lp)) < 0:
            self.steps.append(["bound", *lp.multipliers()])
            return []
        if 4 * len(forced := lp.forced_arcs(room)) > len(lp.labels):
            self.steps.append(["fix", *lp.multipliers()])
            return [forced]
        if not self._is_weak(lp) and (arc := lp.most_doubtful_arc()):
            self.steps.append(["first", *arc])
            return [[arc], [(arc[1], arc[0])]]
        last = not self.problem.common_w
        jobs = sorted(lp.order.contenders(last=last), key=place.__getitem__, reverse=last)
        if not jobs:
            self._descend(lp.order.extension[:])
            self.steps.append(["bound", [lp.hardest_alone(lp.order)[1], 1], []])
            return []
        self.steps.append(["last" if last else "first", *jobs])
        return [[(other, job) if last else (job, other) for other in jobs if other != job] for job in jobs]

    def _descend(self, order: list[int]) -> None:
        """Swap neighbours while that lowers the costs, dearest first, and offer the result."""
        costs, rows = self.problem.costs(order), list(zip(self.problem.p, self.problem.w, strict=True))
        ranked, moved = sorted(costs, reverse=True), True
        while moved and not self.standing.budget.expired():
            moved = False
            for place in range(len(order) - 1):
                a, b = order[place : place + 2]
                if (a, b) not in self._arcs:
                    trial = [c + p[b] * w[a] - p[a] * w[b] for c, (p, w) in zip(costs, rows, strict=True)]
                    if (trial_ranked := sorted(trial, reverse=True)) < ranked:
                        costs, ranked, moved = trial, trial_ranked, True
                        order[place : place + 2] = b, a
        self.standing.offer(order, ranked[0])
