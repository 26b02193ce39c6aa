"""The lower bound that a certificate proves, whatever its kind."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import chain, islice
from typing import Any

from verified.checkers.bound import BadMultipliers, dual_bound, require_few_enough_pairs
from verified.checkers.certificate import (
    ArcTree,
    CertificateError,
    Checker,
    Problem,
    Row,
    Share,
    Step,
    check_share,
    whole_problem,
)
from verified.checkers.shares import shares_of
from verified.errors import InputError
from verified.model.criterion import Criterion
from verified.model.instance import Instance
from verified.model.numbers import Exact, normalised
from verified.model.numerals import long_repr, quoted
from verified.workers import core_count, inside_worker, run_with_help

CERTIFICATE_FORMAT = 2
# A share takes about a twentieth of a second, and a worker starts in about a tenth.
STEPS_IN_A_SHARE = 1500
FEWEST_SHARES_FOR_WORKERS = 4
# Each share carries the instance. Sending this many of its numbers costs much less than checking a step.
NUMBERS_SENT_FOR_A_STEP = 50
# The most work for `pairs` and for `squares`. Each is some part of an hour.
MOST_PRICES = 10**11
MOST_PRODUCTS = 10**10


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
    threads: int | None = 1,
) -> Certified:
    """What a certificate of either kind proves. A long tree is shared among `threads` processes (None: all).

    Raises `CertificateError` if it proves nothing, and `InputError` if this version cannot judge it.
    """
    version, kind = certificate.get("format"), certificate.get("kind")
    if type(version) is int and version > CERTIFICATE_FORMAT:
        raise InputError(f"this version reads formats 1 and 2, not {quoted(version)}", "certificate")
    if type(version) is not int or version < 1 or kind not in ("dual", "tree"):
        raise CertificateError('it needs "format": 1 or 2, and "kind": "dual" or "tree"')
    if kind == "dual" and not certificate.keys() & {"criterion", "optima"} and criterion == "cost":
        return Certified(_dual_bound(instance, certificate, None), None)

    p, w = [scenario.p for scenario in instance.scenarios], [scenario.w for scenario in instance.scenarios]
    problem, checker = whole_problem(p, w, instance.precedences), _SharingChecker(threads)
    bound: Exact
    if kind == "tree":
        bound, offsets = checker.proved(problem, dict(certificate), criterion)
    else:
        offsets = checker.offsets(problem, dict(certificate), criterion)
    optima = _in_units(offsets, problem.unit) if criterion == "regret" else None
    if kind == "dual":
        bound = _dual_bound(instance, certificate, optima)
    return Certified(normalised(bound), optima)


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


def require_bearable(job_count: int, scenario_count: int, first_step: Any, *, alone: bool = False) -> None:
    """Refuse a short certificate that demands hours of work. The step may be malformed.

    `alone` says that there is no other step and no precedence. Then `bound` is as quick as `pairs`.
    """
    rule = first_step[0] if type(first_step) is list and first_step else None
    if rule in ("pairs", "squares") or (rule == "bound" and alone):
        named = sum(len(part) // 2 for part in first_step[1:3] if type(part) is list)
        rows = min(named, scenario_count)
        long = job_count * rows**2 > MOST_PRODUCTS if rule == "squares" else job_count**2 * rows > MOST_PRICES
        if long:
            raise InputError(f"`{rule}` would take too long to check on this instance", "certificate")
    elif rule not in ("smith", "relax", "places", "sets"):
        require_few_enough_pairs(job_count)


class _SharingChecker(Checker):
    """The stand-alone checker, with limits on its work and with long trees spread over processes."""

    def __init__(self, threads: int | None) -> None:
        self.threads = threads

    def check_whole_proof(self, problem: Problem, limits: Row, step: Step) -> None:
        require_bearable(problem.job_count, len(problem.p), step, alone=True)
        super().check_whole_proof(problem, limits, step)

    def check_tree(self, problem: Problem, limits: Row, whole: Share) -> None:
        if whole.kind is ArcTree:
            require_few_enough_pairs(problem.job_count)
        workers = self.threads or (1 if inside_worker() else core_count())
        if workers == 1:
            check_share(problem, limits, whole)
            return
        size = STEPS_IN_A_SHARE + problem.job_count * len(problem.p) // NUMBERS_SENT_FOR_A_STEP
        steps = iter(whole.steps)
        opening = list(islice(steps, FEWEST_SHARES_FOR_WORKERS * size))
        whole = whole._replace(steps=chain(opening, steps))
        if len(opening) < FEWEST_SHARES_FOR_WORKERS * size:
            check_share(problem, limits, whole)
            return
        run_with_help(partial(check_share, problem, limits), shares_of(whole, size), helpers=workers - 1)
