"""§2.2: every schedule costs at least LB(c)."""

from functools import lru_cache
from itertools import permutations

from proofs_checks.claims.lp.ordering import places_at_least
from proofs_checks.claims.model.places import (
    indicator,
    last_member_is_late,
    latest,
    members,
    unit_cost_sums_places,
)
from proofs_checks.claims.vertex_cover.definitions import *
from proofs_checks.claims.vertex_cover.ranges import bound_sweeps, cover_number, every_labelled
from proofs_checks.claims.vertex_cover.ties import BOUNDS, COVERS
from reductions import Hypergraph
from reductions.vertex_cover.bounds import lower_bound
from reductions.vertex_cover.construction import build_instance, extract_cover
from verified.checkers.cover import cover_problems
from verified.model.evaluate import weighted_completion

_REMEMBERED_SCENARIOS = 64

HYPERGRAPH = {
    "there is an edge, and each has k ≥ 1 vertices": both(m >= 1, k >= 1, is_uniform(n, m, edge, k)),
    "π is a schedule": is_schedule(n, pi),
}
GLOSSARY = {
    "n": "the number of vertices, which are the jobs",
    "m": "the number of edges, which are the scenarios",
    "edge": "whether an edge has a vertex",
    "pi": "a schedule: the place of each job",
}
EDGE_SIZE = {"k": "the size of an edge, which is 3 in the paper"}

reduction = both(*HYPERGRAPH.values())
from_schedule = extracted_set(m, edge, pi)


def edge_cost(e: Expr) -> Expr:
    return cost(n, unit, lambda v: when(edge(e, v), 1), pi)


@Lemma
def edge_has_extracted_vertex() -> Step:
    """The earliest vertex of an edge is extracted."""
    first = earliest(n, edge(s), pi)
    return Step(
        implies(reduction, within(s, m), both(within(first, n), edge(s, first), from_schedule(first))),
        by=[earliest_is_first(holds=edge(s)), unfolded(leads(n, edge(s), pi, first))],
        unfold=[is_uniform, extracted],
        at=[s],
    )


@Lemma
def extracted_set_covers() -> Step:
    covers = is_cover(n, m, edge, from_schedule)
    e = arbitrary(covers)
    return Step(
        implies(reduction, covers),
        by=edge_has_extracted_vertex(s=e),
        unfold=[is_cover],
        at=[earliest(n, edge(e), pi)],
    )


@Lemma
def led_edge_costs_at_least() -> Step:
    """An edge whose first vertex is at place c or later costs c + (c + 1) + … or more."""
    return Step(
        implies(
            is_schedule(n, pi),
            k >= 1,
            members == k,
            leads(n, holds, pi, j),
            c <= pi(j),
            LB(k, c) <= cost(n, unit, indicator, pi),
        ),
        by=[unit_cost_sums_places(), places_at_least(a=pi(j)), product_monotone(x=c, y=pi(j), z=k)],
        unfold=[is_schedule, leads, LB],
    )


@Proof
def vc_lower_bound() -> Argument:
    """The last extracted vertex is at place c or later, and some edge has no vertex before it."""

    def statement(bound: Expr) -> Statement:
        return Statement(
            given=HYPERGRAPH,
            then={
                "the set extracted from π is a cover": is_cover(n, m, edge, from_schedule),
                "a large cover makes π dear": Statement(
                    given={"that set has at least c vertices": c <= count(n, from_schedule)},
                    then={"the value of π is at least LB(c)": bound <= unit_time_value(n, m, edge, pi)},
                ),
            },
        )

    last = latest(from_schedule)
    led, found = witness(m, lambda e: leads(n, edge(e), pi, last))
    two_triples = {"n": 4, "m": 2, "k": 3, "c": 2, "pi": [1, 2, 3, 4]}
    example = two_triples | {"edge": [[True, True, True, False], [False, True, True, True]]}
    return Argument(
        Step(
            statement(LB(k, c)),
            by=[
                extracted_set_covers(),
                edge_has_extracted_vertex(s=0),
                last_member_is_late(holds=from_schedule, j=earliest(n, edge(0), pi)),
                [unfolded(from_schedule(last)), found],
                led_edge_costs_at_least(holds=edge(led), j=last),
                largest_bounds_each(n=m, f=edge_cost, j=led),
            ],
            unfold=[is_uniform, unit_time_value, worst_cost],
            at=[led],
        ),
        abstraction="The bound is stated for every c up to the size of the extracted set. That set is proved "
        "to be a cover, so the size of a minimum cover is such a c.",
        examples=[example],
        variants=[FalseVariant("LB + 1", statement(LB(k, c) + 1), example)],
        ties=[COVERS, BOUNDS],
        glossary=GLOSSARY | EDGE_SIZE | {"c": "the size of a minimum cover, or any smaller number"},
        indices=INDICES,
    )


@lru_cache(maxsize=_REMEMBERED_SCENARIOS)
def _cost_of_every_order(scenario: Scenario) -> list[Exact]:
    """The hypergraphs of a sweep share their edges, so each scenario is priced once."""
    orders = permutations(range(len(scenario.p)))
    return [weighted_completion(scenario.p, scenario.w, order) for order in orders]


def lower_bound_holds(hypergraph: Hypergraph, *, raised_by: int = 0) -> Finding:
    """Goes through all n! schedules."""
    if (k := hypergraph.uniformity) is None:
        return Finding(applies=False)
    instance, c = build_instance(hypergraph), cover_number(hypergraph)
    confirmed: set[frozenset[int]] = set()
    costs = map(max, zip(*map(_cost_of_every_order, instance.scenarios), strict=True))
    for order, value in zip(permutations(range(hypergraph.vertex_count)), costs, strict=True):
        cover = extract_cover(hypergraph, order)
        if cover not in confirmed and (len(cover) < c or cover_problems(hypergraph.edges, cover)):
            return Finding(
                [f"{list(order)} gives {sorted(cover)}, which is no cover of {c} or more vertices"]
            )
        confirmed.add(cover)
        bound = lower_bound(len(cover), uniformity=k) + raised_by
        if value < bound:
            return Finding([f"{list(order)} gives a cover of {len(cover)} and costs {value}, below {bound}"])
    return Finding()


LOWER_BOUND = Claim(
    id="vc-lower-bound",
    title="Every schedule costs at least LB(c)",
    statement="The vertices that a schedule puts first in some edge form a cover. So if no cover has fewer "
    "than c vertices, every schedule costs at least LB(c) = 3c + 3; with edges of size k, kc + k(k−1)/2.",
    section=Section.VERTEX_COVER,
    source="§2.2, LB(c)",
    proof=vc_lower_bound,
    evidence=bound_sweeps(lower_bound_holds),
    twins=(
        Twin(
            "Every schedule costs LB(c) + 1 or more.", every_labelled(partial(lower_bound_holds, raised_by=1))
        ),
    ),
)
