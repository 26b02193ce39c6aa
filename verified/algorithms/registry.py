"""The methods by name. Each is imported when used, as most bring a heavy library."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pkgutil import resolve_name

from verified.algorithms.protocol import Budget, Method, Outcome
from verified.errors import InputError, Refusal
from verified.model.instance import Instance
from verified.model.objective import Objective

# Z3 and HiGHS can miss a time limit and cannot hear Ctrl-C. Up to these sizes they finish too soon for that
# to matter, and sooner than a worker process starts.
_QUICK_JOBS = 8
_QUICK_LP_JOBS = 50
_QUICK_SCENARIOS = 200


@dataclass(frozen=True)
class Entry:
    """Where a method lives, the most jobs that it takes, and when it must run in a worker process.

    `location` takes cost and regret on a list. `general`, if the method has it, takes every other objective.
    """

    location: str
    most_jobs: int | None = None
    needs_worker: Callable[[Instance], bool] | None = None
    general: str | None = None

    def load(self) -> Method:
        method: Method = resolve_name(self.location)
        return method


def _may_overrun(instance: Instance, most_jobs: int = _QUICK_JOBS) -> bool:
    return instance.job_count > most_jobs or (
        not instance.ranges and instance.scenario_count > _QUICK_SCENARIOS
    )


def _highs_needs_worker(instance: Instance, most_jobs: int = _QUICK_JOBS) -> bool:
    """HiGHS never runs in the user's process: it prints on stdout, and starts threads that a fork loses."""
    from verified.workers import inside_worker

    return _may_overrun(instance, most_jobs) or not inside_worker()


def _lp_needs_worker(instance: Instance) -> bool:
    from verified.algorithms.lp.method import is_solved_in_integers

    return not is_solved_in_integers(instance) and _highs_needs_worker(instance, _QUICK_LP_JOBS)


METHODS = {
    "brute": Entry("verified.algorithms.brute:brute", general="verified.algorithms.brute:brute_on"),
    "smith": Entry("verified.algorithms.smith:smith"),
    "z3": Entry(
        "verified.algorithms.smt:smt",
        most_jobs=100,
        needs_worker=_may_overrun,
        general="verified.algorithms.smt:smt_on",
    ),
    "milp": Entry("verified.algorithms.milp:milp", most_jobs=150, needs_worker=_highs_needs_worker),
    "dp": Entry("verified.algorithms.dp.table:dp"),
    "lp": Entry("verified.algorithms.lp:lp", needs_worker=_lp_needs_worker),
    "search": Entry(
        "verified.algorithms.search:search", general="verified.algorithms.search.models:search_model"
    ),
}


def choose(method: str, instance: Instance) -> str:
    """The method that will run. `auto` is always exact."""
    if method == "auto":
        return "search"
    if method not in METHODS:
        raise InputError(f"expected one of auto, {', '.join(METHODS)}; got {method!r}", "method")
    limit = METHODS[method].most_jobs
    if limit is not None and instance.job_count > limit:
        raise Refusal(
            f"method {method} takes up to {limit} jobs, not {instance.job_count}; use method search"
        )
    return method


def general_form(method: str) -> Callable[[Objective, Budget], Iterator[Outcome]]:
    """The method, for an objective that is not plain. Raises `Refusal`, naming those that can."""
    location = METHODS[method].general
    if location is None:
        able = " or ".join(f"method {name}" for name, entry in reversed(METHODS.items()) if entry.general)
        raise Refusal(f"method {method} takes only cost and regret on a list of scenarios; use {able}")
    run: Callable[[Objective, Budget], Iterator[Outcome]] = resolve_name(location)
    return run


def ready_to_run(method: str, objective: Objective) -> Callable[[Budget], Iterator[Outcome]]:
    """The method, loaded and given what it takes of the objective."""
    if not objective.is_plain:
        return partial(general_form(method), objective)
    run, instance, offsets = METHODS[method].load(), objective.instance, objective.offsets
    return lambda budget: run(instance, budget) if offsets is None else run(instance, budget, offsets)
