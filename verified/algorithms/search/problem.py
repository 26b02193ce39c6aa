"""The instance in least whole numbers, and what a search has established about it so far."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from copy import copy
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, chain, repeat, starmap
from math import gcd, lcm
from operator import add, attrgetter, mul, sub
from typing import Any, NamedTuple, TypeAlias

from verified.algorithms.protocol import Budget, Outcome
from verified.algorithms.search.adversary import Adversary, Shares
from verified.algorithms.search.packed import PackedRows
from verified.algorithms.smith import order_within, smith_order
from verified.model.instance import Instance
from verified.model.numbers import Exact, normalised, to_json

Row: TypeAlias = Sequence[int]
Step: TypeAlias = list[Any]

LEAST_PACKED_SIZE = 20_000  # numbers and precedences
# A proof that has been bettered is kept as a spare, in case the check of the best is cut off.
LONGEST_SPARE_SECONDS = 1.0
SPARE_PART = 0.15  # of the time left
MOST_MISJUDGEMENT = 20  # of a check's time. Writing out a spare is wasted if the best is sure to fit.


def _least_whole(rows: list[Any]) -> tuple[list[Row], int, int]:
    """The rows divided by their greatest common divisor, and its numerator and denominator."""
    with suppress(TypeError):  # `gcd` refuses fractions
        if gcd(*starmap(gcd, rows)) <= 1:
            return rows, 1, 1
    bottom = lcm(*set(map(attrgetter("denominator"), chain.from_iterable(rows))))
    if bottom > 1:
        rows = [[value.numerator * (bottom // value.denominator) for value in row] for row in rows]
    else:
        rows = [list(map(int, row)) for row in rows]
    top = gcd(*starmap(gcd, rows)) or 1
    return [[value // top for value in row] for row in rows] if top > 1 else rows, top, bottom


def cost(p: Row, w: Row, order: Sequence[int]) -> int:
    return sum(map(mul, map(w.__getitem__, order), accumulate(map(p.__getitem__, order))))


class Problem:
    """Every cost here is whole, and `unit` times it is the cost in the instance.

    So a node is closed by any bound above the target less 1, and the larger the unit the sooner. A
    schedule's value is the largest, over the scenarios, of its cost less the scenario's offset. With an
    `adversary` it is the worst mix of their costs instead, and `value_unit` times it is the true value.
    """

    def __init__(
        self, instance: Instance, offsets: Sequence[Exact] | None = None, adversary: Adversary | None = None
    ) -> None:
        self.p, p_top, p_bottom = _least_whole([scenario.p for scenario in instance.scenarios])
        self.w, w_top, w_bottom = _least_whole([scenario.w for scenario in instance.scenarios])
        self.time_unit, self.weight_unit = Fraction(p_top, p_bottom), Fraction(w_top, w_bottom)
        self.unit: Exact = normalised(self.time_unit * self.weight_unit)
        self.adversary = adversary
        self.value_unit = normalised(Fraction(self.unit, adversary.denominator)) if adversary else self.unit
        self.jobs, self.scenarios = instance.job_count, instance.scenario_count
        self.offsets = [int(offset // self.unit) for offset in offsets] if offsets else [0] * self.scenarios
        self.arcs = instance.precedences
        self.common_p, self.common_w = instance.has_common_p, instance.has_common_w
        self._last_costs: tuple[tuple[int, ...], list[int]] | None = None  # It may be the answer's.
        self.packed: PackedRows | None = None  # if the numbers are many and short
        if self.jobs * self.scenarios + len(self.arcs) >= LEAST_PACKED_SIZE:
            with suppress(OverflowError):
                self.packed = PackedRows(self.p, self.w)

    def multiplied(self, factors: Sequence[int], value_unit: Exact) -> "Problem":
        """With each scenario's costs and offset times its factor. Common times or weights stay common."""
        other = copy(self)
        rows = self.p if self.common_w and not self.common_p else self.w
        scaled: list[Row] = [[factor * x for x in row] for factor, row in zip(factors, rows, strict=True)]
        if self.common_w and not self.common_p:
            other.p = scaled
        else:
            other.w, other.common_w = scaled, self.common_w and len(set(factors)) == 1
        other.offsets, other.value_unit = list(map(mul, factors, self.offsets)), value_unit
        other.packed = other._last_costs = None
        other.largest_product = self.largest_product * max(factors)
        return other

    def quick_order(self) -> Sequence[int]:
        """As `smith.quick_order`."""
        if self.packed:
            return self.packed.quick_order(self.arcs)
        p, w = (list(map(sum, zip(*rows, strict=True))) for rows in (self.p, self.w))
        return order_within(smith_order(p, w), self.arcs)

    @cached_property
    def largest_product(self) -> int:
        """At least every time, every weight, and every product of the two in one scenario."""
        if self.packed:
            return max(1, self.packed.largest_time) * max(1, self.packed.largest_weight)
        return max(max(1, *p) * max(1, *w) for p, w in zip(self.p, self.w, strict=True))

    def costs(self, order: Sequence[int]) -> Sequence[int]:
        """The cost in each scenario, less its offset."""
        if self._last_costs is None or self._last_costs[0] != tuple(order):
            costs = self.packed.costs(order) if self.packed else map(cost, self.p, self.w, repeat(order))
            self._last_costs = tuple(order), list(map(sub, costs, self.offsets))
        return self._last_costs[1]

    def value(self, order: Sequence[int]) -> int:
        return self.value_of(self.costs(order))

    def value_of(self, costs: Sequence[int]) -> int:
        if self.adversary is None:
            return max(costs)
        return sum(share * costs[scenario] for scenario, share in self.adversary.worst(costs))

    def mass(self, mix: Mapping[int, int]) -> Exact:
        """How many rows were added up to give this mix."""
        if self.adversary is None:
            return sum(mix.values())
        return Fraction(mix[0] if self.adversary.fixed else sum(mix.values()), self.adversary.denominator)

    def worst_row(self, costs: Sequence[int]) -> Shares:
        return self.adversary.worst(costs) if self.adversary else ((costs.index(max(costs)), 1),)

    def optima(self, scenarios: range) -> list[int]:
        """The least cost of any order in each of these scenarios, whatever the precedences."""
        if self.packed:
            return self.packed.optima(scenarios)
        return [cost(self.p[s], self.w[s], smith_order(self.p[s], self.w[s])) for s in scenarios]

    def unscaled(self, values: Iterable[int]) -> tuple[Exact, ...]:
        """Costs in the instance's own units."""
        return tuple(values) if self.unit == 1 else tuple(normalised(value * self.unit) for value in values)


class Proof(NamedTuple):
    """A bound, how to write out its steps, and roughly how long they take to check."""

    bound: int
    steps: Callable[[], Iterable[Step]]
    check_seconds: float


class BestSoFar:
    """The best schedule found, and the best bound for which we hold the certificate's steps."""

    def __init__(self, problem: Problem, budget: Budget, order: Sequence[int], value: int) -> None:
        self.problem, self.budget = problem, budget
        self.order, self.value = tuple(order), value
        self.bound = self._shown = -1 - max(problem.offsets)  # below any value
        self.notes: tuple[str, ...] = ()
        self._proof = Proof(self.bound, list, 0.0)
        self._spares: list[Proof] = []  # weaker proofs, the weakest first

    @property
    def solved(self) -> bool:
        return self.bound >= self.value

    def offer(self, order: Sequence[int], value: int) -> None:
        if value < self.value:
            self.order, self.value = tuple(order), value
            self.report(self.bound)

    def prove(self, bound: int, steps: Callable[[], Iterable[Step]], check_seconds: float = 0.0) -> None:
        """Record a bound, and keep back the time for its check. Its steps are written out only if needed."""
        if bound <= self.bound:
            return
        if self.bound >= -max(self.problem.offsets) and self._proof.check_seconds <= LONGEST_SPARE_SECONDS:
            self._spares.append(self._proof)
        self.bound, self._proof = bound, Proof(bound, steps, check_seconds)
        self.budget.reserved = check_seconds
        self.report(bound)

    def report(self, bound: int) -> None:
        """Show progress. The bound may be one whose proof is not kept."""
        self._shown = max(self._shown, bound)
        self.budget.report(self._unscaled(self.value), self._unscaled(self._shown))

    def outcome(self) -> Outcome:
        """If its check may be cut off, it comes with the first proof, and the best that would fit then."""
        problem, proofs = self.problem, [self._proof]
        if self._spares and self.budget.may_cut_off_a_check():
            first, *later = self._spares
            left = self.budget.seconds_to_answer()
            if MOST_MISJUDGEMENT * self._proof.check_seconds > left:
                proofs += [spare for spare in later if spare.check_seconds <= SPARE_PART * left][-1:]
            proofs.append(first)
        strongest, *weaker = map(self._outcome_with, proofs)
        costs = problem.unscaled(map(add, problem.costs(self.order), problem.offsets))
        return replace(strongest, weaker=tuple(weaker), costs=costs)

    def _outcome_with(self, proof: Proof) -> Outcome:
        bound = self._unscaled(proof.bound)
        certificate = {"format": 2, "kind": "tree", "bound": to_json(bound), "steps": proof.steps()}
        return Outcome(self.order, proof.bound >= self.value, bound, certificate, self.notes)

    def _unscaled(self, value: int) -> Exact:
        return normalised(value * self.problem.value_unit)
