from collections import Counter
from itertools import permutations

import networkx as nx
import pytest

from reductions.vertex_cover.isomorphism import candidate_count, isomorphism_classes, labelled_hypergraphs


def least_relabelling(hypergraph):
    images = permutations(range(hypergraph.vertex_count))
    return min(tuple(sorted(tuple(sorted(to[v] for v in e)) for e in hypergraph.edges)) for to in images)


@pytest.mark.parametrize(("vertices", "uniformity"), [(3, 3), (4, 3), (4, 2), (5, 4)])
def test_classes_and_their_sizes_match_sorting_every_labelled_hypergraph(vertices, uniformity):
    expected = Counter(map(least_relabelling, labelled_hypergraphs(vertices, uniformity=uniformity)))
    found = isomorphism_classes(vertices, uniformity=uniformity)
    assert sorted((least_relabelling(graph), size) for graph, size in found) == sorted(expected.items())


def test_graph_classes_number_as_in_the_atlas():
    in_atlas = sum(len(graph) == 6 and graph.size() > 0 for graph in nx.graph_atlas_g())
    assert len(list(isomorphism_classes(6, uniformity=2))) == in_atlas


def test_2135_classes_cover_all_triple_systems_on_six_vertices():
    sizes = [found.size for found in isomorphism_classes(6)]
    assert (len(sizes), sum(sizes)) == (2135, 2**20 - 1)


def test_a_partition_of_the_candidates_yields_each_class_once():
    everything = range(candidate_count(5))
    parts = [found for start in range(7) for found in isomorphism_classes(5, candidates=everything[start::7])]
    assert Counter(parts) == Counter(isomorphism_classes(5))
