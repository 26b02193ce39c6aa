"""Tables whose columns are headed only by the names of scenarios, with no word for a time."""

from verified.errors import InputError
from verified.formats.cells.sheet import text_of
from verified.formats.source import notify
from verified.formats.tables.grid import Grid, two_readings
from verified.formats.tables.headings import JOBS, KNOWN_HEADINGS
from verified.formats.tables.orientation import either_way
from verified.formats.tables.roles import Heading
from verified.formats.tables.summaries import kind_named
from verified.formats.tables.words import (
    NOT_A_TIME,
    PROBABILITY,
    are_a_series,
    other_problem,
    scenario_likeness,
    words_in,
)
from verified.model.fields import closest

_MOST_SUGGESTED = 6


def scenario_columns(grid: Grid, key: int | None, measure: str) -> dict[int, Heading]:
    """The columns of numbers, as scenarios of `measure`. `key` is the column that names the rows.

    Raises unless the headings leave no other likely reading.
    """
    columns = [c for c in _numeric_columns(grid) if c != key and grid.titles[c]]
    likely = [column for column in columns if not may_be_something_else(grid.titles[column])]
    if measure == "w" and len(likely) == 1:
        return {likely[0]: Heading("w")}
    if "scenario" in grid.header.roles or not likely:
        raise no_times(grid)
    is_called_so = key is not None and JOBS.role_of(grid.titles[key]) == "scenario"
    if not is_called_so and scenario_likeness(grid.titles[column] for column in likely) <= 0:
        _require_one_reading(grid, key, likely, measure)
        notify(
            f"no heading says what the numbers are, so each {grid.sheet.column_word} of them is read as a "
            "scenario; if that is wrong, give --time-column and --weight-column, or --transpose"
        )
    # What stands before the names is an index, and never a scenario.
    columns = [column for column in columns if column in likely or column > (key or 0)]
    return {column: Heading(measure, 0, grid.titles[column], inferred=not is_called_so) for column in columns}


def may_be_something_else(label: str) -> bool:
    """Whether a word such as `cost` or `deadline` is part of it. A capital letter is no such word."""
    if scenario_likeness([label]) > 0 or (len(label) == 1 and label.isupper()):
        return False
    return NOT_A_TIME.within(label) or PROBABILITY.within(label) or bool(other_problem(label))


def _require_one_reading(grid: Grid, key: int | None, columns: list[int], measure: str) -> None:
    columns = [column for column in columns if not kind_named(grid.titles[column])]
    titles = [grid.titles[column] for column in columns]
    if len(titles) < 2 or any(closest(title, KNOWN_HEADINGS) for title in titles[:_MOST_SUGGESTED]):
        raise no_times(grid)
    if "w" in grid.header.roles or measure == "w":
        return
    if "job" not in grid.header.roles:
        if key is None or grid.sheet.turned or (grid.titles[key] and not are_a_series(titles)):
            raise no_times(grid)
        if scenario_likeness(map(text_of, grid.peek(key))) >= 0:
            raise either_way(key, grid.header_place())
    if len(titles) == 2 and not are_a_series(titles) and not grid.sheet.turned:
        first, second = columns
        as_scenarios = f"{grid.shown(first)} and {grid.shown(second)} are scenarios"
        as_pair = f"{grid.naming('time-column', [first])} {grid.naming('weight-column', [second])}"
        raise two_readings(
            (as_scenarios, grid.naming("time-column", columns)),
            ("they are a time and a weight", as_pair),
            grid.header_place(),
        )


def _numeric_columns(grid: Grid) -> list[int]:
    return [column for column in range(grid.width) if grid.is_free(column) and grid.holds_numbers(column)]


def no_times(grid: Grid) -> InputError:
    """The error for a table without a column of times, with a column that might be it."""
    numeric = [*filter(grid.holds_numbers, grid.header.columns("p")), *_numeric_columns(grid)][:1]
    example = grid.naming("time-column", numeric) if numeric else "--time-column NAME"
    weights = "" if "w" in grid.header.roles else " and --weight-column NAME"
    return InputError(
        "no header found: a table needs a column of processing times, headed p, duration or processing time "
        f"(or p_1, p_2, ...), as in `job,p,w`; or name the columns, as in {example}{weights}"
    )


def refuse_unclaimed_scenarios(grid: Grid) -> None:
    """Beside a column of times, columns headed `scenario 1` and `scenario 2` may be times or weights."""
    called = [c for c in _numeric_columns(grid) if words_in(grid.titles[c])[:1] == ("scenario",)]
    columns = [column for column in called if not PROBABILITY.within(grid.titles[column])]
    if len(columns) > 1:
        raise two_readings(
            ("the scenarios' columns hold weights", grid.naming("weight-column", columns)),
            ("times", grid.naming("time-column", columns)),
            grid.header_place(),
        )
