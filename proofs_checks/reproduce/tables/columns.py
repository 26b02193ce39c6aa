"""The columns of a results table, with roles by their headings, and where those are open, by their cells."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from proofs_checks.reproduce.tables.figures import is_no_result
from proofs_checks.reproduce.tables.headings import VALUES, recognise, squeezed
from proofs_checks.reproduce.tables.statuses import FLAGS, is_a_status
from verified.formats.cells.sheet import SPREADSHEET_DIGITS, Cell, Unusable
from verified.formats.tables.grid import Grid
from verified.formats.tables.roles import NAMED_BY_USER, Heading
from verified.formats.tables.words import folded
from verified.model.numerals import quoted

UNKNOWN = "unknown"
# `2-opt` is a name, but `35 (optimal)` is a figure.
_STARTS_AS_A_FIGURE = re.compile(r"[-+.,\[(≤≥* ]*+\d(?![^(]*?[A-Za-z]{2})")
_TWO_IN_ONE = re.compile(r"([^/()]+?) *(?:/ *([^/]+)|\(([^()]+)\))")
_LIST = re.compile(r"\w\W+\w+\W+\w|\w[ ,;>]+\w")


@dataclass(frozen=True, eq=False)
class Column:
    """`number` counts from 1, and `label` is the method that the heading names."""

    number: int
    title: str
    role: str
    label: str
    rank: int
    cells: list[str]

    @property
    def name(self) -> str:
        return self.title or f"column {self.number}"

    @property
    def shown(self) -> str:
        return quoted(self.title) if self.title else self.name

    @property
    def holds_figures(self) -> bool:
        """Whether it has a figure, and most of its cells are figures or runs without one."""
        figures = sum(
            isinstance(cell, Unusable) or bool(_STARTS_AS_A_FIGURE.match(cell)) for cell in self.cells
        )
        return figures > 0 and 2 * figures >= sum(not is_no_result(cell) for cell in self.cells)


def columns_of(grid: Grid) -> list[Column]:
    """The columns under the header. One that is headed like `LB / UB` or `obj (time)` gives two."""
    width = max((at + 1 for at, title in enumerate(grid.titles) if title), default=0)
    columns: list[Column] = []
    for at, title in enumerate(grid.titles[: max(width, len(grid.header.titles))]):
        heading = grid.header.headings.get(at) or Heading(UNKNOWN, label=title)
        if heading.rank == NAMED_BY_USER and heading.role == "value":
            own = recognise(title)
            heading = own if own and own.role in VALUES else Heading("value", label=title)
            heading = heading._replace(rank=NAMED_BY_USER)
        cells = list(map(_printed, grid.peek(at)))
        if title or any(cells):
            whole = Column(at + 1, title, heading.role, heading.label, heading.rank, cells)
            columns += map(_by_content, _halves(whole))
    return columns


def _printed(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.{SPREADSHEET_DIGITS}g}"


def _halves(column: Column) -> Iterator[Column]:
    titles = _TWO_IN_ONE.fullmatch(column.title)
    pairs = [_TWO_IN_ONE.fullmatch(cell) for cell in column.cells] if titles else []
    if (
        not titles
        or column.role == "instance"
        or not any(p and p[p.lastindex or 0][0].isdigit() for p in pairs)
    ):
        yield column
        return
    names = titles[1], titles[2] or titles[3]
    headings = [recognise(name) or Heading(UNKNOWN, label=name) for name in names]
    if all(heading.role == UNKNOWN for heading in headings):
        yield column
        return
    # A cell with one figure has the value alone.
    lone = int(headings[1].role in VALUES and headings[0].role not in VALUES)
    method = next((heading.label for heading in headings if heading.role != UNKNOWN and heading.label), "")
    for half, (name, heading) in enumerate(zip(names, headings, strict=True)):
        cells = [
            (pair[1], pair[2] or pair[3])[half] if pair else cell * (half == lone)
            for pair, cell in zip(pairs, column.cells, strict=True)
        ]
        yield replace(column, title=name, role=heading.role, label=heading.label or method, cells=cells)


def _by_content(column: Column) -> Column:
    """Under `optimal` may stand values or yes and no, under `solution` orders, and under `seq` a count."""
    role, cells = column.role, set(column.cells) - {""}
    if column.rank == NAMED_BY_USER or not cells:
        return column
    if role == "optimum" and FLAGS.issuperset(map(folded, cells)):
        return replace(column, role="status")
    if (
        role in VALUES
        and squeezed(column.title).endswith("solution")
        and any(len(c.split()) > 2 for c in cells)
    ):
        return replace(column, role="order")
    if column.holds_figures:
        return _of_figures(column, cells)
    has_statuses = all(map(is_a_status, cells - {"-"})) and not all(map(is_no_result, cells))
    if role in (*VALUES, UNKNOWN) and has_statuses:
        return replace(column, role="status", label="" if role == UNKNOWN else column.label)
    return column


def _of_figures(column: Column, cells: set[str]) -> Column:
    """Single numbers are no orders, and name no methods."""
    if column.role == "order" and any(_LIST.search(cell) and not is_no_result(cell) for cell in cells):
        return column
    if column.role == "order" and squeezed(column.title) == "seq":
        return replace(column, role="count")
    if column.role in ("method", "order") and any(len(cell) > 1 for cell in cells):
        return replace(column, role=UNKNOWN, label=column.title)
    return column


def instance_column(columns: list[Column], names_a_file: Callable[[str], bool]) -> Column:
    """The best heading wins, unless it only counts the rows and a column of words names the files."""
    headed = sorted((column for column in columns if column.role == "instance"), key=lambda c: c.rank)
    if headed and (headed[0].rank == NAMED_BY_USER or not headed[0].holds_figures):
        return headed[0]
    others = ("instance", "option", "source", "count", "parameter", UNKNOWN)
    texts = [c for c in columns if c.role in others and any(c.cells) and not c.holds_figures]
    naming = (column for column in (*headed, *texts) if any(map(names_a_file, dict.fromkeys(column.cells))))
    return next(naming, None) or next(iter([*headed, *texts, *columns]))
