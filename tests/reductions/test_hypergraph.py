import networkx as nx
import pytest

from reductions import Hypergraph
from verified.errors import InputError


def test_repeats_count_once_and_a_loop_is_an_edge_of_one():
    hypergraph = Hypergraph.of(["ba", "ab", "cc"], vertices="abcd")
    assert hypergraph == Hypergraph(tuple("abcd"), ((0, 1), (2,)))
    assert hypergraph.uniformity is None


@pytest.mark.parametrize(
    ("edges", "message"), [([[1], []], "edge 2: the edge is empty"), ([[1, 7]], "edge 1: 7 is not a vertex")]
)
def test_bad_edges_are_named(edges, message):
    with pytest.raises(InputError, match=message):
        Hypergraph.of(edges, vertices=[1, 2])


def test_a_bipartite_graph_is_not_mistaken_for_an_incidence_graph():
    hypergraph = Hypergraph.from_networkx(nx.complete_bipartite_graph(2, 3))
    assert (hypergraph.vertex_count, len(hypergraph.edges), hypergraph.uniformity) == (5, 6, 2)


def test_directions_and_parallel_edges_make_no_difference():
    assert Hypergraph.from_networkx(nx.MultiDiGraph([(0, 1), (1, 0), (0, 1)])).edges == ((0, 1),)


def test_round_trips_keep_isolated_vertices():
    hypergraph = Hypergraph.of([[0, 1, 2], [2, 3]], vertices=range(6))
    incidence = hypergraph.incidence_graph()
    assert nx.is_bipartite(incidence)
    assert Hypergraph.from_networkx(incidence) == hypergraph
    assert Hypergraph.from_dict(hypergraph.to_dict()) == hypergraph


def test_an_incidence_graph_needs_its_sides_marked():
    assert Hypergraph.from_incidence_graph(nx.complete_bipartite_graph(3, 1)).edges == ((0, 1, 2),)
    with pytest.raises(InputError, match="node 0: expected bipartite=0"):
        Hypergraph.from_incidence_graph(nx.path_graph(2))
