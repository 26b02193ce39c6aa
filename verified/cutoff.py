"""Ending a computation that does not watch the clock.

Checkers are written to be read, and know nothing of time limits. They change nothing but their own variables,
and bear Ctrl-C at any point. So a late check is ended as Ctrl-C would end it: by an exception from outside.
"""

import ctypes
import threading
from collections.abc import Callable
from typing import TypeVar

Answer = TypeVar("Answer")


class CutOff(BaseException):
    """Like `KeyboardInterrupt`, it must pass any `except Exception` on its way."""


def within(seconds: float, work: Callable[[], Answer]) -> Answer:
    """What `work()` returns. Raises `CutOff`, in this thread alone, if that takes longer than `seconds`."""
    if seconds <= 0:
        raise CutOff
    worker, undecided, finished = ctypes.c_ulong(threading.get_ident()), threading.Lock(), threading.Event()

    def watch() -> None:
        if not finished.wait(min(seconds, threading.TIMEOUT_MAX)) and undecided.acquire(blocking=False):
            ctypes.pythonapi.PyThreadState_SetAsyncExc(worker, ctypes.py_object(CutOff))

    watcher = threading.Thread(target=watch, name="schedproof-cutoff", daemon=True)
    try:
        watcher.start()
    except RuntimeError:  # The system has no thread to spare.
        return work()
    try:
        return work()
    finally:
        if undecided.acquire(blocking=False):
            finished.set()
        # Otherwise the exception is on its way, and arrives here rather than in the caller's code.
        watcher.join()
