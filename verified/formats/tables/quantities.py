"""Numbers as people type them in tables, with any decimal or thousands mark, as 1:30 or as 25%."""

import re
from collections.abc import Iterable
from fractions import Fraction

from verified import limits
from verified.errors import InputError
from verified.formats.cells.sheet import SPREADSHEET_DIGITS, Cell, text_of
from verified.formats.cells.spelling import Spelling
from verified.formats.source import notify
from verified.formats.tables.grid import Grid
from verified.model.numbers import Exact, exact, normalised
from verified.model.numerals import quoted

_LARGEST_EXACT_FLOAT = 2**53
_CLOCK = re.compile(r"(?:(\d{1,9}) days?,? )?(\d{1,9}):([0-5]\d)(?::([0-5]\d(?:[.,]\d{1,9})?))?", re.ASCII)
_PERCENT_SIGNS = ("%", "％")


class Numbers:
    """The exact values in a grid's columns. `decimal` is the user's word on the decimal mark.

    Without it, `1,234` or `1.234` is read only as the separator or the other cells of the `evidence`
    columns settle it.
    """

    def __init__(self, grid: Grid, evidence: Iterable[int], decimal: str | None) -> None:
        self._grid = grid
        columns = list(evidence)
        self._spelling = Spelling(
            lambda: (cell for column in columns for cell in grid.peek(column)), grid.sheet.separator, decimal
        )
        self._values: dict[Cell, Exact | None] = {}

    def peek(self, column: int) -> list[Exact | None]:
        """A column's values, to decide what it is. A cell that is no number gives None."""
        cells = self._grid.peek(column)
        for cell in dict.fromkeys(cells):
            if cell not in self._values:
                self._values[cell] = self._value_or_none(cell)
        return list(map(self._values.__getitem__, cells))

    def take(self, column: int) -> list[Exact]:
        """A column's values, for the instance."""
        cells = self._grid.take(column)
        values = enumerate(self.peek(column))
        return [self._located_value(cells, at, column) if value is None else value for at, value in values]

    def require_one_notation(self, columns: list[int]) -> None:
        """Beside `1:30`, a plain 2 may be hours or minutes, and beside `1:30:00`, so may `1:30`."""
        if not any(isinstance(cell, str) and ":" in cell for cell in self._values):
            return
        first_with: dict[int, tuple[str, str]] = {}
        for column in columns:
            for index, cell in enumerate(self._grid.peek(column)):
                text = text_of(cell)
                if self._values[cell] and text.count(":") not in first_with:
                    first_with[text.count(":")] = text, self._grid.place(index, column)
        if len(first_with) > 1:
            (text, place), *_, (fuller, _) = (first_with[colons] for colons in sorted(first_with))
            raise InputError(
                f"beside {quoted(fuller)}, {quoted(text)} could start with hours or with minutes; "
                "write all times one way",
                place,
            )
        for colons, (text, _) in first_with.items():
            if colons:
                otherwise = " (or in minutes, if they are minutes and seconds)" if colons == 1 else ""
                notify(
                    f"times such as {text} are read in hours{otherwise}, so 1:30{':00' * (colons - 1)} is 1.5"
                )

    def _value_or_none(self, cell: Cell) -> Exact | None:
        try:
            return self._value(cell)
        except InputError:
            return None

    def _located_value(self, cells: list[Cell], index: int, column: int) -> Exact:
        try:
            return self._value(cells[index])
        except InputError as error:
            settled = "--decimal" in error.cause or "limit" in error.cause
            advice = "" if settled else f"; {self._grid.advice(index)}"
            raise InputError(error.cause + advice, self._grid.place(index, column)) from None

    def _value(self, cell: Cell) -> Exact:
        if not isinstance(cell, str):
            return _stored_number(cell)
        if not cell:
            raise InputError("the number is missing")
        if cell.isdigit() and cell.isascii():
            return exact(cell, digits=limits.DIGITS)
        if clock := _CLOCK.fullmatch(cell):
            days, hours, minutes, seconds = (exact(part.replace(",", ".")) for part in clock.groups("0"))
            return normalised(24 * days + hours + Fraction(minutes, 60) + Fraction(seconds, 3600))
        if cell.endswith(_PERCENT_SIGNS) and cell[:-1].strip():
            return normalised(
                Fraction(exact(self._spelling.plain(cell[:-1].strip()), digits=limits.DIGITS), 100)
            )
        return exact(self._spelling.plain(cell), digits=limits.DIGITS)


def _stored_number(number: float) -> Exact:
    if number >= _LARGEST_EXACT_FLOAT and float(f"{number:.{SPREADSHEET_DIGITS}g}") != number:
        raise InputError(f"{number!r} has more digits than a workbook keeps exactly; store it as text")
    # Digits past the fifteenth are the noise of binary arithmetic, which no spreadsheet shows.
    return exact(number if number.is_integer() else f"{number:.{SPREADSHEET_DIGITS}g}")
