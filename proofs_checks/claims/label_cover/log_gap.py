"""§2.1, Theorem 3: with g = (log n)^c, the gap is a power of the logarithm of the instance's size."""

from proofs_checks.claims.label_cover.cases import Reduced, optimal_schedule
from proofs_checks.claims.label_cover.completeness import planned_value_at_most
from proofs_checks.claims.label_cover.definitions import *
from proofs_checks.claims.label_cover.gap import THEOREMS_2_AND_3, both_sides
from proofs_checks.claims.label_cover.ranges import BOTH_SIDES, every_instance
from proofs_checks.claims.label_cover.size import few_scenarios, scenarios
from proofs_checks.claims.label_cover.soundness import lc_soundness
from proofs_checks.claims.label_cover.ties import NO_INSTANCE, SCENARIO_LIST, YES_INSTANCE
from proofs_checks.claims.label_cover.values import cross_terms_vanish

L, c, d, K, rho, B = variables("L c d K rho B", "Int")

input_size = define(
    "input_size",
    [m, R, g, left, right, sigma],
    2 * (real(m) * R) * scenarios * (3 * square),
    means="the size s: two numbers for each job and scenario, each counted as 3m² bits",
)
size = input_size(m, R, g, left, right, sigma)
constant = 12 * real(K) * c * d

PARAMETERS = {
    "the constants and logarithms are positive": both(*(each >= 1 for each in (L, c, d, K, rho, B))),
    "the gap is (log n)^c": g == power(c, L),
    "Theorem 1 needs no more than g^(1/γ) labels": power(d, g) >= R,
    "it gives n^(K·log R) edges at most": (power(rho, 2) <= R) & (m <= power(K * L * rho, 2)),
    "B is at most log s": power(B, 2) <= size,
}
parameters = both(sizes, *PARAMETERS.values())


@Lemma
def log_of_scenarios() -> Step:
    exponent = 2 * g * k + g * k
    return Step(
        implies(sizes, log_at_most(m, k), log_at_most(R, k), log_at_most(scenarios, 3 * g * k + 2)),
        by=[
            [
                few_scenarios(),
                log_of_power(y=m, n=g),
                log_of_power(y=R, n=2 * g),
                power_at_least_one(n=g, x=m),
            ],
            log_of_product(y=power(g, m), k=g * k, z=power(2 * g, R), n=2 * g * k),
            [product_nonnegative(q=g - 1, b=k), larger_exponent(n=exponent, x=2)],
            [unfolded(power(exponent + extra, 2)) for extra in (1, 2)],
        ],
    )


@Lemma
def log_of_size() -> Step:
    """The size is 6·m·m·m·R times the number of scenarios, and the logarithms of the factors add up."""
    six = Expr(as_term(3))
    so_far, exponent = scenarios, 3 * g * k + 2
    facts: list[Facts] = [[unfolded(power(each, 2)) for each in (six, six - 1, six - 2, six - 3)]]
    for factor, its_log in (R, k), (m, k), (m, k), (m, k), (real(6), six):
        facts.append(log_of_product(y=factor, k=its_log, z=so_far, n=exponent))
        so_far, exponent = factor * so_far, exponent + its_log
    return Step(
        implies(sizes, k >= 1, log_at_most(m, k), log_at_most(R, k), log_at_most(size, 12 * g * k)),
        by=[
            log_of_scenarios(),
            facts,
            product_nonnegative(q=g - 1, b=k),
            larger_exponent(k=exponent, n=12 * g * k, x=2),
        ],
        unfold=[input_size],
    )


log_labels = d * (c * L)
log_edges = K * L * log_labels


@Lemma
def log_of_labels() -> Step:
    return Step(
        implies(parameters, log_at_most(R, log_labels) & (rho <= log_labels)),
        by=[
            [log_below_number(n=L), log_of_power(y=L, k=L, n=c), log_of_power(y=g, k=c * L, n=d)],
            log_is_monotone(k=rho, y=R, n=log_labels),
        ],
    )


@Lemma
def exponents_in_order() -> Step:
    return Step(
        implies(K >= 1, L >= 1, rho >= 1, rho <= k, (k <= K * L * k) & (K * L * rho <= K * L * k)),
        by=[
            product_nonnegative(q=K - 1, b=L),
            product_nonnegative(q=K * L - 1, b=k),
            product_nonnegative(q=K * L, b=k - rho),
        ],
    )


@Lemma
def log_size_at_most() -> Step:
    return Step(
        implies(parameters, 12 * g * log_edges >= B),
        by=[
            [log_of_labels(), exponents_in_order(k=log_labels)],
            [larger_exponent(k=smaller, n=log_edges, x=2) for smaller in (log_labels, K * L * rho)],
            [log_of_size(k=log_edges), log_is_monotone(k=B, y=size, n=12 * g * log_edges)],
        ],
    )


@Lemma
def two_more_factors() -> Step:
    return Step(
        implies(c >= 0, power(c + 2, y) == power(c, y) * y * y),
        by=[
            unfolded(power(c + 2, y)),
            unfolded(power(c + 1, y)),
            product_congruent(x=power(c + 1, y), y=power(c, y) * y, z=y),
        ],
    )


@Lemma
def raised_to_c() -> Step:
    """With g = L^c, the c-th power of z·g·L·L is z^c·g^(c + 2)."""
    so_far, raised = z, power(c, z)
    facts: list[Facts] = []
    for factor, its_power in (real(g), power(c, g)), (real(L), real(g)), (real(L), real(g)):
        facts += [
            power_of_product(n=c, x=so_far, y=factor),
            product_congruent(x=power(c, so_far), y=raised, z=power(c, factor)),
            product_congruent(x=power(c, factor), y=its_power, z=raised),
        ]
        so_far, raised = so_far * factor, raised * its_power
    return Step(
        implies(
            c >= 0,
            g == power(c, L),
            y >= 1,
            y <= so_far,
            (y <= z * power(c + 2, L)) & (power(c, y) <= power(c, z) * power(c + 2, g)),
        ),
        by=[
            [facts, power_monotone(n=c, x=y, y=so_far), two_more_factors(y=g), two_more_factors(y=L)],
            product_congruent(x=power(c + 2, g), y=power(c, g) * g * g, z=power(c, z)),
            product_congruent(x=power(c + 2, L), y=power(c, L) * L * L, z=z),
            product_congruent(x=g, y=power(c, L), z=z * L * L),
        ],
    )


SIZE_AGAINST_GAP = {
    "the size is quasi-polynomial in n": constant * power(c + 2, L) >= B,
    "g is at least a constant times (log s)^(c/(c+2))": power(c, B) <= power(c, constant) * power(c + 2, g),
}


@Lemma
def gap_outgrows_log_size() -> Step:
    return Step(
        implies(parameters, both(*SIZE_AGAINST_GAP.values())),
        by=[log_size_at_most(), raised_to_c(y=B, z=constant)],
    )


@Proof
def log_hardness() -> Argument:
    four_thirds = Fraction(4, 3)

    def statement(yes: Operand) -> Statement:
        return Statement(given=INSTANCE | PARAMETERS, then=SIZE_AGAINST_GAP | both_sides(yes, g))

    constants = {"L": 2, "c": 1, "d": 1, "K": 1, "rho": 1, "B": 8}
    return Argument(
        Step(
            statement(four_thirds),
            by=[
                gap_outgrows_log_size(),
                planned_value_at_most(z=four_thirds),
                cross_terms_vanish(),
                lc_soundness(),
            ],
        ),
        abstraction=f"{ANY_GRAPH} Logarithms are to base 2 and rounded to whole numbers, and the inequality "
        "between g and log s is raised to the power c + 2, so that every exponent is whole. Once the weights "
        "are scaled to integers, no number is above m^(2m+1), which is why 3m² bits are counted for each. "
        "The exponent c/(c+2) is the paper's with δ = 1.",
        examples=[YES_INSTANCE | constants, NO_INSTANCE | constants],
        shows={"4/3 is below g": g > four_thirds},
        variants=[FalseVariant("a yes-instance costs at most 1", statement(1), YES_INSTANCE | constants)],
        ties=[SCENARIO_LIST],
        indices=INDICES,
        glossary=GLOSSARY
        | {
            "L": "log n, rounded up, where n is the length of the input to Theorem 1",
            "c": "the exponent in g = (log n)^c",
            "d": "1/γ, rounded up, for the γ of Theorem 1",
            "K": "the constant in the n^O(log R) of Theorem 1",
            "rho": "log R, rounded down",
            "B": "log s, rounded down, where s is the size of the scheduling instance",
        },
    )


THREE_QUARTERS = Fraction(3, 4)


def approximation_decides_label_cover(case: Reduced, *, fraction_of_g: Fraction = THREE_QUARTERS) -> Finding:
    """A schedule less than 3g/4 times the optimum costs below g on a yes-instance, and never on a no."""
    if case.edge_count < 2 or case.gap < 2 or 1 < case.val < case.gap:
        return Finding(applies=False)
    optimum, _ = optimal_schedule(case.instance)
    separated = fraction_of_g * optimum <= 1 if case.val == 1 else optimum >= case.gap
    problem = f"val = {case.val} and g = {case.gap}, but the optimum is {optimum}"
    return Finding(unless(separated, problem), tags=case.tags)


_FULL_FACTOR = partial(approximation_decides_label_cover, fraction_of_g=Fraction(1))
LOG_HARDNESS = Claim(
    id="log-hardness",
    title="Before scaling, the gap is almost the logarithm of the size",
    kernel_assumes=SCALING_AND_COST,
    statement="For a whole c and g = (log n)^c, the instances of Theorem 1 give scheduling instances of size "
    "s = 2^O(log^(c+2) n). Their optimum is at most 4/3 if val = 1 and at least g if val ≥ g, and g is at "
    "least a constant times (log s)^(c/(c+2)).",
    section=Section.LABEL_COVER,
    source="§2.1, Theorem 3",
    proof=log_hardness,
    headline=THEOREMS_2_AND_3,
    depends_on=("lc-hardness", "lc-gap", "log-exponent"),
    evidence=(every_instance(approximation_decides_label_cover, must_meet=BOTH_SIDES),),
    twins=(
        Twin(
            "The optima of no- and yes-instances are a full factor g apart, from g down to 1.",
            every_instance(_FULL_FACTOR),
        ),
    ),
    note="This is the mathematics of Theorem 3. The step from the gap to the hardness of approximation is "
    "not formal.",
    retired={"approximation_decides_label_cover(share_of_g=1)": _FULL_FACTOR},
)
