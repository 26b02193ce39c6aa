"""Completeness and soundness: the two sides of Theorem 2."""

from fractions import Fraction
from functools import partial

from proofs_checks.audit import Claim, Finding, Section, Status, Symbolic, Twin, unless
from proofs_checks.claims.label_cover.cases import Reduced, Scheduled, optimal_schedule
from proofs_checks.claims.label_cover.ranges import BOTH_SIDES, every_instance, every_schedule, sampled_on_k33
from reductions.label_cover.construction import inverted_by_edge
from reductions.label_cover.problem import Labeling
from verified.model.evaluate import worst_cost
from verified.model.instance import Instance


def completeness_holds(case: Reduced, *, cross_terms: bool = True) -> Finding:
    if case.val > 1 or case.edge_count < 2:
        return Finding(applies=False)
    bound = 1 + cross_terms * Fraction(case.gap - 1, case.edge_count**2 - 1)
    planned = worst_cost(case.instance, case.reduction.forward(case.best_labeling))
    optimum, _ = optimal_schedule(case.instance)
    problems = [
        *unless(optimum <= bound, f"val = 1, but the optimum {optimum} is above {bound}"),
        *unless(optimum <= planned <= bound, f"the completeness schedule costs {planned}"),
    ]
    return Finding(problems, tags=(case.side,))


def completeness_bound_tends_to_one() -> list[str]:
    import sympy

    m = sympy.Symbol("m", positive=True)
    limit = sympy.limit(1 + (m - 1) / (m**2 - 1), m, sympy.oo)
    return unless(limit == 1, f"the bound tends to {limit}")


COMPLETENESS = Claim(
    id="lc-completeness",
    title="A yes-instance costs about 1",
    statement="If val = 1, the optimum is at most 1 + (g−1)/(m²−1), which is 1 + o(1) for g ≤ m. The "
    "schedule that rotates each block to invert the labeling's pair achieves this.",
    section=Section.LABEL_COVER,
    source="§2.1, Completeness Analysis",
    expected=Status.BOUNDED,
    depends_on=("lc-cycle", "lc-cross-terms"),
    evidence=(
        every_instance(completeness_holds, must_meet=BOTH_SIDES[::2]),
        sampled_on_k33(completeness_holds, values=(1,)),
        Symbolic(completeness_bound_tends_to_one, describe="the limit of the bound at its worst, g = m"),
    ),
    twins=(
        Twin(
            "If val = 1, the optimum is at most 1.",
            every_instance(partial(completeness_holds, cross_terms=False)),
        ),
    ),
)


def printed_labeling(case: Scheduled) -> Labeling:
    """The paper's extraction: every inverted pair gives its labels."""
    inverted = inverted_by_edge(case.problem, case.order)
    return case.problem.labeling_of((edge, a) for edge, labels in enumerate(inverted) for a in labels)


def every_edge_is_charged(case: Scheduled, *, needs_room: bool = True) -> Finding:
    if needs_room and not case.has_room:
        return Finding(applies=False)
    problems = case.reduction.problems(printed_labeling(case))
    width = case.problem.labels
    for edge in range(case.edge_count):
        block = [job for job in case.order if job // width == edge]
        charges = (
            sum(s.p[i] * s.w[j] for place, j in enumerate(block) if s.w[j] for i in block[:place])
            for s in case.instance.scenarios
        )
        problems += unless(1 in charges, f"edge {edge} adds 1 to no scenario")
    return Finding(problems)


TOTAL_LABELING = Claim(
    id="lc-total-labeling",
    title="Every schedule gives a total labeling",
    statement="If R and every left degree are at least g, then in any schedule each edge's block adds 1 "
    "to some scenario, and the inverted pairs satisfy every edge.",
    section=Section.LABEL_COVER,
    source="§2.1, Soundness Analysis",
    expected=Status.BOUNDED,
    depends_on=("lc-cycle",),
    evidence=(every_schedule(every_edge_is_charged),),
    twins=(
        Twin(
            "Each edge adds 1 to some scenario, whatever the degrees.",
            every_schedule(partial(every_edge_is_charged, needs_room=False)),
        ),
    ),
    note="The paper leaves the condition unsaid. It holds where it is used: on a regular graph, val ≥ g "
    "needs g labels and degree g.",
)


def soundness_holds(case: Reduced, *, dropped: int = 0) -> Finding:
    kept = case.instance.scenarios[: case.instance.scenario_count - dropped]
    if not kept:
        return Finding(applies=False)
    optimum, order = optimal_schedule(Instance(kept))
    labeling = case.reduction.back(order)
    most = case.reduction.value(labeling)
    g = case.gap
    problems = [
        *unless((case.val >= g) == (optimum >= g), f"val = {case.val} and g = {g}, but OPT = {optimum}"),
        *case.reduction.problems(labeling),
        *unless((most >= g) == (optimum >= g), f"a schedule of cost {optimum} gives {most} labels"),
    ]
    return Finding(problems, tags=(case.side,))


SOUNDNESS = Claim(
    id="lc-soundness",
    title="A no-instance costs at least g",
    statement="The optimum is at least g if val ≥ g, and only then: keeping one inverted pair an edge "
    "turns a schedule that costs less than g into a total labeling with fewer than g labels a vertex.",
    section=Section.LABEL_COVER,
    source="§2.1, Soundness Analysis",
    expected=Status.BOUNDED,
    depends_on=("lc-cycle", "lc-cross-terms"),
    evidence=(
        every_instance(soundness_holds, must_meet=BOTH_SIDES),
        sampled_on_k33(soundness_holds, values=(1, 2, 3)),
    ),
    twins=(
        Twin(
            "It still holds with one counting scenario dropped.",
            every_instance(partial(soundness_holds, dropped=1)),
        ),
    ),
    note="The converse is not in the paper.",
)
