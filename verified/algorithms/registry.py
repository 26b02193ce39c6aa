"""The methods by name. Each is imported when used, as most bring a heavy library."""

from dataclasses import dataclass
from pkgutil import resolve_name

from verified.algorithms.protocol import Method
from verified.errors import InputError, Refusal
from verified.model.instance import Instance


@dataclass(frozen=True)
class Entry:
    """Where a method lives, and up to which sizes it may run.

    Z3 and HiGHS can miss a time limit and cannot hear Ctrl-C. Past `most_jobs_in_process` a method that
    calls them runs in a child process, which can be ended at any moment.
    """

    location: str
    most_jobs: int | None = None
    most_jobs_in_process: int | None = None

    def load(self) -> Method:
        method: Method = resolve_name(self.location)
        return method

    def needs_child_process(self, instance: Instance) -> bool:
        limit = self.most_jobs_in_process
        return limit is not None and (instance.job_count > limit or instance.scenario_count > 200)


METHODS = {
    "brute": Entry("verified.algorithms.brute:brute"),
    "smith": Entry("verified.algorithms.smith:smith"),
    "z3": Entry("verified.algorithms.smt:smt", most_jobs=100, most_jobs_in_process=8),
    "milp": Entry("verified.algorithms.milp:milp", most_jobs=150, most_jobs_in_process=8),
    "dp": Entry("verified.algorithms.dp.table:dp"),
    "lp": Entry("verified.algorithms.lp:lp", most_jobs_in_process=50),
    "search": Entry("verified.algorithms.search:search"),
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
