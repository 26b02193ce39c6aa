"""The size of the scheduling instance, computed before any of it is built."""

from collections import Counter
from collections.abc import Sequence
from decimal import Decimal
from math import comb, perm
from typing import NamedTuple

from reductions.label_cover.problem import LabelCover
from verified import limits
from verified.errors import InputError

# Counting at a right vertex is as hard as a permanent. An instance that needs more steps than this
# to count is bounded from above instead.
_COUNTING_STEPS = 1_000_000


class Size(NamedTuple):
    """The numbers of jobs and scenarios. `scenarios` is an upper bound when not `exact`."""

    jobs: int
    scenarios: int
    exact: bool = True


def instance_size(problem: LabelCover, gap: int) -> Size:
    """Count the jobs, and the m-1 ordering scenarios plus the distinct counting scenarios."""
    m, labels = len(problem.edges), problem.labels
    if gap == 1:  # Both ends of an edge would make the same scenarios.
        return Size(m * labels, m - 1 + m * labels)
    scenarios, steps = m - 1, 0
    for (side, _), edges in problem.incident.items():
        if gap > min(len(edges), labels):
            continue
        if side == "v":
            scenarios += comb(len(edges), gap) * perm(labels, gap)
            continue
        preimages = [Counter(images) for _, images in edges]
        reachable = len(set().union(*preimages))
        if gap > reachable:
            continue
        steps += sum(map(len, preimages)) * min(2**reachable, (reachable + 1) ** (gap - 1))
        if steps <= _COUNTING_STEPS:
            scenarios += _choices_with_distinct_labels(preimages, gap)
        else:
            scenarios += comb(len(edges), gap) * labels**gap
    return Size(m * labels, scenarios, steps <= _COUNTING_STEPS)


def require_buildable(problem: LabelCover, gap: int) -> None:
    """Refuse an instance that would have no scenario, or be too large to read back."""
    size = instance_size(problem, gap)
    if size.scenarios == 0:
        raise InputError(f"one edge gives no scenario for gap {gap}; it needs gap 1, or more edges")
    try:
        limits.require_instance_size(size.jobs, size.scenarios)
    except InputError as error:
        count = f"{size.scenarios:,}" if size.scenarios < 10**15 else f"{Decimal(size.scenarios):.2e}"
        raise InputError(
            f"too large to build: gap {gap} makes {size.jobs:,} jobs and "
            f"{'' if size.exact else 'up to '}{count} scenarios ({error.cause})"
        ) from None


def _choices_with_distinct_labels(preimages: Sequence[Counter[int]], gap: int) -> int:
    """The ways to pick `gap` edges and a pair on each, so that no two pairs give the same label."""
    ways = Counter({0: 1})  # By the set of labels given so far, as a bit mask.
    complete = 0
    for pairs_by_label in preimages:
        for given, count in list(ways.items()):
            for label, pairs in pairs_by_label.items():
                if given >> label & 1:
                    continue
                if given.bit_count() + 1 == gap:
                    complete += count * pairs
                else:
                    ways[given | 1 << label] += count * pairs
    return complete
