"""A command as the solver under test: how it is asked, and what is said when it does not answer."""

import re
import signal
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from proofs_checks.oracle.failure import Breach, excerpt
from proofs_checks.oracle.process import OUTPUT_CAP, Child, Ending
from proofs_checks.oracle.settings import Settings
from proofs_checks.oracle.solvers import request_line
from proofs_checks.oracle.watchdog import Watchdog
from proofs_checks.runs.wording import counted
from verified.errors import InputError
from verified.model.instance import Instance

PLACEHOLDER = "{instance}"
_FAREWELL_SECONDS = 0.5
_ANY_LINE = re.compile(rb"\S")
_ANSWER_LINE = re.compile(rb'"(?:order|front)"\s*:')
_WANTS_A_FILE = re.compile(r"usage|argv|argument|file", re.IGNORECASE)
# A shorter start is within the error of measuring it, and costs a whole run only seconds.
_SLOW_START_SECONDS = 0.03


@dataclass
class Timing:
    """The answers so far, the seconds that they took, and the seconds before their input was read."""

    answers: int = 0
    seconds: float = 0
    starting: float = 0


class Program:
    """A command: one process for each instance, or one for all if `persistent`. Close it after use.

    The instance goes to its stdin, or into a temporary file if a word of the command holds `{instance}`.
    """

    def __init__(
        self, command: Sequence[str], *, timeout: float, persistent: bool, last_line: bool = False
    ) -> None:
        if not command or not command[0]:
            raise InputError("no command to test; put it after --, as in: schedproof oracle -- ./solver")
        if persistent and reads_a_file(command):
            raise InputError(
                f"--persistent sends line after line on stdin, so it cannot go with {PLACEHOLDER}"
            )
        self._timeout = timeout
        self._persistent = persistent
        self._answer_line = _ANSWER_LINE if last_line else _ANY_LINE
        self._child: Child | None = None
        self.timing = Timing()
        self._folder = TemporaryDirectory(prefix="schedproof-") if reads_a_file(command) else None
        self._file = Path(self._folder.name, "instance.json") if self._folder else None
        self._command = with_file(command, str(self._file))
        self._watchdog = Watchdog(self._folder.name if self._folder else None)

    @staticmethod
    def of(command: Sequence[str], settings: Settings) -> "Program":
        last_line = settings.dialect.last_line
        return Program(command, timeout=settings.timeout, persistent=settings.persistent, last_line=last_line)

    def ask(self, instance: Instance) -> str:
        request = f"{request_line(instance)}\n".encode()
        if self._file:
            self._file.write_bytes(request)
            request = b""
        started = time.monotonic()
        child, ending = self._child or self._start(), None
        try:
            until = self._answer_line if self._persistent else None
            ending, printed = child.exchange(request, until=until, seconds=self._timeout)
            status = child.exit_status
        finally:
            if ending is not Ending.LINE:
                self._kill()
        output = printed.decode(errors="replace")
        if ending is not (Ending.LINE if self._persistent else Ending.EXIT) or (
            ending is Ending.EXIT and status
        ):
            raise self._breach(child, ending, status or 0, output, request)
        self.timing.answers += 1
        self.timing.seconds += time.monotonic() - started
        self.timing.starting += max(0, (child.first_read_at or started) - started)
        return output

    def ask_afresh(self, instance: Instance) -> str:
        self._kill()
        output = self.ask(instance)
        if self._persistent:
            # Stopping after one answer, or a stray line that comes late, shows only on a second question.
            again = self.ask(instance)
            if self._answer_line is _ANY_LINE and not again.lstrip("\ufeff \t\r\n").startswith("{"):
                return output + again
        return output

    def slow_start(self) -> str | None:
        """Advice, if most of the solver's time goes on starting it again for each instance."""
        timing = self.timing
        if self._persistent or timing.starting <= max(
            timing.seconds / 2, timing.answers * _SLOW_START_SECONDS
        ):
            return None
        return (
            f"Starting the solver took {timing.starting / timing.answers:.2f} s each time,"
            f" {timing.starting / timing.seconds:.0%} of its time."
            " If it can answer line after line, --persistent starts it once."
        )

    def close(self) -> None:
        """End a persistent process, after a moment in which to see its input close and tidy up."""
        try:
            if self._child is not None:
                self._child.exchange(b"", until=None, seconds=_FAREWELL_SECONDS)
        finally:
            self._kill()
            self._watchdog.close()
            if self._folder:
                self._folder.cleanup()

    def _start(self) -> Child:
        self._child = Child(self._command)
        self._watchdog.guard(self._child.group)
        return self._child

    def _kill(self) -> None:
        if self._child is not None:
            self._child.end()
            self._child = None
            self._watchdog.guard(None)

    def _breach(self, child: Child, ending: Ending, status: int, output: str, request: bytes) -> Breach:
        errors = child.error_tail.decode(errors="replace")
        shown = [
            *excerpt("Its stdout:", output, end=self._answer_line is _ANSWER_LINE),
            *excerpt("Its stderr:", errors, end=True),
        ]
        if ending is Ending.FLOOD:
            rule = f"The solver printed more than {OUTPUT_CAP >> 20} MiB on stdout"
            return Breach("malformed", rule, *shown)
        if ending is Ending.TIMEOUT:
            done = "answer" if self._persistent else "finish"
            rule = f"The solver did not {done} within {self._timeout:g} s (--timeout)"
            return Breach("timeout", rule, *shown, self._why_late(child, output, request))
        if request and child.first_read_at is None and _WANTS_A_FILE.search(output + errors):
            shown.append(f"It did not read stdin. If it reads a file, put {PLACEHOLDER} where the path goes.")
        elif status == 0 and (self.timing.answers or output):
            shown.append("With --persistent the solver must answer line after line until its input closes.")
        if status < 0:
            rule = f"The solver was killed by signal {-status} ({signal.strsignal(-status)})"
            return Breach("crash", rule, *shown)
        return Breach("crash", f"The solver exited with status {status}", *shown)

    def _why_late(self, child: Child, output: str, request: bytes) -> str:
        if request and child.first_read_at is None:
            once = "" if self._persistent else ", and pass --persistent to start it only once"
            return f"It had not read its input yet, so it is slow to start. Raise --timeout{once}."
        if self._persistent and not self.timing.answers and self._finishes_alone(request):
            if output.strip() and self._answer_line is _ANSWER_LINE:
                return 'With --persistent and --last-line, the answer is a whole line of JSON with "order".'
            return (
                "It finishes in time once its input is closed, so it holds its answer back or waits for more."
                " With --persistent, read one line, print one whole line, flush, and repeat."
            )
        if self.timing.answers:
            return (
                f"It gave {counted(self.timing.answers, 'other answer')} in time,"
                " so it is slow to solve this one. Raise --timeout, or lower --max-jobs."
            )
        if request:
            return "It had read the instance, so it is slow to solve it, or stuck. Raise --timeout."
        return "It has answered nothing yet. If it is slow to start or to solve, raise --timeout."

    def _finishes_alone(self, request: bytes) -> bool:
        """Whether a process that is sent this request alone, and then the end of its input, ends in time."""
        try:
            return self._start().exchange(request, until=None, seconds=self._timeout)[0] is Ending.EXIT
        finally:
            self._kill()


def reads_a_file(command: Sequence[str]) -> bool:
    return any(PLACEHOLDER in word for word in command)


def with_file(command: Sequence[str], path: str) -> list[str]:
    """The command with `path` in the place of `{instance}`."""
    return [word.replace(PLACEHOLDER, path) for word in command]
