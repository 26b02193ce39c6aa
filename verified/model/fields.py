"""The parts that a document is made of, each validated: objects, lists, names and rows of numbers."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from collections.abc import Set as AbstractSet
from functools import lru_cache, partial
from itertools import islice
from math import lcm
from numbers import Integral
from typing import Any

from verified import limits
from verified.errors import InputError
from verified.model.numbers import Exact, described, exact
from verified.model.numerals import numeral, quoted

# Control characters would steer a terminal, and half a surrogate pair cannot be printed at all.
_NOT_TEXT = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_REMEMBERED_NUMBERS = 2**16
_DENOMINATOR_BITS = limits.DIGITS * 10 // 3


def members(value: object, keys: Collection[str], place: str | None) -> Mapping[str, Any]:
    """`value` as an object that has no key but `keys`."""
    if not isinstance(value, dict | Mapping):
        raise InputError(f"expected an object, got {described(value)}", place)
    for key in value:
        if key not in keys:
            raise InputError(f"unknown key {quoted(key)}; {suggestion(str(key), keys)}", place)
    return value


def suggestion(word: str, known: Collection[str]) -> str:
    """What the user may have meant by `word`, or else the choices."""
    meant = closest(word, known)
    return f"did you mean {meant!r}?" if meant else "expected one of " + ", ".join(known)


def closest(word: str, known: Collection[str]) -> str | None:
    """The known word of which `word` looks like a misspelling."""
    from difflib import get_close_matches

    return next(iter(get_close_matches(word[:100].strip().lower(), known, n=1, cutoff=0.75)), None)


def entries(value: Any, place: str, what: str, limit: int) -> Sequence[Any]:
    """`value` as a list of at most `limit` of `what`. Arrays and other ordered iterables will do."""
    listed = value
    if not isinstance(value, list | tuple):
        unordered = isinstance(value, str | bytes | Mapping | set | frozenset)
        if unordered or not isinstance(value, Iterable) or getattr(value, "ndim", 1) == 0:
            raise InputError(f"expected a list of {what}, got {described(value)}", place)
        # `tolist` would widen a 32-bit 0.1 to 0.10000000149.
        whole_array = getattr(getattr(value, "dtype", None), "kind", None) in ("i", "u")
        listed = listed[: limit + 1].tolist() if whole_array else list(islice(value, limit + 1))
    limits.require_at_most(len(listed), limit, what, place)
    checked: Sequence[Any] = listed
    return checked


def name(value: object, place: str) -> str:
    """A job's or scenario's name: text, or a whole number as its digits."""
    if isinstance(value, str):
        if found := _NOT_TEXT.search(value):
            raise InputError(f"the name {quoted(value)} holds the control character {found[0]!r}", place)
        return str(value)
    if isinstance(value, Integral) and not isinstance(value, bool):
        return numeral(int(value))
    raise InputError(f"expected a name, got {described(value)}", place)


class RowReader:
    """Reads the rows of one instance, and bounds the denominator that they have in common.

    Solvers multiply by that denominator, so many small, unrelated ones cost as much as one long number.
    """

    def __init__(self) -> None:
        self._exact = partial(exact, digits=limits.DIGITS)
        self._spelt = lru_cache(_REMEMBERED_NUMBERS, typed=True)(self._exact)
        self._denominator = 1

    def row(self, value: object, place: str) -> tuple[Exact, ...]:
        """One non-negative number for each job."""
        values = entries(value, place, "numbers (one for each job)", limits.JOBS)
        if set(map(type, values)) <= {int} and min(values, default=0) >= 0:
            return tuple(values)
        try:
            row = tuple([self._spelt(v) if isinstance(v, str | float) else exact(v) for v in values])
        except InputError:
            # Naming every entry's place costs more than reading it, so it is done only for a bad row.
            row = tuple(self._exact(entry, f"{place}[{job}]") for job, entry in enumerate(values))
        self._admit({number.denominator for number in row}, place)
        return row

    def _admit(self, denominators: AbstractSet[int], place: str) -> None:
        for denominator in denominators:
            if self._denominator % denominator:
                self._denominator = lcm(self._denominator, denominator)
                if self._denominator.bit_length() > _DENOMINATOR_BITS:
                    raise limits.exceeded(limits.DIGITS, "digits in the common denominator", place)
