"""The names and parameters of the criteria. `objective` says what they mean."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from verified import limits
from verified.errors import InputError, Refusal
from verified.model.numbers import Exact, exact
from verified.model.numerals import numeral, quoted, readable

# As in `--criterion`, with any parameters: "regret", "cvar=0.9".
Criterion: TypeAlias = str
# The constant to take off each scenario's cost. None stands for a zero in every scenario.
Offsets: TypeAlias = Sequence[Exact] | None

EXAMPLES = "cost, regret, relative-regret, expected, cvar=0.9 or owa=3,2,1"
_WITHOUT_PARAMETERS = ("cost", "regret", "relative-regret", "expected")
_WITH_PARAMETERS = ("cvar", "owa")
NAMES = (*_WITHOUT_PARAMETERS, *_WITH_PARAMETERS)


class ParsedCriterion(NamedTuple):
    """`parameters` holds the level of `cvar`, or the weights of `owa` as they were given."""

    name: str
    parameters: tuple[Exact, ...] = ()

    @property
    def text(self) -> Criterion:
        """One spelling for each criterion, so that `cvar=.90` and `cvar=9/10` compare equal."""
        return f"{self.name}={','.join(map(_spelt, self.parameters))}" if self.parameters else self.name


def parse_criterion(text: object) -> ParsedCriterion:
    """Raises `InputError` for what is no criterion."""
    name, equals, listed = text.partition("=") if isinstance(text, str) else ("", "", "")
    if name not in (_WITH_PARAMETERS if equals else _WITHOUT_PARAMETERS):
        raise InputError(f"expected {EXAMPLES}; got {quoted(text)}", "criterion")
    if not equals:
        return ParsedCriterion(name)
    place = f"criterion {name}"
    numbers = tuple(exact(number, place, digits=limits.DIGITS) for number in listed.split(","))
    if name == "cvar" and (len(numbers) > 1 or numbers[0] >= 1):
        raise InputError(f"expected one level from 0 to below 1, such as 0.9; got {quoted(listed)}", place)
    if name == "owa" and not any(numbers):
        raise InputError("the weights are all 0", place)
    for earlier, later in pairwise(numbers):
        if later > earlier:
            raise InputError(
                f"the weights go from the worst cost to the best and must not rise, "
                f"but {readable(later)} follows {readable(earlier)}",
                place,
            )
    return ParsedCriterion(name, numbers)


def criterion_named(text: object) -> Criterion:
    """`cost` or `regret`, for code that knows no other. Raises `InputError` for the rest."""
    name = parse_criterion(text).name
    if name not in ("cost", "regret"):
        raise Refusal(f"this takes cost or regret; `solve` and `value` take {name}", "criterion")
    return name


def _spelt(number: Exact) -> str:
    """A decimal where one is exact, else a fraction."""
    places = number.denominator.bit_length()
    scaled = number * 10**places
    if number.denominator == 1 or scaled.denominator != 1:
        return numeral(number)
    digits = numeral(scaled.numerator).rjust(places + 1, "0")
    return f"{digits[:-places]}.{digits[-places:]}".rstrip("0")
