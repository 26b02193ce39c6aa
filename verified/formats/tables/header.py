"""Find a table's header below any title, and decide which column serves what."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple, TypeAlias

from verified.errors import InputError
from verified.formats.tables.headings import Heading, Role, folded, recognise
from verified.model.numerals import quoted

# A workbook's numbers stay floats, so that the number 1.234 is never mistaken for ambiguous text.
Cell: TypeAlias = str | float
Row: TypeAlias = tuple[int, Sequence[Cell]]

_ROWS_SEARCHED = 100
_CELLS_SEARCHED = 1_000_000
_STARTS_AS_NUMBER = re.compile(r"\s*[-+.,]?\d")


class Header(NamedTuple):
    row: int
    cells: Sequence[Cell]
    headings: dict[int, Heading]

    @property
    def role_count(self) -> int:
        return len({heading.role for heading in self.headings.values()})


class ScenarioColumns(NamedTuple):
    name: str | None
    p: int
    w: int | None


@dataclass(frozen=True)
class Layout:
    """Column numbers from 0. With a `scenario` column the table is long, and `measures` has one entry."""

    job: int | None
    job_id: int | None
    scenario: int | None
    measures: tuple[ScenarioColumns, ...]
    predecessors: int | None
    successors: int | None

    @property
    def numeric(self) -> list[int]:
        return sorted({column for _, *pair in self.measures for column in pair if column is not None})

    @property
    def used(self) -> set[int | None]:
        return {self.job, self.job_id, self.scenario, self.predecessors, self.successors, *self.numeric}


def find_header(rows: Iterable[Row]) -> Header | None:
    """The row with a processing time heading and the most other headings, above the first numbers."""
    best: Header | None = None
    time_column = searched = 0
    for number, cells in islice((row for row in rows if any(row[1])), _ROWS_SEARCHED):
        # One heading alone may be a title, such as "Durations", with a date below it.
        if best and best.role_count > 1 and _is_number(cells, time_column):
            return _without_lookalikes(best, cells)
        if searched > _CELLS_SEARCHED:
            break
        searched += len(cells)
        found = enumerate(map(recognise, cells[: 2 * _CELLS_SEARCHED]))
        header = Header(number, cells, {column: heading for column, heading in found if heading})
        times = [column for column, heading in header.headings.items() if heading.role == "p"]
        if times and (best is None or header.role_count > best.role_count):
            best, time_column = header, times[0]
    return best


def _is_number(cells: Sequence[Cell], column: int) -> bool:
    cell = cells[column] if column < len(cells) else ""
    return not isinstance(cell, str) or _STARTS_AS_NUMBER.match(cell) is not None


def _without_lookalikes(header: Header, first_row: Sequence[Cell]) -> Header:
    """Beside `weight`, a column `weight unit` that holds no number is not a scenario called `unit`."""
    plain = {heading.role for heading in header.headings.values() if not heading.label and not heading.rank}
    kept = {
        column: heading
        for column, heading in header.headings.items()
        if not (heading.label and heading.role in plain) or _is_number(first_row, column)
    }
    return header._replace(headings=kept)


def layout_of(header: Header) -> Layout:
    """Assign the columns. Two that claim the same job are an error, never a choice."""
    job = _only(header, "job")
    predecessors, successors = _only(header, "predecessors"), _only(header, "successors")
    job_id = None
    if job is not None and (predecessors, successors) != (None, None):
        # Project plans have an ID and a name, and list predecessors by ID.
        others = [column for column, heading in header.headings.items() if heading.role == "job"]
        job_id = min(set(others) - {job}, key=lambda c: (header.headings[c].rank, c), default=None)
    if job is None and header.cells[0] == "":
        job = 0  # pandas and R leave the heading of the row names empty
    scenario = _only(header, "scenario")
    measures = _measures(header, long=scenario is not None)
    if scenario is not None and job is None:
        raise InputError("a table with a scenario column needs a job column", f"row {header.row}")
    return Layout(job, job_id, scenario, measures, predecessors, successors)


def _candidates(header: Header, role: Role) -> list[int]:
    ranks = {column: heading.rank for column, heading in header.headings.items() if heading.role == role}
    best = min(ranks.values(), default=0)
    return [column for column, rank in ranks.items() if rank == best]


def _only(header: Header, role: Role) -> int | None:
    columns = _candidates(header, role)
    if len(columns) > 1:
        raise _clash(header, columns[0], columns[1], f"both give the {role}")
    return columns[0] if columns else None


def _measures(header: Header, *, long: bool) -> tuple[ScenarioColumns, ...]:
    times, weights = _by_label(header, "p"), _by_label(header, "w")
    for own, other in ((times, weights), (weights, times)):
        if long and len(own) > 1:
            first, second, *_ = own.values()
            raise _clash(header, first, second, "cannot both be used beside a scenario column")
        if len(own) == 1:
            [(label, column)] = own.items()
            if long or (header.headings[column].may_be_a_unit and label not in other):
                own[""] = own.pop(label)
    names = {
        label: header.headings[column].label
        for label, column in sorted([*times.items(), *weights.items()], key=lambda item: item[1])
        if label
    }
    if all(label.isdecimal() for label in names):
        names = dict(sorted(names.items(), key=lambda item: int(item[0])))
    for role, own in (("p", times), ("w", weights)):
        if own and "" not in own and (missing := [label for label in names if label not in own]):
            raise InputError(
                f"scenario {quoted(names[missing[0]])} has no {role} column", f"row {header.row}"
            )
    return tuple(
        ScenarioColumns(
            names.get(label), times[label if label in times else ""], weights.get(label, weights.get(""))
        )
        for label in names or [""]
    )


def _by_label(header: Header, role: Role) -> dict[str, int]:
    columns: dict[str, int] = {}
    for column in _candidates(header, role):
        label = folded(header.headings[column].label)
        if columns and (label in columns or not label or "" in columns):
            rival = columns.get(label, next(iter(columns.values())))
            raise _clash(
                header, rival, column, f"both give {role}; have one for all scenarios or one for each"
            )
        columns[label] = column
    return columns


def _clash(header: Header, first: int, second: int, cause: str) -> InputError:
    both = " and ".join(f"{column + 1} ({quoted(header.cells[column])})" for column in (first, second))
    return InputError(f"columns {both} {cause}", f"row {header.row}")
