"""The largest entry of a sequence, and the first member of a set in some order."""

from proofs_checks.proofs.folds import count, every, larger, largest
from proofs_checks.proofs.notation import both, choose, implies, recursive, within
from proofs_checks.proofs.symbols import f, g, holds, j, n, pi, x
from proofs_checks.proofs.tactics import Lemma, Step

# The member with the least π, or −1 if there is none.
earliest = recursive(
    "earliest",
    [n, holds, pi],
    base=-1,
    step=lambda best: choose(holds(n - 1) & ((best < 0) | (pi(n - 1) < pi(best))), n - 1, best),
)


@Lemma
def largest_bounds_each() -> Step:
    return Step(implies(within(j, n), f(j) <= largest(n, f)), unfold=[larger], induction=n)


@Lemma
def largest_is_least_bound() -> Step:
    claim = implies(n >= 1, every(n, lambda i: f(i) <= x), largest(n, f) <= x)
    return Step(claim, unfold=[larger], induction=n)


@Lemma
def largest_congruent() -> Step:
    claim = implies(every(n, lambda i: f(i) == g(i)), largest(n, f) == largest(n, g))
    return Step(claim, unfold=[larger], induction=n)


@Lemma
def earliest_is_first() -> Step:
    first = earliest(n, holds, pi)
    claim = both(
        implies(first < 0, count(n, holds) == 0),
        implies(first >= 0, (first < n) & holds(first)),
        every(n, lambda i: implies(holds(i), (first >= 0) & (pi(first) <= pi(i)))),
    )
    return Step(claim, induction=n)
