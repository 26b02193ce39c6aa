"""The totals of some rows: of one method, or with `--group-by` of one method on like instances."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

from proofs_checks.reproduce.entry import Entry
from proofs_checks.reproduce.rows import VERDICTS, Row, RowVerdict
from proofs_checks.reproduce.tables.selection import meaning
from proofs_checks.runs.wording import json_figure
from verified.errors import InputError
from verified.formats.tables.words import folded
from verified.model.numbers import Exact, normalised, to_json
from verified.model.numerals import quoted

Cell: TypeAlias = Exact | str

# An exact mean of thousands of gaps would have a denominator of thousands of digits.
_PLACES_IN_A_MEAN = 15


class Group(NamedTuple):
    """The rows of the method `name` that have these `cells`, by heading.

    The means are over the rows that have a gap, which impossible and unreadable rows do not.
    """

    name: str
    cells: dict[str, Cell]
    rows: list[Row]

    @property
    def counts(self) -> dict[RowVerdict, int]:
        return verdict_counts(self.rows)

    @property
    def gaps(self) -> list[Exact]:
        return [row.gap for row in self.rows if row.gap is not None]

    @property
    def has_open_gaps(self) -> bool:
        """Whether some gaps are measured to a bound, and so may be larger than the true ones."""
        return any(row.gap is not None and row.optimum is None for row in self.rows)

    @property
    def mean_claimed(self) -> Exact | None:
        return mean([row.claimed for row in self.rows if row.gap is not None])

    @property
    def mean_optimum(self) -> Exact | None:
        return mean([row.optimum for row in self.rows if row.gap is not None])

    @property
    def mean_gap(self) -> Exact | None:
        return mean(self.gaps)

    @property
    def worst_gap(self) -> Exact | None:
        return max(self.gaps, default=None)

    def to_dict(self) -> dict[str, Any]:
        cells = {
            title: cell if isinstance(cell, str) else to_json(cell) for title, cell in self.cells.items()
        }
        names = ("mean_claimed", "mean_optimum") * bool(cells) + ("mean_gap", "worst_gap")
        figures = {name: json_figure(getattr(self, name)) for name in names}
        return ({"cells": cells} if cells else {}) | {"method": self.name, "counts": self.counts} | figures


def verdict_counts(rows: Iterable[Row]) -> dict[RowVerdict, int]:
    counts = Counter(row.verdict for row in rows)
    return {verdict: counts[verdict] for verdict in VERDICTS}


def mean(figures: Sequence[Exact | None]) -> Exact | None:
    """None unless every figure is known: a mean of the others would pass for a mean of all."""
    rounded = [round(Fraction(figure), _PLACES_IN_A_MEAN) for figure in figures if figure is not None]
    return normalised(Fraction(sum(rounded), len(rounded))) if 0 < len(rounded) == len(figures) else None


def group_titles(group_by: str | Iterable[str] | None, entries: Iterable[Entry]) -> tuple[str, ...]:
    """The table's own headings for names such as `n,Gamma`. Methods are always kept apart."""
    titles = dict.fromkeys(title for entry in entries for title in _cells(entry))
    by_name = {folded(title): title for title in titles} | {title: title for title in titles}
    chosen = []
    for given in map(str, [group_by] if isinstance(group_by, str) else group_by or ()):
        for name in [given] if folded(given) in by_name else map(str.strip, given.split(",")):
            if title := by_name.get(name) or by_name.get(folded(name)):
                chosen.append(title)
            elif folded(name) != "method":
                known = ", ".join(map(quoted, [*titles, "method"]))
                raise InputError(f"expected some of the columns {known}; got {quoted(name)}", "--group-by")
    return tuple(dict.fromkeys(chosen))


def grouped(rows: Sequence[Row], titles: Sequence[str] = ()) -> list[Group]:
    """Numbers come in rising order, and then texts and methods in the order in which they first appear."""
    members: dict[tuple[Cell, ...], list[Row]] = defaultdict(list)
    for row, key in zip(rows, _keys(rows, titles), strict=True):
        members[*key, row.method].append(row)
    appearance = {cell: place for place, cell in enumerate(dict.fromkeys(c for key in members for c in key))}

    def rank(key: tuple[Cell, ...]) -> list[tuple[bool, Exact]]:
        return [(True, appearance[cell]) if isinstance(cell, str) else (False, cell) for cell in key]

    keys = sorted(members, key=rank)
    return [Group(str(key[-1]), dict(zip(titles, key[:-1], strict=True)), members[key]) for key in keys]


def _keys(rows: Iterable[Row], titles: Sequence[str]) -> Iterator[list[Cell]]:
    """A table may print an instance's cells just once, beside the first of its methods."""
    instance, above = None, dict[str, str]()
    for row in rows:
        stated = {title: cell for title, cell in _cells(row.entry).items() if cell}
        instance, above = row.instance, (above if row.instance == instance else {}) | stated
        yield [meaning(above.get(title, "")) for title in titles]


def _cells(entry: Entry) -> dict[str, str]:
    return {"instance": entry.instance} | entry.columns
