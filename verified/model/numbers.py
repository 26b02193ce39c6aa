"""Exact numbers: how they are read and written."""

from decimal import Decimal
from fractions import Fraction
from numbers import Integral
from typing import TypeAlias

from verified.errors import InputError

Exact: TypeAlias = int | Fraction


def normalised(number: Exact) -> Exact:
    """The number as an `int` where it is whole, which keeps arithmetic fast."""
    return number.numerator if number.denominator == 1 else number


def to_json(number: Exact) -> int | str:
    """A JSON integer where the number is whole, else "a/b"."""
    return number.numerator if number.denominator == 1 else str(number)


def exact(value: object, place: str | None = None) -> Exact:
    """The non-negative number that `value` spells. A float means its shortest decimal: 0.1 is 1/10."""
    if isinstance(value, bool) or not isinstance(value, Integral | Fraction | Decimal | float | str):
        raise InputError(f"expected a number, got {value!r}", place)
    try:
        number = int(value) if isinstance(value, Integral) else normalised(Fraction(str(value)))
    except (ValueError, ZeroDivisionError):
        raise InputError(f'expected an integer, a decimal or "a/b", got {value!r}', place) from None
    if number < 0:
        raise InputError(f"{value} is negative", place)
    return number
