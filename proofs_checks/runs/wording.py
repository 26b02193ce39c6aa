"""Counts and figures, as every kind of run writes them. A figure that is not known is None."""

from verified.model.numbers import Exact, to_json
from verified.model.numerals import readable


def counted(count: int, noun: str) -> str:
    """A number with its noun, in the plural unless it is 1."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def figure(number: Exact | None) -> str:
    return "" if number is None else readable(number)


def json_figure(number: Exact | None) -> int | str | None:
    return None if number is None else to_json(number)
