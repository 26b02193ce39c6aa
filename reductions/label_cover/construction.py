"""The construction of §2.1, and the maps between labelings and schedules.

Edge e (from 0) has a block of R jobs: job e·R + a belongs to the pair (a, map[a]). That pair is
*inverted* in a schedule when the block's next job, cyclically, comes before its own.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations
from typing import TypeAlias

from reductions.label_cover.problem import LabelCover, Labeling
from reductions.label_cover.size import require_buildable
from verified.errors import InputError
from verified.model.instance import Instance, Scenario
from verified.model.numbers import Exact, normalised

Pair: TypeAlias = tuple[int, int]
"""An edge's number, and a label of its left end."""


def build_instance(problem: LabelCover, gap: int) -> Instance:
    """The m-1 ordering scenarios, then the counting scenarios, with the paper's numbers unscaled."""
    require_buildable(problem, gap)
    counting = (counting_scenario(problem, pairs) for pairs in counted_pairs(problem, gap))
    return Instance((*ordering_scenarios(problem), *counting))


def ordering_scenarios(problem: LabelCover) -> Iterator[Scenario]:
    """Scenario i weighs block i and gives time to the later blocks: it costs 0 if they follow, else >= m²."""
    m, width = len(problem.edges), problem.labels
    for block in range(m - 1):
        before, after = block * width, (m - 1 - block) * width
        yield Scenario(
            p=(0,) * (before + width) + (m,) * after, w=(0,) * before + (m,) * width + (0,) * after
        )


def counted_pairs(problem: LabelCover, gap: int) -> Iterator[tuple[Pair, ...]]:
    """Every choice of pairs on `gap` edges of one vertex that gives it `gap` different labels.

    The paper lists each choice in all its orders, which repeats scenarios; here each comes once.
    """
    for (side, _), edges in problem.incident.items():
        if (gap == 1 and side == "w") or gap > len({label for _, given in edges for label in given}):
            continue
        for chosen in combinations(edges, gap):
            partial: list[tuple[tuple[Pair, ...], frozenset[int]]] = [((), frozenset())]
            for number, given in chosen:
                partial = [
                    ((*pairs, (number, a)), used | {label})
                    for pairs, used in partial
                    for a, label in enumerate(given)
                    if label not in used
                ]
            yield from (pairs for pairs, _ in partial)


def counting_scenario(problem: LabelCover, pairs: Sequence[Pair]) -> Scenario:
    """The scenario in which each of `pairs` costs 1 when inverted, plus small cross terms."""
    m, width = len(problem.edges), problem.labels
    p: list[Exact] = [0] * (m * width)
    w: list[Exact] = [0] * (m * width)
    for edge, label in pairs:
        scale = m ** (2 * (edge + 1))
        p[edge * width + (label + 1) % width] = scale
        w[edge * width + label] = normalised(Fraction(1, scale))
    return Scenario(tuple(p), tuple(w))


def cross_term_bound(edge_count: int, gap: int) -> Exact:
    """(g-1)/(m²-1): the most that a counting scenario adds across blocks that keep their order."""
    pairs = min(gap, edge_count)  # No scenario has more pairs than there are edges.
    return 0 if pairs == 1 else normalised(Fraction(pairs - 1, edge_count**2 - 1))


def rotation(width: int, label: int) -> list[int]:
    """The order of a block's jobs that inverts the pair of `label` and no other."""
    return [(label + 1 + step) % width for step in range(width)]


def labeling_order(problem: LabelCover, labeling: Labeling) -> tuple[int, ...]:
    """The completeness schedule: the blocks in order, each inverting one pair that the labeling holds."""
    order: list[int] = []
    for number, edge in enumerate(problem.edges):
        held = [a for a in labeling.get(edge.v, ()) if edge.map[a] in labeling.get(edge.w, ())]
        if not held:
            raise InputError("the labeling does not satisfy this edge", f"edges[{number}]")
        order += (number * problem.labels + job for job in rotation(problem.labels, min(held)))
    return tuple(order)


def inverted_labels(block_positions: Sequence[int]) -> list[int]:
    """The labels whose pairs are inverted, given where each job of one block stands."""
    width = len(block_positions)
    return [a for a in range(width) if block_positions[(a + 1) % width] < block_positions[a]]


def inverted_by_edge(problem: LabelCover, order: Sequence[int]) -> list[list[int]]:
    """`inverted_labels` for every edge. No list is empty, since an order has no cycle."""
    position = sorted(range(len(order)), key=order.__getitem__)
    width = problem.labels
    return [inverted_labels(position[start : start + width]) for start in range(0, len(order), width)]


def extract_labeling(problem: LabelCover, order: Sequence[int]) -> Labeling:
    """Keep one inverted pair an edge, so that g labels at a vertex come from g edges.

    The paper keeps all of them; see the claim `lc-soundness-step`.
    """
    return problem.labeling_of(enumerate(labels[0] for labels in inverted_by_edge(problem, order)))
