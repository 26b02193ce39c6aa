"""Each scenario's cost as the native core sees it: a linear function of the pairs, in scaled floats."""

from array import array
from collections.abc import Sequence

from verified.algorithms.search.partial_order import (
    PartialOrder,
    cost_range,
    linear_cost,
    require_room_for_slopes,
)
from verified.algorithms.search.problem import BestSoFar, Problem, Step

FLOAT_BITS = 53
FAR = 60  # scaled costs stay far below 2**FAR, so clipping there changes no comparison
RESCALE_BITS = 8  # a schedule that shrinks the gap by this many bits is worth scaling afresh for
PAIRS_PER_FIXING = 100  # a step costs the checker a pass over the pairs, so it must decide one in so many


class FloatCosts:
    """The scenarios on the schedules that keep to `order`, which the `steps` have narrowed the search to.

    A true value is `origin` + 2**`exponent` × a scaled one, and no scaled slope is over 1.
    """

    exact: bool  # whether floats hold every cost without rounding
    scenarios: Sequence[int]  # those that can be the worst
    exponent: int
    origin = 0
    refuted = False  # whether the steps alone leave no schedule better than the best

    def __init__(self, best: BestSoFar, order: PartialOrder, steps: list[Step]) -> None:
        self.best, self.problem, self.order, self.steps = best, best.problem, order, steps[:]
        self.share_bits = self.problem.adversary.bits if self.problem.adversary else 0

    def numbers(self) -> "array[float]":
        """A row for each of the `scenarios`, as `Scenarios` in native/tree/costs.hpp describes it."""
        raise NotImplementedError

    def outdated(self) -> bool:
        """Whether the best schedule has improved so much that the floats should be scaled afresh."""
        return False

    def scaled(self, value: int) -> float:
        limit = 1 << self.exponent + FAR
        return max(-limit, min(value - self.origin, limit)) / (1 << self.exponent)

    def unscaled_ceiling(self, value: float) -> int:
        top, bottom = value.as_integer_ratio()
        return self.origin - (-(top << self.exponent) // bottom)


class UnroundedCosts(FloatCosts):
    """For numbers that floats hold exactly. The core works out the slopes from p and w."""

    exact = True

    def __init__(self, best: BestSoFar, order: PartialOrder, steps: list[Step]) -> None:
        super().__init__(best, order, steps)
        self.scenarios = range(self.problem.scenarios)
        self.exponent = self.problem.largest_product.bit_length() + self.share_bits

    @staticmethod
    def suit(problem: Problem) -> bool:
        # Costs, offsets and sums of slopes are each below this product, and any two may be added.
        shares = 2 * problem.adversary.denominator if problem.adversary else 1
        return 2 * shares * problem.largest_product * problem.jobs**2 < 1 << FLOAT_BITS

    def numbers(self) -> "array[float]":
        numbers = array("d")
        for p, w, offset in zip(self.problem.p, self.problem.w, self.problem.offsets, strict=True):
            numbers.fromlist([-offset, *p, *w])
        return numbers


class RoundedMixes(FloatCosts):
    """For larger numbers under an adversary. Any scenario may be in any row, so nothing is taken out."""

    exact = False

    def __init__(self, best: BestSoFar, order: PartialOrder, steps: list[Step]) -> None:
        super().__init__(best, order, steps)
        self.scenarios = range(self.problem.scenarios)
        self.exponent = self.problem.largest_product.bit_length() + self.share_bits

    def numbers(self) -> "array[float]":
        numbers, scale = array("d"), 1 << self.exponent - self.share_bits
        free = self.order.free_pairs()
        for scenario in self.best.budget.watching(self.scenarios):
            base, slopes = linear_cost(self.problem, scenario, self.order, free)
            numbers.fromlist([number / scale for number in (base, *slopes)])
        return numbers


class RoundedCosts(FloatCosts):
    """For larger numbers. What is huge is taken out in integers, so that floats resolve what is left.

    First each pair that one scenario alone rules out is decided. Then the decided pairs, and the cost that
    no schedule avoids, go into the base and the origin, and the remaining slopes set the scale.
    """

    exact = False

    def __init__(self, best: BestSoFar, order: PartialOrder, steps: list[Step]) -> None:
        super().__init__(best, order, steps)
        self._free = order.free_pairs()
        self.refuted = not all(map(self._decide_dear_pairs, range(self.problem.scenarios)))
        lines = map(self._line, range(self.problem.scenarios))
        ranges = [(*cost_range(base, slopes), max(map(abs, slopes), default=0)) for base, slopes in lines]
        self.origin = max(least for least, _, _ in ranges)
        if not self.refuted and self.origin >= best.value:
            # The pairs that later scenarios decided have made an earlier one too dear.
            dearest = [least for least, _, _ in ranges].index(self.origin)
            self.steps.append(["bound", [dearest, 1], []])
            self.refuted = True
        self.scenarios = [scenario for scenario, (_, most, _) in enumerate(ranges) if most >= self.origin]
        self.exponent = max(ranges[scenario][2] for scenario in self.scenarios).bit_length()
        self._gap = best.value - self.origin

    def numbers(self) -> "array[float]":
        numbers, scale = array("d"), 1 << self.exponent
        require_room_for_slopes(len(self._free) * len(self.scenarios), numbers.itemsize)
        for base, slopes in map(self._line, self.scenarios):
            numbers.fromlist([self.scaled(base), *(slope / scale for slope in slopes)])
        return numbers

    def outdated(self) -> bool:
        return (self.best.value - self.origin) << RESCALE_BITS < self._gap

    def _line(self, scenario: int) -> tuple[int, list[int]]:
        self.best.budget.require_time()
        return linear_cost(self.problem, scenario, self.order, self._free)

    def _decide_dear_pairs(self, scenario: int) -> bool:
        """False if that leaves no schedule better than the best."""
        base, slopes = self._line(scenario)
        room = self.best.value - 1 - cost_range(base, slopes)[0]
        pairs = zip(self._free, slopes, strict=True)
        arcs = [(a, b) if slope < 0 else (b, a) for (a, b), slope in pairs if abs(slope) > room]
        if room < 0 or PAIRS_PER_FIXING * len(arcs) > len(slopes):
            self.steps.append(["fix", [scenario, 1], []])
            narrower = self.order.extended(arcs) if room >= 0 else None
            if narrower is None:
                self.steps.append(["empty"])
                return False
            self.order, self._free = narrower, narrower.free_pairs()
        return True
