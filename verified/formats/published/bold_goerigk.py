"""Bold and Goerigk's instances with budgeted uncertainty: a line is `n [nominal] [deviation]`."""

import re
from collections.abc import Iterable
from itertools import combinations

from verified import limits
from verified.errors import InputError
from verified.formats.lines import whole_numbers
from verified.formats.published.choice import chosen_numbers
from verified.formats.source import notify
from verified.formats.text import numbered_lines
from verified.model.instance import Instance
from verified.model.numerals import quoted

INSTANCE_LINE = re.compile(r"([0-9]{1,9})\s++\[([0-9, ]*+)\]\s++\[([0-9, ]*+)\]")


def read_bold_goerigk(text: str, *, instances: str | Iterable[int] | None, gamma: int | None) -> Instance:
    """One scenario for each way to delay `gamma` jobs of the chosen line.

    The published objective is ΣC + Σp. A closing job of no length, after all others, adds the Σp.
    """
    lines = [
        (number, line) for number, line in numbered_lines(text) if not line.lower().startswith("instance")
    ]
    chosen = chosen_numbers([1] if instances is None else instances, len(lines))
    if gamma is None or len(chosen) > 1 or (instances is None and len(lines) > 1):
        raise InputError(
            f"choose one of the {len(lines)} instances and the jobs delayed, as in --instances 1 --gamma 3"
        )
    nominal, deviation = _times(*lines[chosen[0] - 1])
    size = len(nominal)
    if not 0 <= gamma <= size:
        raise InputError(f"expected a number from 0 to {size}, got {gamma}", "--gamma")
    scenario_count = 1
    for taken in range(min(gamma, size - gamma)):
        scenario_count = scenario_count * (size - taken) // (taken + 1)
        limits.require_instance_size(size + 1, scenario_count)
    rows = []
    for delayed in combinations(range(size), gamma):
        rows.append([*nominal, 0])
        for job in delayed:
            rows[-1][job] += deviation[job]
    notify("the job 'end' is added after all others, so that values match the published ΣC + Σp")
    closing = [(job, size) for job in range(size)]
    return Instance.of(rows, [1] * (size + 1), closing, [*range(1, size + 1), "end"])


def _times(number: int, line: str) -> tuple[list[int], list[int]]:
    if match := INSTANCE_LINE.fullmatch(line):
        nominal, deviation = (
            whole_numbers(listed.replace(",", " "), number) for listed in match.groups()[1:]
        )
        if len(nominal) == len(deviation) == int(match[1]):
            return nominal, deviation
    raise InputError(f"expected n and two lists of n numbers, got {quoted(line)}", f"line {number}")
