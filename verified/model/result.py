"""What `solve` and `pareto_front` return."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from operator import sub
from typing import TYPE_CHECKING, Any, Literal

from verified.display.displayed import Displayed
from verified.model.criterion import Criterion
from verified.model.instance import Instance, Scenario
from verified.model.numbers import Exact, normalised, to_json
from verified.model.numerals import long_repr

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from verified.display.table import Table

RESULT_FORMAT = 1


@dataclass(frozen=True)
class Result(Displayed):
    """A schedule, its exact costs, and what is known about the optimum.

    `lower_bound` never exceeds the optimum. `certificate`, where the method gives one, lets anyone check
    that. `seconds` is the solve alone: loading libraries and checking the answer are left out.

    Under the criterion `regret`, `value` and `lower_bound` are worst regrets, `costs` stay costs, and
    `scenario_optima` holds the least cost of any schedule in each scenario.

    On ranges, the value is reached in `worst_scenario`, and `costs` and `scenario_optima` are for it alone.

    `instance` is the one that was solved. It serves tables and pictures alone; `check` does not look at it.
    """

    method: str
    status: Literal["optimal", "feasible"]
    order: tuple[int, ...]
    value: Exact
    costs: tuple[Exact, ...]
    lower_bound: Exact
    seconds: float = field(compare=False)
    certificate: dict[str, Any] | None = field(default=None, repr=False)
    notes: tuple[str, ...] = ()
    order_names: tuple[str, ...] | None = field(default=None, repr=False)
    criterion: Criterion = "cost"
    scenario_optima: tuple[Exact, ...] | None = None
    instance: Instance | None = field(default=None, repr=False, compare=False)
    worst_scenario: Scenario | None = field(default=None, repr=False)

    __repr__ = long_repr

    @property
    def scenario_values(self) -> tuple[Exact, ...]:
        """What each scenario is judged by: its cost, its regret or its relative regret."""
        if self.scenario_optima is None:
            return self.costs
        regrets = map(sub, self.costs, self.scenario_optima)
        if self.criterion == "relative-regret":
            regrets = map(Fraction, regrets, self.scenario_optima)
        return tuple(map(normalised, regrets))

    @property
    def is_a_mean(self) -> bool:
        """Whether `value` is a weighted mean of the costs, and not the largest of `scenario_values`."""
        return self.criterion.partition("=")[0] in ("expected", "cvar", "owa")

    def listed(self, instance: Instance) -> Instance:
        """The instance with the scenarios that `costs` speaks of: on ranges, the worst one alone."""
        if self.worst_scenario is None:
            return replace(instance, scenarios=instance.ranges.listed) if instance.ranges else instance
        return replace(instance, scenarios=(replace(self.worst_scenario, name="worst"),))

    @property
    def gap(self) -> Fraction:
        """The most that `value` can lie above the optimum, as a fraction of `value`."""
        return relative_gap(self.value, self.lower_bound)

    @property
    def certified(self) -> bool:
        """Whether the certificate shows that no schedule is better."""
        return self.certificate is not None and self.lower_bound == self.value

    def to_dict(self) -> dict[str, Any]:
        document: dict[str, Any] = {
            "format": RESULT_FORMAT,
            "method": self.method,
            "status": self.status,
            "order": list(self.order),
            "value": to_json(self.value),
            "costs": list(map(to_json, self.costs)),
            "lower_bound": to_json(self.lower_bound),
            "seconds": round(self.seconds, 6),
        }
        if self.criterion != "cost":
            document["criterion"] = self.criterion
        if self.worst_scenario is not None:
            document["worst_scenario"] = self.worst_scenario.to_dict()
        if self.scenario_optima is not None:
            document["scenario_optima"] = list(map(to_json, self.scenario_optima))
        if self.order_names is not None:
            document["order_names"] = list(self.order_names)
        if self.notes:
            document["notes"] = list(self.notes)
        if self.certificate is not None:
            document["certificate"] = self.certificate
        return document

    def plot(self) -> "Figure":
        """The schedule under each scenario, as a Matplotlib figure."""
        from verified.display.schedule import schedule_picture

        return schedule_picture(self.instance, self)

    def _tables(self) -> "dict[str, Table]":
        from verified.display.result_tables import result_tables

        return result_tables(self)

    def _remarks(self) -> list[str]:
        from verified.display.result_tables import headline

        return [headline(self), *self.notes]


@dataclass(frozen=True, order=True)
class FrontPoint:
    """An efficient cost vector, with one schedule that has it."""

    costs: tuple[Exact, ...]
    order: tuple[int, ...]

    __repr__ = long_repr

    def to_dict(self) -> dict[str, Any]:
        return {"costs": list(map(to_json, self.costs)), "order": list(self.order)}


def relative_gap(value: Exact, bound: Exact) -> Fraction:
    """(value − bound) / value, and 0 for a value of 0."""
    return Fraction(value - bound, value or 1)


def front_document(instance: Instance, front: Sequence[FrontPoint]) -> dict[str, Any]:
    """The JSON document of an efficient set."""
    points = [point.to_dict() for point in front]
    if instance.jobs:
        for point in points:
            point["order_names"] = list(map(instance.job_name, point["order"]))
    return {"format": RESULT_FORMAT, "front": points}
