"""The names of the criteria. `objective` says what they mean."""

from collections.abc import Sequence
from typing import Literal, TypeAlias

from verified.errors import InputError
from verified.model.numbers import Exact
from verified.model.numerals import quoted

Criterion: TypeAlias = Literal["cost", "regret"]
# The constant to take off each scenario's cost. None stands for a zero in every scenario.
Offsets: TypeAlias = Sequence[Exact] | None


def criterion_named(name: object) -> Criterion:
    """The criterion of that name. Raises `InputError` for any other."""
    if name == "cost":
        return "cost"
    if name == "regret":
        return "regret"
    raise InputError(f"expected cost or regret, got {quoted(name)}", "criterion")
