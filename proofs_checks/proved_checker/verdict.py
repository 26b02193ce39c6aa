"""`verified.check`, with the extracted program as the judge of the order and of every certificate."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

import verified
from proofs_checks.proved_checker.building import built_program
from proofs_checks.proved_checker.process import ProvedChecker
from verified.checkers.certificate import CRITERIA_WITH_OPTIMA, WORST_CASE_CRITERIA, CertificateError
from verified.checkers.claimed import Claimed, claimed_result
from verified.checkers.lower_bound import Certified, Judge, require_quick_to_check
from verified.checkers.usual_names import in_our_names
from verified.checkers.valuation import ranges_of
from verified.checkers.verdict import Verdict
from verified.errors import InputError, SolverFault
from verified.model.criterion import Criterion
from verified.model.instance import Instance
from verified.model.numbers import Exact
from verified.model.numerals import quoted
from verified.model.result import Result


def check(instance: Instance, result: Result | Mapping[str, Any], **options: Any) -> Verdict:
    """As `verified.check`, with its options, but judged by the checker that is proved correct in Coq.

    The verdict's `value`, `certified_bound`, `scenario_optima` and `better` are that checker's. Python
    compares the result's other fields with them. Raises `NotBuilt` until `schedproof build-checker` has been
    run, `Undecided` if the program runs out of stack or memory, and `InputError` for a front.
    """
    document = result.to_dict() if isinstance(result, Result) else result
    if isinstance(document, Mapping) and "front" in document:
        raise InputError("the proved checker judges one schedule, not a front", "front")
    values: dict[tuple[int, ...], Exact] = {}
    # What is needed to judge a further order: under regret, the proof of each scenario's own optimum.
    optima: dict[str, Any] = {}
    found_optimal: list[bool] = []

    def claimed_by(criterion: Criterion) -> Claimed:
        return claimed_result(instance, *in_our_names(document, criterion))

    def own_order(criterion: Criterion) -> tuple[int, ...]:
        claimed = claimed_by(criterion)
        return claimed.order if claimed.readings else tuple(options["reference"].order)

    def certify(_: Instance, certificate: Mapping[str, Any], criterion: Criterion, **__: Any) -> Certified:
        order = own_order(criterion)
        require_quick_to_check(instance, certificate, criterion)
        proved = checker.judge(instance, order, certificate, criterion)
        found_optimal.append(proved.optimal)
        values[order] = proved.value
        optima.update({key: certificate[key] for key in certificate.keys() & {"optima"}})
        if ranges := ranges_of(instance):
            # Python names the worst scenario. The value that it finds there must be the proved one.
            return Certified(
                proved.bound, None, Judge("native").on_ranges(instance, ranges, certificate, criterion)
            )
        return Certified(proved.bound, proved.offsets if criterion in CRITERIA_WITH_OPTIMA else None)

    def proved_value(order: tuple[int, ...], criterion: Criterion) -> Exact | None:
        with suppress(CertificateError):
            if order not in values:
                # Nothing has proved the optima if the order is not even a schedule.
                asked = "cost" if criterion in CRITERIA_WITH_OPTIMA and not values else criterion
                values[order] = checker.judge(
                    instance, order, _no_proof(instance, asked) | optima, asked
                ).value
        return values.get(order)

    with ProvedChecker() as checker:
        verdict = verified.check(instance, document, certify=certify, **options)
        expected: dict[tuple[int, ...], Exact | None] = dict([verdict.better] if verdict.better else [])
        # A value alone that no schedule confirms has no order to judge.
        if verdict.value is not None or claimed_by(verdict.criterion).readings:
            expected[own_order(verdict.criterion)] = verdict.value
        if any(proved_value(order, verdict.criterion) != value for order, value in expected.items()):
            raise SolverFault("the proved checker and the Python checker disagree on an order or its value")
    if verdict.optimal and not any(found_optimal):
        raise SolverFault("the proved checker does not find the order optimal")
    return replace(verdict, checker="coq")


def _no_proof(instance: Instance, criterion: Criterion) -> dict[str, Any]:
    """For an order that brings no certificate: no value is below 0."""
    version = 2 if criterion in WORST_CASE_CRITERIA and not instance.ranges else 3
    return {
        "format": version,
        "kind": "tree",
        "criterion": criterion.partition("=")[0],
        "bound": 0,
        "steps": [],
    }


def check_by(checker: str) -> Callable[..., Verdict]:
    """The `check` of the checker `native`, `python` or `coq`. Raises `NotBuilt` at once if it cannot run."""
    if checker in ("native", "python"):
        return partial(verified.check, checker=checker)
    if checker != "coq":
        raise InputError(f"expected native, python or coq, got {quoted(checker)}", "checker")
    built_program()
    return check
