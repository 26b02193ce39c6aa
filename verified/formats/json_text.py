"""JSON that is exact (0.1 is 1/10), strict (no NaN, no repeated key) and limited in size."""

import json
import os
import re
from collections.abc import Iterable, Iterator, Sized
from fractions import Fraction
from functools import lru_cache, partial
from itertools import islice
from typing import Any, NoReturn, TypeGuard, cast

from verified import limits
from verified.errors import InputError
from verified.formats.json_shape import require_within_limits
from verified.formats.source import PathLike, reading
from verified.formats.text import read_text
from verified.model.numerals import numeral, parse_numeral, quoted

_TOKEN = re.compile(r'("(?:[^"\\]++|\\.)*+")(\s*+:)?|[{}]|[-\w][-+.\w]*+')
_ENTRIES_A_PIECE = 10_000
_REMEMBERED_DECIMALS = 2**16
_HINTS = {
    "'": "JSON strings take double quotes",
    "“": "JSON strings take straight double quotes",
    "/": "JSON has no comments",
    "#": "JSON has no comments",
    "]": "JSON allows no comma after the last entry",
    "}": "JSON allows no comma after the last entry",
    "": "the text ends too early",
}


def read_json(path: PathLike, *, encoding: str | None = None) -> Any:
    """The JSON document in a file (`-` is standard input), as `parse_json` gives it."""
    with reading(path):
        return parse_json(read_text(path, encoding=encoding))


def parse_json(
    text: str, *, digits: int = limits.RESULT_DIGITS, longest_list: int | None = None, is_result: bool = False
) -> Any:
    """Parse one document. Numbers come back as int, or as Fraction when they are not whole.

    A result may hold more values than other documents, for the sake of its certificate.
    """
    if not text or text.isspace():
        raise InputError("it is empty; expected JSON")
    require_within_limits(text, digits=digits, longest_list=longest_list, is_result=is_result)
    decimal = lru_cache(_REMEMBERED_DECIMALS)(partial(parse_numeral, digits=digits))
    parse = partial(json.loads, parse_float=decimal, parse_constant=_refuse_word, object_pairs_hook=_object)
    try:
        try:
            return parse(text)
        except (json.JSONDecodeError, InputError):
            raise
        except ValueError:  # An integer is too long for Python's own, faster conversion.
            return parse(text, parse_int=decimal)
    except json.JSONDecodeError as error:
        raise InputError(_syntax_cause(error), place=_place(text, error.pos)) from None
    except InputError as error:
        # The parser's hooks are not told where they are, so look for the fault again.
        raise next(_located_faults(text, digits), error) from None


def dumps(document: object, *, indent: int | None = None) -> str:
    """JSON text in ASCII, with integers of any length, and a Fraction as an integer or "a/b"."""
    write = partial(json.dumps, indent=indent, allow_nan=False, default=_as_json)
    try:
        return write(document)
    except ValueError:
        # An integer is too long for Python to write, so each goes as a marked string and is then unquoted.
        mark = os.urandom(16).hex()
        return re.sub(rf'"{mark}(-?\d+)"', r"\1", write(_with_marked_integers(document, mark)))


def pieces(document: object) -> Iterator[str]:
    """The text of `dumps`, a little at a time, so that a proof kept on disk is never whole in memory."""
    if isinstance(document, dict):
        yield "{"
        for place, (key, entry) in enumerate(document.items()):
            yield f"{', ' * bool(place)}{dumps(key)}: "
            yield from pieces(entry)
        yield "}"
    elif isinstance(document, list) and document and isinstance(document[0], dict):
        for place, entry in enumerate(document):
            yield ", " if place else "["
            yield from pieces(entry)
        yield "]"
    elif _is_streamed(document):
        entries, separator = iter(document), ""
        yield "["
        while batch := list(islice(entries, _ENTRIES_A_PIECE)):
            yield separator + dumps(batch)[1:-1]
            separator = ", "
        yield "]"
    else:
        yield dumps(document)


def _is_streamed(value: object) -> TypeGuard[Iterable[object]]:
    """Whether it yields entries without holding them."""
    return isinstance(value, Iterable) and not isinstance(value, Sized)


def _with_marked_integers(value: object, mark: str) -> object:
    if isinstance(value, dict):
        return {key: _with_marked_integers(entry, mark) for key, entry in value.items()}
    if isinstance(value, list | tuple) or _is_streamed(value):
        return [_with_marked_integers(entry, mark) for entry in value]
    is_whole = isinstance(value, int | Fraction) and not isinstance(value, bool) and value.denominator == 1
    return mark + numeral(cast(int, value)) if is_whole else value


def _as_json(value: object) -> object:
    if _is_streamed(value):
        return list(value)
    if not isinstance(value, Fraction):
        raise TypeError(f"{type(value).__name__} has no JSON form")
    return value.numerator if value.denominator == 1 else numeral(value)


def _refuse_word(word: str) -> NoReturn:
    raise InputError(f"{word} is not a number")


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    members = dict(pairs)
    if len(members) < len(pairs):
        raise InputError("duplicate key")
    return members


def _located_faults(text: str, digits: int) -> Iterator[InputError]:
    open_objects: list[set[str]] = []
    for match in _TOKEN.finditer(text):
        token = match[0]
        if token == "{":
            open_objects.append(set())
        elif token == "}":
            open_objects.pop()
        elif match[2]:
            key = json.loads(match[1])
            if key in open_objects[-1]:
                yield InputError(f"duplicate key {quoted(key)}", place=_place(text, match.start()))
            open_objects[-1].add(key)
        elif not (match[1] or token.isdigit() or token in ("true", "false", "null")):
            try:
                parse_numeral(token, digits=digits)
            except InputError as error:
                yield InputError(error.cause, place=_place(text, match.start()))


def _syntax_cause(error: json.JSONDecodeError) -> str:
    found = error.doc[error.pos : error.pos + 1]
    cause = f"invalid JSON: {error.msg[0].lower()}{error.msg[1:]}".removesuffix(" at")
    if error.msg == "Extra data":
        return "invalid JSON: more text follows the end of the document"
    if error.msg.startswith("Illegal trailing comma"):  # From Python 3.13 on, which points at the comma.
        return f"invalid JSON; {_HINTS[']']}"
    if found in ("]", "}") and not error.doc[: error.pos].rstrip().endswith(","):
        return f"{cause}, found {found!r}"
    return f"{cause}; {_HINTS[found]}" if found in _HINTS else f"{cause}, found {found!r}"


def _place(text: str, position: int) -> str:
    line = text.count("\n", 0, position) + 1
    column = position - text.rfind("\n", 0, position)
    return f"line {line}, column {column}"
