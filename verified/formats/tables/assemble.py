"""From the sheets of a file to one instance, and the account of everything in them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from verified.errors import InputError
from verified.formats.account import LeftOut, Reading, some_of
from verified.formats.cells.sheet import Sheet, looks_numeric, option, text_of
from verified.formats.tables.as_options import as_options
from verified.formats.tables.choices import Choices
from verified.formats.tables.companions import doubt_about_ranges
from verified.formats.tables.grid import AS_ASKED, Grid
from verified.formats.tables.header import find_header
from verified.formats.tables.headings import BEYOND, KNOWN_HEADINGS, MEASURES
from verified.formats.tables.joining import Draft, scenario_sheets
from verified.formats.tables.links import loose
from verified.formats.tables.orientation import view_of
from verified.formats.tables.precedence_sheet import NO_ENDS, arcs_on, lists_pairs_of_jobs
from verified.formats.tables.roles import NAMED_BY_USER
from verified.formats.tables.sheets import (
    CALLED_PRECEDENCES,
    CALLED_WEIGHTS,
    chosen_sheets,
    on_sheet,
    purposes_of,
)
from verified.formats.tables.table import Table
from verified.formats.tables.taking import read_table
from verified.formats.tables.words import (
    DEVIATION,
    NOT_A_TIME,
    PROBABILITY,
    folded,
    other_problem,
    sheet_of_another_problem,
)
from verified.model.criterion import NAMES
from verified.model.fields import closest
from verified.model.numerals import quoted

_MOST_SPELLINGS_CHECKED = 50


def read_sheets(sheets: list[Sheet], choices: Choices, wanted: list[str]) -> Reading:
    """The instance on the `wanted` sheets, or else on the visible ones. A text table is one sheet."""
    sheets = list(map(choices.applied_to, sheets))
    chosen = chosen_sheets(sheets, wanted)
    both_ways = [*chosen, *(sheet.transposed() for sheet in chosen if choices.names_roles)]
    choices.require_all_matched([(sheet, find_header(sheet, choices).titles) for sheet in both_ways])
    purposes = purposes_of(chosen, choices)

    timed = []
    for sheet in purposes.times:
        with on_sheet(sheet):
            timed.append(read_table(view_of(sheet, choices), choices))
    if len(timed) > 1:
        timed = scenario_sheets(timed, named_by_user=bool(wanted))
    draft = Draft(timed)
    advice = f"to read without this sheet, give {option('sheet', *(table.name for table in timed))}"
    for sheet in purposes.weights:
        if CALLED_WEIGHTS.within(sheet.name or "") or _may_be_about(sheet, draft.main):
            with on_sheet(sheet, advice):
                draft.add_weights(read_table(view_of(sheet, choices), choices, "w"))
    grids = [table.grid for table in draft.tables]
    for sheet in purposes.precedences:
        if CALLED_PRECEDENCES.within(sheet.name or "") or _may_be_about(sheet, draft.main):
            with on_sheet(sheet, advice):
                grids.append(Grid(sheet, find_header(sheet, choices)))
                draft.arcs.update(arcs_on(grids[-1], draft.main.finder()))
    for sheet in purposes.others:
        if lists_pairs_of_jobs(sheet, draft.main.jobs):
            raise InputError(
                f"it lists pairs of jobs, but {NO_ENDS}; {advice}", f"sheet {quoted(sheet.name)}"
            )

    left_out = (*(part for grid in grids for part in _rest_of(grid)), *_unread(sheets, grids, choices))
    instance = draft.instance()
    measures = [heading for table in draft.tables for heading in table.layout.measures.values()]
    named = {*wanted, *(heading.label for heading in measures if heading.rank == NAMED_BY_USER)}
    doubts = {}
    if not instance.ranges:
        if doubt := doubt_about_ranges(instance, lambda name: name in named or choices.keeps(name)):
            doubts = {name: doubt for name in (*NAMES, "budget") if name != "cost"}
        if not instance.has_probabilities and (
            doubt := _doubt_about_probabilities(left_out, sheets, choices)
        ):
            doubts |= dict.fromkeys(("expected", "cvar"), doubt)
    options = as_options(draft.tables, grids, left_out, choices)
    return Reading(replace(instance, doubts=doubts), _sources(draft.tables), left_out, options=options)


def _doubt_about_probabilities(left_out: Sequence[LeftOut], sheets: list[Sheet], choices: Choices) -> str:
    """Equal probabilities must not stand in for some that were left out unasked."""
    titles = {sheet.name: find_header(sheet, choices).titles for sheet in sheets if sheet.has_siblings}
    for part in left_out:
        words = [part.text, part.reason, *(titles.get(part.sheet, ()) if part.kind == "sheet" else ())]
        if part.reason != AS_ASKED and any(map(PROBABILITY.within, words)):
            return (
                f"{part.kind} {part} could not be read as probabilities; beside the times, give one for each "
                "scenario, summing to 1, as 0.25, 25% or 1/4 (--probability-column names a column); "
                f"for equal ones, {'remove it' if part.kind == 'sheet' else f'give --ignore-{part.kind}'}"
            )
    return ""


def _may_be_about(sheet: Sheet, main: Table) -> bool:
    """A list of parts and their weights, or of trips from and to, names none of the jobs."""
    keys = main.layout.job_id, main.layout.row_names
    names = [*main.jobs, *(text_of(cell) for key in keys if key is not None for cell in main.grid.peek(key))]
    rows = [[text_of(cell) for cell in cells if cell != ""] for cells in sheet.rows.values()]
    has_only_numbers = all(looks_numeric(text) for row in rows[1:] for text in row)
    return has_only_numbers or not {loose(text) for row in rows for text in row}.isdisjoint(
        map(loose, filter(None, names))
    )


def _sources(tables: list[Table]) -> str:
    """Which columns gave the times and the weights."""
    times, weights = (
        [
            _described(t, [*t.columns(role), *t.grid.header.columns(*BEYOND[role])])
            for t in tables
            if t.columns(role)
        ]
        for role in MEASURES
    )
    return f"times from {some_of(times)}; " + (
        f"weights from {some_of(weights)}" if weights else "every weight is 1"
    )


def _described(table: Table, columns: list[int]) -> str:
    sheet = table.grid.sheet
    shown = some_of(list(map(table.grid.shown, columns)))
    on = f" of sheet {quoted(sheet.name)}" if sheet.has_siblings else ""
    return f"{sheet.column_word}{'s' * (len(columns) > 1)} {shown}{on}"


def _rest_of(grid: Grid) -> Iterator[LeftOut]:
    """What was not taken from a sheet, with what each heading suggests."""
    for count, part in enumerate(grid.left_out()):
        if part.kind != grid.sheet.column_word:
            yield part
            continue
        is_unknown = not part.reason and count < _MOST_SPELLINGS_CHECKED and not NOT_A_TIME.within(part.text)
        meant = closest(part.text, KNOWN_HEADINGS) if is_unknown else None
        reason = f"did you mean {meant!r}?" if meant and meant != folded(part.text) else part.reason
        deviations = "deviations" if DEVIATION.within(part.text) and not part.reason else None
        yield replace(part, reason=reason, changes_problem=other_problem(part.text) or deviations)


def _unread(sheets: list[Sheet], grids: list[Grid], choices: Choices) -> Iterator[LeftOut]:
    read = {grid.sheet.name for grid in grids}
    for number, sheet in enumerate(sheets, 1):
        if sheet.rows and sheet.name not in read:
            titles = [sheet.name or "", *find_header(sheet, choices).titles]
            what = next(filter(None, map(sheet_of_another_problem, titles)), None)
            yield LeftOut(sheet.name, "sheet", number, sheet.name or "", "hidden" * sheet.hidden, what)
