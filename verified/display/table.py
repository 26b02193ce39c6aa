"""A table of exact values, which can be written as text, as HTML or as a pandas frame."""

import math
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal, localcontext
from html import escape
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from verified.model.numbers import Exact
from verified.model.numerals import numeral, readable

if TYPE_CHECKING:
    from pandas import DataFrame

Value: TypeAlias = Exact | bool | str | None

MOST_ROWS_IN_HTML = 30
MOST_COLUMNS_IN_HTML = 20
_SHOWN_IN_FULL = 10**12
_LONGEST_NUMBER = 24
_INT64 = range(-(2**63), 2**63)


def short_number(number: Exact) -> str:
    """An integer or a short decimal in full; anything else to six digits, marked as rounded."""
    if number.denominator == 1 and number < _SHOWN_IN_FULL:
        return f"{number.numerator:,}"
    with localcontext(prec=12):
        near = Decimal(number.numerator) / Decimal(number.denominator)
    return f"{near:,g}" if near == number and number < _SHOWN_IN_FULL else f"≈{near:.6g}"


def _plain(value: Exact | bool | str) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        return "yes" if value else "no"
    decimal = readable(value)
    text = numeral(value) if "about" in decimal else decimal
    return text if len(text) <= _LONGEST_NUMBER else short_number(value)


class Column(NamedTuple):
    """A frame gets `name` and `values`, in which None is a value that is not known.

    People get `heading`, by default the name in words, and `texts`: one for each value, or a function that
    writes a value. They do not get a `hidden` column.
    """

    name: str
    values: Sequence[Value]
    heading: str | None = None
    texts: Sequence[str] | Callable[[Any], str] = _plain
    hidden: bool = False

    @property
    def is_numeric(self) -> bool:
        return not any(isinstance(value, str | bool) for value in self.values)

    def cells(self, most: int | None = None) -> list[str]:
        """The heading and the first `most` texts. No line end or terminal's code from a name gets through."""
        heading = self.name.replace("_", " ").capitalize() if self.heading is None else self.heading
        if callable(self.texts):
            texts = ["" if value is None else self.texts(value) for value in self.values[:most]]
        else:
            texts = list(self.texts[:most])
        return list(map(on_one_line, [heading, *texts]))


class Table(NamedTuple):
    """The first `keys` columns say what a row is about."""

    columns: Sequence[Column]
    keys: int = 1

    @property
    def row_count(self) -> int:
        return len(self.columns[0].values)

    @property
    def shown(self) -> list[Column]:
        return [column for column in self.columns if not column.hidden]

    def lines(self) -> Iterator[str]:
        headings, *rows = map(list, zip(*(column.cells() for column in self.shown), strict=True))
        numeric = {place for place, column in enumerate(self.shown) if column.is_numeric}
        return table_lines(headings, rows, right=numeric)

    def to_html(self, *, whole: bool = False) -> str:
        """Unless it is to be `whole`, a large table is cut, and says so."""
        shown = self.shown
        columns = shown if whole else shown[:MOST_COLUMNS_IN_HTML]
        sides = ["right" if column.is_numeric else "left" for column in columns]
        cells = [column.cells(None if whole else MOST_ROWS_IN_HTML) for column in columns]

        def line(tag: str, texts: Sequence[str]) -> str:
            pairs = zip(sides, map(html_text, texts), strict=True)
            inside = "".join(f'<{tag} style="text-align: {side}">{text}</{tag}>' for side, text in pairs)
            return f"<tr>{inside}</tr>"

        headings, *rows = zip(*cells, strict=True)
        body = "\n".join(line("td", row) for row in rows)
        html = f"<table>\n<thead>{line('th', headings)}</thead>\n<tbody>\n{body}\n</tbody>\n</table>"
        counts = (("rows", len(rows), self.row_count), ("columns", len(columns), len(shown)))
        cuts = [f"{some} of {total:,} {what}" for what, some, total in counts if some < total]
        return f"{html}\n<p>The first {' and '.join(cuts)} are shown.</p>" if cuts else html

    def to_frame(self, *, exact: bool = False) -> "DataFrame":
        try:
            import pandas
        except ImportError as error:
            raise ImportError("to_frame needs pandas; install it with `pip install pandas`") from error

        data = [_array(column, exact) for column in self.columns]
        # By place, since two columns may have one name.
        series = (pandas.Series(each, dtype=getattr(each, "dtype", None)) for each in data)
        frame = pandas.DataFrame(dict(enumerate(series)))
        return frame.set_axis([column.name for column in self.columns], axis="columns")


def table_lines(headings: list[str], rows: list[list[str]], *, right: set[int]) -> Iterator[str]:
    """Plain padding: Rich would cut or fold a long exact number to fit the terminal."""
    widths = [max(map(len, column)) for column in zip(headings, *rows, strict=True)]
    for row in headings, *rows:
        cells = (cell.rjust(widths[i]) if i in right else cell.ljust(widths[i]) for i, cell in enumerate(row))
        yield "  ".join(cells).rstrip()


def on_one_line(text: str) -> str:
    return "".join(character if character.isprintable() else " " for character in text)


def html_text(text: str) -> str:
    """Jupyter would read what stands between two dollar signs as a formula, unless a tag parts them."""
    return escape(text).replace("$", "<span>$</span>")


def _array(column: Column, exact: bool) -> Any:
    import numpy

    if not column.is_numeric:
        return list(column.values)
    if exact:
        return numpy.array(column.values, dtype=object)
    if all(isinstance(value, int) and value in _INT64 for value in column.values):
        return numpy.array(column.values, dtype=numpy.int64)
    return numpy.array(list(map(_float, column.values)))


def _float(number: Any) -> float:
    try:
        return math.nan if number is None else float(number)
    except OverflowError:
        return math.inf if number > 0 else -math.inf
