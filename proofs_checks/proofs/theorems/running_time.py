"""§4: how large a cost can be, and the exponent of the running time."""

from proofs_checks.proofs.definitions.scheduling import completion, cost, is_schedule, unit
from proofs_checks.proofs.folds import count, every, power, total
from proofs_checks.proofs.lemmas.algebra import (
    exponents_add,
    power_at_least_one,
    power_monotone,
    power_of_product,
    product_congruent,
    product_monotone,
)
from proofs_checks.proofs.lemmas.places import place_counts_jobs, places_at_most
from proofs_checks.proofs.lemmas.sums import sum_of_ones, termwise
from proofs_checks.proofs.notation import ALWAYS, Expr, both, implies, real, variables, when, within
from proofs_checks.proofs.proof import Argument, Twin
from proofs_checks.proofs.symbols import j, k, m, n, p, pi, t, w, x, y
from proofs_checks.proofs.tactics import Lemma, Step
from proofs_checks.proofs.ties.scheduling import COSTS

P, W = variables("P W", "Int")
scale = real(P) * W
base = real(n) * n * scale
triangle = real(n) * (n + 1) / 2
all_places = total(n, lambda j: when(ALWAYS, pi(j)))
bounded = both(
    is_schedule(n, pi),
    every(n, lambda j: (p(j) >= 0) & (p(j) <= P)),
    every(n, lambda j: (w(j) >= 0) & (w(j) <= W)),
)


@Lemma
def job_cost_bound() -> Step:
    """The job in place π(j) ends by P·π(j), and weighs at most W."""
    ends, latest = completion(n, p, pi, j), real(P) * pi(j)
    return Step(
        implies(bounded, within(j, n), w(j) * ends <= scale * pi(j)),
        by=[
            [termwise(ends <= real(P) * count(n, lambda i: pi(i) <= pi(j))), place_counts_jobs()],
            termwise(ends >= 0),
            [product_monotone(x=w(j), y=W, z=ends), product_monotone(x=ends, y=latest, z=W)],
        ],
        at=[j],
    )


@Lemma
def whole_numbers_multiply() -> Step:
    """A product of whole numbers is 0 or at least 1, which is why squaring cannot shrink it."""
    return Step(implies(n >= 0, P >= 0, W >= 0, (scale >= 0) & ((base == 0) | (base >= 1))))


@Lemma
def triangle_below_square() -> Step:
    square = real(n) * n
    return Step(
        implies(n >= 0, P >= 0, W >= 0, scale * triangle <= base * base),
        by=[
            whole_numbers_multiply(),
            product_monotone(x=1, y=n, z=n),
            product_monotone(x=triangle, y=square, z=scale),
            product_monotone(x=1, y=base, z=base),
        ],
    )


@Lemma
def all_places_at_most() -> Step:
    return Step(
        implies(n >= 0, is_schedule(n, pi), all_places <= triangle),
        by=[
            places_at_most(holds=lambda j: ALWAYS, x=n),
            termwise(count(n, lambda j: ALWAYS) == total(n, unit)),
            sum_of_ones(),
        ],
    )


def dp_value_bound() -> Argument:
    def statement(places: Expr) -> Expr:
        return implies(
            n >= 0,
            P >= 0,
            W >= 0,
            bounded,
            (cost(n, p, w, pi) <= scale * places) & (scale * places <= base * base),
        )

    data = {"n": 2, "P": 2, "W": 3, "p": [2, 2], "w": [3, 3], "pi": [2, 1]}
    return Argument(
        Step(
            statement(triangle),
            by=[
                termwise(cost(n, p, w, pi) <= scale * all_places, lambda j: job_cost_bound(j=j)),
                [all_places_at_most(), product_monotone(x=all_places, y=triangle, z=scale)],
                [whole_numbers_multiply(), triangle_below_square()],
            ],
        ),
        abstraction="p and w are those of any one scenario. P and W are whole numbers, as in §1; 0 is "
        "allowed.",
        example=data,
        twins=[Twin("every cost is at most PW·n²/2", statement(real(n) * n / 2), data)],
        ties=[COSTS],
    )


sizes = both(n >= 1, m >= 1, k >= 1, P >= 1, W >= 1)
vectors, comparisons = power(2 * m, base), power(4 * m, base)
one_cell = k * vectors + comparisons
leading = power(8 * m + k, n)
constant = power(4 * m, scale)


@Lemma
def power_of_square() -> Step:
    return Step(
        implies(t >= 0, power(t, x * x * y) == power(t + t, x) * power(t, y)),
        by=[power_of_product(n=t, x=x * x), power_of_product(n=t, y=x), exponents_add(n=t, k=t)],
    )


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
def comparisons_dominate() -> Step:
    return Step(
        implies(
            sizes,
            both(comparisons >= 1, comparisons <= one_cell, one_cell <= (k + 1) * comparisons, constant >= 1),
        ),
        by=[
            whole_numbers_multiply(),
            [exponents_add(n=2 * m, k=2 * m, x=base), power_at_least_one(n=2 * m, x=base)],
            [product_monotone(x=1, y=vectors, z=vectors), product_monotone(x=vectors, y=comparisons, z=k)],
            power_at_least_one(n=4 * m, x=scale),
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


def dp_running_time() -> Argument:
    """The comparisons of Red, (n²PW)^4m, outweigh the rest of a cell, and give n^8m; the table gives n^k."""
    printed, repaired = power(k, n), power(k, real(n) + 1)

    def statement(growth: Expr) -> Expr:
        return implies(
            sizes,
            both(
                growth <= printed * one_cell,
                printed * one_cell <= repaired * one_cell,
                repaired * one_cell <= power(k, 2) * (k + 1) * constant * growth,
            ),
        )

    doubled = power(k, 2) * printed
    return Argument(
        Step(
            statement(leading),
            by=[
                [exponent_is_8m_plus_k(), comparisons_dominate(), table_size_bounds()],
                [power_at_least_one(n=8 * m + k, x=n), product_monotone(x=1, y=constant, z=leading)],
                product_monotone(x=comparisons, y=one_cell, z=printed),
                product_monotone(x=printed, y=repaired, z=one_cell),
                product_monotone(x=repaired, y=doubled, z=one_cell),
                product_monotone(x=one_cell, y=(k + 1) * comparisons, z=doubled),
                product_congruent(x=printed * comparisons, y=constant * leading, z=power(k, 2) * (k + 1)),
            ],
        ),
        abstraction="The theorem is about the paper's count of operations, with its table of n^k cells and "
        "with the repaired (n + 1)^k. Both lie between n^(8m + k) and a multiple of it that does not depend "
        "on n, so the exponent is exact. No machine model is formal here, and the count is not compared with "
        "a program.",
        example={"n": 3, "m": 1, "k": 2, "P": 2, "W": 1},
        twins=[
            Twin(
                "the exponent is 8m + k − 1",
                statement(power(8 * m + k - 1, n)),
                {"n": 5, "m": 1, "k": 1, "P": 1, "W": 1},
            )
        ],
    )
