"""Immutable, well-sorted terms. A sort is Bool, Int or Real; `XSeq` is a function from Int to X."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache

# Each operator: a pattern for the sorts of its arguments, and the sort of its result.
OPERATORS = {
    "not": ("Bool", "Bool"),
    "=>": ("Bool Bool", "Bool"),
    **dict.fromkeys(("and", "or"), ("Bool( Bool)+", "Bool")),
    "=": (r"(Bool|Int|Real) \1", "Bool"),
    **dict.fromkeys(("<", "<="), (r"(Int|Real) \1", "Bool")),
    **dict.fromkeys(("+", "-", "*"), (r"(Int|Real) \1", r"\1")),
    "/": ("Real Real", "Real"),
    "to_real": ("Int", "Real"),
    "ite": (r"Bool (Bool|Int|Real) \1", r"\1"),
    "at": (r"(\w+)Seq Int", r"\1"),
    "lambda": (r"(\w+)", r"\1Seq"),
}
CONSTANTS: dict[type, str] = {bool: "Bool", int: "Int", Fraction: "Real"}


class KernelError(Exception):
    """A term or a rule was used in a way that the logic does not allow."""


def require(condition: object, complaint: str) -> None:
    if not condition:
        raise KernelError(complaint)


@dataclass(frozen=True, eq=False, slots=True)
class Symbol:
    """A variable or, given a domain, a function. Two symbols differ even if they share a name."""

    name: str
    sort: str
    domain: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        require(re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", self.name), f"{self.name!r} is not a plain name")
        known = all(re.fullmatch("(Bool|Int|Real)(Seq)*", sort) for sort in (self.sort, *self.domain))
        require(known and type(self.domain) is tuple, f"{self.name} has an unknown sort")


@dataclass(frozen=True, slots=True)
class Bound:
    """The integer bound by the lambda `index` levels further out (de Bruijn), so no name can be captured."""

    index: int


@dataclass(frozen=True, eq=False, slots=True)
class Term:
    """A head and its arguments. `reach` counts the enclosing lambdas that it needs: 0 when it is closed."""

    head: str | Symbol | Bound | int | Fraction
    args: tuple["Term", ...]
    sort: str = field(init=False)
    reach: int = field(init=False)
    variables: frozenset[Symbol] = field(init=False, repr=False)

    def __post_init__(self) -> None:
        head, args = self.head, self.args
        require(type(args) is tuple and all(type(arg) is Term for arg in args), "arguments must be terms")
        reach = max((arg.reach for arg in args), default=0)
        if type(head) is Symbol:
            expected, result = " ".join(head.domain), head.sort
        elif type(head) is Bound and type(head.index) is int and head.index >= 0:
            expected, result, reach = "", "Int", head.index + 1
        elif type(head) is str and head in OPERATORS:
            expected, result = OPERATORS[head]
        else:
            require(type(head) in CONSTANTS, f"{head!r} is no operator, symbol or exact constant")
            expected, result = "", CONSTANTS[type(head)]
        if (fit := re.fullmatch(expected, " ".join(arg.sort for arg in args))) is None:
            raise KernelError(f"{head} does not take arguments of sorts {[arg.sort for arg in args]}")
        own = [head] if type(head) is Symbol and not args else []
        object.__setattr__(self, "sort", fit.expand(result))
        object.__setattr__(self, "reach", max(reach - 1, 0) if head == "lambda" else reach)
        object.__setattr__(self, "variables", frozenset(own).union(*(arg.variables for arg in args)))


@lru_cache(maxsize=None, typed=True)
def make(head: str | Symbol | Bound | int | Fraction, *args: Term) -> Term:
    """The one shared term with this head and these arguments. A lambda at an index is evaluated."""
    term = Term(head, args)
    if head != "at" or args[0].head != "lambda":
        return term
    # The lambda goes, so its own index gives way to the value and those further out come one nearer.
    body, value = args[0].args[0], args[1]
    return _rebind(body, lambda out, depth: make(Bound(depth + out - 1)) if out else _shift(value, depth))


def _rebind(term: Term, replace: Callable[[int, int], Term], depth: int = 0) -> Term:
    """Replace each index bound outside the term, given how far outside and under how many of its lambdas."""
    if term.reach <= depth:
        return term
    if isinstance(term.head, Bound):
        return replace(term.head.index - depth, depth)
    return make(term.head, *(_rebind(arg, replace, depth + (term.head == "lambda")) for arg in term.args))


def _shift(term: Term, levels: int) -> Term:
    """The term, moved under `levels` more lambdas."""
    return _rebind(term, lambda out, depth: make(Bound(depth + out + levels)))


def substitute(term: Term, values: Mapping[Symbol, Term], depth: int = 0) -> Term:
    """Put terms for variables of the same sort, all at once; `depth` lambdas have been entered."""
    if term.variables.isdisjoint(values):
        return term
    if isinstance(term.head, Symbol) and not term.args:
        require(values[term.head].sort == term.sort, f"{term.head.name} needs a value of sort {term.sort}")
        return _shift(values[term.head], depth)
    return make(term.head, *(substitute(arg, values, depth + (term.head == "lambda")) for arg in term.args))
