"""Which way a table runs: jobs down the side, or along the top."""

import re
from dataclasses import replace
from typing import NamedTuple

from verified.errors import InputError
from verified.formats.cells.sheet import Sheet, cell_at, filled, looks_numeric, text_of
from verified.formats.source import notify
from verified.formats.tables.choices import Choices
from verified.formats.tables.grid import two_readings
from verified.formats.tables.header import find_header
from verified.formats.tables.headings import KEYS, MEASURES, is_plain
from verified.formats.tables.roles import NAMED_BY_USER, Header, Heading
from verified.formats.tables.words import are_a_series, other_problem, scenario_likeness

_COLUMNS_SEARCHED = 12
_PROCESS_NAME = re.compile(r"[PW]\d+")


class View(NamedTuple):
    """A sheet, turned if need be so that its header is a row.

    Where `rows_are_scenarios`, the labels in headings such as `p_a` and `w_a` name jobs.
    """

    sheet: Sheet
    header: Header
    rows_are_scenarios: bool = False


def either_way(key: int, place: str | None = None) -> InputError:
    """The error for a table that may run either way. `key` is the column that names its rows."""
    return two_readings(
        ("the rows are jobs and the columns scenarios", f"--job-column {key + 1}"),
        ("the columns are jobs and the rows scenarios", "--transpose"),
        place,
    )


def side_header(sheet: Sheet, choices: Choices) -> Header:
    """The header that the sheet's first columns would be, judged from its top left corner alone."""
    top = sheet.top()
    first = min((next(c for c, cell in enumerate(cells) if cell != "") for _, cells in top), default=0)
    corner = {number: cells[: first + _COLUMNS_SEARCHED] for number, cells in top}
    return find_header(replace(sheet, rows=corner).transposed(), choices)


def view_of(sheet: Sheet, choices: Choices) -> View:
    """The way round that the user asks for, or else the one that the headings show. Raises if both do."""
    top, side = find_header(sheet, choices), side_header(sheet, choices)
    if choices.transpose:
        return _other_way(sheet, top, side, choices)
    named = {heading.role for heading in top.headings.values() if heading.rank == NAMED_BY_USER}
    if "job" in named or ("p" in named and "scenario" not in top.roles):
        return View(sheet, top)
    if top.key_is_unclear and "scenario" in top.roles:
        raise either_way(top.columns("scenario")[0])
    if "scenario" not in named and _side_has_the_headings(top, side):
        return _turned(sheet, choices)
    if "scenario" in top.roles and "job" not in top.roles:
        return _with_scenarios_down_the_side(sheet, top, side, choices)
    rows, columns = _labels(side), _labels(top)
    if top.is_anchored or "w" in top.roles or "scenario" in top.roles:
        if top.roles == {"p"} and len(top.headings) > 1 and scenario_likeness(rows) > 0:
            notify("the rows are read as jobs; if they are scenarios, give --transpose")
        return View(sheet, top)
    # Only the names can tell. Among many rows, `w` may be a job like the other letters.
    has_weight_row = any(len(side.titles[column]) > 1 or len(rows) == 1 for column in side.columns("w"))
    across = scenario_likeness(columns)
    if not (has_weight_row and across <= 0) and scenario_likeness(rows) <= across:
        return View(sheet, top)
    if "job" in top.roles and not are_a_series(columns):
        raise either_way(top.columns("job")[0])
    return _turned(sheet, choices)


def _with_scenarios_down_the_side(sheet: Sheet, top: Header, side: Header, choices: Choices) -> View:
    """Either the jobs are the columns, or the table is long and we do not know its job column's heading."""
    key = top.columns("scenario")[0]
    body = [cells for number, cells in sheet.top() if number > max(top.rows)]
    words = [cell for row in body[:1] for cell in row if cell != "" and not looks_numeric(cell)]
    has_job_columns = filled(top.titles) > len(top.headings) + 1 and set(words) <= {
        cell_at(row, key) for row in body
    }
    if (len(top.columns("p")) == 1 and not has_job_columns) or (
        top.is_anchored and len({cell_at(row, key) for row in body}) < len(body)
    ):
        return View(sheet, top)
    if not top.is_anchored and any(top.titles[:key]):
        return View(sheet, _keyed_by_job(top, sheet), rows_are_scenarios=True)
    return _other_way(sheet, top, side, choices)


def _labels(header: Header) -> list[str]:
    """The titles after the corner."""
    return [title for title in header.titles[min(header.columns(*KEYS), default=0) + 1 :] if title]


def _side_has_the_headings(top: Header, side: Header) -> bool:
    """As in a textbook: a row for the jobs, one for `p` and one for `w`. Jobs may have such names too."""
    if not side.is_anchored or top.roles >= {*KEYS, "p"}:
        return False
    # A column of the side header is a row of the sheet, and those above the top header are titles.
    below = max(top.rows) if top.is_anchored else min(side.columns("job"), default=-1) + 1
    labels = {column: title for column, title in enumerate(side.titles) if title and column >= below}
    known = sum(column in side.headings or bool(other_problem(label)) for column, label in labels.items())
    is_whole, is_mostly_known = known == len(labels), 2 * known >= len(labels)
    times = [side.headings[c] for c in side.columns("p") if c in labels and not _is_a_process(labels[c])]
    question = either_way(min(top.columns(*KEYS), default=0))
    if not top.is_anchored and "w" not in top.roles:
        if all(map(_is_a_process, labels.values())):
            if scenario_likeness(_labels(top)) > 0:
                return False
            raise question
        has_both = "w" in side.roles and ("job" in side.roles or is_mostly_known)
        if is_mostly_known and not is_whole and not has_both:
            raise question
        return is_whole or has_both

    is_first_column = not any(top.titles[: side.rows[0] - 1])
    if not (is_first_column and times and is_mostly_known and len(set(labels.values())) == len(labels)):
        return False
    top_is_whole = len(top.headings) >= filled(top.titles)
    if (
        is_whole
        and any(map(is_plain, times))
        and all(_is_a_process(top.titles[c]) for c in top.columns(*MEASURES))
    ):
        return True
    # Some jobs may well be called `time` or `weight`, but hardly all of them `p_dry`, `w_dry` and so on.
    if is_whole and "w" in side.roles and not top_is_whole and not all(map(is_plain, times)):
        return True
    says_scenarios = not all(is_plain(top.headings[column]) for column in top.columns(*MEASURES))
    if top.is_anchored and top_is_whole and (says_scenarios or not is_whole or "w" not in side.roles):
        return False
    raise question


def _is_a_process(name: str) -> bool:
    """Jobs are often called P1, P2 and so on, which are also headings."""
    return _PROCESS_NAME.fullmatch(name) is not None


def _other_way(sheet: Sheet, top: Header, side: Header, choices: Choices) -> View:
    if len(top.columns("p")) < 2 or not top.is_anchored or not side.roles.isdisjoint(MEASURES):
        return _turned(sheet, choices)
    return View(sheet, _keyed_by_job(top, sheet), rows_are_scenarios=True)


def _turned(sheet: Sheet, choices: Choices) -> View:
    turned = sheet.transposed()
    header = find_header(turned, choices)
    is_long = header.roles.issuperset(KEYS)
    return View(turned, header if is_long else _keyed_by_job(header, turned))


def _keyed_by_job(header: Header, sheet: Sheet) -> Header:
    """Once the direction is settled, whatever the corner says, its column names the rows."""
    if "job" in header.roles or not header.rows:
        return header
    body = [cells for number, cells in sheet.top() if number > header.rows[-1]]
    used = [c for c in range(len(header.titles)) if body and text_of(cell_at(body[0], c))]
    key = min(header.columns("scenario") or used, default=0)
    heading = header.headings.get(key)
    if (
        header.titles[key]
        and not header.headings
        and all(map(looks_numeric, filter(None, header.titles[key + 1 :])))
    ):
        return header  # it may be a row of data, in a table without a header
    # A table may have no names for its jobs, and start with a column of times.
    is_data = (
        heading.role != "scenario"
        if heading
        else header.titles[key] and all(looks_numeric(cell_at(row, key)) for row in body)
    )
    return header if is_data else replace(header, headings=header.headings | {key: Heading("job")})
