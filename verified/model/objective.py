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
    """A sum of an order's costs in some scenarios, each times its share, less a constant.

    `listed` numbers those scenarios, if they come from a list. `rival` is the order whose cost is the
    constant, if the row was found that way.
    """

    mix: tuple[tuple[Exact, Scenario], ...]
    offset: Exact = 0
    listed: tuple[int, ...] = ()
    rival: tuple[int, ...] | None = None

    @property
    def scenario(self) -> Scenario:
        """The scenario of a row that has only one."""
        ((_, scenario),) = self.mix
        return scenario

    def value(self, order: Sequence[int]) -> Exact:
        total = sum(share * weighted_completion(each.p, each.w, order) for share, each in self.mix)
        return normalised(total - self.offset)


class Appraisal(NamedTuple):
    """What a result says of its order. On ranges, the costs and optima are those of `worst_scenario`."""

    value: Exact
    costs: tuple[Exact, ...]
    scenario_optima: tuple[Exact, ...] | None = None
    worst_scenario: Scenario | None = None


class ScenarioOptima(NamedTuple):
    """The least cost in each scenario.

    Under precedences, `proofs` has an optimal order and its certificate for each. Without them it is None,
    since the checker needs no help to apply Smith's rule.
    """

    values: tuple[Exact, ...]
    proofs: list[dict[str, Any]] | None = None


FindOptima: TypeAlias = Callable[[Instance], ScenarioOptima]


@dataclass(frozen=True)
class Objective(ABC):
    """A criterion, applied to one instance. The class alone says how to speak of the criterion.

    Every objective has `worst_row`, `value` and `appraise`. The rest refuse where they have no meaning.
    """

    criterion = ""  # as in `--criterion`
    quantity: ClassVar[str]  # what a row measures, in full
    verb: ClassVar[str]  # fills "the order ... 35"
    remark: ClassVar[str] = ""  # follows a value that a reader might take for a cost
    needs_optima: ClassVar[bool] = False  # whether values are measured from the scenarios' own optima
    is_plain: ClassVar[bool] = False  # whether the rows are the listed scenarios, each less its offset

    instance: Instance

    @classmethod
    @abstractmethod
    def of(cls, instance: Instance, find_optima: FindOptima, criterion: Criterion = "") -> Self:
        """The objective on this instance. `criterion` is its text, for the sake of any parameters."""

    @abstractmethod
    def worst_row(self, order: Sequence[int]) -> Row:
        """The adversary: a row in which the order has its value."""

    def value(self, order: Sequence[int]) -> Exact:
        return self.value_of(scenario_costs(self.instance, order))

    def appraise(self, order: Sequence[int]) -> Appraisal:
        costs = scenario_costs(self.instance, order)
        return Appraisal(self.value_of(costs), costs, self.scenario_optima)

    @property
    def scenario_optima(self) -> tuple[Exact, ...] | None:
        """Each listed scenario's own optimum, if values are measured from those."""
        return None

    @property
    def offsets(self) -> Offsets:
        """The constant of each row of a plain objective, as methods and model writers take them."""
        raise self._refusal()

    def rows(self) -> list[Row]:
        """All the rows, where there is one for each listed scenario."""
        raise self._refusal()

    def row_values(self, costs: Sequence[Exact]) -> tuple[Exact, ...]:
        """What each of the `rows` makes of an order that has these costs in the listed scenarios."""
        raise self._refusal()

    def value_of(self, costs: Sequence[Exact]) -> Exact:
        """The value of an order that has these costs in the listed scenarios."""
        return max(self.row_values(costs))

    def columns(self, costs: Sequence[Exact]) -> dict[str, Sequence[Exact]]:
        """A table for people, by heading, that leads from the listed scenarios' costs to the value."""
        raise self._refusal()

    def certificate(self, of_rows: Certificate | None, bound: Exact) -> Certificate | None:
        """What a checker must be given, if a method proved the bound on the rows by that certificate."""
        if bound == 0:
            return {"kind": "tree", "bound": 0, "steps": []} | self._heading()
        return of_rows and of_rows | self._heading()

    def certificate_of_rows(self) -> Certificate | None:
        """A proof of the scenarios' own optima, and of the bound 0. None where no value rests on those."""
        return self.certificate(None, 0) if self.needs_optima else None

    def _heading(self) -> Certificate:
        heading = {"format": 2 if self.is_plain else 3, "criterion": self.criterion.partition("=")[0]}
        proofs = self._proofs_of_optima()
        return heading if proofs is None else heading | {"optima": proofs}

    def _proofs_of_optima(self) -> list[dict[str, Any]] | None:
        return None

    def _refusal(self) -> Refusal:
        asked = self.criterion if self.instance.ranges is None else "ranges"
        return Refusal(
            f"this takes cost or regret on a list of scenarios, not {asked}; use `solve` with method auto"
        )


class Listed(Objective):
    """An objective that has one row for each listed scenario."""

    def row(self, index: int) -> Row:
        offsets = self.offsets
        return Row(((1, self.instance.scenarios[index]),), offsets[index] if offsets else 0, (index,))

    def rows(self) -> list[Row]:
        return list(map(self.row, range(self.instance.scenario_count)))

    def worst_row(self, order: Sequence[int]) -> Row:
        values = self.row_values(scenario_costs(self.instance, order))
        return self.row(values.index(max(values)))
