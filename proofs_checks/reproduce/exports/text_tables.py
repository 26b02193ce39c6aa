"""The verdicts as CSV and LaTeX, and our own values as a `.solu` file."""

import csv
import io
from collections.abc import Iterator, Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context, Decimal

from proofs_checks.reproduce import wording
from proofs_checks.reproduce.reproduction import Reproduction
from verified.formats.cells.sheet import looks_numeric
from verified.formats.tables.grid import FORMULA_START
from verified.model.numbers import Exact
from verified.model.numerals import numeral

_FIGURES = ("optimum", "lower_bound", "best", "gap")
_DIGITS = 20
_LATEX = str.maketrans(
    {mark: rf"\{mark}" for mark in "&%$#_{}"}
    | {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "|": r"\textbar{}"}
    | {"<": r"\textless{}", ">": r"\textgreater{}", "≤": r"$\le$", "[": "{[}", "*": "{*}", "\n": " "}
)


def to_csv(reproduction: Reproduction) -> str:
    """A line for each row, followed by the table's other columns. No cell is a formula."""
    own = ["instance", "method", "verdict", "claimed", "stated_bound", "stated_order", *_FIGURES, "reason"]
    carried = list(dict.fromkeys(title for row in reproduction.rows for title in row.entry.columns))
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow([*own, *(f"table_{title}" if title in own else _disarmed(title) for title in carried)])
    for row in reproduction.rows:
        entry = row.entry
        claimed = entry.value.text if entry.value else _decimal(row.claimed)
        stated = [claimed, entry.bound.text if entry.bound else "", entry.order or ""]
        figures = [_decimal(getattr(row, key)) for key in _FIGURES]
        others = [entry.columns.get(title, "") for title in carried]
        cells = [row.instance, row.method, row.verdict, *stated, *figures, row.reason, *others]
        writer.writerow(map(_disarmed, cells))
    return text.getvalue()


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


def to_latex(reproduction: Reproduction) -> str:
    """Two tables to `\\input`: each method's totals, and every row."""
    methods = [wording.method_cells(method) for method in reproduction.methods]
    rows = [wording.row_cells(row) for row in reproduction.rows]
    lines = [
        r"% Needs \usepackage{booktabs,longtable}.",
        f"% {wording.headline(reproduction)}",
        *_longtable("lrrrrrrr", wording.METHOD_HEADINGS, methods),
        "",
        *_longtable("llrrrl", wording.ROW_HEADINGS, rows),
    ]
    return "\n".join(lines) + "\n"


def _longtable(alignment: str, headings: Sequence[str], rows: list[list[str]]) -> Iterator[str]:
    def line(cells: Sequence[str]) -> str:
        return " & ".join(cell.translate(_LATEX) for cell in cells) + r" \\"

    yield rf"\begin{{longtable}}{{{alignment}}}"
    yield from (r"\toprule", line(headings), r"\midrule", r"\endhead", r"\bottomrule", r"\endfoot")
    yield from map(line, rows)
    yield r"\end{longtable}"


def _decimal(number: Exact | None, rounding: str = ROUND_HALF_EVEN) -> str:
    """Neither a spreadsheet nor a reader of `.solu` takes 1/3 for a number. The JSON has the exact ones."""
    if number is None or number.denominator == 1:
        return "" if number is None else numeral(number)
    digits = _DIGITS + len(numeral(int(number)))
    return f"{Context(digits, rounding).divide(Decimal(number.numerator), Decimal(number.denominator)):f}"


def _disarmed(cell: str) -> str:
    is_harmless = cell == "-" or (looks_numeric(cell) and cell[1:].replace(".", "", 1).isdecimal())
    return f"'{cell}" if FORMULA_START.match(cell) and not is_harmless else cell
