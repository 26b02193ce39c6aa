"""Relative regret: an order is worth the greatest part by which it exceeds a scenario's own optimum."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Self

from verified.errors import InputError
from verified.model.criterion import Criterion
from verified.model.instance import Instance
from verified.model.numbers import Exact, normalised
from verified.model.objective import FindOptima, Listed, Row, ScenarioOptima


@dataclass(frozen=True)
class RelativeRegret(Listed):
    """A row is a scenario divided by its own optimum, less 1."""

    criterion = "relative-regret"
    quantity = "relative regret"
    verb = "has a relative regret of"
    remark = " (the worst relative regret)"
    needs_optima = True

    optima: ScenarioOptima

    @classmethod
    def of(cls, instance: Instance, find_optima: FindOptima, criterion: Criterion = "") -> Self:
        optima = find_optima(instance)
        if 0 in optima.values:
            name = instance.scenario_name(optima.values.index(0))
            raise InputError(
                f"relative regret divides by each scenario's own optimum, and that of scenario {name} is 0; "
                "use the criterion regret"
            )
        return cls(instance, optima)

    @property
    def scenario_optima(self) -> tuple[Exact, ...]:
        return self.optima.values

    def row(self, index: int) -> Row:
        return Row(((Fraction(1, self.optima.values[index]), self.instance.scenarios[index]),), 1, (index,))

    def row_values(self, costs: Sequence[Exact]) -> tuple[Exact, ...]:
        pairs = zip(costs, self.optima.values, strict=True)
        return tuple(normalised(Fraction(cost - least, least)) for cost, least in pairs)

    def columns(self, costs: Sequence[Exact]) -> dict[str, Sequence[Exact]]:
        return {"Cost": costs, "Own optimum": self.optima.values, "Relative regret": self.row_values(costs)}

    def _proofs_of_optima(self) -> list[dict[str, Any]] | None:
        return self.optima.proofs
