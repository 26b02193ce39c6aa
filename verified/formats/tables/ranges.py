"""Columns that give ranges, and their budget. Headings alone say which those are.

A range's bottom is read as the table's one column of times or weights. Its top, or its deviation, has a role
of its own.
"""

from dataclasses import replace
from itertools import permutations
from operator import add

from verified.errors import InputError
from verified.formats.source import notify
from verified.formats.tables.choices import Choices
from verified.formats.tables.companions import LOWER_END, SECONDS_IN, UPPER_END
from verified.formats.tables.grid import Grid
from verified.formats.tables.headings import BEYOND, MEASURES
from verified.formats.tables.matrix import may_be_something_else
from verified.formats.tables.orientation import View
from verified.formats.tables.quantities import Numbers
from verified.formats.tables.roles import NAMED_BY_USER, Header, Heading, best_columns
from verified.formats.tables.table import Table
from verified.formats.tables.words import Terms, words_in
from verified.model.numbers import Exact, normalised
from verified.model.numerals import readable

# Authors use bar and hat both ways round, and `p_dev` beside `p_base` may be a scenario, so those are asked.
_NOMINAL = Terms("nominal, nom")
_DEVIATION = Terms("deviation, deviations, dev, max deviation, maximum deviation, delta, Δ, abweichung")
_BUDGET = Terms("budget, gamma, Γ")
_NO_PART_OF_A_LABEL = ("i", "j", "time", "times")


def with_ranges(view: View, choices: Choices, measure: str) -> Header:
    """The header, with a role for each column whose heading makes it the top of a range, or a deviation."""
    header = view.header
    if "scenario" in header.roles or view.rows_are_scenarios:
        return header
    headings = dict(header.headings)
    for role in MEASURES:
        if header.roles.isdisjoint(BEYOND[role]):
            headings |= _range_of(view, choices, role, takes_bare_words=role == measure)
    if not any(heading.role in (*BEYOND["p"], *BEYOND["w"]) for heading in headings.values()):
        return header
    for role in MEASURES:
        if len(columns := best_columns(headings, role)) == 1:
            headings[columns[0]] = headings[columns[0]]._replace(label="", inferred=False)
    return replace(header, headings=headings)


def _range_of(view: View, choices: Choices, role: str, *, takes_bare_words: bool) -> dict[int, Heading]:
    header = view.header
    own = {column: header.headings[column] for column in header.columns(role)}
    if any(heading.rank == NAMED_BY_USER for heading in own.values()):
        return {}
    labels = {column: _label(heading.label) for column, heading in own.items()}
    labels |= {c: "" for c, heading in own.items() if heading.may_be_a_unit and labels[c] in SECONDS_IN}
    if takes_bare_words and len(own) < 2:
        labels |= _bare_words(view, has_times=bool(own))
    titles = [header.titles[column] for column in labels]
    units = {SECONDS_IN.get(words_in(title)[-1]) for title in titles if title.endswith((")", "]"))} - {None}
    if len(labels) != 2 or len(units) > 1 or choices.keeps(*titles, *(h.label for h in own.values())):
        return {}
    top, deviation = BEYOND[role]
    for (first, bottom), (second, other) in permutations(labels.items()):
        if other in UPPER_END and (not bottom or bottom in LOWER_END):
            return {first: Heading(role), second: Heading(top)}
        if other in _DEVIATION and (not bottom or bottom in _NOMINAL):
            return {first: Heading(role), second: Heading(deviation)}
    return {}


def _bare_words(view: View, *, has_times: bool) -> dict[int, str]:
    """Columns headed like `min` or `deviation`. Beside a column of times, `max` may be that of anything."""
    header = view.header
    known = (_DEVIATION,) if has_times else (LOWER_END, UPPER_END, _NOMINAL, _DEVIATION)
    taken = {*header.headings, *view.sheet.ignored_columns}
    free = {
        column: _label(title) for column, title in enumerate(header.titles) if title and column not in taken
    }
    found = {column: label for column, label in free.items() if any(label in terms for terms in known)}
    if found and not has_times:
        grid = Grid(view.sheet, header)
        others = [c for c in free if c > 0 and c not in found and free[c] not in _BUDGET]
        if any(grid.holds_numbers(c) and not may_be_something_else(header.titles[c]) for c in others):
            return {}  # All may be scenarios, as `min`, `mode` and `max` are.
    return found


def _label(text: str) -> str:
    """Without a unit in brackets, or an index."""
    return " ".join(
        word for word in words_in(text.partition("(")[0] or text) if word not in _NO_PART_OF_A_LABEL
    )


def with_tops(table: Table, numbers: Numbers) -> Table:
    """The table, with the tops of any ranges and their budget."""
    grid, tops = table.grid, {}
    for role, figures in zip(MEASURES, (table.times, table.weights), strict=True):
        for column in grid.header.columns(*BEYOND[role]):
            if role in tops or list(figures) != [""] or not table.job_of_row:
                flag = "--time-column" if role == "p" else "--weight-column"
                raise InputError(
                    f"{grid.shown(column)} gives ranges, which need a row for each job and one column for "
                    f"their bottoms; name that with {flag}, or give {grid.ignoring_column(column)}",
                    grid.header_place(),
                )
            tops[role] = _tops(table, numbers, role, column, figures[""])
    return replace(table, tops=tops, budget=_budget(grid, numbers)) if tops else table


def _tops(table: Table, numbers: Numbers, role: str, column: int, bottoms: list[Exact]) -> list[Exact]:
    grid, (first,), given = table.grid, table.columns(role), numbers.take(column)
    heading = grid.header.headings[column]
    is_deviation = heading.role == BEYOND[role][1]
    as_scenarios = grid.naming("time-column" if role == "p" else "weight-column", sorted([first, column]))
    if heading.rank != NAMED_BY_USER:
        top = f"that plus {grid.shown(column)}" if is_deviation else grid.shown(column)
        notify(f"a range runs from {grid.shown(first)} to {top}; for two scenarios, give {as_scenarios}")
    if is_deviation:
        return list(map(normalised, map(add, bottoms, given)))
    for index, (low, high) in enumerate(zip(bottoms, given, strict=True)):
        if high < low:
            raise InputError(
                f"the top of the range, {readable(high)}, is below its bottom, {readable(low)}; "
                f"correct it, or for two scenarios give {as_scenarios}",
                grid.place(index, column),
            )
    return given


def _budget(grid: Grid, numbers: Numbers) -> Exact | None:
    """One number, in the first row or in all. A budget for each job is some other thing, such as money."""
    for column in filter(grid.is_free, range(grid.width)):
        if grid.titles[column] in _BUDGET:
            pairs = zip(grid.peek(column), numbers.peek(column), strict=True)
            given = {number for cell, number in pairs if cell != ""}
            if len(given) == 1 and None not in given:
                grid.take(column)
                notify(
                    f"{grid.shown(column)} is the ranges' budget; if not, give {grid.ignoring_column(column)}"
                )
                return given.pop()
            grid.explain(column, "not one number; to bound the ranges, give --budget")
    return None
