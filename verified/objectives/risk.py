"""Expected cost, CVaR and OWA: an order is worth the worst mix of its costs that the criterion allows."""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from operator import mul
from typing import Self

from verified.errors import InputError
from verified.model.criterion import Criterion, parse_criterion
from verified.model.evaluate import scenario_costs
from verified.model.instance import Instance
from verified.model.numbers import Exact, normalised
from verified.model.objective import FindOptima, Objective, Row


@dataclass(frozen=True)
class Risk(Objective):
    """A row is a mix of the scenarios. The worst gives the highest costs all that they may have."""

    criterion: Criterion = field()
    parameters: tuple[Exact, ...]

    @classmethod
    def of(cls, instance: Instance, find_optima: FindOptima, criterion: Criterion = "") -> Self:
        return cls(instance, criterion, parse_criterion(criterion).parameters)

    @abstractmethod
    def _shares_in_turn(self, worst_first: Sequence[int]) -> Sequence[Exact]:
        """The share of each of these scenarios, in this order."""

    def shares(self, costs: Sequence[Exact]) -> list[Exact]:
        """Each scenario's share in the worst mix for these costs. They sum to 1."""
        worst_first = sorted(range(len(costs)), key=costs.__getitem__, reverse=True)
        by_scenario = sorted(zip(worst_first, self._shares_in_turn(worst_first), strict=True))
        return [normalised(share) for _, share in by_scenario]

    def value_of(self, costs: Sequence[Exact]) -> Exact:
        return normalised(sum(map(mul, self.shares(costs), costs)))

    def worst_row(self, order: Sequence[int]) -> Row:
        shares = self.shares(scenario_costs(self.instance, order))
        used = tuple(index for index, share in enumerate(shares) if share)
        return Row(tuple((shares[index], self.instance.scenarios[index]) for index in used), listed=used)

    def columns(self, costs: Sequence[Exact]) -> dict[str, Sequence[Exact]]:
        return {"Share": self.shares(costs), "Cost": costs}


class Expected(Risk):
    """The one mix is the probabilities."""

    quantity = "expected cost"
    verb = "has an expected cost of"
    remark = " (the expected cost)"

    def _shares_in_turn(self, worst_first: Sequence[int]) -> Sequence[Exact]:
        return [self.instance.probabilities[index] for index in worst_first]


class CVaR(Risk):
    """At level α, no scenario's share exceeds its probability divided by 1 − α."""

    quantity = "CVaR"
    verb = "has a CVaR of"
    remark = " (the CVaR)"

    @property
    def caps(self) -> list[Exact]:
        """The greatest share of each scenario."""
        return [Fraction(chance, 1 - self.parameters[0]) for chance in self.instance.probabilities]

    def _shares_in_turn(self, worst_first: Sequence[int]) -> Sequence[Exact]:
        caps = self.caps
        left: Exact = 1
        shares = []
        for index in worst_first:
            shares.append(min(left, caps[index]))
            left -= shares[-1]
        return shares


@dataclass(frozen=True)
class OWA(Risk):
    """The shares are the weights, in any order. Probabilities play no part."""

    quantity = "ordered weighted average"
    verb = "has an ordered weighted average of"
    remark = " (the ordered weighted average)"

    def __post_init__(self) -> None:
        given, needed = len(self.parameters), self.instance.scenario_count
        if given != needed:
            advice = "; write 0 for each cost that should not count" if given < needed else ""
            raise InputError(f"expected a weight for each of {needed} scenarios, got {given}{advice}", "owa")

    @property
    def weights(self) -> list[Exact]:
        """From the worst cost to the best. They sum to 1."""
        total = sum(self.parameters)
        return [Fraction(weight, total) for weight in self.parameters]

    def _shares_in_turn(self, worst_first: Sequence[int]) -> Sequence[Exact]:
        return self.weights
