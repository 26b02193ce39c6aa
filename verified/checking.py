"""`check`: hand a result to the checkers, with any proofs that they need and it does not bring."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from verified.algorithms.protocol import Budget
from verified.checkers.claimed import claimed_criterion
from verified.checkers.lower_bound import Certified, Judge
from verified.checkers.verdict import Verdict, verdict_on
from verified.formats.listing import CHECKED_AS_A_LIST, instance_meant_by
from verified.model.instance import Instance, require_instance
from verified.model.result import Result
from verified.model.tolerance import parse_tolerance
from verified.objectives import objective_on, type_on

__all__ = ["Verdict", "check"]


def check(
    instance: Instance,
    result: Result | Mapping[str, Any],
    *,
    reference: Result | None = None,
    criterion: str | None = None,
    threads: int | None = None,
    tolerance: object = None,
    checker: str = "native",
    certify: Callable[..., Certified] | None = None,
) -> Verdict:
    """Verify a result or a front, ours or anyone's. Only `order` is needed; each further field is checked.

    A `reference` result for the same instance lends its schedule and its certificate, both checked in
    turn, to settle claims that come without a certificate. `criterion` is the result's own unless it
    names none.
    With a `reference`, the result may also be a `value` with no order. A stated figure is accepted, with a
    note, if it is within the relative `tolerance` of the exact one.

    `checker` is `native` or `python`, and the verdict's `checker` names the one that judged: Python's takes
    over for numbers that are too long for the other. `certify` puts a checker of your own in their place.

    Regret is measured from each scenario's own optimum. Under precedences, unless a certificate proves those,
    our solver finds them first, on `threads` cores, and its proofs are checked like anyone's.

    Raises `InputError` for a malformed document.
    """
    require_instance(instance)
    judge, slack = Judge(checker), parse_tolerance(tolerance)
    document = result.to_dict() if isinstance(result, Result) else result
    given, instance = instance, instance_meant_by(document, instance, criterion)

    def proof_of_optima() -> Mapping[str, Any]:
        from verified.regret import scenario_optima

        budget = Budget(threads=threads)
        objective = objective_on(instance, judged_by, lambda listed: scenario_optima(listed, budget))
        return objective.certificate_of_rows() or {}

    judged_by = claimed_criterion(document, criterion)
    type_on(instance, judged_by)  # This refuses a criterion that has no meaning on the instance.
    certify = judge.certified if certify is None else partial(certify, threads=threads)
    certified = partial(certify, instance, criterion=judged_by)
    verdict = verdict_on(instance, document, judged_by, reference, proof_of_optima, certified, slack)
    return replace(
        verdict, checker=judge.name, notes=verdict.notes + [CHECKED_AS_A_LIST] * (instance is not given)
    )
