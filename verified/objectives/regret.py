"""Regret: an order is worth the most by which it exceeds a scenario's own optimum."""

from collections.abc import Sequence
from dataclasses import dataclass
from operator import sub
from typing import Any, Self

from verified.model.criterion import Criterion
from verified.model.instance import Instance
from verified.model.numbers import Exact, normalised
from verified.model.objective import FindOptima, Listed, ScenarioOptima


@dataclass(frozen=True)
class Regret(Listed):
    """A row is a scenario, less its own optimum."""

    criterion = "regret"
    quantity = "regret"
    verb = "has a regret of"
    remark = " (the worst regret)"
    needs_optima = True
    is_plain = True

    optima: ScenarioOptima

    @classmethod
    def of(cls, instance: Instance, find_optima: FindOptima, criterion: Criterion = "") -> Self:
        return cls(instance, find_optima(instance))

    @property
    def scenario_optima(self) -> tuple[Exact, ...]:
        return self.optima.values

    @property
    def offsets(self) -> tuple[Exact, ...]:
        return self.optima.values

    def row_values(self, costs: Sequence[Exact]) -> tuple[Exact, ...]:
        return tuple(map(normalised, map(sub, costs, self.optima.values)))

    def columns(self, costs: Sequence[Exact]) -> dict[str, Sequence[Exact]]:
        return {"Cost": costs, "Own optimum": self.optima.values, "Regret": self.row_values(costs)}

    def _proofs_of_optima(self) -> list[dict[str, Any]] | None:
        return self.optima.proofs
