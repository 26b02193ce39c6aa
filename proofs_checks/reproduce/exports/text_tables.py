"""The verdicts and their groups as CSV, and our own values as a `.solu` file."""

import csv
import io
from collections.abc import Iterable, Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context, Decimal

from proofs_checks.reproduce.exports.tables import carried_titles, groups_table
from proofs_checks.reproduce.reproduction import Reproduction
from verified.display.table import Value
from verified.formats.cells.sheet import looks_numeric
from verified.formats.tables.grid import FORMULA_START
from verified.model.numbers import Exact
from verified.model.numerals import numeral

_FIGURES = ("optimum", "lower_bound", "best", "gap")
_DIGITS = 20


def to_csv(reproduction: Reproduction) -> str:
    """A line for each row, followed by the table's other columns. No cell is a formula."""
    own = ["instance", "method", "verdict", "claimed", "stated_bound", "stated_order", *_FIGURES, "reason"]
    carried = carried_titles(reproduction.rows)
    lines = [[*own, *(f"table_{title}" if title in own else title for title in carried)]]
    for row in reproduction.rows:
        entry = row.entry
        claimed = entry.value.text if entry.value else _decimal(row.claimed)
        stated = [claimed, entry.bound.text if entry.bound else "", entry.order or ""]
        figures = [_decimal(getattr(row, key)) for key in _FIGURES]
        others = [entry.columns.get(title, "") for title in carried]
        lines.append([row.instance, row.method, row.verdict, *stated, *figures, row.reason, *others])
    return _csv(lines)


def to_solu(reproduction: Reproduction) -> str:
    """What we know of each instance. An open one's interval is rounded outwards, so that it stays true."""
    lines = []
    for instance in reproduction.instances:
        name, evidence = "_".join(instance.label.split()), instance.evidence
        if evidence.optimum is not None:
            lines.append(f"=opt= {name} {_decimal(evidence.optimum)}\n")
        elif evidence.best is not None:
            lines.append(f"=best= {name} {_decimal(evidence.best, ROUND_CEILING)}\n")
            lines.append(f"=best dual= {name} {_decimal(evidence.bound, ROUND_FLOOR)}\n")
        else:
            lines.append(f"=unkn= {name}\n")
    return "".join(lines)


def groups_to_csv(reproduction: Reproduction) -> str:
    """A line for each group, which without `--group-by` is a method."""
    columns = groups_table(reproduction).columns
    lines = zip(*([column.name, *map(_cell, column.values)] for column in columns), strict=True)
    return _csv(lines)


def _cell(value: Value) -> str:
    return str(value) if isinstance(value, str | bool) else _decimal(value)


def _csv(lines: Iterable[Sequence[str]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(_disarmed, line) for line in lines)
    return text.getvalue()


def _decimal(number: Exact | None, rounding: str = ROUND_HALF_EVEN) -> str:
    """Neither a spreadsheet nor a reader of `.solu` takes 1/3 for a number. The JSON has the exact ones."""
    if number is None or number.denominator == 1:
        return "" if number is None else numeral(number)
    digits = _DIGITS + len(numeral(int(number)))
    return f"{Context(digits, rounding).divide(Decimal(number.numerator), Decimal(number.denominator)):f}"


def _disarmed(cell: str) -> str:
    is_harmless = cell == "-" or (looks_numeric(cell) and cell[1:].replace(".", "", 1).isdecimal())
    return f"'{cell}" if FORMULA_START.match(cell) and not is_harmless else cell
