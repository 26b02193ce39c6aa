"""§3: what the rounding must do when two jobs have the same C̃."""

from itertools import pairwise

from proofs_checks.audit import ByEffort, Claim, Erratum, Finding, Grade, Status, unless
from proofs_checks.claims.instances import Grid, instance_search, precedence_sweep, shown
from proofs_checks.claims.sections import Section
from verified.algorithms.lp import plain_relaxation
from verified.algorithms.lp.rounding import round_order
from verified.checkers.schedule import order_problems
from verified.model.instance import Instance

_TIED_ARC = "in which a job ties with one that must precede it"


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
    problems = order_problems(instance, order) + unless(is_sorted, f"{shown(order)} is not sorted by C̃")
    tied = any(completion[i] == completion[j] for i, j in instance.precedences)
    return Finding(problems, tags=(_TIED_ARC,) if tied else ())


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
    title="Ties in C̃ are left open, and can break a precedence",
    statement="The paper says to schedule by non-decreasing C̃, also with precedences, and is silent on "
    "ties. Read as allowing any tie-break, it would make every order by non-decreasing C̃ a feasible "
    "schedule.",
    section=Section.LP,
    source="§3, before Theorem 5",
    expected=Status.REFUTED,
    erratum=Erratum(
        grade=Grade.OUTPUT,
        search=_TIES.against(plain_sort_is_feasible, size=4),
        repair="When rounding the LP, break ties in C̃ in an order that keeps the precedences.",
        repair_check=topological_rounding_is_sorted,
        omission=True,
        repair_claim="two-approximation-precedence",
    ),
    evidence=(
        precedence_sweep(
            topological_rounding_is_sorted,
            grids=(Grid(2, 1, 1), Grid(3, 1, 1), Grid(3, 1, 2)),
            must_meet=(_TIED_ARC,),
        ),
        _TIES,
    ),
    note="Ties matter only when the later job has time 0, which §1 allows. Theorem 5 is not affected.",
)
