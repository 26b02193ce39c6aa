"""The scenarios' probabilities in a table."""

from dataclasses import replace

from verified.errors import InputError
from verified.formats.tables.quantities import Numbers
from verified.formats.tables.table import Table
from verified.formats.tables.words import PROBABILITY
from verified.model.numbers import Exact
from verified.model.numerals import readable


def with_probabilities(table: Table, numbers: Numbers) -> Table:
    """The table, with those in a column that is called so, where each row belongs to one scenario.

    Most criteria have no use for them. So a column that will not do is an error only if the user named it.
    """
    grid = table.grid
    named = grid.only("probability")
    called = [c for c, title in enumerate(grid.titles) if title in PROBABILITY and not grid.is_taken(c)]
    called = [column for column in called if column not in grid.sheet.ignored_columns]
    if named is None and (len(called) != 1 or not table.scenario_of_row):
        return table
    column = called[0] if named is None else named
    given: list[set[Exact | None]] = [set() for _ in table.scenarios]
    for at, cell, number in zip(table.scenario_of_row, grid.peek(column), numbers.peek(column), strict=False):
        if cell != "":
            given[at].add(number)
    chances = [chance for own in given if len(own) == 1 for chance in own if chance is not None]
    if not chances or len(chances) < len(given):
        fault = "they need one number for each scenario"
    elif sum(chances) != 1:
        fault = f"they sum to {readable(sum(chances))}, not 1"
    else:
        grid.take(column)
        return replace(table, probabilities=dict(zip(table.scenarios, chances, strict=True)))
    if named is not None:
        raise InputError(f"{grid.shown(column)} gives no probabilities: {fault}", grid.header_place())
    grid.explain(column, f"probabilities: {fault}")
    return table
