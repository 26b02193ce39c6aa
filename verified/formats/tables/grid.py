"""The cells below a header, and the account of which of them were used.

The reader's one rule is kept here. A cell reaches the instance only through `Grid.take`, and `left_out`
names whatever remains of the sheet when the cells taken are subtracted. No other module has to remember
to report what it skips: it can only add the reason.
"""

import re
from collections.abc import Iterator
from itertools import chain

from verified import limits
from verified.errors import InputError
from verified.formats.account import LeftOut, spans
from verified.formats.cells.sheet import Cell, Row, Sheet, fault_in, is_entry, looks_numeric, option, text_of
from verified.formats.tables.roles import Header, best_columns
from verified.formats.tables.words import folded
from verified.model.fields import name
from verified.model.numerals import quoted

# A spreadsheet runs text that starts like this, unless an apostrophe is put before it.
FORMULA_START = re.compile(r"'*[=+\-@＝＋－＠]")
_PLAIN_TITLE = re.compile(r"[^\W\d][\w ()\[\]%.-]{0,60}")
_ROWS_SAMPLED = 100
_MOST_NAMED = 6
AS_ASKED = "as asked"


class Grid:
    """The rows that are still thought to hold data. An `index` counts among these, from 0."""

    def __init__(self, sheet: Sheet, header: Header) -> None:
        self.sheet = sheet
        self.header = header
        above = max(header.rows, default=0)
        self.rows = [number for number in sheet.rows if number > above and number not in sheet.ignored_rows]
        self.width = max(map(len, chain([header.titles], map(sheet.rows.__getitem__, self.rows))))
        limits.require_at_most(len(self.rows) * self.width, limits.TABLE_CELLS, "cells")
        self.titles = header.titles + [""] * (self.width - len(header.titles))
        # In a long table a job has many rows, so advice names them by the text in this column.
        self.group_column: int | None = None
        self._columns: dict[int, list[Cell]] = {}
        self._taken: set[int] = set()
        self._dropped_but_taken: set[int] = set()
        self._row_reasons = dict.fromkeys(sheet.ignored_rows, AS_ASKED)
        self._column_reasons = dict.fromkeys(sheet.ignored_columns, AS_ASKED)

    def cells(self, index: int) -> Row:
        return self.sheet.rows[self.rows[index]]

    def peek(self, column: int) -> list[Cell]:
        """A column, to decide what it is. Looking does not count as using."""
        if column not in self._columns:
            rows = map(self.sheet.rows.__getitem__, self.rows)
            self._columns[column] = [cells[column] if column < len(cells) else "" for cells in rows]
        return self._columns[column]

    def holds_numbers(self, column: int) -> bool:
        """Whether half or more of the first cells that are not empty are numbers."""
        cells = [cell for cell in self.peek(column)[:_ROWS_SAMPLED] if cell != ""]
        return 2 * sum(map(is_entry, cells)) >= len(cells) > 0

    def take(self, column: int) -> list[Cell]:
        """A column, for the instance. No error value or uncalculated formula gets past."""
        cells = self.peek(column)
        for cell in dict.fromkeys(cells):
            if fault := fault_in(cell):
                raise InputError(fault, self.place(cells.index(cell), column))
        self._taken.add(column)
        return cells

    def take_names(self, column: int, what: str, *, repeat_above: bool = False) -> list[str]:
        """A column as names of `what`. With `repeat_above`, an empty cell has the name above it."""
        cells = self.take(column)
        if repeat_above:
            cells = filled_down(cells)
        spelt = {}
        for cell in dict.fromkeys(cells):
            try:
                if cell == "":
                    raise InputError(f"the {what}'s name is missing; {self.advice(cells.index(cell))}")
                spelt[cell] = name(name_of(cell), "")
            except InputError as error:
                raise InputError(error.cause, self.place(cells.index(cell), column)) from None
        return [spelt[cell] for cell in cells]

    def drop_rows(self, reasons: dict[int, str]) -> None:
        """Leave out the rows at these indexes."""
        if reasons:
            self._row_reasons |= {self.rows[index]: reason for index, reason in reasons.items()}
            self.rows = [number for index, number in enumerate(self.rows) if index not in reasons]
            self._columns.clear()

    def take_dropped_row(self, number: int) -> None:
        """The sheet's row of this number holds no job, but the instance has its figures."""
        self._dropped_but_taken.add(number)

    def explain(self, column: int, reason: str) -> None:
        """Say why a column will not be taken."""
        self._column_reasons[column] = reason

    def only(self, role: str) -> int | None:
        """The column with the best heading for a role that only one can have."""
        columns = best_columns(self.header.headings, role)
        if len(columns) > 1:
            raise self.clash(columns[0], columns[1], f"both give the {role}")
        return columns[0] if columns else None

    def is_taken(self, column: int) -> bool:
        return column in self._taken

    def is_free(self, column: int) -> bool:
        """Whether a column has no meaning yet, and no reason to be left out."""
        return column not in self.header.headings and column not in self._column_reasons

    def left_out(self) -> Iterator[LeftOut]:
        """Every row and column that holds a cell which was not taken."""
        sheet = self.sheet
        used = {*self.header.rows, *self.rows, *self._dropped_but_taken}
        for number, cells in sheet.rows.items():
            if number not in used:
                words = [text_of(cell) for cell in cells if cell != "" and not looks_numeric(cell)]
                text = " ".join(list(dict.fromkeys(words))[:2])
                reason = self._row_reasons.get(number, "above the header")
                yield LeftOut(sheet.name, sheet.row_word, number, text, reason)
        heads = [sheet.rows[number] for number in self.header.rows]
        for column, title in enumerate(self.titles):
            if column not in self._taken:
                own = chain(self.peek(column), (head[column] for head in heads if column < len(head)))
                if title or any(cell != "" for cell in own):
                    reason = self._column_reasons.get(column, "")
                    yield LeftOut(sheet.name, sheet.column_word, column + 1, title, reason)

    def row_place(self, index: int) -> str:
        return f"{self.sheet.row_word} {self.rows[index]}"

    def header_place(self) -> str | None:
        return f"{self.sheet.row_word} {self.header.rows[0]}" if self.header.rows else None

    def place(self, index: int, column: int) -> str:
        return f"{self.row_place(index)}, {self.sheet.column_word} {self.shown(column)}"

    def shown(self, column: int) -> str:
        return quoted(self.titles[column]) if self.titles[column] else str(column + 1)

    def ignoring_row(self, *indexes: int) -> str:
        numbers = ",".join(spans([self.rows[at] for at in indexes]))
        return self.sheet.ignoring(self.sheet.row_word, numbers)

    def ignoring_rest(self, index: int) -> str:
        """The option that leaves out this row and all below it."""
        return self.sheet.ignoring(self.sheet.row_word, f"{self.rows[index]}-{self.rows[-1]}")

    def ignoring_namesakes(self, index: int, column: int | None) -> str:
        """The option that leaves out this row, with all that have the same name in `column`."""
        if column is None or self.peek(column)[index] == "":
            return self.ignoring_row(index)
        cells = self.peek(column)
        if not text_of(cells[index]).isdecimal():
            return option(f"ignore-{self.sheet.row_word}", text_of(cells[index]))
        # A number would be taken for the number of a row.
        return self.ignoring_row(*(at for at, cell in enumerate(cells) if cell == cells[index]))

    def ignoring_column(self, *columns: int) -> str:
        return self.sheet.ignoring(self.sheet.column_word, *(column + 1 for column in columns))

    def naming(self, flag: str, columns: list[int]) -> str:
        """The option that gives these columns a role."""
        return "--transpose " * self.sheet.turned + option(flag, *self.names_of(columns))

    def names_of(self, columns: list[int]) -> list[str]:
        """The columns as an option names them: by their titles if those are few and plain, else by number."""
        titles = [self.titles[column] for column in columns]
        spellings = list(map(folded, self.titles))
        is_plain = len(titles) <= _MOST_NAMED and all(
            _PLAIN_TITLE.fullmatch(title) and spellings.count(folded(title)) == 1 for title in titles
        )
        names = titles if is_plain else [",".join(str(column + 1) for column in columns)]
        return [self.sheet.qualified(name) for name in names]

    def advice(self, index: int) -> str:
        """What to do about a faulty row."""
        return f"correct it, or give {self.ignoring_namesakes(index, self.group_column)}"

    def clash(self, first: int, second: int, cause: str, *otherwise: str) -> InputError:
        """The error for two columns that claim one role, which is never a choice for the reader."""
        both = " and ".join(f"{column + 1} ({quoted(self.titles[column])})" for column in (first, second))
        advice = "give " + " or ".join(
            [self.ignoring_column(second), self.ignoring_column(first), *otherwise]
        )
        return InputError(f"{self.sheet.column_word}s {both} {cause}; {advice}", self.header_place())


def two_readings(first: tuple[str, str], second: tuple[str, str], place: str | None) -> InputError:
    """The refusal to choose between two readings, each given with the option that settles it."""
    readings = ", or ".join(f"{reading} (give {settling})" for reading, settling in (first, second))
    return InputError(f"there are two readings: {readings}", place)


def name_of(cell: Cell) -> str:
    """A cell as a name, without the apostrophe that disarms a formula."""
    text = text_of(cell)
    return text[1:] if text.startswith("'") and FORMULA_START.match(text) else text


def filled_down(cells: list[Cell]) -> list[Cell]:
    """The column, with each empty cell replaced by the one above it."""
    if "" not in cells:
        return cells
    result: list[Cell] = []
    for cell in cells:
        result.append(result[-1] if cell == "" and result else cell)
    return result
