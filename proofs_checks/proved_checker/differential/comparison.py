"""Do the three checkers say the same of a specimen?"""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from random import Random

from proofs_checks.audit.finding import Finding
from proofs_checks.proved_checker.differential.damage import damaged
from proofs_checks.proved_checker.differential.originals import originals
from proofs_checks.proved_checker.differential.specimen import Specimen
from proofs_checks.proved_checker.process import Proved, ProvedChecker
from verified.checkers.certificate import CRITERIA_WITH_OPTIMA, CertificateError
from verified.checkers.lower_bound import Judge
from verified.checkers.schedule import order_problems
from verified.errors import InputError

DAMAGED_COPIES = 10
_STEP = re.compile(r"step (\d+):")


def specimens(
    random: Random, source: Callable[[Random], Iterator[Specimen]] = originals
) -> Iterator[tuple[Specimen, bool]]:
    """Without end: a valid specimen and then damaged copies of it, each with whether it is damaged."""
    for original in source(random):
        yield original, False
        for _ in range(DAMAGED_COPIES):
            yield damaged(random, original), True


def compared(checker: ProvedChecker | None, specimen: Specimen) -> Finding:
    """All must reject it, or all accept it with the same value, bound and offsets.

    Without the proved checker, the other two are compared. The tags say which rules were accepted, or at
    which rule the check stopped.
    """
    by_native, has_judged = _verdict_of("native", specimen)
    verdicts = {"native": by_native, "python": _verdict_of("python", specimen)[0]}
    if checker is not None:
        verdicts["coq"] = _verdict_of_coq(checker, specimen)
    problems = []
    is_unanimous = (
        len({verdict if isinstance(verdict, Proved) else None for verdict in verdicts.values()}) == 1
    )
    if not is_unanimous or _failed_step(by_native) != _failed_step(verdicts["python"]):
        problems.append("; ".join(f"{name} says {verdict!r}" for name, verdict in verdicts.items()))
    by_coq = verdicts.get("coq")
    if isinstance(by_coq, Proved) and by_coq.optimal != (by_coq.value == by_coq.bound):
        problems.append(f"coq is wrong on whether the order is optimal: {by_coq!r}")
    tags = _tags(specimen, by_coq or by_native) + ["judged by the native checker"] * has_judged
    return Finding(problems, tags=sorted(set(tags)))


def _tags(specimen: Specimen, verdict: Proved | Exception) -> list[str]:
    if isinstance(verdict, Proved):
        return ["accepted", *(f"accepted: {feature}" for feature in specimen.features())]
    step = _failed_step(verdict)
    is_placed = step is not None or (
        isinstance(verdict, CertificateError) and "steps" not in specimen.certificate
    )
    return ["rejected", *(f"rejected: {feature}" for feature in specimen.features(step) if is_placed)]


def _failed_step(verdict: Proved | Exception) -> int | None:
    found = _STEP.match(str(verdict)) if isinstance(verdict, Exception) else None
    return int(found[1]) if found else None


def _verdict_of_coq(checker: ProvedChecker, specimen: Specimen) -> Proved | Exception:
    try:
        proved = checker.judge(specimen.instance, specimen.order, specimen.certificate, specimen.criterion)
    except (CertificateError, InputError) as error:
        return error
    has_optima = specimen.criterion in CRITERIA_WITH_OPTIMA and not specimen.instance.ranges
    return proved if has_optima or specimen.certificate.get("format") != 3 else replace(proved, offsets=())


def _verdict_of(name: str, specimen: Specimen) -> tuple[Proved | Exception, bool]:
    """With whether that checker itself judged the certificate."""
    instance, judge = specimen.instance, Judge(name)
    if problems := order_problems(instance, specimen.order):
        return CertificateError(problems[0]), False
    try:
        certified = judge.certified(instance, specimen.certificate, specimen.criterion)
    except (CertificateError, InputError) as error:
        return error, judge.name == name
    assert certified.valuation is not None
    value = certified.valuation.worth(specimen.order).value
    offsets = certified.scenario_optima or (
        (0,) * instance.scenario_count if specimen.certificate["format"] < 3 else ()
    )
    return Proved(value, certified.bound, offsets), judge.name == name
