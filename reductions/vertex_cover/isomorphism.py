"""Every k-uniform hypergraph on n vertices, one from each isomorphism class.

A hypergraph is a bit mask over the possible edges, and a class is represented by its least mask.
The edges through the last vertex take the low bits. The high bits of a least mask are then a least
mask on n-1 vertices, so the classes on n vertices are found by extending those on n-1.
"""

from collections.abc import Iterator
from functools import cache
from itertools import combinations, permutations
from math import comb
from typing import NamedTuple

from reductions.hypergraph import Hypergraph


class IsomorphismClass(NamedTuple):
    """A representative, and how many labelled hypergraphs are isomorphic to it."""

    hypergraph: Hypergraph
    size: int


def labelled_hypergraphs(vertices: int, *, uniformity: int = 3) -> Iterator[Hypergraph]:
    """Yield all 2^C(n,k) − 1 hypergraphs with at least one edge."""
    for mask in range(1, 1 << comb(vertices, uniformity)):
        yield _hypergraph(mask, vertices, uniformity)


def isomorphism_classes(
    vertices: int, *, uniformity: int = 3, candidates: range | None = None
) -> Iterator[IsomorphismClass]:
    """Yield the classes with at least one edge, at n! steps a class.

    `candidates` is a part of `range(candidate_count(n))`; a partition of that yields each class once.
    """
    for mask, size in _least_masks(vertices, uniformity, candidates):
        if mask:
            yield IsomorphismClass(_hypergraph(mask, vertices, uniformity), size)


def candidate_count(vertices: int, *, uniformity: int = 3) -> int:
    """How many extensions of the classes on n-1 vertices there are to try."""
    return len(_stems(vertices, uniformity)) << comb(vertices - 1, uniformity - 1)


def _least_masks(n: int, k: int, candidates: range | None) -> Iterator[tuple[int, int]]:
    if candidates is None:
        candidates = range(candidate_count(n, uniformity=k))
    stems, relabellings = _stems(n, k), _relabellings(n, k)
    low_bits = comb(n - 1, k - 1)
    for candidate in candidates:
        stem, link = divmod(candidate, 1 << low_bits)
        mask = stems[stem] << low_bits | link
        present = [bit for bit in range(mask.bit_length()) if mask >> bit & 1]
        automorphisms = 0
        for images in relabellings:
            image = sum(map(images.__getitem__, present))
            if image < mask:
                break
            automorphisms += image == mask
        else:
            yield mask, len(relabellings) // automorphisms


@cache
def _stems(n: int, k: int) -> tuple[int, ...]:
    """The least masks on n-1 vertices, the empty one among them."""
    return (0,) if n <= k else tuple(mask for mask, _ in _least_masks(n - 1, k, None))


@cache
def _possible_edges(n: int, k: int) -> tuple[tuple[int, ...], ...]:
    return tuple(sorted(combinations(range(n), k), key=lambda edge: edge[::-1], reverse=True))


@cache
def _relabellings(n: int, k: int) -> tuple[tuple[int, ...], ...]:
    """For each permutation of the vertices, the mask of the image of each possible edge."""
    masks = {edge: 1 << bit for bit, edge in enumerate(_possible_edges(n, k))}
    return tuple(
        tuple(masks[tuple(sorted(image[vertex] for vertex in edge))] for edge in masks)
        for image in permutations(range(n))
    )


def _hypergraph(mask: int, n: int, k: int) -> Hypergraph:
    edges = (edge for bit, edge in enumerate(_possible_edges(n, k)) if mask >> bit & 1)
    return Hypergraph(tuple(range(n)), tuple(sorted(edges)))
