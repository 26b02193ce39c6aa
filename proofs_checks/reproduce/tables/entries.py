"""The entries of one block of a results table. A cell that cannot be read spoils its own entry alone."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from typing import Any

from proofs_checks.reproduce.entry import Entry, Printed
from proofs_checks.reproduce.tables import statuses
from proofs_checks.reproduce.tables.columns import UNKNOWN, Column
from proofs_checks.reproduce.tables.figures import Figures, figures_in, is_absent, is_no_result, numerals_in
from proofs_checks.reproduce.tables.headings import ASIDES, OPTIONS, squeezed
from proofs_checks.reproduce.tables.selection import Conditions, column_called, is_one_of
from proofs_checks.reproduce.tables.series import Series, series_in
from verified.errors import InputError
from verified.formats.account import some_of
from verified.formats.cells.sheet import option
from verified.formats.cells.spelling import Spelling
from verified.formats.source import notify
from verified.formats.tables.grid import Grid, name_of
from verified.formats.tables.summaries import kind_named
from verified.model.criterion import parse_criterion
from verified.model.numbers import Exact, exact, to_json
from verified.model.numerals import numeral, parse_numeral, quoted

_WHOLE = re.compile(r"(\d{1,9})(?:[.,]0+)?", re.ASCII)
_MAY_CHANGE_THE_PROBLEM = (UNKNOWN, "parameter", "size", "instance")


class Block:
    """Columns that speak of the instances in one column. Raises `InputError` if none has values or orders."""

    def __init__(
        self,
        grid: Grid,
        instance: Column,
        columns: list[Column],
        criterion: str,
        where: Conditions,
        decimal: str | None,
    ) -> None:
        self._grid, self._instance = grid, instance
        self._conditions = {column_called(name, columns): wanted for name, wanted in where.items()}
        self._columns = [column for column in columns if column is not instance]
        self._method = next((column for column in self._columns if column.role == "method"), None)
        candidates = [c for c in self._columns if c.role != UNKNOWN or c not in self._conditions]
        self._series = series_in(candidates, criterion, grid.sheet.separator, decimal)
        if not self._series:
            advice = "--criterion regret" if any(c.role == "regret" for c in columns) else "--value-column"
            shown = some_of([column.shown for column in columns])
            raise InputError(f"no column of values among {shown}; give {advice}", grid.header_place())
        numeric = [column for series in self._series for column in (series.value, *series.bounds) if column]
        self._spelling = Spelling(
            lambda: (numeral for column in numeric for cell in column.cells for numeral in numerals_in(cell)),
            grid.sheet.separator,
            decimal,
        )
        self._is_gurobi = not statuses.GUROBI_HEADINGS.isdisjoint(squeezed(c.title) for c in columns)
        read = {self._method, *numeric, *(series.order for series in self._series)}
        self._carried = [column for column in self._columns if column not in read]

    def entries(self, prefix: str) -> Iterator[Entry]:
        """`prefix` is the sheet's name, where several sheets have results."""
        notify(f"sheet {quoted(prefix)}: " * bool(prefix) + self._account())
        titles = [column.title for column in self._carried]
        carried = {c.name if titles.count(c.title) == 1 else f"column {c.number}": c for c in self._carried}
        parameters = [title for title, column in carried.items() if column.role in _MAY_CHANGE_THE_PROBLEM]
        for index, name in self._rows():
            place = f"sheet {quoted(prefix)}, " * bool(prefix) + self._grid.row_place(index)
            method = name_of(self._method.cells[index]) if self._method else ""
            columns = {title: str(column.cells[index]) for title, column in carried.items()}
            row = []
            for series in self._series:
                label = " / ".join(filter(None, (prefix, method, series.name)))
                entry = Entry(name, place, label, columns=columns, parameters=parameters)
                row.append(self._entry(entry, index, series))
            least = min((entry.value.value for entry in row if entry.value), default=None)
            for entry, series in zip(row, self._series, strict=True):
                is_another_methods = series.shares_status and (not entry.value or entry.value.value != least)
                yield replace(entry, says_optimal=False) if is_another_methods else entry

    def _rows(self) -> Iterator[tuple[int, str]]:
        """The rows that the user wants, each with its instance, which several methods may name just once."""
        names = list(map(name_of, self._instance.cells))
        methods = self._method.cells if self._method else [""] * len(names)
        end = len(names)
        # Under the methods of the last instance, `Average` is a method only if other instances have it too.
        while len(set(names) - {""}) > 1 and not names[end - 1] and methods.count(methods[end - 1]) == 1:
            if not methods[end - 1] or not kind_named(methods[end - 1]):
                break
            end -= 1
            names[end] = methods[end]
        above: dict[Column, str] = {}
        for index, name in enumerate(names):
            continues = index > 0 and not name and bool(methods[index])
            names[index] = names[index - 1] if continues else name
            for column in self._conditions:
                above[column] = column.cells[index] or (above[column] if continues else "")
            if all(is_one_of(above[column], wanted) for column, wanted in self._conditions.items()):
                yield index, names[index]

    def _account(self) -> str:
        series = self._series
        roles: dict[str, list[Column | None]] = {
            "instances from": [self._instance],
            "methods from": [self._method],
            "values from": [each.value for each in series if not each.is_doubtful],
            "perhaps values in": [each.value for each in series if each.is_doubtful],
            "lower bounds from": [column for each in series for column in each.bounds],
            "statuses from": [each.status for each in series],
            "orders from": [each.order for each in series],
            "reader's options from": [column for column in self._columns if column.role == "option"],
        }
        shown = {
            role: ", ".join(c.shown for c in dict.fromkeys(columns) if c) for role, columns in roles.items()
        }
        read = {column for columns in roles.values() for column in columns}
        shown["carried along, and not judged:"] = ", ".join(
            column.shown + (f" ({ASIDES[column.role]})" if column.role in ASIDES else "")
            for column in self._carried
            if column not in read
        )
        parts = [f"{role} {columns}" for role, columns in shown.items() if columns]
        if any(each.status and "2" in each.status.cells for each in series):
            parts.append(f"status 2 is {'' if self._is_gurobi else 'not '}read as Gurobi's optimal")
        parts += [
            f"only rows with {c.shown} = {' or '.join(wanted)}" for c, wanted in self._conditions.items()
        ]
        return "; ".join(parts)

    def _entry(self, entry: Entry, index: int, series: Series) -> Entry:
        try:
            entry = self._with_options(entry, index)
            return self._with_claims(self._with_doubt(entry, series), index, series)
        except InputError as error:
            return replace(entry, trouble=str(error))

    def _with_options(self, entry: Entry, index: int) -> Entry:
        options: dict[str, Any] = {}
        for column in self._columns:
            cell = column.cells[index]
            whole = _WHOLE.fullmatch(cell)
            if column.role == "size" and whole:
                entry = replace(entry, size=whole[1])
            elif column.role == "instance" and whole:
                entry = replace(entry, number=whole[1])
            elif column.role == "option" and cell:
                name = OPTIONS[squeezed(column.title)]
                if name in ("gamma", "budget"):
                    options[name] = to_json(exact(self._spelling.plain(cell), column.shown))
                else:
                    options[name] = parse_criterion(cell.lower()).text if name == "criterion" else cell
        return replace(entry, options=options)

    def _with_doubt(self, entry: Entry, series: Series) -> Entry:
        column = series.value
        if column is None or not (series.is_doubtful or column.role == UNKNOWN):
            return entry
        values = [
            each.value for each in self._series if each.value and (each is series or not each.is_doubtful)
        ]
        as_values = option("value-column", *(each.title or str(each.number) for each in values))
        as_other = option("other-column", column.title or str(column.number))
        question = f"what is {column.shown}? If it holds values, give {as_values}; if not, give {as_other}"
        return replace(entry, unknown_heading=None if series.is_doubtful else column.name, question=question)

    def _with_claims(self, entry: Entry, index: int, series: Series) -> Entry:
        value, bound, remark = self._figures(series.value, index)
        stated = [
            bound,
            *(each.bound or each.value for each in (self._figures(c, index) for c in series.bounds)),
        ]
        status = series.status.cells[index] if series.status else ""
        if series.status and status:
            says_optimal = statuses.says_optimal(status, series.status.title, is_gurobi=self._is_gurobi)
        else:
            is_headed_so = series.value is not None and series.value.role == "optimum"
            says_optimal = (
                value is not None and bound is None and (is_headed_so or statuses.says_optimal(remark))
            )
        order = self._order(index, series)
        return replace(
            entry,
            value=value,
            bound=max(filter(None, stated), key=_at_least, default=None),
            order=None if is_absent(order) or (value is None and is_no_result(order)) else order,
            says_optimal=says_optimal,
            says_infeasible=not series.shares_status and statuses.says_infeasible(status or remark),
            gave_no_value=value is None and (not says_optimal or series.shares_status),
            solver_gap=self._solver_gap(index, status, entry.method),
        )

    def _order(self, index: int, series: Series) -> str:
        """Surplus cells are the rest of an order in the last column. Otherwise the cells have slipped."""
        width = len(self._grid.header.titles)
        surplus = [str(cell) for cell in self._grid.cells(index)[width:] if cell != ""]
        if surplus and not any(c.role == "order" and c.number == width for c in self._columns):
            raise InputError(f"the row has more cells than the {width} headings")
        if series.order is None:
            return ""
        return ", ".join([series.order.cells[index], *(surplus if series.order.number == width else ())])

    def _solver_gap(self, index: int, status: str, method: str) -> str | None:
        gap = statuses.solver_gap(status, method, is_gurobi=self._is_gurobi)
        for column in self._columns:
            if gap and squeezed(column.title) == "mipgap" and "%" not in column.title:
                with suppress(InputError):
                    gap = max(gap, Fraction(parse_numeral(column.cells[index])))
        return None if gap is None else numeral(gap)

    def _figures(self, column: Column | None, index: int) -> Figures:
        if column is None:
            return Figures()
        try:
            return figures_in(column.cells[index], self._spelling)
        except InputError as error:
            raise InputError(error.cause, f"column {column.shown}" if column.title else column.name) from None


def _at_least(bound: Printed) -> Exact:
    return bound.value - bound.half_unit
