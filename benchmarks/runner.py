"""What every benchmark shares: one way to time, to tabulate, to state a target and to be run.

A benchmark is a function, whose parameters are its options. It prints Markdown, and `run` exits 1 if it has
missed a target:

    def sorting(most: int = 10**6):
        table = Table("Numbers", "Time")
        _, seconds = timed(lambda: sorted(range(most)))
        table.row(most, duration(seconds))
        at_most("Seconds to sort", seconds, 1)

    if __name__ == "__main__":
        run(sorting)
"""

import gc
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any, NamedTuple, TypeVar

import typer

from proofs_checks.families import generate
from verified import Instance

Value = TypeVar("Value")
POLL_SECONDS = 0.02

_targets: list[tuple[str, bool]] = []


class Shape(NamedTuple):
    """A family of random instances at one size."""

    family: str
    jobs: int
    scenarios: int

    @classmethod
    def parse(cls, text: str) -> "Shape":
        """From the form `general:40:5`."""
        family, jobs, scenarios = text.split(":")
        return cls(family, int(jobs), int(scenarios))

    def instance(self, seed: int) -> Instance:
        return generate(self.family, jobs=self.jobs, scenarios=self.scenarios, seed=seed)

    def __str__(self) -> str:
        return f"{self.family} {self.jobs:,}×{self.scenarios:,}"


def cpu_seconds() -> float:
    """A clock of the processor time of this process, and of its children that have ended."""
    return time.process_time() + _children_seconds()


def _children_seconds() -> float:
    times = resource.getrusage(resource.RUSAGE_CHILDREN)
    return times.ru_utime + times.ru_stime


def timed(work: Callable[[], Value], clock: Callable[[], float] = time.perf_counter) -> tuple[Value, float]:
    """What `work()` returns, and the seconds that it takes."""
    gc.collect()  # or the garbage of the imports could fall to whichever work comes next
    started = clock()
    return work(), clock() - started


class Finished(NamedTuple):
    exit_code: int
    stdout: str
    stderr: str
    seconds: float
    cpu_seconds: float
    megabytes: float


def command(*arguments: object, **popen_options: Any) -> Finished:
    """Run the whole command `schedproof ARGUMENTS`. Its peak memory is sampled, and includes its workers."""
    import psutil

    line = [sys.executable, "-m", "schedproof", *map(str, arguments)]
    with tempfile.TemporaryFile() as stdout, tempfile.TemporaryFile() as stderr:
        started, used, peak = time.perf_counter(), _children_seconds(), 0
        process = psutil.Popen(line, stdout=stdout, stderr=stderr, stdin=subprocess.DEVNULL, **popen_options)
        while process.poll() is None:
            with suppress(psutil.NoSuchProcess):
                peak = max(peak, sum(each.memory_info().rss for each in [process, *process.children()]))
            time.sleep(POLL_SECONDS)
        seconds, used = time.perf_counter() - started, _children_seconds() - used
        stdout.seek(0)
        stderr.seek(0)
        printed = stdout.read().decode(), stderr.read().decode()
    return Finished(process.returncode, *printed, seconds, used, peak / 1e6)


def duration(seconds: float) -> str:
    return f"{1000 * seconds:.1f} ms" if seconds < 1 else f"{seconds:.2f} s"


class Table:
    """A Markdown table, printed as it grows. The first `labels` columns hold words, and the rest figures."""

    def __init__(self, *headings: str, labels: int = 1) -> None:
        print()
        self.row(*headings)
        print("|" + "---|" * labels + "--:|" * (len(headings) - labels))

    def row(self, *cells: object) -> None:
        print("|", " | ".join(map(str, cells)), "|", flush=True)


def require(holds: bool, fault: str) -> None:
    """Something that must be so, such as two solvers' agreeing. `fault` is printed only if it is not."""
    if not holds:
        _targets.append((fault, False))


def at_least(name: str, figure: float, target: float) -> None:
    _targets.append((f"{name}: {figure:.4g}, for a target of at least {target:g}", figure >= target))


def at_most(name: str, figure: float, target: float) -> None:
    _targets.append((f"{name}: {figure:.4g}, for a target of at most {target:g}", figure <= target))


def run(*parts: Callable[..., None]) -> None:
    """Run the part that the command line names, or else all of them, and then judge their targets."""
    app = typer.Typer(add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False)
    for part in parts:
        app.command()(part)
    command_lines = [sys.argv[1:]]
    if len(parts) > 1 and not sys.argv[1:]:
        command_lines = [[part.__name__.replace("_", "-")] for part in parts]
    for arguments in command_lines:
        try:
            app(arguments)
        except SystemExit as ending:
            if ending.code:
                raise
    print()
    for text, met in _targets:
        print("met   " if met else "MISSED", text)
    sys.exit(not all(met for _, met in _targets))
