"""Python operators for writing the kernel's terms. Not trusted: reports print what the kernel holds."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import cache
from inspect import signature
from typing import TypeAlias, TypedDict, Unpack, cast

from proofs_checks.proofs.kernel import rules
from proofs_checks.proofs.kernel.terms import Bound, KernelError, Symbol, Term, make, substitute

Operand: TypeAlias = "Expr | int | Fraction"
TermLike: TypeAlias = "Operand | Callable[..., Operand]"


class Expr:
    """A term with arithmetic, comparisons, `&`, `|`, `~`, and calls `f(i, j)` for a sequence's entries."""

    def __init__(self, term: Term) -> None:
        self.term = term

    @property
    def symbol(self) -> Symbol:
        return cast(Symbol, self.term.head)

    def __call__(self, *indices: Operand) -> "Expr":
        term = self.term
        for index in indices:
            term = make("at", term, as_term(index))
        return Expr(term)

    def __add__(self, other: Operand) -> "Expr":
        return _binary("+", self, other)

    def __radd__(self, other: Operand) -> "Expr":
        return _binary("+", other, self)

    def __sub__(self, other: Operand) -> "Expr":
        return _binary("-", self, other)

    def __rsub__(self, other: Operand) -> "Expr":
        return _binary("-", other, self)

    def __mul__(self, other: Operand) -> "Expr":
        return _binary("*", self, other)

    def __rmul__(self, other: Operand) -> "Expr":
        return _binary("*", other, self)

    def __truediv__(self, other: Operand) -> "Expr":
        return _binary("/", real(self), other)

    def __rtruediv__(self, other: Operand) -> "Expr":
        return _binary("/", other, real(self))

    def __le__(self, other: Operand) -> "Expr":
        return _binary("<=", self, other)

    def __lt__(self, other: Operand) -> "Expr":
        return _binary("<", self, other)

    def __ge__(self, other: Operand) -> "Expr":
        return _binary("<=", other, self)

    def __gt__(self, other: Operand) -> "Expr":
        return _binary("<", other, self)

    def __eq__(self, other: Operand) -> "Expr":  # type: ignore[override]
        return _binary("=", self, other)

    def __ne__(self, other: Operand) -> "Expr":  # type: ignore[override]
        return ~(self == other)

    def __and__(self, other: "Expr") -> "Expr":
        return both(self, other)

    def __or__(self, other: "Expr") -> "Expr":
        return _binary("or", self, other)

    def __invert__(self) -> "Expr":
        return Expr(make("not", self.term))

    def __bool__(self) -> bool:
        # Otherwise `a <= b <= c` would silently drop its first half.
        raise KernelError("a formula is neither true nor false in Python: join formulas with &, | and ~")


ALWAYS = Expr(make(True))


def variables(names: str, sort: str) -> list[Expr]:
    return [Expr(make(Symbol(name, sort))) for name in names.split()]


def as_term(value: TermLike, sort: str = "") -> Term:
    """The term for a value, made real where `sort` asks for it. A Python function becomes a lambda."""
    if isinstance(value, int | Fraction):
        return make(Fraction(value) if sort == "Real" else value)
    if not isinstance(value, Expr):
        return _lambda(value, len(signature(value).parameters), sort)
    if sort.endswith("Seq"):
        # Always written i ↦ f(i), so that a sequence has one form however it was arrived at.
        return _lambda(value, sort.count("Seq"), sort)
    if sort == "Real" and value.term.sort == "Int":
        head = value.term.head
        return make(Fraction(head)) if isinstance(head, int) else make("to_real", value.term)
    return value.term


def _lambda(function: Callable[..., Operand], arity: int, sort: str) -> Term:
    indices = variables("index " * arity, "Int")
    term = as_term(function(*indices), sort.removesuffix("Seq" * arity))
    for index in reversed(indices):
        term = make("lambda", substitute(term, {index.symbol: make(Bound(0))}))
    return term


def real(value: Operand) -> Expr:
    return Expr(as_term(value, "Real"))


def _alike(left: Operand, right: Operand) -> tuple[Term, Term]:
    sort = "Real" if "Real" in (as_term(left).sort, as_term(right).sort) else ""
    return as_term(left, sort), as_term(right, sort)


def _binary(operator: str, left: Operand, right: Operand) -> Expr:
    return Expr(make(operator, *_alike(left, right)))


def both(*formulas: Expr) -> Expr:
    """The conjunction of the formulas."""
    terms = [formula.term for formula in formulas]
    parts = [part for term in terms for part in (term.args if term.head == "and" else (term,))]
    return Expr(make("and", *parts) if len(parts) > 1 else parts[0])


def implies(*formulas: Expr) -> Expr:
    """All the formulas but the last imply the last."""
    return _binary("=>", both(*formulas[:-1]), formulas[-1])


def choose(condition: Expr, then: Operand, otherwise: Operand) -> Expr:
    return Expr(make("ite", condition.term, *_alike(then, otherwise)))


def when(condition: Expr, value: Operand) -> Expr:
    """The value if the condition holds, and 0 if not."""
    return choose(condition, real(value), 0)


def within(index: Expr, count: Operand) -> Expr:
    return (index >= 0) & (index < count)


class Presentation(TypedDict, total=False):
    """How a definition is shown to a reader. Its equation is always shown too."""

    means: str
    """What it stands for, as a phrase: "the completion time of job j"."""
    written: str
    """The paper's symbol in place of the name. "C̃_j" also lowers the parameter j to a subscript."""
    indices: Mapping[str, str]
    """The letters for indices below a parameter, where the usual ones mislead: {"m": "e f"}."""


class Definition:
    """A function that the kernel has defined. Calling it builds a term."""

    def __init__(self, equation: rules.Theorem, *, recursive: bool, presentation: Presentation) -> None:
        self.equation, self.recursive, self.presentation = equation, recursive, presentation
        self.left, self.right = rules.record(equation).formula.args
        self.symbol = cast(Symbol, self.left.head)
        self.parameters = tuple(cast(Symbol, argument.head) for argument in self.left.args)
        DEFINITIONS[self.symbol] = self

    def __call__(self, *arguments: TermLike) -> Expr:
        pairs = zip(arguments, self.symbol.domain, strict=True)
        return Expr(make(self.symbol, *(as_term(argument, sort) for argument, sort in pairs)))


DEFINITIONS: dict[object, Definition] = {}


@cache
def equation_of(call: Term) -> rules.Theorem:
    """The defining equation of a function, at the arguments of this call."""
    function = DEFINITIONS[call.head]
    return rules.instantiate(function.equation, dict(zip(function.parameters, call.args, strict=True)))


def define(name: str, parameters: list[Expr], body: Expr, **presentation: Unpack[Presentation]) -> Definition:
    """Name a term."""
    equation = rules.define(name, [each.symbol for each in parameters], body.term)
    return Definition(equation, recursive=False, presentation=presentation)


def recursive(
    name: str,
    parameters: list[Expr],
    *,
    base: Operand,
    step: Callable[[Expr], Expr],
    **presentation: Unpack[Presentation],
) -> Definition:
    """Define by recursion on the first parameter n: `base` for n ≤ 0, else `step(the value at n − 1)`."""
    start = as_term(base)
    (previous,) = variables("previous", start.sort)
    symbols = [each.symbol for each in parameters]
    equation = rules.define(name, symbols, step(previous).term, recursion=(previous.symbol, start))
    return Definition(equation, recursive=True, presentation=presentation)
