"""An efficient set: points in the plane for two scenarios, else a line for each schedule."""

from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from verified.display.canvas import ORDINARY, WORST, Scale, costliest, picture, short_name
from verified.display.table import short_number
from verified.errors import InputError
from verified.model.instance import Instance
from verified.model.result import FrontPoint

_MOST_POINTS = 1000


def front_picture(instance: Instance, front: Sequence[FrontPoint]) -> Figure:
    """The front, with the schedule of least worst-case cost marked."""
    if not front:
        raise InputError("the front is empty, so there is nothing to draw")
    best = min(front, key=lambda point: max(point.costs))
    step = -(-len(front) // _MOST_POINTS)
    points = sorted(front)[::step]
    shown = costliest(best.costs)
    names = [short_name(instance.scenario_name(index)) for index in shown]
    cost = Scale(max(point.costs[index] for point in (best, *points) for index in shown))
    marked, *rows = ([cost(point.costs[index]) for index in shown] for point in (best, *points))
    label = f"least worst-case cost, {short_number(max(best.costs))}"
    title = f"{len(front):,} efficient cost vector{'s' * (len(front) > 1)}"
    if step > 1:
        title += f", one in {step:,} drawn"
    if len(shown) < instance.scenario_count:
        title += (
            f"\nthe {len(shown)} of {instance.scenario_count:,} scenarios costliest for the marked schedule"
        )
    figure = picture(width=8, height=5.5)
    axes = figure.subplots()
    if len(shown) == 2:
        _draw_plane(axes, rows, marked, label)
        axes.set_xlabel(cost.title(f"cost in scenario {names[0]}"))
        axes.set_ylabel(cost.title(f"cost in scenario {names[1]}"))
    else:
        _draw_lines(axes, rows, marked, label, names)
        axes.set_ylabel(cost.title("cost"))
    axes.set_title(title)
    figure.legend(loc="outside lower center", ncols=2, frameon=False)
    return figure


def _draw_plane(axes: Axes, rows: list[list[float]], marked: list[float], label: str) -> None:
    first, second = zip(*rows, strict=True)
    axes.step(
        first,
        second,
        "o-",
        where="post",
        color=ORDINARY,
        linewidth=0.7,
        markersize=4 if len(rows) < 100 else 2,
    )
    axes.plot(*marked, "*", color=WORST, markersize=15, label=label)
    low, high = max(min(first), min(second)), min(max(first), max(second))
    if low < high:
        axes.plot((low, high), (low, high), ":", color="grey", linewidth=0.8, label="equal costs")


def _draw_lines(
    axes: Axes, rows: list[list[float]], marked: list[float], label: str, names: list[str]
) -> None:
    opacity = min(0.7, max(0.08, 15 / len(rows)))
    lines = [list(enumerate(row)) for row in rows]
    axes.add_collection(LineCollection(lines, colors=ORDINARY, linewidths=0.8, alpha=opacity))
    axes.plot(marked, "o-", color=WORST, linewidth=2, label=label)
    crowded = len(names) * max(map(len, names)) > 70
    axes.set_xticks(range(len(names)), names, rotation=40 * crowded, ha="right" if crowded else "center")
    axes.grid(axis="x", linewidth=0.5)
    axes.set_xlabel("scenario")
