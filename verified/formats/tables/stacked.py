"""A header of two rows, of which one has measures and the other the labels that tell them apart.

`Duration` may stand over `dry` and `wet`, or `CPLEX` over `UB` and `LB`. Without merged cells, an upper cell
stands in the first of its columns, and the rest are empty.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from verified.formats.cells.sheet import Row, cell_at, filled, is_entry, looks_numeric, text_of
from verified.formats.tables.roles import Header, Heading, Vocabulary
from verified.formats.tables.words import folded

# Labels, pandas' index names, units and a comment may all lie between a heading and its first number.
ROWS_TO_FIRST_NUMBER = 6
# The names of rows stand first, or after an index.
_KEY_COLUMNS = 2


class Stack(NamedTuple):
    """Two rows of one length. An upper cell may reach to the right over the columns that are `open`."""

    numbers: tuple[int, ...]
    upper: list[str]
    lower: list[str]
    open: list[bool]
    over_numbers: list[bool]

    @staticmethod
    def of(rows: Sequence[tuple[int, Row]], *, spread: bool) -> "Stack":
        """The first two of `rows`."""
        (first, upper_cells), (second, lower_cells), *body = [*rows[: 2 + ROWS_TO_FIRST_NUMBER], (0, ())]
        columns = range(max(len(upper_cells), len(lower_cells)))
        upper, lower = ([text_of(cell_at(cells, c)) for c in columns] for cells in (upper_cells, lower_cells))
        over_numbers = [any(is_entry(cell_at(cells, column)) for _, cells in body) for column in columns]
        return Stack((first, second), upper, lower, [spread and bool(text) for text in lower], over_numbers)

    def header(self, words: Vocabulary) -> Header | None:
        """Where the rows fit both ways, the way that gives more columns a label is meant."""
        ways = filter(None, (self.measures_under(words), self._measures_over(words)))
        return max(ways, key=lambda way: sum(bool(h.label) for h in way.headings.values()), default=None)

    def measures_under(self, words: Vocabulary) -> Header | None:
        """`dry` over `p` and `w`, then `wet` over `p` and `w`. A heading that comes once serves all."""
        labels, counts = _spread(self.upper, self.open), Counter(map(folded, self.lower))
        groups = {
            column: Heading(heading.role, heading.rank, labels[column])
            for column, title in enumerate(self.lower)
            if counts[folded(title)] > 1 and (heading := words.recognise(title))
            if heading.role in words.measures
        }
        found = {heading.label for heading in groups.values()}
        if len(found) < 2 or not all(found) or any(map(looks_numeric, self.lower)) or self._is_data(words):
            return None
        # A corner such as "scenario" names the labels beside it, and nothing below it.
        corners = self._corners(self.upper, groups, words)
        upper = ["" if column in corners else text for column, text in enumerate(self.upper)]
        known = [_first_known(pair, words) for pair in zip(self.lower, upper, strict=True)]
        joined = [_joined(label, text) for label, text in zip(labels, self.lower, strict=True)]
        return self._header(self.lower, groups, known, joined, words)

    def _measures_over(self, words: Vocabulary) -> Header | None:
        """`Duration` over `dry` and `wet`. `Scenario` over their names stands for the main measure."""
        counts = Counter(self.lower)
        alone = [counts[text] == 1 and _stands_alone(text, words) for text in self.lower]
        reach = zip(self.open, self.over_numbers, alone, strict=True)
        measures = _spread(self.upper, [is_open and numbers and not own for is_open, numbers, own in reach])
        sizes = Counter(measures)
        groups = {}
        for column, (title, label) in enumerate(zip(measures, self.lower, strict=True)):
            heading = words.recognise(title)
            if heading and heading.role == words.label_key and sizes[title] > 1:
                heading = Heading(words.main[0])
            if heading and heading.role in words.measures and label and (label != title or sizes[title] > 1):
                inferred = not self.upper[column] and counts[label] == 1
                groups[column] = Heading(heading.role, heading.rank, label, inferred=inferred)
        corners = self._corners(self.lower, groups, words)
        if not any(self.upper[column] == "" for column in corners):
            groups = {column: heading for column, heading in groups.items() if sizes[measures[column]] > 1}
        is_title = filled(self.upper) == 1 and bool(self.upper[0])
        names = [words.role_of(text) for text in self.lower[: min(groups, default=0)] if text]
        has_numbers = any(looks_numeric(self.lower[column]) for column in groups)
        if (
            not groups
            or is_title
            or self._is_data(words)
            or (has_numbers and (0 in groups or not set(names) <= set(words.keys)))
        ):
            return None
        # Under a wider heading that is not over numbers, the lower cell is the column's own.
        known = [
            lower if own and words.role_of(upper) in words.measures else _first_known((upper, lower), words)
            for upper, lower, own in zip(self.upper, self.lower, alone, strict=True)
        ]
        header = self._header(measures, groups, known, list(map(_joined, self.upper, self.lower)), words)
        if words.row_key in header.roles:
            kept = {c: h for c, h in header.headings.items() if c not in corners or h.role != words.label_key}
            return replace(header, headings=kept)
        return replace(header, key_is_unclear=bool(corners))

    def _is_data(self, words: Vocabulary) -> bool:
        """Whether the lower row has a name of its own, under a heading such as `job`."""
        pairs = zip(self.upper, self.lower, strict=True)
        return any(
            words.role_of(a) == words.row_key and b and not words.recognise(b)
            for a, b in islice(pairs, _KEY_COLUMNS)
        )

    @staticmethod
    def _corners(labels: list[str], groups: dict[int, Heading], words: Vocabulary) -> list[int]:
        return [c for c in range(min(groups, default=0)) if words.role_of(labels[c]) == words.label_key]

    def _header(
        self,
        measures: list[str],
        groups: dict[int, Heading],
        known: list[str],
        joined: list[str],
        words: Vocabulary,
    ) -> Header:
        """A column outside the `groups` has its `known` heading, or else its two cells `joined`."""
        titles = [own or both for own, both in zip(known, joined, strict=True)]
        headings = {column: heading for column, own in enumerate(known) if (heading := words.recognise(own))}
        for column, heading in groups.items():
            titles[column], headings[column] = f"{measures[column]} {heading.label}", heading
        return Header(self.numbers, titles, headings, any(h.role in words.main for h in headings.values()))


def _spread(texts: list[str], open_columns: list[bool]) -> list[str]:
    spread: list[str] = []
    for text, is_open in zip(texts, open_columns, strict=True):
        spread.append(spread[-1] if spread and is_open and not text else text)
    return spread


def _first_known(texts: tuple[str, str], words: Vocabulary) -> str:
    return next(filter(words.recognise, texts), "")


def _joined(upper: str, lower: str) -> str:
    return " ".join(dict.fromkeys(filter(None, (upper, lower))))


def _stands_alone(text: str, words: Vocabulary) -> bool:
    """Whether `text` is a heading in its own right, such as `weight`, rather than a label or a unit."""
    heading = words.recognise(text)
    return heading is not None and heading.rank == 0 and not heading.label
