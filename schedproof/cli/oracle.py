"""`schedproof oracle`: test another implementation."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from schedproof.cli import oracle_options as options
from schedproof.cli.input_options import InputOptions
from schedproof.cli.output import JsonFlag, emit_json, notice, progress_bar
from schedproof.cli.set_options import takes_set_options
from verified.errors import InputError

if TYPE_CHECKING:
    from proofs_checks.oracle.report import Report
    from proofs_checks.oracle.run import Watcher
    from proofs_checks.oracle.settings import Settings

_GENERATING = (*options.INSTANCES, *options.DRAWS, "shrink_time")
_SECONDS_AN_INSTANCE = 10


@takes_set_options
@options.takes_oracle_options(*options.SOLVER, *_GENERATING)
def oracle(
    command: Annotated[
        list[str], typer.Argument(metavar="COMMAND", help="The solver and its arguments, after --.")
    ],
    *,
    given: dict[str, Any],
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR",
            help="Save a failure here, and run those already here first. With --instances, save the run.",
        ),
    ] = None,
    junit: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the verdict as JUnit XML.")
    ] = None,
    as_json: JsonFlag = False,
    folder: Annotated[
        Path | None,
        typer.Option(
            "--instances",
            metavar="PATH",
            help="Run on your own instances, a folder or a file, and report the gaps. "
            "Then --expect is feasible unless given, and the options below apply.",
        ),
    ] = None,
    baseline: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Fail if any instance is worse than in this saved run."),
    ] = None,
    time_limit: Annotated[
        float | None,
        typer.Option(
            metavar="SECONDS",
            help="Our own solver's time for each instance.",
            show_default=str(_SECONDS_AN_INSTANCE),
        ),
    ] = None,
    input_options: InputOptions,
) -> None:
    """Test another solver: find an instance that it gets wrong, shrink it and explain it.

    The command reads one instance, as a line of JSON, on stdin, and prints its answer on stdout.
    Jobs count from 0, and "value" is optional. If the command holds {instance}, the JSON is in a file,
    whose path is put there.

    \b
      in:   {"scenarios": [{"p": [2, 1], "w": [1, 2]}], "precedences": []}
      out:  {"order": [1, 0], "value": 5}

    Examples:

    \b
      schedproof oracle -- python solver.py
      schedproof oracle --persistent --precedences --out failures -- ./solver
      schedproof oracle --expect ratio=2 --class common-p -- node rounding.js
      schedproof oracle --last-line --index-base 1 -- ./solver {instance}
      schedproof oracle --instances benchmarks --baseline run.json -- ./heuristic
    """
    from proofs_checks.oracle.junit import junit_report
    from proofs_checks.oracle.set_report import SetReport
    from proofs_checks.runs.folder import require_writable
    from proofs_checks.runs.verdicts import exit_code
    from schedproof.cli.oracle_set import gap_table, run_set
    from verified.formats.atomic import write_text

    settings = options.settings_of({"expect": "feasible"} | given if folder else given)
    for path in filter(None, (out, junit)):
        require_writable(path, is_folder=path is out)
    report: Report | SetReport
    if folder is None:
        reading = [name for name, value in vars(input_options).items() if value not in (None, False, [])]
        if baseline or time_limit is not None or reading:
            raise InputError("--baseline, --time-limit and the options for reading files go with --instances")
        report = _run_generated(command, settings, out)
    else:
        if unused := ", ".join(options.flag_of(keyword) for keyword in given if keyword in _GENERATING):
            notice(f"with --instances nothing is generated or shrunk, so there is no use for {unused}")
        seconds = _SECONDS_AN_INSTANCE if time_limit is None else time_limit
        read = input_options.read_listed if given.get("criterion", "cost") == "cost" else input_options.read
        report = run_set(command, settings, folder, read, seconds, baseline=baseline, out=out)
    try:
        if out and (note := report.save(out)):
            notice(note)
        if junit:
            write_text(junit, junit_report(report.junit_cases()))
    finally:  # A full disk must not cost the user the verdict.
        if as_json:
            emit_json(report.to_dict())
        else:
            print(*gap_table(report) if isinstance(report, SetReport) else (), report.text(), sep="\n")
    raise typer.Exit(exit_code(report.verdict))


def _run_generated(command: list[str], settings: "Settings", out: Path | None) -> "Report":
    from proofs_checks.oracle.run import Interrupted, run_command
    from proofs_checks.oracle.saved import failure_files, load_failure

    earlier = [load_failure(path).failure for path in failure_files(out)] if out else []
    if skipped := sum(not settings.domain.admits(failure.instance) for failure in earlier):
        notice(f"{skipped} of the failures saved in {out} lie outside this run's limits, and are not run")
    started = time.monotonic()
    try:
        with _watcher() as watch:
            report = run_command(command, settings, earlier=earlier, watch=watch, notify=notice)
    except Interrupted as stop:
        report = stop.report
    report.command, report.seconds = command, time.monotonic() - started
    return report


@contextmanager
def _watcher() -> Iterator["Watcher"]:
    """A progress bar on a terminal; elsewhere, a line each time that shrinking gets further."""
    with progress_bar() as bar:
        shown = "Testing"
        task = bar.add_task(shown, total=None)

        def watch(doing: str, done: int, total: int | None) -> None:
            nonlocal shown, task
            if doing != shown:
                bar.remove_task(task)
                shown, task = doing, bar.add_task(doing, total=total)
                if bar.disable:
                    notice(doing.lower())
            bar.update(task, completed=done, total=total)

        yield watch
