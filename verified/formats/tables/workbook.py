"""Excel workbooks, through python-calamine."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from verified.errors import InputError
from verified.formats.tables.assemble import NO_HEADER, instance_from_table
from verified.formats.tables.header import Cell, Header, Row, find_header
from verified.formats.tables.workbook_size import require_workbook_within_limits
from verified.model.instance import Instance
from verified.model.numerals import quoted

if TYPE_CHECKING:
    from python_calamine import CalamineSheet, CalamineWorkbook


def read_workbook(data: bytes, *, sheet: str | None = None, decimal: str | None = None) -> Instance:
    """The instance on `sheet`, or on the one visible sheet that has a header."""
    from python_calamine import CalamineWorkbook

    require_workbook_within_limits(data)
    with _damage_reported(), CalamineWorkbook.from_filelike(io.BytesIO(data)) as workbook:
        chosen, header = _sheet_with_header(workbook, sheet)
        try:
            return instance_from_table(header, _rows(chosen), decimal=decimal, separator=None)
        except InputError as error:
            place = ", ".join(filter(None, [f"sheet {quoted(chosen.name)}", error.place]))
            raise InputError(error.cause, place) from None


def _sheet_with_header(workbook: "CalamineWorkbook", wanted: str | None) -> tuple["CalamineSheet", Header]:
    from python_calamine import SheetTypeEnum, SheetVisibleEnum

    sheets = [sheet for sheet in workbook.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    if wanted is None:
        names = [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]
    elif not (names := [sheet.name for sheet in sheets if sheet.name.casefold() == wanted.casefold()]):
        known = ", ".join(quoted(sheet.name) for sheet in sheets)
        raise InputError(f"there is no sheet {quoted(wanted)}; the sheets are {known}")
    loaded = map(workbook.get_sheet_by_name, names)
    found = [(sheet, header) for sheet in loaded if (header := find_header(_rows(sheet)))]
    if not found:
        raise InputError(NO_HEADER)
    # A lone word such as "Duration" on a sheet of notes does not make it a table.
    tables = [(sheet, header) for sheet, header in found if len(header.headings) > 1] or found
    if len(tables) > 1:
        known = ", ".join(quoted(sheet.name) for sheet, _ in tables)
        raise InputError(f"several sheets hold a table ({known}); choose one with --sheet")
    return tables[0]


def _rows(sheet: "CalamineSheet") -> Iterator[Row]:
    if sheet.start is None:
        return
    for number, values in enumerate(sheet.iter_rows(), 1):
        yield number, [value if isinstance(value, str | float) else _cell(value) for value in values]


def _cell(value: object) -> Cell:
    """Integers keep every digit as text. Dates, times and truth values become text that is no number."""
    return str(value).upper() if isinstance(value, bool) else str(value)


@contextmanager
def _damage_reported() -> Iterator[None]:
    from python_calamine import CalamineError

    try:
        yield
    except BaseException as error:
        # A panic in the Rust parser arrives as a class that cannot be imported.
        if isinstance(error, CalamineError | OSError) or type(error).__name__ == "PanicException":
            raise InputError(f"not a readable xlsx workbook: {quoted(str(error), 100)}") from None
        raise
