"""Measure JSON text before it is parsed, so that a refusal builds none of its values."""

import re
from itertools import accumulate

from verified import limits

_NOT_STRUCTURE = bytes(set(range(256)) - set(b'[]{},"'))
_DIGITS_AS_ZEROS = bytes(48 if 48 <= byte <= 57 else 32 for byte in range(256))
_STRING = re.compile(rb'"[^"]*+"')
_STEP = {ord("["): 1, ord("{"): 1, ord("]"): -1, ord("}"): -1}
_BLOCK = 2**20


def require_within_limits(text: str, *, digits: int, longest_list: int | None, is_result: bool) -> None:
    """Refuse too many digits, values, lists or levels. Linear, and mostly at C speed."""
    data = text.encode("ascii", "ignore")
    if b"0" * (digits + 1) in data.translate(_DIGITS_AS_ZEROS):
        raise limits.exceeded(digits, "digits in a number")
    skeleton = _skeleton(data)
    if longest_list is not None and b"," * longest_list in skeleton:
        raise limits.exceeded(longest_list, "entries in one list, which has one for each job")
    brackets = skeleton.replace(b",", b"")
    most_values = limits.RESULT_VALUES if is_result else limits.JSON_VALUES
    most_containers = limits.RESULT_CONTAINERS if is_result else limits.JSON_CONTAINERS
    limits.require_at_most(len(skeleton) - len(brackets), most_values, "values")
    limits.require_at_most(len(brackets) // 2, most_containers, "lists and objects")
    depths = accumulate(map(_STEP.__getitem__, brackets))
    limits.require_at_most(max(depths, default=0), limits.NESTING, "levels of nesting")


def _skeleton(data: bytes) -> bytes:
    """The brackets and commas that stand outside strings."""
    if b"\\" in data:
        data = data.replace(b"\\\\", b"").replace(b'\\"', b"")
    # Dropping two adjacent quotes moves nothing into or out of a string.
    marks = data.translate(None, _NOT_STRUCTURE).replace(b'""', b"")
    pieces = []
    open_quote = b""
    for start in range(0, len(marks), _BLOCK):
        outside = _STRING.sub(b"", open_quote + marks[start : start + _BLOCK])
        piece, open_quote, _ = outside.partition(b'"')
        pieces.append(piece)
    return b"".join(pieces)
