"""What the user has said about a table, which overrules whatever the reader would decide."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import TypeAlias

from verified.errors import InputError
from verified.formats.cells.sheet import Sheet, text_of
from verified.formats.tables.roles import Vocabulary
from verified.formats.tables.words import folded
from verified.model.numerals import quoted

Names: TypeAlias = str | int | Iterable[str | int] | None
_Search: TypeAlias = Callable[[str], set[int]]

_SPAN = re.compile(r"([1-9][0-9]{0,8})(?:-([0-9]{1,9}))?")


def listed(names: Names) -> list[str]:
    return [] if names is None else [str(names)] if isinstance(names, str | int) else list(map(str, names))


class Choices:
    """The table options of one reading, by their flags.

    Each names rows or columns by their text or by number from 1, several with commas between them, and those
    of one sheet alone as in `Jobs!5`.
    """

    def __init__(
        self,
        vocabulary: Vocabulary,
        options: Mapping[str, Names],
        *,
        transpose: bool = False,
        decimal: str | None = None,
    ) -> None:
        self.vocabulary = vocabulary
        self.transpose = transpose
        self.decimal = decimal
        self._given = {flag: listed(names) for flag, names in options.items()}
        self.kept = self._given.pop("keep", [])
        self._kept = set(map(folded, self.kept))
        self.names_roles = any(map(self._given.get, vocabulary.flags.values()))

    def keeps(self, *names: str) -> bool:
        """Whether the user has said that the job or scenario with one of these names is data."""
        return bool(self._kept) and any(folded(name) in self._kept for name in names)

    def applied_to(self, sheet: Sheet) -> Sheet:
        """The sheet, with the rows and columns marked that the user wants ignored."""
        rows, columns = (
            self._found(flag, sheet, partial(search, sheet)) for flag, search in _IGNORING.items()
        )
        return replace(sheet, ignored_rows=frozenset(rows), ignored_columns=frozenset(c - 1 for c in columns))

    def roles_among(self, sheet: Sheet, titles: list[str], *, by_number: bool = True) -> dict[int, str]:
        """The roles that the user gives to the columns with these titles."""
        if not self.names_roles:
            return {}
        # Numbers count along the way that the user says the table runs.
        search = _titles_called(titles, by_number=by_number and sheet.turned == self.transpose)
        flags = self.vocabulary.flags
        return {column: role for role in flags for column in self._found(flags[role], sheet, search)}

    def require_all_matched(self, headers: Sequence[tuple[Sheet, list[str]]]) -> None:
        """A misspelt option must not pass as if it had been obeyed. `headers` has each sheet's titles."""
        for flag, names in self._given.items():
            searches = [
                (sheet, partial(_IGNORING[flag], sheet) if flag in _IGNORING else _titles_called(titles))
                for sheet, titles in (headers if names else ())
                if not (sheet.turned and flag in _IGNORING)
            ]
            for name in names:
                if not any(_meant_by(name, sheet, search) for sheet, search in searches):
                    kind = "row" if flag == "ignore-row" else "column"
                    raise InputError(
                        f"there is no {kind} {quoted(name)}; give its text or number", f"--{flag}"
                    )

    def _found(self, flag: str, sheet: Sheet, search: _Search) -> set[int]:
        return {number for name in self._given.get(flag, []) for number in _meant_by(name, sheet, search)}


def _meant_by(given: str, sheet: Sheet, search: _Search) -> set[int]:
    name = folded(given).removeprefix(f"{folded(sheet.name or '')}!")
    parts = [search(part.strip()) for part in name.split(",")]
    return search(name) or (set().union(*parts) if all(parts) else set())


def _titles_called(titles: list[str], *, by_number: bool = True) -> _Search:
    columns: dict[str, set[int]] = {}
    for column, title in enumerate(titles):
        if title and (by_number or not title.isdecimal()):
            columns.setdefault(folded(title), set()).add(column)
    if by_number:
        columns |= {str(column + 1): {column} for column in range(len(titles))}
    return lambda name: columns.get(name, set())


def _numbers_in(name: str, most: int) -> range | None:
    """The numbers up to `most` in a name such as `5` or `5-9`, or None for any other name."""
    span = _SPAN.fullmatch(name)
    return range(int(span[1]), min(int(span[2] or span[1]), most) + 1) if span else None


def _rows_called(sheet: Sheet, name: str) -> set[int]:
    if (numbers := _numbers_in(name, next(reversed(sheet.rows), 0))) is not None:
        return sheet.rows.keys() & numbers
    spellings = {cell for cells in sheet.rows.values() for cell in cells if isinstance(cell, str) and cell}
    wanted = {cell for cell in spellings if folded(cell) == name}
    # A row is called by the first column that has the name, so that a list of predecessors does not count.
    places = [(at, number) for number, row in sheet.rows.items() for at, c in enumerate(row) if c in wanted]
    leftmost = min(places, default=(0, 0))[0]
    return {number for at, number in places if at == leftmost}


def _columns_called(sheet: Sheet, name: str) -> set[int]:
    if (numbers := _numbers_in(name, max(map(len, sheet.rows.values()), default=0))) is not None:
        return set(numbers)
    for _, cells in sheet.top():
        if found := {at for at, cell in enumerate(cells, 1) if name and folded(text_of(cell)) == name}:
            return found
    return set()


_IGNORING = {"ignore-row": _rows_called, "ignore-column": _columns_called}
