"""§2.2: what the schedules of a k-uniform hypergraph's instance cost, at least and at most."""

from proofs_checks.proofs.definitions.scheduling import cost, is_schedule, unit, worst_cost
from proofs_checks.proofs.definitions.vertex_cover import (
    LB,
    UB,
    c,
    comes_first,
    cover,
    edge,
    extracted,
    extracted_set,
    is_cover,
    is_uniform,
    leads,
    reduced_cost,
)
from proofs_checks.proofs.folds import count, every, total
from proofs_checks.proofs.lemmas.algebra import product_monotone
from proofs_checks.proofs.lemmas.extremes import (
    earliest,
    earliest_is_first,
    largest_bounds_each,
    largest_is_least_bound,
)
from proofs_checks.proofs.lemmas.places import (
    indicator,
    last_member_is_late,
    latest,
    members,
    place_counts_jobs,
    places_at_least,
    places_at_most,
    places_of_members,
    unit_cost_sums_places,
)
from proofs_checks.proofs.lemmas.sums import sum_of_one_term, termwise
from proofs_checks.proofs.notation import Expr, both, implies, when, within
from proofs_checks.proofs.proof import Argument, Twin
from proofs_checks.proofs.symbols import holds, j, k, m, n, pi, s
from proofs_checks.proofs.tactics import Lemma, Step, arbitrary, unfolded, witness
from proofs_checks.proofs.ties.vertex_cover import BOUNDS, COVERS

HYPERGRAPHS = (
    "The hypergraph has n vertices and m ≥ 1 edges of k vertices each; edge(e, v) says that e has v. "
    "The paper's case is k = 3. A schedule is a one-to-one function to the places 1, …, n."
)

reduction = both(m >= 1, k >= 1, is_uniform(n, m, edge, k), is_schedule(n, pi))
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


def vc_lower_bound() -> Argument:
    """The last extracted vertex is at place c or later, and some edge has no vertex before it."""

    def statement(bound: Expr) -> Expr:
        costly = implies(c <= count(n, from_schedule), bound <= reduced_cost(n, m, edge, pi))
        return implies(reduction, is_cover(n, m, edge, from_schedule) & costly)

    last = latest(from_schedule)
    led, found = witness(m, lambda e: leads(n, edge(e), pi, last))
    triple = {"n": 3, "m": 1, "k": 3, "c": 1, "edge": [[True] * 3], "pi": [1, 2, 3]}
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
            unfold=[is_uniform, reduced_cost, worst_cost],
            at=[led],
        ),
        abstraction=f"{HYPERGRAPHS} The bound is stated for every c up to the size of the extracted set. "
        "That set is proved to be a cover, so the size of a minimum cover is such a c. LB(3, c) is 3c + 3.",
        example=triple,
        twins=[Twin("LB + 1", statement(LB(k, c) + 1), triple)],
        ties=[COVERS, BOUNDS],
    )


@Lemma
def cover_fills_first_places() -> Step:
    return Step(
        implies(
            is_schedule(n, pi), comes_first(n, cover, pi), within(j, n), cover(j), pi(j) <= count(n, cover)
        ),
        by=[termwise(count(n, lambda v: pi(v) <= pi(j)) <= count(n, cover)), place_counts_jobs()],
        unfold=[comes_first],
        at=[j],
    )


@Lemma
def covered_edge_costs_at_most() -> Step:
    """One vertex is at place c or earlier; at worst the other k − 1 come last."""

    def other(v: Expr) -> Expr:
        return holds(v) & (v != j)

    own_place = total(n, lambda v: when(v == j, pi(v)))
    return Step(
        implies(
            is_schedule(n, pi),
            members == k,
            within(j, n),
            holds(j),
            pi(j) <= c,
            cost(n, unit, indicator, pi) <= UB(k, c, n),
        ),
        by=[
            unit_cost_sums_places(),
            termwise(places_of_members == own_place + total(n, lambda v: when(other(v), pi(v)))),
            termwise(members == count(n, lambda v: v == j) + count(n, other)),
            [sum_of_one_term(f=lambda v: pi(v)), sum_of_one_term(f=unit)],
            places_at_most(holds=other, x=k - 1),
        ],
        unfold=[UB],
    )


def vc_upper_bound() -> Argument:
    def statement(bound: Expr) -> Expr:
        first = both(is_cover(n, m, edge, cover), count(n, cover) <= c, comes_first(n, cover, pi))
        return implies(reduction, first, reduced_cost(n, m, edge, pi) <= bound)

    e = arbitrary(every(m, lambda e: edge_cost(e) <= UB(k, c, n)))
    vertex, found = witness(n, lambda v: edge(e, v) & cover(v))
    triple = {"n": 4, "m": 1, "k": 3, "c": 1, "edge": [[True, False, True, True]], "pi": [1, 2, 3, 4]}
    triple["cover"] = [True, False, False, False]
    return Argument(
        Step(
            statement(UB(k, c, n)),
            by=[
                largest_is_least_bound(n=m, f=edge_cost, x=UB(k, c, n)),
                found,
                cover_fills_first_places(j=vertex),
                covered_edge_costs_at_most(holds=edge(e), j=vertex),
            ],
            unfold=[is_uniform, is_cover, reduced_cost, worst_cost],
        ),
        abstraction=f"{HYPERGRAPHS} The cover is any cover of at most c vertices, and π any schedule that "
        "puts it first; that there is such a schedule is not formal here. UB(3, c, n) is c + 2n − 1.",
        example=triple,
        twins=[Twin("UB − 1", statement(UB(k, c, n) - 1), triple)],
        ties=[COVERS, BOUNDS],
    )
