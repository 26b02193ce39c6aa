"""A long table: a row for each job in each scenario."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import NamedTuple, TypeVar

from verified import limits
from verified.errors import InputError
from verified.formats.cells.sheet import text_of
from verified.formats.source import notify
from verified.formats.tables.choices import Choices
from verified.formats.tables.companions import spreads
from verified.formats.tables.grid import Grid, filled_down, two_readings
from verified.formats.tables.headings import MEASURES
from verified.formats.tables.layout import Layout
from verified.formats.tables.quantities import Numbers
from verified.formats.tables.roles import NAMED_BY_USER
from verified.formats.tables.summaries import (
    TOTALS,
    Axis,
    Figures,
    adds_up_to_one,
    summary_jobs,
    summary_scenarios,
)
from verified.formats.tables.table import Table
from verified.formats.tables.words import TOTAL, folded
from verified.model.numerals import quoted

# What `convert --to csv` writes must read back, whatever its weights.
_OUR_HEADER = ["job", "scenario", "p", "w"]

_Figure = TypeVar("_Figure")


class _Keys(NamedTuple):
    """The distinct names in a column, and which of them each row has."""

    column: int
    names: list[str]
    of_row: list[int]


def long_table(grid: Grid, layout: Layout, numbers: Numbers, choices: Choices) -> Table:
    assert layout.job is not None
    assert layout.scenario is not None
    times, weights = map(layout.columns, MEASURES)
    for columns in (times, weights):
        if len(columns) > 1:
            raise grid.clash(columns[0], columns[1], "cannot both be used beside a scenario column")
    grid.drop_rows(_lone_totals(grid, sorted((layout.job, layout.scenario)), numbers, times + weights))
    jobs, scenarios = _both_keys(grid, layout.job, layout.scenario)
    last_names = {layout.job: scenarios.names[-1], layout.scenario: jobs.names[-1]}
    for rule in (summary_jobs, spreads, summary_scenarios):
        own, across = (jobs, scenarios) if rule is summary_jobs else (scenarios, jobs)
        axis = _axis(
            grid, own, across, [numbers.peek(c) for c in times + weights], choices, last_names[own.column]
        )
        if reasons := rule(axis):
            grid.drop_rows({index: reasons[at] for index, at in enumerate(own.of_row) if at in reasons})
            jobs, scenarios = _both_keys(grid, layout.job, layout.scenario)
    _require_each_pair_once(grid, jobs, scenarios)
    figures = [
        {
            name: row
            for column in columns
            for name, row in zip(
                scenarios.names, _sets(numbers.take(column), jobs, scenarios, 0), strict=True
            )
        }
        for columns in (times, weights)
    ]
    p, w = figures
    table = Table(grid, layout, jobs.names, jobs.of_row, scenarios.names, p, w, scenarios.of_row)
    if weights and layout.measures[weights[0]].rank != NAMED_BY_USER:
        _question_weights(table, weights[0])
    return table


def _lone_totals(grid: Grid, keys: list[int], numbers: Numbers, measures: list[int]) -> dict[int, str]:
    """Rows that are no job in a scenario, as they lack a name or have a total's just once, and hold sums.

    Such a row follows the rows that it sums: those since the last such row, those of its name, or all.
    """
    outer, inner = filled_down(grid.peek(keys[0])), grid.peek(keys[1])
    lone = {index for index, cell in enumerate(inner) if cell == ""}
    for own, other in ((outer, inner), (inner, outer)):
        once = {cell for cell, count in Counter(own).items() if count == 1 and TOTAL.within(text_of(cell))}
        if once and len(set(other)) > 2 - (own is inner):
            lone |= {index for index, cell in enumerate(own) if cell in once}
    sets = [numbers.peek(column) for column in measures]
    rows = Axis((), lambda: sets, grid.ignoring_row, grid.row_place, lambda _: False)
    found: dict[int, str] = {}
    above: dict[object, list[int]] = {}
    last = max(lone, default=-1)
    for index in range(last + 1):
        if index not in lone:
            for group in (outer[index], ("since", len(found)), ("all",)):
                above.setdefault(group, []).append(index)
            continue
        groups = ("since", len(found)), outer[index], ("all",)
        if not any(rows.holds(index, TOTALS, above.get(group, [])) for group in groups):
            break  # It is refused later, for the name that it lacks.
        found[index] = TOTALS
    return found


def _both_keys(grid: Grid, job: int, scenario: int) -> tuple[_Keys, _Keys]:
    # Only the outer of the two may be written once for a block of rows, as a merged index is.
    names = {
        column: grid.take_names(column, what, repeat_above=column == min(job, scenario))
        for column, what in ((job, "job"), (scenario, "scenario"))
    }
    jobs, scenarios = (_keys(column, names[column]) for column in names)
    limits.require_instance_size(len(jobs.names), len(scenarios.names))
    if len(jobs.names) * len(scenarios.names) > len(grid.rows):
        spellings = len(jobs.names) + len(scenarios.names)
        jobs, scenarios = (_keys(column, names[column], folded) for column in names)
        if len(jobs.names) + len(scenarios.names) < spellings:
            notify("names that differ only in letter case or spacing are read as the same")
    return jobs, scenarios


def _keys(column: int, names: Sequence[str], same: Callable[[str], str] = str) -> _Keys:
    first_spelling: dict[str, tuple[int, str]] = {}
    number = {
        name: first_spelling.setdefault(same(name), (len(first_spelling), name))[0]
        for name in dict.fromkeys(names)
    }
    return _Keys(column, [name for _, name in first_spelling.values()], [number[name] for name in names])


def _sets(figures: Sequence[_Figure], own: _Keys, across: _Keys, missing: _Figure) -> list[list[_Figure]]:
    """A column's figures as a list for each name `across`, with an entry for each of the `own` names."""
    sets = [[missing] * len(own.names) for _ in across.names]
    for at, other, figure in zip(own.of_row, across.of_row, figures, strict=True):
        sets[other][at] = figure
    return sets


def _axis(grid: Grid, own: _Keys, across: _Keys, columns: list[Figures], choices: Choices, last: str) -> Axis:
    @cache
    def sets_of(at: int) -> list[Figures]:
        return list(_sets(columns[at], own, across, None))

    def sets() -> Iterator[Figures]:
        for at in range(len(columns)):
            yield from sets_of(at)

    return Axis(
        own.names,
        sets,
        lambda at: grid.ignoring_row(*(index for index, entry in enumerate(own.of_row) if entry == at)),
        lambda at: grid.row_place(own.of_row.index(at)),
        lambda at: choices.keeps(own.names[at]),
        last,
    )


def _require_each_pair_once(grid: Grid, jobs: _Keys, scenarios: _Keys) -> None:
    job_count = len(jobs.names)
    index_of_pair = [-1] * (job_count * len(scenarios.names))
    for index, (job, scenario) in enumerate(zip(jobs.of_row, scenarios.of_row, strict=True)):
        earlier = index_of_pair[scenario * job_count + job]
        if earlier >= 0:
            pair = f"job {quoted(jobs.names[job])} in scenario {quoted(scenarios.names[scenario])}"
            raise InputError(
                f"{pair} is repeated from {grid.row_place(earlier)}; "
                f"correct it, or give {grid.ignoring_row(index)}",
                grid.row_place(index),
            )
        index_of_pair[scenario * job_count + job] = index
    if len(index_of_pair) > len(grid.rows):
        scenario, job = divmod(index_of_pair.index(-1), job_count)
        raise InputError(
            f"job {quoted(jobs.names[job])} is here, but its row for scenario "
            f"{quoted(scenarios.names[scenario])} is missing; {grid.advice(jobs.of_row.index(job))}",
            grid.row_place(jobs.of_row.index(job)),
        )


def _question_weights(table: Table, column: int) -> None:
    """Weights that differ only by scenario, and add up to 1, may be the scenarios' probabilities."""
    grid, rows = table.grid, table.weights.values()
    if len(table.jobs) == 1 or any(len(set(row)) > 1 for row in rows) or grid.titles[:4] == _OUR_HEADER:
        return
    shares = [row[0] for row in rows]
    if len(shares) > 1 and adds_up_to_one(shares):
        as_probabilities = f"{grid.shown(column)} holds probabilities", grid.ignoring_column(column)
        if len(set(shares)) > 1:
            as_weights = "the jobs' weights", grid.naming("weight-column", [column])
            raise two_readings(as_probabilities, as_weights, grid.header_place())
        notify(
            f"{grid.shown(column)} is read as weights; if it holds probabilities, give {as_probabilities[1]}"
        )
