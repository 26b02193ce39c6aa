"""Regret: an order is worth the most by which it exceeds a scenario's own optimum."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from operator import sub
from typing import Any, Self

from verified.model.instance import Instance
from verified.model.numbers import Exact, normalised
from verified.model.objective import Certificate, Objective, ScenarioOptima

# The first format of certificate that knows regret.
_FORMAT = 2


@dataclass(frozen=True)
class Regret(Objective):
    """A row is a scenario, less its own optimum."""

    criterion = "regret"
    quantity = "regret"
    verb = "has a regret of"
    remark = " (the worst regret)"
    needs_optima = True

    optima: ScenarioOptima

    @classmethod
    def of(cls, instance: Instance, find_optima: Callable[[], ScenarioOptima]) -> Self:
        cls.require_defined_on(instance)
        return cls(instance, find_optima())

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

    def certificate(self, of_rows: Certificate | None, bound: Exact) -> Certificate | None:
        if bound == 0:
            return self.certificate_of_rows()
        return of_rows and of_rows | _heading(self.optima.proofs)

    def certificate_of_rows(self) -> Certificate:
        return certificate_of_optima(self.optima.proofs)


def certificate_of_optima(proofs: list[dict[str, Any]] | None) -> Certificate:
    """A certificate of the scenarios' own optima alone: its bound of 0 needs no step."""
    return {"format": _FORMAT, "kind": "tree", "bound": 0, "steps": []} | _heading(proofs)


def _heading(proofs: list[dict[str, Any]] | None) -> Certificate:
    return {"format": _FORMAT, "criterion": Regret.criterion} | ({} if proofs is None else {"optima": proofs})
