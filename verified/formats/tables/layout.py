"""Which columns of one table give the jobs, the scenarios, their figures and the precedences."""

from dataclasses import dataclass

from verified.errors import InputError
from verified.formats.cells.sheet import Cell, fault_in, filled, is_entry, option, text_of
from verified.formats.tables.choices import Choices
from verified.formats.tables.grid import Grid, two_readings
from verified.formats.tables.headings import JOBS, KEYS, LAST_CHOICE, MEASURES, is_plain
from verified.formats.tables.matrix import (
    may_be_something_else,
    no_times,
    refuse_unclaimed_scenarios,
    scenario_columns,
)
from verified.formats.tables.roles import NAMED_BY_USER, Heading, best_columns
from verified.formats.tables.summaries import is_called_total
from verified.formats.tables.words import AVERAGE, PROBABILITY, SPREAD, Terms, folded, other_problem

# With one of these, as in `due date`, a word of another problem is no scenario's name.
_NAMES_A_QUANTITY = Terms("date, dates, time, times, i, j")
_OF_THE_SCENARIO = Terms("scenario, of scenario, scen")


@dataclass(frozen=True)
class Layout:
    """Column numbers from 0. With a `scenario` column the table is long.

    `measures` has the headings of the columns of times and weights. `row_names` is a column that seems to
    name the rows, though its heading does not say so.
    """

    job: int | None
    job_id: int | None
    scenario: int | None
    row_names: int | None
    measures: dict[int, Heading]
    predecessors: list[int]
    successors: list[int]

    @property
    def names(self) -> list[int]:
        """The columns that may name a row."""
        columns = self.job, self.scenario, self.row_names, self.job_id
        return [column for column in dict.fromkeys(columns) if column is not None]

    def columns(self, role: str) -> list[int]:
        return [column for column, heading in self.measures.items() if heading.role == role]


def layout_of(grid: Grid, choices: Choices, measure: str) -> Layout:
    """Assign the columns by their headings. The table must give `measure`, p or w."""
    _refuse_unusable_headings(grid)
    job, scenario = grid.only("job"), grid.only("scenario")
    predecessors, successors = _links(grid, "predecessors"), _links(grid, "successors")
    row_names = _first_column_of_names(grid)
    headings = _trusted_headings(grid, is_long=scenario is not None)
    is_matrix = not best_columns(headings, measure)
    if is_matrix:
        headings |= scenario_columns(grid, row_names if job is None else job, measure)
    columns = [column for role in MEASURES for column in _measure_columns(grid, headings, role, choices)]
    measures = {column: headings[column] for column in sorted(columns)}
    if not best_columns(measures, measure):
        raise no_times(grid)
    if not is_matrix and not best_columns(measures, "w"):
        refuse_unclaimed_scenarios(grid)

    needs_names = scenario is not None or bool(predecessors or successors)
    if job is None and row_names is not None:
        # pandas and R leave the heading of row names empty, and we know few foreign words for "job".
        is_foreign = measures[best_columns(measures, measure)[0]].rank == LAST_CHOICE
        job = row_names if needs_names or is_matrix or is_foreign or not grid.titles[row_names] else None
    if job is None and needs_names:
        why = "precedences name jobs, so the table" if scenario is None else "a table with a scenario column"
        raise InputError(f"{why} needs a job column; name it with --job-column", grid.header_place())
    # Project plans have an ID and a name, and list predecessors by ID.
    ids = {c: h for c, title in enumerate(grid.titles) if (h := JOBS.recognise(title)) and h.role == "job"}
    ids = {c: h for c, h in ids.items() if c != job and (grid.is_free(c) or c in grid.header.columns("job"))}
    grid.group_column = None if scenario is None else job
    job_id = next(iter(best_columns(ids, "job")), None)
    return Layout(job, job_id, scenario, row_names, measures, predecessors, successors)


def _refuse_unusable_headings(grid: Grid) -> None:
    """A heading that cannot be read might have said "predecessors"."""
    for number in grid.header.rows:
        for column, cell in enumerate(grid.sheet.rows[number]):
            if (fault := fault_in(cell)) and column not in grid.sheet.ignored_columns:
                raise InputError(f"{fault}, or give {grid.ignoring_column(column)}", grid.header_place())


def _links(grid: Grid, role: str) -> list[int]:
    """The columns that list jobs. There are several only if they are numbered, as `pred 1` and `pred 2`."""
    columns = best_columns(grid.header.headings, role)
    if len(columns) > 1 and not any(grid.header.headings[column].label for column in columns):
        raise grid.clash(columns[0], columns[1], f"both give the {role}")
    for first in (start for column in columns for start in (column - 1, column)):
        if _starts_a_list_of_pairs(grid, first):
            raise InputError(
                f"{grid.shown(first)} and {grid.shown(first + 1)} look like a table of their own; "
                f"move it to a sheet of its own, or give {grid.ignoring_column(first, first + 1)}",
                grid.header_place(),
            )
    return columns


def _starts_a_list_of_pairs(grid: Grid, column: int) -> bool:
    """Two columns such as `before` and `after`, set apart from the jobs, do not speak of their row's job."""
    if not 0 < column < grid.width - 1 or folded(grid.titles[column]) not in ("before", "predecessor"):
        return False
    spacer, first, second = ([cell != "" for cell in grid.peek(column + step)] for step in (-1, 0, 1))
    return not grid.titles[column - 1] and not any(spacer) and any(first) and first == second


def _trusted_headings(grid: Grid, *, is_long: bool) -> dict[int, Heading]:
    """Without those that only sound like a time or a weight."""
    headings = dict(grid.header.headings)
    for role in MEASURES:
        columns = grid.header.columns(role)
        plain_ranks = [headings[column].rank for column in columns if not headings[column].label]
        for column in columns:
            heading = headings[column]
            has_plain = any(rank <= heading.rank for rank in plain_ranks)
            if is_plain(heading) or heading.rank == NAMED_BY_USER:
                continue
            if is_long and (heading.label in _OF_THE_SCENARIO or heading.label in PROBABILITY):
                grid.explain(column, "probabilities")
            elif is_long and heading.label in SPREAD and any(map(_is_a_mean, map(headings.get, columns))):
                grid.explain(column, "spreads")
            elif has_plain and not any(map(is_entry, grid.peek(column)[:2])):
                grid.explain(column, "no numbers")  # as with `weight unit` beside `weight`
            # `dry time` beside `wet time` is a scenario, but `cooling time` alone may be anything.
            elif not heading.inferred or not (
                has_plain or (columns == [column] and heading.rank == LAST_CHOICE)
            ):
                continue
            del headings[column]
    return headings


def _is_a_mean(heading: Heading | None) -> bool:
    return heading is not None and (is_plain(heading) or heading.label in AVERAGE)


def _measure_columns(grid: Grid, headings: dict[int, Heading], role: str, choices: Choices) -> list[int]:
    """A `p_` or `w_` column is a scenario. One that only its neighbours make so may be something else."""
    columns = []
    for column in best_columns(headings, role):
        label = headings[column].label
        if not headings[column].inferred or not may_be_something_else(label) or choices.keeps(label):
            columns.append(column)
        elif not other_problem(label) or not _NAMES_A_QUANTITY.within(label):
            raise two_readings(
                (f"{grid.shown(column)} is a scenario", option("keep", label)),
                ("it holds something else", grid.ignoring_column(column)),
                grid.header_place(),
            )
    return columns


def _first_column_of_names(grid: Grid) -> int | None:
    """The leftmost column that may name the rows, if it comes before the known ones."""
    for column in range(grid.width):
        heading = grid.header.headings.get(column)
        if heading and heading.role != "scenario":
            return None
        cells = grid.peek(column)
        # Beside a job column, even a lone word such as "Total" is a name.
        least = 1 if "job" in grid.header.roles else len(cells) // 2 + 1
        if not grid.is_free(column) or filled(cells) < least:
            continue
        is_index = not grid.titles[column] and bool(grid.header.rows)
        if is_index or (not grid.holds_numbers(column) and _may_name_rows(grid, cells)):
            return column
    return None


def _may_name_rows(grid: Grid, cells: list[Cell]) -> bool:
    """Words that repeat are no names, unless another column tells the rows apart or some are "Subtotal"."""
    words = set(cells) - {""}
    if not grid.header.roles.isdisjoint(KEYS) or len(words) == filled(cells):
        return True
    return any(is_called_total(text_of(word)) for word in words)
