"""Finite sums, and `termwise`, which compares sums by comparing their terms."""

from collections.abc import Callable

from proofs_checks.proofs.folds import every, total
from proofs_checks.proofs.kernel.rules import Theorem, record
from proofs_checks.proofs.kernel.terms import Term, make, require
from proofs_checks.proofs.notation import DEFINITIONS, Expr, choose, equation_of, implies, real, when, within
from proofs_checks.proofs.symbols import f, g, j, m, n, table, x
from proofs_checks.proofs.tactics import Facts, Lemma, Step, arbitrary, unfolded


@Lemma
def sum_monotone() -> Step:
    return Step(implies(every(n, lambda i: f(i) <= g(i)), total(n, f) <= total(n, g)), induction=n)


@Lemma
def sum_congruent() -> Step:
    return Step(implies(every(n, lambda i: f(i) == g(i)), total(n, f) == total(n, g)), induction=n)


@Lemma
def sum_of_zeros() -> Step:
    return Step(total(n, lambda i: 0) == 0, induction=n)


@Lemma
def sum_of_ones() -> Step:
    return Step(implies(n >= 0, total(n, lambda i: 1) == n), induction=n)


@Lemma
def sum_added() -> Step:
    return Step(total(n, lambda i: f(i) + g(i)) == total(n, f) + total(n, g), induction=n)


@Lemma
def sum_scaled() -> Step:
    return Step(total(n, lambda i: x * f(i)) == x * total(n, f), induction=n)


@Lemma
def sum_of_one_term() -> Step:
    return Step(total(n, lambda i: when(i == j, f(i))) == when(within(j, n), f(j)), induction=n)


@Lemma
def sum_of_first_terms() -> Step:
    """Keeping only the terms before j ends the sum at j."""
    first_terms = total(n, lambda i: when(i < j, f(i)))
    return Step(
        implies(j >= 0, first_terms == choose(j < n, total(j, f), total(n, f))),
        induction=n,
    )


@Lemma
def sums_commute() -> Step:
    def by_rows(columns: Expr) -> Expr:
        return total(n, lambda i: total(columns, table(i)))

    def last_term(i: Expr) -> Facts:
        return unfolded(total(m, table(i)))

    return Step(
        total(m, lambda j: total(n, lambda i: table(i, j))) == by_rows(m),
        by=[
            termwise(by_rows(m) == 0, last_term),
            termwise(by_rows(m) == by_rows(m - 1) + total(n, lambda i: table(i, m - 1)), last_term),
        ],
        induction=m,
    )


def termwise(relation: Expr, because: Callable[..., Facts] | None = None, *, depth: int = 1) -> list[Facts]:
    """Facts from which `left ≤ right` or `left = right` follows, if it holds term by term.

    Each side is 0, a sum, a definition that stands for one, `side + side` or `factor * side`, and all the
    sums have one range. `depth` sums are entered, one within the other, and `because` is given an index for
    each: it returns the facts needed at those indices.
    """
    facts: list[Facts] = []
    indices: list[Expr] = []
    goal = relation.term
    for _ in range(depth):
        size = Expr(_range(goal.args[0]) or _range(goal.args[1]) or make(0))
        left, right = (_summand(side, size, facts) for side in goal.args)
        comparison: Theorem = {"<=": sum_monotone, "=": sum_congruent}[str(goal.head)](
            n=size, f=left, g=right
        )
        facts.append(comparison)
        premise = record(comparison).formula.args[0]
        indices.append(arbitrary(Expr(premise)))
        goal = make("at", premise.args[1], indices[-1].term)
    return [*facts, because(*indices) if because else ()]


def _range(side: Term) -> Term | None:
    if side.head is total.symbol:
        return side.args[0]
    if side.head in DEFINITIONS:
        return _range(record(equation_of(side)).formula.args[1])
    return _range(side.args[1]) if side.head in ("+", "*") else None


def _summand(side: Term, size: Expr, facts: list[Facts]) -> Callable[[Expr], Expr]:
    """The f with side = Σ f; the facts that show it are appended to `facts`."""
    if side.head is total.symbol:
        return Expr(side.args[1])
    if side.head in DEFINITIONS:
        facts.append(equation := equation_of(side))
        return _summand(record(equation).formula.args[1], size, facts)
    if side.head == "+":
        first, second = (_summand(part, size, facts) for part in side.args)
        facts.append(sum_added(n=size, f=first, g=second))
        return lambda i: first(i) + second(i)
    if side.head == "*":
        factor, rest = Expr(side.args[0]), _summand(side.args[1], size, facts)
        facts.append(sum_scaled(n=size, x=factor, f=rest))
        return lambda i: factor * rest(i)
    require(side.head == 0, "termwise compares only sums, their multiples and 0")
    facts.append(sum_of_zeros(n=size))
    return lambda i: real(0)
