"""Beyond §2.2: LB(c) and UB(c) are both met."""

from collections.abc import Iterator
from functools import partial
from itertools import combinations
from math import comb
from random import Random
from typing import NamedTuple

from proofs_checks.audit import ByEffort, Claim, Finding, Sample, Status, Sweep, Twin, unless
from proofs_checks.claims.model.definitions import is_schedule
from proofs_checks.claims.sections import Section
from proofs_checks.claims.vertex_cover.definitions import (
    INDICES,
    LB,
    UB,
    cover,
    edge,
    is_cover,
    unit_time_value,
)
from proofs_checks.claims.vertex_cover.extremal import (
    ALL_TRIPLES,
    below,
    by_number,
    by_number_is_optimal,
    by_number_is_schedule,
    c,
    first_vertices_counted,
    no_cheaper_schedule,
    no_smaller_cover,
    optimum,
)
from proofs_checks.claims.vertex_cover.lower_bound import GLOSSARY
from proofs_checks.claims.vertex_cover.ranges import cover_number, every_class, least_cost
from proofs_checks.claims.vertex_cover.ties import BOUNDS, COVERS
from proofs_checks.proofs.folds import count
from proofs_checks.proofs.notation import Expr, implies
from proofs_checks.proofs.proof import Argument, FalseVariant, Proof, Values
from proofs_checks.proofs.statement import Statement
from proofs_checks.proofs.symbols import m, n, pi, t
from proofs_checks.proofs.tactics import Step
from reductions import Hypergraph
from reductions.vertex_cover.bounds import lower_bound, upper_bound
from reductions.vertex_cover.construction import build_instance
from reductions.vertex_cover.generators import random_hypergraph


def _example(vertices: int, cover_size: int, spread: int) -> Values:
    triples = [triple for triple in combinations(range(spread), 3) if triple[0] < cover_size]
    return {
        "n": vertices,
        "c": cover_size,
        "t": spread,
        "m": len(triples),
        "edge": [[vertex in triple for vertex in range(vertices)] for triple in triples],
        "cover": [vertex < cover_size for vertex in range(vertices)],
        "pi": list(range(1, vertices + 1)),
    }


@Proof
def vc_bounds_attained() -> Argument:
    def statement(least: Expr) -> Statement:
        return Statement(
            given=ALL_TRIPLES
            | {"the set is any cover": is_cover(n, m, edge, cover), "π is any schedule": is_schedule(n, pi)},
            then={
                "the first c vertices are a minimum cover": (count(n, below(c)) == c)
                & (c <= count(n, cover)),
                "no schedule costs less than c + 2t − 1": least <= unit_time_value(n, m, edge, pi),
                "running the jobs by number costs no more": is_schedule(n, by_number)
                & (unit_time_value(n, m, edge, by_number) <= optimum),
                "for t = c + 2 this optimum is LB(c)": implies(t == c + 2, optimum == LB(3, c)),
                "for t = n it is UB(c)": implies(t == n, optimum == UB(3, c, n)),
            },
        )

    meets_lower, meets_upper = _example(4, 1, 3), _example(4, 1, 4)
    return Argument(
        Step(
            statement(optimum),
            by=[
                [first_vertices_counted(t=c), no_smaller_cover()],
                [no_cheaper_schedule(), by_number_is_schedule(), by_number_is_optimal()],
            ],
            unfold=[LB, UB],
        ),
        abstraction="The hypotheses describe one hypergraph for each c and t: all the triples that lie in "
        "the first t vertices and meet the first c. That its edges can be listed, in any order, is taken as "
        "known.",
        examples=[meets_lower, meets_upper],
        shows={"LB and UB differ": LB(3, c) < UB(3, c, n)},
        variants=[FalseVariant("every t gives UB(c)", statement(UB(3, c, n)), meets_lower)],
        ties=[COVERS, BOUNDS],
        glossary=GLOSSARY
        | {
            "c": "the size of a minimum cover",
            "t": "how many vertices the edges spread over",
            "cover": "any set of vertices",
        },
        indices=INDICES | {"c": "u", "t": "v z"},
    )


class Shape(NamedTuple):
    """A number of vertices, and a size for the minimum cover."""

    n: int
    c: int


def bounds_are_attained(shape: Shape, *, exchanged: bool = False) -> Finding:
    n, c = shape
    if not 1 <= c <= n - 2:
        return Finding(applies=False)
    clique = Hypergraph.of(combinations(range(c + 2), 3), vertices=range(n))
    fan = Hypergraph.of((edge for edge in combinations(range(n), 3) if edge[0] < c), vertices=range(n))
    problems = []
    extremes = (fan, clique) if exchanged else (clique, fan)
    for hypergraph, bound in zip(extremes, (lower_bound(c), upper_bound(c, n)), strict=True):
        found = cover_number(hypergraph), least_cost(build_instance(hypergraph))
        problems += unless(found == (c, bound), f"cover and optimum are {found}, not {(c, bound)}")
    return Finding(problems)


def optimum_lies_between(hypergraph: Hypergraph) -> Finding:
    if hypergraph.uniformity != 3:
        return Finding(applies=False)
    n, c, found = hypergraph.vertex_count, cover_number(hypergraph), least_cost(build_instance(hypergraph))
    lower, upper = lower_bound(c), upper_bound(c, n)
    met = [tag for tag, bound in (("meets LB", lower), ("meets UB", upper)) if found == bound]
    return Finding(
        unless(lower <= found <= upper, f"the optimum {found} is outside {lower} to {upper}"),
        tags=met or ["strictly between"],
        point={"n": n, "c": c, "lower": lower, "upper": upper, "optimum": found},
    )


def _shapes(most: int) -> Iterator[Shape]:
    return (Shape(n, c) for n in range(3, most + 1) for c in range(1, n - 1))


def _any_density(random: Random, most: int) -> Hypergraph:
    n = random.randint(6, most)
    return random_hypergraph(n, random.randint(1, comb(n, 3)), seed=random.getrandbits(64))


_EXTREMES = Sweep(
    bounds_are_attained,
    over=_shapes,
    size=ByEffort(5, 6, 8),
    describe="every 1 ≤ c ≤ n − 2 with n up to {size}, both sides solved exactly",
)

ATTAINED = Claim(
    id="vc-bounds-attained",
    title="Both bounds are attained",
    statement="For every 1 ≤ c ≤ n − 2, some 3-uniform hypergraph on n vertices with minimum cover c has "
    "optimum LB(c), and another has UB(c): all triples within c + 2 vertices, and all that meet c vertices.",
    section=Section.VERTEX_COVER,
    source="§2.2",
    expected=Status.PROVED,
    proof=vc_bounds_attained,
    beyond_paper=True,
    evidence=(
        _EXTREMES,
        every_class(
            optimum_lies_between,
            uniformity=3,
            size=ByEffort(5, 5, 6),
            must_meet=("meets LB", "meets UB"),
            plot="cover-bounds",
        ),
        Sample(
            optimum_lies_between,
            draw=_any_density,
            size=ByEffort(None, 7, 8),
            cases=ByEffort(0, 15, 200),
            describe="random 3-uniform hypergraphs on 6 to {size} vertices, both sides solved exactly",
            plot="cover-bounds",
        ),
    ),
    twins=(
        Twin(
            "The first hypergraph has optimum UB(c), and the second LB(c).",
            _EXTREMES.against(partial(bounds_are_attained, exchanged=True)),
        ),
    ),
)
