"""`schedproof oracle --instances`: a solver on the user's own instances."""

from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from fractions import Fraction
from functools import partial
from pathlib import Path

from proofs_checks.oracle.failure import printable
from proofs_checks.oracle.junit import JunitCase, junit_report
from proofs_checks.oracle.program import Program
from proofs_checks.oracle.saved_run import ORACLE_RUN, RUN_FILE, load_baseline
from proofs_checks.oracle.set_report import SetReport, problem_text
from proofs_checks.oracle.set_run import Row, SetRun
from proofs_checks.oracle.settings import Settings
from proofs_checks.runs.folder import claimed
from proofs_checks.runs.verdicts import exit_code
from proofs_checks.runs.wording import figure
from schedproof.cli.output import emit_json, notice, progress_bar
from schedproof.cli.schedule_display import table_lines
from verified.errors import InputError
from verified.formats.atomic import write_text
from verified.formats.instance_files import instance_files
from verified.formats.json_text import dumps
from verified.model.instance import Instance
from verified.model.numerals import percent

_NUMBER_COLUMNS = ("Jobs", "Value", "Optimum", "Gap", "Baseline", "Seconds")


def run_set(
    command: list[str],
    settings: Settings,
    folder: Path,
    load: Callable[[str], Instance],
    *,
    time_limit: float,
    baseline: Path | None,
    out: Path | None,
) -> SetReport:
    """Run the solver on each instance file. After Ctrl-C the report has the rows so far."""
    if settings.expect.goal == "pareto":
        raise InputError("--instances reports the gap of one schedule, so it cannot go with --expect pareto")
    if not time_limit >= 0:
        raise InputError(f"expected 0 or more seconds, got {time_limit}", "--time-limit")
    before = load_baseline(baseline, settings.expect.criterion) if baseline else None
    saved_runs = {path.resolve() for path in (before and before.path, out and out / RUN_FILE) if path}
    files = {name: path for name, path in instance_files(folder).items() if path.resolve() not in saved_runs}
    if not files:
        raise InputError("holds no instance file", source=str(folder))
    report = SetReport(settings, command, len(files), before)
    with (
        closing(Program.of(command, settings)) as program,
        progress_bar() as bar,
        suppress(KeyboardInterrupt),
    ):
        run = SetRun(program, settings, time_limit, before)
        for name, path in bar.track(files.items(), description="Testing"):
            report.rows.append(run.row(name, partial(load, str(path))))
        report.advice = program.slow_start()
    return report


def deliver(report: SetReport, *, out: Path | None, junit: Path | None, as_json: bool) -> int:
    """Save and print a report, and return the exit code."""
    try:
        if out:
            _save(report, out)
        if junit:
            write_text(junit, junit_report(list(_junit_cases(report))))
    finally:
        if as_json:
            emit_json(report.to_dict())
        else:
            print("\n".join(_lines(report)))
    return exit_code(report.verdict)


def _save(report: SetReport, out: Path) -> None:
    path = out / RUN_FILE
    if report.interrupted:
        notice(f"the run is unfinished, so {path} is not written")
    elif report.verdict != "pass" and report.baseline and report.baseline.path.resolve() == path.resolve():
        # Else the same command would pass the second time.
        notice(f"the run did not pass, so its baseline {path} is kept")
    else:
        with claimed(out, ORACLE_RUN) as folder:
            folder.write(RUN_FILE, dumps(report.to_dict(), indent=1) + "\n")
        notice(f"saved the run as {path}, for --baseline")


def _junit_cases(report: SetReport) -> Iterator[JunitCase]:
    for row in report.rows:
        text = problem_text(row) if row.problem else f"gap {_gap(row)}"
        yield JunitCase(printable(row.name), row.verdict, text.partition("\n")[0], text, row.seconds)
    if report.verdict not in {row.verdict for row in report.rows}:
        yield JunitCase("the whole set", report.verdict, report.verdict, report.explanation(), 0)


def _lines(report: SetReport) -> Iterator[str]:
    columns = [name for name in _NUMBER_COLUMNS if name != "Baseline" or report.baseline]
    cells = [
        [printable(row.name), *map(_numbers(row).__getitem__, columns), row.verdict] for row in report.rows
    ]
    yield from table_lines(["Instance", *columns, "Verdict"], cells, right=set(range(1, len(columns) + 1)))
    if gaps := report.gaps:
        mean, worst = percent(Fraction(sum(gaps), len(gaps))), percent(max(gaps))
        yield f"\nMean gap {mean}, worst {worst}. A gap is a share of the solver's value."
    yield f"\n{report.verdict}: {report.explanation()}"


def _numbers(row: Row) -> dict[str, str]:
    return {
        "Jobs": str(row.jobs or ""),
        "Value": figure(row.value),
        "Optimum": row.bounds.text() if row.bounds else "",
        "Gap": _gap(row),
        "Baseline": figure(row.baseline),
        "Seconds": f"{row.seconds:.2f}" if row.jobs else "",
    }


def _gap(row: Row) -> str:
    return "" if row.bounds is None or row.gap is None else row.bounds.gap_text(row.gap)
