"""Numbers as text, in both directions, under our digit limits rather than Python's."""

import re
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction

from verified import limits
from verified.errors import InputError

_DECIMAL = re.compile(r"([+-]?)(?=\.?\d)(\d*+)(?:\.(\d*+))?(?:[eE]([+-]?)(\d++))?", re.ASCII)
_RATIO = re.compile(r"([+-]?\d++) *+/ *+(\d++)", re.ASCII)
# Python lets nobody set its own limit below this many digits.
_ALWAYS_CONVERTIBLE = 640
_LIMIT_LOCK = threading.RLock()


@contextmanager
def unlimited_digits() -> Iterator[None]:
    """Lift Python's limit on converting between int and str, and put it back afterwards."""
    with _LIMIT_LOCK:
        before = sys.get_int_max_str_digits()
        sys.set_int_max_str_digits(0)
        try:
            yield
        finally:
            sys.set_int_max_str_digits(before)


def numeral(number: int | Fraction) -> str:
    """`7` or `7/2`, however many digits it has."""
    try:
        return str(number)
    except ValueError:
        with unlimited_digits():
            return str(number)


def parse_numeral(text: str, *, digits: int = limits.RESULT_DIGITS) -> int | Fraction:
    """The exact value of `12`, `-0.5`, `1e3` or `7/2`, as an int when it is whole."""
    if len(text) <= _ALWAYS_CONVERTIBLE and text.isdigit() and text.isascii():
        return int(text)
    if match := _DECIMAL.fullmatch(text):
        sign, whole, places, exponent_sign, exponent = match.groups("")
        numerator = _integer(sign + whole + places, digits)
        shift = _exponent(exponent_sign, exponent) - len(places)
        if shift >= 0:
            return numerator * int(10**shift)
        denominator = 10**-shift
    elif match := _RATIO.fullmatch(text):
        numerator, denominator = _integer(match[1], digits), _integer(match[2], digits)
        if denominator == 0:
            raise InputError(f"{quoted(text)} divides by zero")
    else:
        raise InputError(f"{quoted(text)} is not a number")
    value = Fraction(numerator, denominator)
    return value.numerator if value.denominator == 1 else value


def quoted(value: object, width: int = 40) -> str:
    """`value` for a message: escaped, and cut short when it is long."""
    if isinstance(value, int | Fraction) and not isinstance(value, bool):
        text = numeral(value)
    else:
        with unlimited_digits():
            text = repr(value[: width + 1] if isinstance(value, str | list | tuple) else value)
    return text if len(text) <= width + 2 else text[:width] + "..."


def _integer(text: str, digits: int) -> int:
    if len(text) <= _ALWAYS_CONVERTIBLE:
        return int(text)
    limits.require_at_most(len(text.lstrip("+-")), digits, "digits in a number")
    with unlimited_digits():
        return int(text)


def _exponent(sign: str, magnitude: str) -> int:
    magnitude = magnitude.lstrip("0") or "0"
    if len(magnitude) > len(str(limits.EXPONENT)) or int(magnitude) > limits.EXPONENT:
        raise InputError(
            f"the exponent {quoted(sign + magnitude)} asks for too many digits: "
            f"the limit is {limits.EXPONENT:,}"
        )
    return int(sign + magnitude)
