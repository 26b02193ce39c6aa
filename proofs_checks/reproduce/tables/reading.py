"""A results table as entries, each with its instance's file."""

from collections.abc import Iterator
from itertools import pairwise

from proofs_checks.reproduce.entry import Entry
from proofs_checks.reproduce.matching import Matcher
from proofs_checks.reproduce.tables.columns import columns_of, instance_column
from proofs_checks.reproduce.tables.entries import Block
from proofs_checks.reproduce.tables.selection import Conditions
from proofs_checks.reproduce.tables.solu import is_solu, solu_entries
from verified.errors import InputError
from verified.formats.account import notes_on
from verified.formats.cells.opening import Source, content_of, name_of_table, sheets_in
from verified.formats.cells.records import record_sheets
from verified.formats.cells.sheet import Sheet, filled, is_a_number, text_of
from verified.formats.source import notify, reading
from verified.formats.tables.choices import Choices
from verified.formats.tables.grid import Grid
from verified.formats.tables.header import find_header
from verified.model.numerals import quoted


def read_table(
    table: Source,
    matcher: Matcher,
    choices: Choices,
    criterion: str,
    where: Conditions,
    encoding: str | None = None,
) -> list[Entry]:
    """The entries that name an instance, in the table's order. How it was read comes as notices."""
    with reading(name_of_table(table)):
        content = content_of(table, encoding=encoding)
        if isinstance(content, str) and is_solu(content):
            if where or choices.names_roles:
                raise InputError("a .solu file has no columns for an option to name")
            entries = solu_entries(content)
        else:
            entries = _entries_in(_sheets(content, choices), matcher, choices, criterion, where)
        if not entries:
            raise (
                InputError("no row has these values", "--where")
                if where
                else InputError("the table has no rows")
            )
        if not (entries := list(matcher.matched(entries))):
            raise InputError("no row names an instance")
        return entries


def _sheets(content: str | bytes, choices: Choices) -> list[Sheet]:
    sheets = record_sheets(content, "instance") if isinstance(content, str) else []
    sheets = sheets or sheets_in(content, lambda sheet: find_header(sheet, choices).strength, as_printed=True)
    for sheet in sheets:
        if sheet.hidden and sheet.rows:
            notify(f"ignored sheet {quoted(sheet.name)}, which is hidden")
    if not (sheets := [sheet for sheet in sheets if sheet.rows and not sheet.hidden]):
        raise InputError("the file is empty")
    return sheets


def _entries_in(
    sheets: list[Sheet], matcher: Matcher, choices: Choices, criterion: str, where: Conditions
) -> list[Entry]:
    grids = [Grid(sheet, find_header(sheet, choices)) for sheet in sheets]
    choices.require_all_matched([(grid.sheet, grid.titles) for grid in grids])
    blocks: dict[Grid, list[Block]] = {}
    faults: dict[Grid, InputError] = {}
    for grid in grids:
        try:
            blocks[grid] = list(_blocks(grid, matcher, criterion, where, choices.decimal))
        except InputError as fault:
            faults[grid] = fault
    if not blocks:
        raise faults[grids[0]]
    for grid, cause in faults.items():
        notify(f"ignored sheet {quoted(grid.sheet.name)}: {cause}")
    entries: list[Entry] = []
    for grid, own in blocks.items():
        for block in own:
            entries += block.entries((grid.sheet.name or "") * (len(blocks) > 1))
        for note in notes_on([part for part in grid.left_out() if part.kind == "row"]):
            notify(note)
    return entries


def _blocks(
    grid: Grid, matcher: Matcher, criterion: str, where: Conditions, decimal: str | None
) -> Iterator[Block]:
    """A long table may be printed in blocks side by side, each with its own column of instances."""
    header = grid.header
    if filled(header.titles) < 2 - (header.titles[:1] == [""]) or (
        not header.headings and any(map(is_a_number, header.titles))
    ):
        raise InputError("found no header; start the table with a row such as instance,value")
    grid.drop_rows(dict(_remarks(grid, matcher)))
    columns = columns_of(grid)
    instance = instance_column(columns, matcher.names_a_file)
    starts = [at for at, c in enumerate(columns) if c is instance or (c.title and c.title == instance.title)]
    for start, (first, end) in zip(starts, pairwise([0, *starts[1:], len(columns)]), strict=True):
        yield Block(grid, columns[start], columns[first:end], criterion, where, decimal)


def _remarks(grid: Grid, matcher: Matcher) -> Iterator[tuple[int, str]]:
    heads = [grid.sheet.rows[number] for number in grid.header.rows]
    for index in range(len(grid.rows)):
        texts = list(filter(None, map(text_of, grid.cells(index))))
        if grid.cells(index) in heads:
            yield index, "repeats the header"
        elif not any(map(str.isalnum, "".join(texts))):
            yield index, "no letter or digit"
        elif texts[0].startswith("#") and not matcher.names_a_file(texts[0]):
            yield index, "a remark"
