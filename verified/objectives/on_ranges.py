"""Cost and regret on ranges. The rows are too many to list, so an adversary finds the worst."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import lcm
from typing import Any, Self

from verified.model.criterion import Criterion
from verified.model.evaluate import completion_times, weighted_completion
from verified.model.instance import Instance
from verified.model.numbers import Exact, normalised
from verified.model.objective import Appraisal, FindOptima, Objective, Row
from verified.model.ranges import Ranges
from verified.objectives.assignment import cheapest_assignment
from verified.objectives.cost import Cost
from verified.objectives.regret import Regret


class OnRanges(Objective):
    """A row is one scenario within the ranges, less a constant. A result states the worst one alone."""

    @classmethod
    def of(cls, instance: Instance, find_optima: FindOptima, criterion: Criterion = "") -> Self:
        return cls(instance)

    @property
    def ranges(self) -> Ranges:
        assert self.instance.ranges is not None
        return self.instance.ranges

    def value(self, order: Sequence[int]) -> Exact:
        return self.worst_row(order).value(order)

    def appraise(self, order: Sequence[int]) -> Appraisal:
        row = self.worst_row(order)
        value = row.value(order)
        optima = (row.offset,) if self.needs_optima else None
        return Appraisal(value, (normalised(value + row.offset),), optima, row.scenario)


class RangeCost(OnRanges):
    """No cost falls when a figure rises, so without a budget the tops are worst for every order.

    With one, only times or only weights vary, and the cost is linear in them: a job's time delays the weight
    from it onwards, and its weight waits for its completion. The budget goes where it adds most.
    """

    criterion, quantity, verb = Cost.criterion, Cost.quantity, Cost.verb

    def worst_row(self, order: Sequence[int]) -> Row:
        ranges = self.ranges
        if ranges.budget is None:
            return Row(((1, ranges.top),))
        rates = completion_times(ranges.w, order[::-1]) + completion_times(ranges.p, order)
        gains = [width * rate for width, rate in zip(ranges.widths, rates, strict=True)]
        dearest = sorted((f for f, gain in enumerate(gains) if gain), key=gains.__getitem__, reverse=True)
        shares = {
            f: min(1, ranges.budget - spent) for spent, f in enumerate(dearest) if spent < ranges.budget
        }
        return Row(((1, ranges.at(shares)),))


class RangeRegret(OnRanges):
    criterion, quantity, verb, remark = Regret.criterion, Regret.quantity, Regret.verb, Regret.remark
    needs_optima = True


@dataclass(frozen=True)
class CornerRegret(RangeRegret):
    """Regret is convex in the times and convex in the weights, so it is greatest at a corner.

    `corners` is the same problem, with the corners as its list of scenarios.
    """

    corners: Regret

    @classmethod
    def of(cls, instance: Instance, find_optima: FindOptima, criterion: Criterion = "") -> Self:
        assert instance.ranges is not None
        listed = Instance(instance.ranges.corners(), instance.precedences, instance.jobs)
        return cls(instance, Regret.of(listed, find_optima))

    def worst_row(self, order: Sequence[int]) -> Row:
        return self.corners.worst_row(order)

    def _proofs_of_optima(self) -> list[dict[str, Any]] | None:
        proofs, corners = self.corners.optima.proofs, self.corners.instance.scenarios
        return proofs and [corner.to_dict() | proof for corner, proof in zip(corners, proofs, strict=True)]


class RivalRegret(RangeRegret):
    """With equal weights, a job's time counts once for each place from its own to the end.

    Against a rival order, a job that the rival puts later is best long, and any other short. What a job adds
    then depends on its place in the rival alone, so the worst rival is an assignment (Kouvelis and Yu). Equal
    times are the mirror of this.
    """

    @staticmethod
    def applies_to(instance: Instance) -> bool:
        ranges = instance.ranges
        if ranges is None or ranges.budget is not None or instance.precedences:
            return False
        return _has_equal_weights(ranges) or _has_equal_weights(ranges.mirrored())

    @property
    def is_mirrored(self) -> bool:
        """Whether it is the times that are equal, and not the weights."""
        return not _has_equal_weights(self.ranges)

    def worst_row(self, order: Sequence[int]) -> Row:
        ranges, turn = (self.ranges.mirrored(), -1) if self.is_mirrored else (self.ranges, 1)
        ours, top, places = order[::turn], ranges.top.p, range(len(order))
        unit = lcm(*(time.denominator for time in ranges.p + top))
        ends = [(int(ranges.p[job] * unit), int(top[job] * unit)) for job in ours]
        losses = [[(own - other) * ends[own][other > own] for other in places] for own in places]
        place_in_rival = cheapest_assignment(losses).column_of
        rival = tuple(job for _, job in sorted(zip(place_in_rival, ours, strict=True)))[::turn]
        first = len(order) if self.is_mirrored else 0
        worst = self.ranges.at({first + ours[own]: 1 for own in places if place_in_rival[own] > own})
        return Row(((1, worst),), weighted_completion(worst.p, worst.w, rival), rival=rival)


def _has_equal_weights(ranges: Ranges) -> bool:
    return len({*ranges.w, *ranges.top.w}) <= 1
