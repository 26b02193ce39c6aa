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
from verified.model.objective import Appraisal

Progress: TypeAlias = Callable[[Exact, Exact], None]
Item = TypeVar("Item")

# A solve returns within its limit and a grace, and uses at least four fifths of the limit before it gives up.
_LEAST_GRACE_SECONDS, _GRACE_PART = 1.0, 0.2
_SPARED_PART = 0.15  # of the limit, at most, goes unused if finishing turns out to be instant
_SECONDS_AFTER_CTRL_C = 3.0
_NOTICEABLE_SECONDS = 0.01
_AMPLE_RATIO = 1000  # no check takes so many times as long as its search
# Arithmetic takes the square of its numbers' length. This much of it takes some milliseconds.
_SQUARED_BITS_BETWEEN_LOOKS = 10**10
_MOST_STEPS_BETWEEN_LOOKS = 10_000


@dataclass(frozen=True)
class Outcome:
    """A method's word, not yet checked. An optimal outcome need not repeat its value as `lower_bound`.

    `weaker` outcomes have lower bounds that are quicker to check, the strongest first. They serve if the time
    limit cuts off the check of this one. `costs`, or a whole `appraisal`, save valuing the order again.
    """

    order: tuple[int, ...]
    optimal: bool = False
    lower_bound: Exact | None = None
    certificate: dict[str, Any] | None = None
    notes: tuple[str, ...] = ()
    weaker: tuple["Outcome", ...] = ()
    costs: tuple[Exact, ...] | None = None
    appraisal: Appraisal | None = None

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
        self._limit = math.inf if time_limit is None else float(time_limit)
        self._grace = max(_LEAST_GRACE_SECONDS, _GRACE_PART * self._limit)
        self._end_of_stage = math.inf
        self._progress = progress
        self.setup_seconds = 0.0
        # What will still have to be done once the budget has expired, in seconds:
        self.lag = 0.0  # the method's coming to a stop
        self.finishing = 0.0  # checking any answer at all
        self.reserved = 0.0  # checking the best proof so far
        self.interrupted = False

    def remaining(self) -> float:
        """Seconds left to search: infinite without a limit, zero after Ctrl-C.

        The aim is to answer at the limit. Where much is still to be done, half the grace is used too.
        """
        if self.interrupted:
            return 0.0
        to_do = self.lag + self.finishing + self.reserved
        kept_back = max(min(to_do, _SPARED_PART * self._limit), to_do - self._grace / 2)
        return max(0.0, min(self._limit - kept_back, self._end_of_stage) - self._elapsed())

    def seconds_for_a_check(self) -> float:
        """The longest check of a proof that could be planned for, if the search stopped now."""
        return self._limit + self._grace / 2 - self.lag - self.finishing - self._elapsed()

    def seconds_to_answer(self) -> float:
        """Until the grace is over too."""
        left = self._limit + self._grace - self._elapsed()
        return min(left, _SECONDS_AFTER_CTRL_C + self.finishing) if self.interrupted else left

    def may_cut_off_a_check(self) -> bool:
        return self.interrupted or self.seconds_to_answer() < _AMPLE_RATIO * self.seconds()

    def calls_for_rehearsal(self) -> bool:
        """Whether a limit lies ahead, and a first answer was slow enough for its check to be worth timing."""
        return not self.finishing and self.seconds() > _NOTICEABLE_SECONDS and 0 < self.remaining() < math.inf

    def _elapsed(self) -> float:
        return time.perf_counter() - self._started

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
        return max(0.0, self._elapsed() - self.setup_seconds)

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
    def keeping_to(self, part: float) -> Iterator[None]:
        """Work for which the budget expires after this part of the time now left."""
        self._end_of_stage = self._elapsed() + part * self.remaining()
        try:
            yield
        finally:
            self._end_of_stage = math.inf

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
