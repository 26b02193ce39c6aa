"""Each scenario's cost as the kernel sees it: a base plus a slope for each pair, in scaled floats."""

import numpy as np
from numpy.typing import NDArray

from verified.algorithms.protocol import OutOfTime
from verified.algorithms.search.floats import Arrays, Floats
from verified.algorithms.search.partial_order import PartialOrder, linear_cost
from verified.algorithms.search.problem import Standing, Step

FAR = 60  # scaled costs stay far below 2**FAR, so clipping there changes no comparison


class Lines:
    """For numbers that floats hold exactly. A true cost is `offset` + 2**`exponent` × a scaled one."""

    def __init__(self, arrays: Arrays, order: PartialOrder, steps: list[Step]) -> None:
        self.arrays, self.order, self.steps = arrays, order, steps
        self.exponent, self.offset = arrays.exponent, 0
        self.high, self.low = np.tril_indices(arrays.problem.jobs, -1)

    def matters(self, scenario: int) -> bool:
        return True

    def outdated(self, value: int) -> bool:
        return False

    def of(self, scenarios: list[int], pairs: NDArray[np.uint32]) -> tuple[Floats, Floats]:
        """Each scenario's cost with every variable at 0, and its slopes for these pairs."""
        p, w, low, high = (
            self.arrays.p[scenarios],
            self.arrays.w[scenarios],
            self.low[pairs],
            self.high[pairs],
        )
        return (p * w.cumsum(axis=1)).sum(axis=1), p[:, low] * w[:, high] - p[:, high] * w[:, low]

    def scaled(self, cost: int) -> float:
        limit = 1 << self.exponent + FAR
        return max(-limit, min(cost - self.offset, limit)) / (1 << self.exponent)

    def unscaled_ceiling(self, cost: float) -> int:
        top, bottom = float(cost).as_integer_ratio()
        return self.offset - (-(top << self.exponent) // bottom)


class WideLines(Lines):
    """For larger numbers. What is huge is taken out in integers, so that floats resolve what is left.

    First each pair that one scenario alone rules out is decided. Then the decided pairs, and the cost that
    no schedule avoids, go into the base and the offset, and the remaining slopes set the scale.
    """

    def __init__(self, arrays: Arrays, order: PartialOrder, steps: list[Step], standing: Standing) -> None:
        super().__init__(arrays, order, steps[:])
        self._standing = standing
        self.refuted = not self._decide_dear_pairs()
        self._free = self.order.free_pairs()
        ranges = [_range(*self._line(scenario)) for scenario in range(arrays.problem.scenarios)]
        self.offset = max(least for least, _, _ in ranges)
        self._relevant = {scenario for scenario, (_, most, _) in enumerate(ranges) if most >= self.offset}
        self.exponent = max(ranges[scenario][2] for scenario in self._relevant).bit_length()
        self._gap = standing.value - self.offset

    def matters(self, scenario: int) -> bool:
        return scenario in self._relevant

    def outdated(self, value: int) -> bool:
        """Whether a schedule this good would rule out enough to be worth starting again."""
        return (value - self.offset) << 8 < self._gap

    def of(self, scenarios: list[int], pairs: NDArray[np.uint32]) -> tuple[Floats, Floats]:
        bases, slopes = np.zeros(len(scenarios)), np.zeros((len(scenarios), len(self.low)))
        places, scale = [b * (b - 1) // 2 + a for a, b in self._free], 1 << self.exponent
        for line, scenario in enumerate(scenarios):
            base, exact = self._line(scenario)
            bases[line], slopes[line, places] = self.scaled(base), [slope / scale for slope in exact]
        return bases, slopes[:, pairs]

    def _line(self, scenario: int) -> tuple[int, list[int]]:
        if self._standing.budget.expired():
            raise OutOfTime
        problem = self.arrays.problem
        return linear_cost(problem.p[scenario], problem.w[scenario], self.order, self._free)

    def _decide_dear_pairs(self) -> bool:
        """False if that leaves no schedule better than the best."""
        self._free = self.order.free_pairs()
        for scenario in range(self.arrays.problem.scenarios):
            base, slopes = self._line(scenario)
            room = self._standing.value - 1 - _range(base, slopes)[0]
            pairs = zip(self._free, slopes, strict=True)
            arcs = [(a, b) if slope < 0 else (b, a) for (a, b), slope in pairs if abs(slope) > room]
            # A step costs the checker a pass over the pairs, which a handful of them would not repay.
            if room < 0 or 100 * len(arcs) > len(slopes):
                self.steps.append(["fix", [scenario, 1], []])
                narrower = self.order.extended(arcs) if room >= 0 else None
                if narrower is None:
                    self.steps.append(["empty"])
                    return False
                self.order, self._free = narrower, narrower.free_pairs()
        return True


def _range(base: int, slopes: list[int]) -> tuple[int, int, int]:
    """The least and greatest value of a line, and its steepest slope."""
    falls = sum(slope for slope in slopes if slope < 0)
    return base + falls, base + sum(slopes) - falls, max(map(abs, slopes), default=0)
