"""Lists that may be too long for memory, such as the steps of a proof."""

import pickle
import threading
import weakref
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import Any

_ENTRIES_ON_A_PAGE = 1000
_BYTES_IN_MEMORY = 2**24


def pages_of(entries: Iterable[Any]) -> Iterator[list[Any]]:
    rest = iter(entries)
    while page := list(islice(rest, _ENTRIES_ON_A_PAGE)):
        yield page


class Spool:
    """A temporary file that holds any number of lists, and goes when the last of them does."""

    def __init__(self) -> None:
        from tempfile import SpooledTemporaryFile

        self._file = SpooledTemporaryFile(_BYTES_IN_MEMORY, prefix="schedproof-")  # noqa: SIM115
        self._lock = threading.Lock()
        self._size = 0
        weakref.finalize(self, self._file.close)

    def keep(self, entries: Iterable[Any]) -> "SpooledList":
        """Raises `OSError` if the disk is full."""
        starts = []
        for page in pages_of(entries):
            with self._lock:
                starts.append(self._size)
                self._file.seek(self._size)
                self._size += self._file.write(pickle.dumps(page))
        return SpooledList(self, starts)

    def page_at(self, start: int) -> Any:
        with self._lock:
            self._file.seek(start)
            return pickle.load(self._file)


class SpooledList:
    """Each iteration reads the entries afresh."""

    def __init__(self, spool: Spool, starts: list[int]) -> None:
        self._spool, self._starts = spool, starts

    def __iter__(self) -> Iterator[Any]:
        return chain.from_iterable(map(self._spool.page_at, self._starts))

    def __reduce__(self) -> tuple[Any, ...]:
        """A temporary file cannot go with a pickle or a copy, so those hold a plain list."""
        return list, (), None, iter(self)
