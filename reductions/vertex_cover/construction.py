"""The construction of §2.2, and the maps between covers and schedules."""

from collections.abc import Collection, Sequence

from reductions.hypergraph import Hypergraph
from verified import limits
from verified.errors import InputError
from verified.model.instance import Instance, Scenario


def build_instance(hypergraph: Hypergraph) -> Instance:
    """Make a unit-time job of each vertex, and of each edge a scenario that weighs its jobs 1."""
    if not hypergraph.edges:
        raise InputError("there is no edge, and an instance needs at least one scenario")
    n = hypergraph.vertex_count
    limits.require_instance_size(n, len(hypergraph.edges))
    times = (1,) * n
    scenarios = []
    for edge in hypergraph.edges:
        weights = [0] * n
        for vertex in edge:
            weights[vertex] = 1
        scenarios.append(Scenario(times, tuple(weights)))
    return Instance(tuple(scenarios), jobs=_job_names(hypergraph))


def cover_first_order(hypergraph: Hypergraph, cover: Collection[int]) -> tuple[int, ...]:
    """Schedule the cover, then the rest: for a k-uniform hypergraph it costs at most UB(|cover|)."""
    chosen = set(cover)
    return tuple(sorted(range(hypergraph.vertex_count), key=lambda vertex: vertex not in chosen))


def extract_cover(hypergraph: Hypergraph, order: Sequence[int]) -> frozenset[int]:
    """Return the vertices that come first in some edge: a cover C, with cost >= LB(|C|)."""
    position = {job: place for place, job in enumerate(order)}
    return frozenset(min(edge, key=position.__getitem__) for edge in hypergraph.edges)


def _job_names(hypergraph: Hypergraph) -> tuple[str, ...] | None:
    """The vertices as text, unless they are just the jobs' numbers or would not tell jobs apart."""
    if hypergraph.vertices == tuple(range(hypergraph.vertex_count)):
        return None
    names = tuple(map(str, hypergraph.vertices))
    return names if len(set(names)) == len(names) and all(map(_is_legible, names)) else None


def _is_legible(name: str) -> bool:
    return bool(name.strip()) and name.isprintable()
