"""The LP's rows at the ordering variables of a schedule, and the identity behind Schulz's inequality."""

from proofs_checks.claims.lp.definitions import *
from proofs_checks.claims.model.places import (
    indicator,
    jobs_in_window,
    members,
    places_of_members,
    reverse_is_schedule,
    window_holds_its_width,
)


@Lemma
def lp_cost_by_jobs() -> Step:
    """A row of the LP is Σ w_j C̃_j."""
    claim = lp_cost(n, p, w, delta) == total(n, lambda j: w(j) * lp_completion(n, p, delta, j))

    def waiting(j: Expr) -> Expr:
        weighted = total(n, lambda i: when(i != j, delta(i, j) * p(i) * w(j)))
        return weighted == w(j) * total(n, lambda i: when(i != j, delta(i, j) * p(i)))

    return Step(claim, by=termwise(claim, lambda j: termwise(waiting(j))), unfold=[lp_completion])


@Lemma
def square_by_pairs() -> Step:
    """(Σ p)² is the squares and the mixed products."""
    length = total(n, p)
    claim = length * length == total(n, lambda j: p(j) * p(j)) + double_total(
        n, lambda i, j: when(i != j, p(i) * p(j))
    )

    def row(j: Expr) -> Expr:
        mixed = total(n, lambda i: when(i != j, p(i) * p(j)))
        return p(j) * length == total(n, lambda i: when(i == j, p(i) * p(j))) + mixed

    return Step(
        claim, by=termwise(claim, lambda j: [termwise(row(j)), sum_of_one_term(j=j, f=lambda i: p(i) * p(j))])
    )


@Lemma
def schulz_identity() -> Step:
    """With w = p, a row of the LP does not depend on δ: each pair of jobs is counted once in all."""

    def pair_term(i: Expr, j: Expr) -> Expr:
        return when(i != j, delta(i, j) * p(i) * p(j))

    both_ways = double_total(n, pair_term) + double_total(n, lambda i, j: pair_term(j, i))
    return Step(
        implies(
            pair_constraints(n, delta),
            2 * lp_cost(n, p, p, delta) == total(n, p) * total(n, p) + total(n, lambda j: p(j) * p(j)),
        ),
        by=[
            termwise(both_ways == double_total(n, lambda i, j: when(i != j, p(i) * p(j))), depth=2),
            sums_commute(m=n, table=pair_term),
            square_by_pairs(),
        ],
        unfold=[pair_constraints, lp_cost],
    )


@Lemma
def ordering_meets_pairs() -> Step:
    claim = implies(distinct(n, pi), pair_constraints(n, ordering(pi)))
    return Step(claim, unfold=[distinct, pair_constraints])


@Lemma
def ordering_keeps_completion() -> Step:
    """At the ordering variables of a schedule, C̃ is C."""
    own = total(n, lambda i: when(i == j, p(i)))
    others = total(n, lambda i: when(i != j, ordering(pi)(i, j) * p(i)))
    return Step(
        implies(
            distinct(n, pi), within(j, n), lp_completion(n, p, ordering(pi), j) == completion(n, p, pi, j)
        ),
        by=[termwise(completion(n, p, pi, j) == own + others), sum_of_one_term(f=p)],
        unfold=[distinct, lp_completion],
        at=[j],
    )


@Lemma
def ordering_keeps_cost() -> Step:
    by_jobs = total(n, lambda j: w(j) * lp_completion(n, p, ordering(pi), j))
    return Step(
        implies(distinct(n, pi), lp_cost(n, p, w, ordering(pi)) == cost(n, p, w, pi)),
        by=[
            lp_cost_by_jobs(delta=ordering(pi)),
            termwise(by_jobs == cost(n, p, w, pi), lambda j: ordering_keeps_completion(j=j)),
        ],
    )


# What the places of a set of jobs add up to, at least and at most, by Schulz's identity.


@Lemma
def ranks_add_up() -> Step:
    """The ranks of a set's members among themselves add up to 1 + 2 + … + its size."""
    return Step(
        implies(distinct(n, pi), 2 * cost(n, indicator, indicator, pi) == members * members + members),
        by=[
            ordering_meets_pairs(),
            schulz_identity(p=indicator, delta=ordering(pi)),
            ordering_keeps_cost(p=indicator, w=indicator),
            termwise(total(n, lambda j: indicator(j) * indicator(j)) == members),
        ],
    )


@Lemma
def places_at_least() -> Step:
    """A set whose members are all at place a or later has places that add up to a + (a + 1) + … or more."""

    def rank_fits_in_window(j: Expr) -> Facts:
        width = pi(j) - a + 1
        return [
            termwise(completion(n, indicator, pi, j) <= jobs_in_window(a - 1, width)),
            window_holds_its_width(a=a - 1, t=width),
        ]

    shifted_ranks = cost(n, indicator, indicator, pi) + (real(a) - 1) * members
    return Step(
        implies(
            distinct(n, pi),
            every(n, lambda i: implies(holds(i), pi(i) >= a)),
            places_of_members >= members * a + members * (members - 1) / 2,
        ),
        by=[termwise(shifted_ranks <= places_of_members, rank_fits_in_window), ranks_add_up()],
    )


@Lemma
def places_at_most() -> Step:
    """The places of a set of x jobs add up to n + (n − 1) + … or less: look at the schedule from its end."""
    from_the_end = total(n, lambda j: when(holds(j), reverse(pi)(j)))
    return Step(
        implies(is_schedule(n, pi), members == x, places_of_members <= x * n - x * (x - 1) / 2),
        by=[
            reverse_is_schedule(),
            unfolded(is_schedule(n, reverse(pi))),
            places_at_least(pi=reverse(pi), a=1),
            termwise(places_of_members + from_the_end == (real(n) + 1) * members),
        ],
    )
