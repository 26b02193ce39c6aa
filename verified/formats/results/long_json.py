"""A result that may be larger than memory. Its lists of `steps` go to a temporary file as they are read.

The text is only cut here. Every piece goes through `parse_json`, so a wrong cut can only give an error.
"""

import os
import re
from collections.abc import Iterator
from itertools import chain
from typing import Any

from verified import limits
from verified.errors import InputError
from verified.formats.json_text import parse_json
from verified.spool import Spool, SpooledList

# Our results that are shorter than this are within the limits on values, and fit in a few GB as lists.
MOST_BYTES_READ_WHOLE = 100 * 2**20

_OPENING = re.compile(rb'"steps"\s*+:\s*+\[')
_LONGEST_OPENING = 100
_BLOCK_BYTES = 2**20
# No step holds one of these, so the first is past the end of the list.
_MARKS_OF_OBJECTS = b"}:{"
_UP_TO_LAST_STEP = re.compile(rb'.*\[\s*+"', re.DOTALL)


class LongJson:
    """`outline` is the text with a placeholder for each list of steps, and `restored` puts those back.

    A short text is its own outline.
    """

    def __init__(self, blocks: Iterator[bytes]) -> None:
        self._blocks, self._unread = blocks, bytearray()
        self._lists: dict[str, SpooledList] = {}
        self.outline = bytearray()
        while len(self._unread) <= MOST_BYTES_READ_WHOLE:
            if not self._read_more():
                self.outline = self._unread
                return
        # What has been read is read again in blocks, so that no piece is long.
        opening, self._unread = self._unread, bytearray()
        again = (bytes(opening[at : at + _BLOCK_BYTES]) for at in range(0, len(opening), _BLOCK_BYTES))
        self._blocks = chain(again, blocks)
        spool = Spool()
        while self._reach_steps():
            placeholder = os.urandom(16).hex()
            self.outline += f'"steps": "{placeholder}"'.encode()
            try:
                self._lists[placeholder] = spool.keep(self._steps())
            except OSError as error:
                raise InputError(f"its steps do not fit in a temporary file: {error.strerror}") from None

    def restored(self, value: Any) -> Any:
        if not self._lists:
            return value
        if isinstance(value, dict):
            return {key: self.restored(entry) for key, entry in value.items()}
        if isinstance(value, list):
            return list(map(self.restored, value))
        return self._lists.get(value, value) if isinstance(value, str) else value

    def _read_more(self) -> bool:
        block = next(self._blocks, b"")
        self._unread += block
        if len(self.outline) + len(self._unread) > limits.RESULT_FILE_BYTES:
            limit = limits.RESULT_FILE_BYTES // 2**20
            raise InputError(
                f"the file is too large: the limit is {limit} MiB, besides a certificate's steps"
            )
        return bool(block)

    def _take(self, count: int) -> bytearray:
        taken = self._unread[:count]
        del self._unread[:count]
        return taken

    def _reach_steps(self) -> bool:
        """Move text to the outline, up to the next list of steps or else to the end."""
        while not (opening := _OPENING.search(self._unread)):
            self.outline += self._take(max(0, len(self._unread) - _LONGEST_OPENING))
            if not self._read_more():
                self.outline += self._unread
                return False
        start, end = opening.span()
        self.outline += self._take(end)[:start]
        return True

    def _steps(self) -> Iterator[Any]:
        """The entries of the list whose opening bracket has just been read."""
        searched = 0
        while (end := self._end_of_list(searched)) is None:
            start = _UP_TO_LAST_STEP.match(self._unread, searched)
            # The last step that begins may be cut short, so it waits for the next block.
            if start and (comma := self._unread.rfind(b",", 0, start.end())) > 0:
                yield from _entries(self._take(comma + 1)[:-1], may_be_empty=False)
            searched = len(self._unread)
            if not self._read_more():
                raise InputError("invalid JSON; the text ends too early", "steps")
        yield from _entries(self._take(end + 1)[:-1], may_be_empty=True)

    def _end_of_list(self, searched: int) -> int | None:
        """Where its closing bracket is, if in sight. A brace follows that, or else a key and a colon."""
        end = len(self._unread)
        for mark in _MARKS_OF_OBJECTS:
            found = self._unread.find(mark, searched, end)
            end = end if found < 0 else found
        if end == len(self._unread):
            return None
        if self._unread[end] == ord(":"):
            end = self._unread.rfind(b'"', 0, self._unread.rfind(b'"', 0, end))
        bracket = self._unread.rfind(b"]", 0, max(0, end))
        if bracket < 0:
            raise InputError("expected lists of numbers and words", "steps")
        return bracket


def _entries(text: bytearray, *, may_be_empty: bool) -> Any:
    try:
        entries = parse_json(f"[{text.decode('latin-1')}]", is_result=True)
    except InputError as error:
        raise InputError(error.cause, "steps") from None
    if not entries and not may_be_empty:
        raise InputError("invalid JSON: a comma follows no entry", "steps")
    return entries
