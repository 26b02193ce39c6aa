"""The rounding of §3, with the repair for ties (claim `rounding-ties`)."""

from collections.abc import Sequence
from typing import Any

from verified.model.precedence import Arc, topological_order


def round_order(completion: Sequence[Any], precedences: Sequence[Arc] = ()) -> tuple[int, ...]:
    """The jobs by non-decreasing C̃, ties broken so that precedences hold. O((n + arcs) log n).

    At a feasible δ with common p, C_j ≤ 2 C̃_j for every job (Lemma 1). A job is never taken ahead of a
    predecessor, so noise in C̃ cannot break a precedence either.
    """
    return topological_order(len(completion), precedences, completion.__getitem__)
