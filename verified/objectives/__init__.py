"""The criteria, one module each. `verified.model.objective` says what they have in common."""

from collections.abc import Sequence

from verified.errors import Refusal
from verified.model.criterion import criterion_named, parse_criterion
from verified.model.instance import Instance
from verified.model.numbers import Exact
from verified.model.objective import FindOptima, Objective, ScenarioOptima
from verified.objectives.cost import Cost
from verified.objectives.on_ranges import CornerRegret, RangeCost, RivalRegret
from verified.objectives.regret import Regret
from verified.objectives.relative_regret import RelativeRegret
from verified.objectives.risk import OWA, CVaR, Expected

__all__ = ["OBJECTIVES", "Cost", "Regret", "objective_from", "objective_on", "objective_type", "type_on"]

# Those that every method takes.
OBJECTIVES: tuple[type[Objective], ...] = (Cost, Regret)
_ON_LISTS: dict[str, type[Objective]] = {
    "cost": Cost,
    "regret": Regret,
    "relative-regret": RelativeRegret,
    "expected": Expected,
    "cvar": CVaR,
    "owa": OWA,
}


def objective_type(criterion: object) -> type[Objective]:
    """The class of `cost` or `regret` on a list. Raises `InputError` for any other criterion."""
    return _ON_LISTS[criterion_named(criterion)]


def type_on(instance: Instance, criterion: object) -> type[Objective]:
    """The class of this criterion on this instance. Raises `InputError` if there is none."""
    name = parse_criterion(criterion).name
    if name in instance.doubts:
        raise Refusal(instance.doubts[name])
    if instance.ranges is None:
        return _ON_LISTS[name]
    if name == "cost":
        return RangeCost
    if name == "regret":
        return RivalRegret if RivalRegret.applies_to(instance) else CornerRegret
    raise Refusal(f"{name} needs a list of scenarios; ranges take cost or regret", "criterion")


def objective_on(instance: Instance, criterion: object, find_optima: FindOptima) -> Objective:
    """The criterion on this instance. `find_optima` is given a listed instance, if its optima are needed."""
    return type_on(instance, criterion).of(instance, find_optima, parse_criterion(criterion).text)


def objective_from(instance: Instance, criterion: str, scenario_optima: Sequence[Exact] | None) -> Objective:
    """The objective of a result on a list, from the figures that it states. Nothing is solved."""

    def stated(listed: Instance) -> ScenarioOptima:
        if scenario_optima is None or len(scenario_optima) != listed.scenario_count:
            raise ValueError(f"{criterion} needs each scenario's own optimum")
        return ScenarioOptima(tuple(scenario_optima))

    return objective_on(instance, criterion, stated)
