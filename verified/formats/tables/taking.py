"""Take the table of one sheet, whichever its layout."""

import re

from verified import limits
from verified.errors import InputError
from verified.formats.cells.sheet import text_of
from verified.formats.tables.choices import Choices
from verified.formats.tables.grid import Grid, two_readings
from verified.formats.tables.headings import BEYOND
from verified.formats.tables.layout import Layout, layout_of
from verified.formats.tables.long import long_table
from verified.formats.tables.orientation import View
from verified.formats.tables.probabilities import with_probabilities
from verified.formats.tables.quantities import Numbers
from verified.formats.tables.ranges import with_ranges, with_tops
from verified.formats.tables.remarks import drop_remarks, refuse_shifted_cells
from verified.formats.tables.roles import NAMED_BY_USER
from verified.formats.tables.table import Table
from verified.formats.tables.wide import wide_table
from verified.formats.tables.words import words_in


def read_table(view: View, choices: Choices, measure: str = "p") -> Table:
    """The table in `view`, in time linear in its cells. It must give `measure`: times, or weights."""
    grid = Grid(view.sheet, with_ranges(view, choices, measure))
    if "scenario" not in view.header.roles:
        limits.require_at_most(len(grid.rows), limits.JOBS, "jobs")
    layout = layout_of(grid, choices, measure)
    drop_remarks(grid, layout.names, list(layout.measures))
    refuse_shifted_cells(grid)
    if not grid.rows:
        raise InputError("there are no jobs below the header", grid.header_place())
    beyond = grid.header.columns(*BEYOND["p"], *BEYOND["w"])
    numbers = Numbers(grid, [*layout.measures, *beyond], choices.decimal)
    _question_the_letter_p(grid, layout, numbers)
    table = (wide_table if layout.scenario is None else long_table)(grid, layout, numbers, choices)
    _point_out_lists_of_jobs(table)
    numbers.require_one_notation([*table.columns("p"), *grid.header.columns(*BEYOND["p"])])
    table = _with_rows_as_scenarios(table) if view.rows_are_scenarios else table
    return with_probabilities(with_tops(table, numbers), numbers)


def _question_the_letter_p(grid: Grid, layout: Layout, numbers: Numbers) -> None:
    """`p` also stands for a probability. It may do so if it is below 1, and another column has times."""
    columns = layout.columns("p")
    rivals = [
        column for column in grid.header.columns("p") if column not in columns and grid.holds_numbers(column)
    ]
    if not rivals or any(
        layout.measures[c].rank == NAMED_BY_USER or words_in(grid.titles[c])[:1] != ("p",) for c in columns
    ):
        return
    figures = [figure for column in columns for figure in numbers.peek(column) if figure is not None]
    if figures and min(figures) < 1 and max(figures) <= 1:
        raise two_readings(
            (f"{grid.shown(columns[0])} holds probabilities", grid.naming("time-column", rivals)),
            ("the jobs' times", grid.naming("time-column", columns)),
            grid.header_place(),
        )


def _point_out_lists_of_jobs(table: Table) -> None:
    """A column with gaps that names other jobs probably holds precedences, but not which way they run."""
    grid, jobs = table.grid, set(table.jobs)
    for column in filter(grid.is_free, range(grid.width)):
        cells = grid.peek(column)
        if "" in cells and not grid.holds_numbers(column):
            names = {name.strip() for cell in set(cells) for name in re.split("[,;|]", text_of(cell))} - {""}
            if names and names <= jobs:
                naming = grid.naming("predecessor-column", [column])
                grid.explain(column, f"it names jobs; if they come first, give {naming}")


def _with_rows_as_scenarios(table: Table) -> Table:
    """The table was read as if its rows were jobs and its labels scenarios; exchange the two."""
    layout = table.layout
    has_links = bool(layout.predecessors or layout.successors)
    if layout.scenario is not None or has_links or "" in table.times | table.weights:
        raise InputError(
            "with a row for each scenario, every column must belong to one job, as p_a and w_a do; "
            "leave out the others with --ignore-column",
            table.grid.header_place(),
        )
    times, weights = (
        {name: [part[job][at] for job in table.scenarios] for at, name in enumerate(table.jobs) if part}
        for part in (table.times, table.weights)
    )
    return Table(table.grid, layout, table.scenarios, [], table.jobs, times, weights, table.job_of_row)
