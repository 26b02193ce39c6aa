"""The construction of §2.2, and the maps between covers and schedules."""

from collections.abc import Collection, Sequence

from reductions.hypergraph import Hypergraph
from verified.errors import InputError
from verified.model.instance import Instance


def build_instance(hypergraph: Hypergraph) -> Instance:
    """Make a unit-time job of each vertex, and of each edge a scenario that weighs its jobs 1."""
    if not hypergraph.edges:
        raise InputError("there is no edge, and an instance needs at least one scenario")
    n = hypergraph.vertex_count
    weights = [[0] * n for _ in hypergraph.edges]
    for row, edge in zip(weights, hypergraph.edges, strict=True):
        for vertex in edge:
            row[vertex] = 1
    return Instance.of([1] * n, weights)


def cover_first_order(hypergraph: Hypergraph, cover: Collection[int]) -> tuple[int, ...]:
    """Schedule the cover, then the rest: for a k-uniform hypergraph it costs at most UB(|cover|)."""
    chosen = set(cover)
    return tuple(sorted(range(hypergraph.vertex_count), key=lambda vertex: vertex not in chosen))


def extract_cover(hypergraph: Hypergraph, order: Sequence[int]) -> frozenset[int]:
    """Return the vertices that come first in some edge: a cover C, with cost >= LB(|C|)."""
    position = {job: place for place, job in enumerate(order)}
    return frozenset(min(edge, key=position.__getitem__) for edge in hypergraph.edges)
