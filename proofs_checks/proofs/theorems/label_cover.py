"""§2.1: the reduction from Label Cover."""

from fractions import Fraction

from proofs_checks.proofs.definitions.label_cover import (
    block,
    cross_term,
    cross_term_bound,
    cross_terms,
    g,
    inverts,
    keeps_blocks,
    r,
    rotation,
    timed,
    used,
    weighted,
)
from proofs_checks.proofs.definitions.scheduling import distinct, is_schedule
from proofs_checks.proofs.folds import count, every, power, some, total
from proofs_checks.proofs.lemmas.algebra import power_at_least_one
from proofs_checks.proofs.lemmas.sums import sum_of_first_terms, termwise
from proofs_checks.proofs.notation import Expr, both, choose, implies, real, variables, when, within
from proofs_checks.proofs.proof import Argument, Twin
from proofs_checks.proofs.symbols import j, m, n, pi, t, x, y, z
from proofs_checks.proofs.tactics import Lemma, Step, unfolded
from proofs_checks.proofs.ties.label_cover import CROSS_TERMS, INVERSIONS

c, delta, epsilon = variables("c delta epsilon", "Real")


@Lemma
def uninverted_jobs_ascend() -> Step:
    claim = implies(every(n, lambda h: ~inverts(n, pi, h)), within(t, n), pi(0) <= pi(t))
    return Step(claim, unfold=[inverts], at=[t - 1], induction=t)


def lc_cycle() -> Argument:
    """With no pair inverted, the first job would be no later than the last, and the last no later than it."""

    def rotated(job: Expr) -> Expr:
        return rotation(n, r, job)

    def statement(least_size: int) -> Expr:
        return implies(
            n >= least_size,
            distinct(n, pi),
            within(r, n),
            both(
                some(n, lambda h: inverts(n, pi, h)),
                is_schedule(n, rotated),
                every(n, lambda h: inverts(n, rotated, h) == (h == r)),
            ),
        )

    return Argument(
        Step(
            statement(2),
            by=uninverted_jobs_ascend(t=n - 1),
            unfold=[inverts, rotation, is_schedule, distinct],
            at=[0, n - 1],
        ),
        abstraction="The n jobs are those of one block, and π gives their places in a schedule of the whole "
        "instance, so it need only be one-to-one. The rotation is given for every pair r that it is to "
        "invert.",
        example={"n": 3, "pi": [7, 2, 5], "r": 1},
        twins=[Twin("a block of one job has an inverted pair", statement(1), {"n": 1, "pi": [1], "r": 0})],
        ties=[INVERSIONS],
    )


def time_before(edge: Expr, base: Expr) -> Expr:
    """The processing time that a scenario puts on the edges before this one."""
    return total(edge, lambda e: when(used(e), power(e + 1, base)))


def delay_from_earlier(edge: Expr, base: Expr) -> Expr:
    return when(used(edge), 1 / power(edge + 1, base)) * time_before(edge, base)


@Lemma
def geometric_series() -> Step:
    claim = both(
        (x - 1) * time_before(n, x) <= power(n + 1, x),
        count(n, used) >= 0,
        implies(count(n, used) < 1, (count(n, used) == 0) & (time_before(n, x) == 0)),
    )
    return Step(
        implies(x > 1, claim),
        by=[unfolded(power(n + 1, x)), power_at_least_one(), power_at_least_one(n=n + 1)],
        induction=n,
    )


@Lemma
def share_at_most_one() -> Step:
    return Step(implies(z >= 1, (x - 1) * y <= z, (x - 1) * (1 / z * y) <= 1))


@Lemma
def delays_after_the_first() -> Step:
    """Each used edge is delayed by at most 1/(x − 1), and the first not at all."""
    delays = total(n, lambda f: delay_from_earlier(f, x))
    return Step(
        implies(x > 1, (x - 1) * delays <= choose(count(n, used) < 1, 0, count(n, used) - 1)),
        by=[
            geometric_series(n=n - 1),
            power_at_least_one(n=n - 1 + 1),
            share_at_most_one(y=time_before(n - 1, x), z=power(n - 1 + 1, x)),
        ],
        induction=n,
    )


square = real(m) * m
jobs_lie_in_their_blocks = every(
    m,
    lambda e: implies(
        used(e),
        both(within(timed(e), n), within(weighted(e), n), block(timed(e)) == e, block(weighted(e)) == e),
    ),
)
blocks_in_order = jobs_lie_in_their_blocks & keeps_blocks(n, block, pi)


@Lemma
def blocks_decide_delay() -> Step:
    edges = both(within(t, m), within(j, m), used(t), used(j), t != j)
    return Step(
        implies(blocks_in_order, edges, (pi(timed(t)) <= pi(weighted(j))) == (t < j)),
        unfold=[keeps_blocks],
        at=[t, j, timed(t), weighted(j)],
    )


@Lemma
def only_earlier_edges_delay() -> Step:
    def time(e: Expr) -> Expr:
        return when(used(e), power(e + 1, square))

    row = total(m, lambda e: cross_term(e, j))
    bound = when(used(j), 1 / power(j + 1, square)) * total(m, lambda e: when(e < j, time(e)))
    return Step(
        implies(blocks_in_order, within(j, m), row == delay_from_earlier(j, square)),
        by=[termwise(row == bound, lambda e: blocks_decide_delay(t=e)), sum_of_first_terms(n=m, f=time)],
    )


@Lemma
def divided_by_excess() -> Step:
    return Step(implies(m >= 2, both(square > 1, implies((square - 1) * y <= z, y <= z / (square - 1)))))


def lc_cross_terms() -> Argument:
    """Under order (1) only earlier edges delay an edge, and their times form a geometric series."""
    crossing = cross_terms(m, used, timed, weighted, pi)
    delays = total(m, lambda f: delay_from_earlier(f, square))

    def statement(order: Expr, bound: Expr) -> Expr:
        return implies(
            m >= 2, g >= 1, count(m, used) == g, jobs_lie_in_their_blocks, order, crossing <= bound
        )

    in_order, bound = keeps_blocks(n, block, pi), cross_term_bound(m, g)
    scenario = {"n": 4, "m": 2, "g": 2, "used": [True, True], "block": [0, 0, 1, 1]}
    scenario |= {"timed": [1, 3], "weighted": [0, 2]}
    return Argument(
        Step(
            statement(in_order, bound),
            by=[
                termwise(crossing == delays, lambda f: only_earlier_edges_delay(j=f)),
                delays_after_the_first(n=m, x=square),
                divided_by_excess(y=delays, z=g - 1),
            ],
            unfold=[cross_term_bound],
        ),
        abstraction="A counting scenario is any set of g edges with, on each, one job of its block that has "
        "the time m^(2π) and one that has the weight 1/m^(2π); this covers the paper's scenarios and more. "
        "Edges count from 0, so edge e has π = e + 1. The cross terms are the part of the cost that pairs "
        "two edges.",
        example=scenario | {"pi": [1, 2, 3, 4]},
        twins=[
            Twin(
                "order (1) is not needed",
                statement(is_schedule(n, pi), bound),
                scenario | {"pi": [3, 4, 1, 2]},
            ),
            Twin(
                "the bound is (g − 1)/m³",
                statement(in_order, (g - 1) / (square * m)),
                scenario | {"pi": [1, 2, 3, 4]},
            ),
        ],
        ties=[CROSS_TERMS],
    )


def log_exponent() -> Argument:
    def statement(threshold: Expr) -> Expr:
        return implies(
            epsilon > 0, delta > 0, c >= threshold, both(c >= 1, c / (c + 1 + delta) >= 1 - epsilon)
        )

    tenth = Fraction(1, 10)
    return Argument(
        Step(statement(1 + (1 + delta) / epsilon)),
        abstraction="The constants that the claim says exist are named: any δ > 0 will do, with any c from 1 "
        "+ (1 + δ)/ε on. This is the arithmetic of the exponent; the O(·) estimates before it are not "
        "formal.",
        example={"epsilon": tenth, "delta": 1, "c": 21},
        twins=[Twin("c ≥ 1 + δ is enough", statement(1 + delta), {"epsilon": tenth, "delta": 1, "c": 2})],
    )
