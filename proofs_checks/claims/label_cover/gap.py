"""§2.1, Theorem 2: the size of the instance, and its optimum on both sides of the gap."""

from proofs_checks.claims.label_cover.cases import Reduced, optimal_schedule
from proofs_checks.claims.label_cover.completeness import (
    ONE_LABEL,
    lc_completeness,
    plan_costs_at_most,
    yes_bound,
)
from proofs_checks.claims.label_cover.definitions import *
from proofs_checks.claims.label_cover.ranges import BOTH_SIDES, every_instance
from proofs_checks.claims.label_cover.size import few_jobs, few_scenarios, most_scenarios, scenarios
from proofs_checks.claims.label_cover.soundness import lc_soundness, no_instance_costs
from proofs_checks.claims.label_cover.ties import NO_INSTANCE, VALUES, YES_INSTANCE


def both_sides(yes: Operand, no: Operand) -> dict[str, Expr]:
    return {
        "a yes-instance is cheap": Statement(given=ONE_LABEL, then=plan_costs_at_most(yes)),
        "a no-instance is dear": no_instance_costs(no),
    }


@Proof
def lc_gap() -> Argument:
    def statement(yes: Operand, no: Operand) -> Statement:
        size = {
            "there are at most m·R² jobs": jobs <= jobs * R,
            "there are at most m − 1 + 2·m^g·R^(2g) scenarios": scenarios <= most_scenarios,
        }
        return Statement(given=INSTANCE, then=size | both_sides(yes, no))

    return Argument(
        Step(statement(yes_bound, g), by=[few_jobs(), few_scenarios(), lc_completeness(), lc_soundness()]),
        abstraction=f"{ANY_GRAPH} The theorem starts from the Label Cover instance, which Theorem 1 "
        "supplies. Where the paper says that a no-instance has the optimum g, it says at least g: see "
        "lc-exact-value.",
        examples=[YES_INSTANCE, NO_INSTANCE],
        shows={"the bound for a yes-instance is below g": yes_bound < g},
        variants=[
            FalseVariant("a yes-instance costs at most 1", statement(1, g), YES_INSTANCE),
            FalseVariant("a no-instance costs at least g + 1", statement(yes_bound, g + 1), NO_INSTANCE),
        ],
        ties=[VALUES],
        glossary=GLOSSARY,
        indices=INDICES,
    )


def optimum_is_in_the_gap(case: Reduced, *, raised_by: int = 0) -> Finding:
    """Holds the optimum to the bounds that `schedproof reduce` prints, and those to the theorem's."""
    optimum, _ = optimal_schedule(case.instance)
    lower, upper = case.reduction.gap(case.val)
    most = 1 + Fraction(case.gap - 1, case.edge_count**2 - 1)
    problems = [
        *unless(lower <= optimum <= upper, f"the optimum {optimum} is outside {lower} to {upper}"),
        *unless(case.val > 1 or upper <= most, f"val = 1, but the optimum may be {upper}"),
        *unless(
            case.val < case.gap or lower >= case.gap + raised_by, f"val ≥ g, but the optimum may be {lower}"
        ),
    ]
    return Finding(problems, tags=case.tags)


THEOREMS_2_AND_3 = Headline(
    name="Theorems 2 and 3",
    says="No polynomial-time algorithm comes within O(log^(1−ε) s) of the optimum on inputs of size s, "
    "unless NP has quasi-polynomial algorithms.",
    not_formal=(
        "An algorithm whose ratio is below the gap would tell the two kinds of Label Cover instance apart.",
        "The instance can be built in time polynomial in its size.",
        "The constants in the O(·) of Theorem 1 are named, and logarithms are rounded to whole numbers.",
    ),
)

GAP = Claim(
    id="lc-gap",
    title="Before scaling to whole numbers, the optima differ by a factor of about g",
    kernel_assumes=SCALING_AND_COST,
    statement="A Label Cover instance with m ≥ 2 edges and R labels gives an instance with at most m·R² jobs "
    "and m − 1 + 2·m^g·R^(2g) scenarios. Its optimum is at most 1 + (g−1)/(m²−1) if val = 1, and at least g "
    "if val ≥ g.",
    section=Section.LABEL_COVER,
    source="§2.1, Theorem 2",
    proof=lc_gap,
    headline=THEOREMS_2_AND_3,
    depends_on=("lc-size", "lc-completeness", "lc-soundness"),
    evidence=(every_instance(optimum_is_in_the_gap, must_meet=BOTH_SIDES),),
    twins=(
        Twin(
            "A no-instance costs at least g + 1.", every_instance(partial(optimum_is_in_the_gap, raised_by=1))
        ),
    ),
)
