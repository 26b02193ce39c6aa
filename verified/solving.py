"""`solve` and `pareto_front`: run a method, then have the checkers verify what it says."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import nullcontext
from numbers import Integral, Real
from operator import index
from typing import Literal

from verified.algorithms.protocol import Budget, Outcome, OutOfTime, Progress
from verified.algorithms.registry import METHODS, choose
from verified.algorithms.smith import quick_outcome
from verified.checkers.certificate import CertificateError
from verified.checkers.front import point_problems
from verified.checkers.lower_bound import certified_by
from verified.checkers.ratio import ratio_problems
from verified.checkers.schedule import cost_problems, order_problems
from verified.errors import InputError, Refusal, SolverFault, Undecided
from verified.model.evaluate import scenario_costs
from verified.model.instance import Instance, require_instance
from verified.model.numbers import Exact, normalised
from verified.model.numerals import numeral, quoted
from verified.model.objective import Certificate, Objective
from verified.model.result import FrontPoint, Result
from verified.objectives import objective_type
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
) -> Result:
    """A schedule whose worst scenario costs least, or with method `lp` at most twice that.

    With `criterion="regret"`, a scenario is judged by its cost less its own optimum. A long search uses
    `threads` threads, by default one for each core.

    At `time_limit` seconds, or at Ctrl-C unless `catch_interrupt` is off, it returns the best schedule so
    far with a certified bound. `progress(value, bound)` is called as they improve. The order and its costs
    are always checked; turn `check_certificate` off if you will call `check` yourself.

    Raises `Refusal` if the method cannot honour the instance, `SolverFault` if a checker rejects its answer,
    and `Undecided` if regret is stopped before each scenario's own optimum is known.
    """
    budget = _budget(instance, time_limit, progress, threads)
    method = choose(method, instance)
    outcome, finished = None, True
    with budget.ended_by_interrupt() if catch_interrupt else nullcontext():
        objective = _unchecked_objective(instance, criterion, budget)
        try:
            for outcome in _outcomes(method, objective, budget):
                if progress:
                    progress(objective.value(outcome.order), max(0, outcome.lower_bound or 0))
        except OutOfTime:
            finished = False
    result = _result(objective, method, outcome, budget)
    optima = objective.scenario_optima
    problems = cost_problems(instance, result.order, costs=result.costs, value=result.value, optima=optima)
    if result.lower_bound > result.value:
        problems.append(f"the bound {numeral(result.lower_bound)} exceeds the value {numeral(result.value)}")
    if check_certificate:
        problems += _certificate_problems(objective, result.certificate, result.lower_bound, threads)
    # The paper's guarantee is for rows without a constant.
    if (
        method == "lp"
        and finished
        and objective.offsets is None
        and (instance.has_common_p or instance.has_common_w)
    ):
        problems += ratio_problems(result.value, result.lower_bound, 2)
    _blame(method, problems)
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
    """The exact value of an order: its cost in the worst scenario, or its worst regret.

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
    _blame("search", _certificate_problems(objective, None, 0, threads))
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
    _blame(method, point_problems(instance, front))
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
    return objective_type(criterion).of(instance, lambda: scenario_optima(instance, budget))


def _outcomes(method: str, objective: Objective, budget: Budget) -> Iterator[Outcome]:
    entry, instance, offsets = METHODS[method], objective.instance, objective.offsets
    with budget.setup():
        if entry.needs_worker and entry.needs_worker(instance):
            from verified.algorithms.isolation import isolated

            return isolated(entry, instance, budget, offsets)
        run = entry.load()
    return run(instance, budget) if offsets is None else run(instance, budget, offsets)


def _result(objective: Objective, method: str, outcome: Outcome | None, budget: Budget) -> Result:
    """The method's last outcome, with Smith's rule supplying what a stopped method did not."""
    instance, bounding = objective.instance, outcome
    if bounding is None or (not bounding.optimal and bounding.lower_bound is None):
        bounding = quick_outcome(instance, objective.offsets)
    outcome = outcome or bounding
    seconds = budget.seconds()
    _blame(method, order_problems(instance, outcome.order))
    if bounding is not outcome:
        order = min(outcome.order, bounding.order, key=objective.value)
    else:
        order = outcome.order
    costs = scenario_costs(instance, order)
    value = objective.value_of(costs)
    bound = value if outcome.optimal else normalised(max(0, bounding.lower_bound or 0))
    notes = outcome.notes
    if bound < value and budget.expired():
        notes += ("stopped by Ctrl-C" if budget.interrupted else "stopped at the time limit",)
    names = tuple(map(instance.job_name, order)) if instance.jobs else None
    status: Literal["optimal", "feasible"] = "optimal" if bound == value else "feasible"
    return Result(
        method,
        status,
        order,
        value,
        costs,
        bound,
        seconds,
        objective.certificate(bounding.certificate, bound),
        notes,
        names,
        objective.criterion,
        objective.scenario_optima,
    )


def _certificate_problems(
    objective: Objective, certificate: Certificate | None, promised: Exact, threads: int | None
) -> list[str]:
    """Where there is no certificate of a bound, the rows are still checked."""
    if certificate is None:
        certificate, promised = objective.certificate_of_rows(), 0
    if certificate is None:
        return []
    try:
        proven = certified_by(objective.instance, certificate, criterion=objective.criterion, threads=threads)
    except CertificateError as error:
        return [f"the certificate is rejected: {error}"]
    if proven.scenario_optima != objective.scenario_optima:
        return ["the scenarios' own optima are not those that the certificate proves"]
    if proven.bound < promised:
        return [f"the certificate proves {numeral(proven.bound)}, not {numeral(promised)}"]
    return []


def _blame(method: str, problems: list[str]) -> None:
    if problems:
        raise SolverFault(f"method {method} gave an answer that its checker rejects: {problems[0]}")
