"""Choosing among the engines. The choice depends on the instance alone, so the answer does too."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from verified.algorithms.protocol import Budget, Outcome, OutOfTime
from verified.algorithms.search import large, places
from verified.algorithms.search.problem import BestSoFar, Problem
from verified.algorithms.search.targets import search_tree
from verified.algorithms.search.tree import MOST_JOBS
from verified.model.instance import Instance
from verified.model.numbers import Exact

SLOW_ROOT_JOBS = 256  # from here the first LP may outlast a limit, so quicker bounds come first
SLOW_PAIRS_ROOT_JOBS = 128  # the same, where p and w both vary
OUT_OF_MEMORY = "stopped: out of memory"


def search(instance: Instance, budget: Budget, offsets: Sequence[Exact] | None = None) -> Iterator[Outcome]:
    """An optimal schedule and its certificate; if the budget ends first, the best one and a certified bound.

    Exponential time at worst. Past 1,024 jobs there is no tree, only the engine for large instances.
    """
    return search_problem(Problem(instance, offsets), budget)


def search_problem(problem: Problem, budget: Budget) -> Iterator[Outcome]:
    best = _opening(problem, problem.quick_order(), budget)
    if not best.solved and budget.calls_for_rehearsal():
        yield best.outcome()
    if not best.solved and not budget.expired():
        try:
            with suppress(OutOfTime):
                sparse = places.sparse_form(problem)
                if sparse is None or not places.search_places(best, sparse):
                    _search_by_size(best)
        except MemoryError:
            best.notes += (OUT_OF_MEMORY,)
    yield best.outcome()


def _opening(problem: Problem, order: Sequence[int], budget: Budget) -> BestSoFar:
    costs = problem.costs(order)
    best = BestSoFar(problem, budget, order, max(costs))
    worst = costs.index(best.value)
    (optimum,) = problem.optima(range(worst, worst + 1))
    best.prove(optimum - problem.offsets[worst], lambda: [["smith", [worst, 1]]])
    return best


def _search_by_size(best: BestSoFar) -> None:
    """The tree where it has a chance, with the engine for large instances before it and after."""
    problem, budget = best.problem, best.budget
    if problem.jobs <= (SLOW_ROOT_JOBS if problem.common_p or problem.common_w else SLOW_PAIRS_ROOT_JOBS):
        search_tree(best)
    elif problem.jobs <= MOST_JOBS:
        large.first_answer(best)
        if not best.solved and not budget.expired():
            search_tree(best, may_give_up=True)
    if not best.solved and not budget.expired():
        large.keep_improving(best)
    if not best.solved and problem.jobs > MOST_JOBS:
        best.notes += (f"over {MOST_JOBS:,} jobs: no tree search",)
