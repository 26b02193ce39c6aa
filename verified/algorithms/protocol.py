"""What a method is: a generator of ever better outcomes that keeps an eye on a budget."""

import math
import signal
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import chain, islice
from typing import Any, Protocol, TypeAlias, TypeVar

from verified.model.criterion import Offsets
from verified.model.instance import Instance
from verified.model.numbers import Exact
from verified.model.numerals import long_repr

Progress: TypeAlias = Callable[[Exact, Exact], None]
Item = TypeVar("Item")

# Arithmetic takes the square of its numbers' length. This much of it takes some milliseconds.
_SQUARED_BITS_BETWEEN_LOOKS = 10**10
_MOST_STEPS_BETWEEN_LOOKS = 10_000


@dataclass(frozen=True)
class Outcome:
    """A method's word, not yet checked. An optimal outcome need not repeat its value as `lower_bound`."""

    order: tuple[int, ...]
    optimal: bool = False
    lower_bound: Exact | None = None
    certificate: dict[str, Any] | None = None
    notes: tuple[str, ...] = ()

    __repr__ = long_repr


class OutOfTime(Exception):
    """Raised inside a method whose budget has expired. What it has yielded so far stands."""


class Budget:
    """The clock, the Ctrl-C flag, the progress line and the threads (None: every core) of one solve."""

    def __init__(
        self, time_limit: float | None = None, progress: Progress | None = None, threads: int | None = None
    ) -> None:
        self.threads = threads
        self._started = time.perf_counter()
        self._deadline = math.inf if time_limit is None else self._started + time_limit
        self._progress = progress
        self.setup_seconds = 0.0
        # Seconds kept back for checking the certificate. A method raises it as its proof grows.
        self.reserved = 0.0
        self.lag = 0.0  # seconds kept back because the method at work cannot stop at once
        self.interrupted = False

    def remaining(self) -> float:
        """Seconds left: infinite without a limit, zero after Ctrl-C."""
        if self.interrupted:
            return 0.0
        return max(0.0, self._deadline - self.reserved - self.lag - time.perf_counter())

    def expired(self) -> bool:
        return self.remaining() == 0

    def require_time(self) -> None:
        """Raises `OutOfTime` if the budget has expired."""
        if self.expired():
            raise OutOfTime

    def watching(self, items: Iterable[Item], stride: int = 1) -> Iterator[Item]:
        """The items, with `require_time` before each `stride` of them."""
        rest = iter(items)

        def batch() -> list[Item]:
            self.require_time()
            return list(islice(rest, stride))

        return chain.from_iterable(iter(batch, []))

    def seconds(self) -> float:
        """Time spent so far, outside `setup`."""
        return max(0.0, time.perf_counter() - self._started - self.setup_seconds)

    def report(self, value: Exact, bound: Exact) -> None:
        """Show the incumbent's value and the best bound, in the instance's own units."""
        if self._progress:
            self._progress(value, bound)

    @contextmanager
    def setup(self) -> Iterator[None]:
        """Loading libraries or compiled code: counted against the time limit, but not as solving."""
        started = time.perf_counter()
        try:
            yield
        finally:
            self.setup_seconds += time.perf_counter() - started

    @contextmanager
    def unreported(self) -> Iterator[None]:
        """Work on a side problem, whose values would mislead on the progress line."""
        progress, self._progress = self._progress, None
        try:
            yield
        finally:
            self._progress = progress

    @contextmanager
    def ended_by_interrupt(self) -> Iterator[None]:
        """Let a first Ctrl-C expire the budget. A second one raises `KeyboardInterrupt` as usual."""
        if (
            threading.current_thread() is not threading.main_thread()
            or signal.getsignal(signal.SIGINT) is not signal.default_int_handler
        ):
            yield
            return

        def expire(*_: object) -> None:
            self.interrupted = True
            signal.signal(signal.SIGINT, signal.default_int_handler)

        signal.signal(signal.SIGINT, expire)
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, signal.default_int_handler)


def steps_between_looks(bits: int) -> int:
    """A stride for `Budget.watching`, where each item takes a product or a quotient of numbers so long."""
    return max(1, min(_SQUARED_BITS_BETWEEN_LOOKS // (bits + 1) ** 2, _MOST_STEPS_BETWEEN_LOOKS))


class Method(Protocol):
    """Minimises the largest of cost − offset over the scenarios. Only regret passes `offsets`."""

    def __call__(self, instance: Instance, budget: Budget, offsets: Offsets = None) -> Iterator[Outcome]: ...
