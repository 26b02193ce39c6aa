"""Schedules, fronts and a solve's progress, for people."""

import json
import re
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from schedproof.cli.output import console
from verified.algorithms.protocol import Progress
from verified.display.table import table_lines as table_lines
from verified.errors import InputError
from verified.model.instance import Instance, Scenario
from verified.model.numbers import Exact
from verified.model.numerals import percent, readable
from verified.model.objective import Objective
from verified.model.result import FrontPoint, Result, relative_gap
from verified.objectives import objective_from

MOST_SCENARIOS_SHOWN = 20
MOST_JOBS_SHOWN = 1000
_MOST_RANGES_SHOWN = 50
_SECONDS_BETWEEN_LOG_LINES = 2
_ORDER_WIDTH = 93
_WORD = re.compile(r"\w+")


def result_lines(instance: Instance, result: Result) -> Iterator[str]:
    objective = objective_from(result.listed(instance), result.criterion, result.scenario_optima)
    # `check` reads the criterion back from this.
    remark = objective.remark if objective.is_plain else f" (criterion {result.criterion})"
    yield _order_text(instance, result.order)
    yield ""
    if instance.ranges and result.worst_scenario:
        yield from _worst_scenario_lines(instance, result.worst_scenario, result.order)
        yield ""
    yield from _scenario_lines(objective, result)
    yield ""
    yield f"Value:       {readable(result.value)}{remark}"
    yield f"Lower bound: {readable(result.lower_bound)}"
    yield f"Status:      {_status(result)} (method {result.method}, {result.seconds:.3f} s)"
    yield f"Gap:         {percent(result.gap)}"


def _order_text(instance: Instance, order: Sequence[int]) -> str:
    """`check` reads this back. So only a terminal gets less than the whole, and odd names are quoted."""
    if sys.stdout.isatty() and len(order) > MOST_JOBS_SHOWN:
        return f"Order: {named_order(instance, order)}"
    names = list(map(instance.job_name, order))
    text = "Order: " + ",\n       ".join(_rows_of(names))
    if all(map(_WORD.fullmatch, instance.jobs or ())) or _reads_back(text, names, instance):
        return text
    return f"Order: [{', '.join(map(_quoted, names))}]"


def _rows_of(names: list[str]) -> Iterator[str]:
    start = width = 0
    for place, name in enumerate(names):
        if width and width + len(name) >= _ORDER_WIDTH:
            yield ", ".join(names[start:place])
            start, width = place, 0
        width += len(name) + len(", ")
    yield ", ".join(names[start:])


def _reads_back(text: str, names: list[str], instance: Instance) -> bool:
    from verified.formats.results.plain_text import read_plain_text

    try:
        return all(map(str.isprintable, names)) and read_plain_text(text, instance) == {"order": names}
    except InputError:
        return False


def _quoted(name: str) -> str:
    return json.dumps(name, ensure_ascii=not name.isprintable())


def _printable(name: str) -> str:
    """A line end would break a table, and an escape code could rewrite the screen."""
    return name if name.isprintable() else _quoted(name)


def _worst_scenario_lines(instance: Instance, worst: Scenario, order: Sequence[int]) -> Iterator[str]:
    ranges = instance.ranges
    assert ranges is not None
    parts = {"Time": (worst.p, ranges.p, ranges.top.p), "Weight": (worst.w, ranges.w, ranges.top.w)}

    def cells(job: int) -> Iterator[str]:
        yield _printable(instance.job_name(job))
        for figures, low, high in parts.values():
            yield readable(figures[job])
            yield f"({readable(low[job])} to {readable(high[job])})" if low[job] < high[job] else ""

    budget = "" if ranges.budget is None else f", within the budget of {readable(ranges.budget)}"
    yield f"The worst scenario for this order{budget}:"
    rows = [list(cells(job)) for job in order[:_MOST_RANGES_SHOWN]]
    yield from table_lines(["Job", "Time", "", "Weight", ""], rows, right={1, 3})
    if len(order) > len(rows):
        yield f"and {len(order) - len(rows):,} more jobs (--json lists them)"


def _scenario_lines(objective: Objective, result: Result) -> Iterator[str]:
    instance = objective.instance
    columns, judged = objective.columns(result.costs), result.scenario_values
    worst_first = sorted(range(instance.scenario_count), key=judged.__getitem__, reverse=True)
    rows = [
        [
            _printable(instance.scenario_name(s)),
            *(readable(column[s]) for column in columns.values()),
            "<- worst" * (judged[s] == result.value and not (result.is_a_mean or result.worst_scenario)),
        ]
        for s in sorted(worst_first[:MOST_SCENARIOS_SHOWN])
    ]
    yield from table_lines(["Scenario", *columns, ""], rows, right=set(range(1, len(columns) + 1)))
    if len(worst_first) > len(rows):
        yield f"and {len(worst_first) - len(rows):,} scenarios that are no worse (--json lists them)"


def front_lines(instance: Instance, front: Sequence[FrontPoint]) -> Iterator[str]:
    best = min(max(point.costs) for point in front)
    yield f"Efficient points: {len(front):,}. A * marks the min-max optimum, {readable(best)}."
    yield ""
    scenarios = range(instance.scenario_count)
    headings = [_printable(instance.scenarios[s].name or f"Scenario {s}") for s in scenarios]
    rows = [
        ["*" * (max(point.costs) == best), *map(readable, point.costs), named_order(instance, point.order)]
        for point in front
    ]
    yield from table_lines(["", *headings, "Order"], rows, right={s + 1 for s in scenarios})


@contextmanager
def solve_progress() -> Iterator[Progress]:
    """Incumbent, bound and gap on stderr: one live line on a terminal, else a line every few seconds."""
    if sys.stderr.isatty():
        from rich.text import Text

        with console(stderr=True).status("solving") as status:
            yield lambda value, bound: status.update(Text(_progress_line(value, bound)))
        return
    started = last_line = time.monotonic()

    def log(value: Exact, bound: Exact) -> None:
        nonlocal last_line
        if time.monotonic() - last_line >= _SECONDS_BETWEEN_LOG_LINES:
            last_line = time.monotonic()
            print(
                f"{last_line - started:6.0f} s  {_progress_line(value, bound)}", file=sys.stderr, flush=True
            )

    yield log


def _progress_line(value: Exact, bound: Exact) -> str:
    return f"incumbent {readable(value)}  bound {readable(bound)}  gap {percent(relative_gap(value, bound))}"


def _status(result: Result) -> str:
    if result.certified:
        return "optimal, certified"
    if result.status == "optimal":
        return "optimal, not certified; method search gives a certificate"
    return "feasible, not shown optimal; the lower bound is certified"


def named_order(instance: Instance, order: Sequence[int]) -> str:
    names = ", ".join(_printable(instance.job_name(job)) for job in order[:MOST_JOBS_SHOWN])
    hidden = len(order) - MOST_JOBS_SHOWN
    return f"{names} and {hidden:,} more (--json lists them)" if hidden > 0 else names
