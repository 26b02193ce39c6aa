"""Tables as LaTeX that fits the page of an `article`, at any of its type sizes.

TeX lets a wide table run off the page, and the packages that would wrap it are not among the two that we ask
for. So we measure the text ourselves. Long cells are wrapped, and columns that still do not fit go into a
further table, which repeats the key columns.
"""

import textwrap
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from verified.display.latex_text import escaped, width
from verified.display.table import Column, Table, on_one_line

# Widths are in ems. At each size of type, this is the width of the narrowest page, the 11pt article's, less a
# little for kerning. The smaller type is used only where it keeps a table in one piece.
_PAGES = {"footnotesize": 38.5, "scriptsize": 42.0}
_GAP = 0.8
_NARROWEST_TEXT = 7.0
_NARROWEST_NUMBER = 12.0
_WIDENING = 0.25
# No row may be taller than a page, and a table of more lines may have to break across pages.
_MOST_LINES_IN_A_CELL = 20
_MOST_LINES_UNBROKEN = 30


class _Measured(NamedTuple):
    """A column's cells, the heading first, and the least and the most width that it can use."""

    cells: list[str]
    side: str
    least: float
    most: float


def to_latex(tables: Iterable[Table], remarks: Iterable[str] = ()) -> str:
    """The remarks become comments."""
    comments = [r"Needs \usepackage{booktabs,longtable}.", *map(escaped, map(on_one_line, remarks))]
    blocks = ["\n".join(lines) for table in tables for lines in _blocks(table)]
    return "".join(f"% {comment}\n" for comment in comments) + "\n\n".join(blocks) + "\n"


def _measured(column: Column) -> _Measured:
    heading, *texts = cells = column.cells()
    unbroken = max(map(width, [*heading.split(), *texts]), default=0)
    side, narrowest = ("r", _NARROWEST_NUMBER) if column.is_numeric else ("l", _NARROWEST_TEXT)
    return _Measured(cells, side, min(unbroken, narrowest), max(unbroken, width(heading)))


def _span(widths: Iterable[float]) -> float:
    return sum(each + _GAP for each in widths) - _GAP


def _blocks(table: Table) -> Iterator[Iterator[str]]:
    columns = list(map(_measured, table.shown))
    keys = columns[: sum(not column.hidden for column in table.columns[: table.keys])]
    least = _span(column.least for column in columns)
    size = next((size for size, page in _PAGES.items() if least <= page), "footnotesize")
    return (_lines(part, size) for part in _parts(columns, keys, _PAGES[size]))


def _parts(columns: list[_Measured], keys: list[_Measured], page: float) -> Iterator[list[_Measured]]:
    while _span(key.least for key in keys) > page / 2:
        keys.pop()
    part: list[_Measured] = []
    for column in columns:
        if _span(each.least for each in (*part, column)) > page:
            yield part
            part = list(keys)
        part.append(column)
    yield part


def _widths(columns: Sequence[_Measured], page: float) -> list[float]:
    """The room that is left over goes to the columns that are narrowest among those that need it."""
    cap = page
    while True:
        widths = [max(column.least, min(column.most, cap)) for column in columns]
        if _span(widths) <= page:
            return widths
        cap -= _WIDENING


def _wrapped(text: str, room: float) -> list[str]:
    lines, length = [text], min(len(text), int(room / width(" ")))
    while length and max(map(width, lines), default=0) > room:
        lines = textwrap.wrap(text, length, max_lines=_MOST_LINES_IN_A_CELL, placeholder="…")
        length -= 1
    return lines or [""]


def _lines(columns: Sequence[_Measured], size: str) -> Iterator[str]:
    rooms = zip(columns, _widths(columns, _PAGES[size]), strict=True)
    headings, *rows = zip(*([_wrapped(c, room) for c in column.cells] for column, room in rooms), strict=True)
    sides = "".join(column.side for column in columns)

    def line(cells: Sequence[list[str]], anchor: str) -> str:
        return " & ".join(_cell(cell, side, anchor) for cell, side in zip(cells, sides, strict=True)) + r" \\"

    head = [r"\toprule", line(headings, "b"), r"\midrule"]
    body = [line(row, "t") for row in rows]
    layout = f"{{@{{}}{sides}@{{}}}}"
    yield rf"\begin{{center}}\{size}\setlength{{\tabcolsep}}{{{_GAP / 2}em}}"
    if sum(max(map(len, row)) for row in (headings, *rows)) > _MOST_LINES_UNBROKEN:
        head += [r"\endhead", r"\bottomrule", r"\endfoot"]
        yield from (r"\begin{longtable}" + layout, *head, *body, r"\end{longtable}")
    else:
        yield from (r"\begin{tabular}" + layout, *head, *body, r"\bottomrule", r"\end{tabular}")
    yield r"\end{center}"


def _cell(lines: list[str], side: str, anchor: str) -> str:
    text = r"\\".join(map(escaped, lines))
    if len(lines) == 1:
        return text
    return rf"\begin{{tabular}}[{anchor}]{{@{{}}{side}@{{}}}}{text}\end{{tabular}}"
