"""What is known of an optimum, and so of anyone's value. `oracle --instances` and `reproduce` judge by it."""

from collections.abc import Callable
from fractions import Fraction
from typing import Literal, NamedTuple

from verified.model.numbers import Exact, normalised
from verified.model.numerals import percent, readable
from verified.model.result import relative_gap


class Bounds(NamedTuple):
    """No schedule's value is below `lower`, which is certified, and one in hand has the value `best`."""

    lower: Exact
    best: Exact

    @property
    def optimum(self) -> Exact | None:
        return self.best if self.best == self.lower else None

    def judge(self, is_above: Callable[[Exact], bool]) -> Literal["optimal", "suboptimal", "open"]:
        """The verdict on a value, given whether it is too far above an optimum of any given size."""
        if is_above(self.best):
            return "suboptimal"
        return "open" if is_above(self.lower) else "optimal"

    def gap(self, value: Exact) -> Exact:
        """How far the value lies above the bound, as a share of the value. The true gap is no larger."""
        return normalised(max(Fraction(0), relative_gap(value, self.lower)))

    def text(self) -> str:
        return f"{readable(self.lower)} to " * (self.optimum is None) + readable(self.best)

    def gap_text(self, gap: Exact) -> str:
        return "≤ " * (self.optimum is None) + percent(gap)
