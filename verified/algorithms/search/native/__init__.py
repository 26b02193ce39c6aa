"""The native core: the C++ files of this folder, compiled into one library when the package is built.

Nothing here is trusted. Whatever it finds is evaluated again in Python, and its proofs go to the checker.
"""

import ctypes
import math
import threading
from array import array
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from verified.algorithms.protocol import Budget
from verified.errors import SolverFault

LIBRARY = Path(__file__).with_name("search.core.so")
POLL_SECONDS = 0.02  # how soon Ctrl-C is passed on
PACKED_IN_A_NUMBER = 4
START_OF_BUFFER = ctypes.c_char * 0  # ctypes is slow to make a type, and forgets one that is not in use
DONE, OUT_OF_MEMORY, FAILED = range(3)  # `Status` in call.hpp


# Each function takes a `Call` and then these, and returns a `Status`.
_INT, _REAL, _BUFFER = ctypes.c_int64, ctypes.c_double, ctypes.c_void_p
_PLACES_QUESTION = _INT, _INT, _BUFFER, _BUFFER
PARAMETERS: dict[str, tuple[Any, ...]] = {
    "crew_open": (_BUFFER, _INT),
    "crew_close": (_BUFFER,),
    "tree_open": (
        _BUFFER,
        _INT,
        _BUFFER,
        _BUFFER,
        _INT,
        _BUFFER,
        _INT,
        _REAL,
        _REAL,
        _REAL,
        _INT,
        _INT,
        _BUFFER,
    ),
    "tree_close": (_BUFFER,),
    "tree_advance_root": (_BUFFER, _REAL, _REAL),
    "tree_root_proof": (_BUFFER,),
    "tree_advance": (_BUFFER, _INT, _INT, _REAL, _REAL, _BUFFER),
    "places_explore": (*_PLACES_QUESTION, _INT, _BUFFER, _INT, _INT, _BUFFER),
    "places_improve": (*_PLACES_QUESTION, _BUFFER, _INT, _INT, _INT, _BUFFER),
    "ranks_assign": (_INT, _BUFFER),
    "ranks_open": (_BUFFER, _INT, _BUFFER, _INT, _BUFFER, _INT, _INT),
    "ranks_relax": (_BUFFER,),
    "ranks_prove": (_BUFFER, _INT, _INT),
    "ranks_anneal": (_BUFFER, _INT),
    "ranks_close": (_BUFFER,),
    "packed_largest": (_BUFFER,),
    "packed_costs": (_BUFFER, _BUFFER),
    "packed_optima": (_BUFFER, _INT, _INT),
    "packed_relax": (_BUFFER, _BUFFER, _INT, _BUFFER),
    "packed_quick_order": (_BUFFER, _INT, _BUFFER),
    "large_anneal": (_BUFFER, _BUFFER, _BUFFER, _BUFFER, _INT, _INT, _REAL),
    "large_relax_common": (_BUFFER, _BUFFER, _BUFFER, _INT),
    "large_start_pairs": (_BUFFER, _BUFFER, _BUFFER, _INT),
    "large_relax_pairs": (_BUFFER, _BUFFER, _BUFFER, _INT),
    "large_sum_slopes": (_BUFFER, _BUFFER),
    "large_sum_squares": (_BUFFER, _BUFFER),
    "large_pack_cycles": (_BUFFER, _INT, _BUFFER),
}
# The result and the parameters of each function, those of call.cpp included.
SIGNATURES: dict[str, tuple[Any, tuple[Any, ...]]] = {
    "call_open": (_BUFFER, (_REAL,)),
    "call_stop": (None, (_BUFFER,)),
    "call_reply": (_BUFFER, (_BUFFER,)),
    "call_reply_size": (ctypes.c_size_t, (_BUFFER,)),
    "call_failure": (ctypes.c_char_p, (_BUFFER,)),
    "call_close": (None, (_BUFFER,)),
} | {name: (ctypes.c_int, (_BUFFER, *parameters)) for name, parameters in PARAMETERS.items()}


def call(name: str, *arguments: Any, budget: Budget | None = None, brief: bool = False) -> "array[int]":
    """The reply of the C++ function `schedproof_<name>`, which runs without the GIL.

    A writable buffer, such as an `array`, arrives as a pointer to its first item. With a `budget`, the
    function's `Call` is stopped when that expires. Without one nothing can interrupt it, so it must be brief.
    A call that has a budget and is said to be `brief` keeps the time limit, but Ctrl-C waits for its end,
    which saves starting a thread.

    Raises `MemoryError` if an allocation failed.
    """
    library = _library()
    function = getattr(library, f"schedproof_{name}")
    converted = [
        START_OF_BUFFER.from_buffer(argument) if kind is _BUFFER else argument
        for kind, argument in zip(PARAMETERS[name], arguments, strict=True)
    ]
    handle = library.schedproof_call_open(budget.remaining() if budget else math.inf)
    if not handle:
        raise MemoryError
    try:
        if budget is None or brief:
            status = function(handle, *converted)
        else:
            status = _watched(
                lambda: function(handle, *converted), lambda: library.schedproof_call_stop(handle), budget
            )
        if status == OUT_OF_MEMORY:
            raise MemoryError
        if status == FAILED:
            raise SolverFault(f"the native core failed: {library.schedproof_call_failure(handle).decode()}")
        reply = array("q", [0]) * int(library.schedproof_call_reply_size(handle))
        if reply:
            address, count = reply.buffer_info()
            ctypes.memmove(address, library.schedproof_call_reply(handle), count * reply.itemsize)
        return reply
    finally:
        library.schedproof_call_close(handle)


class Reply:
    """Reads the core's answer from front to back."""

    def __init__(self, numbers: "array[int]") -> None:
        self._rest = memoryview(numbers)

    def take(self, count: int) -> memoryview:
        taken, self._rest = self._rest[:count], self._rest[count:]
        return taken

    def number(self) -> int:
        return self.take(1)[0]

    def real(self) -> float:
        return self.take(1).cast("B").cast("d")[0]

    def items(self) -> memoryview:
        return self.take(self.number())

    def packed(self) -> memoryview:
        """Items of 16 bits."""
        count = self.number()
        return self.take(-(-count // PACKED_IN_A_NUMBER)).cast("B").cast("H")[:count]

    def pairs(self) -> Iterator[tuple[int, int]]:
        """All that is left."""
        return zip(self._rest[::2], self._rest[1::2], strict=True)


def _watched(run: Callable[[], int], stop: Callable[[], None], budget: Budget) -> int:
    """Run in a second thread, since Python handles a signal only while the main one is in Python code.

    However this function ends, `run` is no longer running and never will, so its memory may be freed.
    """
    statuses: list[int] = []
    running, abandoned = threading.Lock(), threading.Event()

    def work() -> None:
        with running, suppress(MemoryError):
            if not abandoned.is_set():
                statuses.append(run())

    thread = threading.Thread(target=work, name="schedproof-core")
    try:
        try:
            thread.start()
        except RuntimeError:  # the system has no thread to spare; the time limit still holds
            return run()
        while thread.is_alive():
            thread.join(POLL_SECONDS)
            if budget.expired():
                stop()
    finally:
        abandoned.set()
        stop()
        with running:
            pass
        if thread.is_alive():
            thread.join()
    return statuses[0] if statuses else OUT_OF_MEMORY  # nothing else keeps the thread from its call


@cache
def _library() -> ctypes.CDLL:
    try:
        library = ctypes.CDLL(str(LIBRARY))
    except OSError as error:
        if "failed to map" in str(error) or "Cannot allocate memory" in str(error):
            raise MemoryError from None
        raise SolverFault(f"the native core did not load ({error}); install schedproof again") from None
    for name, (result, parameters) in SIGNATURES.items():
        function = getattr(library, f"schedproof_{name}")
        function.restype, function.argtypes = result, parameters
    return library
