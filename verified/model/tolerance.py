"""How far a stated number may lie from the exact one, for figures that were computed in floating point."""

from verified.errors import InputError
from verified.model.numbers import Exact, exact
from verified.model.numerals import quoted


def parse_tolerance(given: object, place: str | None = "tolerance") -> Exact:
    """The exact ratio that `given` spells, such as "1e-9". None means 0. Raises `InputError` at `place`."""
    tolerance = 0 if given is None else exact(given, place)
    if tolerance >= 1:
        raise InputError(f"expected a share below 1, such as 1e-9; got {quoted(given)}", place)
    return tolerance


def is_within(stated: Exact, true: Exact, tolerance: Exact) -> bool:
    """Whether |stated − true| ≤ tolerance × |true|. Where `true` is 0, the tolerance is absolute."""
    size = max(true, -true) or 1
    return -tolerance * size <= stated - true <= tolerance * size
