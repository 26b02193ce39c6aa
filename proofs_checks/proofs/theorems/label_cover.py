"""§2.1: the reduction from Label Cover."""

from fractions import Fraction

from proofs_checks.proofs.notation import Expr, both, implies, variables
from proofs_checks.proofs.proof import Argument, Twin
from proofs_checks.proofs.tactics import Step

c, delta, epsilon = variables("c delta epsilon", "Real")


def log_exponent() -> Argument:
    def statement(threshold: Expr) -> Expr:
        return implies(
            epsilon > 0, delta > 0, c >= threshold, both(c >= 1, c / (c + 1 + delta) >= 1 - epsilon)
        )

    tenth = Fraction(1, 10)
    return Argument(
        Step(statement(1 + (1 + delta) / epsilon)),
        abstraction="The constants that the claim says exist are named: any δ > 0 will do, with any c from "
        "1 + (1 + δ)/ε on. This is the arithmetic of the exponent; the O(·) estimates before it are not formal.",
        example={"epsilon": tenth, "delta": 1, "c": 21},
        twins=[Twin("c ≥ 1 + δ is enough", statement(1 + delta), {"epsilon": tenth, "delta": 1, "c": 2})],
    )
