"""An exact minimum vertex cover, by branch and bound on edges kept as bit masks."""

from collections import defaultdict
from collections.abc import Iterator

from reductions.hypergraph import Hypergraph
from verified.algorithms.protocol import Budget
from verified.errors import Undecided


def minimum_cover(hypergraph: Hypergraph, *, time_limit: float | None = None) -> frozenset[int]:
    """Return a smallest set of vertex indices that meets every edge. Exponential in the worst case."""
    budget = Budget(time_limit)
    best = (1 << hypergraph.vertex_count) - 1
    open_nodes = [(0, [sum(1 << vertex for vertex in edge) for edge in hypergraph.edges])]
    while open_nodes:
        taken, edges = _simplified(*open_nodes.pop(), budget)
        if taken.bit_count() + _disjoint_edges(edges) >= best.bit_count():
            continue
        if not edges:
            best = taken
            continue
        holding = _edges_by_vertex(edges)
        busiest = max(holding, key=lambda vertex: len(holding[vertex]))
        open_nodes.append((taken, [edge & ~busiest for edge in edges]))
        open_nodes.append((taken | busiest, [edge for edge in edges if not edge & busiest]))
    return frozenset(vertex.bit_length() - 1 for vertex in _bits(best))


def _simplified(taken: int, edges: list[int], budget: Budget) -> tuple[int, list[int]]:
    """Take the vertices that are alone in an edge, and drop those that another vertex can replace."""
    while not budget.expired():
        forced = sum({edge for edge in edges if edge.bit_count() == 1})
        taken |= forced
        edges = [edge for edge in edges if not edge & forced]
        dropped = 0
        for vertex, holding in _edges_by_vertex(edges).items():
            companions = ~(vertex | dropped)
            for edge in holding:
                companions &= edge
            if companions:
                dropped |= vertex
        if not dropped:
            return taken, edges
        edges = [edge & ~dropped for edge in edges]
    raise Undecided("time ran out before a minimum vertex cover was found")


def _disjoint_edges(edges: list[int]) -> int:
    """The size of a greedy matching: a lower bound, since each of its edges needs its own vertex."""
    used = count = 0
    for edge in sorted(edges, key=int.bit_count):
        if not edge & used:
            used |= edge
            count += 1
    return count


def _edges_by_vertex(edges: list[int]) -> dict[int, list[int]]:
    holding = defaultdict(list)
    for edge in edges:
        for vertex in _bits(edge):
            holding[vertex].append(edge)
    return holding


def _bits(mask: int) -> Iterator[int]:
    while mask:
        lowest = mask & -mask
        yield lowest
        mask ^= lowest
