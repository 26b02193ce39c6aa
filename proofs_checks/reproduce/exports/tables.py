"""A reproduction's tables, for the terminal, the report, LaTeX and notebooks alike."""

import re
from collections.abc import Iterator, Sequence

from proofs_checks.reproduce import wording
from proofs_checks.reproduce.groups import Cell, Group, mean
from proofs_checks.reproduce.reproduction import Reproduction
from proofs_checks.reproduce.rows import VERDICTS, Row
from proofs_checks.reproduce.tables.headings import recognise
from proofs_checks.reproduce.tables.selection import meaning
from verified.display.table import Column, Table, Value
from verified.model.numbers import Exact
from verified.model.numerals import numeral, percent, readable

_PLACES_SHOWN = 2
_DIGITS_SHOWN = 3
_MISSING = re.compile(r"[-–—?]*|n/?a|nan", re.IGNORECASE)


def reproduction_tables(reproduction: Reproduction) -> dict[str, Table]:
    rows = reproduction.rows
    remarked = [row for row in rows if wording.remark(row)]
    reasons = Column("reason", [row.reason for row in remarked])
    return ({"groups": groups_table(reproduction)} if reproduction.group_by else {}) | {
        "methods": _methods(reproduction.methods),
        "rows": _rows(rows),
        "reasons": Table([*_names(remarked), reasons], keys=2),
    }


def _names(rows: Sequence[Row]) -> list[Column]:
    methods = [row.method for row in rows]
    return [
        Column("instance", [row.entry.label for row in rows]),
        Column("method", methods, hidden=not any(methods)),
    ]


def _rows(rows: Sequence[Row]) -> Table:
    """A frame also gets our bounds, and the columns that were carried along."""
    _, _, *texts, _ = zip(*map(wording.row_cells, rows), strict=True)

    def values(name: str) -> list[Value]:
        return [getattr(row, name) for row in rows]

    figures = zip(("claimed", "optimum", "gap"), texts, strict=True)
    columns = [
        *_names(rows),
        *(Column(name, values(name), texts=shown) for name, shown in figures),
        Column("verdict", values("verdict")),
        *(Column(name, values(name), hidden=True) for name in ("lower_bound", "best", "reason")),
    ]
    ours = {column.name for column in columns}
    for title in carried_titles(rows):
        cells = _typed([meaning(row.entry.columns.get(title, "")) for row in rows])
        columns.append(Column(f"table_{title}" if title in ours else title, cells, hidden=True))
    return Table(columns, keys=2)


def _methods(methods: Sequence[Group]) -> Table:
    names = Column("method", [method.name or "all rows" for method in methods])
    return Table([names, *_counts(methods), *_gaps(methods)])


def groups_table(reproduction: Reproduction) -> Table:
    groups = reproduction.groups or reproduction.methods
    methods = [group.name for group in groups]
    keys = [Column(title, _typed([g.cells[title] for g in groups]), title) for title in reproduction.group_by]
    columns = [
        *keys,
        Column("method", methods, hidden=not any(methods)),
        Column("rows", [len(group.rows) for group in groups]),
        *(counts._replace(hidden=not any(counts.values)) for counts in _counts(groups)),
        Column("mean_claimed", [group.mean_claimed for group in groups], texts=_rounded),
        Column("mean_optimum", [group.mean_optimum for group in groups], texts=_rounded),
        *_gaps(groups),
        *_times(groups, reproduction.rows),
    ]
    return Table(columns, keys=len(keys) + 1)


def _counts(groups: Sequence[Group]) -> Iterator[Column]:
    for verdict in VERDICTS:
        heading = wording.OUTCOMES[verdict][0].capitalize()
        yield Column(verdict, [group.counts[verdict] for group in groups], heading, "{:,}".format)


def _gaps(groups: Sequence[Group]) -> Iterator[Column]:
    are_bounds = [group.has_open_gaps for group in groups]
    for name in ("mean_gap", "worst_gap"):
        gaps = [getattr(group, name) for group in groups]
        pairs = zip(are_bounds, gaps, strict=True)
        yield Column(name, gaps, texts=["" if g is None else "≤ " * most + percent(g) for most, g in pairs])
    yield Column("gaps_are_bounds", are_bounds, hidden=True)


def _times(groups: Sequence[Group], rows: Sequence[Row]) -> Iterator[Column]:
    """The times that the table states. Where one line holds several methods, we cannot say whose they are."""
    if len({row.entry.place for row in rows}) < len(rows):
        return
    for title in carried_titles(rows):
        if (heading := recognise(title)) and heading.role == "time":
            cells = ([meaning(row.entry.columns.get(title, "")) for row in group.rows] for group in groups)
            means = [mean([None if isinstance(cell, str) else cell for cell in own]) for own in cells]
            yield Column(f"mean_{title}", means, f"Mean {title}", _rounded)


def carried_titles(rows: Sequence[Row]) -> list[str]:
    return list(dict.fromkeys(title for row in rows for title in row.entry.columns))


def _typed(cells: Sequence[Cell]) -> list[Value]:
    """Numbers if each cell is a number or marks a missing one, and else texts."""
    if all(not isinstance(cell, str) or _MISSING.fullmatch(cell) for cell in cells):
        return [None if isinstance(cell, str) else cell for cell in cells]
    return [cell if isinstance(cell, str) else readable(cell) for cell in cells]


def _rounded(number: Exact) -> str:
    """To two places, unless that would show a small number as nothing."""
    hundredths = round(abs(number) * 10**_PLACES_SHOWN)
    if number and not hundredths:
        return f"{float(number):.{_DIGITS_SHOWN}g}"
    whole, places = divmod(hundredths, 10**_PLACES_SHOWN)
    return f"{'-' * (number < 0)}{numeral(whole)}.{places:0{_PLACES_SHOWN}}"
