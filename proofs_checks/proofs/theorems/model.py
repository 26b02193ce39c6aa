"""§1: Smith's rule, and the symmetry between times and weights."""

from functools import partial

from proofs_checks.proofs.definitions.scheduling import (
    Row,
    cost,
    distinct,
    flipped,
    follows_smith,
    is_schedule,
    nonnegative,
    respects,
    reverse,
)
from proofs_checks.proofs.folds import double_total, every
from proofs_checks.proofs.lemmas.algebra import product_congruent, product_monotone, quotient_cancels
from proofs_checks.proofs.lemmas.mirror import mirror_keeps_cost, mirror_keeps_precedences
from proofs_checks.proofs.lemmas.pairs import cost_by_pairs, delay
from proofs_checks.proofs.lemmas.places import reverse_is_schedule
from proofs_checks.proofs.lemmas.sums import sums_commute, termwise
from proofs_checks.proofs.notation import Expr, both, implies, variables, within
from proofs_checks.proofs.proof import Argument, Twin
from proofs_checks.proofs.symbols import arc, j, n, p, pi, sigma, w
from proofs_checks.proofs.tactics import Lemma, Step
from proofs_checks.proofs.ties.scheduling import COSTS, MIRROR, SMITH

SCHEDULES = (
    "A schedule is the paper's π: a one-to-one function from the jobs 0, …, n − 1 to the places 1, …, n. "
    "Times and weights are any real numbers that the hypotheses allow, so whole numbers and zeros are "
    "covered."
)

(i,) = variables("i", "Int")
smith_hypotheses = both(nonnegative(n, p), nonnegative(n, w), is_schedule(n, pi), is_schedule(n, sigma))


def mutual_delay(schedule: Expr, one: Expr, other: Expr) -> Expr:
    return delay(p, w, schedule, one, other) + delay(p, w, schedule, other, one)


@Lemma
def ratios_cross_multiply() -> Step:
    first, second = p(i) / w(i), p(j) / w(j)
    return Step(
        implies(w(i) > 0, w(j) > 0, first <= second, p(i) * w(j) <= p(j) * w(i)),
        by=[
            product_monotone(x=first, y=second, z=w(i) * w(j)),
            [quotient_cancels(x=p(i), y=w(i)), product_congruent(x=first * w(i), y=p(i), z=w(j))],
            [quotient_cancels(x=p(j), y=w(j)), product_congruent(x=second * w(j), y=p(j), z=w(i))],
        ],
    )


@Lemma
def smith_orders_each_pair_best() -> Step:
    return Step(
        implies(
            smith_hypotheses,
            follows_smith(n, p, w, pi),
            within(i, n),
            within(j, n),
            mutual_delay(pi, i, j) <= mutual_delay(sigma, i, j),
        ),
        by=[ratios_cross_multiply(), ratios_cross_multiply(i=j, j=i)],
        unfold=[nonnegative, is_schedule, distinct, follows_smith],
        at=[i, j],
    )


def smith_optimal() -> Argument:
    """Twice a cost is the sum, over all pairs of jobs, of how much the two delay each other."""

    def statement(rule: Expr) -> Expr:
        return implies(smith_hypotheses, rule, cost(n, p, w, pi) <= cost(n, p, w, sigma))

    def twice_the_cost(schedule: Expr) -> Expr:
        forwards = double_total(n, lambda i, j: delay(p, w, schedule, i, j))
        return forwards + double_total(n, lambda i, j: delay(p, w, schedule, j, i))

    by_pairs = [
        [cost_by_pairs(pi=each), sums_commute(m=n, table=partial(delay, p, w, each))] for each in (pi, sigma)
    ]
    comparison = termwise(
        twice_the_cost(pi) <= twice_the_cost(sigma),
        lambda j, i: smith_orders_each_pair_best(i=i, j=j),
        depth=2,
    )
    neighbours_only = every(
        n, lambda i: every(n, lambda j: implies(pi(i) + 1 == pi(j), p(i) * w(j) <= p(j) * w(i)))
    )
    data = {"n": 3, "p": [2, 0, 1], "w": [1, 0, 1]}
    return Argument(
        Step(statement(follows_smith(n, p, w, pi)), by=[by_pairs, comparison]),
        abstraction=f"{SCHEDULES} π is any order that follows the rule, and σ is any schedule at all.",
        example=data | {"pi": [2, 3, 1], "sigma": [1, 2, 3]},
        twins=[
            Twin(
                "cross-multiplying neighbours is enough, with a (0, 0) job",
                statement(neighbours_only),
                data | {"pi": [1, 2, 3], "sigma": [2, 3, 1]},
            )
        ],
        ties=[COSTS, SMITH],
    )


def symmetry() -> Argument:
    def statement(mirror: Row) -> Expr:
        return implies(
            is_schedule(n, pi),
            both(
                is_schedule(n, mirror),
                cost(n, w, p, mirror) == cost(n, p, w, pi),
                respects(n, flipped(arc), mirror) == respects(n, arc, pi),
            ),
        )

    data = {"n": 2, "p": [1, 2], "w": [3, 1], "pi": [1, 2]}
    return Argument(
        Step(
            statement(reverse(pi)),
            by=[reverse_is_schedule(), mirror_keeps_cost(), mirror_keeps_precedences()],
        ),
        abstraction=f"{SCHEDULES} p and w are those of any one scenario; the mirrored schedule is the same "
        "for all.",
        example=data | {"arc": [[False, True], [False, False]]},
        twins=[Twin("the order need not be reversed", statement(pi), data | {"arc": [[False] * 2] * 2})],
        ties=[COSTS, MIRROR],
    )
