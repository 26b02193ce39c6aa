"""`schedproof oracle`: test another implementation."""

import shlex
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from proofs_checks.runs.folder import claimed, require_writable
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
    settings = options.settings_of({"expect": "feasible"} | given if folder else given)
    for path in filter(None, (out, junit)):
        require_writable(path, is_folder=path is out)
    if folder is None:
        reading = [name for name, value in vars(input_options).items() if value not in (None, False, [])]
        if baseline or time_limit is not None or reading:
            raise InputError("--baseline, --time-limit and the options for reading files go with --instances")
        raise typer.Exit(_run_generated(command, settings, out=out, junit=junit, as_json=as_json))

    from schedproof.cli.oracle_set import deliver, run_set

    if unused := [options.flag_of(keyword) for keyword in given if keyword in _GENERATING]:
        notice(f"with --instances nothing is generated or shrunk, so there is no use for {', '.join(unused)}")
    seconds = _SECONDS_AN_INSTANCE if time_limit is None else time_limit
    report = run_set(
        command, settings, folder, input_options.load, time_limit=seconds, baseline=baseline, out=out
    )
    raise typer.Exit(deliver(report, out=out, junit=junit, as_json=as_json))


def _run_generated(
    command: list[str], settings: "Settings", *, out: Path | None, junit: Path | None, as_json: bool
) -> int:
    from proofs_checks.oracle.failure import printable
    from proofs_checks.oracle.junit import JunitCase, junit_report
    from proofs_checks.oracle.run import Interrupted, run_command
    from proofs_checks.oracle.saved import failure_document, failure_files, load_failure, save_failure
    from proofs_checks.oracle.saved_run import ORACLE_RUN
    from proofs_checks.runs.verdicts import exit_code
    from verified.formats.atomic import write_text

    earlier = [load_failure(path).failure for path in failure_files(out)] if out else []
    if skipped := sum(not settings.domain.admits(failure.instance) for failure in earlier):
        notice(f"{skipped} of the failures saved in {out} lie outside this run's limits, and are not run")
    started = time.monotonic()
    try:
        with _watcher() as watch:
            report = run_command(command, settings, earlier=earlier, watch=watch, notify=notice)
    except Interrupted as stop:
        report = stop.report
    saved = None
    try:
        if out and (report.failure or out.exists()):
            # Claiming the folder also clears what a killed run left there.
            with claimed(out, ORACLE_RUN) as folder:
                if report.failure:
                    saved = out / save_failure(folder, failure_document(report.failure, settings, command))
        if junit:
            name, text = printable(shlex.join(command)), _text(report, command, saved)
            rule = report.failure.rule if report.failure else report.verdict
            write_text(
                junit, junit_report([JunitCase(name, report.verdict, rule, text, time.monotonic() - started)])
            )
    finally:
        # A full disk must not cost the user the counterexample.
        if as_json:
            emit_json(report.to_dict() | ({"saved": str(saved)} if saved else {}))
        else:
            print(_text(report, command, saved))
    return exit_code(report.verdict)


def _text(report: "Report", command: list[str], saved: Path | None) -> str:
    from proofs_checks.oracle.failure import printable
    from proofs_checks.oracle.program import reads_a_file, with_file
    from proofs_checks.oracle.saved import replay_line
    from proofs_checks.oracle.solvers import request_line

    text = f"{report.verdict}: {report.explanation()}"
    if report.failure is None:
        return text
    found = f"{text}\n\nFound at case {report.cases} of seed {report.settings.seed}."
    if saved:
        return f"{found} Saved; to run it again:\n  {replay_line(saved, command)}"
    file = "counterexample.json"
    into = f"> {file} &&" if reads_a_file(command) else "|"
    run = printable(shlex.join(with_file(command, file)))
    line = f"echo {shlex.quote(request_line(report.failure.instance))} {into} {run}"
    return f"{found} --out DIR would save it. To run it by hand:\n  {line}"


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
