"""The plots of a reproduction's report. Floats only place the marks."""

import warnings
from itertools import cycle
from typing import TYPE_CHECKING, Any, NamedTuple

from proofs_checks.report.svg import COLOURS, drawing, inline_svg
from proofs_checks.reproduce.reproduction import Reproduction
from verified.errors import InputError
from verified.workers import run_tasks

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_TONES = ("bounded", "refuted", "proved", "tested", "undecided", "cited")
_MARKERS = "os^vDPX"
_DASHES = ("-", "--", "-.", ":")
_MOST_METHODS = 12
_MOST_NAMED_INSTANCES = 30
_LONGEST_NAME = 22


class Plot(NamedTuple):
    title: str
    caption: str
    svg: str


class _Gaps(NamedTuple):
    """For each method, its rows as (the instance's place in `labels`, the gap in percent)."""

    labels: list[str]
    methods: dict[str, list[tuple[int, float]]]
    colours: list[str]
    cut: str


def plots(reproduction: Reproduction) -> list[Plot]:
    """For the report. Nothing, if no row has a gap."""
    gaps = _gaps(reproduction, [COLOURS[tone] for tone in _TONES])
    if not gaps.methods:
        return []
    ((_, svgs),) = run_tasks(_svgs, [gaps], workers=1)
    pairs = zip(_PLOTS, svgs, strict=True)
    return [Plot(title, f"{caption} {gaps.cut}".strip(), svg) for (title, caption, _), svg in pairs]


def gaps_picture(reproduction: Reproduction) -> "Figure":
    """The report's plots, side by side."""
    from verified.display.canvas import picture

    gaps = _gaps(reproduction, [f"C{place}" for place in range(len(_TONES))])
    if not gaps.methods:
        raise InputError("no row has a gap, so there is nothing to draw")
    figure = picture(width=11, height=4.2)
    for axes, (title, _, draw) in zip(figure.subplots(1, len(_PLOTS)), _PLOTS, strict=True):
        draw(axes, gaps)
        axes.set_title(title)
        axes.legend(axes.lines, _legend(gaps), title=gaps.cut or None, fontsize="small")
    return figure


def _gaps(reproduction: Reproduction, colours: list[str]) -> _Gaps:
    methods: dict[str, list[tuple[int, float]]] = {}
    for place, instance in enumerate(reproduction.instances):
        for row in instance.rows:
            if row.gap is not None:
                methods.setdefault(row.method or "all rows", []).append((place, float(100 * row.gap)))
    labels = [instance.label for instance in reproduction.instances]
    cut = f"Only the first {_MOST_METHODS} methods are drawn." * (len(methods) > _MOST_METHODS)
    return _Gaps(labels, dict(list(methods.items())[:_MOST_METHODS]), colours, cut)


def _svgs(gaps: _Gaps) -> list[str]:
    svgs = []
    for title, _, draw in _PLOTS:
        with drawing(title, width=5.6, height=3.9) as figure, warnings.catch_warnings():
            # The browser has the glyphs that Matplotlib lacks.
            warnings.filterwarnings("ignore", message="Glyph .* missing from")
            axes = figure.subplots()
            draw(axes, gaps)
            names = _legend(gaps)
            columns = 4 if max(map(len, names)) <= 10 else 2
            figure.legend(axes.lines, names, loc="outside upper center", ncols=columns)
            svgs.append(inline_svg(figure))
    return svgs


def _legend(gaps: _Gaps) -> list[str]:
    """Matplotlib would leave out a name that starts with an underscore."""
    return [f" {_short(name)}" for name in gaps.methods]


def _styles(gaps: _Gaps) -> list[tuple[list[tuple[int, float]], str, Any, Any]]:
    styles = map(cycle, (gaps.colours, _MARKERS, _DASHES))
    return list(zip(gaps.methods.values(), *styles, strict=False))


def _widest(gaps: _Gaps) -> float:
    return max(gap for points in gaps.methods.values() for _, gap in points) or 1


def _profile(axes: "Axes", gaps: _Gaps) -> None:
    end = 1.05 * _widest(gaps)
    for points, colour, _, dashes in _styles(gaps):
        within = {gap: 100 * rank / len(points) for rank, gap in enumerate(sorted(g for _, g in points), 1)}
        steps = {0.0: 0.0} | within | {end: 100.0}
        axes.step(list(steps), list(steps.values()), where="post", color=colour, linestyle=dashes)
    axes.set(xlabel="gap (%)", ylabel="rows within that gap (%)", ylim=(0, 104), xlim=(-0.02 * end, end))


def _by_instance(axes: "Axes", gaps: _Gaps) -> None:
    count = len(gaps.methods)
    for index, (points, colour, marker, _) in enumerate(_styles(gaps)):
        # Methods stand side by side, since most of them often tie at 0.
        shift = 0.6 * (index - (count - 1) / 2) / count
        across = [place + 1 + shift for place, _ in points]
        axes.plot(across, [gap for _, gap in points], marker, color=colour, markersize=4, alpha=0.85)
    axes.set(ylabel="gap (%)", ylim=(-0.04 * _widest(gaps), 1.05 * _widest(gaps)))
    if len(gaps.labels) <= _MOST_NAMED_INSTANCES:
        places = range(1, len(gaps.labels) + 1)
        axes.set_xticks(places, list(map(_short, gaps.labels)), rotation=45, ha="right", fontsize=8)
    else:
        axes.set(xlabel="instance, in the table's order")


def _short(name: str) -> str:
    """Names of files differ at their ends. A method called $x$ is a name, not a formula."""
    return (name if len(name) <= _LONGEST_NAME else "…" + name[1 - _LONGEST_NAME :]).replace("$", r"\$")


_PLOTS = (
    (
        "How often each method is close",
        "A higher curve is a better method. It starts at the share of optimal values.",
        _profile,
    ),
    (
        "The gap on each instance",
        "A mark for each row. Impossible and unreadable rows have no gap.",
        _by_instance,
    ),
)
