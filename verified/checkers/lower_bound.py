"""The lower bound that a certificate proves, whatever its kind, and the choice of who checks its steps."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache
from itertools import islice
from typing import Any

from verified.checkers import native
from verified.checkers.bound import BadMultipliers, dual_bound, read_multipliers
from verified.checkers.certificate import (
    CRITERIA_WITH_OPTIMA,
    CertificateError,
    Checker,
    Problem,
    Ranges,
    Ranked,
    Row,
    Step,
    adversary_of,
    best_rival,
    check_ranked_steps,
    check_steps,
    least_costs,
    proved,
    proved_offsets,
    proved_on_ranges,
    require_schedule,
)
from verified.checkers.valuation import OnList, OnRanges, Valuation, ranges_of, refusing_the_undefined
from verified.checkers.work_limits import (
    problem_of,
    require_few_enough_pairs,
    require_short_steps,
    require_small_enough,
)
from verified.errors import InputError
from verified.model.criterion import Criterion
from verified.model.instance import Instance
from verified.model.numbers import Exact, normalised
from verified.model.numerals import long_repr, quoted
from verified.spool import Spool

CERTIFICATE_FORMAT = 3
KINDS = ("dual", "tree", "levels", "ranks")


@dataclass(frozen=True)
class Certified:
    """No feasible schedule has a value below `bound`. Under regret, each scenario's optimum is proved too.

    `valuation` gives any order's value from what was proved.
    """

    bound: Exact
    scenario_optima: tuple[Exact, ...] | None
    valuation: Valuation | None = field(default=None, compare=False, repr=False)

    __repr__ = long_repr


def certified_by(
    instance: Instance,
    certificate: Mapping[str, Any],
    *,
    criterion: Criterion = "cost",
    checker: str = "native",
    threads: int | None = 1,
) -> Certified:
    """What a certificate of any kind proves. A check takes one thread, whatever `threads` is.

    Raises `CertificateError` if it proves nothing, and `InputError` if this version cannot judge it.
    """
    return Judge(checker).certified(instance, certificate, criterion)


def require_quick_to_check(instance: Instance, certificate: Mapping[str, Any], criterion: Criterion) -> None:
    """Apply the limit on long multipliers, for a checker that has none. This judges nothing."""

    def measure(problem: Problem, steps: Iterable[Step], _: int) -> bool:
        if not isinstance(steps, Iterator):
            require_short_steps(problem, steps)
        return True

    measuring = Checker(measure, lambda problem: [1] * len(problem.p), lambda ranked, steps: True)
    with suppress(CertificateError, BadMultipliers):
        if ranges := ranges_of(instance):
            _require_few_deviations(instance, certificate)
            proved_on_ranges(ranges, dict(certificate), criterion, measuring)
            return
        if certificate.get("kind") != "dual":
            proved(problem_of(instance, criterion), dict(certificate), criterion, measuring)
            return
        read_multipliers(instance, certificate)
        if "optima" in certificate and "format" in certificate:
            proved_offsets(problem_of(instance), certificate, criterion, measuring)


def _require_few_deviations(instance: Instance, certificate: Mapping[str, Any]) -> None:
    """Without `rows`, a tree on ranges has a scenario for each job."""
    if certificate.get("kind") == "tree" and "rows" not in certificate and certificate.get("steps"):
        require_few_enough_pairs(instance.job_count)


class Judge:
    """Checks certificates by the checker `native` or `python`, and remembers which of them it used."""

    def __init__(self, checker: str) -> None:
        if checker not in ("native", "python"):
            raise InputError(f"expected native or python, got {quoted(checker)}", "checker")
        self._wants_native = checker == "native"
        self._has_seen_steps = self._has_used_python = False
        self._checker = Checker(
            self._check_steps, self._least_costs, self._check_ranked_steps, self._best_rival
        )

    @property
    def name(self) -> str:
        """`native` if that checker has judged every certificate so far, and there was one."""
        return (
            "native"
            if self._wants_native and self._has_seen_steps and not self._has_used_python
            else "python"
        )

    def certified(
        self, instance: Instance, certificate: Mapping[str, Any], criterion: Criterion
    ) -> Certified:
        version, kind = certificate.get("format"), certificate.get("kind")
        if type(version) is int and version > CERTIFICATE_FORMAT:
            raise InputError(f"this version reads formats 1 to 3, not {quoted(version)}", "certificate")
        if type(version) is not int or version < 1 or kind not in KINDS:
            raise CertificateError('it needs a "format" from 1 to 3, and a "kind" such as "dual" or "tree"')
        self._has_seen_steps |= kind != "dual"
        self._has_used_python |= kind == "dual"
        if kind == "dual" and (version == 3 or instance.ranges or criterion not in ("cost", "regret")):
            raise CertificateError("a dual certificate is for cost or regret on a list, in format 1 or 2")
        with refusing_the_undefined():
            if ranges := ranges_of(instance):
                _require_few_deviations(instance, certificate)
                bound = proved_on_ranges(ranges, dict(certificate), criterion, self._checker)
                return Certified(
                    normalised(bound), None, self.on_ranges(instance, ranges, certificate, criterion)
                )
            return self._certified_on_list(instance, certificate, criterion)

    def on_ranges(
        self, instance: Instance, ranges: Ranges, certificate: Mapping[str, Any], criterion: Criterion
    ) -> OnRanges:
        """The valuation that rests on the certificate's `optima` and `worst`, which are checked now."""
        with refusing_the_undefined():
            adversary = adversary_of(ranges, certificate, criterion, self._checker)
        adversary = adversary._replace(worst=lru_cache(maxsize=2)(adversary.worst))
        if isinstance(given := certificate.get("worst"), dict):
            require_schedule(ranges, given.get("order"))
            adversary.worst(tuple(given["order"]))
        return OnRanges(instance, criterion, adversary)

    def _certified_on_list(
        self, instance: Instance, certificate: Mapping[str, Any], criterion: Criterion
    ) -> Certified:
        is_dual = certificate["kind"] == "dual"
        if is_dual and not certificate.keys() & {"criterion", "optima"} and criterion == "cost":
            return Certified(_dual_bound(instance, certificate, None), None, OnList(instance))
        problem = problem_of(instance, criterion)
        bound: Exact
        if is_dual:
            offsets = proved_offsets(problem, certificate, criterion, self._checker)
        else:
            bound, offsets = proved(problem, dict(certificate), criterion, self._checker)
        optima = _in_units(offsets, problem.unit) if criterion in CRITERIA_WITH_OPTIMA else None
        if is_dual:
            bound = _dual_bound(instance, certificate, optima)
        return Certified(normalised(bound), optima, OnList(instance, criterion, optima))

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

    def _check_ranked_steps(self, ranked: Ranked, steps: Iterable[Step]) -> bool:
        if isinstance(steps, Iterator):
            steps = Spool().keep(steps)
        if self._wants_native:
            with suppress(native.NoVerdict):
                return native.check_ranked_steps(ranked, steps)
        self._has_used_python = True
        return check_ranked_steps(ranked, steps)

    def _least_costs(self, problem: Problem) -> list[int]:
        """Python may stand in without being named, since this is no part of a certificate."""
        if self._wants_native:
            with suppress(native.NoVerdict):
                return native.least_costs(problem)
        return least_costs(problem)

    def _best_rival(self, ranked: Ranked, ranks: Row) -> tuple[list[int], list[int]]:
        if self._wants_native:
            with suppress(native.NoVerdict):
                return native.best_rival(ranked, ranks)
        return best_rival(ranked, ranks)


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
