"""Matplotlib figures as inline SVG that takes its colours from the page.

Matplotlib takes its SVG settings from global state alone, so draw in a worker process.
"""

import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# Stand-ins that are swapped for the variables of report.css, so that the plots follow its colour scheme.
_VARIABLES = ("ink", "muted", "rule", "bounded", "refuted", "proved", "tested", "undecided", "cited")
COLOURS = {variable: f"#{number:06}" for number, variable in enumerate(_VARIABLES, 1)}
_STYLE: dict[str, Any] = {
    "svg.fonttype": "none",
    "font.size": 10,
    "text.color": COLOURS["ink"],
    "axes.labelcolor": COLOURS["ink"],
    "axes.edgecolor": COLOURS["muted"],
    "axes.prop_cycle": f"cycler(color={[COLOURS[name] for name in ('bounded', 'refuted', 'muted', 'rule')]})",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "xtick.color": COLOURS["muted"],
    "ytick.color": COLOURS["muted"],
    "legend.frameon": False,
}


@contextmanager
def drawing(name: str, *, width: float, height: float) -> Iterator["Figure"]:
    """A figure of that many inches. Its `name` keeps its ids apart from those of others on the page."""
    from matplotlib import style
    from matplotlib.figure import Figure

    # The stock settings first, so that a user's own matplotlibrc does not restyle the report.
    with style.context(["default", _STYLE, {"svg.hashsalt": name}]):
        yield Figure(figsize=(width, height), layout="constrained")


def inline_svg(figure: "Figure") -> str:
    """Call it within the figure's `drawing`."""
    stream = io.StringIO()
    blank = dict.fromkeys(("Date", "Creator", "Format", "Type"))
    figure.savefig(stream, format="svg", transparent=True, metadata=blank)
    svg = stream.getvalue()
    view = re.findall(r'viewBox="[^"]*"', svg)[0]
    body = svg[svg.index(">", svg.index("<svg")) + 1 :]
    body = re.sub(
        r"<style.*?</style>|(?<=[\" ])font-family:[^;\"<]*;?|(?<=<g) id=\"[^\"]*\"", "", body, flags=re.S
    )
    for variable, colour in COLOURS.items():
        body = body.replace(colour, f"var(--{variable})")
    return f'<svg {view} aria-hidden="true" stroke-linejoin="round">{body}'
