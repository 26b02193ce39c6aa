"""Numbers as people type them in tables, with either decimal mark and any thousands mark."""

import re
import unicodedata
from collections.abc import Iterable

from verified import limits
from verified.errors import InputError
from verified.formats.source import notify
from verified.formats.tables.grid import Grid
from verified.formats.tables.header import Cell
from verified.model.numbers import Exact, exact
from verified.model.numerals import quoted

_OTHER_MARK = {".": ",", ",": "."}
_EITHER_WAY = re.compile(r"\+?[1-9]\d{0,2}([.,])\d{3}")
_GROUPED = re.compile(r"([+-]?[1-9]\d{0,2}([., '’])\d{3}(?:\2\d{3})*+)(?:(?!\2)([.,])(\d+))?")
_DECIMAL = re.compile(r"[+-]?\d*+([.,])\d++(?:[eE][+-]?\d++)?")
_LARGEST_EXACT_FLOAT = 2**53
_SPREADSHEET_DIGITS = 15


def read_numbers(
    grid: Grid, columns: Iterable[int], *, decimal: str | None, separator: str | None
) -> dict[int, list[Exact]]:
    """The exact values of these columns. `decimal` is the user's word on the decimal mark.

    Without it, `1,234` or `1.234` is read only as other cells or the `separator` settle it.
    """
    cells = {column: grid.column(column) for column in columns}
    distinct = dict.fromkeys(cell for column in cells.values() for cell in column)
    reader = _CellReader(distinct, decimal, separator)
    values = {}
    for cell in distinct:
        try:
            values[cell] = reader.value(cell)
        except InputError as error:
            index, column = min((held.index(cell), column) for column, held in cells.items() if cell in held)
            raise InputError(error.cause, grid.place(index, column)) from None
    return {column: [values[cell] for cell in held] for column, held in cells.items()}


class _CellReader:
    def __init__(self, cells: Iterable[Cell], decimal: str | None, separator: str | None) -> None:
        self._decimal = decimal
        self._separator = separator
        self._seen_as_decimal: set[str] = set()
        self._seen_as_thousands: set[str] = set()
        self._settled: dict[str, bool] = {}
        for text in (_plain(cell) for cell in cells if isinstance(cell, str) and not cell.isdigit()):
            if _EITHER_WAY.fullmatch(text):
                continue
            if grouped := _GROUPED.fullmatch(text):
                self._seen_as_thousands.add(grouped[2])
                self._seen_as_decimal.add(grouped[3])
            elif fractional := _DECIMAL.fullmatch(text):
                self._seen_as_decimal.add(fractional[1])

    def value(self, cell: Cell) -> Exact:
        if not isinstance(cell, str):
            return _stored_number(cell)
        if not cell:
            raise InputError("the number is missing")
        return exact(cell if cell.isdigit() and cell.isascii() else self._respelt(cell), digits=limits.DIGITS)

    def _respelt(self, cell: str) -> str:
        text = _plain(cell)
        if either := _EITHER_WAY.fullmatch(text):
            mark = either[1]
            if mark not in self._settled:
                self._settled[mark] = self._is_decimal(mark, text)
            return text.replace(mark, "." if self._settled[mark] else "")
        if grouped := _GROUPED.fullmatch(text):
            self._require_agreement(text, grouped[3] or _OTHER_MARK.get(grouped[2]))
            return f"{grouped[1].replace(grouped[2], '')}.{grouped[4] or 0}"
        if fractional := _DECIMAL.fullmatch(text):
            self._require_agreement(text, fractional[1])
            return text.replace(",", ".")
        return text

    def _require_agreement(self, text: str, decimal: str | None) -> None:
        if self._decimal and decimal and decimal != self._decimal:
            raise InputError(f"{quoted(text)} is not a number when the decimal mark is {self._decimal!r}")

    def _is_decimal(self, mark: str, text: str) -> bool:
        if self._decimal:
            return mark == self._decimal
        as_decimal, as_thousands = text.replace(mark, "."), text.replace(mark, "")
        decimal, thousands = mark in self._seen_as_decimal, mark in self._seen_as_thousands
        if _OTHER_MARK[mark] in self._seen_as_decimal:
            decimal = False
        elif mark == "." and not thousands and self._separator != ";":
            # Where the comma is the decimal mark, spreadsheets separate with semicolons or tabs.
            if self._separator == "," or decimal:
                return True
            notify(f"{text} is read as a decimal; if it means {as_thousands}, give --decimal comma")
            return True
        if decimal == thousands:
            raise InputError(
                f"{quoted(text)} is ambiguous: it could be {as_thousands} or {as_decimal}; "
                "give --decimal point or --decimal comma"
            )
        notify(f"{text} is read as {as_decimal if decimal else as_thousands}, going by the other cells")
        return decimal


def _plain(text: str) -> str:
    """Full-width digits, special spaces and the minus sign in ASCII. Powers and ½ stay, to be refused."""
    if text.isascii():
        return text
    kept = (c if unicodedata.category(c) == "No" else unicodedata.normalize("NFKC", c) for c in text)
    return "".join(kept).replace("−", "-")


def _stored_number(number: float) -> Exact:
    if number >= _LARGEST_EXACT_FLOAT and float(f"{number:.{_SPREADSHEET_DIGITS}g}") != number:
        raise InputError(f"{number!r} has more digits than a workbook keeps exactly; store it as text")
    return exact(number)
