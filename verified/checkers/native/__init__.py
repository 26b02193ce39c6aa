"""The native checker: the C++ files of this folder, compiled into one library when the package is built.

It checks the steps of a tree certificate, as `certificate.check_steps` does. It shares no source with the
search, and is given the same lists as the Python checker, in the form that reader.hpp describes.
"""

import ctypes
import marshal
import sys
import threading
import weakref
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from enum import IntEnum
from functools import cache
from pathlib import Path
from typing import Any

from verified.checkers.certificate import Caps, CertificateError, Problem, Ranked, Row, Step
from verified.spool import pages_of

LIBRARY = Path(__file__).with_name("checker.core.so")
WIDTHS = (64, 128, 512)  # in bits. Narrow integers are quicker, so they are tried first.
RANKED = 0  # in place of a format, as in library.cpp
_MARSHAL_VERSION = 2
_WORD_BITS = 64
_COST_BYTES = 16
_DEEPEST_LIST = 5  # a page, a step, its maps, a map, and its images
# A call with no more products of machine words takes a moment, so Ctrl-C can wait for its end.
_MOST_BRIEF_WORK = 50_000_000
_WAIT_SECONDS = 0.05  # On Windows, Ctrl-C does not end a wait.

_POINTER, _BYTES, _SIZE, _INT = ctypes.c_void_p, ctypes.c_char_p, ctypes.c_size_t, ctypes.c_int
_SIGNATURES: dict[str, tuple[Any, list[Any]]] = {
    "checker_open": (_POINTER, []),
    "checker_start": (_INT, [_POINTER, _BYTES, _SIZE, _INT, _INT]),
    "checker_page": (_INT, [_POINTER, _BYTES, _SIZE]),
    "checker_finish": (_INT, [_POINTER]),
    "checker_least_costs": (_INT, [_POINTER, _BYTES, _SIZE, _POINTER]),
    "checker_best_rival": (_INT, [_POINTER, _BYTES, _SIZE, _POINTER]),
    "checker_cause": (_BYTES, [_POINTER]),
    "checker_stop": (None, [_POINTER]),
    "checker_close": (None, [_POINTER]),
}


class Status(IntEnum):
    """As in library.cpp."""

    HOLDS = 0
    REJECTED = 1
    OVERFLOW = 2
    OUT_OF_MEMORY = 3
    STOPPED = 4


class NoVerdict(Exception):
    """A number does not fit the library's integers, or there is no library."""


def check_steps(
    problem: Problem, steps: Iterable[Step], version: int, widths: Iterable[int] = WIDTHS
) -> bool:
    """As `certificate.check_steps`, but it may read the steps several times, and may raise `NoVerdict`."""
    return _check(problem_bytes(problem), version, len(problem.jobs) ** 2 * len(problem.p), steps, widths)


def check_ranked_steps(ranked: Ranked, steps: Iterable[Step], widths: Iterable[int] = WIDTHS) -> bool:
    """The same for `certificate.check_ranked_steps`."""
    jobs = len(ranked.jobs)
    return _check(ranked_bytes(ranked), RANKED, jobs * (jobs + len(ranked.rivals)), steps, widths)


def _check(
    described: bytes, version: int, products: int, steps: Iterable[Step], widths: Iterable[int]
) -> bool:
    """A step takes about this many `products` at most."""
    run = _Run()
    for bits in widths:
        work_of_a_step = products * (bits // _WORD_BITS) ** 2
        with suppress(OverflowError):
            run.call("checker_start", described, len(described), version, bits, work=len(described))
            had_steps = False
            for page in pages_of(steps):
                written = page_bytes(page)
                run.call("checker_page", written, len(written), work=len(page) * work_of_a_step)
                had_steps = True
            if had_steps:
                run.call("checker_finish", work=0)
            return had_steps
    raise NoVerdict


def least_costs(problem: Problem) -> list[int]:
    """As `certificate.least_costs`, but it may raise `NoVerdict`."""
    described = problem_bytes(replace(problem, limits=[0] * len(problem.p)))
    answer = ctypes.create_string_buffer(_COST_BYTES * len(problem.p))
    work = len(described) * len(problem.jobs).bit_length()
    try:
        _Run().call("checker_least_costs", described, len(described), answer, work=work)
    except OverflowError:
        raise NoVerdict from None
    costs = answer.raw
    return [
        int.from_bytes(costs[at : at + _COST_BYTES], sys.byteorder)
        for at in range(0, len(costs), _COST_BYTES)
    ]


def best_rival(ranked: Ranked, ranks: Row) -> tuple[list[int], list[int]]:
    """As `certificate.best_rival`, but it may raise `NoVerdict`."""
    described = ranked_bytes(replace(ranked, rivals=[list(ranks)]))
    answer = (ctypes.c_int64 * (2 * len(ranks)))()
    try:
        _Run().call("checker_best_rival", described, len(described), answer, work=len(ranks) ** 3)
    except OverflowError:
        raise NoVerdict from None
    rank = dict(zip(answer[::2], ranked.ranks, strict=True))
    return [rank[j] for j in ranked.jobs], answer[1::2]


def problem_bytes(problem: Problem) -> bytes:
    kind, shares, denominator = problem.caps or Caps("", [], 1)
    arcs, caps = list(map(tuple, problem.precedences)), (kind, list(shares), denominator)
    return _marshalled(list(problem.p), list(problem.w), arcs, list(problem.limits), caps)


def ranked_bytes(ranked: Ranked) -> bytes:
    budget = [] if ranked.budget is None else list(ranked.budget.as_integer_ratio())
    lowest_ranks = [2 if j in ranked.held_back else 1 for j in ranked.jobs]
    return _marshalled(
        list(ranked.low), list(ranked.high), budget, lowest_ranks, ranked.limit, list(ranked.rivals)
    )


def _marshalled(*parts: Any) -> bytes:
    try:
        return marshal.dumps(parts, _MARSHAL_VERSION)
    except ValueError:  # A number is of a subclass of `int`.
        raise NoVerdict from None


def page_bytes(steps: list[Step]) -> bytes:
    try:
        return marshal.dumps(steps, _MARSHAL_VERSION)
    except ValueError:
        return marshal.dumps(_writable(steps, _DEEPEST_LIST), _MARSHAL_VERSION)


def _writable(value: Any, depth: int) -> Any:
    """With None for all that no step may hold, such as a fraction. It is rejected in its turn."""
    if type(value) is list and depth:
        return [_writable(entry, depth - 1) for entry in value]
    return value if type(value) in (int, str) else None


class _Run:
    """The library's state for one proof. It is freed once no thread refers to this object."""

    def __init__(self) -> None:
        self._library = _library()
        self._handle = self._library.checker_open()
        if not self._handle:
            raise MemoryError
        weakref.finalize(self, self._library.checker_close, self._handle).atexit = False

    def call(self, name: str, *arguments: Any, work: int) -> None:
        """Returns only if all that has been checked holds. `work` is about the most that the call can do."""

        def status_of_call() -> int:
            return int(getattr(self._library, name)(self._handle, *arguments))

        status = status_of_call() if work <= _MOST_BRIEF_WORK else self._in_a_thread(status_of_call)
        if status == Status.REJECTED:
            raise CertificateError(self._library.checker_cause(self._handle).decode())
        if status == Status.OVERFLOW:
            raise OverflowError
        if status != Status.HOLDS:
            raise MemoryError

    def _in_a_thread(self, task: Callable[[], int]) -> int:
        """Python acts on Ctrl-C only while its main thread is not in the library."""
        statuses = [int(Status.OUT_OF_MEMORY)]  # Nothing else can end the thread before it has an answer.
        thread = threading.Thread(target=lambda: statuses.append(task()), name="schedproof-checker")
        try:
            try:
                thread.start()
            except RuntimeError:  # The system has no thread to spare.
                return task()
            while thread.is_alive():
                thread.join(_WAIT_SECONDS)
        except BaseException:
            self._library.checker_stop(self._handle)
            raise
        return statuses[-1]


@cache
def _library() -> ctypes.CDLL:
    try:
        library = ctypes.CDLL(str(LIBRARY))
    except OSError:
        raise NoVerdict from None
    for name, (result, arguments) in _SIGNATURES.items():
        function = getattr(library, name)
        function.restype, function.argtypes = result, arguments
    return library
