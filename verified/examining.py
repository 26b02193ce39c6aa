"""From a method's word to a checked result, within the time limit.

The time that a check will take cannot be known beforehand. So a check of a proof that runs late is cut off,
and a weaker proof takes its place. Checking the order cannot be left out, so on a large instance an early
outcome is checked too, which shows how much time to keep back for the last.
"""

import time
from contextlib import suppress
from functools import partial

from verified.algorithms.protocol import Budget, Outcome
from verified.algorithms.smith import quick_outcome
from verified.checkers.certificate import CertificateError
from verified.checkers.lower_bound import Certified, certified_by
from verified.checkers.schedule import cost_problems, mismatches, order_problems
from verified.checkers.valuation import OnRanges, Valuation
from verified.cutoff import CutOff, within
from verified.errors import SolverFault
from verified.model.numbers import Exact, normalised
from verified.model.numerals import numeral
from verified.model.objective import Appraisal, Certificate, Objective
from verified.model.precedence import topological_order
from verified.model.result import Result

UNCHECKED = "there was no time to check a stronger proof"
_OTHER_OPTIMA = "the scenarios' own optima are not those that the certificate proves"
# Of the time left, a check may take this part. The rest is for the weaker proofs, and for the answer.
_PART_FOR_A_CHECK = 0.7


class Examiner:
    """Checks the outcomes of one solve. Raises `SolverFault` for a wrong one. Nothing is checked twice."""

    def __init__(self, objective: Objective, method: str, budget: Budget, checker: str | None) -> None:
        """Without a `checker`, certificates are left unchecked."""
        self._objective, self._method, self._budget = objective, method, budget
        self._checker = checker
        self._checked_order: tuple[int, ...] | None = None
        self._appraisal = Appraisal(0, ())  # of that order
        self._checked_proof: tuple[Exact, Certificate | None] | None = None  # with its bound
        self._valuation: Valuation | None = None  # from a proof that the checkers have accepted

    def rehearse(self, outcome: Outcome) -> None:
        """Check the first outcome that has a proof, if it took long enough to matter, and time that."""
        budget = self._budget
        if outcome.optimal or outcome.certificate is None or not budget.calls_for_rehearsal():
            return
        started = time.perf_counter()
        with budget.setup():
            self.result(outcome)
        budget.finishing = time.perf_counter() - started

    def result(self, last: Outcome | None) -> Result:
        """The method's last outcome, with Smith's rule supplying what a stopped method did not."""
        objective, budget = self._objective, self._budget
        outcome = self._with_a_bound(last)
        seconds, notes = budget.seconds(), outcome.notes
        is_new = outcome.order != self._checked_order
        appraisal = self._appraised(outcome) if is_new else self._appraisal
        value = appraisal.value
        if is_new and objective.is_plain:  # This cannot be cut off, so it goes before what can.
            blame(self._method, _cost_problems(objective, outcome.order, appraisal))
        proof = self._strongest_in_time(outcome, value)
        if is_new and not objective.is_plain:
            blame(self._method, self._worth_problems(outcome.order, appraisal))
        self._checked_order, self._appraisal = outcome.order, appraisal
        bound = _bound(proof, value)
        if proof is not outcome:
            notes += (UNCHECKED,)
        if bound < value and (budget.expired() or proof is not outcome):
            notes += ("stopped by Ctrl-C" if budget.interrupted else "stopped at the time limit",)
        names = objective.instance.jobs
        return Result(
            self._method,
            "optimal" if bound == value else "feasible",
            outcome.order,
            value,
            appraisal.costs,
            bound,
            seconds,
            objective.certificate(proof.certificate, bound),
            notes,
            tuple(map(names.__getitem__, outcome.order)) if names else None,
            objective.criterion,
            appraisal.scenario_optima,
            objective.instance,
            appraisal.worst_scenario,
        )

    def _with_a_bound(self, outcome: Outcome | None) -> Outcome:
        if outcome is not None and (outcome.optimal or outcome.lower_bound is not None):
            return outcome
        objective = self._objective
        if objective.is_plain:
            quick = quick_outcome(objective.instance, objective.offsets)
        else:
            quick = Outcome(topological_order(objective.instance.job_count, objective.instance.precedences))
        if outcome is None:
            return quick
        blame(self._method, order_problems(objective.instance, outcome.order))
        order = min(outcome.order, quick.order, key=objective.value)
        return Outcome(order, False, quick.lower_bound, quick.certificate, outcome.notes)

    def _appraised(self, outcome: Outcome) -> Appraisal:
        objective = self._objective
        blame(self._method, order_problems(objective.instance, outcome.order))
        if outcome.costs:
            return Appraisal(objective.value_of(outcome.costs), outcome.costs, objective.scenario_optima)
        return outcome.appraisal or objective.appraise(outcome.order)

    def _worth_problems(self, order: tuple[int, ...], stated: Appraisal) -> list[str]:
        objective, valuation = self._objective, self._valuation
        if valuation is None:
            valuation = certified(objective, objective.certificate(None, 0) or {}, 0, self._method).valuation
        assert valuation is not None
        worth = valuation.worth(order)
        if isinstance(valuation, OnRanges) and stated.worst_scenario:
            try:
                worth = valuation.worth_as_shown(order, worth, stated.worst_scenario.to_dict())
            except CertificateError as error:
                return [f"the worst scenario is rejected: {error}"]
        if worth.optima != stated.scenario_optima:
            return [_OTHER_OPTIMA]
        return mismatches(
            objective.instance, worth.costs, worth.value, costs=stated.costs, value=stated.value
        )

    def _strongest_in_time(self, outcome: Outcome, value: Exact) -> Outcome:
        *stronger, weakest = outcome, *(outcome.weaker if self._checker else ())
        for proof in stronger:
            seconds = _PART_FOR_A_CHECK * self._budget.seconds_to_answer()
            with suppress(CutOff):
                return within(seconds, partial(self._checked, proof, value))
        return self._checked(weakest, value)

    def _checked(self, proof: Outcome, value: Exact) -> Outcome:
        bound = _bound(proof, value)
        if bound > value:
            blame(self._method, [f"the bound {numeral(bound)} exceeds the value {numeral(value)}"])
        if self._checker and (bound, proof.certificate) != self._checked_proof:
            certificate = self._objective.certificate(proof.certificate, bound)
            # Where there is no certificate of a bound, the rows are still checked.
            if checkable := certificate or self._objective.certificate_of_rows():
                promised = bound if certificate else 0
                proven = certified(self._objective, checkable, promised, self._method, self._checker)
                self._valuation = proven.valuation
            self._checked_proof = bound, proof.certificate
        return proof


def _bound(proof: Outcome, value: Exact) -> Exact:
    return value if proof.optimal else normalised(max(0, proof.lower_bound or 0))


def _cost_problems(objective: Objective, order: tuple[int, ...], stated: Appraisal) -> list[str]:
    value, costs, optima, _ = stated
    return cost_problems(objective.instance, order, costs=costs, value=value, optima=optima)


def certified(
    objective: Objective, certificate: Certificate, promised: Exact, method: str, checker: str = "native"
) -> Certified:
    """What the certificate proves. Raises `SolverFault` if that is less than the method promised."""
    try:
        proven = certified_by(objective.instance, certificate, criterion=objective.criterion, checker=checker)
    except CertificateError as error:
        raise _fault(method, f"the certificate is rejected: {error}") from None
    if proven.scenario_optima != objective.scenario_optima:
        raise _fault(method, _OTHER_OPTIMA)
    if proven.bound < promised:
        raise _fault(method, f"the certificate proves {numeral(proven.bound)}, not {numeral(promised)}")
    return proven


def blame(method: str, problems: list[str]) -> None:
    if problems:
        raise _fault(method, problems[0])


def _fault(method: str, problem: str) -> SolverFault:
    return SolverFault(f"method {method} gave an answer that its checker rejects: {problem}")
