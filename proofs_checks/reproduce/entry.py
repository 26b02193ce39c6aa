"""What a table states about one run on one instance. Its truth is for `rows` to judge."""

import re
from dataclasses import asdict, dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from proofs_checks.runs.journal import digest
from verified.model.numbers import Exact
from verified.model.numerals import parse_numeral
from verified.model.tolerance import is_within

_DECIMAL = re.compile(r"[+-]?\d*\.(\d+)([eE][+-]?\d+)?")


class Printed(NamedTuple):
    """A number as printed. A decimal stands for all that rounds to it; an integer or a ratio is exact."""

    text: str
    value: Exact
    half_unit: Exact

    @staticmethod
    def of(text: str) -> "Printed":
        """Raises `InputError` unless `text` is a number, with a point as its decimal mark."""
        value = parse_numeral(text)
        decimal = _DECIMAL.fullmatch(text)
        if decimal is None:
            return Printed(text, value, 0)
        power = parse_numeral(f"1{decimal[2] or ''}")
        return Printed(text, value, Fraction(power, 2 * 10 ** len(decimal[1])))

    def agrees_with(self, true: Exact, tolerance: Exact = 0) -> bool:
        return true - self.half_unit <= self.value <= true + self.half_unit or is_within(
            self.value, true, tolerance
        )

    def is_above(self, true: Exact, tolerance: Exact) -> bool:
        return self.value > true and not self.agrees_with(true, tolerance)

    def is_below(self, true: Exact, tolerance: Exact) -> bool:
        return self.value < true and not self.agrees_with(true, tolerance)


@dataclass(frozen=True)
class Entry:
    """One row of a table, or one method's part of a row.

    `options` are the reader's, from the row's own cells, `size` is its number of jobs, and `number` a number
    that stands beside the name. `file` is the instance's path within the set, once that is found. `trouble`
    says why some part could not be read.

    A run that `gave_no_value`, as after a time-out, claims at most a bound. If a floating-point solver gave
    the entry, `solver_gap` is the share by which its "optimal" may be too high. If the entry may mean
    something else, `question` is asked in place of calling it false; under an `unknown_heading`, only if the
    whole column is unlike values. `parameters` are those of its other `columns` that may change the problem.
    """

    instance: str
    place: str
    method: str = ""
    value: Printed | None = None
    bound: Printed | None = None
    order: str | None = None
    says_optimal: bool = False
    says_infeasible: bool = False
    columns: dict[str, str] = field(default_factory=dict)
    size: str | None = None
    number: str | None = None
    options: dict[str, Any] = field(default_factory=dict)
    file: str | None = None
    trouble: str | None = None
    gave_no_value: bool = False
    solver_gap: str | None = None
    question: str | None = None
    unknown_heading: str | None = None
    parameters: list[str] = field(default_factory=list)

    @property
    def claims_nothing(self) -> bool:
        return self.gave_no_value and not (self.bound or self.order or self.says_infeasible or self.trouble)

    @cached_property
    def key(self) -> str:
        """The same for all entries that speak of one instance."""
        return digest([self.file or self.instance, sorted(self.options.items())])

    @property
    def label(self) -> str:
        """A name that tells instances apart, such as `instances10.txt #3 gamma=5`."""
        options = dict(self.options)
        number = options.pop("instances", None)
        name = self.instance if number is None else f"{self.file or self.instance} #{number}"
        if self.file is None and self.size and self.instance.isdecimal():
            name += f" n={self.size}"
        return " ".join([name, *(f"{key}={value}" for key, value in options.items())])

    def to_dict(self) -> dict[str, Any]:
        return asdict(self) | {
            "value": self.value and self.value.text,
            "bound": self.bound and self.bound.text,
        }

    @staticmethod
    def from_dict(document: dict[str, Any]) -> "Entry":
        """Raises `TypeError` or `KeyError` unless `to_dict` could have given the document."""
        texts = ("order", "size", "file", "trouble", "solver_gap", "question")
        if not all(isinstance(document.get(key), str | None) for key in texts):
            raise TypeError
        parse_numeral(document.get("solver_gap") or "0")
        numbers: dict[str, Any] = {
            key: Printed.of(document[key]) for key in ("value", "bound") if document[key] is not None
        }
        return Entry(**document | numbers)
