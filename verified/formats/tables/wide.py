"""A wide table: a row for each job, and columns for each scenario."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from decimal import Decimal

from verified import limits
from verified.errors import InputError
from verified.formats.cells.sheet import option, text_of
from verified.formats.source import notify
from verified.formats.tables.choices import Choices
from verified.formats.tables.companions import SECONDS_IN, second_units, spreads
from verified.formats.tables.grid import Grid
from verified.formats.tables.headings import BEYOND, MEASURES
from verified.formats.tables.layout import Layout
from verified.formats.tables.quantities import Numbers
from verified.formats.tables.roles import NAMED_BY_USER
from verified.formats.tables.summaries import Axis, Figures, probability_jobs, summary_jobs, summary_scenarios
from verified.formats.tables.table import Table
from verified.formats.tables.words import folded, other_problem, words_in
from verified.model.numerals import quoted

# The labels of `p_j` and `p_time`, which name nothing when they stand alone.
_NO_LABELS = ("i", "j", "time")

_Columns = dict[str, int]


def wide_table(grid: Grid, layout: Layout, numbers: Numbers, choices: Choices) -> Table:
    """Rows come first, since a row of totals or probabilities would hide what a column is."""
    times, weights = (_by_label(grid, layout, role) for role in MEASURES)
    last_label, last_job = next(reversed(times or weights)), _row_names(grid, layout)[-1]
    # Where only the weights vary, a row of probabilities shows itself by having no time.
    lacks_a_time = all("" in grid.peek(column) for column in times.values())
    by_label = weights if len(times) == 1 and lacks_a_time else times
    varying = {label: numbers.peek(column) for label, column in by_label.items()}
    jobs = _job_axis(grid, layout, numbers, choices, last_label)
    found = probability_jobs(jobs, list(varying.values()), is_turned=grid.sheet.turned)
    chances = [(grid.rows[at], {folded(n): row[at] or 0 for n, row in varying.items()}) for at in found]
    grid.drop_rows(found)
    grid.drop_rows(summary_jobs(_job_axis(grid, layout, numbers, choices, last_label)))

    def is_settled(column: int) -> bool:
        heading = layout.measures[column]
        return heading.rank == NAMED_BY_USER or choices.keeps(heading.label, grid.titles[column])

    for columns in (times, weights):
        _drop_second_units(grid, numbers, columns, {c for c in columns.values() if is_settled(c)})
    for rule, parts in ((spreads, [times]), (spreads, [weights]), (summary_scenarios, [times, weights])):
        _drop_scenarios(grid, numbers, [part for part in parts if len(part) > 1], rule, is_settled, last_job)
    _share_lone_columns(layout, times, weights)
    table = _taken(grid, layout, numbers, times, weights)
    for number, given in chances if len(chances) == 1 else ():
        own = {name: given.get(folded(name), 0) for name in table.scenarios}
        if sum(own.values()) == 1:
            grid.take_dropped_row(number)
            return replace(table, probabilities=own)
    return table


def _by_label(grid: Grid, layout: Layout, role: str) -> _Columns:
    columns: _Columns = {}
    seen: _Columns = {}
    for column in layout.columns(role):
        label = layout.measures[column].label
        if seen.setdefault(folded(label), column) != column:
            raise _both_give(grid, seen[folded(label)], column, role)
        columns[label] = column
    return columns


def _both_give(grid: Grid, first: int, second: int, role: str) -> InputError:
    return grid.clash(first, second, f"both give {role}; have one for all scenarios or one for each")


def _row_names(grid: Grid, layout: Layout) -> list[str]:
    """Each row's first name that is not empty. Rows that no column names have their numbers."""
    if not layout.names:
        return list(map(str, grid.rows))
    rows = zip(*map(grid.peek, layout.names), strict=True)
    return [text_of(next((cell for cell in cells if cell != ""), "")) for cells in rows]


def _job_axis(grid: Grid, layout: Layout, numbers: Numbers, choices: Choices, last_label: str) -> Axis:
    names = _row_names(grid, layout)
    columns = [c for role in MEASURES for c in (*layout.columns(role), *grid.header.columns(*BEYOND[role]))]
    sets = list(map(numbers.peek, columns))
    return Axis(
        names,
        lambda: sets,
        grid.ignoring_row,
        grid.row_place,
        lambda at: choices.keeps(names[at]),
        last_label,
    )


def _drop_second_units(grid: Grid, numbers: Numbers, columns: _Columns, settled: set[int]) -> None:
    """Of two columns with the same numbers in two units, the first is read. No unit is converted."""
    figures = {label: numbers.peek(column) for label, column in columns.items() if column not in settled}
    for first, second, are_the_same in list(second_units(figures)):
        if not are_the_same:
            cause = "give times in two units, and do not agree"
            raise grid.clash(columns[first], columns[second], cause, option("keep", second))
        grid.explain(columns.pop(second), f"{grid.shown(columns[first])} in another unit")
    units = {
        SECONDS_IN[words[-1]]: column
        for label, column in columns.items()
        if grid.titles[column].endswith((")", "]")) and (words := words_in(grid.titles[column]))
        if words[-1] in SECONDS_IN and words[-1] != folded(label) and column not in settled
    }
    if len(units) > 1:
        first, second, *_ = map(grid.shown, units.values())
        raise InputError(
            f"{first} and {second} are in different units; convert one, "
            f"or to take the numbers as they are give {grid.naming('time-column', list(columns.values()))}",
            grid.header_place(),
        )


def _drop_scenarios(
    grid: Grid,
    numbers: Numbers,
    parts: list[_Columns],
    rule: Callable[[Axis], dict[int, str]],
    is_settled: Callable[[int], bool],
    last_job: str,
) -> None:
    """Apply a rule to the scenarios of the `parts`, and remove from those what it leaves out."""
    labels = list(dict.fromkeys(label for part in parts for label in part))

    def own(at: int) -> list[int]:
        return [part[labels[at]] for part in parts if labels[at] in part]

    def sets() -> Iterator[Figures]:
        blank = [None] * len(grid.rows)
        for part in parts:
            yield from zip(
                *(numbers.peek(part[label]) if label in part else blank for label in labels), strict=True
            )

    axis = Axis(
        labels,
        sets,
        lambda at: grid.ignoring_column(*own(at)),
        lambda _: grid.header_place(),
        lambda at: not labels[at] or any(map(is_settled, own(at))),
        last_job,
    )
    for at, reason in rule(axis).items():
        for part in parts:
            if labels[at] in part:
                grid.explain(part.pop(labels[at]), reason)


def _share_lone_columns(layout: Layout, times: _Columns, weights: _Columns) -> None:
    """A lone column serves all scenarios, unless its label names one. It then has the label ""."""
    for own, other in ((times, weights), (weights, times)):
        if len(own) == 1:
            [(label, column)] = own.items()
            heading, others = layout.measures[column], set(map(folded, other))
            is_unit = heading.may_be_a_unit and (folded(label) not in others or others <= set(_NO_LABELS))
            if is_unit or (heading.rank == NAMED_BY_USER and not others <= {"", folded(label)}):
                own[""] = own.pop(label)


def _taken(grid: Grid, layout: Layout, numbers: Numbers, times: _Columns, weights: _Columns) -> Table:
    limits.require_instance_size(len(grid.rows), max(len(times), len(weights)))
    indexes = list(range(len(grid.rows)))
    jobs = list(map(str, indexes)) if layout.job is None else grid.take_names(layout.job, "job")
    first_index: dict[str, int] = {}
    for index, name in enumerate(jobs):
        if first_index.setdefault(name, index) != index:
            raise InputError(
                f"job {quoted(name)} is repeated from {grid.row_place(first_index[name])}; "
                f"{_advice_on_repeats(grid, jobs, index)}",
                grid.row_place(index),
            )
    labelled = sorted((column, label) for part in (times, weights) for label, column in part.items() if label)
    spelt = {folded(label): label for _, label in labelled}
    for role, own in zip(MEASURES, (times, weights), strict=True):
        if "" in own and len(own) > 1:
            first, second, *_ = sorted(own.values())
            raise _both_give(grid, first, second, role)
        known = set(map(folded, own))
        for column, label in labelled if own and "" not in own else ():
            if folded(label) not in known:
                cause = f"scenario {quoted(label)} has no {role} column"
                raise InputError(
                    f"{cause}; add one, or give {grid.ignoring_column(column)}", grid.header_place()
                )
    if what := next(filter(None, (other_problem(label) for label in times if len(label) > 2)), None):
        notify(f"warning: each column of times is read as a scenario; the order takes no account of {what}")
    scenarios = list(spelt.values())
    if all(label.isdecimal() for label in scenarios):
        scenarios.sort(key=Decimal)
    columns = [{spelt.get(folded(label), ""): c for label, c in part.items()} for part in (times, weights)]
    figures = [{label: numbers.take(column) for label, column in part.items()} for part in columns]
    return Table(grid, layout, jobs, indexes, scenarios, figures[0], figures[1])


def _advice_on_repeats(grid: Grid, jobs: list[str], index: int) -> str:
    """Jobs repeat if we do not know the scenario column's heading, or if each scenario is a block of rows."""
    for column in filter(grid.is_free, range(grid.width)):
        cells = grid.peek(column)
        if len(set(zip(jobs, cells, strict=True))) == len(cells) == len(set(jobs)) * len(set(cells)):
            return f"if {grid.shown(column)} names scenarios, give {grid.naming('scenario-column', [column])}"
    if index < len(jobs) - 1 and set(jobs[index:]) <= set(jobs[:index]):
        return f"if each block is a scenario, add a column `scenario`; or give {grid.ignoring_rest(index)}"
    return grid.advice(index)
