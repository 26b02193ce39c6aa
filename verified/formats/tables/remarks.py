"""Rows of words below the header: comments, units, footnotes, and the header over again."""

from verified.errors import InputError
from verified.formats.cells.sheet import Row, Unusable, cell_at, filled, is_entry, looks_numeric, text_of
from verified.formats.tables.grid import Grid
from verified.formats.tables.headings import recognise
from verified.formats.tables.summaries import is_called_total
from verified.formats.tables.words import Terms, folded

_WORDS_IN_A_SENTENCE = 4
_REMARK = Terms("note, notes, comment, comments, remark, remarks, description, source, status")


def drop_remarks(grid: Grid, names: list[int], measures: list[int]) -> None:
    """Leave out the rows without a number that are plainly no job. A job that lacks its numbers stays.

    `names` are the columns that name a row, and `measures` those of times and weights.
    """
    wordy = [
        index
        for index, cell in enumerate(grid.peek(measures[0]))
        if not looks_numeric(cell) and not any(looks_numeric(cell_at(grid.cells(index), c)) for c in measures)
    ]
    last = max(set(range(len(grid.rows))).difference(wordy), default=len(grid.rows))
    reasons = {index: _reason(grid, index, last, names, measures) for index in wordy}
    grid.drop_rows({index: reason for index, reason in reasons.items() if reason})


def _reason(grid: Grid, index: int, last: int, names: list[int], measures: list[int]) -> str | None:
    """Why a row of words is no job, where the row at `last` is the last with a number."""
    cells = grid.cells(index)
    text = " ".join(dict.fromkeys(text_of(cell) for cell in cells if cell != ""))
    name = next(filter(None, (text_of(cell_at(cells, column)) for column in names)), "")
    figures = [cell_at(cells, column) for column in measures]
    if name and index and is_called_total(name) and all(not f or isinstance(f, Unusable) for f in figures):
        return "totals"
    if any(map(is_entry, figures)):
        return None
    if any(cells == grid.sheet.rows[number] for number in grid.header.rows):
        return "repeats the header"
    if not any(map(str.isalnum, text)):
        return "no letter or digit"
    follows_a_gap = index > last and grid.rows[index] - grid.rows[last] > index - last
    is_prose = ": " in text or text.startswith("*") or len(text.split()) >= _WORDS_IN_A_SENTENCE
    # Where spaces separate the cells, each word of a sentence is one.
    is_one_text = len(set(cells) - {""}) == 1 or (grid.sheet.separator == " " and is_prose)
    if (
        name in _REMARK
        or text.startswith("# ")
        or (is_one_text and (follows_a_gap or (index > last and is_prose)))
    ):
        return "a remark"
    is_set_apart = index > 0 and grid.rows[index] > grid.rows[index - 1] + 1
    if is_set_apart and filled(cells) > 1 and any(recognise(text_of(cell)) for cell in cells):
        advice = f"move it to a sheet of its own, or give {grid.ignoring_rest(index)}"
        raise InputError(f"a second table starts here; {advice}", grid.row_place(index))
    if not names or (name and not folded(text).startswith("unit")):
        return None
    if any(figures):
        return "units" if index == 0 else None
    links = grid.header.columns("predecessors", "successors")
    return None if any(cell_at(cells, column) != "" for column in names + links) else "a remark"


def refuse_shifted_cells(grid: Grid) -> None:
    """In a text table a surplus cell means that the others have shifted."""
    if grid.sheet.separator is None or grid.sheet.turned or not grid.header.rows:
        return
    width = max((column + 1 for column, title in enumerate(grid.header.titles) if title), default=0)
    for index in range(len(grid.rows) if grid.width > width else 0):
        column = _spilt_column(grid, grid.cells(index), width)
        if column is not None and column not in grid.sheet.ignored_columns:
            raise InputError(
                "more cells than headings; a number like 1,5 or a list of jobs may need quotes; "
                f"if the last cell is a remark, give {grid.ignoring_column(column)}",
                grid.row_place(index),
            )


def _spilt_column(grid: Grid, cells: Row, width: int) -> int | None:
    is_longer = len(cells) > len(grid.header.titles)
    last_heading = grid.header.headings.get(width - 1)
    ends_with_a_list = last_heading is not None and last_heading.role in ("predecessors", "successors")
    for column in range(width, len(cells)):
        # Words in a column without a heading are a remark, if the header is as long as their row.
        if cells[column] and (
            is_longer or (column == width and ends_with_a_list) or looks_numeric(cells[column])
        ):
            return column
    # An empty last column hides the spill: its cell moves out, and a number moves in.
    return width - 1 if is_longer and not last_heading and text_of(cells[width - 1])[:1].isdigit() else None
