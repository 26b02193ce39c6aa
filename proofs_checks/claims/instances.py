"""The scheduling instances that claims are checked on, and the references that judge them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import wraps
from itertools import combinations_with_replacement, permutations, product
from random import Random
from typing import Any, NamedTuple

from proofs_checks.audit import ByEffort, Finding, Sample, Search, Sweep, unless
from proofs_checks.audit.finding import Check
from proofs_checks.sampling.domain import Domain
from proofs_checks.sampling.tiny import partial_orders
from proofs_checks.sampling.traps import TRAPS, trap_instance
from verified.checkers.schedule import costs_of, order_problems
from verified.errors import SolverFault
from verified.generators import generate
from verified.model.instance import Instance, Scenario
from verified.model.numbers import Exact
from verified.model.result import Result
from verified.solving import optimum, solve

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


def precedence_sweep(
    check: Check, *, grids: tuple[Grid, Grid, Grid], must_meet: tuple[str, ...] = ()
) -> Sweep:
    """A sweep of every instance in a grid under every partial order of its jobs."""

    def ordered(grid: Grid) -> Iterator[Instance]:
        for instance in grid:
            for arcs in partial_orders(instance.job_count):
                yield replace(instance, precedences=arcs)

    describe = "{size}, under every partial order of its jobs"
    return Sweep(check, over=ordered, size=ByEffort(*grids), describe=describe, must_meet=must_meet)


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


def generated_sample(
    check: Check,
    *families: str,
    jobs: ByEffort,
    cases: ByEffort,
    most_scenarios: int = 4,
    must_meet: tuple[str, ...] = (),
) -> Sample:
    """Instances of `verified.generate`. Unlike a search's, nearly every one is too hard for a quick guess."""

    def draw(rng: Random, size: int) -> Instance:
        scenarios = rng.randint(2, most_scenarios)
        return generate(rng.choice(families), jobs=size, scenarios=scenarios, seed=rng.getrandbits(32))

    kinds = " or ".join(families)
    describe = f"instances of {{size}} jobs and up to {most_scenarios} scenarios, generated as {kinds}"
    return Sample(check, draw=draw, size=jobs, cases=cases, describe=describe, must_meet=must_meet)


def trap_sample(check: Check, *, jobs: ByEffort, cases: ByEffort, must_meet: tuple[str, ...] = ()) -> Sample:
    """The instances of a search, drawn at a fraction of its cost. A failure is not shrunk."""

    def draw(rng: Random, size: int) -> Instance:
        return trap_instance(rng.randint, Domain(precedences=rng.random() < 1 / 3, max_jobs=size), TRAPS)

    describe = "instances of up to {size} jobs with zeros, ties, long numbers and precedences"
    return Sample(check, draw=draw, size=jobs, cases=cases, describe=describe, must_meet=must_meet)


def calls_a_method(check: Check) -> Check:
    """Decorates a check that calls `solve`, so that an answer which its checker rejects is a failure."""

    @wraps(check)
    def guarded(*case: Any, **options: Any) -> Finding | Sequence[str]:
        try:
            return check(*case, **options)
        except SolverFault as fault:
            return [str(fault)]

    return guarded


def solved_by(method: str, instance: Instance) -> Result:
    """The answer that a user gets. Its order, its costs and any certificate have passed the checkers."""
    return solve(instance, method, SOLVER_SECONDS, catch_interrupt=False)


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


@calls_a_method
def method_finds_the_optimum(instance: Instance, *, method: str) -> list[str]:
    """An exact method, called as users call it, against the definition."""
    found, best = optimum(instance, method, SOLVER_SECONDS).value, least_value(instance)
    return unless(found == best, f"method {method} gives {found}, and the optimum is {best}")


def shown(numbers: Any) -> str:
    """A vector as the paper would print it."""
    return f"({', '.join(map(str, numbers))})"
