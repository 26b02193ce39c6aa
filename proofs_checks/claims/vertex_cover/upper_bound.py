"""§2.2: a cover put first costs at most UB(c)."""

from itertools import combinations, permutations, product

from proofs_checks.claims.lp.ordering import places_at_most
from proofs_checks.claims.model.places import (
    indicator,
    members,
    place_counts_jobs,
    places_of_members,
    unit_cost_sums_places,
)
from proofs_checks.claims.vertex_cover.definitions import *
from proofs_checks.claims.vertex_cover.lower_bound import EDGE_SIZE, GLOSSARY, HYPERGRAPH, edge_cost
from proofs_checks.claims.vertex_cover.ranges import bound_sweeps, cover_number, every_labelled
from proofs_checks.claims.vertex_cover.ties import BOUNDS, COVERS
from reductions import Hypergraph
from reductions.vertex_cover.bounds import upper_bound
from reductions.vertex_cover.construction import build_instance, cover_first_order
from verified.checkers.cover import cover_problems
from verified.model.evaluate import worst_cost as computed_worst_cost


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


@Proof
def vc_upper_bound() -> Argument:
    def statement(bound: Expr) -> Statement:
        return Statement(
            given={
                **HYPERGRAPH,
                "the set is a cover of at most c vertices": is_cover(n, m, edge, cover)
                & (count(n, cover) <= c),
                "π runs it first": comes_first(n, cover, pi),
            },
            then={"the value of π is at most UB(c)": unit_time_value(n, m, edge, pi) <= bound},
        )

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
            unfold=[is_uniform, is_cover, unit_time_value, worst_cost],
        ),
        abstraction="π is any schedule that puts the cover first. That there is such a schedule is not "
        "formal here.",
        examples=[triple],
        variants=[FalseVariant("UB − 1", statement(UB(k, c, n) - 1), triple)],
        ties=[COVERS, BOUNDS],
        glossary=GLOSSARY | EDGE_SIZE | {"cover": "a set of vertices", "c": "a bound on its size"},
        indices=INDICES,
    )


def upper_bound_holds(hypergraph: Hypergraph, *, lowered_by: int = 0) -> Finding:
    """Goes through every minimum cover, in every order, followed by the rest in every order."""
    if (k := hypergraph.uniformity) is None:
        return Finding(applies=False)
    instance, c, n = build_instance(hypergraph), cover_number(hypergraph), hypergraph.vertex_count
    bound = upper_bound(c, n, uniformity=k) - lowered_by
    for chosen in combinations(range(n), c):
        if cover_problems(hypergraph.edges, chosen):
            continue
        order = cover_first_order(hypergraph, chosen)
        for first, rest in product(permutations(order[:c]), permutations(order[c:])):
            if (cost := computed_worst_cost(instance, first + rest)) > bound:
                return Finding([f"{list(first + rest)} starts with a cover and costs {cost}, above {bound}"])
    return Finding()


UPPER_BOUND = Claim(
    id="vc-upper-bound",
    title="A cover put first costs at most UB(c)",
    statement="A schedule that starts with a cover of c of the n vertices costs at most UB(c) = c + 2n − 1; "
    "with edges of size k, c + (k−1)n − (k−1)(k−2)/2.",
    section=Section.VERTEX_COVER,
    source="§2.2, UB(c)",
    proof=vc_upper_bound,
    evidence=bound_sweeps(upper_bound_holds),
    twins=(Twin("It costs at most UB(c) − 1.", every_labelled(partial(upper_bound_holds, lowered_by=1))),),
)
