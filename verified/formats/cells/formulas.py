"""The cells of a workbook that do not hold what a plain reading of values gives, found with openpyxl."""

import io
import re
from collections.abc import Iterator
from contextlib import closing
from decimal import ROUND_HALF_UP, Context, Decimal
from typing import Any, TypeAlias

from verified.formats.cells.sheet import SPREADSHEET_DIGITS, Cell, Unusable
from verified.formats.cells.workbook_scan import Scan

# By row and column, from 0.
Corrections: TypeAlias = dict[tuple[int, int], Cell]

_RECALCULATE = "open the workbook in a spreadsheet program, recalculate it and save it"
_LONG_DECIMAL = re.compile(rf"\d+\.\d{{{SPREADSHEET_DIGITS - 6},}}")
_FIXED_FORMAT = re.compile(r"[#,]*0(?:\.(0+))?(%?)(?:_.)?(?:;.*)?")
_DIGITS_IN_A_FLOAT = 400


def corrections_of(data: bytes, scan: Scan, *, as_printed: bool) -> dict[str, Corrections]:
    """For each sheet, its error values and uncalculated formulas, and if asked its formatted numbers."""
    if not (scan.has_formulas or scan.has_errors or as_printed):
        return {}
    formulas = set()
    if scan.has_formulas:
        formulas = {(name, c.row, c.column) for name, c in _cells(data, results=False) if c.data_type == "f"}
    corrections: dict[str, Corrections] = {}
    zeros = []
    calculated_columns = set()
    for name, cell in _cells(data, results=True):
        correction: Cell | None = None
        is_formula = (name, cell.row, cell.column) in formulas
        if cell.data_type == "e":
            correction = Unusable(f"cell {cell.coordinate} holds the error {cell.value}; correct it")
        # A formula whose result is empty text has the type of text.
        elif is_formula and cell.value is None and cell.data_type == "n":
            correction = Unusable(f"cell {cell.coordinate} is a formula with no saved result; {_RECALCULATE}")
        elif is_formula and cell.value in (0, "0"):
            zeros.append((name, cell))
        elif is_formula:
            calculated_columns.add((name, cell.column))
            if isinstance(cell.value, str) and _LONG_DECIMAL.fullmatch(cell.value):
                correction = float(cell.value)  # some libraries save a number's result as text
        if correction is None and as_printed and type(cell.value) in (int, float):
            correction = _printed(cell.value, cell.number_format)
        if correction is not None:
            corrections.setdefault(name, {})[cell.row - 1, cell.column - 1] = correction
    # A library that does not calculate saves 0 for every formula, and most ask for a recalculation.
    if scan.awaits_calculation or (len(zeros) > 1 and not calculated_columns and not scan.was_calculated):
        for name, cell in zeros:
            if (name, cell.column) not in calculated_columns:
                corrections.setdefault(name, {})[cell.row - 1, cell.column - 1] = Unusable(
                    f"cell {cell.coordinate} is a formula that was saved as 0, uncalculated; {_RECALCULATE}"
                )
    return corrections


def _cells(data: bytes, *, results: bool) -> Iterator[tuple[str, Any]]:
    """Each stored cell with its sheet's name. A formula comes as its saved result, or as itself."""
    from openpyxl import load_workbook
    from openpyxl.cell.read_only import ReadOnlyCell

    with closing(
        load_workbook(io.BytesIO(data), read_only=True, data_only=results, keep_links=False)
    ) as book:
        for sheet in book.worksheets:
            sheet.reset_dimensions()  # some programs state them wrongly
            for row in sheet.iter_rows():
                yield from ((sheet.title, cell) for cell in row if isinstance(cell, ReadOnlyCell))


def _printed(number: float, number_format: str | None) -> str | None:
    """The number as a format such as `0.00` or `0.0%` shows it, without thousands marks."""
    fixed = _FIXED_FORMAT.fullmatch(number_format or "")
    if not fixed:
        return None
    places, percent = fixed.groups("")
    context = Context(prec=_DIGITS_IN_A_FLOAT, rounding=ROUND_HALF_UP)
    shown = Decimal(f"{number:.{SPREADSHEET_DIGITS}g}").scaleb(2 * len(percent), context)
    return f"{shown.quantize(Decimal(f'1e-{len(places)}'), context=context):f}{percent}"
