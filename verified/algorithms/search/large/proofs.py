"""What whole multipliers prove, by the rules for large instances in docs/certificate.md.

Sums over all pairs are taken in floats, less the most that rounding can have added. All else is exact.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain
from math import ceil, comb, isqrt
from operator import add, mul
from typing import TypeAlias

from verified.algorithms.protocol import Budget, OutOfTime
from verified.algorithms.search import native
from verified.algorithms.search.large.table import Table, whole, zeros
from verified.algorithms.search.problem import Problem, Row, Step, cost

Mix: TypeAlias = dict[int, int]  # the multiplier of each scenario that has one
Shift: TypeAlias = tuple[int, int, int]  # a precedence, and the multiplier on it

ROUNDING = Fraction(1, 2**52)  # twice the relative error of one operation on floats
FURTHER_OPERATIONS = 16  # on any one term, beyond the additions that are counted


@dataclass(frozen=True)
class ProvedBound:
    bound: int
    step: Step
    cycles: int = 0


def relax_proof(problem: Problem, mix: Mix, shifts: Sequence[Shift], budget: Budget) -> ProvedBound:
    """Smith's rule on a mix of scenarios with common p or w. O(n log n + mn). Raises `OutOfTime`."""
    turned = shifts if problem.common_p else [(b, a, flow) for a, b, flow in shifts]
    bound = _bound(problem, mix, _relaxed_cost(problem, mix, turned, budget))
    side = "p" if problem.common_p else "w"
    return ProvedBound(bound, ["relax", side, _flat(mix), [*chain.from_iterable(shifts)]])


def _relaxed_cost(problem: Problem, mix: Mix, shifts: Sequence[Shift], budget: Budget) -> int:
    if problem.packed:
        multipliers = [mix.get(scenario, 0) for scenario in range(problem.scenarios)]
        with suppress(OverflowError):
            flat = [*chain.from_iterable(shifts)]
            return problem.packed.relaxed_cost(multipliers, flat, mirrored=not problem.common_p)
    common, varying = (problem.p[0], problem.w) if problem.common_p else (problem.w[0], problem.p)
    mixed = [0] * problem.jobs
    for scenario, multiplier in budget.watching(mix.items()):
        mixed = list(map(add, mixed, map(multiplier.__mul__, varying[scenario])))
    earned = _shift(common, mixed, shifts)
    return earned + cost(common, mixed, _best_order(common, mixed))


class PairPrices:
    """The price of each order of each pair, under multipliers on scenarios and on their precedences.

    The cheaper of two prices is half their sum less half their difference, the pair's slope. The sums add up
    in linear time, so only the slopes are left to the native core. Jobs are numbered by their places in
    `order`. The methods raise `OutOfTime`.
    """

    def __init__(
        self, problem: Problem, mix: Mix, shifts: dict[int, list[Shift]], order: Sequence[int], budget: Budget
    ) -> None:
        self._problem, self._mix, self._order, self._budget = problem, mix, order, budget
        self._shifts = [number for s in shifts for shift in shifts[s] for number in (s, *shift)]
        self._times: list[Row] = []
        self._weights: list[Row] = []
        self._twice_mean = 0  # of the relaxed cost, over all orders
        for scenario, multiplier in budget.watching(mix.items()):
            p, w = problem.p[scenario], list(map(multiplier.__mul__, problem.w[scenario]))
            self._twice_mean += 2 * _shift(p, w, shifts.get(scenario, ()))
            self._twice_mean += _dot(p, w) + sum(p) * sum(w)
            self._times.append(list(map(p.__getitem__, order)))
            self._weights.append(list(map(w.__getitem__, order)))
        self._table = Table(self._times, self._weights, budget)

    def by_pairs(self, most_cycles: int) -> ProvedBound:
        """Every pair at its cheaper price, raised by cycles if there are no precedences. O(mn²)."""
        rows = self._budget.watching(zip(self._times, self._weights, strict=True))
        magnitude = sum(sum(p) * sum(map(abs, w)) for p, w in rows)
        slopes = self._sum("large_sum_slopes", self._table.exponent, magnitude)
        least = (self._twice_mean - slopes) / 2
        cycles = self._cycles(most_cycles) if most_cycles and not self._problem.arcs else []
        rule, rest = ("bound", cycles) if cycles else ("pairs", self._shifts)
        bound = _bound(self._problem, self._mix, least + sum(cycles[3::4]))
        return ProvedBound(bound, [rule, _flat(self._mix), rest], len(cycles) // 4)

    def by_squares(self) -> ProvedBound:
        """Each |slope| bounded by (slope² + t²) / 2t, where the best t is their root mean square. O(m²n)."""
        rows = self._budget.watching(zip(self._times, self._weights, strict=True))
        magnitude = 2 * sum(isqrt(_dot(p, p) * _dot(w, w)) + 1 for p, w in rows) ** 2
        squares = self._sum("large_sum_squares", 2 * self._table.exponent, magnitude)
        pairs = comb(self._problem.jobs, 2)
        typical = max(1, isqrt(squares // max(pairs, 1)))
        least = (self._twice_mean - (squares + typical**2 * pairs) / (2 * typical)) / 2
        step = ["squares", _flat(self._mix), self._shifts, typical]
        return ProvedBound(_bound(self._problem, self._mix, least), step)

    def _sum(self, function: str, exponent: int, magnitude: int) -> Fraction:
        """An upper bound on a sum of products whose absolute values add up to at most `magnitude`.

        A term that passes through k operations is off by at most k roundings (Higham 2002, chapter 3).
        """
        total, table = zeros(1), self._table
        if not native.call(function, table.layout, total, budget=self._budget)[0]:
            raise OutOfTime
        operations = 2 * table.jobs + table.scenarios**2 + FURTHER_OPERATIONS
        return Fraction(total[0]) * (1 << exponent) + operations * ROUNDING * magnitude

    def _cycles(self, most: int) -> list[int]:
        multipliers, table = zeros(most), self._table
        places = native.call("large_pack_cycles", table.layout, most, multipliers, budget=self._budget)
        jobs = map(self._order.__getitem__, places)
        amounts = (whole(multiplier, table.exponent) for multiplier in multipliers)
        return [*chain.from_iterable(zip(jobs, jobs, jobs, amounts, strict=False))]


def _shift(p: Row, w: list[int], shifts: Sequence[Shift]) -> int:
    """Move weight along the precedences, in place, and return the constant that this earns."""
    constant = 0
    for before, after, flow in shifts:
        w[before] += flow
        w[after] -= flow
        constant += flow * p[after]
    return constant


def _best_order(p: Row, w: Row) -> list[int]:
    """Smith's order, for weights of either sign."""
    precision = 2 * max(p).bit_length()  # enough that different ratios get different keys
    endless = max(max(w), -min(w)) + 1 << precision
    keys = [
        (weight << precision) // time if time else endless if weight > 0 else -endless
        for time, weight in zip(p, w, strict=True)
    ]
    return sorted(range(len(p)), key=keys.__getitem__, reverse=True)


def _bound(problem: Problem, mix: Mix, least: int | Fraction) -> int:
    """No schedule has a smaller value, given that none costs less than `least` in the mix."""
    offset = sum(multiplier * problem.offsets[scenario] for scenario, multiplier in mix.items())
    return ceil(Fraction(least - offset) / problem.mass(mix))


def _dot(left: Row, right: Row) -> int:
    return sum(map(mul, left, right))


def _flat(mix: Mix) -> list[int]:
    return [*chain.from_iterable(mix.items())]
