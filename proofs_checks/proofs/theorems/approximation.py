"""§3: Theorem 5 without precedences."""

from collections.abc import Callable
from fractions import Fraction

from proofs_checks.proofs.definitions.lp import (
    is_lp_solution,
    is_rounding,
    lp_value,
    ordering,
    pair_constraints,
)
from proofs_checks.proofs.definitions.scheduling import (
    Row,
    Table,
    common,
    is_schedule,
    nonnegative,
    reverse,
    worst_cost,
)
from proofs_checks.proofs.lemmas.mirror import mirror_keeps_worst_cost
from proofs_checks.proofs.lemmas.places import reverse_is_schedule
from proofs_checks.proofs.lemmas.relaxation import (
    schedule_is_lp_solution,
    schedule_keeps_value,
    stretched,
    weights_nonnegative,
    worst_cost_stretches,
)
from proofs_checks.proofs.notation import Expr, Operand, both, implies
from proofs_checks.proofs.proof import Argument, Twin
from proofs_checks.proofs.registry import proof_of
from proofs_checks.proofs.symbols import delta, m, n, p, pi, sigma, tau, weights
from proofs_checks.proofs.tactics import Facts, Lemma, Step, arbitrary, use
from proofs_checks.proofs.theorems.integrality_gap import tied_family
from proofs_checks.proofs.ties.lp import RELAXATION
from proofs_checks.proofs.ties.scheduling import COSTS, MIRROR

ABSTRACTION = (
    "One LP serves two instances: that with common times p and scenario weights `weights`, which gets the "
    "schedule π, and its mirror, with common weights p and scenario times `weights`, which gets π reversed. "
    "σ and τ are any schedules of the two, optimal ones included. That δ is optimal is asked only against "
    "two solutions, and only if they are feasible: the 0/1 solutions of σ and of τ reversed. Their "
    "feasibility is proved, not assumed. That an optimal δ and an order by C̃ exist, and can be found in "
    "polynomial time, is not formal here."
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
        abstraction=f"{ABSTRACTION} δ need not meet the triangle inequalities, so an LP without them will do "
        "too.",
        example=data,
        twins=[Twin("ratio 3/2", statement(Fraction(3, 2)), data)],
        ties=[COSTS, MIRROR, RELAXATION],
    )
