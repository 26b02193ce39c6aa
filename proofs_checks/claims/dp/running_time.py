"""§4: the exponent of the running time."""

from proofs_checks.claims.dp.correct import DYNAMIC_PROGRAM
from proofs_checks.claims.dp.definitions import *
from proofs_checks.claims.dp.value_bound import (
    base,
    exponent_monotone,
    power_of_square,
    scale,
    whole_numbers_multiply,
)

sizes = both(n >= 1, m >= 1, k >= 1, P >= 1, W >= 1)
vectors, comparisons = power(2 * m, base), power(4 * m, base)
one_cell = k * vectors + comparisons
leading = power(8 * m + k, n)
constant = power(4 * m, scale)
factor = power(k, 2) * (2 * real(k) * k) * constant

(K,) = variables("K", "Int")
C, T, V = variables("C T V", "Real")
cells_bounded = (C >= 0) & (power(k, real(n) + 1) >= C)
neighbours_bounded = (T >= 0) & (k >= T)
vectors_bounded = (V >= 0) & (vectors >= V)
offers_bounded = neighbours_bounded & vectors_bounded
cell_steps = T * V + (T * V) * (T * V)


@Lemma
def exponent_is_8m_plus_k() -> Step:
    return Step(
        implies(sizes, power(k, n) * comparisons == constant * leading),
        by=[
            power_of_square(t=4 * m, x=n, y=scale),
            product_congruent(x=comparisons, y=power(8 * m, n) * constant, z=power(k, n)),
            exponents_add(n=8 * m, x=n),
            product_congruent(x=leading, y=power(8 * m, n) * power(k, n), z=constant),
        ],
    )


@Lemma
def table_size_bounds() -> Step:
    printed, repaired = power(k, n), power(k, real(n) + 1)
    return Step(
        implies(n >= 1, both(printed >= 1, printed <= repaired, repaired <= power(k, 2) * printed)),
        by=[
            power_at_least_one(n=k, x=n),
            power_monotone(n=k, x=n, y=real(n) + 1),
            [power_monotone(n=k, x=real(n) + 1, y=2 * real(n)), power_of_product(n=k, x=2, y=n)],
        ],
    )


@Lemma
def cell_takes_few_steps() -> Step:
    """At most k·(n²PW)^2m offers are made, and Red compares them in pairs."""
    most = k * vectors
    return Step(
        implies(sizes, offers_bounded, (cell_steps >= 0) & (cell_steps <= 2 * real(k) * k * comparisons)),
        by=[
            [product_monotone(x=0, y=V, z=T), product_monotone(y=vectors, x=V, z=T)],
            [product_monotone(x=T, y=k, z=vectors), product_monotone(x=1, y=k, z=vectors)],
            [product_monotone(x=T * V, y=most, z=each) for each in (T * V, most)],
            [product_monotone(x=1, y=most, z=most), square_nonnegative(x=T * V)],
            [whole_numbers_multiply(), power_at_least_one(n=2 * m, x=base)],
            exponents_add(n=2 * m, k=2 * m, x=base),
            product_congruent(x=comparisons, y=vectors * vectors, z=real(k) * k),
        ],
    )


@Lemma
def table_takes_few_steps() -> Step:
    printed, per_cell = power(k, n), 2 * real(k) * k
    return Step(
        implies(sizes, cells_bounded, offers_bounded, C * cell_steps <= factor * leading),
        by=[
            [cell_takes_few_steps(), table_size_bounds(), exponent_is_8m_plus_k()],
            product_monotone(x=C, y=power(k, 2) * printed, z=cell_steps),
            product_monotone(x=cell_steps, y=per_cell * comparisons, z=power(k, 2) * printed),
            product_congruent(x=printed * comparisons, y=constant * leading, z=power(k, 2) * per_cell),
        ],
    )


@Lemma
def papers_count_has_the_exponent() -> Step:
    printed = power(k, n)
    return Step(
        implies(sizes, leading <= printed * one_cell),
        by=[
            [exponent_is_8m_plus_k(), table_size_bounds(), whole_numbers_multiply()],
            [power_at_least_one(n=8 * m + k, x=n), power_at_least_one(n=4 * m, x=scale)],
            [power_at_least_one(n=2 * m, x=base), product_monotone(x=0, y=vectors, z=k)],
            [
                product_monotone(x=1, y=constant, z=leading),
                product_monotone(x=comparisons, y=one_cell, z=printed),
            ],
        ],
    )


@Proof
def dp_running_time() -> Argument:
    """The comparisons of Red, (n²PW)^4m, outweigh the rest of a cell, and give n^8m; the table gives n^k."""

    def statement(growth: Expr) -> Expr:
        return Statement(
            given={
                "no size is 0": sizes,
                "the table has C cells (dp-cell-count)": cells_bounded,
                "a cell is built from T others (dp-neighbours)": neighbours_bounded,
                "a cell holds V vectors (dp-vector-count)": vectors_bounded,
                "there are at most K profiles (dp-profile-bound)": (k <= K)
                & (power(m, (P + 1) * (W + 1)) == K),
            },
            then={
                "making all offers and comparing them in pairs takes few steps": C * cell_steps
                <= factor * growth,
                "the exponent is at most one that depends on m, P and W alone": growth <= power(8 * m + K, n),
                "the paper's own count of steps grows no more slowly": growth <= power(k, n) * one_cell,
            },
        )

    one_profile = {"n": 9, "m": 1, "k": 1, "P": 1, "W": 1, "K": 4, "C": 10, "T": 1, "V": 9**4}
    return Argument(
        Step(
            statement(leading),
            by=[
                [table_takes_few_steps(), papers_count_has_the_exponent()],
                exponent_monotone(x=n, k=8 * m + k, n=8 * m + K),
            ],
        ),
        abstraction="The theorem multiplies the counts that the four named claims prove. A cell receives at "
        "most T·V offers, and Red compares every two of them. For constant m, P and W, the factor before "
        "n^(8m + k) is a constant. No machine is modelled, and the count is not compared with a program.",
        glossary=PROFILES
        | {
            "n": "the number of jobs",
            "C": "the number of cells",
            "T": "the most cells in any T_c",
            "V": "the most vectors in any cell",
            "K": "the bound on the number of profiles",
        },
        examples=[{"n": 3, "m": 1, "k": 2, "P": 2, "W": 1, "K": 6, "C": 6, "T": 2, "V": 1}, one_profile],
        variants=[
            FalseVariant("the exponent is 8m + k − 1", statement(power(8 * m + k - 1, n)), one_profile)
        ],
    )


def steps_have_the_exponent(*, shortfall: int = 0) -> list[str]:
    import sympy

    n, m, k, scale = sympy.symbols("n m k PW", positive=True)
    vectors = (n**2 * scale) ** (2 * m)
    steps = n**k * (k * vectors + vectors**2)
    ratio = sympy.limit(sympy.powsimp(sympy.expand(steps / n ** (8 * m + k - shortfall))), n, sympy.oo)
    return unless(ratio == scale ** (4 * m), f"the steps divided by that power of n tend to {ratio}")


_EXPONENT = Symbolic(
    steps_have_the_exponent,
    size=ByEffort(None, None, 0),
    describe="the growth of the step count in n, in SymPy",
)
DP_RUNNING_TIME = Claim(
    id="dp-running-time",
    title="Given the four counts, the steps have the exponent 8m + k",
    kernel_assumes=("The four counts, each proved on its own, hold together for one run of the program.",),
    statement="The counts of cells, of the cells that each is built from, of vectors and of Red's "
    "comparisons multiply to O(n^(8m+k)) steps, for constant m, P and W. The number k of profiles is then "
    "bounded by a constant too.",
    section=Section.DP,
    source="§4.1",
    proof=dp_running_time,
    headline=DYNAMIC_PROGRAM,
    depends_on=("dp-cell-count", "dp-neighbours", "dp-vector-count", "dp-value-bound", "dp-profile-bound"),
    evidence=(_EXPONENT,),
    twins=(
        Twin("The exponent is 8m + k − 1", _EXPONENT.against(partial(steps_have_the_exponent, shortfall=1))),
    ),
    note="This is the arithmetic of the paper's estimate, not a measurement of any program.",
)
