"""The paper's criterion: an order is worth its cost in the worst scenario."""

from collections.abc import Sequence
from typing import Self

from verified.model.criterion import Criterion
from verified.model.instance import Instance
from verified.model.numbers import Exact
from verified.model.objective import Certificate, FindOptima, Listed


class Cost(Listed):
    """A row is a scenario."""

    criterion = "cost"
    quantity = "total weighted completion time"
    verb = "costs"
    is_plain = True

    @classmethod
    def of(cls, instance: Instance, find_optima: FindOptima, criterion: Criterion = "") -> Self:
        return cls(instance)

    @property
    def offsets(self) -> None:
        return None

    def row_values(self, costs: Sequence[Exact]) -> tuple[Exact, ...]:
        return tuple(costs)

    def columns(self, costs: Sequence[Exact]) -> dict[str, Sequence[Exact]]:
        return {"Cost": costs}

    def certificate(self, of_rows: Certificate | None, bound: Exact) -> Certificate | None:
        return of_rows
