"""`--where COLUMN=VALUE`: judge only some of a table's rows."""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import TypeAlias

from proofs_checks.reproduce.tables.columns import Column
from verified.errors import InputError
from verified.formats.account import some_of
from verified.formats.tables.words import folded
from verified.model.numbers import Exact
from verified.model.numerals import parse_numeral, quoted

Where: TypeAlias = str | Iterable[str] | Mapping[str, object] | None
# The values that each column may have, by its name.
Conditions: TypeAlias = dict[str, list[str]]

# A comma that cannot be one between thousands.
_DECIMAL_COMMA = re.compile(r"-?(?![1-9]\d{0,2},\d{3}$)\d+,\d+")


def conditions_in(where: Where) -> Conditions:
    """From texts such as `recovery=0`, or a mapping to a value or a list of values."""
    conditions: Conditions = {}
    if isinstance(where, Mapping):
        for name, wanted in where.items():
            conditions[str(name)] = list(
                map(str, wanted if isinstance(wanted, list | tuple | set) else [wanted])
            )
        return conditions
    for text in [where] if isinstance(where, str) else where or ():
        name, sign, value = text.partition("=")
        if not sign or not name.strip():
            raise InputError(f"expected COLUMN=VALUE, got {quoted(text)}", "--where")
        conditions.setdefault(name.strip(), []).append(value.strip())
    return conditions


def column_called(name: str, columns: list[Column]) -> Column:
    called = [column for column in columns if folded(column.name) == folded(name)]
    for column in called or (column for column in columns if str(column.number) == name):
        return column
    raise InputError(
        f"there is no column {quoted(name)} among {some_of([c.shown for c in columns])}", "--where"
    )


def is_one_of(cell: str, wanted: list[str]) -> bool:
    """As text in any letter case, or as a number, so that 0 is 0.0."""
    return meaning(folded(cell)) in map(meaning, map(folded, wanted))


def meaning(cell: str) -> Exact | str:
    """The number that a cell spells, so that 10 is 10.0, or else its text."""
    with suppress(InputError):
        return parse_numeral(cell.replace(",", ".") if _DECIMAL_COMMA.fullmatch(cell) else cell)
    return cell
