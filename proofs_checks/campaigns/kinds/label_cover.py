"""Completeness and soundness on regular Label Cover instances, with both sides solved exactly."""

from collections.abc import Iterator
from random import Random

from proofs_checks.audit.finding import Check
from proofs_checks.campaigns.shard import Campaign, Shard, greedy_shrinker, shards_of
from proofs_checks.claims.label_cover.cases import Reduced
from proofs_checks.claims.label_cover.completeness import completeness_holds
from proofs_checks.claims.label_cover.ranges import planted
from proofs_checks.claims.label_cover.soundness import soundness_holds
from reductions import LabelCover
from reductions.label_cover.generators import random_instance

_SHARD = 50
_CHECKS: dict[str, Check] = {"lc-completeness": completeness_holds, "lc-soundness": soundness_holds}
# (side, degree, R, g) and how often it is drawn: K₃,₃ takes a hundred times as long as K₂,₂.
_SHAPES = {(2, 2, 2, 2): 10, (3, 2, 2, 2): 48, (2, 2, 3, 2): 40, (3, 3, 3, 3): 2}


def _draw(random: Random) -> Reduced:
    side, degree, labels, gap = random.choices(list(_SHAPES), list(_SHAPES.values()))[0]
    if random.random() < 1 / 3:
        problem = random_instance(side=side, degree=degree, labels=labels, seed=random.getrandbits(64))
        return Reduced.of(problem, gap)
    return planted(random, side=side, degree=degree, labels=labels, gap=gap, values=(1, gap))


def _run(shard: Shard) -> None:
    random = shard.random()
    for _ in shard.case_numbers(_SHARD):
        shard.put_to_checks(_draw(random), _CHECKS, shrink=greedy_shrinker(_smaller))


def _smaller(case: Reduced) -> Iterator[Reduced]:
    """Without one edge, with a lower gap, or with one entry of a map set to 0."""
    labels, edges = case.problem.labels, case.problem.edges
    for gone in range(len(edges)) if len(edges) > 2 else ():
        yield Reduced.of(LabelCover(labels, edges[:gone] + edges[gone + 1 :]), case.gap)
    if case.gap > 2:
        yield Reduced.of(case.problem, case.gap - 1)
    for number, edge in enumerate(edges):
        for label in filter(edge.map.__getitem__, range(labels)):
            lowered = edge._replace(map=(*edge.map[:label], 0, *edge.map[label + 1 :]))
            yield Reduced.of(LabelCover(labels, (*edges[:number], lowered, *edges[number + 1 :])), case.gap)


CAMPAIGN = Campaign(
    shard_count=shards_of(_SHARD),
    run=_run,
    describe=lambda plan: (
        "random and planted maps on K₂,₂ and the 6-cycle with g = 2, "
        f"and on K₃,₃ with g = 3, from seed {plan.seed}"
    ),
    checks=_CHECKS,
)
