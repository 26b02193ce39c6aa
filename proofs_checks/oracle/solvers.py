"""The solver under test: a command that speaks the protocol, or a Python function."""

import json
import signal
import traceback
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from numbers import Integral, Rational, Real
from typing import Any, Protocol

from proofs_checks.oracle.failure import Breach, excerpt
from proofs_checks.oracle.process import OUTPUT_CAP, Child, Ending
from proofs_checks.oracle.watchdog import Watchdog
from verified.errors import InputError
from verified.formats.json_text import dumps
from verified.model.instance import Instance

_FAREWELL_SECONDS = 0.5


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


class Program:
    """A command: one process for each instance, or one for all if `persistent`. Close it after use."""

    def __init__(self, command: Sequence[str], *, timeout: float, persistent: bool) -> None:
        if not command or not command[0]:
            raise InputError("no command to test; put it after --, as in: schedproof oracle -- ./solver")
        self._command = command
        self._timeout = timeout
        self._persistent = persistent
        self._child: Child | None = None
        self._answers = 0
        self._watchdog = Watchdog()

    def ask(self, instance: Instance) -> str:
        if self._child is None:
            self._child, self._answers = Child(self._command), 0
            self._watchdog.guard(self._child.group)
        child = self._child
        request = f"{request_line(instance)}\n".encode()
        ending = None
        try:
            ending, printed = child.exchange(request, last=not self._persistent, seconds=self._timeout)
            output = printed.decode(errors="replace")
            if ending is not Ending.LINE and (
                self._persistent or ending is not Ending.EXIT or child.exit_status
            ):
                raise self._breach(child, ending, output)
        finally:
            if ending is not Ending.LINE:
                self._kill()
        self._answers += 1
        return output

    def ask_afresh(self, instance: Instance) -> str:
        self._kill()
        output = self.ask(instance)
        if self._persistent:
            # Stopping after one answer, or a stray line that comes late, shows only on a second question.
            again = self.ask(instance)
            if not again.lstrip("\ufeff \t\r\n").startswith("{"):
                return output + again
        return output

    def close(self) -> None:
        """End a persistent process, after a moment in which to see its input close and tidy up."""
        try:
            if self._child is not None:
                self._child.exchange(b"", last=True, seconds=_FAREWELL_SECONDS)
        finally:
            self._kill()
            self._watchdog.close()

    def _kill(self) -> None:
        if self._child is not None:
            self._child.end()
            self._child = None
            self._watchdog.guard(None)

    def _breach(self, child: Child, ending: Ending, output: str) -> Breach:
        shown = [
            *excerpt("Its stdout:", output),
            *excerpt("Its stderr:", child.error_tail.decode(errors="replace"), end=True),
        ]
        if ending is Ending.FLOOD:
            return Breach(
                "malformed", f"The solver printed more than {OUTPUT_CAP >> 20} MiB on stdout", *shown
            )
        if ending is Ending.TIMEOUT:
            if self._persistent:
                shown.append("With --persistent, read one line, print one whole line, flush, and repeat.")
            done = "answer" if self._persistent else "finish"
            return Breach(
                "timeout", f"The solver did not {done} within {self._timeout:g} s (--timeout)", *shown
            )
        status = child.exit_status or 0
        if status < 0:
            return Breach(
                "crash", f"The solver was killed by signal {-status} ({signal.strsignal(-status)})", *shown
            )
        if status == 0 and (self._answers or output):
            shown.append("With --persistent the solver must answer line after line until its input closes.")
        return Breach("crash", f"The solver exited with status {status}", *shown)


@dataclass(frozen=True)
class Function:
    """A callable that takes an `Instance`. What it returns is judged as a command's output would be."""

    solve: Callable[[Instance], object]
    returns_front: bool = False

    def ask(self, instance: Instance) -> str:
        try:
            returned = self.solve(instance)
            answer = json.loads(json.dumps(returned, default=_plain))
        except Exception as error:
            trace = excerpt("Traceback:", traceback.format_exc(), end=True)
            raise Breach("crash", f"The solver raised {type(error).__name__}", *trace) from None
        if isinstance(answer, list):
            answer = {"front" if self.returns_front else "order": answer}
        return json.dumps(answer)

    def ask_afresh(self, instance: Instance) -> str:
        return self.ask(instance)


def _plain(value: Any) -> object:
    """A JSON form for results, front points, fractions, NumPy's types and any iterable."""
    if hasattr(value, "to_dict"):
        return value.to_dict()
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Real) and not isinstance(value, Rational):
        return float(value)
    return list(value) if isinstance(value, Iterable) else str(value)
