"""An instance with equal weights or times, in the whole numbers of its certificate."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import gcd, lcm
from typing import Any

from verified.algorithms.protocol import Outcome
from verified.model.instance import Instance
from verified.model.numbers import Exact, normalised, to_json
from verified.model.ranges import Ranges


@dataclass(frozen=True)
class Figures:
    """The ranges of the times or, if `are_weights`, of the weights. A cost is unit × Σ figure × rank.

    Ranks count from 1. The `closing` job, if there is one, must take rank 1.
    """

    ranges: Ranges
    low: list[int]
    high: list[int]
    unit: Exact
    are_weights: bool
    closing: int | None

    @property
    def count(self) -> int:
        return len(self.low)

    def by_midpoints(self) -> list[int]:
        """The ranks that are best if each figure is in the middle of its range."""
        jobs = range(self.count)
        ranked = sorted(jobs, key=lambda job: (job != self.closing, -self.low[job] - self.high[job]))
        return [place + 1 for place in sorted(jobs, key=ranked.__getitem__)]

    def order(self, ranks: Sequence[int]) -> tuple[int, ...]:
        return tuple(sorted(range(self.count), key=ranks.__getitem__, reverse=not self.are_weights))

    def outcome(self, ranks: Sequence[int], value: Exact, bound: Exact, proof: dict[str, Any]) -> Outcome:
        """`value` and `bound` are in whole figures, and `proof` has the keys of its kind of certificate."""
        proven = normalised(max(0, min(bound, value)) * self.unit)
        certificate = {"format": 3, "bound": to_json(proven), **proof}
        if not proven:
            certificate["steps"] = []
        return Outcome(self.order(ranks), proven == value * self.unit, proven, certificate)


def figures_of(instance: Instance) -> Figures | None:
    """None unless weights or times are equal and fixed, with no precedences but those of a closing job."""
    given = instance.ranges
    if given is None:
        return None
    are_weights = len({*given.w, *given.top.w}) > 1
    ranges = given.mirrored() if are_weights else given
    if len({*ranges.w, *ranges.top.w}) > 1:
        return None
    arcs = {(b, a) if are_weights else (a, b) for a, b in instance.precedences}
    closing = min(arcs)[1] if arcs else None
    if arcs and arcs != {(job, closing) for job in range(len(ranges.p)) if job != closing}:
        return None
    ends = ranges.p + ranges.top.p
    denominator = lcm(*(end.denominator for end in ends))
    whole = [end.numerator * (denominator // end.denominator) for end in ends]
    divisor, count = gcd(*whole) or 1, len(ranges.p)
    whole = [end // divisor for end in whole]
    unit = normalised(Fraction(divisor, denominator) * max(ranges.w, default=0))
    return Figures(given, whole[:count], whole[count:], unit, are_weights, closing)
