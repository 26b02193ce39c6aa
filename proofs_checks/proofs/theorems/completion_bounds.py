"""§3: Lemma 1, and its sharp form."""

from fractions import Fraction

from proofs_checks.proofs.definitions.lp import (
    family_weights,
    halves,
    is_rounding,
    lp_completion,
    lp_value,
    pair_constraints,
)
from proofs_checks.proofs.definitions.scheduling import (
    common,
    completion,
    is_schedule,
    nonnegative,
    unit,
    worst_cost,
)
from proofs_checks.proofs.folds import count, every, total
from proofs_checks.proofs.lemmas.algebra import product_monotone, square_nonnegative
from proofs_checks.proofs.lemmas.pairs import lp_cost_by_jobs, schulz_identity
from proofs_checks.proofs.lemmas.places import place_counts_jobs
from proofs_checks.proofs.lemmas.relaxation import stretched, weights_nonnegative, worst_cost_stretches
from proofs_checks.proofs.lemmas.sums import termwise
from proofs_checks.proofs.notation import Expr, Operand, both, implies, real, variables, when, within
from proofs_checks.proofs.proof import Argument, Twin
from proofs_checks.proofs.symbols import delta, f, j, m, n, p, pi, t, weights, x, y, z
from proofs_checks.proofs.tactics import Lemma, Step, arbitrary
from proofs_checks.proofs.theorems.integrality_gap import family_costs_n, halves_cost, tied_family
from proofs_checks.proofs.ties.lp import FAMILY, RELAXATION

rounded = both(nonnegative(n, p), pair_constraints(n, delta), is_rounding(n, p, delta, pi))
C, C_tilde = completion(n, p, pi, j), lp_completion(n, p, delta, j)
(place,) = variables("place", "Real")


def prefix(i: Expr) -> Expr:
    """The times of the jobs up to j, and 0 for the rest. Its sum is C."""
    return when(pi(i) <= pi(j), p(i))


squares = total(n, lambda i: prefix(i) * prefix(i))


@Lemma
def lp_completion_monotone() -> Step:
    """Shorter times give an earlier C̃, and never a negative one."""

    def wait(row: Expr) -> Expr:
        return total(n, lambda i: when(i != j, delta(i, j) * row(i)))

    shorter = lp_completion(n, f, delta, j)
    return Step(
        implies(
            pair_constraints(n, delta),
            within(j, n),
            every(n, lambda i: (f(i) >= 0) & (f(i) <= p(i))),
            (shorter >= 0) & (shorter <= C_tilde),
        ),
        by=[
            termwise(wait(f) >= 0, lambda i: product_monotone(x=0, y=f(i), z=delta(i, j))),
            termwise(wait(f) <= wait(p), lambda i: product_monotone(x=f(i), y=p(i), z=delta(i, j))),
        ],
        unfold=[pair_constraints, lp_completion],
        at=[j],
    )


@Lemma
def prefix_job_is_early() -> Step:
    """Among the jobs up to j alone, each has a C̃ that is at most j's."""
    among_prefix = lp_completion(n, prefix, delta, t)
    return Step(
        implies(rounded, within(j, n), within(t, n), prefix(t) * among_prefix <= C_tilde * prefix(t)),
        by=[lp_completion_monotone(f=prefix, j=t), product_monotone(x=among_prefix, y=C_tilde, z=p(t))],
        unfold=[nonnegative, is_rounding],
        at=[j, t],
    )


@Lemma
def prefix_inequality() -> Step:
    """Schulz's identity for the jobs up to j: C² + Σ p² ≤ 2·C̃·C."""
    by_jobs = total(n, lambda i: prefix(i) * lp_completion(n, prefix, delta, i))
    return Step(
        implies(rounded, within(j, n), both(C * C + squares <= 2 * C_tilde * C, C_tilde >= 0)),
        by=[
            schulz_identity(p=prefix),
            lp_cost_by_jobs(p=prefix, w=prefix),
            termwise(by_jobs <= C_tilde * C, lambda i: prefix_job_is_early(t=i)),
            lp_completion_monotone(f=p),
        ],
        unfold=[nonnegative],
    )


@Lemma
def cancel_completion() -> Step:
    return Step(implies(x * x + z <= 2 * y * x, y >= 0, z >= 0, x / 2 <= y))


def lemma_1() -> Argument:
    def statement(bound: Expr) -> Expr:
        return implies(rounded, within(j, n), bound <= C_tilde)

    return Argument(
        Step(
            statement(C / 2),
            by=[
                prefix_inequality(),
                termwise(squares >= 0, lambda i: square_nonnegative(x=prefix(i))),
                cancel_completion(x=C, y=C_tilde, z=squares),
            ],
        ),
        abstraction="The paper renumbers the jobs by C̃. Here they keep their numbers and π gives that order, so "
        "completion(n, p, π, j) is the paper's p_1 + … + p_j. Times may be 0. No triangle inequality is assumed.",
        example=tied_family(3)
        | {
            "p": [2, 0, 2],
            "pi": [2, 3, 1],
            "delta": [[0, 1, Fraction(1, 2)], [0, 0, 0], [Fraction(1, 2), 1, 0]],
            "j": 1,
        },
        twins=[Twin("2/3 in place of 1/2", statement(2 * C / 3), tied_family(4) | {"j": 3})],
        ties=[RELAXATION],
    )


@Lemma
def squares_above_tangent() -> Step:
    """Cauchy–Schwarz for the jobs up to j, from (p − x)² ≥ 0 for each."""
    so_far = count(n, lambda i: pi(i) <= pi(j))
    claim = 2 * x * C <= squares + x * x * so_far
    return Step(claim, by=termwise(claim, lambda i: square_nonnegative(x=p(i) - x)))


@Lemma
def cancel_sharply() -> Step:
    mean = x / place
    return Step(
        implies(
            x * x + z <= 2 * y * x,
            2 * mean * x <= z + mean * mean * place,
            y >= 0,
            place >= 1,
            x <= 2 * place / (place + 1) * y,
        )
    )


@Lemma
def factor_grows() -> Step:
    return Step(implies(place >= 1, place <= x, y >= 0, 2 * place / (place + 1) * y <= 2 * x / (x + 1) * y))


def sharp_factor(place: Operand) -> Expr:
    return 2 * real(place) / (real(place) + 1)


@Lemma
def sharp_completion() -> Step:
    return Step(
        implies(
            rounded,
            is_schedule(n, pi),
            within(j, n),
            (C <= sharp_factor(pi(j)) * C_tilde) & (C <= sharp_factor(n) * C_tilde),
        ),
        by=[
            prefix_inequality(),
            squares_above_tangent(x=C / pi(j)),
            place_counts_jobs(),
            cancel_sharply(x=C, y=C_tilde, z=squares, place=pi(j)),
            factor_grows(place=pi(j), x=n, y=C_tilde),
        ],
        unfold=[is_schedule],
        at=[j],
    )


@Lemma
def family_meets_factor() -> Step:
    return Step(implies(x >= 1, y == (x + 1) / 2, (sharp_factor(x) * y == x) & (sharp_factor(x) >= 0)))


def sharp_ratio() -> Argument:
    """Lemma 1 throws away Σ p², which is at least C²/π(j)."""

    def each_job(shift: int) -> Expr:
        def factor(job: Expr) -> Expr:
            return sharp_factor(pi(job) - shift if shift else pi(job))

        return every(n, lambda i: completion(n, p, pi, i) <= factor(i) * lp_completion(n, p, delta, i))

    family_value = lp_value(n, n, unit, family_weights, halves)

    def statement(jobs: Expr) -> Expr:
        return implies(
            n >= 1,
            m >= 1,
            weights_nonnegative,
            rounded,
            is_schedule(n, pi),
            both(
                jobs,
                worst_cost(n, m, common(p), weights, pi)
                <= sharp_factor(n) * lp_value(n, m, p, weights, delta),
                worst_cost(n, n, common(unit), family_weights, pi) == sharp_factor(n) * family_value,
            ),
        )

    return Argument(
        Step(
            statement(each_job(0)),
            by=[
                [sharp_completion(j=arbitrary(goal)) for goal in (each_job(0), stretched(sharp_factor(n)))],
                worst_cost_stretches(x=sharp_factor(n)),
                [family_costs_n(), halves_cost(), family_meets_factor(x=n, y=family_value)],
            ],
        ),
        abstraction="The second conclusion bounds the gap on n jobs from above, for every instance with common "
        "times and every δ. The third shows that the family of lp-gap meets that bound with every schedule.",
        example=tied_family(3),
        twins=[Twin("2(j − 1)/j for the job in place j", statement(each_job(1)), tied_family(2))],
        ties=[RELAXATION, FAMILY],
    )
