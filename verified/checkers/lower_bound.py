"""The lower bound that a certificate proves, whatever its kind, and the choice of who checks its steps."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from typing import Any

from verified.checkers import native
from verified.checkers.bound import BadMultipliers, dual_bound, read_multipliers
from verified.checkers.certificate import (
    CertificateError,
    Checker,
    Problem,
    Step,
    check_steps,
    least_costs,
    proved,
    proved_offsets,
)
from verified.checkers.work_limits import problem_of, require_short_steps, require_small_enough
from verified.errors import InputError
from verified.model.criterion import Criterion
from verified.model.instance import Instance
from verified.model.numbers import Exact, normalised
from verified.model.numerals import long_repr, quoted
from verified.spool import Spool

CERTIFICATE_FORMAT = 2


@dataclass(frozen=True)
class Certified:
    """No feasible schedule has a value below `bound`. Under regret, each scenario's optimum is proved too."""

    bound: Exact
    scenario_optima: tuple[Exact, ...] | None

    __repr__ = long_repr


def certified_by(
    instance: Instance,
    certificate: Mapping[str, Any],
    *,
    criterion: Criterion = "cost",
    checker: str = "native",
    threads: int | None = 1,
) -> Certified:
    """What a certificate of either kind proves. A check takes one thread, whatever `threads` is.

    Raises `CertificateError` if it proves nothing, and `InputError` if this version cannot judge it.
    """
    return Judge(checker).certified(instance, certificate, criterion)


def require_quick_to_check(instance: Instance, certificate: Mapping[str, Any], criterion: Criterion) -> None:
    """Apply the limit on long multipliers, for a checker that has none. This judges nothing."""

    def measure(problem: Problem, steps: Iterable[Step], _: int) -> bool:
        if not isinstance(steps, Iterator):
            require_short_steps(problem, steps)
        return True

    measuring = Checker(measure, least_costs=lambda problem: [0] * len(problem.p))
    with suppress(CertificateError, BadMultipliers):
        if certificate.get("kind") != "dual":
            proved(problem_of(instance), dict(certificate), criterion, measuring)
            return
        read_multipliers(instance, certificate)
        if "optima" in certificate and "format" in certificate:
            proved_offsets(problem_of(instance), certificate, criterion, measuring)


class Judge:
    """Checks certificates by the checker `native` or `python`, and remembers which of them it used."""

    def __init__(self, checker: str) -> None:
        if checker not in ("native", "python"):
            raise InputError(f"expected native or python, got {quoted(checker)}", "checker")
        self._wants_native = checker == "native"
        self._has_seen_a_tree = self._has_used_python = False

    @property
    def name(self) -> str:
        """`native` if that checker has judged every certificate so far, and there was one."""
        return (
            "native"
            if self._wants_native and self._has_seen_a_tree and not self._has_used_python
            else "python"
        )

    def certified(
        self, instance: Instance, certificate: Mapping[str, Any], criterion: Criterion
    ) -> Certified:
        version, kind = certificate.get("format"), certificate.get("kind")
        if type(version) is int and version > CERTIFICATE_FORMAT:
            raise InputError(f"this version reads formats 1 and 2, not {quoted(version)}", "certificate")
        if type(version) is not int or version < 1 or kind not in ("dual", "tree"):
            raise CertificateError('it needs "format": 1 or 2, and "kind": "dual" or "tree"')
        self._has_seen_a_tree |= kind == "tree"
        self._has_used_python |= kind == "dual"
        if kind == "dual" and not certificate.keys() & {"criterion", "optima"} and criterion == "cost":
            return Certified(_dual_bound(instance, certificate, None), None)

        problem, checker = problem_of(instance), Checker(self._check_steps, self._least_costs)
        bound: Exact
        if kind == "tree":
            bound, offsets = proved(problem, dict(certificate), criterion, checker)
        else:
            offsets = proved_offsets(problem, certificate, criterion, checker)
        optima = _in_units(offsets, problem.unit) if criterion == "regret" else None
        if kind == "dual":
            bound = _dual_bound(instance, certificate, optima)
        return Certified(normalised(bound), optima)

    def _check_steps(self, problem: Problem, steps: Iterable[Step], version: int) -> bool:
        if isinstance(steps, Iterator):  # An overflow would call for a second reading.
            steps = Spool().keep(steps)
        opening = list(islice(steps, 1))
        if not opening:
            return False
        require_small_enough(len(problem.jobs), len(problem.p), opening[0], alone=not problem.precedences)
        if self._wants_native:
            with suppress(native.NoVerdict):
                return native.check_steps(problem, steps, version)
        self._has_used_python = True
        require_short_steps(problem, steps)
        return check_steps(problem, steps, version)

    def _least_costs(self, problem: Problem) -> list[int]:
        """Python may stand in without being named, since this is no part of a certificate."""
        if self._wants_native:
            with suppress(native.NoVerdict):
                return native.least_costs(problem)
        return least_costs(problem)


def _in_units(costs: list[int], unit: Fraction) -> tuple[Exact, ...]:
    factor = normalised(unit)
    return tuple(normalised(cost * factor) for cost in costs)


def _dual_bound(
    instance: Instance, certificate: Mapping[str, Any], optima: tuple[Exact, ...] | None
) -> Exact:
    try:
        return dual_bound(instance, certificate, optima)
    except BadMultipliers as error:
        raise CertificateError(str(error)) from None
