"""What an order is worth, by the checkers' own arithmetic. Nothing here comes from `verified.objectives`."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from verified.checkers import certificate as plain
from verified.checkers.certificate import Adversary, Figures, Ranges
from verified.checkers.schedule import costs_of
from verified.errors import Refusal
from verified.model.criterion import Criterion
from verified.model.instance import Instance, Scenario
from verified.model.numbers import Exact, normalised


class Worth(NamedTuple):
    """On ranges, `costs` and `optima` are for `worst_scenario` alone, and `worst_cost` for any scenario."""

    value: Exact
    costs: Sequence[Exact]
    worst_cost: Exact
    optima: tuple[Exact, ...] | None = None
    worst_scenario: Scenario | None = None


@dataclass(frozen=True)
class OnList:
    """A criterion on listed scenarios. `optima` are their own least costs, if the criterion needs those."""

    instance: Instance
    criterion: Criterion = "cost"
    optima: tuple[Exact, ...] | None = None

    def worth(self, order: Sequence[int]) -> Worth:
        costs = costs_of(self.instance, order)
        return Worth(self.value_of(costs), costs, max(costs), self.optima)

    def value_of(self, costs: Sequence[Exact]) -> Exact:
        """It never falls when a cost rises."""
        offsets = self.optima or [0] * len(costs)
        with refusing_the_undefined():
            return normalised(plain.listed_value(self._chances, self.criterion, costs, offsets))

    @property
    def work(self) -> int:
        """About how many operations `worth` takes."""
        return self.instance.job_count * self.instance.scenario_count

    @cached_property
    def _chances(self) -> Sequence[Exact]:
        return () if self.criterion in plain.WORST_CASE_CRITERIA else self.instance.probabilities


@dataclass(frozen=True)
class OnRanges:
    """Cost or regret on ranges."""

    instance: Instance
    criterion: Criterion
    adversary: Adversary

    def worth(self, order: Sequence[int]) -> Worth:
        return self._worth_in(self.adversary.worst(tuple(order)), order)

    def worth_as_shown(self, order: Sequence[int], worth: Worth, shown: Mapping[str, Any]) -> Worth:
        """The same in a result's own worst scenario. Raises `CertificateError` if that is not one."""
        self.adversary.require_worst(dict(shown), order, worth.value)
        return self._worth_in(plain.read_figures(self.adversary.ranges, dict(shown)), order)

    @property
    def work(self) -> int:
        ranges, jobs = self.adversary.ranges, self.instance.job_count
        if self.criterion == "cost":
            return jobs
        by_rivals = ranges.budget is None and not ranges.precedences and plain.ranked_of(ranges)
        return jobs**3 if by_rivals else jobs << len(ranges.widths)

    def _worth_in(self, figures: Figures, order: Sequence[int]) -> Worth:
        ranges, jobs = self.adversary.ranges, len(order)
        cost, offset = normalised(ranges.cost(figures, order)), normalised(self.adversary.offset(figures))
        optima, worst_cost = None, cost
        if self.criterion == "regret":
            optima, worst_cost = (
                (offset,),
                normalised(ranges.cost(plain.dearest_scenario(ranges, order), order)),
            )
        numbers = tuple(map(normalised, figures))
        return Worth(
            normalised(cost - offset), [cost], worst_cost, optima, Scenario(numbers[:jobs], numbers[jobs:])
        )


Valuation = OnList | OnRanges


def ranges_of(instance: Instance) -> Ranges | None:
    if (given := instance.ranges) is None:
        return None
    high = (given.p_max or given.p) + (given.w_max or given.w)
    budget = None if given.budget is None else Fraction(given.budget)
    return Ranges(given.p + given.w, high, budget, instance.precedences)


@contextmanager
def refusing_the_undefined() -> Iterator[None]:
    """Where the problem itself cannot be judged, no certificate is to blame."""
    try:
        yield
    except plain.UndefinedError as error:
        raise Refusal(str(error)) from None
