"""The criteria, one module each. `verified.model.objective` says what they have in common."""

from collections.abc import Sequence

from verified.model.criterion import criterion_named
from verified.model.instance import Instance
from verified.model.numbers import Exact
from verified.model.objective import Objective, ScenarioOptima
from verified.objectives.cost import Cost
from verified.objectives.regret import Regret

__all__ = ["OBJECTIVES", "Cost", "Regret", "objective_from", "objective_type"]

OBJECTIVES: tuple[type[Objective], ...] = (Cost, Regret)


def objective_type(criterion: object) -> type[Objective]:
    """The class of the criterion that has this name. Raises `InputError` for any other."""
    name = criterion_named(criterion)
    return next(kind for kind in OBJECTIVES if kind.criterion == name)


def objective_from(instance: Instance, criterion: str, scenario_optima: Sequence[Exact] | None) -> Objective:
    """The objective of a result or a verdict, from the figures that it states. Nothing is solved."""

    def stated() -> ScenarioOptima:
        if scenario_optima is None:
            raise ValueError(f"{criterion} needs each scenario's own optimum")
        return ScenarioOptima(tuple(scenario_optima))

    return objective_type(criterion).of(instance, stated)
