"""What regret needs besides a method: each scenario's own optimum."""

from dataclasses import replace

from verified.algorithms.protocol import Budget, Outcome, OutOfTime
from verified.algorithms.registry import METHODS
from verified.algorithms.smith import smith_order
from verified.errors import Undecided
from verified.model import objective
from verified.model.evaluate import weighted_completion
from verified.model.instance import Instance
from verified.model.scenario import Scenario
from verified.objectives.regret import certificate_of_optima


class ScenarioOptima(objective.ScenarioOptima):
    """The least cost in each scenario, not yet checked."""

    def certificate(self) -> objective.Certificate:
        return certificate_of_optima(self.proofs)


def scenario_optima(instance: Instance, budget: Budget) -> ScenarioOptima:
    """Solve each scenario alone. Under precedences that is NP-hard, and may raise `Undecided`."""
    if not instance.precedences:
        least = (weighted_completion(s.p, s.w, smith_order(s.p, s.w)) for s in instance.scenarios)
        return ScenarioOptima(tuple(least), None)
    values, proofs = [], []
    for index, scenario in enumerate(instance.scenarios):
        outcome = _solved_alone(instance, scenario, budget)
        if outcome is None or not outcome.optimal:
            raise Undecided(
                "regret is measured from each scenario's own optimum, and the search stopped before it "
                f"had certified that of scenario {instance.scenario_name(index)}"
            )
        values.append(weighted_completion(scenario.p, scenario.w, outcome.order))
        proofs.append({"order": list(outcome.order), "certificate": outcome.certificate})
    return ScenarioOptima(tuple(values), proofs)


def _solved_alone(instance: Instance, scenario: Scenario, budget: Budget) -> Outcome | None:
    with budget.setup():
        search = METHODS["search"].load()
    try:
        with budget.unreported():
            *_, last = search(replace(instance, scenarios=(scenario,)), budget)
    except OutOfTime:
        return None
    return last
