"""An exact solver for val: the least k for which some total labeling has at most k labels a vertex."""

from collections.abc import Sequence

from reductions.label_cover.problem import Edge, LabelCover, Labeling, Vertex
from verified.algorithms.protocol import Budget
from verified.errors import Undecided

_Given = dict[Vertex, frozenset[int]]


def minimum_labeling(problem: LabelCover, *, time_limit: float | None = None) -> Labeling:
    """Return a total labeling of value val, by backtracking on each component. Exponential at worst."""
    budget = Budget(time_limit)
    labeling: _Given = {}
    allowed = 1
    for edges in _components(problem):
        while (found := _labeling_within(edges, allowed, budget)) is None:
            allowed += 1
        labeling |= found
    return labeling


def _components(problem: LabelCover) -> list[list[Edge]]:
    import networkx as nx

    parts = list(nx.connected_components(nx.Graph((edge.v, edge.w) for edge in problem.edges)))
    return [[edge for edge in problem.edges if edge.v in part] for part in parts]


def _labeling_within(edges: Sequence[Edge], allowed: int, budget: Budget) -> _Given | None:
    """Satisfy the edge with the fewest usable pairs in each way, until none is left or all ways fail."""
    nothing: _Given = {vertex: frozenset() for edge in edges for vertex in (edge.v, edge.w)}
    open_nodes = [(nothing, edges)]
    while open_nodes:
        if budget.expired():
            raise Undecided("time ran out before val was found")
        given, waiting = open_nodes.pop()
        waiting = [edge for edge in waiting if not any(edge.map[a] in given[edge.w] for a in given[edge.v])]
        if not waiting:
            return given
        edge, usable = min(
            ((edge, _usable_labels(edge, given, allowed)) for edge in waiting),
            key=lambda option: len(option[1]),
        )
        for a in reversed(usable):
            more = {edge.v: given[edge.v] | {a}, edge.w: given[edge.w] | {edge.map[a]}}
            open_nodes.append((given | more, waiting))
    return None


def _usable_labels(edge: Edge, given: _Given, allowed: int) -> list[int]:
    left, right = given[edge.v], given[edge.w]
    return [
        a
        for a, b in enumerate(edge.map)
        if (a in left or len(left) < allowed) and (b in right or len(right) < allowed)
    ]
