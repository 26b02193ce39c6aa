"""Find a table's header below any title, and give its columns their roles. It may take several rows."""

from collections import Counter
from dataclasses import dataclass, replace

from verified.formats.cells.sheet import Row, Sheet, cell_at, filled, is_entry, looks_numeric, text_of
from verified.formats.tables.choices import Choices
from verified.formats.tables.roles import NAMED_BY_USER, Heading, Vocabulary
from verified.formats.tables.words import folded

_CELLS_SEARCHED = 1_000_000
# Labels, pandas' index names, units and a comment may all lie between a heading and its first number.
_ROWS_TO_FIRST_NUMBER = 6

_Rows = list[tuple[int, Row]]


@dataclass(frozen=True)
class Header:
    """A title for each column, and the meanings of those that are recognised.

    It `is_anchored` if a main heading, such as that of times, stands over numbers. `key_is_unclear` says that
    a word such as "scenario" in its corner may name the columns as well as the rows.
    """

    rows: tuple[int, ...]
    titles: list[str]
    headings: dict[int, Heading]
    is_anchored: bool = False
    key_is_unclear: bool = False

    @property
    def roles(self) -> set[str]:
        return {heading.role for heading in self.headings.values()}

    @property
    def strength(self) -> tuple[bool, int, int]:
        """Of several ways to read one sheet, the one with the strongest header is meant."""
        return self.is_anchored, len(self.roles), len(self.headings)

    def columns(self, *roles: str) -> list[int]:
        return [column for column, heading in sorted(self.headings.items()) if heading.role in roles]


def find_header(sheet: Sheet, choices: Choices) -> Header:
    """The sheet's header, or its first full row if no heading is recognised. The sheet may be empty."""
    rows, words = sheet.top(), choices.vocabulary
    if not rows:
        return Header((), [], {})
    at, header = _best_row(sheet, _without_lone_cells(rows) if sheet.turned else rows, choices)
    for upper in (at, at - 1):
        if upper >= 0 and (stacked := _stacked(rows[upper:], words, spread=not sheet.has_merged_cells)):
            header = stacked
            break
    header = _with_index_names(header, rows, words)
    if len(header.rows) == 1 and _has_row_names(sheet, header, words):
        shifted = {column + 1: heading for column, heading in header.headings.items()}
        header = replace(header, titles=["", *header.titles], headings=shifted)
    return _as_the_user_says(header, sheet, choices)


def _without_lone_cells(rows: _Rows) -> _Rows:
    """A title above a table that runs sideways would pass for one of its headings."""
    counts = Counter(column for _, cells in rows for column, cell in enumerate(cells) if cell != "")
    return [
        (number, tuple(cell if counts[c] > 1 else "" for c, cell in enumerate(cells)))
        for number, cells in rows
    ]


def _best_row(sheet: Sheet, rows: _Rows, choices: Choices) -> tuple[int, Header]:
    """The first row that is anchored and has the most roles."""
    words = choices.vocabulary
    [(usual_width, _)] = Counter(filled(cells) for _, cells in rows).most_common(1)
    candidates: list[tuple[tuple[bool, int, bool], int, Header]] = []
    worded: list[set[int]] = []
    searched = 0
    for at, (number, cells) in enumerate(rows):
        titles = list(map(text_of, cells))
        headings = {c: heading for c, title in enumerate(titles) if (heading := words.recognise(title))}
        named = choices.roles_among(sheet, titles, by_number=False)
        header = Header((number,), titles, headings | {c: Heading(role) for c, role in named.items()})
        below = [cells for _, cells in rows[at + 1 : at + 1 + _ROWS_TO_FIRST_NUMBER]]
        header = replace(header, is_anchored=_stands_over_numbers(header, below, words))
        numbers = {column for column, cell in enumerate(cells) if looks_numeric(cell)}
        is_full = filled(cells) >= max(usual_width - 1, 2)
        if not numbers:
            worded.append({column for column, title in enumerate(titles) if title and is_full})
        elif any(map(numbers.issubset, worded)) or not (header.is_anchored or header.columns(*words.keys)):
            header = Header((number,), titles, {})  # a row of data, whose names may be any words
        score = header.is_anchored, len(header.roles) * (is_full or header.is_anchored), is_full
        candidates.append((score, -at, header))
        searched += len(cells)
        (is_anchored, roles, _), _, best = max(candidates, key=lambda candidate: candidate[:2])
        # One heading alone may be a title, such as "Durations", with a date below it.
        is_found = is_anchored and roles > 1 and _stands_over_numbers(best, below[:1], words)
        if is_found or searched > _CELLS_SEARCHED:
            break
    _, negated, best = max(candidates, key=lambda candidate: candidate[:2])
    return -negated, best


def _stands_over_numbers(header: Header, below: list[Row], words: Vocabulary) -> bool:
    columns = header.columns(*words.main)
    is_alone = filled(header.titles) == 1 and columns == [0]
    if is_alone and below and not looks_numeric(below[0][0]) and filled(below[0]) > 1:
        return False  # a title over a table whose rows may be numbered
    return any(looks_numeric(cell_at(cells, column)) for cells in below for column in columns)


def _stacked(rows: _Rows, words: Vocabulary, *, spread: bool) -> Header | None:
    """The first two rows as one header, if one of them has measures and the other tells those apart.

    `Duration` may stand over `dry` and `wet`, or `dry` over `p` and `w`. Without merged cells, an upper cell
    stands in the first of its columns, and the rest are empty.
    """
    if len(rows) < 2:
        return None
    (first, upper_cells), (second, lower_cells), *body = rows[: 2 + _ROWS_TO_FIRST_NUMBER]
    columns = range(max(len(upper_cells), len(lower_cells)))
    upper, lower = ([text_of(cell_at(cells, c)) for c in columns] for cells in (upper_cells, lower_cells))
    if any(
        words.role_of(a) == words.row_key and b and not words.recognise(b)
        for a, b in zip(upper, lower, strict=True)
    ):
        return None  # the lower row has a name of its own, and so is data
    labels = _spread(upper, [spread and bool(text) for text in lower])
    over_numbers = [any(is_entry(cell_at(cells, c)) for _, cells in body) for c in columns]
    measures = _spread(
        upper,
        [
            spread and over_numbers[c] and bool(lower[c]) and not _stands_alone(lower[c], words)
            for c in columns
        ],
    )
    under = _measures_under(labels, lower, words)
    over = _measures_over(measures, upper, lower, words) if filled(upper) > 1 or not upper[0] else {}
    groups = max(under, over, key=len)
    if not groups:
        return None

    titles, headings = [], {}
    for column in columns:
        pair = (lower[column], upper[column]) if groups is under else (upper[column], lower[column])
        if groups is over and _stands_alone(pair[1], words) and words.role_of(pair[0]) in words.measures:
            pair = pair[1], pair[0]  # under a wider heading, the lower cell is the column's own
        own = next((text for text in pair if words.recognise(text)), "")
        if column in groups:
            titles.append(f"{(lower if groups is under else measures)[column]} {groups[column].label}")
        else:
            above = labels[column] if groups is under else upper[column]
            titles.append(own or " ".join(dict.fromkeys(filter(None, (above, lower[column])))))
        if heading := groups.get(column) or words.recognise(own):
            headings[column] = heading
    header = Header((first, second), titles, headings, any(h.role in words.main for h in headings.values()))
    # A corner such as "scenario" names the labels beside it, and perhaps nothing below it.
    label_row = upper if groups is under else lower
    corners = [c for c in range(min(groups)) if words.role_of(label_row[c]) == words.label_key]
    if groups is under or words.row_key in header.roles:
        kept = {c: h for c, h in headings.items() if c not in corners or h.role != words.label_key}
        return replace(header, headings=kept)
    return replace(header, key_is_unclear=bool(corners))


def _measures_under(labels: list[str], lower: list[str], words: Vocabulary) -> dict[int, Heading]:
    """A heading that comes only once serves all labels."""
    counts = Counter(map(folded, lower))
    groups = {
        column: Heading(heading.role, heading.rank, labels[column])
        for column, title in enumerate(lower)
        if counts[folded(title)] > 1
        and (heading := words.recognise(title))
        and heading.role in words.measures
    }
    found = {heading.label for heading in groups.values()}
    return groups if len(found) > 1 and all(found) and not any(map(looks_numeric, lower)) else {}


def _measures_over(
    measures: list[str], upper: list[str], lower: list[str], words: Vocabulary
) -> dict[int, Heading]:
    """A word such as `Scenario` over several names stands for the main measure."""
    groups = {}
    for column, (title, label) in enumerate(zip(measures, lower, strict=True)):
        heading = words.recognise(title)
        if heading and label and (label != title or measures.count(title) > 1):
            if heading.role in words.measures:
                groups[column] = Heading(heading.role, heading.rank, label, inferred=not upper[column])
            elif heading.role == words.label_key and title in measures[column - 1 : column + 2 : 2]:
                groups[column] = Heading(words.main[0], 0, label, inferred=not upper[column])
    corner = [words.role_of(text) for text in lower[: min(groups, default=0)] if text]
    is_data = None in corner or 0 in groups or (bool(upper[0]) and lower[0] not in ("", upper[0]))
    if is_data and words.label_key not in corner and any(looks_numeric(lower[column]) for column in groups):
        return {}
    sizes = Counter(measures[column] for column in groups)
    return {c: h for c, h in groups.items() if sizes[measures[c]] > 1 or words.label_key in corner}


def _spread(texts: list[str], open_columns: list[bool]) -> list[str]:
    spread: list[str] = []
    for text, is_open in zip(texts, open_columns, strict=True):
        spread.append(spread[-1] if spread and is_open and not text else text)
    return spread


def _stands_alone(text: str, words: Vocabulary) -> bool:
    """Whether `text` is a heading in its own right, such as `weight`, rather than a label or a unit."""
    heading = words.recognise(text)
    return heading is not None and heading.rank == 0 and not heading.label


def _with_index_names(header: Header, rows: _Rows, words: Vocabulary) -> Header:
    """pandas gives the names of a table's rows a row of their own, below the rest of the header."""
    number, cells = next((row for row in rows if row[0] > header.rows[-1]), (0, ()))
    names = {column: text_of(cell) for column, cell in enumerate(cells) if cell != ""}
    if len(names) != 1 or max(names) >= len(header.titles):
        return header
    [(column, name)] = names.items()
    heading, above = words.recognise(name), header.headings.get(column)
    if len(header.rows) > 1 and column == 0 and not heading and (not above or header.key_is_unclear):
        heading = Heading(words.row_key)
    if not heading or heading.role not in words.keys:
        return header
    if len(header.rows) == 1 and above and above.role == heading.role:
        return header
    titles = [*header.titles[:column], name, *header.titles[column + 1 :]]
    return Header((*header.rows, number), titles, header.headings | {column: heading}, header.is_anchored)


def _has_row_names(sheet: Sheet, header: Header, words: Vocabulary) -> bool:
    """R's write.table gives every row a name, and the names no heading."""
    if sheet.separator is None or sheet.turned or not header.titles[0]:
        return False
    body = [cells for number, cells in sheet.rows.items() if number > header.rows[0]]
    if any(len(cells) != len(header.titles) + 1 for cells in body) or not any(cells[-1] for cells in body):
        return False
    numbered = all(text_of(cells[0]).isdecimal() for cells in body)
    keys = header.columns(*words.keys)
    if not keys:
        return not numbered or sheet.has_quoted_names or sheet.separator != ","
    named = not any(looks_numeric(cells[keys[0] + 1]) for cells in body)
    return named or (numbered and sheet.has_quoted_names)


def _as_the_user_says(header: Header, sheet: Sheet, choices: Choices) -> Header:
    """A role that the user has given to some columns is taken from all others."""
    words = choices.vocabulary
    named = choices.roles_among(sheet, header.titles)
    main = [column for column, role in named.items() if role in words.main]
    if (
        main
        and header.titles[0]
        and not header.headings
        and all(looks_numeric(header.titles[c]) for c in main)
    ):
        header = Header((), [""] * len(header.titles), {})  # the table has no header
    own = header.headings
    if len(header.rows) == 1 and named:
        own = {c: heading for c, title in enumerate(header.titles) if (heading := words.recognise(title))}
    headings = {column: heading for column, heading in own.items() if heading.role not in named.values()}
    counts = Counter(named.values())
    for column, role in named.items():
        heading = own[column] if column in own and own[column].role == role else Heading(role)
        label = heading.label or (header.titles[column] or str(column + 1)) * (counts[role] > 1)
        headings[column] = Heading(role, NAMED_BY_USER, label, heading.may_be_a_unit)
    return replace(
        header,
        headings={column: h for column, h in headings.items() if column not in sheet.ignored_columns},
        is_anchored=header.is_anchored or bool(main),
        key_is_unclear=header.key_is_unclear and counts.keys().isdisjoint(words.keys),
    )
