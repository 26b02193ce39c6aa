"""CSV and its kin. The separator is the one under which the header makes most sense."""

import csv
import re
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain

from verified import limits
from verified.errors import InputError
from verified.formats.tables.assemble import NO_HEADER, instance_from_table
from verified.formats.tables.header import Header, Row, find_header
from verified.model.instance import Instance

SEPARATORS = ",;\t|"
_LINE = re.compile(r"[^\n]*+\n|[^\n]++")


def read_delimited(text: str, *, decimal: str | None = None, separators: str = SEPARATORS) -> Instance:
    """The instance in a table whose cells are divided by one of `separators`, or else by spaces."""
    limits.require_at_most(text.count("\n"), limits.TABLE_ROWS, "rows")
    with _long_cells():
        separator, header = _best_header(text, separators)
        return instance_from_table(header, _rows(text, separator), decimal=decimal, separator=separator)


def _best_header(text: str, separators: str) -> tuple[str, Header]:
    found: list[tuple[str, Header]] = []
    faults = []
    for separator in separators + " ":
        if separator == " " and any(len(header.cells) > 1 for _, header in found):
            break
        try:
            if header := find_header(_rows(text, separator)):
                found.append((separator, header))
        except InputError as fault:
            faults.append(fault)
    if not found:
        raise faults[0] if faults else InputError(NO_HEADER)
    return max(found, key=lambda pair: (pair[1].role_count, len(pair[1].headings)))


def _rows(text: str, separator: str) -> Iterator[Row]:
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


@contextmanager
def _long_cells() -> Iterator[None]:
    """A last job may list every other as a predecessor, which is more than csv allows by default."""
    before = csv.field_size_limit(limits.LINE_CHARACTERS)
    try:
        yield
    finally:
        csv.field_size_limit(before)
