"""What each sheet of a workbook is for: times, weights, precedences, or nothing that we read."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from verified.errors import InputError
from verified.formats.account import some_of
from verified.formats.cells.sheet import Sheet, cell_at, filled, is_entry
from verified.formats.tables.choices import Choices
from verified.formats.tables.header import find_header
from verified.formats.tables.headings import KEYS, is_plain
from verified.formats.tables.orientation import side_header
from verified.formats.tables.precedence_sheet import ends_of_arcs
from verified.formats.tables.roles import Header
from verified.formats.tables.words import NOT_A_TIME, Terms, scenario_likeness, sheet_of_another_problem
from verified.model.numerals import quoted

_CALLED_TIMES = Terms("p, time, times, duration, durations, dauer, zeiten, durées")
CALLED_WEIGHTS = Terms("w, weight, weights, importance, gewicht, gewichte, poids, pesos")
CALLED_PRECEDENCES = Terms(
    "precedence, precedences, predecessors, successors, prec, dependencies, arcs, edges, vorgänger"
)


class Purposes(NamedTuple):
    times: list[Sheet]
    weights: list[Sheet]
    precedences: list[Sheet]
    others: list[Sheet]


def chosen_sheets(sheets: list[Sheet], wanted: list[str]) -> list[Sheet]:
    """Those that the user names, or else the visible ones, without any that is empty."""
    by_name = {(sheet.name or "").casefold(): sheet for sheet in sheets}
    for name in wanted:
        if name.casefold() not in by_name:
            known = some_of([quoted(sheet.name) for sheet in sheets])
            raise InputError(f"there is no sheet {quoted(name)}; the sheets are {known}")
    named = [by_name[name] for name in dict.fromkeys(map(str.casefold, wanted))]
    chosen = [sheet for sheet in named or (sheet for sheet in sheets if not sheet.hidden) if sheet.rows]
    if not chosen:
        raise InputError("there is no table: every cell is empty, or on a hidden sheet that --sheet can name")
    return chosen


def purposes_of(sheets: list[Sheet], choices: Choices) -> Purposes:
    """Sort the sheets by their headings, or else by their names. At least one is taken for times."""
    if len(sheets) == 1:
        return Purposes(sheets, [], [], [])
    looks = [_Look(sheet, find_header(sheet, choices), side_header(sheet, choices)) for sheet in sheets]
    timed = (
        [look for look in looks if look.has_times]
        or [look for look in looks if look.top.is_anchored]
        or [look for look in looks if look.may_have_times]
    )
    # A sheet called "Set-ups" is one more scenario only if it has the headings of one.
    usual = [look.top.titles for look in timed if not sheet_of_another_problem(look.sheet.name)]
    timed = [look for look in timed if look.top.titles in usual] or timed or looks[:1]
    purposes = Purposes([look.sheet for look in timed], [], [], [])
    taken = {look.sheet.name for look in timed}
    for look in looks:
        if look.sheet.name not in taken:
            is_linked = purposes.precedences if look.has_precedences else purposes.others
            (purposes.weights if look.has_weights else is_linked).append(look.sheet)
    return purposes


class _Look(NamedTuple):
    """A sheet with the header that it would have either way round."""

    sheet: Sheet
    top: Header
    side: Header

    def _is_called(self, terms: Terms) -> bool:
        return terms.within(self.sheet.name or "") and any(filled(cells) > 1 for _, cells in self.sheet.top())

    @property
    def has_times(self) -> bool:
        # A lone word such as "Duration" on a sheet of notes does not make it a table.
        is_headed = self.top.is_anchored and len(self.top.headings) > 1
        return is_headed or (self.side.is_anchored and self._has_a_row_for("p"))

    def _has_a_row_for(self, measure: str) -> bool:
        """Jobs may be called P1 or W, so the heading must be plain, and among few unknown ones."""
        if 2 * len(self.side.headings) < filled(self.side.titles):
            return False
        return "job" in self.side.roles and any(
            is_plain(self.side.headings[c]) for c in self.side.columns(measure)
        )

    @property
    def may_have_times(self) -> bool:
        if self._is_called(CALLED_WEIGHTS) or (self.has_precedences and not self._unknown_numbers()):
            return False
        if self.side.is_anchored or self._is_called(_CALLED_TIMES):
            return True
        titles = self._unknown_numbers()
        return scenario_likeness(titles) > 0 or (len(titles) > 1 and not self.top.roles.isdisjoint(KEYS))

    def _unknown_numbers(self) -> list[str]:
        """The headings over numbers that we do not know."""
        below = next(
            (cells for number, cells in self.sheet.top() if number > max(self.top.rows, default=0)), ()
        )
        return [
            title
            for column, title in enumerate(self.top.titles)
            if title and column not in self.top.headings and is_entry(cell_at(below, column))
            if not NOT_A_TIME.within(title)
        ]

    @property
    def has_weights(self) -> bool:
        if self.top.roles == {"scenario", "w"} and len(self.top.headings) == 2:
            return False  # the weights of scenarios
        has_jobs = self.top.roles >= {"job", "w"} or self._has_a_row_for("w")
        has_little_else = self.top.roles == {"w"} and filled(self.top.titles) <= len(self.top.headings) + 1
        has_numbers = any(is_entry(cell) for _, cells in self.sheet.top() for cell in cells)
        return has_numbers and (has_jobs or has_little_else or self._is_called(CALLED_WEIGHTS))

    @property
    def has_precedences(self) -> bool:
        return bool(ends_of_arcs(self.top)) or self._is_called(CALLED_PRECEDENCES)


@contextmanager
def on_sheet(sheet: Sheet, advice: str = "") -> Iterator[None]:
    """Name the sheet in the block's errors, and add any `advice` to them."""
    try:
        yield
    except InputError as error:
        if sheet.name is None:
            raise
        place = ", ".join(filter(None, [f"sheet {quoted(sheet.name)}", error.place]))
        raise InputError(f"{error.cause}; {advice}" if advice else error.cause, place) from None
