"""The scheduling instances that claims are checked on, and the references that judge them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations_with_replacement, permutations, product
from typing import Any, NamedTuple

from proofs_checks.audit import ByEffort, Search, Sweep
from proofs_checks.audit.finding import Check
from proofs_checks.sampling.domain import Domain
from proofs_checks.sampling.traps import TRAPS
from verified.checkers.schedule import costs_of, order_problems
from verified.model.instance import Instance, Scenario
from verified.model.numbers import Exact

_KINDS = {
    "general": "instances",
    "single": "one-scenario instances",
    "common-p": "instances with common p",
    "common-w": "instances with common w",
}
_SEARCH_JOBS = ByEffort(5, 6, 7)

SOLVER_SECONDS = 60
"""Far more than any case needs. A solver that stalls leaves its claim undecided."""


class Scheduled(NamedTuple):
    """An instance with an order of its jobs."""

    instance: Instance
    order: tuple[int, ...]


@dataclass(frozen=True)
class Grid:
    """Every instance with up to ``jobs`` jobs and whole numbers from 0 to ``largest``, smallest first."""

    jobs: int
    scenarios: int
    largest: int

    def __iter__(self) -> Iterator[Instance]:
        m = self.scenarios
        kinds = list(product(range(self.largest + 1), repeat=2 * m))
        for count in range(1, self.jobs + 1):
            for jobs in combinations_with_replacement(kinds, count):
                rows = list(zip(*jobs, strict=True))
                yield Instance(tuple(map(Scenario, rows[:m], rows[m:])))

    def __str__(self) -> str:
        scenarios = "one scenario" if self.scenarios == 1 else f"{self.scenarios} scenarios"
        return (
            f"every instance of up to {self.jobs} jobs and {scenarios} with whole numbers from 0 to "
            f"{self.largest}, up to renumbering the jobs"
        )


def grid_sweep(check: Check, *, grids: tuple[Grid | None, Grid | None, Grid]) -> Sweep:
    """A sweep of one grid for each effort."""
    return Sweep(check, over=iter, size=ByEffort(*grids), describe=str)


def schedule_sweep(check: Check, *, grids: tuple[Grid, Grid, Grid]) -> Sweep:
    """A sweep of every order of every instance in a grid."""

    def scheduled(grid: Grid) -> Iterator[Scheduled]:
        return (Scheduled(instance, order) for instance in grid for order in all_orders(instance))

    return Sweep(check, over=scheduled, size=ByEffort(*grids), describe="every order of {size}")


def instance_search(
    check: Check,
    *,
    cases: ByEffort,
    jobs: ByEffort = _SEARCH_JOBS,
    kind: str = "general",
    precedences: bool = False,
    plot: str | None = None,
    traps: Sequence[str] = TRAPS,
    **limits: Any,
) -> Search:
    """A search over `proofs_checks.strategies.instances`, to which ``limits`` are passed."""

    def strategy(size: int) -> Any:
        from proofs_checks.strategies import instances

        return instances(kind=kind, precedences=precedences, max_jobs=size, traps=traps, **limits)

    def smallest(instance: Instance, still_fails: Callable[[Instance], bool]) -> Instance:
        from proofs_checks.oracle.shrink import shrink

        domain = Domain(kind=kind, precedences=precedences, max_jobs=instance.job_count, **limits)
        return shrink(instance, still_fails, domain=domain)

    arcs = ", precedences allowed" if precedences else ""
    describe = f"generated {_KINDS[kind]} of up to {{size}} jobs{arcs}"
    return Search(
        check, strategy=strategy, size=jobs, cases=cases, describe=describe, plot=plot, shrink=smallest
    )


def all_orders(instance: Instance) -> Iterator[tuple[int, ...]]:
    """Every order that keeps the precedences."""
    orders = permutations(range(instance.job_count))
    return (order for order in orders if not (instance.precedences and order_problems(instance, order)))


def value_of(instance: Instance, order: tuple[int, ...]) -> Exact:
    """The worst cost of an order, by the checker's formula."""
    return max(costs_of(instance, order))


def least_value(instance: Instance) -> Exact:
    """The optimum by its definition: O(n!), and no logic shared with any solver."""
    return min(value_of(instance, order) for order in all_orders(instance))


def shown(numbers: Any) -> str:
    """A vector as the paper would print it."""
    return f"({', '.join(map(str, numbers))})"
