"""Beyond §2.2: LB(c) and UB(c) are both met."""

from itertools import combinations
from math import comb
from typing import NamedTuple

from proofs_checks.claims.model.places import last_member_is_late, latest, members, unit_cost_sums_places
from proofs_checks.claims.vertex_cover.definitions import *
from proofs_checks.claims.vertex_cover.lower_bound import GLOSSARY, edge_cost
from proofs_checks.claims.vertex_cover.ranges import cover_number, every_class, least_cost
from proofs_checks.claims.vertex_cover.ties import BOUNDS, COVERS
from proofs_checks.claims.vertex_cover.upper_bound import covered_edge_costs_at_most
from reductions import Hypergraph
from reductions.vertex_cover.bounds import lower_bound, upper_bound
from reductions.vertex_cover.construction import build_instance
from reductions.vertex_cover.generators import random_hypergraph

# Lemmas on the hypergraph of all triples that lie in the first t vertices and meet the first c. Its minimum
# cover is c and its optimum is c + 2t − 1. That is LB(c) for t = c + 2, and UB(c) for t = n.


# Here c is a whole number.
(c,) = variables("c", "Int")


def below(end: Expr) -> Row:
    return lambda vertex: vertex < end


def by_number(vertex: Expr) -> Expr:
    return vertex + 1


def all_differ(one: Expr, second: Expr, third: Expr) -> Expr:
    return both(one != second, one != third, second != third)


ALL_TRIPLES = {
    "1 ≤ c, and c + 2 ≤ t ≤ n": both(c >= 1, c + 2 <= t, t <= n),
    "there is an edge, and each has 3 vertices": (m >= 1) & is_uniform(n, m, edge, 3),
    "every edge lies in the first t vertices": every(
        m, lambda e: every(n, lambda x: implies(edge(e, x), x < t))
    ),
    "every edge meets the first c": is_cover(n, m, edge, below(c)),
    "every such triple is an edge": every(
        c, lambda u: every_pair(t, lambda v, z: implies(all_differ(u, v, z), has_triple(n, m, edge, u, v, z)))
    ),
}
extremal = both(*ALL_TRIPLES.values())
optimum = c + 2 * t - 1

# Three different vertices among the first t, with u among the first c.
is_triple = both(within(u, c), within(v, t), within(z, t), all_differ(u, v, z))
triple_edge = first_where(m, lambda e: every(n, lambda x: edge(e, x) == in_triple(x)))


def others(first: Operand, second: Operand) -> Row:
    """The first t vertices, but for two."""
    return lambda vertex: both(vertex < t, vertex != first, vertex != second)


@Lemma
def first_vertices_counted() -> Step:
    return Step(implies(t >= 0, n >= 0, count(n, below(t)) == choose(t < n, t, n)), induction=n)


@Lemma
def others_are_many() -> Step:
    return Step(
        implies(t >= 0, t <= n, t <= count(n, others(u, v)) + when(u >= 0, 1) + when(v >= 0, 1)),
        by=[
            termwise(
                count(n, below(t))
                <= count(n, others(u, v)) + count(n, lambda x: x == u) + count(n, lambda x: x == v)
            ),
            [first_vertices_counted(), sum_of_one_term(j=u, f=unit), sum_of_one_term(j=v, f=unit)],
        ],
    )


@Lemma
def triple_has_its_edge() -> Step:
    return Step(
        implies(
            extremal,
            is_triple,
            within(triple_edge, m) & implies(within(j, n), edge(triple_edge, j) == in_triple(j)),
        ),
        by=first_is_found(n=m, holds=lambda e: every(n, lambda x: edge(e, x) == in_triple(x)), j=0),
        unfold=[has_triple],
        at=[u, v, z, j],
    )


@Lemma
def cover_meets_triple() -> Step:
    met, found = witness(n, lambda x: edge(triple_edge, x) & cover(x))
    return Step(
        implies(extremal, is_triple, is_cover(n, m, edge, cover), cover(u) | cover(v) | cover(z)),
        by=[triple_has_its_edge(j=met), found, unfolded(is_cover(n, m, edge, cover))],
        at=[triple_edge],
    )


def outside_cover(chosen: Row) -> Row:
    return lambda vertex: ~implies(chosen(vertex), cover(vertex))


def missed(chosen: Row) -> Expr:
    return first_where(n, outside_cover(chosen))


@Lemma
def small_cover_misses_one() -> Step:
    """A set with more members than the cover has a member outside it."""
    return Step(
        implies(count(n, cover) < members, within(missed(holds), n) & outside_cover(holds)(missed(holds))),
        by=[termwise(members <= count(n, cover)), first_is_found(holds=outside_cover(holds))],
    )


@Lemma
def no_smaller_cover() -> Step:
    """A smaller set would miss one of the first c vertices and two more, and so their edge."""
    one = missed(below(c))
    second = missed(others(one, one))
    third = missed(others(one, second))
    return Step(
        implies(extremal, is_cover(n, m, edge, cover), c <= count(n, cover)),
        by=[
            [
                small_cover_misses_one(holds=each)
                for each in (below(c), others(one, one), others(one, second))
            ],
            [first_vertices_counted(t=c), others_are_many(u=one, v=one), others_are_many(u=one, v=second)],
            cover_meets_triple(u=one, v=second, z=third),
        ],
    )


@Lemma
def triple_costs_its_places() -> Step:
    on_edge = total(n, lambda x: when(edge(triple_edge, x), pi(x)))

    def place_of(vertex: Expr) -> Expr:
        return total(n, lambda x: when(x == vertex, pi(x)))

    return Step(
        implies(
            extremal, is_triple, is_schedule(n, pi), pi(u) + pi(v) + pi(z) <= unit_time_value(n, m, edge, pi)
        ),
        by=[
            [triple_has_its_edge(), unit_cost_sums_places(holds=edge(triple_edge))],
            termwise(on_edge == place_of(u) + place_of(v) + place_of(z), lambda x: triple_has_its_edge(j=x)),
            [sum_of_one_term(j=vertex, f=lambda x: pi(x)) for vertex in (u, v, z)],
            largest_bounds_each(n=m, f=edge_cost, j=triple_edge),
        ],
        unfold=[unit_time_value, worst_cost],
    )


@Lemma
def large_set_ends_late() -> Step:
    last = latest(holds)
    return Step(
        implies(is_schedule(n, pi), members >= 1, both(within(last, n), holds(last), members <= pi(last))),
        by=[member_is_found(j=0), last_member_is_late(j=member(n, holds, 0))],
    )


@Lemma
def no_cheaper_schedule() -> Step:
    """Of the first t vertices, the last two have an edge with the one before them or the last of the c."""
    nobody = -1
    sets = [others(nobody, nobody)]
    last = latest(sets[0])
    sets.append(others(last, nobody))
    second = latest(sets[1])
    sets += [others(last, second), below(c)]
    third, last_of_cover = latest(sets[2]), latest(sets[3])
    triples = (last, second, third), (second, last, third), (last_of_cover, last, second)
    return Step(
        implies(extremal, is_schedule(n, pi), optimum <= unit_time_value(n, m, edge, pi)),
        by=[
            [large_set_ends_late(holds=each) for each in sets],
            [others_are_many(u=nobody, v=nobody), others_are_many(u=last, v=nobody)],
            [others_are_many(u=last, v=second), first_vertices_counted(t=c)],
            [triple_costs_its_places(u=one, v=other, z=rest) for one, other, rest in triples],
        ],
    )


@Lemma
def by_number_is_schedule() -> Step:
    return Step(is_schedule(n, by_number), unfold=[is_schedule, distinct])


@Lemma
def later_terms_vanish() -> Step:
    vanish = every(n, lambda i: implies(i >= t, f(i) == 0))
    return Step(
        implies(t >= 0, t <= n, vanish, total(n, f) == total(t, f)),
        by=[termwise(total(n, f) == total(n, lambda i: when(i < t, f(i)))), sum_of_first_terms(j=t)],
    )


@Lemma
def edge_by_number_is_cheap() -> Step:
    """The first t vertices, run by number, are a schedule of their own with the cover first."""
    met, found = witness(n, lambda x: edge(s, x) & (x < c))
    return Step(
        implies(extremal, within(s, m), cost(n, unit, lambda x: when(edge(s, x), 1), by_number) <= optimum),
        by=[
            [
                [by_number_is_schedule(n=size), unit_cost_sums_places(n=size, holds=edge(s), pi=by_number)]
                for size in (n, t)
            ],
            later_terms_vanish(f=lambda x: when(edge(s, x), by_number(x))),
            later_terms_vanish(f=lambda x: when(edge(s, x), 1)),
            [found, covered_edge_costs_at_most(n=t, holds=edge(s), pi=by_number, k=3, j=met, c=c)],
        ],
        unfold=[is_uniform, is_cover, UB],
        at=[s],
    )


@Lemma
def by_number_is_optimal() -> Step:
    def scenario_cost(e: Expr) -> Expr:
        return cost(n, unit, lambda x: when(edge(e, x), 1), by_number)

    return Step(
        implies(extremal, unit_time_value(n, m, edge, by_number) <= optimum),
        by=[
            largest_is_least_bound(n=m, f=scenario_cost, x=optimum),
            edge_by_number_is_cheap(s=arbitrary(every(m, lambda e: scenario_cost(e) <= optimum))),
        ],
        unfold=[unit_time_value, worst_cost],
    )


# The theorem, and its checks.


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
