"""The options by which a user says which instances they mean, for a strategy or for a claim."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, TypedDict, Unpack

from proofs_checks.sampling.domain import DOUBLE_LIMIT, Domain
from proofs_checks.sampling.traps import TRAPS
from verified.errors import InputError
from verified.model.fields import suggestion

_MOST_JOBS = 6
_MOST_RANGES = 6
_MOST_SCENARIOS = 4


class InstanceOptions(TypedDict, total=False):
    kind: str
    precedences: bool
    min_jobs: int
    max_jobs: int
    min_scenarios: int
    max_scenarios: int
    min_value: int
    max_value: int | None
    max_cost: int
    traps: Sequence[str]


def domain_and_traps(**options: Unpack[InstanceOptions]) -> tuple[Domain, tuple[str, ...]]:
    """Raises `InputError`, naming a bad option."""
    for name in options.keys() - InstanceOptions.__annotations__.keys():
        raise TypeError(f"unknown option {name!r}; {suggestion(name, InstanceOptions.__annotations__)}")
    limits: dict[str, Any] = {"max_jobs": _MOST_JOBS, "max_scenarios": _MOST_SCENARIOS, **options}
    traps = limits.pop("traps", TRAPS)
    if isinstance(traps, str) or not traps or not set(traps) <= set(TRAPS):
        raise InputError(f"traps={traps!r}: expected a list of names from {', '.join(TRAPS)}")
    if limits.get("max_value") is None:
        limits["max_value"] = limits.get("max_cost", DOUBLE_LIMIT)
    domain = Domain(**limits)
    # The user may ask for regret, which lists corners. Ranges on both sides of every job have too many.
    return replace(domain, most_ranges=max(_MOST_RANGES, domain.max_jobs)), tuple(traps)
