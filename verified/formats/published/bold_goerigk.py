"""Bold and Goerigk's instances with budgeted uncertainty: a line is `n [nominal] [deviation]`."""

import re
from collections.abc import Iterable
from operator import add

from verified.errors import InputError
from verified.formats.lines import whole_numbers
from verified.formats.published.choice import chosen_numbers
from verified.formats.source import notify
from verified.formats.text import numbered_lines
from verified.model.instance import Instance
from verified.model.numerals import quoted

INSTANCE_LINE = re.compile(r"([0-9]{1,9})\s++\[([0-9, ]*+)\]\s++\[([0-9, ]*+)\]")


def read_bold_goerigk(text: str, *, instances: str | Iterable[int] | None, has_budget: bool) -> Instance:
    """The ranges of the chosen line. Their budget is not in the file, so the user must have given one.

    The published objective is ΣC + Σp. A closing job of no length, after all others, adds the Σp.
    """
    lines = [
        (number, line) for number, line in numbered_lines(text) if not line.lower().startswith("instance")
    ]
    chosen = chosen_numbers([1] if instances is None else instances, len(lines))
    if not has_budget or len(chosen) > 1 or (instances is None and len(lines) > 1):
        raise InputError(
            f"choose one of the {len(lines)} instances and the jobs delayed, as in --instances 1 --gamma 3"
        )
    nominal, deviation = _times(*lines[chosen[0] - 1])
    size = len(nominal)
    notify("the job 'end' is added after all others, so that values match the published ΣC + Σp")
    closing = [(job, size) for job in range(size)]
    ranges = {"p": [*nominal, 0], "p_max": [*map(add, nominal, deviation), 0], "w": [1] * (size + 1)}
    return Instance.from_dict(ranges | {"precedences": closing, "jobs": [*range(1, size + 1), "end"]})


def _times(number: int, line: str) -> tuple[list[int], list[int]]:
    if match := INSTANCE_LINE.fullmatch(line):
        nominal, deviation = (
            whole_numbers(listed.replace(",", " "), number) for listed in match.groups()[1:]
        )
        if len(nominal) == len(deviation) == int(match[1]):
            return nominal, deviation
    raise InputError(f"expected n and two lists of n numbers, got {quoted(line)}", f"line {number}")
