"""Ranges where all weights are equal or, by the mirror, all times.

A job's *rank* is then how often its figure counts in the cost: the k-th time from the end counts k times, and
so does the k-th weight from the start. So a price that depends on each job's rank alone is minimised by an
assignment, whose duals prove the bound.

- `figures` reads an instance that way, and `assignment` solves and proves one assignment.
- `levels` minimises the cost under a budget, in polynomial time.
- `regret` minimises the regret, by the search in `search/native/ranks`.
"""

from collections.abc import Callable, Iterator
from functools import partial

from verified.algorithms.protocol import Budget, Outcome
from verified.algorithms.ranks import levels, regret
from verified.algorithms.ranks.figures import figures_of
from verified.model.instance import Instance


def engine_for(instance: Instance, criterion: str) -> Callable[[Budget], Iterator[Outcome]] | None:
    """The search over ranks, if it takes this problem. Its certificates are whole documents."""
    ranges, figures = instance.ranges, figures_of(instance)
    if ranges is None or figures is None:
        return None
    if not figures.count:
        return lambda _: iter([Outcome((), optimal=True)])
    if criterion == "cost" and ranges.budget is not None and figures.count <= levels.MOST_JOBS:
        return partial(levels.least_cost, figures, ranges.budget)
    if criterion == "regret" and ranges.budget is None and figures.closing is None:
        return partial(regret.least_regret, figures)
    return None
