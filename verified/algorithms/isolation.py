"""Run a method in a worker process, so that a time limit or Ctrl-C ends it whatever its solver is doing."""

import time
from collections.abc import Iterator
from contextlib import closing
from functools import partial
from typing import NamedTuple

from verified.algorithms.protocol import Budget, Outcome, OutOfTime
from verified.algorithms.registry import ready_to_run
from verified.errors import InputError, SolverFault
from verified.model.objective import Objective
from verified.workers import stream

_POLL_SECONDS = 0.05
# A method that heeds the limit itself gets this long to hand over its last outcome.
_GRACE_POLLS = 6


class _News(NamedTuple):
    """An outcome, or None once the method is loaded, and how long the worker has spent solving."""

    outcome: Outcome | None
    solving_seconds: float


def isolated(method: str, objective: Objective, budget: Budget) -> Iterator[Outcome]:
    """The method's outcomes as they come. Raises `OutOfTime` if the budget ends it."""
    # The wall clock is the one that both processes share, and starting the worker counts against the limit.
    deadline = time.time() + budget.remaining()
    run = partial(_run, method, objective, deadline, budget.threads)
    solved_before, late_polls = budget.seconds(), 0
    with closing(stream(run, poll_seconds=_POLL_SECONDS)) as arriving:
        for news in arriving:
            if news is None:
                late_polls += budget.expired()
                if late_polls > _GRACE_POLLS:
                    raise OutOfTime
                continue
            budget.setup_seconds += budget.seconds() - solved_before - news.solving_seconds
            if news.outcome is not None:
                yield news.outcome


def _run(method: str, objective: Objective, deadline: float, threads: int | None) -> Iterator[_News]:
    try:
        run = ready_to_run(method, objective)
        budget = Budget(max(0.0, deadline - time.time()), threads=threads)
        yield _News(None, 0.0)
        for outcome in run(budget):
            yield _News(outcome, budget.seconds())
    except (InputError, OutOfTime, MemoryError):
        raise
    except Exception as error:
        raise SolverFault(f"the solver failed: {error!r}") from error
