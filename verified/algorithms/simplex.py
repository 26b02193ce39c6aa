"""A linear program solved in integers: the lexicographic dual simplex method.

HiGHS is faster but works in floats. This one is the reference, and takes over where floats fail.
"""

from collections.abc import Hashable, Iterable
from fractions import Fraction
from math import gcd, lcm

from verified.algorithms.pairs import Row
from verified.algorithms.protocol import Budget
from verified.errors import Refusal

# The rays are a dense square, and this many fill a few hundred megabytes.
MOST_VARIABLES = 4000
_ROWS_BETWEEN_LOOKS = 64


class ExactProgram:
    """min x_0 over x ≥ 0 and the rows enforced so far.

    The state is a cone: as many tight rows as variables, their apex `numerators / denominator`, and for
    each row the ray along which only that row goes slack. Every ray is lexicographically positive, so the
    apex is the least point of the cone, and rises with each pivot, so that pivots cannot cycle.

    Every method raises `OutOfTime` soon after the budget expires, and the state is then of no further use.
    """

    def __init__(self, variable_count: int, budget: Budget | None = None) -> None:
        if variable_count > MOST_VARIABLES:
            raise Refusal(
                f"floats cannot solve this LP, and in integers it may have {MOST_VARIABLES:,} variables, "
                f"not {variable_count:,}; use method search"
            )
        self._watching = (budget or Budget()).watching
        variables = range(variable_count)
        self.numerators = [0] * variable_count
        self.denominator = 1
        self._signs = [(None, Row({v: 1}, 0)) for v in variables]
        self._tight: list[tuple[Hashable, Row]] = list(self._signs)
        self._rays = [[0] * v + [1] + [0] * (variable_count - 1 - v) for v in self._watching(variables)]

    def point(self) -> list[Fraction]:
        return [Fraction(numerator, self.denominator) for numerator in self.numerators]

    def multipliers(self) -> dict[Hashable, Fraction]:
        """The dual solution, by the labels of the rows. Rows labelled None are left out."""
        return {
            label: Fraction(ray[0], _dot(row, ray))
            for (label, row), ray in zip(self._tight, self._rays, strict=True)
            if label is not None and ray[0]
        }

    def enforce_worst(self, *groups: Iterable[tuple[Hashable, Row]]) -> bool:
        """Pivot on the most violated row of the first group that has one, x ≥ 0 first. False if all hold."""
        for group in self._signs, *groups:
            worst = max(
                self._watching(group, _ROWS_BETWEEN_LOOKS),
                key=lambda entry: self._shortfall(entry[1]),
                default=None,
            )
            if worst is not None and self._shortfall(worst[1]) > 0:
                self._pivot(*worst)
                return True
        return False

    def _shortfall(self, row: Row) -> int:
        return row.floor * self.denominator - _dot(row, self.numerators)

    def _pivot(self, label: Hashable, row: Row) -> None:
        slopes = [_dot(row, ray) for ray in self._watching(self._rays, _ROWS_BETWEEN_LOOKS)]
        leaving = self._least_ray(slopes)
        step, slope, shortfall = self._rays[leaving], slopes[leaving], self._shortfall(row)
        moved = [slope * x + shortfall * dx for x, dx in zip(self.numerators, step, strict=True)]
        *self.numerators, self.denominator = _reduced([*moved, slope * self.denominator])
        for index in self._watching(i for i, other in enumerate(slopes) if other and i != leaving):
            entries = zip(self._rays[index], step, strict=True)
            self._rays[index] = _reduced([slope * r - slopes[index] * dx for r, dx in entries])
        self._tight[leaving] = label, row

    def _least_ray(self, slopes: list[int]) -> int:
        """Of the rays that lead towards the violated row, the one that gets there at the least point."""
        candidates = [index for index, slope in enumerate(slopes) if slope > 0]
        if not candidates:
            raise ArithmeticError("the linear program is infeasible")
        for variable in self._watching(range(len(slopes))):
            if len(candidates) == 1:
                break
            rise = {i: Fraction(r, slopes[i]) if (r := self._rays[i][variable]) else 0 for i in candidates}
            least = min(rise.values())
            candidates = [index for index in candidates if rise[index] == least]
        return candidates[0]


def whole_multiples(numbers: list[Fraction]) -> list[int]:
    """The least non-negative integers in the same proportions."""
    common = lcm(*(number.denominator for number in numbers))
    return _reduced([int(number * common) for number in numbers])


def _dot(row: Row, vector: list[int]) -> int:
    return sum([entry * vector[variable] for variable, entry in row.coefficients.items()])


def _reduced(vector: list[int]) -> list[int]:
    divisor = gcd(*vector)
    return vector if divisor <= 1 else [entry // divisor for entry in vector]
