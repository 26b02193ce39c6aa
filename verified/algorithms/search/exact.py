"""Branch and bound in Python integers: all of a small instance, and any node too fine for floats."""

from verified.algorithms.protocol import OutOfTime
from verified.algorithms.search.partial_order import PartialOrder
from verified.algorithms.search.problem import Standing, Step
from verified.algorithms.search.tableau import Tableau
from verified.model.precedence import Arc, topological_order

# Where the LP is this weak, deciding a whole place in the schedule beats deciding one pair.
WEAK_GAP = 0.05


class ExactSearch:
    """Proves that no schedule extending a partial order costs less than min(`target`, the best found)."""

    def __init__(self, standing: Standing, target: int) -> None:
        self.standing, self.problem, self.target = standing, standing.problem, target
        self.steps: list[Step] = []
        self.root: tuple[int, Step] | None = None  # the first LP's bound and its proof

    def run(self, order: PartialOrder) -> None:
        """Fill `steps`. Raises `OutOfTime`."""
        costs = self.problem.costs(self.standing.order)
        lp = Tableau(self.problem, order, costs.index(max(costs)), self.standing.budget)
        pending: list[tuple[Tableau, list[Arc]]] = [(lp, [])]
        while pending:
            lp, arcs = pending.pop()
            narrower = lp.order.extended(arcs)
            if narrower is None:
                self.steps.append(["empty"])
                continue
            lp = lp.restricted(narrower) if arcs else lp
            self._solve(lp)
            if not self.steps:
                self.root = -(-lp.objective[-1] // lp.scale), ["bound", *lp.multipliers()]
            if self.standing.budget.expired():
                raise OutOfTime
            pending += [(lp, arcs) for arcs in reversed(self._cases(lp))]

    def _room(self, lp: Tableau) -> int:
        return (min(self.target, self.standing.value) - 1) * lp.scale - lp.objective[-1]

    def _solve(self, lp: Tableau) -> None:
        # Every basis gives a valid bound, so a cap on the pivots is all the guard that cycling needs.
        for _ in range(50 + 20 * len(lp.labels)):
            if self._room(lp) < 0 or self.standing.budget.expired() or not lp.improve():
                return

    def _cases(self, lp: Tableau) -> list[list[Arc]]:
        """Record the node's step, and return the arcs of each case that remains."""
        x = lp.values()
        if self._room(lp) >= 0:
            self._round(lp, x)
        if (room := self._room(lp)) < 0:
            self.steps.append(["bound", *lp.multipliers()])
            return []
        dear = [
            k
            for k, price in zip(lp.labels, lp.objective, strict=False)
            if price > room and isinstance(k, int)
        ]
        if 4 * len(dear) > len(lp.labels):
            self.steps.append(["fix", *lp.multipliers()])
            return [[lp.pairs[k] if lp.rest[k] else (lp.pairs[k][1], lp.pairs[k][0]) for k in dear]]
        fractional = [k for k in lp.basic if 0 < x[k] < lp.scale and lp.is_free(k)]
        if fractional and room * round(1 / WEAK_GAP) < lp.objective[-1]:
            k = max(fractional, key=lambda k: min(x[k], lp.scale - x[k]) * max(abs(s[k]) for s in lp.slopes))
            a, b = lp.pairs[k] if 2 * x[k] > lp.scale else lp.pairs[k][::-1]
            self.steps.append(["first", a, b])
            return [[(a, b)], [(b, a)]]
        last = not self.problem.common_w
        jobs = lp.order.contenders(last=last)
        self.steps.append(["last" if last else "first", *jobs])
        return [[(other, job) if last else (job, other) for other in jobs if other != job] for job in jobs]

    def _round(self, lp: Tableau, x: list[int]) -> None:
        """Offer the order by how many jobs the LP puts ahead of each."""
        ahead = [lp.scale * mask.bit_count() for mask in lp.first_order.before]
        for (a, b), value in zip(lp.pairs, x, strict=True):
            ahead[a] += lp.scale - value
            ahead[b] += value
        order = topological_order(self.problem.jobs, self.problem.arcs, ahead.__getitem__)
        self.standing.offer(order, max(self.problem.costs(order)))
