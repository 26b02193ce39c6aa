"""§3: Theorem 5, without and with precedences."""

from collections.abc import Callable
from fractions import Fraction

from proofs_checks.proofs.definitions.lp import (
    arc_constraints,
    breaks_ties_by,
    is_lp_solution,
    is_rounding,
    lp_completion,
    lp_value,
    ordering,
    pair_constraints,
    rank,
    triangle_constraints,
)
from proofs_checks.proofs.definitions.scheduling import (
    Row,
    Table,
    common,
    flipped,
    is_schedule,
    nonnegative,
    respects,
    reverse,
    worst_cost,
)
from proofs_checks.proofs.folds import every, total
from proofs_checks.proofs.lemmas.algebra import product_monotone
from proofs_checks.proofs.lemmas.mirror import mirror_keeps_precedences, mirror_keeps_worst_cost
from proofs_checks.proofs.lemmas.places import reverse_is_schedule
from proofs_checks.proofs.lemmas.relaxation import (
    schedule_is_lp_solution,
    schedule_keeps_value,
    schedule_meets_arcs,
    stretched,
    weights_nonnegative,
    worst_cost_stretches,
)
from proofs_checks.proofs.lemmas.sums import sum_of_one_term, termwise
from proofs_checks.proofs.notation import Expr, Operand, both, implies, when, within
from proofs_checks.proofs.proof import Argument, Twin
from proofs_checks.proofs.registry import proof_of
from proofs_checks.proofs.symbols import a, arc, delta, j, m, n, p, pi, sigma, t, tau, weights
from proofs_checks.proofs.tactics import Facts, Lemma, Step, arbitrary, use
from proofs_checks.proofs.theorems.integrality_gap import tied_family
from proofs_checks.proofs.ties.lp import RELAXATION, RELAXATION_WITH_ARCS
from proofs_checks.proofs.ties.scheduling import COSTS, MIRROR

ABSTRACTION = (
    "One LP serves two instances: that with common times p and scenario weights `weights`, which gets the "
    "schedule π, and its mirror, with common weights p and scenario times `weights`, which gets π reversed. "
    "σ and τ are any schedules of the two, optimal ones included. That δ is optimal is asked only against two "
    "solutions, and only if they are feasible: the 0/1 solutions of σ and of τ reversed. Their feasibility is "
    "proved, not assumed. That an LP can be solved and its jobs sorted, in polynomial time, is not formal here."
)

value = lp_value(n, m, p, weights, delta)
instance = both(m >= 1, nonnegative(n, p), weights_nonnegative)
rounding = is_schedule(n, pi) & is_rounding(n, p, delta, pi)


def common_times_cost(schedule: Row) -> Expr:
    return worst_cost(n, m, common(p), weights, schedule)


def common_weights_cost(schedule: Row) -> Expr:
    return worst_cost(n, m, weights, common(p), schedule)


def optimal_among(feasible: Callable[[Table], Expr]) -> Expr:
    """δ is no worse than either rival's 0/1 solution, if that is feasible."""
    rivals = ordering(sigma), ordering(reverse(tau))
    return both(*(implies(feasible(rival), value <= lp_value(n, m, p, weights, rival)) for rival in rivals))


def guarantee(ratio: Operand) -> Expr:
    return both(
        common_times_cost(pi) <= ratio * value,
        common_times_cost(pi) <= ratio * common_times_cost(sigma),
        is_schedule(n, reverse(pi)),
        common_weights_cost(reverse(pi)) <= ratio * common_weights_cost(tau),
    )


@Lemma
def rounding_doubles_at_most() -> Step:
    return Step(
        implies(instance, pair_constraints(n, delta), rounding, common_times_cost(pi) <= 2 * value),
        by=[use(proof_of("lemma-1").theorem, j=arbitrary(stretched(2))), worst_cost_stretches(x=2)],
    )


def paper_argument() -> Facts:
    """Lemma 1 bounds the rounding by twice the LP, the LP bounds each rival, and the mirror keeps costs."""
    return [
        rounding_doubles_at_most(),
        [
            [schedule_is_lp_solution(pi=rival), schedule_keeps_value(pi=rival)]
            for rival in (sigma, reverse(tau))
        ],
        [reverse_is_schedule(), mirror_keeps_worst_cost(times=common(p))],
        [reverse_is_schedule(pi=tau), mirror_keeps_worst_cost(times=weights, weights=common(p), pi=tau)],
    ]


def two_approximation() -> Argument:
    def statement(ratio: Operand) -> Expr:
        return implies(
            instance,
            is_schedule(n, sigma) & is_schedule(n, tau),
            pair_constraints(n, delta) & optimal_among(lambda rival: is_lp_solution(n, rival)),
            rounding,
            guarantee(ratio),
        )

    data = tied_family(4) | {"sigma": [4, 3, 2, 1], "tau": [2, 1, 4, 3]}
    return Argument(
        Step(statement(2), by=paper_argument()),
        abstraction=f"{ABSTRACTION} δ need not meet the triangle inequalities, so an LP without them will do too.",
        example=data,
        twins=[Twin("ratio 3/2", statement(Fraction(3, 2)), data)],
        ties=[COSTS, MIRROR, RELAXATION],
    )


feasible = is_lp_solution(n, delta) & arc_constraints(n, arc, delta)
along_arc = both(within(a, n), within(j, n), a != j, arc(a, j))


def share(i: Expr, job: Expr) -> Expr:
    return when(i != job, delta(i, job) * p(i))


@Lemma
def successor_waits_as_long() -> Step:
    """By the triangle on t, j and a, job t is at least as much before j as it is before a."""
    return Step(
        implies(
            nonnegative(n, p),
            feasible,
            along_arc,
            within(t, n),
            when(t == a, p(t)) + share(t, a) <= share(t, j),
        ),
        by=product_monotone(x=delta(t, a), y=delta(t, j), z=p(t)),
        unfold=[nonnegative, is_lp_solution, pair_constraints, triangle_constraints, arc_constraints],
        at=[a, j, t],
    )


@Lemma
def lp_completion_follows_arcs() -> Step:
    earlier = total(n, lambda i: when(i == a, p(i))) + total(n, lambda i: share(i, a))
    return Step(
        implies(
            nonnegative(n, p),
            feasible,
            along_arc,
            lp_completion(n, p, delta, a) <= lp_completion(n, p, delta, j),
        ),
        by=[
            termwise(earlier <= total(n, lambda i: share(i, j)), lambda i: successor_waits_as_long(t=i)),
            sum_of_one_term(j=a, f=p),
        ],
        unfold=[nonnegative, lp_completion],
        at=[j],
    )


topological_ties = respects(n, arc, rank) & breaks_ties_by(n, p, delta, rank, pi)


@Lemma
def rounding_respects_arcs() -> Step:
    before = arbitrary(respects(n, arc, pi))
    after = arbitrary(every(n, lambda j: implies(arc(before, j), pi(before) < pi(j))))
    return Step(
        implies(
            nonnegative(n, p), feasible, is_rounding(n, p, delta, pi), topological_ties, respects(n, arc, pi)
        ),
        by=lp_completion_follows_arcs(a=before, j=after),
        unfold=[respects, is_rounding, breaks_ties_by],
    )


def two_approximation_precedence() -> Argument:
    def statement(solution: Expr, ties: Expr) -> Expr:
        return implies(
            instance,
            is_schedule(n, sigma) & respects(n, arc, sigma),
            is_schedule(n, tau) & respects(n, flipped(arc), tau),
            solution & optimal_among(lambda rival: is_lp_solution(n, rival) & arc_constraints(n, arc, rival)),
            rounding & ties,
            both(respects(n, arc, pi), respects(n, flipped(arc), reverse(pi)), guarantee(2)),
        )

    no_triangles = pair_constraints(n, delta) & arc_constraints(n, arc, delta)
    cyclic = {
        "n": 3,
        "m": 1,
        "p": [1, 1, 5],
        "weights": [[0, 1, 0]],
        "delta": [[0, 1, 0], [0, 0, 1], [1, 0, 0]],
    }
    cyclic |= {"arc": [[False, True, False], [False] * 3, [False] * 3], "rank": [1, 2, 3]}
    cyclic |= {"pi": [2, 1, 3], "sigma": [1, 2, 3], "tau": [3, 2, 1]}
    tied = {"n": 2, "m": 1, "p": [0, 1], "weights": [[1, 1]], "delta": [[0, 0], [1, 0]]}
    tied |= {"arc": [[False, False], [True, False]], "rank": [2, 1], "sigma": [2, 1], "tau": [1, 2]}
    return Argument(
        Step(
            statement(feasible, topological_ties),
            by=[
                paper_argument(),
                [rounding_respects_arcs(), mirror_keeps_precedences()],
                [schedule_meets_arcs(pi=sigma), schedule_meets_arcs(pi=reverse(tau))],
                mirror_keeps_precedences(arc=flipped(arc), pi=tau),
            ],
            unfold=[is_lp_solution],
        ),
        abstraction=f"{ABSTRACTION} The mirror has every arc reversed. `rank` is any topological numbering: "
        "jobs of equal C̃ are taken in its order, which is the repair of rounding-ties.",
        example=tied | {"pi": [2, 1]},
        twins=[
            Twin(
                "the triangle inequalities are not needed", statement(no_triangles, topological_ties), cyclic
            ),
            Twin(
                "ties may be broken in any way",
                statement(feasible, respects(n, arc, rank)),
                tied | {"pi": [1, 2]},
            ),
        ],
        ties=[COSTS, MIRROR, RELAXATION_WITH_ARCS],
    )
