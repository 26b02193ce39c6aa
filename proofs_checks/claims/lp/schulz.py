"""§3: Lemma 1, Schulz's inequality, and how a bound on each completion time carries over to costs."""

from proofs_checks.claims.lp.definitions import *
from proofs_checks.claims.lp.fractional import HALF, Fractional, fractional_search, half_integral_sweep
from proofs_checks.claims.lp.gap import tied_family
from proofs_checks.claims.lp.ordering import lp_cost_by_jobs, schulz_identity
from proofs_checks.claims.lp.ties import RELAXATION

ROUNDED = {
    "no time is negative": nonnegative(n, p),
    "δ meets the constraints on pairs": pair_constraints(n, delta),
    "π sorts the jobs by C̃": is_rounding(n, p, delta, pi),
}
rounded = both(*ROUNDED.values())
C, C_tilde = completion(n, p, pi, j), lp_completion(n, p, delta, j)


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


@Proof
def lemma_1() -> Argument:
    def statement(bound: Expr) -> Expr:
        return Statement(
            given=ROUNDED | {"j is a job": within(j, n)},
            then={"C̃ is at least half the time of the jobs up to j": bound <= C_tilde},
        )

    half = Fraction(1, 2)
    with_zero = [[0, 1, half], [0, 0, 0], [half, 1, 0]]
    return Argument(
        Step(
            statement(C / 2),
            by=[
                prefix_inequality(),
                termwise(squares >= 0, lambda i: square_nonnegative(x=prefix(i))),
                cancel_completion(x=C, y=C_tilde, z=squares),
            ],
        ),
        abstraction="The paper renumbers the jobs by C̃. Here they keep their numbers and π gives that "
        "order, so C_j is the paper's p_1 + … + p_j. Times may be 0. No triangle "
        "inequality is assumed.",
        glossary=LP | {"j": "a job"},
        examples=[{"n": 3, "p": [2, 0, 2], "delta": with_zero, "pi": [2, 3, 1], "j": 1}],
        variants=[FalseVariant("2/3 in place of 1/2", statement(2 * C / 3), tied_family(4) | {"j": 3})],
        ties=[RELAXATION],
    )


def schulz_inequality(case: Fractional, *, factor: Fraction = HALF) -> Finding:
    if not case.is_point(triangles=False):
        return Finding(applies=False)
    completion = case.completion()
    # Counting every tied job as earlier covers all ways of sorting at once.
    loads = [
        sum(p for p, other in zip(case.p, completion, strict=True) if other <= own) for own in completion
    ]
    return Finding(
        [
            f"job {job} has C̃ = {own}, less than {factor} of the time {load} up to it"
            for job, (own, load) in enumerate(zip(completion, loads, strict=True))
            if own < factor * load
        ][:1]
    )


_SCHULZ = half_integral_sweep(schulz_inequality)
LEMMA_1 = Claim(
    id="lemma-1",
    title="Schulz's inequality",
    statement="Number the jobs by non-decreasing C̃ at any point of the LP. Then C̃ⱼ ≥ (p₁ + … + pⱼ)/2.",
    section=Section.LP,
    source="§3, Lemma 1",
    proof=lemma_1,
    evidence=(_SCHULZ, fractional_search(schulz_inequality)),
    twins=(
        Twin(
            "The factor 1/2 can be raised to 2/3",
            _SCHULZ.against(partial(schulz_inequality, factor=Fraction(2, 3)), size=(4, 1)),
        ),
    ),
    note="Zero times are allowed, and the triangle constraints are not needed.",
    retired={"schulz_inequality(share=2/3)": partial(schulz_inequality, factor=Fraction(2, 3))},
)


# Bounds on each completion time carry over to costs, and from there to the worst scenario.


def all_nonnegative(numbers: Expr) -> Expr:
    return every(m, lambda s: every(n, lambda j: numbers(s, j) >= 0))


def stretched(factor: Operand, row: Row = p) -> Expr:
    """With these times, every job ends within this factor of its C̃."""
    return every(n, lambda j: completion(n, row, pi, j) <= real(factor) * lp_completion(n, row, delta, j))


@Lemma
def cost_stretches() -> Step:
    def weighted(j: Expr) -> Facts:
        return product_monotone(x=completion(n, p, pi, j), y=x * lp_completion(n, p, delta, j), z=w(j))

    by_jobs = total(n, lambda j: w(j) * lp_completion(n, p, delta, j))
    return Step(
        implies(nonnegative(n, w), stretched(x), cost(n, p, w, pi) <= x * lp_cost(n, p, w, delta)),
        by=[
            termwise(cost(n, p, w, pi) <= x * by_jobs, weighted),
            lp_cost_by_jobs(),
            product_congruent(x=lp_cost(n, p, w, delta), y=by_jobs, z=x),
        ],
        unfold=[nonnegative],
    )


@Lemma
def worst_cost_stretches() -> Step:
    def scenario_cost(s: Expr) -> Expr:
        return cost(n, times(s), weights(s), pi)

    def row(s: Expr) -> Expr:
        return lp_cost(n, times(s), weights(s), delta)

    value = lp_value(n, m, times, weights, delta)
    s = arbitrary(every(m, lambda s: scenario_cost(s) <= x * value))
    return Step(
        implies(
            m >= 1,
            x >= 0,
            all_nonnegative(weights),
            every(m, lambda s: stretched(x, times(s))),
            worst_cost(n, m, times, weights, pi) <= x * value,
        ),
        by=[
            [
                largest_is_least_bound(n=m, f=scenario_cost, x=x * value),
                cost_stretches(p=times(s), w=weights(s)),
            ],
            [largest_bounds_each(n=m, f=row, j=s), product_monotone(x=row(s), y=value, z=x)],
        ],
        unfold=[worst_cost, lp_value, nonnegative],
    )
