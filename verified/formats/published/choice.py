"""Which of a file's instances the user wants, counted from 1 as their authors count them."""

import re
from collections.abc import Iterable

from verified.errors import InputError
from verified.model.numerals import quoted

_RANGE = re.compile(r"\s*([0-9]{1,9})\s*(?:-\s*([0-9]{1,9})\s*)?")


def chosen_numbers(choice: str | Iterable[int], available: int) -> list[int]:
    """The numbers in `choice`, which may be text such as `1,4,10-12`, each once and in the order given."""
    chosen: dict[int, None] = {}
    for part in choice.split(",") if isinstance(choice, str) else map(str, choice):
        match = _RANGE.fullmatch(part)
        first, last = (int(match[1]), int(match[2] or match[1])) if match else (0, 0)
        if not 1 <= first <= last <= available:
            raise InputError(
                f"expected numbers or ranges from 1 to {available}, as in 1,4,10-12; got {quoted(part)}",
                "--instances",
            )
        chosen.update(dict.fromkeys(range(first, last + 1)))
    if not chosen:
        raise InputError("none is chosen", "--instances")
    return list(chosen)
