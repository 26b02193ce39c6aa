"""Three details of §2.1 that are false as printed. Theorems 2 and 3 survive all three."""

from proofs_checks.claims.label_cover.cases import Reduced, ReducedAndOrdered, optimal_schedule
from proofs_checks.claims.label_cover.definitions import *
from proofs_checks.claims.label_cover.ranges import (
    NO_SIDE,
    beyond_the_gap,
    every_instance,
    every_schedule,
    small_instances,
    small_schedules,
)
from proofs_checks.claims.label_cover.total_labeling import printed_labeling
from reductions.label_cover.construction import cross_term_bound as computed_cross_term_bound
from verified.model.evaluate import worst_cost as computed_worst_cost


def data_are_integers(case: Reduced, *, scaled: bool = False) -> list[str]:
    m = case.edge_count
    factor = m ** (2 * m) if scaled else 1
    rows = tuple(Scenario(s.p, tuple(factor * weight for weight in s.w)) for s in case.instance.scenarios)
    fractions = [number for s in rows for number in (*s.p, *s.w) if number.denominator != 1]
    if fractions:
        return [f"the instance holds the number {fractions[0]}"]
    order = range(case.instance.job_count)
    kept = computed_worst_cost(Instance(rows), order) == factor * computed_worst_cost(case.instance, order)
    return unless(kept, "the cost does not scale with the weights")


_scaled_data_are_integers = partial(data_are_integers, scaled=True)

_SMALL_INSTANCES = Search(
    data_are_integers,
    strategy=small_instances,
    size=ByEffort(8, 8, 8),
    cases=ByEffort(1000, 1000, 1000),
    describe="instances on complete bipartite graphs with up to {size} jobs",
)

INTEGER_DATA = Claim(
    id="lc-integer-data",
    title="The reduction's weights are not integers",
    statement="The instance built from Label Cover is an instance of the problem of §1, whose times and "
    "weights are non-negative integers.",
    section=Section.LABEL_COVER,
    source="§2.1, Counting Scenarios",
    erratum=Erratum(
        grade=Grade.BOUNDARY,
        search=_SMALL_INSTANCES,
        repair="Multiply every weight by m^(2m). All costs grow by that factor, so every ratio stays, "
        "and a number takes O(m log m) bits.",
        repair_check=_scaled_data_are_integers,
    ),
    evidence=(every_instance(_scaled_data_are_integers),),
)


def g_labels_cost_g(case: ReducedAndOrdered, *, repaired: bool = False) -> Finding:
    """The printed step is tried only with room for counting scenarios, so that it fails in earnest."""
    labeling = case.reduction.back(case.order) if repaired else printed_labeling(case)
    labels = case.reduction.value(labeling)
    if labels < case.gap or not (repaired or case.has_room):
        return Finding(tags=("fewer than g labels",), applies=repaired)
    cost = computed_worst_cost(case.instance, case.order)
    problem = f"a vertex gets {labels} labels, but no scenario reaches g = {case.gap}: the worst is {cost}"
    return Finding(unless(cost >= case.gap, problem), tags=("g labels at a vertex",))


_one_pair_an_edge = partial(g_labels_cost_g, repaired=True)

SOUNDNESS_STEP = Claim(
    id="lc-soundness-step",
    title="g labels need not come from g edges",
    statement="If the inverted pairs of a schedule give some vertex g labels, then some scenario costs "
    "at least g.",
    section=Section.LABEL_COVER,
    source="§2.1, Soundness Analysis",
    erratum=Erratum(
        grade=Grade.PROOF_GAP,
        search=every_schedule(g_labels_cost_g),
        repair="Keep just one inverted pair for each edge. The labeling is still total, and g labels at "
        "a vertex then come from g different edges, as a counting scenario needs.",
        repair_check=_one_pair_an_edge,
        repair_claim="lc-soundness",
    ),
    evidence=(
        every_schedule(_one_pair_an_edge, must_meet=("g labels at a vertex", "fewer than g labels")),
        Search(
            _one_pair_an_edge,
            strategy=small_schedules,
            size=ByEffort(None, 18, 27),
            cases=ByEffort(0, 50, 2000),
            describe="any maps and any schedule, on complete bipartite graphs with up to {size} jobs",
        ),
    ),
    note="One block can invert several pairs. The witness is a yes-instance, with val = 1, so only the "
    "inference fails: for the no-instances to which the paper applies the step, its conclusion is true.",
)


def no_instance_costs_g(case: Reduced, *, repaired: bool = False) -> Finding:
    if case.val < case.gap:
        return Finding(applies=False)
    optimum, _ = optimal_schedule(case.instance)
    most = case.gap + (computed_cross_term_bound(case.edge_count, case.gap) if repaired else 0)
    problem = f"val = {case.val} and g = {case.gap}, but the optimum is {optimum}"
    return Finding(unless(case.gap <= optimum <= most, problem), tags=case.tags)


_no_instance_costs_about_g = partial(no_instance_costs_g, repaired=True)

EXACT_VALUE = Claim(
    id="lc-exact-value",
    title="A no-instance costs a little more than g",
    statement="A no-instance, which has val > g, gives an optimum of exactly g.",
    section=Section.LABEL_COVER,
    source="§2.1, Theorem 2",
    erratum=Erratum(
        grade=Grade.BOUNDARY,
        search=beyond_the_gap(no_instance_costs_g),
        repair="Read “at least g”. The cross terms add up to (g−1)/(m²−1), which only widens the gap.",
        repair_check=_no_instance_costs_about_g,
        repair_claim="lc-soundness",
    ),
    evidence=(every_instance(_no_instance_costs_about_g, must_meet=NO_SIDE),),
)
