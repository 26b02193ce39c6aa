"""Costs as sums over pairs of jobs, and so the mirror: swap times with weights, and reverse the order."""

from proofs_checks.claims.model.definitions import *

# Costs as sums over pairs of jobs.


def delay(p: Expr, w: Expr, schedule: Expr, i: Expr, j: Expr) -> Expr:
    """What job i adds to the weighted completion time of job j."""
    return when(schedule(i) <= schedule(j), p(i) * w(j))


@Lemma
def cost_by_pairs() -> Step:
    claim = cost(n, p, w, pi) == double_total(n, lambda i, j: delay(p, w, pi, i, j))
    return Step(claim, by=termwise(claim, depth=2))


# Swapping times with weights, and reversing the order.


@Lemma
def mirror_keeps_cost() -> Step:
    """Job i delays j in the mirror by just as much as j delays i in the original."""
    mirrored = cost(n, w, p, reverse(pi))
    return Step(
        mirrored == cost(n, p, w, pi),
        by=[
            termwise(mirrored == double_total(n, lambda i, j: delay(p, w, pi, j, i)), depth=2),
            sums_commute(m=n, table=lambda i, j: delay(p, w, pi, i, j)),
            cost_by_pairs(),
        ],
    )


@Lemma
def mirror_keeps_worst_cost() -> Step:
    def mirrored(s: Expr) -> Expr:
        return cost(n, weights(s), times(s), reverse(pi))

    def original(s: Expr) -> Expr:
        return cost(n, times(s), weights(s), pi)

    scenario = arbitrary(every(m, lambda s: mirrored(s) == original(s)))
    return Step(
        worst_cost(n, m, weights, times, reverse(pi)) == worst_cost(n, m, times, weights, pi),
        by=[
            largest_congruent(n=m, f=mirrored, g=original),
            mirror_keeps_cost(p=times(scenario), w=weights(scenario)),
        ],
        unfold=[worst_cost],
    )


@Lemma
def mirror_keeps_precedences() -> Step:
    return Step(respects(n, flipped(arc), reverse(pi)) == respects(n, arc, pi), unfold=[respects])
