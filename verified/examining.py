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
from verified.checkers.lower_bound import certified_by
from verified.checkers.schedule import cost_problems, order_problems
from verified.cutoff import CutOff, within
from verified.errors import SolverFault
from verified.model.evaluate import scenario_costs
from verified.model.numbers import Exact, normalised
from verified.model.numerals import numeral
from verified.model.objective import Certificate, Objective
from verified.model.result import Result

UNCHECKED = "there was no time to check a stronger proof"
# Of the time left, a check may take this part. The rest is for the weaker proofs, and for the answer.
_PART_FOR_A_CHECK = 0.7


class Examiner:
    """Checks the outcomes of one solve. Raises `SolverFault` for a wrong one. Nothing is checked twice."""

    def __init__(self, objective: Objective, method: str, budget: Budget, checker: str | None) -> None:
        """Without a `checker`, certificates are left unchecked."""
        self._objective, self._method, self._budget = objective, method, budget
        self._checker = checker
        self._checked_order: tuple[tuple[int, ...], tuple[Exact, ...]] | None = None  # with its costs
        self._checked_proof: tuple[Exact, Certificate | None] | None = None  # with its bound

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
        costs = self._costs(outcome)
        value = objective.value_of(costs)
        proof = self._strongest_in_time(outcome, value)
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
            costs,
            bound,
            seconds,
            objective.certificate(proof.certificate, bound),
            notes,
            tuple(map(names.__getitem__, outcome.order)) if names else None,
            objective.criterion,
            objective.scenario_optima,
            objective.instance,
        )

    def _with_a_bound(self, outcome: Outcome | None) -> Outcome:
        if outcome is not None and (outcome.optimal or outcome.lower_bound is not None):
            return outcome
        objective = self._objective
        quick = quick_outcome(objective.instance, objective.offsets)
        if outcome is None:
            return quick
        blame(self._method, order_problems(objective.instance, outcome.order))
        order = min(outcome.order, quick.order, key=objective.value)
        return Outcome(order, False, quick.lower_bound, quick.certificate, outcome.notes)

    def _costs(self, outcome: Outcome) -> tuple[Exact, ...]:
        if self._checked_order is None or self._checked_order[0] != outcome.order:
            objective, order = self._objective, outcome.order
            blame(self._method, order_problems(objective.instance, order))
            costs = outcome.costs or scenario_costs(objective.instance, order)
            value, optima = objective.value_of(costs), objective.scenario_optima
            blame(
                self._method,
                cost_problems(objective.instance, order, costs=costs, value=value, optima=optima),
            )
            self._checked_order = order, costs
        return self._checked_order[1]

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
            blame(self._method, certificate_problems(self._objective, certificate, bound, self._checker))
            self._checked_proof = bound, proof.certificate
        return proof


def _bound(proof: Outcome, value: Exact) -> Exact:
    return value if proof.optimal else normalised(max(0, proof.lower_bound or 0))


def certificate_problems(
    objective: Objective, certificate: Certificate | None, promised: Exact, checker: str = "native"
) -> list[str]:
    """Where there is no certificate of a bound, the rows are still checked."""
    if certificate is None:
        certificate, promised = objective.certificate_of_rows(), 0
    if certificate is None:
        return []
    try:
        proven = certified_by(objective.instance, certificate, criterion=objective.criterion, checker=checker)
    except CertificateError as error:
        return [f"the certificate is rejected: {error}"]
    if proven.scenario_optima != objective.scenario_optima:
        return ["the scenarios' own optima are not those that the certificate proves"]
    if proven.bound < promised:
        return [f"the certificate proves {numeral(proven.bound)}, not {numeral(promised)}"]
    return []


def blame(method: str, problems: list[str]) -> None:
    if problems:
        raise SolverFault(f"method {method} gave an answer that its checker rejects: {problems[0]}")
