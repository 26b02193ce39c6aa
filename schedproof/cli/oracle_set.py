"""`schedproof oracle --instances`: a solver on the user's own instances."""

from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from fractions import Fraction
from functools import partial
from pathlib import Path

from proofs_checks.oracle.failure import printable
from proofs_checks.oracle.program import Program
from proofs_checks.oracle.saved_run import RUN_FILE, load_baseline
from proofs_checks.oracle.set_report import SetReport
from proofs_checks.oracle.set_run import Row, SetRun
from proofs_checks.oracle.settings import Settings
from proofs_checks.runs.wording import figure
from schedproof.cli.output import progress_bar
from schedproof.cli.schedule_display import table_lines
from verified import Reading
from verified.errors import InputError
from verified.formats.instance_files import instance_files
from verified.model.numerals import percent

_NUMBER_COLUMNS = ("Jobs", "Value", "Optimum", "Gap", "Baseline", "Seconds")


def run_set(
    command: list[str],
    settings: Settings,
    folder: Path,
    read: Callable[[str], Reading],
    time_limit: float,
    *,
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
            report.rows.append(run.row(name, partial(read, str(path))))
        report.advice = program.slow_start()
    return report


def gap_table(report: SetReport) -> Iterator[str]:
    columns = [name for name in _NUMBER_COLUMNS if name != "Baseline" or report.baseline]
    cells = [
        [printable(row.name), *map(_numbers(row).__getitem__, columns), row.verdict] for row in report.rows
    ]
    yield from table_lines(["Instance", *columns, "Verdict"], cells, right=set(range(1, len(columns) + 1)))
    if gaps := report.gaps:
        mean, worst = percent(Fraction(sum(gaps), len(gaps))), percent(max(gaps))
        yield f"\nMean gap {mean}, worst {worst}. A gap is a share of the solver's value."
    yield ""


def _numbers(row: Row) -> dict[str, str]:
    return {
        "Jobs": str(row.jobs or ""),
        "Value": figure(row.value),
        "Optimum": row.bounds.text() if row.bounds else "",
        "Gap": row.gap_text,
        "Baseline": figure(row.baseline),
        "Seconds": f"{row.seconds:.2f}" if row.jobs else "",
    }
