"""What we know about an instance, for a solver's answer to be held against."""

from dataclasses import dataclass

from proofs_checks.oracle.failure import Order
from proofs_checks.oracle.settings import Expectation
from verified.model.instance import Instance
from verified.model.numbers import Exact
from verified.solving import optimum, pareto_front, solve

# Up to these sizes the optimum, and the whole efficient set, are always computed.
OPTIMUM_JOBS = 10
FRONT_JOBS = 8
_LARGE_INSTANCE_SECONDS = 0.5


@dataclass(frozen=True)
class Reference:
    """Feasible `orders`, and a bound below every cost. When `complete`, no schedule improves on them."""

    orders: tuple[Order, ...] = ()
    lower_bound: Exact = 0
    complete: bool = False


def reference_for(instance: Instance, expect: Expectation) -> Reference:
    """Our own answer, which `verified` has checked. Raises `SolverFault` or `Undecided` if it has none."""
    if expect.goal == "feasible":
        return Reference(complete=True)
    if expect.goal == "pareto" and instance.job_count <= FRONT_JOBS:
        return Reference(tuple(point.order for point in pareto_front(instance)), complete=True)
    if instance.job_count <= OPTIMUM_JOBS:
        result = optimum(instance)
    else:
        result = solve(instance, time_limit=_LARGE_INSTANCE_SECONDS, catch_interrupt=False)
    complete = result.status == "optimal" and expect.goal != "pareto"
    return Reference((result.order,), result.lower_bound, complete)
