"""What an order is worth. This is the one place that knows what "value" means.

The value of an order is the worst of a family of *rows*, and each row is linear in which job precedes which.
So a lower bound for some of the rows holds for all of them, and a method needs the rows, never the name of
the criterion. `verified.objectives` has a subclass for each criterion. Checkers do their own evaluation.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, NamedTuple, Self, TypeAlias

from verified.errors import Refusal
from verified.model.criterion import Criterion, Offsets
from verified.model.evaluate import scenario_costs, weighted_completion
from verified.model.instance import Instance, Scenario
from verified.model.numbers import Exact, normalised

Certificate: TypeAlias = dict[str, Any]


class Row(NamedTuple):
    """An order's cost in the scenario, less a constant."""

    scenario: Scenario
    offset: Exact = 0

    def value(self, order: Sequence[int]) -> Exact:
        return normalised(weighted_completion(self.scenario.p, self.scenario.w, order) - self.offset)


class ScenarioOptima(NamedTuple):
    """The least cost in each scenario.

    Under precedences, `proofs` has an optimal order and its certificate for each. Without them it is None,
    since the checker needs no help to apply Smith's rule.
    """

    values: tuple[Exact, ...]
    proofs: list[dict[str, Any]] | None = None


@dataclass(frozen=True)
class Objective(ABC):
    """A criterion, applied to one instance. The class alone says how to speak of the criterion."""

    criterion: ClassVar[Criterion]  # as in `--criterion`, and the noun for one row's value
    quantity: ClassVar[str]  # what a row measures, in full
    verb: ClassVar[str]  # fills "the order ... 35"
    remark: ClassVar[str] = ""  # follows a value that a reader might take for a cost
    needs_optima: ClassVar[bool] = False  # whether no order has a value until each scenario is solved alone

    instance: Instance

    @classmethod
    def require_defined_on(cls, instance: Instance) -> None:
        """Raises `Refusal` if the instance does not say enough for this criterion."""
        if instance.cost_only:
            raise Refusal(instance.cost_only)

    @classmethod
    @abstractmethod
    def of(cls, instance: Instance, find_optima: Callable[[], ScenarioOptima]) -> Self:
        """The objective on this instance. `find_optima` is called only if it `needs_optima`."""

    @property
    def scenario_optima(self) -> tuple[Exact, ...] | None:
        """Each scenario's own optimum, if values are measured from those."""
        return None

    @property
    def offsets(self) -> Offsets:
        """The constant of each row, as methods and model writers take them."""
        return None

    def rows(self) -> list[Row]:
        offsets = self.offsets or [0] * self.instance.scenario_count
        return list(map(Row, self.instance.scenarios, offsets))

    def value(self, order: Sequence[int]) -> Exact:
        return self.value_of(scenario_costs(self.instance, order))

    def worst_row(self, order: Sequence[int]) -> Row:
        """The first row in which the order has its value."""
        values = self.row_values(scenario_costs(self.instance, order))
        return self.rows()[values.index(max(values))]

    def value_of(self, costs: Sequence[Exact]) -> Exact:
        """The value of an order that has these costs in the scenarios."""
        return max(self.row_values(costs))

    @abstractmethod
    def row_values(self, costs: Sequence[Exact]) -> tuple[Exact, ...]:
        """What each row makes of an order that has these costs in the scenarios."""

    @abstractmethod
    def columns(self, costs: Sequence[Exact]) -> dict[str, Sequence[Exact]]:
        """A table for people, by heading, that leads from the scenarios' costs to the rows' values."""

    @abstractmethod
    def certificate(self, of_rows: Certificate | None, bound: Exact) -> Certificate | None:
        """What a checker must be given, if a method proved the bound on the rows by that certificate."""

    def certificate_of_rows(self) -> Certificate | None:
        """A proof that the rows are the criterion's, and of the bound 0. None where they need none."""
        return None
