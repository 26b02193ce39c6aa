"""The cells below a header, trimmed and squared off, with the row that each came from."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from verified import limits
from verified.errors import InputError
from verified.formats.source import notify
from verified.formats.tables.header import Cell, Header, Layout, Row
from verified.formats.tables.headings import KNOWN_HEADINGS, folded
from verified.model.fields import closest, name
from verified.model.numerals import quoted

# A spreadsheet runs text that starts like this, unless an apostrophe is put before it.
FORMULA_START = re.compile(r"'*[=+\-@＝＋－＠]")
_IGNORED_SHOWN = 8


@dataclass
class Grid:
    """`cells` holds the rows one after another, each as wide as `headings`."""

    headings: list[str]
    rows: list[int]
    cells: list[Cell]

    def column(self, column: int) -> list[Cell]:
        return self.cells[column :: len(self.headings)]

    def place(self, index: int, column: int) -> str:
        heading = self.headings[column]
        return f"row {self.rows[index]}, column {quoted(heading) if heading else column + 1}"

    def names(self, column: int, what: str) -> list[str]:
        """The column as names of `what`, none missing."""
        cells = self.column(column)
        spelt = {}
        for cell in dict.fromkeys(cells):
            try:
                if cell == "":
                    raise InputError(f"the {what}'s name is missing")
                spelt[cell] = name(text_of(cell), "")
            except InputError as error:
                raise InputError(error.cause, self.place(cells.index(cell), column)) from None
        return [spelt[cell] for cell in cells]

    def drop_last_row(self) -> None:
        self.rows.pop()
        del self.cells[-len(self.headings) :]


def text_of(cell: Cell) -> str:
    """A cell as a name: 3.0 is `3`, and the apostrophe that disarms a formula is dropped."""
    if not isinstance(cell, str):
        return repr(cell).removesuffix(".0")
    return cell[1:] if cell.startswith("'") and FORMULA_START.match(cell) else cell


def gather(header: Header, layout: Layout, rows: Iterable[Row], *, delimited: bool) -> Grid:
    """Collect the rows below the header. In `delimited` text a surplus cell means the others have shifted."""
    headings = [text_of(cell) for cell in _trimmed(header.cells)]
    while not headings[-1]:
        headings.pop()
    width = len(headings)
    most_rows = limits.JOBS if layout.scenario is None else limits.TABLE_ROWS
    grid = Grid(headings, [], [])
    # Most cells repeat, so keeping one object for each spelling saves most of the memory.
    spellings: dict[Cell, Cell] = {}
    overflows = False
    for number, raw in rows:
        cells = _trimmed(raw)
        if number <= header.row or cells.count("") == len(cells) or _is_comment(cells):
            continue
        if not grid.rows and _holds_units(cells, layout):
            notify(f"row {number} holds units, and is ignored")
            continue
        if len(cells) > width and _spills(cells, width, header):
            if delimited:
                raise InputError(
                    "more cells than headings; a number like 1,5 or a list of jobs may need quotes",
                    f"row {number}",
                )
            overflows = True
        if len(cells) != width:
            cells = cells[:width] + [""] * (width - len(cells))
        grid.rows.append(number)
        grid.cells += map(spellings.setdefault, cells, cells)
        if len(grid.rows) > most_rows:
            raise limits.exceeded(most_rows, "jobs" if layout.scenario is None else "rows")
        limits.require_at_most(len(grid.cells), limits.TABLE_CELLS, "cells")
    if not grid.rows:
        raise InputError("there are no jobs below the header", f"row {header.row}")
    if overflows:
        notify("cells to the right of the last heading are ignored")
    _mention_ignored(grid, layout)
    return grid


def _trimmed(cells: Sequence[Cell]) -> list[Cell]:
    return [cell.strip() if isinstance(cell, str) else cell for cell in cells]


def _is_comment(cells: list[Cell]) -> bool:
    return len(cells) == 1 and isinstance(cells[0], str) and cells[0].startswith("# ")


def _spills(cells: list[Cell], width: int, header: Header) -> bool:
    if any(cell != "" for cell in cells[width:]):
        return True
    # An empty last column hides the spill: its cell moves out, and a number moves in.
    pushed_out = len(cells) > len(header.cells) and width - 1 not in header.headings
    return pushed_out and str(cells[width - 1])[:1].isdigit()


def _holds_units(cells: list[Cell], layout: Layout) -> bool:
    """Whether the row names no job, and has only words or signs where numbers belong."""
    if layout.job is None or cells[layout.job : layout.job + 1] != [""]:
        return False
    measures = [cells[column] for column in layout.numeric if column < len(cells)]
    return any(measures) and not any(character.isdigit() for character in "".join(map(str, measures)))


def _mention_ignored(grid: Grid, layout: Layout) -> None:
    used = layout.used
    ignored = [
        c for c, heading in enumerate(grid.headings) if c not in used and (heading or any(grid.column(c)))
    ]
    shown = []
    for column in ignored[:_IGNORED_SHOWN]:
        heading = grid.headings[column]
        meant = closest(heading, KNOWN_HEADINGS)
        hint = f" (did you mean {meant!r}?)" if meant and meant != folded(heading) else ""
        shown.append(quoted(heading) + hint if heading else f"{column + 1} (no heading)")
    if len(ignored) > len(shown):
        shown.append(f"and {len(ignored) - len(shown):,} more")
    if shown:
        notify(f"ignored column{'s' * (len(ignored) > 1)} {', '.join(shown)}")
