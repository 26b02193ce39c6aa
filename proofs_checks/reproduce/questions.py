"""Judge a whole table, and ask before calling a row false that may mean something else.

A table that is true must never be called false. So a row that we refute gets a question in place of that
verdict if its column may not hold values, if it may be about another problem, or if its cell reads two ways.
"""

import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from proofs_checks.reproduce.entry import Entry, Printed
from proofs_checks.reproduce.evidence import Evidence
from proofs_checks.reproduce.rows import Row, judged, size_mismatch
from proofs_checks.reproduce.tables.selection import meaning
from proofs_checks.runs.wording import counted
from verified.formats.account import some_of
from verified.formats.cells.sheet import option
from verified.model.numbers import Exact
from verified.model.numerals import quoted

_RATIO = re.compile(r"(\d+) */ *(\d+)")
# A method's values mostly lie within this factor of the optimum.
_NEAR = 2


def judged_rows(
    entries: list[Entry], evidence: Mapping[str, Evidence], tolerance: Exact
) -> tuple[list[Row], list[str]]:
    """A row for each entry that has something to judge, and a note on the others. `evidence` is by key."""
    unlike = _columns_unlike_values(entries, evidence)
    varying = _parameters_that_vary(entries, unlike)
    rows = []
    for entry in entries:
        if entry.unknown_heading and entry.unknown_heading not in unlike:
            entry = replace(entry, question=None)
        row = judged(entry, evidence[entry.key], tolerance)
        if row.is_false and (question := _question(entry, evidence[entry.key], varying, tolerance)):
            row = judged(replace(entry, question=question), evidence[entry.key], tolerance)
        rows.append(row)
    # With no value at all nothing was checked, which is no pass.
    without = [row for row in rows if row.has_no_value]
    if not without or len(without) == len(rows):
        return [_unreadable(row) if row.has_no_value else row for row in rows], []
    places = some_of(
        [" ".join(filter(None, (row.method, "in", row.entry.place))).removeprefix("in ") for row in without]
    )
    note = f"{counted(len(without), 'run')} gave no value, and any bound stated there holds: {places}"
    return [row for row in rows if not row.has_no_value], [note]


def _unreadable(row: Row) -> Row:
    return judged(replace(row.entry, gave_no_value=False, trouble="the value is missing"), Evidence(), 0)


def _columns_unlike_values(entries: list[Entry], evidence: Mapping[str, Evidence]) -> set[str]:
    """The unknown headings whose figures do not show that they are values.

    They show it if half of them are possible and near the optimum, and either one is the optimum or none is
    far below it.
    """
    figures: dict[str, list[tuple[Printed, Exact]]] = defaultdict(list)
    for entry in entries:
        bound = evidence[entry.key].bound
        if entry.unknown_heading and entry.value and bound is not None:
            figures[entry.unknown_heading].append((entry.value, bound))
    unlike = set()
    for heading, own in figures.items():
        near = sum(not figure.is_below(bound, 0) and figure.value <= _NEAR * bound for figure, bound in own)
        has_optimum = any(figure.agrees_with(bound) and bound for figure, bound in own)
        if 2 * near < len(own) or not (
            has_optimum or all(_NEAR * figure.value >= bound for figure, bound in own)
        ):
            unlike.add(heading)
    return unlike


def _parameters_that_vary(entries: list[Entry], unlike: set[str]) -> dict[str, str]:
    """The unread columns in which runs of one method on one instance differ, each with a sample."""
    doubted: dict[str, dict[str, str]] = defaultdict(dict)
    for entry in entries:
        if entry.unknown_heading in unlike and entry.value:
            doubted[entry.place][entry.unknown_heading or ""] = entry.value.text
    first: dict[tuple[str, str, str], str] = {}
    varying: dict[str, str] = {}
    for entry in entries:
        cells = {title: entry.columns[title] for title in entry.parameters} | doubted[entry.place]
        for title, cell in cells.items():
            earlier = first.setdefault((entry.key, entry.method, title), cell)
            if meaning(earlier) != meaning(cell) and cell and title != entry.unknown_heading:
                varying.setdefault(title, earlier)
    return varying


def _question(entry: Entry, evidence: Evidence, varying: dict[str, str], tolerance: Exact) -> str | None:
    for title, example in varying.items():
        return (
            f"rows of one instance differ in {quoted(title)}, which may change the problem; pick the rows "
            f"of ours, as in {option('where', f'{title}={example}')}, or give {option('other-column', title)}"
        )
    if mismatch := size_mismatch(entry, evidence):
        return f"{mismatch}; if that column is no number of jobs, name it with --other-column"
    if entry.value and (ratio := _RATIO.fullmatch(entry.value.text)):
        bound, value = sorted(map(Printed.of, ratio.groups()), key=lambda figure: figure.value)
        if not judged(replace(entry, bound=bound, value=value), evidence, tolerance).is_false:
            return (
                f"it may be a bound and a value; to mean that, write {bound.text} / {value.text} with spaces"
            )
    return None
