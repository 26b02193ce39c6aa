"""Excel workbooks, as sheets.

Values come from python-calamine, which is several times faster than openpyxl, but shows an error value or
a formula without a result as an empty cell. A workbook that may have those also goes through `formulas`.
"""

import datetime
import io
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from verified import limits
from verified.errors import InputError
from verified.formats.cells.formulas import Corrections, corrections_of
from verified.formats.cells.sheet import Cell, Sheet, filled, rows_of
from verified.formats.cells.workbook_scan import scan_workbook
from verified.model.numerals import quoted

if TYPE_CHECKING:
    from python_calamine import CalamineSheet

# A duration of more than a day, in a format meant for the time of day, arrives as a date just after this.
_DAY_ZERO = datetime.datetime(1899, 12, 31)
_LONGEST_DURATION = datetime.timedelta(days=59)


def workbook_sheets(data: bytes, *, as_printed: bool = False) -> list[Sheet]:
    """Every worksheet. With `as_printed`, a number formatted to fixed decimals is the text it shows."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    scan = scan_workbook(data)
    with _damage_reported():
        corrections = corrections_of(data, scan, as_printed=as_printed)
        with CalamineWorkbook.from_filelike(io.BytesIO(data)) as workbook:
            return [
                _sheet(
                    workbook.get_sheet_by_name(entry.name),
                    corrections.get(entry.name, {}),
                    hidden=entry.visible != SheetVisibleEnum.Visible,
                )
                for entry in workbook.sheets_metadata
                if entry.typ == SheetTypeEnum.WorkSheet
            ]


def _sheet(source: "CalamineSheet", corrections: Corrections, *, hidden: bool) -> Sheet:
    values = source.to_python(skip_empty_area=False) if source.start is not None else []
    rows = [[value if isinstance(value, str | float) else _cell(value) for value in row] for row in values]
    for (row, column), cell in corrections.items():
        rows += [[] for _ in range(row + 1 - len(rows))]
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = cell
    spans_columns = _fill_merged(rows, source.merged_cell_ranges or [])
    return Sheet(rows_of(enumerate(rows, 1)), source.name, has_merged_cells=spans_columns, hidden=hidden)


def _fill_merged(rows: list[list[Cell]], ranges: list[tuple[tuple[int, int], tuple[int, int]]]) -> bool:
    """Give each cell of a merged range its value, except where the merging only makes room.

    That is so in a row or column with nothing of its own, and for a line of text across the table. Returns
    whether any value was spread over several columns.
    """
    if not ranges:
        return False
    counts = list(map(filled, rows))
    used_columns = {column for cells in rows for column, cell in enumerate(cells) if cell != ""}
    leftmost = min(used_columns, default=0)
    area = 0
    spans_columns = False
    for (top, left), (bottom, right) in ranges:
        if top >= len(rows) or left >= len(rows[top]) or rows[top][left] == "":
            continue
        value = rows[top][left]
        last = left if counts[top] == 1 and left == leftmost else right
        spans_columns |= last > left
        for row in range(top, min(bottom + 1, len(rows))):
            columns = range(left, min(last + 1, len(rows[row])))
            area += len(columns) + 1
            limits.require_at_most(area, 2 * limits.WORKBOOK_CELLS, "merged cells")
            for column in used_columns.intersection(columns) if counts[row] else ():
                rows[row][column] = value
    return spans_columns


def _cell(value: object) -> Cell:
    """Integers keep every digit as text, and times become `h:mm:ss`. Dates become text that is no number."""
    if isinstance(value, datetime.date) and value.year <= _DAY_ZERO.year + 1:
        moment = (
            value
            if isinstance(value, datetime.datetime)
            else datetime.datetime.combine(value, datetime.time())
        )
        value = moment - _DAY_ZERO if _DAY_ZERO <= moment <= _DAY_ZERO + _LONGEST_DURATION else value
    return str(value).upper() if isinstance(value, bool) else str(value)


@contextmanager
def _damage_reported() -> Iterator[None]:
    try:
        yield
    except (InputError, MemoryError):
        raise
    except BaseException as error:
        # openpyxl raises whatever it stumbles on, and the class of calamine's panic cannot be imported.
        if isinstance(error, Exception) or type(error).__name__ == "PanicException":
            raise InputError(f"not a readable xlsx workbook: {quoted(str(error), 100)}") from None
        raise
