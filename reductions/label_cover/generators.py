"""Label Cover instances on regular graphs: at random, or on a chosen side of the gap."""

import random
from collections.abc import Iterable, Sequence

from reductions.label_cover.problem import Edge, LabelCover
from verified.errors import InputError

Ends = Sequence[tuple[int, int]]


def regular_graph(side: int, degree: int) -> Ends:
    """Join each left v to v, v+1, ... on the right: K(n,n) for degree n, the 2n-cycle for degree 2."""
    if not 1 <= degree <= side:
        raise InputError(f"expected 1 to {side}, the size of a side, got {degree}", "degree")
    return sorted((v, (v + step) % side) for v in range(side) for step in range(degree))


def with_maps(ends: Ends, maps: Iterable[Sequence[int]], *, labels: int) -> LabelCover:
    """Put one map on each edge."""
    edges = (Edge(("v", v), ("w", w), tuple(images)) for (v, w), images in zip(ends, maps, strict=True))
    return LabelCover(labels, tuple(edges))


def random_instance(*, side: int, degree: int, labels: int, seed: int) -> LabelCover:
    """Uniform maps on a regular graph, with the edges in random order."""
    ends, maps = _draw(side, degree, labels, random.Random(seed))
    return with_maps(ends, maps, labels=labels)


def satisfiable_instance(*, side: int, degree: int, labels: int, seed: int) -> LabelCover:
    """Random maps, changed to agree with one planted label a vertex: val = 1."""
    rng = random.Random(seed)
    ends, maps = _draw(side, degree, labels, rng)
    left, right = (rng.choices(range(labels), k=side) for _ in range(2))
    for (v, w), images in zip(ends, maps, strict=True):
        images[left[v]] = right[w]
    return with_maps(ends, maps, labels=labels)


def unsatisfiable_instance(*, side: int, degree: int, labels: int, value: int, seed: int) -> LabelCover:
    """Random maps, changed so that `value` edges of one right vertex share no image: val >= `value`."""
    if not 2 <= value <= min(degree, labels):
        raise InputError(f"expected 2 to the lesser of degree and labels, got {value}", "value")
    rng = random.Random(seed)
    ends, maps = _draw(side, degree, labels, rng)
    crowded = rng.randrange(side)
    shuffled = rng.sample(range(labels), labels)
    for offset, number in enumerate([e for e, (_, w) in enumerate(ends) if w == crowded][:value]):
        maps[number] = rng.choices(shuffled[offset::value], k=labels)
    return with_maps(ends, maps, labels=labels)


def _draw(side: int, degree: int, labels: int, rng: random.Random) -> tuple[Ends, list[list[int]]]:
    if labels < 2:
        raise InputError(f"expected at least 2, got {labels}", "labels")
    ends = regular_graph(side, degree)
    return rng.sample(ends, len(ends)), [rng.choices(range(labels), k=labels) for _ in ends]
