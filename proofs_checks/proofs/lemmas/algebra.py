"""Products and powers of real numbers."""

from proofs_checks.proofs.folds import power
from proofs_checks.proofs.notation import implies
from proofs_checks.proofs.symbols import k, n, x, y, z
from proofs_checks.proofs.tactics import Lemma, Step, unfolded


@Lemma
def product_monotone() -> Step:
    return Step(implies(z >= 0, x <= y, z * x <= z * y))


@Lemma
def product_congruent() -> Step:
    return Step(implies(x == y, x * z == y * z))


@Lemma
def factor_cancels() -> Step:
    return Step(implies(z > 0, z * x <= z * y, x <= y))


@Lemma
def quotient_cancels() -> Step:
    return Step(implies(y > 0, x / y * y == x))


@Lemma
def quotient_is_unique() -> Step:
    return Step(implies(y > 0, z * y == x, x / y == z))


@Lemma
def square_nonnegative() -> Step:
    return Step(x * x >= 0)


@Lemma
def power_at_least_one() -> Step:
    return Step(implies(x >= 1, power(n, x) >= 1), induction=n)


@Lemma
def power_monotone() -> Step:
    return Step(
        implies(x >= 1, x <= y, power(n, x) <= power(n, y)), by=power_at_least_one(n=n - 1), induction=n
    )


@Lemma
def power_of_product() -> Step:
    of_x, of_y = power(n - 1, x), power(n - 1, y)
    return Step(
        power(n, x * y) == power(n, x) * power(n, y),
        by=[
            product_congruent(x=power(n - 1, x * y), y=of_x * of_y, z=x * y),
            product_congruent(x=power(n, x), y=of_x * x, z=power(n, y)),
            product_congruent(x=power(n, y), y=of_y * y, z=of_x * x),
        ],
        induction=n,
    )


@Lemma
def exponents_add() -> Step:
    return Step(
        implies(n >= 0, k >= 0, power(n + k, x) == power(n, x) * power(k, x)),
        by=[
            unfolded(power(n + k, x)),
            product_congruent(x=power(n + k - 1, x), y=power(n - 1, x) * power(k, x), z=x),
            product_congruent(x=power(n, x), y=power(n - 1, x) * x, z=power(k, x)),
        ],
        induction=n,
    )
