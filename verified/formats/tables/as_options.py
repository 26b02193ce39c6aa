"""A reading as the options that spell it out, for the user to correct and pass back."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

from verified.formats.account import LeftOut, spans
from verified.formats.tables.choices import Choices
from verified.formats.tables.grid import Grid
from verified.formats.tables.headings import BEYOND, JOBS, MEASURES
from verified.formats.tables.table import Table


def as_options(
    tables: Sequence[Table], grids: Sequence[Grid], left_out: Sequence[LeftOut], choices: Choices
) -> dict[str, Any]:
    """Keywords of `load`, each a list of names. `grids` has every sheet that was read."""
    named: list[tuple[str, str]] = []
    sheets = {grid.sheet.name: grid.sheet for grid in grids}
    named += [("sheet", name) for name, sheet in sheets.items() if name and sheet.has_siblings]
    # `transpose` speaks of all sheets, so where they run both ways the turned ones go by their headings.
    transpose = choices.transpose or all(table.grid.sheet.turned for table in tables)
    for table in tables:
        if table.grid.sheet.turned == transpose:
            named += _roles(table)
    for (sheet, kind), parts in groupby(left_out, lambda part: (part.sheet, part.kind)):
        if kind != "sheet":
            numbers = ",".join(spans([part.number for part in parts]))
            named.append((f"ignore-{kind}", sheets[sheet].qualified(numbers)))
    options: dict[str, Any] = {"transpose": True} if transpose else {}
    for flag, name in [*named, *(("keep", name) for name in choices.kept)]:
        options.setdefault(flag.replace("-", "_"), []).append(name)
    return options


def _roles(table: Table) -> Iterator[tuple[str, str]]:
    layout = table.layout
    key = "job" if table.job_of_row else "scenario"  # where the rows are scenarios, no row is a job's
    columns = {"scenario": [layout.scenario], key: [layout.job]}
    columns |= {role: [*table.columns(role)] for role in MEASURES}
    columns |= {"predecessors": [*layout.predecessors], "successors": [*layout.successors]}
    for role in (*BEYOND["p"], *BEYOND["w"], "probability"):
        columns[role] = [*table.grid.header.columns(role)]
    for role, flag in JOBS.flags.items():
        own = [column for column in columns.get(role, []) if column is not None]
        yield from ((flag, name) for name in table.grid.names_of(own) if own)
