"""What the pictures share. Floats place the ink; every printed number comes from exact values.

Importing this imports Matplotlib. Nothing here touches its global settings, or needs pyplot or a display.
"""

import io
import math
from collections.abc import Sequence

from matplotlib.figure import Figure

from verified.model.numbers import Exact

WORST = "#c0392b"
ORDINARY = "#5b7fa6"
MOST_SCENARIOS = 16


class Picture(Figure):
    """A Matplotlib figure that Jupyter shows even if pyplot was never imported."""

    def _repr_png_(self) -> bytes:
        content = io.BytesIO()
        self.savefig(content, format="png")
        return content.getvalue()


def picture(*, width: float, height: float) -> Figure:
    """An empty figure of that many inches."""
    return Picture(figsize=(width, height), layout="constrained")


class Scale:
    """Maps exact numbers to floats, in units of a power of ten when they are very large or small."""

    def __init__(self, largest: Exact) -> None:
        power = math.floor(math.log10(largest.numerator) - math.log10(largest.denominator)) if largest else 0
        self._power = 0 if -4 < power < 6 else power
        self._up, self._down = 10 ** max(-self._power, 0), 10 ** max(self._power, 0)

    def __call__(self, number: Exact) -> float:
        return float(number.numerator * self._up / (number.denominator * self._down))

    def title(self, quantity: str) -> str:
        return f"{quantity} (× 1e{self._power})" if self._power else quantity


def short_name(name: str, width: int = 24) -> str:
    """`name` on one line of at most `width` characters. A job called $x$ is a name, not a formula."""
    text = " ".join(name.split())
    return (text if len(text) <= width else text[: width - 1] + "…").replace("$", r"\$")


def costliest(costs: Sequence[Exact]) -> list[int]:
    """The scenarios to show: all if they fit, else those of highest cost, in the instance's order."""
    return sorted(sorted(range(len(costs)), key=lambda index: -costs[index])[:MOST_SCENARIOS])
