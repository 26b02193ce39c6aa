"""The instance in least whole numbers, and what a search has established about it so far."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, chain, starmap
from math import gcd, lcm
from operator import mul
from typing import Any, TypeAlias

from verified.algorithms.protocol import Budget, Outcome
from verified.model.instance import Instance
from verified.model.numbers import Exact, normalised, to_json

Row: TypeAlias = Sequence[int]
Step: TypeAlias = list[Any]


def _least_whole(rows: list[Any]) -> tuple[list[Row], int, int]:
    """The rows divided by their greatest common divisor, and its numerator and denominator."""
    with suppress(TypeError):  # `gcd` refuses fractions
        if gcd(*starmap(gcd, rows)) <= 1:
            return rows, 1, 1
    values = set(chain.from_iterable(rows))
    top = gcd(*(value.numerator for value in values)) or 1
    bottom = lcm(*{value.denominator for value in values})
    whole = {value: value.numerator * (bottom // value.denominator) // top for value in values}
    return [tuple(map(whole.__getitem__, row)) for row in rows], top, bottom


def cost(p: Row, w: Row, order: Sequence[int]) -> int:
    return sum(map(mul, map(w.__getitem__, order), accumulate(map(p.__getitem__, order))))


class Problem:
    """Every cost here is whole, and `unit` times it is the cost in the instance.

    So a node is closed by any bound above the target less 1, and the larger the unit the sooner. A
    schedule's value is the largest, over the scenarios, of its cost less the scenario's offset.
    """

    def __init__(self, instance: Instance, offsets: Sequence[Exact] | None = None) -> None:
        self.p, p_top, p_bottom = _least_whole([scenario.p for scenario in instance.scenarios])
        self.w, w_top, w_bottom = _least_whole([scenario.w for scenario in instance.scenarios])
        self.unit: Exact = normalised(Fraction(p_top * w_top, p_bottom * w_bottom))
        self.jobs, self.scenarios = instance.job_count, instance.scenario_count
        self.offsets = [int(offset // self.unit) for offset in offsets or [0] * self.scenarios]
        self.arcs = instance.precedences
        self.common_p, self.common_w = instance.has_common_p, instance.has_common_w

    @cached_property
    def largest_product(self) -> int:
        """At least every time, every weight, and every product of the two in one scenario."""
        return max(max(1, *p) * max(1, *w) for p, w in zip(self.p, self.w, strict=True))

    def costs(self, order: Sequence[int]) -> list[int]:
        """The cost in each scenario, less its offset."""
        rows = zip(self.p, self.w, self.offsets, strict=True)
        return [cost(p, w, order) - offset for p, w, offset in rows]


class BestSoFar:
    """The best schedule found, and the best bound for which we hold the certificate's steps."""

    def __init__(self, problem: Problem, budget: Budget, order: Sequence[int], value: int) -> None:
        self.problem, self.budget = problem, budget
        self.order, self.value = tuple(order), value
        self.bound = self._shown = -1 - max(problem.offsets)  # below any value
        self.notes: tuple[str, ...] = ()
        self.steps: Callable[[], Iterable[Step]] = list

    @property
    def solved(self) -> bool:
        return self.bound >= self.value

    def offer(self, order: Sequence[int], value: int) -> None:
        if value < self.value:
            self.order, self.value = tuple(order), value
            self.report(self.bound)

    def prove(self, bound: int, steps: Callable[[], Iterable[Step]]) -> None:
        """Record a bound. Its steps are written out only if no better one follows."""
        if bound > self.bound:
            self.bound, self.steps = bound, steps
            self.report(bound)

    def report(self, bound: int) -> None:
        """Show progress. The bound may be one whose proof is not kept."""
        self._shown = max(self._shown, bound)
        self.budget.report(self._unscaled(self.value), self._unscaled(self._shown))

    def outcome(self) -> Outcome:
        bound = self._unscaled(self.bound)
        certificate = {"format": 2, "kind": "tree", "bound": to_json(bound), "steps": self.steps()}
        return Outcome(self.order, self.solved, bound, certificate, self.notes)

    def _unscaled(self, value: int) -> Exact:
        return normalised(value * self.problem.unit)
