"""Hypergraphs, and their passage to and from networkx."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from verified.errors import InputError

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True)
class Hypergraph:
    """Named vertices, and distinct non-empty edges as sorted tuples of indices into them.

    Make one with `of`, `from_networkx` or `from_incidence_graph`. A graph is the case of two
    vertices an edge. Vertex i becomes job i, and edge h becomes scenario h.
    """

    vertices: tuple[Hashable, ...]
    edges: tuple[tuple[int, ...], ...]

    @classmethod
    def of(
        cls, edges: Iterable[Iterable[Hashable]], *, vertices: Iterable[Hashable] | None = None
    ) -> Hypergraph:
        """Build from edges of vertex names; repeats within or between edges count once.

        `vertices` fixes the order and adds isolated vertices. Without it the vertices are those
        of the edges, in order of appearance.
        """
        listed = [list(edge) for edge in edges]
        if vertices is None:
            vertices = (vertex for edge in listed for vertex in edge)
        index = {vertex: i for i, vertex in enumerate(dict.fromkeys(vertices))}
        distinct: dict[tuple[int, ...], None] = {}
        for number, edge in enumerate(listed, 1):
            if not edge:
                raise InputError("the edge is empty, so no cover exists", place=f"edge {number}")
            for vertex in edge:
                if vertex not in index:
                    raise InputError(f"{vertex!r} is not a vertex", place=f"edge {number}")
            distinct[tuple(sorted({index[vertex] for vertex in edge}))] = None
        return cls(tuple(index), tuple(distinct))

    @classmethod
    def from_networkx(cls, graph: nx.Graph[Any]) -> Hypergraph:
        """Take any networkx graph as it is; directions and parallel edges make no difference.

        Only a graph marked by `incidence_graph` is read as a hypergraph. The `bipartite` node
        attribute cannot decide that: networkx sets it on ordinary bipartite graphs too.
        """
        if graph.graph.get("incidence"):
            return cls.from_incidence_graph(graph)
        return cls.of(graph.edges(), vertices=graph)

    @classmethod
    def from_incidence_graph(cls, graph: nx.Graph[Any]) -> Hypergraph:
        """Read nodes with `bipartite=0` as vertices and nodes with `bipartite=1` as edges."""
        undirected = graph.to_undirected(as_view=True)
        sides: dict[int, list[Hashable]] = {0: [], 1: []}
        for node, attributes in graph.nodes(data=True):
            if attributes.get("bipartite") not in sides:
                raise InputError(
                    "expected bipartite=0 (a vertex) or bipartite=1 (an edge)",
                    place=f"node {node!r}",
                )
            sides[attributes["bipartite"]].append(node)
        return cls.of((undirected[edge] for edge in sides[1]), vertices=sides[0])

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> Hypergraph:
        """Read what `to_dict` wrote."""
        return cls.of(data["edges"], vertices=data["vertices"])

    def to_dict(self) -> dict[str, Any]:
        """The vertices, and the edges by their vertices' names: the form in which witnesses are kept."""
        edges = [[self.vertices[i] for i in edge] for edge in self.edges]
        return {"vertices": list(self.vertices), "edges": edges}

    def incidence_graph(self) -> nx.Graph[Any]:
        """Return the bipartite graph that joins each vertex to the edges that hold it."""
        import networkx as nx

        graph: nx.Graph[Any] = nx.Graph(incidence=True)
        graph.add_nodes_from(self.vertices, bipartite=0)
        for number, edge in enumerate(self.edges):
            node = EdgeNode(number)
            graph.add_node(node, bipartite=1)
            graph.add_edges_from((self.vertices[i], node) for i in edge)
        return graph

    @property
    def vertex_count(self) -> int:
        return len(self.vertices)

    @property
    def uniformity(self) -> int | None:
        """The size that all edges share, or None when they differ or there is no edge."""
        sizes = {len(edge) for edge in self.edges}
        return sizes.pop() if len(sizes) == 1 else None


@dataclass(frozen=True)
class EdgeNode:
    """An edge's node in an incidence graph: a type of its own, so it equals no vertex name."""

    number: int
