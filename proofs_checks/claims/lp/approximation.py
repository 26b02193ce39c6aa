"""Theorem 5: solve the LP, sort by C̃, and lose at most a factor of 2."""

from fractions import Fraction
from functools import partial
from itertools import pairwise, permutations

from proofs_checks.audit import (
    ByEffort,
    Claim,
    Erratum,
    Finding,
    Grade,
    Search,
    Section,
    Status,
    Sweep,
    Twin,
    unless,
)
from proofs_checks.claims.instances import SOLVER_SECONDS, instance_search, shown, value_of
from proofs_checks.claims.lp.completion import Fractional, half_integral_sweep
from reductions.integrality_gap import gap_instance
from verified.algorithms.lp import plain_relaxation, relaxation
from verified.algorithms.lp.rounding import round_order
from verified.checkers.ratio import ratio_problems
from verified.checkers.schedule import order_problems
from verified.model.instance import Instance
from verified.model.numbers import Exact
from verified.model.transforms import mirrored
from verified.solving import optimum


def rounding_is_within(instance: Instance, *, ratio: Exact = 2, exact_method: str = "z3") -> Finding:
    """LP ≤ optimum ≤ rounded value ≤ ratio × LP. The score is the rounded value over the optimum."""
    if not (instance.has_common_p or instance.has_common_w):
        return Finding(applies=False)
    common_p = instance if instance.has_common_p else mirrored(instance)
    solved = relaxation(common_p)
    order = round_order(solved.completion, common_p.precedences)[:: 1 if instance.has_common_p else -1]
    if infeasible := order_problems(instance, order):
        return Finding(infeasible)
    value, best = value_of(instance, order), optimum(instance, exact_method, SOLVER_SECONDS).value
    problems = ratio_problems(value, solved.bound, ratio) + unless(
        solved.bound <= best <= value, f"the optimum {best} is not between {solved.bound} and {value}"
    )
    if problems or not value:
        return Finding(problems, score=0)
    loss = Fraction(value) / best
    point: dict[str, Exact] = {"n": instance.job_count, "ratio": loss, "gap": Fraction(value) / solved.bound}
    return Finding(score=loss, point=point)


def _steered_searches(*, precedences: bool) -> list[Search]:
    return [
        instance_search(
            rounding_is_within,
            kind=kind,
            precedences=precedences,
            min_jobs=2,
            max_scenarios=6,
            cases=ByEffort(15, 400, 2500),
            plot="ratios",
        )
        for kind in ("common-p", "common-w")
    ]


_THREE_HALVES = Twin(
    "The rounded schedule costs at most 3/2 times the LP's value",
    Sweep(
        partial(rounding_is_within, ratio=Fraction(3, 2)),
        over=lambda most: map(gap_instance, range(1, most + 1)),
        size=ByEffort(6, 6, 6),
        describe="the gap family for each n up to {size}",
    ),
)
TWO_APPROXIMATION = Claim(
    id="two-approximation",
    title="Rounding the LP is a 2-approximation",
    statement="With common p, the order by non-decreasing C̃ costs at most twice the LP's value, and so "
    "at most twice the optimum. With common w the same holds after swapping p with w.",
    section=Section.LP,
    source="§3, Theorem 5",
    expected=Status.PROVED,
    depends_on=("lemma-1", "symmetry"),
    evidence=tuple(_steered_searches(precedences=False)),
    twins=(_THREE_HALVES,),
    note="That an LP of polynomial size is solved in polynomial time is standard, and is not checked here.",
)


def plain_sort_is_feasible(instance: Instance) -> Finding:
    # Two jobs of time 0 tie too, but would make a poor witness.
    if not (instance.has_common_p and all(instance.scenarios[0].p[job] for job, _ in instance.precedences)):
        return Finding(applies=False)
    completion = plain_relaxation(instance).completion
    order = sorted(range(instance.job_count), key=completion.__getitem__)
    sorting = f"sorting by C̃ = {shown(completion)} gives the order {shown(order)}"
    return Finding([f"{sorting}, but {broken}" for broken in order_problems(instance, order)])


def topological_rounding_is_sorted(instance: Instance) -> Finding:
    if not instance.has_common_p:
        return Finding(applies=False)
    completion = plain_relaxation(instance).completion
    order = round_order(completion, instance.precedences)
    is_sorted = all(completion[i] <= completion[j] for i, j in pairwise(order))
    return Finding(order_problems(instance, order) + unless(is_sorted, f"{shown(order)} is not sorted by C̃"))


_TIES = instance_search(
    topological_rounding_is_sorted,
    kind="common-p",
    precedences=True,
    traps=("small", "zeros"),
    jobs=ByEffort(4, 5, 6),
    cases=ByEffort(20, 200, 2000),
)
ROUNDING_TIES = Claim(
    id="rounding-ties",
    title="Ties in C̃ can break a precedence",
    statement="With precedences the same rounding works: any order by non-decreasing C̃ is a feasible "
    "schedule.",
    section=Section.LP,
    source="§3, before Theorem 5",
    expected=Status.REFUTED,
    erratum=Erratum(
        grade=Grade.OUTPUT,
        search=_TIES.against(plain_sort_is_feasible, size=4),
        repair="When rounding the LP, break ties in C̃ in an order that keeps the precedences.",
        repair_check=topological_rounding_is_sorted,
        repair_claim="two-approximation-precedence",
    ),
    evidence=(_TIES,),
    note="The paper does not say how to break ties. They matter only when the later job has time 0, which §1 "
    "allows. Theorem 5 stands.",
)


def arcs_keep_completion_in_order(case: Fractional, *, triangles: bool = True) -> Finding:
    """Wherever δ_ij = 1, as on an arc, C̃_j ≥ C̃_i + p_j: so sorting by C̃ can keep every arc."""
    if not case.is_point(triangles=triangles):
        return Finding(applies=False)
    completion = case.completion()
    return Finding(
        [
            f"job {i} must precede job {j}, but C̃ = {shown(completion)}"
            for i, j in permutations(range(len(case.p)), 2)
            if case.delta[i][j] == 1 and completion[j] < completion[i] + case.p[j]
        ][:1]
    )


TWO_APPROXIMATION_PRECEDENCE = Claim(
    id="two-approximation-precedence",
    title="The 2-approximation with precedences",
    statement="Fix δᵢⱼ = 1 on every arc and break ties in C̃ topologically. With common p or common w, the "
    "rounded schedule keeps the precedences and costs at most twice the optimum.",
    section=Section.LP,
    source="§3, Theorem 5",
    expected=Status.PROVED,
    depends_on=("two-approximation",),
    evidence=(
        *_steered_searches(precedences=True),
        half_integral_sweep(arcs_keep_completion_in_order, only=" that keeps the triangle constraints"),
    ),
    twins=(
        Twin(
            "C̃ rises along every arc even without the triangle constraints",
            half_integral_sweep(partial(arcs_keep_completion_in_order, triangles=False)),
        ),
    ),
)
