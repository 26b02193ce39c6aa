"""A bound on a heuristic's ratio over all data of one size.

On one path of the heuristic its order is fixed. Renumber the jobs so that this order is 0, 1, 2, ...: the
path becomes a *region* of data on which that one order is judged. Its ratio exceeds R only if one of its
rows exceeds R times every row of some rival order. So R is a bound once Z3 refutes this *contest* for each
region, row and rival.

If all is linear, the greatest ratio in a contest is a linear program, and R rises from one such to the next
until it is the exact supremum. Otherwise simple fractions are tried in turn. Either way the bound rests on
the refutations alone.
"""

import math
import sys
import traceback
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from itertools import accumulate, combinations, permutations
from typing import Any, NamedTuple

import z3

from proofs_checks.oracle.failure import Order
from proofs_checks.oracle.solvers import request_line
from proofs_checks.worst_case.asking import HeuristicFailed
from proofs_checks.worst_case.sealing import is_sealed, place, sealed
from proofs_checks.worst_case.shape import Shape
from proofs_checks.worst_case.symbolic import (
    OUT_OF_TIME,
    Condition,
    NoProof,
    Polynomial,
    Space,
    is_linear,
    polynomial_of,
)
from verified.model.instance import Instance, Scenario
from verified.model.numbers import Exact, normalised
from verified.model.objective import Row, ScenarioOptima
from verified.objectives import objective_type
from verified.solving import value

# Each region has jobs! rivals, and a sort has as many paths.
MOST_JOBS = 7
_DENOMINATORS = (12, 100)
_LARGEST_GUESS = 1024
_NUDGES = (0, 1, 2, 4, 8)


@dataclass
class Proof:
    """A bound, or the `reason` for none. `hints` are data on which the heuristic may do badly."""

    bound: Exact | None = None
    tight: bool = False
    unbounded: bool = False
    reason: str | None = None
    hints: list[Sequence[Exact]] = field(default_factory=list)


class _Region(NamedTuple):
    """Part of a path, after renumbering by its `order`, on which each row's offset is one polynomial."""

    conditions: list[Condition]
    order: Order
    rows: list[Row]


class _Contest(NamedTuple):
    region: _Region
    own: Polynomial
    rival: list[Polynomial]

    def above(self, ratio: Exact) -> list[Condition]:
        beaten = (self.own * ratio.denominator - row * ratio.numerator for row in self.rival)
        return [*self.region.conditions, *(Condition(margin, True) for margin in beaten)]


class Prover:
    """`ask` runs the real heuristic, against which each path is checked at one point."""

    def __init__(
        self, shape: Shape, criterion: str, ask: Callable[[Instance], Order], deadline: float
    ) -> None:
        self._shape, self._criterion, self._ask = shape, criterion, ask
        self._space = Space(shape.size, shape.least, deadline)
        self._costs: dict[tuple[int, Order], Any] = {}
        self._proof = Proof()

    def prove(self, heuristic: object, found: Exact) -> Proof:
        """`found` is a ratio that some instance has."""
        try:
            regions = list(self._regions(sealed(heuristic, {value: _value})))
            if len(self._shape.sides) == 1 and all(is_linear(region.conditions) for region in regions):
                self._climb(regions)
            else:
                self._guess(regions, found)
        except NoProof as refusal:
            if self._proof.bound is None:
                self._proof.reason = f"{refusal}{'' if str(refusal) == OUT_OF_TIME else _where(refusal)}"
        return self._proof

    def _regions(self, heuristic: Any) -> Iterator[_Region]:
        space, shape = self._space, self._shape
        paths = []
        for path, order in space.paths(lambda: self._traced(heuristic), space.limits):
            self._compare_with_real_run(path, order)
            paths.append((path, order))
        find_rows = partial(_rows, shape.instance(space.numbers), self._criterion)
        elsewhere: list[Any] = []
        for path, order in paths:
            conditions = [Condition(self._renumbered(each.polynomial, order), each.strict) for each in path]
            if space.model(conditions, *elsewhere) is None:
                continue
            # Values are continuous, so a bound on a polyhedron holds on its boundary too. A later path that
            # lies in these closed regions adds nothing. For a sort, that is every path but the first.
            if is_linear(conditions):
                outside = [space.formula(Condition(-each.polynomial, True)) for each in conditions]
                elsewhere.append(z3.Or(outside))
            else:
                conditions += self._consequences(conditions)
            for part, rows in space.paths(find_rows, conditions):
                yield _Region(part, order, rows)

    def _consequences(self, conditions: list[Condition]) -> list[Condition]:
        """Those of its comparisons, made between other jobs, that follow from a region's own.

        A sort compares a with b and b with c. Z3 soon shows what follows for a and c when asked, but among
        products it seldom thinks of asking.
        """
        products = [each.polynomial for each in conditions if not is_linear([each])]
        orders = permutations(range(self._shape.jobs))
        similar = {
            Condition(self._renumbered(each, order), False): None for order in orders for each in products
        }
        return [each for each in similar if self._space.model([*conditions, each.negated()]) is None]

    def _traced(self, heuristic: Any) -> Order:
        """One run on symbols. Each line of the heuristic looks at the clock, in case it never ends."""

        def watch(frame: Any, *_: object) -> Any:
            return watch if is_sealed(frame) and self._space.seconds_left() else None

        instance, earlier = self._shape.instance(self._space.numbers), sys.gettrace()
        sys.settrace(watch)
        try:
            answer = heuristic(instance)
            return _checked(answer["order"] if type(answer) is dict else answer, instance)
        except Exception as error:
            failure = f"{type(error).__name__}{_where(error)}"
        finally:
            sys.settrace(earlier)
        self._compare_with_real_run(self._space.path, None)
        raise NoProof(f"on symbolic numbers the heuristic fails with {failure}")

    def _compare_with_real_run(self, path: list[Condition], order: Order | None) -> None:
        point = self._space.point(self._space.model(path))
        if not is_linear(path) and not all(condition.holds_at(point) for condition in path):
            return  # It was irrational, and rounding took it off the path.
        instance = self._shape.instance(point)
        try:
            real = self._ask(instance)
        except HeuristicFailed as failure:
            raise NoProof(failure.summary) from None
        if order not in (None, real):
            raise NoProof(f"the heuristic answers otherwise than on symbols, on {request_line(instance)}")

    def _renumbered(self, polynomial: Polynomial, order: Order) -> Polynomial:
        self._space.seconds_left()
        terms = {tuple(self._shape.renumbered(powers, order)): each for powers, each in polynomial.items()}
        return self._space.ring(terms)

    def _contests(self, regions: list[_Region]) -> Iterator[_Contest]:
        own, *rivals = permutations(range(self._shape.jobs))
        for region in regions:
            own_rows = self._polynomials(region.rows, own)
            for rival in rivals:
                rival_rows = self._polynomials(region.rows, rival)
                yield from (_Contest(region, row, rival_rows) for row in own_rows)

    def _polynomials(self, rows: list[Row], order: Order) -> list[Polynomial]:
        for index, row in enumerate(rows):
            if (index, order) not in self._costs:
                self._costs[index, order] = _cost(row.scenario, order)
        return [polynomial_of(self._costs[index, order] - row.offset) for index, row in enumerate(rows)]

    def _climb(self, regions: list[_Region]) -> None:
        bound: Exact = 1
        worst = None
        for contest in self._contests(regions):
            while self._space.model(contest.above(bound)) is not None:
                higher, corner = self._supremum(contest)
                if higher <= bound:
                    raise NoProof("Z3's answers contradict each other")
                bound, worst = higher, (contest.region, corner)
        self._proof.bound, self._proof.tight = bound, True
        if worst:
            self._hint_near(*worst)

    def _supremum(self, contest: _Contest) -> tuple[Exact, list[Exact]]:
        """The greatest ratio, and data that have it, with strict conditions relaxed.

        The data are scaled by `unit` until the rival is worth at most 1 (Charnes and Cooper, 1962).
        """
        space = self._space
        unit, program = z3.Real("unit", space.context), z3.Optimize(ctx=space.context)
        program.add(
            unit >= 0, *(space.term(each.polynomial, unit) >= 0 for each in contest.region.conditions)
        )
        program.add(*(space.term(row, unit) <= 1 for row in contest.rival))
        goal = program.maximize(space.term(contest.own, unit))
        space.satisfies(program)
        infinite, greatest, _ = (Fraction(str(part)) for part in goal.upper_values())
        if infinite:
            self._proof.unbounded = True
            self._hint(contest.region, space.model(contest.above(_LARGEST_GUESS)))
            raise NoProof("Z3 shows that the ratio has no bound")
        return normalised(greatest), space.point(program.model())

    def _hint_near(self, region: _Region, corner: list[Exact]) -> None:
        """A corner has ties, which the heuristic may break in its favour. Find whole data just inside."""
        whole = [int(figure * math.lcm(*(each.denominator for each in corner))) for figure in corner]
        self._proof.hints.append(whole)
        scale = Fraction(self._shape.most - _NUDGES[-1], max(whole))
        for nudge in _NUDGES:
            centres = (figure * (math.floor(scale) or scale) // 1 for figure in whole)
            near = [
                z3.Or([variable == centre + step for step in range(-nudge, nudge + 1)])
                for variable, centre in zip(self._space.variables, centres, strict=True)
            ]
            self._hint(region, self._space.model(region.conditions, *near))

    def _hint(self, region: _Region, model: Any) -> None:
        if model is not None:
            places = sorted(range(self._shape.jobs), key=region.order.__getitem__)
            self._proof.hints.append(self._shape.renumbered(self._space.point(model), places))

    def _guess(self, regions: list[_Region], found: Exact) -> None:
        """Large bounds are the quickest to prove, so find one, and then bisect for as long as time allows."""

        def holds(bound: Exact) -> bool:
            for contest in self._contests(regions):
                if (model := self._space.model(contest.above(bound))) is not None:
                    self._hint(contest.region, model)
                    return False
            self._proof.bound, self._proof.tight = normalised(bound), bound == found
            return True

        whole = min(math.ceil(found), _LARGEST_GUESS)
        while not holds(whole):
            if whole == _LARGEST_GUESS:
                raise NoProof(f"Z3 shows that the ratio exceeds {whole}")
            whole = min(2 * whole, _LARGEST_GUESS)
        grid = {
            Fraction(top, each) for each in _DENOMINATORS for top in range(int(found * each), whole * each)
        }
        bisect_left(
            sorted(guess for guess in grid | {Fraction(found)} if found <= guess < whole), True, key=holds
        )


def _where(error: BaseException) -> str:
    """The heuristic's own line, if the error came through one."""
    own = [(frame, line) for frame, line in traceback.walk_tb(error.__traceback__) if is_sealed(frame)]
    return f" ({place(own[-1][0].f_code, own[-1][1])})" if own else ""


def _checked(jobs: Any, instance: Instance) -> Order:
    order = tuple(jobs)
    if any(type(job) is not int for job in order) or sorted(order) != list(range(instance.job_count)):
        raise ValueError("not an order of the jobs")
    return order


def _cost(scenario: Scenario, order: Order) -> Any:
    ends = accumulate(scenario.p[job] for job in order)
    return sum(scenario.w[job] * end for job, end in zip(order, ends, strict=True))


def _rows(instance: Instance, criterion: str) -> list[Row]:
    def least_cost(s: Scenario) -> Any:
        """By Smith's rule, each pair of jobs can stand the cheaper way round."""
        pairs = combinations(range(instance.job_count), 2)
        own = sum(p * w for p, w in zip(s.p, s.w, strict=True))
        return own + sum(min(s.p[a] * s.w[b], s.p[b] * s.w[a]) for a, b in pairs)

    def optima(_: Instance) -> ScenarioOptima:
        return ScenarioOptima(tuple(map(least_cost, instance.scenarios)))

    return objective_type(criterion).of(instance, optima).rows()


def _value(instance: Instance, order: Any, criterion: str = "cost") -> Any:
    """`schedproof.value`, for symbols."""
    jobs = _checked(order, instance)
    return max(_cost(row.scenario, jobs) - row.offset for row in _rows(instance, criterion))
