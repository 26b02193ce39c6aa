"""A schedule under each scenario: a timeline, and the cost beside it."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure

from verified.display.canvas import MOST_SCENARIOS, ORDINARY, WORST, Scale, costliest, picture, short_name
from verified.display.result_tables import headline
from verified.display.table import short_number
from verified.errors import InputError
from verified.model.instance import Instance
from verified.model.numbers import Exact
from verified.model.result import Result

_MOST_BLOCKS = 200
_ROW_HEIGHT = 0.8
# About this many characters of a job's name fit across the whole timeline.
_CHARACTERS_ACROSS = 95


class Drawn(NamedTuple):
    """A schedule to draw, with its cost or regret in each scenario."""

    title: str
    order: Sequence[int]
    values: Sequence[Exact]


def schedule_picture(instance: Instance | None, result: Result) -> Figure:
    if instance is None:
        raise InputError("this result was made without its instance, so its schedule cannot be drawn")
    drawn = Drawn(headline(result), result.order, result.scenario_values)
    return schedules_picture(
        result.listed(instance), [drawn], "cost" if result.is_a_mean else result.criterion
    )


def schedules_picture(instance: Instance, schedules: Sequence[Drawn], criterion: str) -> Figure:
    """One below another, on one scale. Each shows every scenario, or its worst if there are many."""
    rows = min(instance.scenario_count, MOST_SCENARIOS)
    figure = picture(width=11, height=(1.6 + 0.5 * rows) * len(schedules))
    panels = figure.subplots(len(schedules), 2, sharey="row", width_ratios=(4, 1), squeeze=False)
    largest = max(max(schedule.values) for schedule in schedules)
    # A job keeps the colour that it has in the first schedule.
    first_places = {job: place for place, job in enumerate(schedules[0].order)}
    for (timeline, costs), (title, order, values) in zip(panels, schedules, strict=True):
        shown = costliest(values)
        _draw_timelines(timeline, instance, order, shown, first_places)
        _draw_values(costs, values, shown, largest, criterion)
        timeline.set_yticks(range(rows), [short_name(instance.scenario_name(s)) for s in shown])
        cut = f"\nthe {rows} worst of {len(values):,} scenarios" * (rows < len(values))
        timeline.set(title=title + cut, ylabel="scenario", ylim=(rows - 0.5, -0.5))
    return figure


def _draw_timelines(
    axes: Axes, instance: Instance, order: Sequence[int], shown: list[int], first_places: dict[int, int]
) -> None:
    jobs_a_block = max(1, -(-len(order) // _MOST_BLOCKS))
    blocks = [order[start : start + jobs_a_block] for start in range(0, len(order), jobs_a_block)]
    scenarios = [instance.scenarios[index] for index in shown]
    horizon = max(sum(scenario.p) for scenario in scenarios) or 1
    time = Scale(horizon)
    weight = Scale(max(max(scenario.w, default=0) for scenario in scenarios))
    means = [[weight(sum(s.w[job] for job in block)) / len(block) for block in blocks] for s in scenarios]
    heaviest = max(max(row, default=0) for row in means) or 1
    colours = [colormaps["tab10"](first_places[block[0]] // jobs_a_block % 10) for block in blocks]
    for row, scenario in enumerate(scenarios):
        ends = accumulate((sum(scenario.p[job] for job in block) for block in blocks), initial=0)
        spans = list(pairwise(map(time, ends)))
        base = row + _ROW_HEIGHT / 2
        for heights, alpha in (([heaviest] * len(blocks), 0.18), (means[row], 0.55)):
            tops = [base - _ROW_HEIGHT * height / heaviest for height in heights]
            boxes = [
                [(a, base), (b, base), (b, top), (a, top)] for (a, b), top in zip(spans, tops, strict=True)
            ]
            axes.add_collection(PolyCollection(boxes, facecolors=colours, alpha=alpha, linewidths=0))
        if jobs_a_block == 1:
            _label_jobs(axes, row, list(map(instance.job_name, order)), spans, time(horizon))
    axes.set_xlim(0, time(horizon))
    grouping = f"; a block is {jobs_a_block:,} jobs" if jobs_a_block > 1 else ""
    axes.set_xlabel(f"{time.title('time')}; the darker part's height is the weight{grouping}")


def _label_jobs(axes: Axes, row: int, names: list[str], spans: list[tuple[float, float]], end: float) -> None:
    for name, (start, stop) in zip(names, spans, strict=True):
        room = int((stop - start) / end * _CHARACTERS_ACROSS)
        if room >= min(len(name), 4):
            label = short_name(name, room)
            axes.text((start + stop) / 2, row, label, ha="center", va="center", fontsize=8, in_layout=False)


def _draw_values(
    axes: Axes, values: Sequence[Exact], shown: list[int], largest: Exact, criterion: str
) -> None:
    cost, most = Scale(largest), max(values)
    for row, index in enumerate(shown):
        value = values[index]
        worst = value == most
        axes.barh(row, cost(value), _ROW_HEIGHT, color=WORST if worst else ORDINARY, alpha=0.4)
        label = f" {short_number(value)}{' (worst)' * worst}"
        axes.text(0, row, label, va="center", fontweight="bold" if worst else "normal", in_layout=False)
    axes.set_xlim(0, cost(largest) or 1)
    axes.locator_params(axis="x", nbins=3)
    axes.tick_params(left=False)
    axes.set_xlabel(cost.title(criterion))
