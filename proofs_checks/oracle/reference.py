"""What we know about an instance, for a solver's answer to be held against."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import lru_cache

from proofs_checks.oracle.failure import Breach, Order, printable
from proofs_checks.oracle.settings import Expectation
from verified.errors import InputError, Refusal, SolverFault, Undecided
from verified.model.instance import Instance
from verified.model.numbers import Exact
from verified.model.objective import Objective
from verified.model.result import Result
from verified.objectives import Cost, objective_from, type_on
from verified.solving import objective_for, optimum, pareto_front, solve

# Up to these sizes the optimum, and the whole efficient set, are always computed.
OPTIMUM_JOBS = 10
FRONT_JOBS = 8
_LARGE_INSTANCE_SECONDS = 0.5


@dataclass(frozen=True)
class Reference:
    """Feasible `orders`, and a bound below every value. When `complete`, no schedule improves on them.

    `optima` has each scenario's own, for an objective that needs them.
    """

    orders: tuple[Order, ...] = ()
    lower_bound: Exact = 0
    complete: bool = False
    optima: tuple[Exact, ...] | None = None

    def objective(self, instance: Instance, expect: Expectation) -> Objective | None:
        """What an order is worth on the instance, or None if we cannot say."""
        if instance.ranges:
            return _on_ranges(instance, expect.criterion)
        if expect.objective.needs_optima and self.optima is None:
            return None
        return (
            Cost(instance)
            if expect.goal == "pareto"
            else objective_from(instance, expect.criterion, self.optima)
        )


# An answer is judged twice, and the corners' optima need finding only once.
_on_ranges = lru_cache(maxsize=2)(objective_for)


@contextmanager
def as_our_fault() -> Iterator[None]:
    """Whatever stops our own solver in the block is an `oracle-fault`, unless it refuses the problem."""
    try:
        yield
    except Refusal:
        raise
    except (SolverFault, Undecided, InputError) as error:
        raise Breach(
            "oracle-fault", "Our own solver has no answer to judge by", printable(str(error))
        ) from None


def reference_for(instance: Instance, expect: Expectation) -> Reference:
    """Our own answer, which `verified` has checked. Raises `SolverFault` or `Undecided` if it has none."""
    if expect.goal == "feasible" and not expect.objective.needs_optima:
        return Reference(complete=True)
    if expect.goal == "pareto":
        if instance.job_count <= FRONT_JOBS:
            return Reference(tuple(point.order for point in pareto_front(instance)), complete=True)
        return replace(reference_for(instance, Expectation("optimal")), complete=False)
    if instance.job_count <= OPTIMUM_JOBS:
        return _reference(optimum(instance, criterion=expect.criterion))
    found = reference_within(instance, expect.criterion, _LARGE_INSTANCE_SECONDS)
    return replace(found, complete=found.optima is not None) if expect.goal == "feasible" else found


def reference_within(instance: Instance, criterion: str, seconds: float) -> Reference:
    """The best schedule and bound that our solver has after so long."""
    try:
        return _reference(solve(instance, time_limit=seconds, criterion=criterion, catch_interrupt=False))
    except Undecided:
        if not type_on(instance, criterion).needs_optima:
            raise
        return Reference()


def _reference(result: Result) -> Reference:
    return Reference((result.order,), result.lower_bound, result.status == "optimal", result.scenario_optima)
