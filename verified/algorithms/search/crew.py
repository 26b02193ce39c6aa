"""The threads that a search shares its work among (native/crew.hpp)."""

import os
from array import array

from verified.algorithms.search import native
from verified.workers import core_count


class Crew:
    """Until it is called in, the core does all its work on the caller's thread. `close` ends the others."""

    def __init__(self, threads: int | None) -> None:
        self.handle = array("Q", [0])
        self._threads, self._process = threads, os.getpid()

    def call_in(self) -> None:
        if not self.handle[0]:
            native.call("crew_open", self.handle, self._threads or core_count())

    def close(self) -> None:
        # A forked process has none of the threads, and would wait for them for ever.
        if self.handle[0] and os.getpid() == self._process:
            native.call("crew_close", self.handle)
