"""Covers, the reduction, LB and UB, against `reductions.vertex_cover`."""

from math import comb

from proofs_checks.claims.model.ties import places, random_order
from proofs_checks.claims.vertex_cover.definitions import *
from reductions.vertex_cover.bounds import lower_bound, upper_bound
from reductions.vertex_cover.construction import build_instance, cover_first_order, extract_cover
from reductions.vertex_cover.generators import random_hypergraph
from verified.checkers.cover import cover_problems
from verified.model.evaluate import worst_cost as computed_worst_cost
from verified.model.transforms import mirrored


def _covers(rng: Random) -> Pairs:
    size = rng.randint(2, 4)
    vertices = range(rng.randint(size, 6))
    edges = rng.randint(1, min(4, comb(len(vertices), size)))
    graph = random_hypergraph(len(vertices), edges, seed=rng.getrandbits(32), uniformity=size)
    order, chosen = random_order(rng, len(vertices)), {v for v in vertices if rng.random() < 0.4}
    values = {
        "n": len(vertices),
        "m": edges,
        "edge": [[v in members for v in vertices] for members in graph.edges],
        "cover": [v in chosen for v in vertices],
        "pi": places(order),
    }
    stated = rng.choice((size - 1, size, size + 1))
    yield evaluate(is_uniform(n, m, edge, stated), values), graph.uniformity == stated
    yield evaluate(unit_time_value(n, m, edge, pi), values), computed_worst_cost(build_instance(graph), order)
    yield (
        evaluate(unweighted_value(n, m, edge, pi), values),
        computed_worst_cost(mirrored(build_instance(graph)), order),
    )
    formal = {v for v in vertices if evaluate(extracted(n, m, edge, pi, j), values | {"j": v})}
    yield formal, extract_cover(graph, order)
    yield evaluate(is_cover(n, m, edge, cover), values), not cover_problems(graph.edges, chosen)
    planned = cover_first_order(graph, chosen)
    for each in order, planned:
        starts_alike = set(each[: len(chosen)]) == set(planned[: len(chosen)])
        yield evaluate(comes_first(n, cover, pi), values | {"pi": places(each)}), starts_alike


def _bounds(rng: Random) -> Pairs:
    size, vertices = rng.randint(1, 9), rng.randint(9, 1000)
    covered = rng.randint(1, vertices)
    values = {"k": size, "c": covered, "n": vertices}
    yield evaluate(LB(k, c), values), lower_bound(covered, uniformity=size)
    yield evaluate(UB(k, c, n), values), upper_bound(covered, vertices, uniformity=size)


COVERS = Tie("the two values, extracted, is_cover and comes_first against reductions.vertex_cover", _covers)
BOUNDS = Tie("LB and UB against reductions.vertex_cover.bounds", _bounds)
