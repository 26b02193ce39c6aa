"""CSV and its kin, as a sheet. The separator is the one under which the header makes most sense."""

import importlib.util
import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache
from itertools import chain, islice
from types import ModuleType
from typing import TypeAlias

from verified import limits
from verified.errors import InputError
from verified.formats.cells.sheet import Sheet, filled, rows_of

# Whether a sheet's main heading stands over numbers, and how many roles and headings its header has.
HeaderStrength: TypeAlias = Callable[[Sheet], tuple[bool, int, int]]

SEPARATORS = ",;\t|"
_LINE = re.compile(r"[^\n]*+\n|[^\n]++")
_WIDE_GAP = re.compile(r"(?<=\S) {2,}+")
_ROWS_SAMPLED = 200


def delimited_sheet(text: str, strength: HeaderStrength, separators: str = SEPARATORS) -> Sheet:
    """The cells of a table that are divided by one of `separators`, or else by spaces."""
    separator = _best_separator(text, separators, strength)
    sheet = Sheet(rows_of(_rows(text, separator)), separator=separator, has_quoted_names='\n"' in text)
    if separator == "\t":
        return _lined_up(sheet) or sheet
    if separator == " " and '"' not in text and len(_widths(sheet)) > 1:
        # Where columns are lined up with several spaces, a single one may stand within a cell.
        spaced = Sheet(rows_of(_rows(_WIDE_GAP.sub("\t", text), "\t")), separator=separator)
        return _lined_up(spaced) or sheet
    return sheet


def _widths(sheet: Sheet) -> set[int]:
    return {filled(cells) for cells in sheet.rows.values()} - {1}


def _lined_up(sheet: Sheet) -> Sheet | None:
    """The sheet without its empty cells, if they can only be padding: all rows then have one length."""
    if len(_widths(sheet)) != 1 or sum(filled(cells) > 1 for cells in sheet.rows.values()) < 2:
        return None
    if not all(cells[0] for cells in sheet.rows.values()):
        return None
    patterns = {tuple(map(bool, cells)) for cells in sheet.rows.values() if filled(cells) > 1}
    if len({len(pattern) for pattern in patterns}) == 1:
        return sheet
    return replace(sheet, rows={number: tuple(filter(None, cells)) for number, cells in sheet.rows.items()})


def _best_separator(text: str, separators: str, strength_of: HeaderStrength) -> str:
    """By the headings that it brings out, and then by how many rows it gives the same width."""
    scores: dict[str, tuple[tuple[bool, int, int], int]] = {}
    faults = []
    for separator in separators + " ":
        if separator == " " and any(strength[1] > 1 for strength, _ in scores.values()):
            break
        try:
            rows = islice((row for row in _rows(text, separator) if any(row[1])), _ROWS_SAMPLED)
            sample = Sheet(rows_of(rows))
        except InputError as fault:
            faults.append(fault)
            continue
        widths = Counter(len(cells) for cells in sample.rows.values() if len(cells) > 1)
        regular = max(widths.values(), default=0)
        strength = strength_of(sample)
        if not regular:
            strength = strength[0], min(strength[1], 1), min(strength[2], 1)  # one column has one role
        # Spaces also stand within cells, so they win only by a whole header, or where nothing else will do.
        is_whole = strength[0] and strength[1] > 1
        if separator != " " or is_whole or not any(count > 1 for _, count in scores.values()):
            scores[separator] = strength, regular if 2 * regular >= len(sample.rows) else 0
    if faults and not any(strength[1] > 1 for strength, _ in scores.values()):
        raise faults[0]
    return max(scores, key=scores.__getitem__)


def _rows(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    csv = _own_csv()
    lines = _Lines(text)
    reader = csv.reader(chain(lines, ["\n"]), delimiter=separator, skipinitialspace=True)
    number = 1
    try:
        for cells in reader:
            # Strict mode would catch this, but it also refuses a space after a closing quote.
            if cells and lines.exhausted:
                raise InputError("a quote opens here and is never closed", f"row {number}")
            yield number, cells
            number = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"not valid CSV: {error}", f"row {number}") from None


class _Lines:
    """The text's lines, without a second copy of it."""

    def __init__(self, text: str) -> None:
        self._text = text
        self.exhausted = False

    def __iter__(self) -> Iterator[str]:
        for match in _LINE.finditer(self._text):
            if match.end() - match.start() > limits.LINE_CHARACTERS:
                raise limits.exceeded(limits.LINE_CHARACTERS, "characters in a row")
            yield match[0]
        self.exhausted = True


@cache
def _own_csv() -> ModuleType:
    """A second instance of the standard CSV parser, whose limit on a cell's length is ours to raise.

    A last job may list every other as a predecessor, which is more than `csv` allows by default, and the
    limit of the usual instance belongs to the whole process.
    """
    spec = importlib.util.find_spec("_csv")
    assert spec is not None
    assert spec.loader is not None
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    module.field_size_limit(limits.LINE_CHARACTERS)
    return module
