"""A sheet or a text table as plain cells, before anything is made of them."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import islice, zip_longest
from shlex import quote
from typing import TypeAlias

from verified import limits
from verified.model.numerals import quoted

# A workbook's numbers stay floats, so that the number 1.234 is never mistaken for ambiguous text.
Cell: TypeAlias = str | float
Row: TypeAlias = tuple[Cell, ...]

SPREADSHEET_DIGITS = 15
_ROWS_SEARCHED = 100
_STARTS_AS_NUMBER = re.compile(r"[-+.,]?\d")
_WORD = re.compile(r"[^\W\d_]{2}")
# What a spreadsheet writes into a text table for an error value.
_ERROR_TEXT = re.compile(r"#(?:N/A|NV|NAME\?|[A-Z/0]{3,8}!)|Err:\d{3}")


class Unusable(str):
    """An error value, or a formula without a result. Its text is the reason, and names the cell."""


@dataclass(frozen=True)
class Sheet:
    """The rows that are not empty, by their numbers from 1. Columns count from 0, and cells are trimmed.

    In a `turned` sheet the rows are the file's columns. Messages go through `row_word` and `column_word`,
    so that they speak of the file as the user sees it.
    """

    rows: dict[int, Row]
    name: str | None = None
    separator: str | None = None
    has_quoted_names: bool = False
    has_merged_cells: bool = False
    hidden: bool = False
    has_siblings: bool = False
    turned: bool = False
    ignored_rows: frozenset[int] = frozenset()
    ignored_columns: frozenset[int] = frozenset()

    @property
    def row_word(self) -> str:
        return "column" if self.turned else "row"

    @property
    def column_word(self) -> str:
        return "row" if self.turned else "column"

    def top(self) -> list[tuple[int, Row]]:
        """The rows among which a header may be."""
        wanted = (item for item in self.rows.items() if item[0] not in self.ignored_rows)
        return list(islice(wanted, _ROWS_SEARCHED))

    def transposed(self) -> "Sheet":
        height = max(self.rows, default=0)
        width = max(map(len, self.rows.values()), default=0)
        limits.require_at_most((height - 1) * width, limits.TABLE_CELLS, "cells")
        columns = zip_longest(*(self.rows.get(number, ()) for number in range(1, height + 1)), fillvalue="")
        return replace(
            self,
            rows={number: cells for number, cells in enumerate(columns, 1) if filled(cells)},
            turned=not self.turned,
            has_quoted_names=False,
            ignored_rows=frozenset(column + 1 for column in self.ignored_columns),
            ignored_columns=frozenset(number - 1 for number in self.ignored_rows),
        )

    def ignoring(self, word: str, *numbers: int | str) -> str:
        """The option that leaves out rows or columns (`word`) of this sheet, counted from 1."""
        return option(f"ignore-{word}", *map(self.qualified, numbers))

    def qualified(self, name: int | str) -> str:
        """A row's or column's name, for an option that speaks of this sheet alone."""
        return f"{self.name}!{name}" if self.has_siblings else str(name)


def rows_of(numbered: Iterable[tuple[int, Sequence[Cell]]]) -> dict[int, Row]:
    """The rows that hold anything, trimmed."""
    rows = {}
    # Most cells repeat, so keeping one object for each spelling saves most of the memory.
    spellings: dict[Cell, Cell] = {}
    count = 0
    for number, raw in numbered:
        cells = [cell.strip() if type(cell) is str else cell for cell in raw]
        if filled(cells):
            rows[number] = tuple(map(spellings.setdefault, cells, cells))
            count += len(cells)
            # The header's cells are not counted.
            limits.require_at_most(count - len(cells), limits.TABLE_CELLS, "cells")
    return rows


def filled(cells: Sequence[Cell]) -> int:
    """How many of the cells are not empty."""
    return len(cells) - cells.count("")


def cell_at(cells: Row, column: int) -> Cell:
    return cells[column] if column < len(cells) else ""


def looks_numeric(cell: Cell) -> bool:
    return not isinstance(cell, str) or _STARTS_AS_NUMBER.match(cell) is not None


def is_a_number(cell: Cell) -> bool:
    """As `looks_numeric`, but not a name such as `2-opt`."""
    return looks_numeric(cell) and not (isinstance(cell, str) and _WORD.search(cell))


def is_entry(cell: Cell) -> bool:
    """Whether a cell is a number, or may have been meant to give one."""
    return looks_numeric(cell) or isinstance(cell, Unusable)


def fault_in(cell: Cell) -> str | None:
    """Why a cell cannot be used, if it is an error value or a formula without a result."""
    if isinstance(cell, Unusable):
        return str(cell)
    if isinstance(cell, str) and cell[:1] in "#E" and _ERROR_TEXT.fullmatch(cell):
        return f"the cell holds the error {cell}; correct it"
    return None


def text_of(cell: Cell) -> str:
    """A cell as text, in which the number 3.0 is `3`."""
    return cell if isinstance(cell, str) else repr(cell).removesuffix(".0")


def option(flag: str, *values: str) -> str:
    """An option with each of `values`, as it is typed in a shell."""
    return " ".join(
        f"--{flag} {quote(value[:200]) if value.isprintable() else quoted(value)}" for value in values
    )
