"""Both bounds of §2.2 on every 3-uniform hypergraph with a given number of vertices."""

from collections.abc import Iterator
from math import comb

from proofs_checks.audit.finding import Check
from proofs_checks.campaigns.plan import Plan
from proofs_checks.campaigns.shard import Campaign, Shard, greedy_shrinker
from proofs_checks.claims.vertex_cover.lower_bound import lower_bound_holds
from proofs_checks.claims.vertex_cover.upper_bound import upper_bound_holds
from reductions import Hypergraph
from reductions.vertex_cover.isomorphism import candidate_count, isomorphism_classes

_CANDIDATES_A_SHARD = 128
_CHECKS: dict[str, Check] = {"vc-lower-bound": lower_bound_holds, "vc-upper-bound": upper_bound_holds}


def _shard_starts(plan: Plan) -> range:
    return range(0, candidate_count(plan.vertices or 0), _CANDIDATES_A_SHARD)


def _run(shard: Shard) -> None:
    starts = _shard_starts(shard.plan)
    start = starts[shard.number]
    candidates = range(start, min(start + starts.step, starts.stop))
    for hypergraph, size in isomorphism_classes(shard.plan.vertices or 0, candidates=candidates):
        shard.put_to_checks(hypergraph, _CHECKS, shrink=greedy_shrinker(_smaller), stands_for=size)
        shard.tally.counts["isomorphism classes"] += 1


def _smaller(hypergraph: Hypergraph) -> Iterator[Hypergraph]:
    """Without one vertex and its edges, or without one edge."""
    vertices = hypergraph.vertices
    edges = [[vertices[i] for i in edge] for edge in hypergraph.edges]
    for gone in vertices:
        if kept := [edge for edge in edges if gone not in edge]:
            yield Hypergraph.of(kept, vertices=(vertex for vertex in vertices if vertex != gone))
    for dropped in edges:
        if kept := [edge for edge in edges if edge != dropped]:
            yield Hypergraph.of(kept, vertices=vertices)


CAMPAIGN = Campaign(
    shard_count=lambda plan: len(_shard_starts(plan)),
    run=_run,
    describe=lambda plan: (
        f"every labelled 3-uniform hypergraph on {plan.vertices} vertices, "
        "through one of each isomorphism class"
    ),
    checks=_CHECKS,
    population=lambda plan: (1 << comb(plan.vertices or 0, 3)) - 1,
)
