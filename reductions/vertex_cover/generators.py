"""Random hypergraphs, and the `cover` family of instances."""

import random
from itertools import combinations
from math import comb

from reductions.hypergraph import Hypergraph
from reductions.vertex_cover.construction import build_instance
from verified import limits
from verified.errors import InputError
from verified.model.instance import Instance


def random_hypergraph(vertices: int, edges: int, *, seed: int, uniformity: int = 3) -> Hypergraph:
    """Draw `edges` distinct edges of `uniformity` vertices each, uniformly."""
    if vertices < uniformity:
        raise InputError(f"edges of size {uniformity} need {uniformity} vertices, got {vertices}")
    possible = comb(vertices, uniformity)
    if not 1 <= edges <= possible:
        raise InputError(
            f"{vertices} vertices allow 1 to {possible} distinct edges of size {uniformity}, got {edges}"
        )
    rng = random.Random(seed)
    if 2 * edges > possible:  # Drawing until new would mostly draw repeats.
        chosen = rng.sample(list(combinations(range(vertices), uniformity)), edges)
    else:
        drawn: dict[tuple[int, ...], None] = {}
        while len(drawn) < edges:
            drawn[tuple(sorted(rng.sample(range(vertices), uniformity)))] = None
        chosen = list(drawn)
    return Hypergraph(tuple(range(vertices)), tuple(chosen))


def cover_instance(*, jobs: int, scenarios: int, seed: int) -> Instance:
    """Put `scenarios` distinct random triples on `jobs` vertices through the reduction of §2.2."""
    limits.require_instance_size(jobs, scenarios)
    return build_instance(random_hypergraph(jobs, scenarios, seed=seed))
