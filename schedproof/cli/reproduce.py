"""`schedproof reproduce`: judge a table of published results."""

import dataclasses
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from schedproof.cli.checker_option import CheckerName, CheckerOption
from schedproof.cli.input_options import InputOptions, note_lines
from schedproof.cli.output import CriterionOption, JsonFlag, emit_json, notice
from schedproof.cli.progress import showing_progress
from schedproof.cli.set_options import takes_set_options
from schedproof.cli.tolerance_option import Tolerance

if TYPE_CHECKING:
    from proofs_checks.reproduce import Reproduction


@takes_set_options
def reproduce(
    table: Annotated[
        str, typer.Argument(metavar="TABLE", help="CSV, xlsx, Markdown, LaTeX, JSON or .solu; - is stdin.")
    ],
    folder: Annotated[Path, typer.Option("--instances", metavar="DIR", help="Where the instance files are.")],
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Save the report and certificates. The same command resumes."),
    ] = None,
    criterion: CriterionOption = "cost",
    time_limit: Annotated[
        float | None, typer.Option(metavar="SECONDS", help="Stop solving each instance after this long.")
    ] = None,
    tolerance: Tolerance = None,
    checker: CheckerOption = CheckerName.NATIVE,
    workers: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="Local processes.", show_default="one a core")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask scheduler's workers instead.")
    ] = None,
    instance_column: Annotated[
        str | None, typer.Option(metavar="COL", help="TABLE's column that names the instances.")
    ] = None,
    method_column: Annotated[
        str | None, typer.Option(metavar="COL", help="TABLE's column that names the methods.")
    ] = None,
    value_column: Annotated[
        list[str] | None, typer.Option(metavar="COL", help="TABLE's column of values; several are methods.")
    ] = None,
    other_column: Annotated[
        list[str] | None,
        typer.Option(
            metavar="COL", help="TABLE's column that holds no values and does not change the problem."
        ),
    ] = None,
    where: Annotated[
        list[str] | None, typer.Option(metavar="COL=VALUE", help="Judge only the rows that have this value.")
    ] = None,
    group_by: Annotated[
        list[str] | None, typer.Option(metavar="COL,COL", help="Also sum up the rows that agree in these.")
    ] = None,
    as_json: JsonFlag = False,
    *,
    input_options: InputOptions,
) -> None:
    """Judge a table of published results against certified optima.

    Each instance is solved once, and each value is found optimal, suboptimal, impossible, open or
    unreadable. The options from --format on say how to read the instance files; --encoding and --decimal
    hold for TABLE too.

    \b
    Examples:
      schedproof reproduce results.csv --instances data
      schedproof reproduce results.xlsx --instances data --time-limit 60 --out verdicts

    Exit codes: 1 the table states something false; else 2 a row is unreadable; else 3 a row is open.
    """
    from proofs_checks.reproduce import reproduce as judge_table
    from verified.model.tolerance import parse_tolerance

    with showing_progress("instances") as progress:
        reproduction = judge_table(
            table,
            folder,
            out=out,
            criterion=criterion,
            time_limit=time_limit,
            tolerance=parse_tolerance(tolerance, "--tolerance"),
            checker=checker.value,
            workers=workers,
            scheduler=scheduler,
            instance_column=instance_column,
            method_column=method_column,
            value_column=value_column,
            other_column=other_column,
            where=where,
            group_by=group_by,
            progress=progress,
            notify=notice,
            **dataclasses.asdict(input_options),
        )
    if as_json:
        emit_json(reproduction.to_dict())
    else:
        print("\n".join(_lines(reproduction)))
    if out:
        notice(f"the report is {out / 'index.html'}")
    raise typer.Exit(reproduction.exit_code)


def _lines(reproduction: "Reproduction") -> Iterator[str]:
    from proofs_checks.reproduce import wording
    from proofs_checks.reproduce.exports.tables import reproduction_tables
    from verified.display.table import Column, Table, on_one_line

    shown = reproduction_tables(reproduction)
    remarks = Column("", list(map(wording.remark, reproduction.rows)))
    yield from Table([*shown["rows"].columns, remarks]).lines()
    for name in ("methods", "groups"):
        if name in shown:
            yield ""
            yield from shown[name].lines()
    yield from note_lines(reproduction.notes)
    yield ""
    yield wording.headline(reproduction)
    yield from map(on_one_line, wording.findings(reproduction))
