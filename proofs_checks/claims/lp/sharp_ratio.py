"""Beyond §3: the sharp form of Lemma 1, and so the exact gap on n jobs."""

from proofs_checks.claims.lp.definitions import *
from proofs_checks.claims.lp.fractional import HALF, Fractional, fractional_search, half_integral_sweep
from proofs_checks.claims.lp.gap import INTEGRALITY_GAP, family_costs_n, halves_cost, tied_family
from proofs_checks.claims.lp.schulz import (
    ROUNDED,
    C,
    C_tilde,
    all_nonnegative,
    prefix_inequality,
    rounded,
    squares,
    stretched,
    worst_cost_stretches,
)
from proofs_checks.claims.lp.ties import FAMILY, RELAXATION
from proofs_checks.claims.model.places import place_counts_jobs
from verified.algorithms.lp.rounding import round_order
from verified.model.evaluate import completion_times

(place,) = variables("place", "Real")


@Lemma
def squares_above_tangent() -> Step:
    """Cauchy–Schwarz for the jobs up to j, from (p − x)² ≥ 0 for each."""
    so_far = count(n, lambda i: pi(i) <= pi(j))
    claim = 2 * x * C <= squares + x * x * so_far
    return Step(claim, by=termwise(claim, lambda i: square_nonnegative(x=p(i) - x)))


def sharp_factor(place: Operand) -> Expr:
    return 2 * real(place) / (real(place) + 1)


@Lemma
def cancel_sharply() -> Step:
    """For C = x, C̃ = y and Σ p² = z: x² + x²/place ≤ 2yx, so x + x/place ≤ 2y."""
    mean, factor = x / place, sharp_factor(place)
    tangent = 2 * mean * x <= z + mean * mean * place
    return Step(
        implies(x * x + z <= 2 * y * x, tangent, y >= 0, place >= 1, x <= factor * y),
        by=[
            [quotient_cancels(y=place), product_congruent(x=mean * place, y=x, z=mean)],
            [factor_cancels(x=x + mean, y=2 * y, z=x), product_monotone(x=x + mean, y=2 * y, z=place)],
            [
                quotient_cancels(x=2 * place, y=place + 1),
                product_congruent(x=factor * (place + 1), y=2 * place, z=y),
            ],
            [factor_cancels(y=factor * y, z=place + 1), product_monotone(x=0, z=place)],
        ],
    )


@Lemma
def factor_grows() -> Step:
    return Step(implies(place >= 1, place <= x, y >= 0, sharp_factor(place) * y <= sharp_factor(x) * y))


@Lemma
def sharp_completion() -> Step:
    return Step(
        implies(
            rounded,
            is_schedule(n, pi),
            within(j, n),
            (sharp_factor(pi(j)) * C_tilde >= C) & (sharp_factor(n) * C_tilde >= C),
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


@Proof
def sharp_ratio() -> Argument:
    """Lemma 1 throws away Σ p², which is at least C²/π(j)."""

    def each_job(shift: int) -> Expr:
        def factor(job: Expr) -> Expr:
            return sharp_factor(pi(job) - shift if shift else pi(job))

        return every(n, lambda i: completion(n, p, pi, i) <= factor(i) * lp_completion(n, p, delta, i))

    def statement(jobs: Expr) -> Expr:
        return Statement(
            given={
                "there are jobs and scenarios": (n >= 1) & (m >= 1),
                "no weight is negative": all_nonnegative(weights),
                "π is a schedule": is_schedule(n, pi),
            }
            | ROUNDED,
            then={
                "each job ends within a factor of its C̃ that depends on its place": jobs,
                "so the gap is at most 2n/(n + 1)": (
                    worst_cost(n, m, common(p), weights, pi)
                    <= sharp_factor(n) * lp_value(n, m, common(p), weights, delta)
                ),
                "the paper's family has that gap": family_cost(n, pi)
                == sharp_factor(n) * family_value(n, halves),
            },
        )

    return Argument(
        Step(
            statement(each_job(0)),
            by=[
                [sharp_completion(j=arbitrary(goal)) for goal in (each_job(0), stretched(sharp_factor(n)))],
                worst_cost_stretches(times=common(p), x=sharp_factor(n)),
                [family_costs_n(), halves_cost(), family_meets_factor(x=n, y=family_value(n, halves))],
            ],
        ),
        abstraction="The second conclusion bounds the gap on n jobs from above, for every instance with "
        "common times and every δ. The third shows that the family of lp-gap meets that bound with every "
        "schedule.",
        glossary=LP | {"p": "p(j) is the time of job j in every scenario"},
        letters={"weights": "w"},
        examples=[tied_family(3)],
        variants=[FalseVariant("2(j − 1)/j for the job in place j", statement(each_job(1)), tied_family(2))],
        ties=[RELAXATION, FAMILY],
    )


def stretch_is_bounded(case: Fractional, *, shift: Exact = 1) -> Finding:
    """The job in place j has C ≤ (1 + shift) j / (j + shift) · C̃."""
    if not case.is_point(triangles=False):
        return Finding(applies=False)
    fractional = case.completion()
    order = round_order(fractional)
    whole = completion_times(case.p, order)
    return Finding(
        [
            f"job {job}, in place {place}, has C = {whole[job]} and C̃ = {fractional[job]}"
            for place, job in enumerate(order, 1)
            if (place + shift) * whole[job] > (1 + shift) * place * fractional[job]
        ][:1]
    )


_STRETCH = half_integral_sweep(stretch_is_bounded)
SHARP_RATIO = Claim(
    id="sharp-ratio",
    title="With common p, the worst gap on n jobs is 2n/(n+1)",
    statement="With common p, the job that rounding puts in place j has C ≤ 2j/(j+1) · C̃. So the worst gap "
    "on n jobs is exactly 2n/(n+1), which the paper's family attains.",
    section=Section.LP,
    source="§3",
    beyond_paper=True,
    proof=sharp_ratio,
    headline=INTEGRALITY_GAP,
    depends_on=("lp-gap",),
    evidence=(_STRETCH, fractional_search(stretch_is_bounded)),
    twins=(Twin("The factor is 3j/(2j+1)", _STRETCH.against(partial(stretch_is_bounded, shift=HALF))),),
)
