"""What is asked of a solver under test, and a Python function as such a solver."""

import json
import signal
import threading
import time
import traceback
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, nullcontext
from dataclasses import dataclass
from numbers import Integral, Rational, Real
from typing import Any, Protocol

from proofs_checks.oracle.failure import Breach, excerpt
from verified.formats.json_text import dumps
from verified.model.instance import Instance

# A solver that swallows one alarm gets another.
_SECONDS_BETWEEN_ALARMS = 0.1


class Solver(Protocol):
    def ask(self, instance: Instance) -> str:
        """The answer as JSON text, unread. Raises `Breach` when there is none."""

    def ask_afresh(self, instance: Instance) -> str:
        """The same, owing nothing to earlier questions."""


def request_document(instance: Instance) -> dict[str, Any]:
    """The instance as a solver receives it. `precedences` is always there, to spare adapters a test."""
    return {**instance.to_dict(), "precedences": [list(arc) for arc in instance.precedences]}


def request_line(instance: Instance) -> str:
    return dumps(request_document(instance))


@dataclass(frozen=True)
class Function:
    """A callable that takes an `Instance`. What it returns is judged as a command's output would be."""

    solve: Callable[[Instance], object]
    returns_front: bool = False
    timeout: float | None = None

    def ask(self, instance: Instance) -> str:
        try:
            with nullcontext() if self.timeout is None else _alarm_after(self.timeout):
                answer = json.loads(json.dumps(self.solve(instance), default=_plain))
        except _OutOfTime:
            raise Breach(
                "timeout", f"The solver did not return within {self.timeout:g} s (timeout)"
            ) from None
        except Exception as error:
            trace = excerpt("Traceback:", traceback.format_exc(), end=True)
            raise Breach("crash", f"The solver raised {type(error).__name__}", *trace) from None
        if isinstance(answer, list):
            answer = {"front" if self.returns_front else "order": answer}
        return json.dumps(answer)

    def ask_afresh(self, instance: Instance) -> str:
        return self.ask(instance)


class _OutOfTime(BaseException):
    """No `except Exception` of the solver's catches it."""


@contextmanager
def _alarm_after(seconds: float) -> Iterator[None]:
    """Raise `_OutOfTime` in the block. Where signals cannot do that, raise it when the block has ended."""

    def ring(*_: object) -> None:
        raise _OutOfTime

    started = time.monotonic()
    with ExitStack() as restore:
        if hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread():
            # The caller may have an alarm of its own, as pytest-timeout does.
            delay, interval = signal.setitimer(signal.ITIMER_REAL, 0)

            def resume_theirs() -> None:
                if delay:
                    left = max(delay - (time.monotonic() - started), _SECONDS_BETWEEN_ALARMS)
                    signal.setitimer(signal.ITIMER_REAL, left, interval)

            restore.callback(resume_theirs)
            restore.callback(signal.signal, signal.SIGALRM, signal.signal(signal.SIGALRM, ring))
            restore.callback(signal.setitimer, signal.ITIMER_REAL, 0)
            signal.setitimer(signal.ITIMER_REAL, seconds, _SECONDS_BETWEEN_ALARMS)
        yield
    if time.monotonic() - started > seconds:
        raise _OutOfTime


def _plain(value: Any) -> object:
    """A JSON form for results, front points, fractions, NumPy's types and any iterable."""
    if hasattr(value, "to_dict"):
        return value.to_dict()
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Real) and not isinstance(value, Rational):
        return float(value)
    return list(value) if isinstance(value, Iterable) else str(value)
