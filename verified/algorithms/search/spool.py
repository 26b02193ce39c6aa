"""Holding a proof that may not fit in memory."""

import gc
import mmap
import weakref
from collections.abc import Callable, Iterator
from typing import IO, Any, TypeAlias

from verified.algorithms.search.problem import Step

# The bytes themselves, or where in the file they lie.
Kept: TypeAlias = memoryview | slice

MANY_STEPS = 10_000


class Spool:
    """Keeps runs of bytes: the first `most_in_memory` bytes as they are, and the rest in a temporary file."""

    def __init__(self, most_in_memory: int) -> None:
        self._room = most_in_memory
        self._file: IO[bytes] | None = None

    @property
    def overflowed(self) -> bool:
        return self._file is not None

    def keep(self, content: memoryview) -> Kept:
        """Raises `OSError` if the disk is full."""
        self._room -= content.nbytes
        if self._room >= 0 or not content:
            return content.cast("B")
        if self._file is None:
            import tempfile

            self._file = tempfile.TemporaryFile(prefix="schedproof-")  # noqa: SIM115
            weakref.finalize(self, self._file.close)
        start = self._file.tell()
        self._file.write(content)
        self._file.flush()
        return slice(start, start + content.nbytes)

    def reader(self) -> Callable[[Kept], memoryview]:
        """A function that gives back the bytes kept so far. Several may be in use at once."""
        stored = mmap.mmap(self._file.fileno(), 0, access=mmap.ACCESS_READ) if self._file else b""
        return lambda kept: memoryview(stored[kept]) if isinstance(kept, slice) else kept


class StreamedSteps:
    """The steps of a proof that is too long for a list. Each iteration reads them afresh."""

    def __init__(self, read: Callable[[], Iterator[Step]]) -> None:
        self._read = read

    def __iter__(self) -> Iterator[Step]:
        return self._read()

    def __reduce__(self) -> tuple[Any, ...]:
        """A temporary file cannot go with a pickle or a copy, so those hold a plain list."""
        return list, (), None, iter(self)


def listed(steps: Iterator[Step]) -> list[Step]:
    """Steps hold no cycles, but the garbage collector would go through the growing list again and again.

    That takes three times as long as making it, so the collector is paused meanwhile. A long list is then
    moved straight to its oldest generation, unless the caller has frozen objects that this would thaw.
    """
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        whole = list(steps)
        if was_enabled and len(whole) > MANY_STEPS and not gc.get_freeze_count():
            gc.freeze()
            gc.unfreeze()
        return whole
    finally:
        if was_enabled:
            gc.enable()
