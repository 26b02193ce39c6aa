"""Potts' LP in Python integers: a fraction-free dual simplex tableau (Edmonds 1967) with bound flipping.

Nearly every pair sits at a bound, and only the few that do not have a row. So a pivot costs the number of
free pairs times the number of tight rows, and a node starts from its parent's solution.
"""

from collections import Counter
from copy import copy
from itertools import compress
from math import gcd
from operator import mul
from sys import getsizeof
from typing import NamedTuple

from verified.algorithms.protocol import Budget, steps_between_looks
from verified.algorithms.search.adversary import Shares, flat
from verified.algorithms.search.partial_order import PartialOrder, bits, linear_cost, require_room_for_slopes
from verified.algorithms.search.problem import Problem
from verified.model.precedence import Arc

POINTER_BYTES = 8


class TightRow(NamedTuple):
    shares: Shares


Label = int | TightRow | tuple[int, int, int]  # a free pair's number, a row, or a cycle


class PairCosts:
    """Each scenario's value on the schedules that keep to `order`: a base, and a slope for each free pair.

    The slope counts if the first job of the pair goes first. Every method raises `OutOfTime`.
    """

    def __init__(self, problem: Problem, order: PartialOrder, budget: Budget) -> None:
        self.problem, self.order, self.budget = problem, order, budget
        self.pairs = order.free_pairs()
        bytes_each = POINTER_BYTES + getsizeof(problem.largest_product)
        require_room_for_slopes(len(self.pairs) * problem.scenarios, bytes_each)
        self.number = {pair: k for k, pair in enumerate(self.pairs)}
        self.bases: list[int] = []
        self.slopes: list[list[int]] = []
        for scenario in budget.watching(range(problem.scenarios)):
            base, slopes = linear_cost(problem, scenario, order, self.pairs)
            self.bases.append(base)
            self.slopes.append(slopes)

    def at(self, x: list[int], scale: int) -> list[int]:
        """The values, and the point `x`, are `scale` times the true ones."""
        lines = self.budget.watching(zip(self.bases, self.slopes, strict=True))
        return [base * scale + sum(map(mul, slopes, x)) for base, slopes in lines]

    def line(self, row: Shares) -> tuple[list[int], int]:
        """The row's slopes and its base."""
        slopes = [0] * len(self.pairs)
        for scenario, share in self.budget.watching(row):
            slopes = [
                total + share * slope for total, slope in zip(slopes, self.slopes[scenario], strict=True)
            ]
        return slopes, sum(share * self.bases[scenario] for scenario, share in row)

    def hardest_alone(self, order: PartialOrder) -> tuple[int, Shares]:
        """A bound on a narrower order that takes one row and no cycle, and that row."""
        forward = [order.after[a] >> b & 1 for a, b in self.pairs]
        free = [not (order.after[a] | order.before[a]) >> b & 1 for a, b in self.pairs]
        bounds = [
            base + sum(compress(slopes, forward)) + sum([x for x in compress(slopes, free) if x < 0])
            for base, slopes in self.budget.watching(zip(self.bases, self.slopes, strict=True))
        ]
        return self.problem.value_of(bounds), self.problem.worst_row(bounds)


class Tableau:
    """Variable k is 1 when the first job of `costs.pairs[k]` goes first.

    Each row gives `scale` times a basic variable as coefficients of the nonbasic ones, named by `labels`,
    then a constant. A nonbasic variable is 0: a tight row's slack, or a pair's distance from `rest`.
    After `OutOfTime` the tableau is of no further use.
    """

    def __init__(self, costs: PairCosts, row: Shares) -> None:
        """Starts from that row alone, with each pair the way round that is cheaper there."""
        self.costs, self.order = costs, costs.order
        slopes, base = costs.line(row)
        self.rest = [int(slope < 0) for slope in slopes]
        self.labels: list[Label] = [*range(len(slopes)), TightRow(row)]
        self.objective = [*map(abs, slopes), 1, base + sum(compress(slopes, self.rest))]
        self.basic: dict[int, list[int]] = {}
        self.scale = 1

    def bytes(self) -> int:
        """Roughly. Every entry is a determinant, and so about as long as the objective's."""
        return (1 + len(self.basic)) * len(self.objective) * (POINTER_BYTES + getsizeof(self.objective[-1]))

    def restricted(self, order: PartialOrder) -> "Tableau":
        """A copy for a larger partial order, without the columns of the pairs that it decides."""
        child = copy(self)
        child.order, child.rest = order, self.rest[:]
        kept, turned = [], []
        for column, k in enumerate(self.labels):
            if not isinstance(k, int) or (value := child._decided(k)) is None:
                kept.append(column)
            elif value != self.rest[k]:
                child.rest[k] = value
                turned.append(column)

        def narrowed(row: list[int]) -> list[int]:
            return [*map(row.__getitem__, kept), row[-1] + sum(map(row.__getitem__, turned))]

        child.labels, child.objective = [self.labels[column] for column in kept], narrowed(self.objective)
        child.basic = {k: narrowed(row) for k, row in self.costs.budget.watching(self.basic.items())}
        return child

    def values(self) -> list[int]:
        """`scale` times each pair's variable."""
        x = [self.scale * value for value in self.rest]
        for k, row in self.basic.items():
            x[k] = row[-1]
        return x

    def multipliers(self) -> tuple[list[int], list[int]]:
        """The dual solution, as a certificate lists it."""
        tight = [
            (k, y) for k, y in zip(self.labels, self.objective, strict=False) if y and isinstance(k, tuple)
        ]
        divisor = gcd(*(y for _, y in tight))
        mix: Counter[int] = Counter()
        cycles: list[int] = []
        for label, y in tight:
            if isinstance(label, TightRow):
                mix.update({scenario: share * y // divisor for scenario, share in label.shares})
            else:
                cycles += *label, y // divisor
        return flat(mix.items()), cycles

    def improve(self, *, every_cycle: bool) -> bool:
        """Make one pivot, or return False if none is needed.

        Without `every_cycle`, a fractional solution need only obey the cycles with a decided arc.
        """
        distance, leaving, goal = 0, -1, 0
        for k, row in self.basic.items():
            nearest = self._decided(k)
            if nearest is None and not 0 <= row[-1] <= self.scale:
                nearest = int(row[-1] > 0)
            if nearest is not None and (gap := abs(row[-1] - nearest * self.scale)) > distance:
                distance, leaving, goal = gap, k, nearest
        if distance:
            row, self.rest[leaving] = self.basic.pop(leaving), goal
            row[-1] -= goal * self.scale
            column = self._pivot(row if row[-1] < 0 else [-entry for entry in row], leaving)
            if self._decided(leaving) is not None:
                self._drop(column)
            return True
        x = self.values()
        costs = self.costs.at(x, self.scale)
        if self.costs.problem.value_of(costs) > self.objective[-1]:
            worst = self.costs.problem.worst_row(costs)
            row = self._expressed(*self.costs.line(worst))
            self._pivot([t - c for t, c in zip(self.objective, row, strict=True)], TightRow(worst))
        elif cycle := self._violated_cycle(x, every_cycle or not self._fractional()):
            self._pivot(self._cycle_slack(*cycle), cycle)
        else:
            return False
        return True

    def positions(self) -> list[int]:
        """`scale` times the number of jobs that the solution puts ahead of each."""
        ahead = [self.scale * mask.bit_count() for mask in self.costs.order.before]
        for (a, b), value in zip(self.costs.pairs, self.values(), strict=True):
            ahead[a] += self.scale - value
            ahead[b] += value
        return ahead

    def forced_arcs(self, room: int) -> list[Arc]:
        """The arcs whose reversal would add more than `room` to the objective row."""
        priced = zip(self.labels, self.objective, strict=False)
        return [self._arc(k, self.rest[k]) for k, price in priced if price > room and isinstance(k, int)]

    def most_doubtful_arc(self) -> Arc | None:
        """The fractional pair whose rounding moves a cost most, the way round that it leans."""

        def doubt(k: int) -> int:
            x, steepest = self.basic[k][-1], max(abs(slopes[k]) for slopes in self.costs.slopes)
            return min(x, self.scale - x) * steepest

        k = max(self._fractional(), key=doubt, default=None)
        return None if k is None else self._arc(k, 2 * self.basic[k][-1] > self.scale)

    def _arc(self, k: int, forward: int) -> Arc:
        a, b = self.costs.pairs[k]
        return (a, b) if forward else (b, a)

    def _fractional(self) -> list[int]:
        return [k for k, row in self.basic.items() if 0 < row[-1] < self.scale and self._decided(k) is None]

    def _decided(self, k: int) -> int | None:
        a, b = self.costs.pairs[k]
        return 1 if self.order.after[a] >> b & 1 else 0 if self.order.after[b] >> a & 1 else None

    def _violated_cycle(self, x: list[int], every: bool) -> tuple[int, int, int] | None:
        """The most violated one. Each of its arcs is above 0, and a free one is at least a half."""
        scale, behind, ahead = self.scale, self.order.after[:], self.order.before[:]
        lacking, strong = {}, []
        for (a, b), value in zip(self.costs.pairs, x, strict=True):
            if 2 * value < scale:
                a, b, value = b, a, scale - value
            if not behind[a] >> b & 1:
                strong.append((a, b, value))
                behind[a] |= 1 << b
                ahead[b] |= 1 << a
            if value < scale:
                behind[b] |= 1 << a
                ahead[a] |= 1 << b
                lacking[a, b], lacking[b, a] = scale - value, value
        worst, cycle = 0, None
        for a, b, value in strong:
            closing = behind[b] & ahead[a]
            if not every:
                closing &= self.order.after[b] | self.order.before[a]
            if closing:
                self.costs.budget.require_time()
                for c in bits(closing):
                    if (excess := value - lacking.get((b, c), 0) - lacking.get((c, a), 0)) > worst:
                        worst, cycle = excess, (a, b, c)
        return cycle

    def _cycle_slack(self, a: int, b: int, c: int) -> list[int]:
        coefficients, constant = [0] * len(self.costs.pairs), 2
        for first, second in (a, b), (b, c), (c, a):
            if (first, second) in self.costs.number:
                coefficients[self.costs.number[first, second]] = -1
            elif (second, first) in self.costs.number:
                coefficients[self.costs.number[second, first]] = 1
                constant -= 1
            else:
                constant -= self.order.after[first] >> second & 1
        return self._expressed(coefficients, constant)

    def _expressed(self, coefficients: list[int], constant: int) -> list[int]:
        """The row of constant + Σ coefficient × variable."""
        scale, rest = self.scale, self.rest
        signed = (scale, -scale)
        row = [coefficients[k] * signed[rest[k]] if isinstance(k, int) else 0 for k in self.labels]
        row.append(scale * (constant + sum(map(mul, coefficients, rest))))
        for k, basic in self.costs.budget.watching(self.basic.items()):
            if factor := coefficients[k]:
                row = [entry + factor * other for entry, other in zip(row, basic, strict=True)]
        return row

    def _flip(self, column: int, k: int, *more_rows: list[int]) -> None:
        self.rest[k] ^= 1
        for row in self.objective, *self.basic.values(), *more_rows:
            row[-1] += row[column]
            row[column] = -row[column]

    def _drop(self, column: int) -> None:
        del self.labels[column]
        for row in self.objective, *self.basic.values():
            del row[column]

    def _pivot(self, row: list[int], leaving: Label) -> int:
        """Raise the negative `row` to 0 and make it nonbasic. Returns the column that it takes."""
        shift = 2 * max(row).bit_length()  # enough that different ratios get different keys
        watching, stride = (
            self.costs.budget.watching,
            steps_between_looks(shift + self.objective[-1].bit_length()),
        )
        rates = watching(enumerate(row), stride)
        ratios = [((self.objective[j] << shift) // rate, -rate, j) for j, rate in rates if rate > 0]
        for *_, column in sorted(ratios):
            entering = self.labels[column]
            if not isinstance(entering, int) or row[column] + row[-1] >= 0:
                break
            self._flip(column, entering, row)
        old, new = self.scale, row[column]
        for other in self.objective, *self.basic.values():
            factor = other[column]
            if factor or old != new:
                entries = watching(zip(other, row, strict=True), stride)
                other[:] = [(entry * new - factor * rate) // old for entry, rate in entries]
                other[column] = factor
        if isinstance(entering, int):
            if self.rest[entering]:
                row[column], row[-1] = -old, new + row[-1]
            else:
                row = [-entry for entry in row]
                row[column] = old
            self.basic[entering], self.rest[entering] = row, 0
        self.labels[column], self.scale = leaving, new
        return column
