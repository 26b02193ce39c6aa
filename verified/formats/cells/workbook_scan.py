"""Measure a workbook before any library opens it, and see whether it has formulas.

Calamine allocates the whole rectangle between a sheet's corners, and running out of memory there ends
the process. One stray value in a far cell is enough.
"""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass

from verified import limits
from verified.errors import InputError

_ROW_OR_CELL = re.compile(
    rb"<(?:\w+:)?(row|c)(?=[\s/>])(?:[^<>]*?\sr\s*=\s*[\"']([A-Za-z]*)(\d{0,12}))?+[^<>]*+>"
)
_PROMISED_COUNT = re.compile(rb"<(?:\w+:)?(?:sst|mergeCells)\s[^<>]*?[cC]ount\s*=\s*[\"']\d{9}")
_FORMULA = re.compile(rb"[<:]f[\s/>]")
_ERROR_TYPE = re.compile(rb"""=\s*["']e["']""")
_AWAITS_CALCULATION = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)|calcOnSave=["'](?:0|false)""")
_BLOCK_BYTES = 2**22
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError, OSError, ValueError)


@dataclass
class Scan:
    """What a workbook's raw text shows. The first two may be true in vain, but are never wrongly false."""

    has_formulas: bool = False
    has_errors: bool = False
    awaits_calculation: bool = False
    was_calculated: bool = False

    def watching(self, blocks: Iterator[bytes]) -> Iterator[bytes]:
        for block in blocks:
            self.has_formulas = self.has_formulas or bool(_FORMULA.search(block))
            self.has_errors = self.has_errors or bool(_ERROR_TYPE.search(block))
            self.awaits_calculation |= b"calcPr" in block and bool(_AWAITS_CALCULATION.search(block))
            self.was_calculated |= b"calcChain" in block or b"LibreOffice" in block
            yield block


def scan_workbook(data: bytes) -> Scan:
    """Refuses a workbook that is damaged, unpacks to too much or spans too many cells."""
    scan = Scan()
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if "xl/workbook.xml" not in (name.lower() for name in archive.namelist()):
                raise InputError("this archive is not an xlsx workbook; save the table as xlsx or CSV")
            parts = archive.infolist()
            unpacked = sum(part.file_size for part in parts)
            limits.require_at_most(unpacked, limits.WORKBOOK_UNPACKED_BYTES, "bytes in the unpacked workbook")
            cells = 0
            for part in parts:
                cells += _cells_spanned(scan.watching(_blocks(archive, part)), part.filename)
                limits.require_at_most(cells, limits.WORKBOOK_CELLS, "cells in the workbook")
    except InputError:
        raise
    except _DAMAGE:
        raise InputError("not a readable xlsx workbook: the file is damaged or cut short") from None
    return scan


def _blocks(archive: zipfile.ZipFile, part: zipfile.ZipInfo) -> Iterator[bytes]:
    """The part's content, cut only before tags."""
    rest = b""
    with archive.open(part) as stream:
        while block := stream.read(_BLOCK_BYTES):
            whole, bracket, last = (rest + block).rpartition(b"<")
            rest = bracket + last[:_BLOCK_BYTES]
            yield whole
    yield rest


def _cells_spanned(blocks: Iterator[bytes], part: str) -> int:
    """The area from A1 to the last row and column that hold a value."""
    row = column = height = width = 0
    column_numbers: dict[bytes, int] = {}
    for block in blocks:
        if _PROMISED_COUNT.search(block):
            raise limits.exceeded(limits.WORKBOOK_CELLS, "cells in the workbook", part)
        for tag in _ROW_OR_CELL.finditer(block):
            kind, letters, digits = tag.groups()
            if kind == b"row":
                row, column = int(digits) if digits else row + 1, 0
                continue
            if letters and letters not in column_numbers:
                column_numbers[letters] = _column_number(letters)
            column = column_numbers[letters] if letters else column + 1
            if not tag[0].endswith(b"/>"):
                height, width = max(height, int(digits) if digits else row), max(width, column)
        if height * width > limits.WORKBOOK_CELLS:
            raise InputError(
                f"too many cells: values reach row {height:,} and column {width:,}, "
                f"and the limit is {limits.WORKBOOK_CELLS:,} cells",
                part,
            )
    return height * width


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**power for power, letter in enumerate(letters.upper()[:-9:-1]))
