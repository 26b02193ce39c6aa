"""Find a table's header below any title, and give its columns their roles. It may take several rows."""

from collections import Counter
from dataclasses import replace

from verified.formats.cells.sheet import Row, Sheet, cell_at, filled, is_a_number, looks_numeric, text_of
from verified.formats.tables.choices import Choices
from verified.formats.tables.roles import NAMED_BY_USER, Header, Heading, Vocabulary
from verified.formats.tables.stacked import ROWS_TO_FIRST_NUMBER, Stack

_CELLS_SEARCHED = 1_000_000

_Rows = list[tuple[int, Row]]


def find_header(sheet: Sheet, choices: Choices) -> Header:
    """The sheet's header, or its first full row if no heading is recognised. The sheet may be empty."""
    rows, words = sheet.top(), choices.vocabulary
    if not rows:
        return Header((), [], {})
    at, header = _best_row(sheet, _without_lone_cells(rows) if sheet.turned else rows, choices)
    above, own = (Stack.of(rows[top:], spread=not sheet.has_merged_cells) for top in (max(at - 1, 0), at))
    header = (above if above.measures_under(words) else own).header(words) or header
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
        below = [cells for _, cells in rows[at + 1 : at + 1 + ROWS_TO_FIRST_NUMBER]]
        header = replace(header, is_anchored=_stands_over_numbers(header, below, words))
        numbers = {column for column, cell in enumerate(cells) if is_a_number(cell)}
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
