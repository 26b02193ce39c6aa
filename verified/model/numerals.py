"""Numbers as text, in both directions, under our digit limits rather than Python's.

Python refuses to convert between `int` and `str` past 4,300 digits. That limit belongs to the whole process,
so we leave it alone and take long numbers through `Decimal`, which has none.
"""

import re
from dataclasses import fields, is_dataclass
from decimal import Context, Decimal
from fractions import Fraction

from verified import limits
from verified.errors import InputError

_DECIMAL = re.compile(r"([+-]?)(?=\.?\d)(\d*+)(?:\.(\d*+))?(?:[eE]([+-]?)(\d++))?", re.ASCII)
_RATIO = re.compile(r"([+-]?\d++) *+/ *+(\d++)", re.ASCII)
# Python lets nobody set its own limit below this many digits.
_ALWAYS_CONVERTIBLE = 640
_SMALLEST_PLAIN_POWER = -6


def numeral(number: int | Fraction) -> str:
    """`7` or `7/2`, however many digits it has."""
    try:
        return str(number)
    except ValueError:
        top, bottom = Decimal(number.numerator), Decimal(number.denominator)
        return f"{top:f}" if number.denominator == 1 else f"{top:f}/{bottom:f}"


def readable(number: int | Fraction) -> str:
    """An integer or a decimal where that is exact, else the fraction with its rough size."""
    if number.denominator == 1:
        return numeral(number)
    rounded = Context(prec=15).divide(Decimal(number.numerator), Decimal(number.denominator))
    if Fraction(rounded) == number:
        return f"{rounded:f}"
    return f"{numeral(number)} (about {rounded:.6g})" if number.denominator < 10**6 else f"about {rounded}"


def percent(ratio: int | Fraction) -> str:
    """A ratio as a percentage of three digits. Only zero is shown as 0%."""
    rounded = Context(prec=3).divide(Decimal(100 * ratio.numerator), Decimal(ratio.denominator))
    return f"{rounded:f}%" if rounded.adjusted() >= _SMALLEST_PLAIN_POWER else f"{rounded:e}%"


def long_repr(value: object) -> str:
    """`repr(value)`, however many digits the numbers in it have. It can serve as a dataclass's `__repr__`."""
    if is_dataclass(value):
        shown = (f"{part.name}={long_repr(getattr(value, part.name))}" for part in fields(value) if part.repr)
        return f"{type(value).__qualname__}({', '.join(shown)})"
    try:
        return repr(value)
    except ValueError:
        if isinstance(value, int):
            return numeral(value)
        if isinstance(value, Fraction):
            return f"Fraction({numeral(value.numerator)}, {numeral(value.denominator)})"
        if isinstance(value, list):
            return f"[{', '.join(map(long_repr, value))}]"
        if isinstance(value, tuple):
            return f"({', '.join(map(long_repr, value))}{',' * (len(value) == 1)})"
        if isinstance(value, dict):
            return f"{{{', '.join(f'{long_repr(key)}: {long_repr(entry)}' for key, entry in value.items())}}}"
        raise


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
        text = long_repr(value[: width + 1] if isinstance(value, str | list | tuple) else value)
    return text if len(text) <= width + 2 else text[:width] + "..."


def _integer(text: str, digits: int) -> int:
    if len(text) <= _ALWAYS_CONVERTIBLE:
        return int(text)
    limits.require_at_most(len(text.lstrip("+-")), digits, "digits in a number")
    return int(Decimal(text))


def _exponent(sign: str, magnitude: str) -> int:
    magnitude = magnitude.lstrip("0") or "0"
    if len(magnitude) > len(str(limits.EXPONENT)) or int(magnitude) > limits.EXPONENT:
        raise InputError(
            f"the exponent {quoted(sign + magnitude)} asks for too many digits: "
            f"the limit is {limits.EXPONENT:,}"
        )
    return int(sign + magnitude)
