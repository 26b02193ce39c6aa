"""MIPLIB's `.solu` files: a line such as `=opt= name 17` for each instance."""

import re
from dataclasses import replace

from proofs_checks.reproduce.entry import Entry, Printed
from verified.errors import InputError
from verified.formats.text import numbered_lines
from verified.model.numerals import quoted

_START = re.compile(r"(?:\s*+#.*+)*+\s*+=[a-zA-Z ]++=\s")
_LINE = re.compile(r"=([a-zA-Z ]+)=\s+(.+?)(?:\s+([-+.\d]\S*))?")
_VALUES = ("opt", "best")
_BOUND = "bestdual"


def is_solu(text: str) -> bool:
    return _START.match(text) is not None


def solu_entries(text: str) -> list[Entry]:
    """A line `=best dual=` gives its bound to the instance's other line, if there is one."""
    lines = [_entry(number, line) for number, line in numbered_lines(text) if not line.startswith("#")]
    bounds = {entry.instance: entry.bound for entry in lines if entry.bound is not None}
    valued = {entry.instance for entry in lines if entry.bound is None}
    return [
        entry if entry.bound else replace(entry, bound=bounds.get(entry.instance))
        for entry in lines
        if entry.bound is not bounds.get(entry.instance)
        or entry.bound is None
        or entry.instance not in valued
    ]


def _entry(number: int, line: str) -> Entry:
    place = f"line {number}"
    match = _LINE.fullmatch(line)
    if match is None:
        return Entry(
            line.split()[0], place, trouble=f"expected a line such as =opt= name 17, got {quoted(line)}"
        )
    tag = match[1].replace(" ", "").lower()
    entry = Entry(match[2], place, says_optimal=tag == "opt", says_infeasible=tag == "inf")
    if match[3] is None:
        return replace(entry, gave_no_value=tag == "unkn")
    try:
        printed = Printed.of(match[3])
    except InputError as error:
        return replace(entry, trouble=error.cause)
    if tag == _BOUND:
        return replace(entry, bound=printed, gave_no_value=True)
    if tag in _VALUES:
        return replace(entry, value=printed)
    return replace(entry, trouble=f"={match[1]}= takes no number; =opt=, =best= and =best dual= do")
