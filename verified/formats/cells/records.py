"""JSON records as a sheet: a row for each record, under a header of their keys."""

import json
import re
from collections.abc import Iterator
from typing import Any

from verified import limits
from verified.errors import InputError
from verified.formats.cells.sheet import Sheet, rows_of

_START = re.compile(r'\s*+(?:\[\s*+)?\{\s*+"')
_SPACE = re.compile(r"\s*+")
# Numbers stay as they are printed, since their digits say how they were rounded.
_DECODER = json.JSONDecoder(parse_int=str, parse_float=str, parse_constant=str)


def record_sheets(text: str, key_heading: str) -> list[Sheet]:
    """A list of objects, one object on each line, or an object that holds such a list or a record by name.

    Those names go under `key_heading`. The header is row 0, so that a row's number is its record's.
    """
    if not _START.match(text):
        return []
    try:
        records = [
            dict(_cells(record)) for part in _documents(text) for record in _records(part, key_heading)
        ]
    except json.JSONDecodeError as error:
        raise InputError(f"invalid JSON: {error.msg}", f"line {error.lineno}, column {error.colno}") from None
    except RecursionError:
        raise InputError("the JSON is nested too deeply") from None
    titles = list(dict.fromkeys(title for record in records for title in record))
    limits.require_at_most(len(records) * len(titles), limits.TABLE_CELLS, "cells")
    rows = [titles, *([record.get(title, "") for title in titles] for record in records)]
    return [Sheet(rows_of(enumerate(rows)), separator=",")]


def _documents(text: str) -> Iterator[Any]:
    position = 0
    while not _SPACE.fullmatch(text, position):
        space = _SPACE.match(text, position)
        document, position = _DECODER.raw_decode(text, space.end() if space else position)
        yield document


def _records(document: Any, key_heading: str) -> list[dict[str, Any]]:
    if _is_table(document):
        return list(document)
    if not isinstance(document, dict):
        raise InputError('expected records such as {"instance": "a", "value": 35}')
    if tables := {key: part for key, part in document.items() if _is_table(part)}:
        shared = {key: part for key, part in document.items() if key not in tables}
        return [shared | record for table in tables.values() for record in _records(table, key_heading)]
    if all(isinstance(part, dict) for part in document.values()):
        return [{key_heading: name} | record for name, record in document.items()]
    return [document]


def _is_table(part: Any) -> bool:
    return isinstance(part, list) and bool(part) and all(isinstance(record, dict) for record in part)


def _cells(record: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    for key, part in record.items():
        if isinstance(part, dict):
            yield from _cells(part, f"{prefix}{key} ")
        elif isinstance(part, list):
            yield prefix + key, ", ".join(map(str, part))
        else:
            yield prefix + key, "" if part is None else str(part)
