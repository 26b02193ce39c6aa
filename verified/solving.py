"""`solve` and `pareto_front`: run a method, then have the checkers verify what it says."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import nullcontext
from dataclasses import replace
from numbers import Integral, Real
from operator import index

from verified.algorithms.protocol import Budget, Outcome, OutOfTime, Progress
from verified.algorithms.registry import METHODS, choose, ready_to_run
from verified.checkers.front import point_problems
from verified.checkers.ratio import ratio_problems
from verified.checkers.schedule import order_problems
from verified.errors import InputError, Refusal, Undecided
from verified.examining import Examiner, blame, certified
from verified.model.instance import Instance, require_instance
from verified.model.numbers import Exact
from verified.model.numerals import numeral, quoted
from verified.model.objective import Objective
from verified.model.result import FrontPoint, Result
from verified.objectives import objective_on
from verified.regret import scenario_optima

# Far more than any machine has cores, and few enough that starting them cannot exhaust one.
MOST_THREADS = 1024


def solve(
    instance: Instance,
    method: str = "auto",
    time_limit: float | None = None,
    *,
    criterion: str = "cost",
    threads: int | None = None,
    progress: Progress | None = None,
    check_certificate: bool = True,
    catch_interrupt: bool = True,
    checker: str = "native",
) -> Result:
    """A schedule whose worst scenario costs least, or with method `lp` at most twice that.

    With `criterion="regret"`, a scenario is judged by its cost less its own optimum. A list of scenarios also
    takes `relative-regret`, `expected`, `cvar=0.9` and `owa=3,2,1`. A long search uses `threads` threads, by
    default one for each core.

    At `time_limit` seconds, or at Ctrl-C unless `catch_interrupt` is off, it returns the best schedule so
    far with a certified bound. `progress(value, bound)` is called as they improve. The order and its costs
    are always checked; turn `check_certificate` off if you will call `check` yourself. `checker` is `native`
    or `python`.

    Raises `Refusal` if the method cannot honour the instance, `SolverFault` if a checker rejects its answer,
    and `Undecided` if regret is stopped before each scenario's own optimum is known.
    """
    budget = _budget(instance, time_limit, progress, threads)
    method = choose(method, instance)
    ranges = instance.ranges
    if ranges and ranges.pass_for_a_list and criterion == "cost" and not METHODS[method].general:
        instance = replace(instance, scenarios=ranges.listed)
    if checker not in ("native", "python"):
        raise InputError(f"expected native or python, got {quoted(checker)}", "checker")
    outcome, finished = None, True
    with budget.ended_by_interrupt() if catch_interrupt else nullcontext():
        objective = _unchecked_objective(instance, criterion, budget)
        examiner = Examiner(objective, method, budget, checker if check_certificate else None)
        try:
            for outcome in _outcomes(method, objective, budget):
                if progress:
                    reached = (
                        objective.value_of(outcome.costs) if outcome.costs else objective.value(outcome.order)
                    )
                    progress(reached, max(0, outcome.lower_bound or 0))
                examiner.rehearse(outcome)
        except OutOfTime:
            finished = False
    result = examiner.result(outcome)
    # The paper's guarantee is for rows without a constant.
    is_lp_on_costs = method == "lp" and finished and objective.offsets is None
    if is_lp_on_costs and (instance.has_common_p or instance.has_common_w):
        blame(method, ratio_problems(result.value, result.lower_bound, 2))
    return result


def optimum(
    instance: Instance,
    method: str = "auto",
    time_limit: float | None = None,
    *,
    criterion: str = "cost",
    threads: int | None = None,
) -> Result:
    """An optimal result, or `Undecided`. For use in loops: Ctrl-C raises `KeyboardInterrupt` as usual."""
    result = solve(instance, method, time_limit, criterion=criterion, threads=threads, catch_interrupt=False)
    if result.status != "optimal":
        bound, value = numeral(result.lower_bound), numeral(result.value)
        raise Undecided(f"method {result.method} left the optimum between {bound} and {value}")
    return result


def value(instance: Instance, order: Iterable[int], criterion: str = "cost") -> Exact:
    """The exact value of an order: by default, its cost in the worst scenario.

    Jobs count from 0. Raises `InputError` unless the order has every job once and keeps the precedences.
    """
    require_instance(instance)
    try:
        jobs = [job if isinstance(job, bool) else index(job) for job in order]
    except TypeError:
        raise InputError(f"expected a list of job numbers, got {quoted(order)}", "order") from None
    if problems := order_problems(instance, jobs):
        raise InputError(problems[0], "order")
    return objective_for(instance, criterion).value(jobs)


def objective_for(instance: Instance, criterion: str = "cost", *, threads: int | None = None) -> Objective:
    """The criterion on this instance. Whatever its rows rest on is found by our solver, and checked."""
    objective = _unchecked_objective(instance, criterion, _budget(instance, None, threads=threads))
    if rows := objective.certificate_of_rows():
        certified(objective, rows, 0, "search")
    return objective


def pareto_front(
    instance: Instance, method: str = "auto", time_limit: float | None = None
) -> list[FrontPoint]:
    """The efficient set, sorted by costs, with a schedule for each point. Methods: auto, dp, brute.

    A part of the set is no answer, so at `time_limit` seconds it raises `Undecided`.
    """
    budget = _budget(instance, time_limit)
    find_front: Callable[[Instance, Budget], list[FrontPoint]]
    if method == "brute":
        from verified.algorithms.brute import brute_front as find_front
    elif method == "dp" and instance.precedences:
        raise Refusal("method dp cannot honour precedences; method auto can")
    elif method in ("auto", "dp"):
        from verified.algorithms.dp.table import table_front as find_front
    else:
        raise InputError(f"expected one of auto, dp, brute; got {method!r}", "method")
    try:
        front = find_front(instance, budget)
    except OutOfTime:
        raise Undecided(f"the efficient set was not complete after {time_limit} s") from None
    blame(method, point_problems(instance, front))
    return front


def _budget(
    instance: Instance, time_limit: float | None, progress: Progress | None = None, threads: int | None = None
) -> Budget:
    require_instance(instance)
    if time_limit is not None and not (isinstance(time_limit, Real) and time_limit >= 0):
        raise InputError(f"expected 0 or more seconds, got {quoted(time_limit)}", "time limit")
    if threads is not None and not (isinstance(threads, int | Integral) and 1 <= threads <= MOST_THREADS):
        raise InputError(f"expected 1 to {MOST_THREADS}, got {quoted(threads)}", "threads")
    return Budget(time_limit, progress, None if threads is None else int(threads))


def _unchecked_objective(instance: Instance, criterion: str, budget: Budget) -> Objective:
    return objective_on(instance, criterion, lambda listed: scenario_optima(listed, budget))


def _outcomes(method: str, objective: Objective, budget: Budget) -> Iterator[Outcome]:
    entry = METHODS[method]
    takes_it = objective.is_plain or entry.general is not None
    with budget.setup():
        if takes_it and entry.needs_worker and entry.needs_worker(objective.instance):
            from verified.algorithms.isolation import isolated

            return isolated(method, objective, budget)
        run = ready_to_run(method, objective)
    return run(budget)
