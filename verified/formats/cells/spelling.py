"""Which mark in a table's numbers is the decimal one, and which divides thousands."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from functools import cached_property

from verified.errors import InputError
from verified.formats.cells.sheet import Cell
from verified.formats.source import notify
from verified.model.numerals import quoted

_DECIMAL_MARKS = {None: None, "point": ".", ".": ".", "comma": ",", ",": ","}
_OTHER_MARK = {".": ",", ",": "."}
_EITHER_WAY = re.compile(r"\+?[1-9]\d{0,2}([.,])\d{3}")
_GROUPED = re.compile(r"([+-]?[1-9]\d{0,2}([., '’])\d{3}(?:\2\d{3})*+)(?:(?!\2)([.,])(\d+))?")
_DECIMAL = re.compile(r"[+-]?\d*+([.,])\d++(?:[eE][+-]?\d++)?")


def decimal_mark(option: str | None) -> str | None:
    """The mark that `--decimal` names."""
    if option not in _DECIMAL_MARKS:
        raise InputError(f"expected point or comma, got {quoted(option)}", "--decimal")
    return _DECIMAL_MARKS[option]


class Spelling:
    """`decimal` is the user's word on the mark. Without it, the separator and the `evidence` cells decide."""

    def __init__(
        self, evidence: Callable[[], Iterable[Cell]], separator: str | None, decimal: str | None
    ) -> None:
        self._evidence = evidence
        self._separator = separator
        self._decimal = decimal
        self._settled: dict[str, bool] = {}

    @cached_property
    def _marks_seen(self) -> tuple[set[str], set[str]]:
        """The marks that cells with only one reading use for decimals, and for thousands."""
        decimal, thousands = set(), set()
        cells = set(self._evidence())
        for text in (_in_ascii(cell).rstrip("% ") for cell in cells if isinstance(cell, str)):
            if text.isdigit() or _EITHER_WAY.fullmatch(text):
                continue
            if grouped := _GROUPED.fullmatch(text):
                thousands.add(grouped[2])
                decimal.add(grouped[3])
            elif fractional := _DECIMAL.fullmatch(text):
                decimal.add(fractional[1])
        return decimal, thousands

    def plain(self, cell: str) -> str:
        """The same digits, with a decimal point and no thousands marks. Raises `InputError` if in doubt."""
        text = _in_ascii(cell)
        if either := _EITHER_WAY.fullmatch(text):
            mark = either[1]
            if mark not in self._settled:
                self._settled[mark] = self._is_decimal(mark, text)
            return text.replace(mark, "." if self._settled[mark] else "")
        if grouped := _GROUPED.fullmatch(text):
            self._require_agreement(text, grouped[3] or _OTHER_MARK.get(grouped[2]))
            return grouped[1].replace(grouped[2], "") + (f".{grouped[4]}" if grouped[4] else "")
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
        seen_as_decimal, seen_as_thousands = self._marks_seen
        decimal, thousands = mark in seen_as_decimal, mark in seen_as_thousands
        separator = self._separator
        if _OTHER_MARK[mark] in seen_as_decimal:
            decimal = False
        elif mark == "." and not thousands and separator != ";":
            # Where the comma is the decimal mark, spreadsheets separate with semicolons or tabs.
            if separator == "," or decimal:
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


def _in_ascii(text: str) -> str:
    """Full-width digits, special spaces and the minus sign in ASCII. Powers and ½ stay, to be refused."""
    if text.isascii():
        return text
    kept = (c if unicodedata.category(c) == "No" else unicodedata.normalize("NFKC", c) for c in text)
    return "".join(kept).replace("−", "-")
