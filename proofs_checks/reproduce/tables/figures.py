"""What a cell of values or bounds states: a number, a bound with a value, or that the run gave none."""

import re
from typing import NamedTuple

from proofs_checks.reproduce.entry import Printed
from verified.errors import InputError
from verified.formats.cells.sheet import Unusable
from verified.formats.cells.spelling import Spelling
from verified.formats.tables.words import Terms

_ABSENT = re.compile(
    r"[-–—−?.×✗/]*|n/?a|nan|none|null|<na>|[-+−]?(inf(inity)?|∞|1e\+?(20|30|75|100))|>.*", re.IGNORECASE
)
_NO_RESULT = Terms(
    "tl, t l, tle, to, t o, timeout, timeouts, time out, timed out, timelimit, limit, oom, oot, mo, m o, ml, "
    "mle, mem, memout, memory, dnf, n a, n d, fail, failed, error, crash, crashed, killed, aborted, "
    "unsolved, unknown, no solution, not solved, not found, infeasible, x"
)
_FOOTNOTE_MARKS = "*†‡§¹²³ᵃᵇᶜ≤ "
# A remark, a gap or a spread after the number. A bare number in brackets may be a claim, and so is no remark.
_REMARK = re.compile(r"(?<=[\d*])\s*+(?:\((?=[^()]*[%a-zA-Z])([^()]*+)\)|±.*+)$")
_NUMBER = r"\d[\d.,' ]*?"
_BOUND_AND_VALUE = re.compile(
    rf"({_NUMBER})(?: +/ +| *[-–—] *|\.\.)({_NUMBER})"
    rf"|\[ *({_NUMBER}) *(?:, |;|,(?=[\d.]*\])) *({_NUMBER}) *\]"
)


class Figures(NamedTuple):
    """`remark` has any words of the cell, such as `TL` or the `optimal` of `35 (optimal)`."""

    value: Printed | None = None
    bound: Printed | None = None
    remark: str = ""


def is_absent(cell: str) -> bool:
    return _ABSENT.fullmatch(cell.strip(_FOOTNOTE_MARKS)) is not None


def is_no_result(cell: str) -> bool:
    """Whether the cell is a dash, a time-out or the like."""
    text = cell.strip(_FOOTNOTE_MARKS)
    is_worded = text[:1].isalpha() and (text in _NO_RESULT or (len(text) > 2 and _NO_RESULT.within(text)))
    return not isinstance(cell, Unusable) and (is_absent(text) or is_worded)


def numerals_in(cell: str) -> list[str]:
    """The one or two numbers of a cell, as they are spelt."""
    text = _REMARK.sub("", cell).strip(_FOOTNOTE_MARKS)
    pair = _BOUND_AND_VALUE.fullmatch(text)
    return [part for part in pair.groups() if part] if pair else [text.lstrip("≥ ")]


def figures_in(cell: str, spelling: Spelling) -> Figures:
    """Raises `InputError` for a cell that is none of these."""
    if isinstance(cell, Unusable):
        raise InputError(cell)
    if is_no_result(cell):
        return Figures(remark=cell)
    remark = (found[1] or "") if (found := _REMARK.search(cell)) else ""
    numbers = [Printed.of(spelling.plain(numeral)) for numeral in numerals_in(cell)]
    if len(numbers) == 1:
        return (
            Figures(None, numbers[0], remark) if cell.startswith("≥") else Figures(numbers[0], None, remark)
        )
    bound, value = numbers
    if bound.value > value.value:
        raise InputError("of two numbers the bound must come first, unless the heading is like `UB / LB`")
    return Figures(value, bound, remark)
