"""What regret needs besides a method: each scenario's own optimum."""

from dataclasses import replace

from verified.algorithms.protocol import Budget, Outcome, OutOfTime
from verified.algorithms.registry import METHODS
from verified.errors import Undecided
from verified.model.evaluate import weighted_completion
from verified.model.instance import Instance
from verified.model.numbers import Exact
from verified.model.objective import ScenarioOptima
from verified.model.scenario import Scenario

_NUMBERS_BETWEEN_LOOKS = 10_000


def scenario_optima(instance: Instance, budget: Budget) -> ScenarioOptima:
    """Solve each scenario alone. Under precedences that is NP-hard. A time limit may raise `Undecided`."""
    if not instance.precedences:
        return ScenarioOptima(_by_smiths_rule(instance, budget))
    values, proofs = [], []
    for index, scenario in enumerate(instance.scenarios):
        outcome = _solved_alone(instance, scenario, budget)
        if outcome is None or not outcome.optimal:
            raise _stopped_before(instance, index)
        values.append(weighted_completion(scenario.p, scenario.w, outcome.order))
        proofs.append({"order": list(outcome.order), "certificate": outcome.certificate})
    return ScenarioOptima(tuple(values), proofs)


def _by_smiths_rule(instance: Instance, budget: Budget) -> tuple[Exact, ...]:
    """There is no answer without these, so they may use the time limit's grace."""
    with budget.setup():
        from verified.algorithms.search.problem import Problem

    problem, optima = Problem(instance), []
    scenarios, at_once = range(problem.scenarios), 1 + _NUMBERS_BETWEEN_LOOKS // problem.jobs
    for first in scenarios[::at_once]:
        if budget.seconds_to_answer() <= 0:
            raise _stopped_before(instance, first)
        optima += problem.optima(scenarios[first : first + at_once])
    return problem.unscaled(optima)


def _stopped_before(instance: Instance, scenario: int) -> Undecided:
    return Undecided(
        "regret is measured from each scenario's own optimum, and the search stopped before it "
        f"had certified that of scenario {instance.scenario_name(scenario)}"
    )


def _solved_alone(instance: Instance, scenario: Scenario, budget: Budget) -> Outcome | None:
    with budget.setup():
        search = METHODS["search"].load()
    try:
        with budget.unreported():
            *_, last = search(replace(instance, scenarios=(scenario,)), budget)
    except OutOfTime:
        return None
    return last
