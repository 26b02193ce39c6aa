"""LB(c) and UB(c): every schedule costs at least the one, and a cover put first at most the other."""

from collections.abc import Iterator
from functools import partial
from itertools import combinations, permutations, product
from math import comb
from random import Random
from typing import NamedTuple

from proofs_checks.audit import ByEffort, Claim, Finding, Sample, Section, Status, Sweep, Twin, unless
from proofs_checks.audit.finding import Check
from proofs_checks.claims.vertex_cover.ranges import cover_number, every_class, every_labelled, least_cost
from reductions import Hypergraph
from reductions.vertex_cover.bounds import lower_bound, upper_bound
from reductions.vertex_cover.construction import build_instance, cover_first_order, extract_cover
from reductions.vertex_cover.generators import random_hypergraph
from verified.checkers.cover import cover_problems
from verified.model.evaluate import worst_cost


def _sweeps(check: Check) -> tuple[Sweep, ...]:
    return (
        every_class(check, uniformity=3, size=ByEffort(None, None, 6)),
        every_labelled(check),
        every_class(check, uniformity=2, size=ByEffort(4, 5, 7)),
        every_class(check, uniformity=4, size=ByEffort(None, 5, 6)),
    )


def lower_bound_holds(hypergraph: Hypergraph, *, raised_by: int = 0) -> Finding:
    """Goes through all n! schedules."""
    if (k := hypergraph.uniformity) is None:
        return Finding(applies=False)
    instance, c = build_instance(hypergraph), cover_number(hypergraph)
    confirmed: set[frozenset[int]] = set()
    for order in permutations(range(hypergraph.vertex_count)):
        cover = extract_cover(hypergraph, order)
        if cover not in confirmed and (len(cover) < c or cover_problems(hypergraph.edges, cover)):
            return Finding(
                [f"{list(order)} gives {sorted(cover)}, which is no cover of {c} or more vertices"]
            )
        confirmed.add(cover)
        cost, bound = worst_cost(instance, order), lower_bound(len(cover), uniformity=k) + raised_by
        if cost < bound:
            return Finding([f"{list(order)} gives a cover of {len(cover)} and costs {cost}, below {bound}"])
    return Finding()


LOWER_BOUND = Claim(
    id="vc-lower-bound",
    title="Every schedule costs at least LB(c)",
    statement="The vertices that a schedule puts first in some edge form a cover. So if no cover has fewer "
    "than c vertices, every schedule costs at least LB(c) = 3c + 3; with edges of size k, kc + k(k−1)/2.",
    section=Section.VERTEX_COVER,
    source="§2.2, LB(c)",
    expected=Status.PROVED,
    evidence=_sweeps(lower_bound_holds),
    twins=(
        Twin(
            "Every schedule costs LB(c) + 1 or more.", every_labelled(partial(lower_bound_holds, raised_by=1))
        ),
    ),
)


def upper_bound_holds(hypergraph: Hypergraph, *, lowered_by: int = 0) -> Finding:
    """Goes through every minimum cover, in every order, followed by the rest in every order."""
    if (k := hypergraph.uniformity) is None:
        return Finding(applies=False)
    instance, c, n = build_instance(hypergraph), cover_number(hypergraph), hypergraph.vertex_count
    bound = upper_bound(c, n, uniformity=k) - lowered_by
    for cover in combinations(range(n), c):
        if cover_problems(hypergraph.edges, cover):
            continue
        order = cover_first_order(hypergraph, cover)
        for first, rest in product(permutations(order[:c]), permutations(order[c:])):
            if (cost := worst_cost(instance, first + rest)) > bound:
                return Finding([f"{list(first + rest)} starts with a cover and costs {cost}, above {bound}"])
    return Finding()


UPPER_BOUND = Claim(
    id="vc-upper-bound",
    title="A cover put first costs at most UB(c)",
    statement="A schedule that starts with a cover of c of the n vertices costs at most UB(c) = c + 2n − 1; "
    "with edges of size k, c + (k−1)n − (k−1)(k−2)/2.",
    section=Section.VERTEX_COVER,
    source="§2.2, UB(c)",
    expected=Status.PROVED,
    evidence=_sweeps(upper_bound_holds),
    twins=(Twin("It costs at most UB(c) − 1.", every_labelled(partial(upper_bound_holds, lowered_by=1))),),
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
    n, c, optimum = hypergraph.vertex_count, cover_number(hypergraph), least_cost(build_instance(hypergraph))
    lower, upper = lower_bound(c), upper_bound(c, n)
    met = [tag for tag, bound in (("meets LB", lower), ("meets UB", upper)) if optimum == bound]
    return Finding(
        unless(lower <= optimum <= upper, f"the optimum {optimum} is outside {lower} to {upper}"),
        tags=met or ["strictly between"],
        point={"n": n, "c": c, "lower": lower, "upper": upper, "optimum": optimum},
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
    expected=Status.BOUNDED,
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
            cases=ByEffort(0, 40, 200),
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
