"""Runs a function on all data at once.

A `Number` is a quotient of polynomials in the data. Arithmetic builds new ones. A comparison asks Z3 which
ways it can go, takes one, and leaves the other for a later run. A *path* is the conditions that one run has
assumed. Every datum follows exactly one path, and on it the function does what it did in that run.

That holds only if the function learns nothing of a `Number` except by comparing it. Whatever else a number
can be asked raises `NoProof` here, and `sealing` refuses the rest.
"""

import math
import operator
import time
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import takewhile
from typing import Any, NamedTuple, NoReturn, TypeAlias, TypeVar

import z3
from sympy import QQ
from sympy.polys.rings import ring

from verified.model.numbers import Exact, normalised

Polynomial: TypeAlias = Any
Value = TypeVar("Value")

OUT_OF_TIME = "the proof ran out of time"
_DIGITS = 12  # of an irrational coordinate
_FIRST_TRY_SECONDS = 0.3
_LONGEST_QUERY_SECONDS = 10**6  # Z3 counts milliseconds in 32 bits


class NoProof(BaseException):
    """Why no bound can be given. It is no `Exception`, so that nothing on its way takes it for its own."""


class Condition(NamedTuple):
    """The polynomial is above 0, or if not `strict` at least 0."""

    polynomial: Polynomial
    strict: bool

    def negated(self) -> "Condition":
        return Condition(-self.polynomial, not self.strict)

    def holds_at(self, point: Sequence[Exact]) -> bool:
        value = sum(
            Fraction(factor.numerator, factor.denominator) * math.prod(map(pow, point, powers))
            for powers, factor in self.polynomial.items()
        )
        return bool(value > 0 if self.strict else value >= 0)


def is_linear(conditions: Sequence[Condition]) -> bool:
    return all(sum(powers) <= 1 for condition in conditions for powers in condition.polynomial)


class Space:
    """All lists of `size` real numbers from `least` up, and what Z3 can say of them before the deadline."""

    def __init__(self, size: int, least: int, deadline: float) -> None:
        self.ring, *unknowns = ring([f"x{index}" for index in range(size)], QQ)
        self.one = self.ring.one
        self.numbers = [Number(self, unknown, self.one) for unknown in unknowns]
        self.limits = [Condition(unknown - least, False) for unknown in unknowns]
        self.context = z3.Context()
        self.variables = [z3.Real(str(unknown), self.context) for unknown in unknowns]
        self.formula = cache(self._formula)
        self._deadline = deadline
        self._linear_solver = self._general_solver()
        self._assumed: list[Any] = []
        self._path: dict[Condition, None] = {}
        self._untried: list[list[Condition]] = []

    def seconds_left(self) -> float:
        if (seconds := self._deadline - time.monotonic()) <= 0:
            raise NoProof(OUT_OF_TIME)
        return seconds

    def paths(
        self, run: Callable[[], Value], given: Sequence[Condition]
    ) -> Iterator[tuple[list[Condition], Value]]:
        """Each path within `given`, with what `run` returns on it. No path is empty if `given` is not."""
        untried = [list(given)]
        while untried:
            self._path, self._untried = dict.fromkeys(untried.pop()), untried
            outcome = run()
            yield self.path, outcome

    @property
    def path(self) -> list[Condition]:
        return list(self._path)

    def is_positive(self, polynomial: Polynomial) -> bool:
        """The answer on the current path, which is split if it has both."""
        self.seconds_left()
        if polynomial.is_ground:
            return bool(polynomial.LC > 0)
        yes = Condition(polynomial, True)
        no = yes.negated()
        if yes not in self._path and no not in self._path:
            possible = [side for side in (yes, no) if self.model([*self._path, side]) is not None]
            self._untried += [[*self._path, side] for side in possible[1:]]
            self._path[possible[0]] = None
        return yes in self._path

    def model(self, conditions: Sequence[Condition], *also: Any) -> Any:
        """Z3's model of the conditions and of further formulas, or None if it shows that there is none."""
        formulas = [*also, *map(self.formula, conditions)]
        if is_linear(conditions):
            solver = self._linear_solver
            self._assume(formulas)
        else:
            # Z3's general solver answers at once or never. Its solver for polynomials is slow but complete.
            solver = self._general_solver()
            solver.add(formulas)
            if (answer := self._check(solver, _FIRST_TRY_SECONDS)) != z3.unknown:
                return solver.model() if answer == z3.sat else None
            solver = z3.SolverFor("QF_NRA", ctx=self.context)
            solver.add(formulas)
        return solver.model() if self.satisfies(solver) else None

    def _general_solver(self) -> Any:
        solver = z3.SimpleSolver(ctx=self.context)
        solver.set(ctrl_c=False)  # Its queries are short, so Python can wait to handle Ctrl-C itself.
        return solver

    def _assume(self, formulas: list[Any]) -> None:
        """Queries mostly begin as the last one did, and Z3 keeps its work on that part."""
        kept = sum(takewhile(bool, map(operator.is_, self._assumed, formulas)))
        self._linear_solver.pop(len(self._assumed) - kept)
        for formula in formulas[kept:]:
            self._linear_solver.push()
            # `add` checks its argument for longer than most of these queries take.
            z3.Z3_solver_assert(self.context.ref(), self._linear_solver.solver, formula.as_ast())
        self._assumed = formulas

    def satisfies(self, solver: Any) -> bool:
        if (answer := self._check(solver, _LONGEST_QUERY_SECONDS)) == z3.unknown:
            self.seconds_left()
            raise NoProof(f"Z3 gave up: {solver.reason_unknown()}")
        return bool(answer == z3.sat)

    def _check(self, solver: Any, seconds: float) -> Any:
        solver.set(timeout=math.ceil(1000 * min(self.seconds_left(), seconds)))
        answer = solver.check()
        if answer == z3.unknown and "keyboard" in solver.reason_unknown():
            raise KeyboardInterrupt
        return answer

    def point(self, model: Any) -> list[Exact]:
        """The model's data, rounded where it is irrational."""
        values = (model.eval(variable, model_completion=True) for variable in self.variables)
        return [
            normalised(
                Fraction(
                    (value.approx(_DIGITS) if isinstance(value, z3.AlgebraicNumRef) else value).as_string()
                )
            )
            for value in values
        ]

    def term(self, polynomial: Polynomial, unit: Any = None) -> Any:
        """The polynomial for Z3. Its constant is multiplied by `unit`, if there is one."""
        parts = [z3.RealVal(0, self.context)]
        for powers, factor in polynomial.items():
            unknowns = [x for x, power in zip(self.variables, powers, strict=True) for _ in range(power)]
            if unit is not None and not unknowns:
                unknowns = [unit]
            parts.append(math.prod(unknowns, start=z3.RealVal(str(factor), self.context)))
        return z3.Sum(parts)

    def _formula(self, condition: Condition) -> Any:
        term = self.term(condition.polynomial)
        return term > 0 if condition.strict else term >= 0


def _refusing(deed: str) -> Callable[..., NoReturn]:
    def refuse(*_: object) -> NoReturn:
        raise NoProof(f"the heuristic {deed}")

    return refuse


class Number:
    """A time, a weight, or something computed from them: `_top / _bottom`, with `_bottom` above 0.

    On real data it would be an `int` or a `Fraction`. The two differ only in `/`, which rounds to a float
    between integers. So `/` needs an operand that `_is_fraction` whatever the data.
    """

    def __init__(self, space: Space, top: Polynomial, bottom: Polynomial, is_fraction: bool = False) -> None:
        if bottom is not space.one and bottom.is_ground:
            top, bottom = top.quo_ground(bottom.LC), space.one
        self._space, self._top, self._bottom, self._is_fraction = space, top, bottom, is_fraction

    def _like(self, other: object) -> "Number":
        if isinstance(other, Number):
            return other
        if not isinstance(other, int | Fraction):
            raise NoProof(f"the heuristic computes with the data and a {type(other).__name__}")
        top = self._space.ring(QQ(other.numerator, other.denominator))
        return Number(self._space, top, self._space.one, isinstance(other, Fraction))

    def _joined(self, other: "Number", top: Polynomial, bottom: Polynomial) -> "Number":
        return Number(self._space, top, bottom, self._is_fraction or other._is_fraction)

    def __add__(self, addend: object) -> "Number":
        other = self._like(addend)
        if self._bottom == other._bottom:
            return self._joined(other, self._top + other._top, self._bottom)
        top = self._top * other._bottom + other._top * self._bottom
        return self._joined(other, top, self._bottom * other._bottom)

    def __mul__(self, factor: object) -> "Number":
        other = self._like(factor)
        return self._joined(other, self._top * other._top, self._bottom * other._bottom)

    def __truediv__(self, divisor: object) -> "Number":
        other = self._like(divisor)
        if not (self._is_fraction or other._is_fraction):
            raise NoProof("the heuristic divides with /, which rounds to a float; Fraction(a, b) is exact")
        if not other:
            raise ZeroDivisionError
        sign = 1 if other > 0 else -1
        return self._joined(other, sign * self._top * other._bottom, sign * self._bottom * other._top)

    def __pow__(self, power: object) -> "Number":
        if type(power) is not int or power < 0:
            raise NoProof("the heuristic takes a power of the data other than 0, 1, 2 and so on")
        return math.prod([self] * power, start=self * 0 + 1)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> "Number":
        return self._joined(self, -self._top, self._bottom)

    def __abs__(self) -> "Number":
        return -self if self < 0 else self

    def __sub__(self, other: object) -> "Number":
        return self + -self._like(other)

    def __rsub__(self, other: object) -> "Number":
        return -self + other

    def __rtruediv__(self, other: object) -> "Number":
        return self._like(other) / self

    def _exceeds(self, other: object, sign: int) -> bool:
        """Whether sign · (self − other) > 0. Python compares with a float exactly, and so do we."""
        if isinstance(other, float):
            if math.isinf(other):
                return sign * other < 0
            other = Fraction(other)
        return self._space.is_positive((self - other if sign > 0 else -self + other)._top)

    def __gt__(self, other: object) -> bool:
        return self._exceeds(other, 1)

    def __lt__(self, other: object) -> bool:
        return self._exceeds(other, -1)

    def __ge__(self, other: object) -> bool:
        return not self < other

    def __le__(self, other: object) -> bool:
        return not self > other

    def __eq__(self, other: object) -> bool:
        # Two questions, so that a path of linear conditions stays convex.
        return other is not None and self <= other and self >= other

    def __bool__(self) -> bool:
        return self != 0

    __hash__ = _refusing("hashes the data, as a set or the keys of a dict do")
    __float__ = _refusing("turns the data into floats")
    __repr__ = __str__ = __format__ = _refusing("turns the data into text")
    __int__ = __index__ = __round__ = _refusing("rounds the data, or counts or indexes with it")
    __floordiv__ = __rfloordiv__ = __mod__ = __rmod__ = _refusing("rounds the data, with // or %")


def fraction(*parts: Any) -> Number | Fraction:
    """`Fraction`, for symbols too."""
    if not any(isinstance(part, Number) for part in parts):
        return Fraction(*parts)
    top, bottom = parts if len(parts) > 1 else (parts[0], 1)
    if isinstance(top, float) or isinstance(bottom, float):
        raise TypeError("both arguments should be Rational instances")
    quotient: Number = Fraction(1) * top / bottom
    return quotient


def polynomial_of(number: Any) -> Polynomial:
    """A `Number` in which nothing was divided."""
    return number._top
