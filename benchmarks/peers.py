"""Timed runs of `solve` and of the general solvers, each in a process of its own.

A general solver, or peer, has one thread, an integer objective and no gap. Loading libraries and building a
peer's model are not timed. OR-Tools and highspy could not share a process in any case.
"""

import time
from collections.abc import Callable, Iterator
from contextlib import closing
from functools import partial
from typing import Any, NamedTuple

from models import MODELS, Model, is_linear_in_places
from runner import Shape, timed

from verified import Instance, solve
from verified.model.evaluate import scenario_costs
from verified.workers import stream

POLL_SECONDS = 0.1
GRACE_SECONDS = 0.2  # for a peer that has just won to report it
WARM_UP = Shape("general", 12, 3)


class Run(NamedTuple):
    """`value` is None unless the solver proved it optimal."""

    solver: str
    seconds: float
    value: int | None = None
    search_seconds: float | None = None


class Loaded(NamedTuple):
    """A peer with its model. After `solve`, `optimum` gives the variables' values if they are optimal."""

    solve: Callable[[], object]
    optimum: Callable[[Any], list[float] | None]


def cp_sat(model: Model, limit: float) -> Loaded:
    from ortools.sat.python import cp_model

    program = cp_model.CpModel()
    x = [program.new_int_var(low, high, "") for low, high in model.bounds]
    for least, variables, coefficients, most in model.rows:
        total = cp_model.LinearExpr.weighted_sum([x[v] for v in variables], coefficients)
        program.add_linear_constraint(total, cp_model.INT_MIN if least is None else least, most)
    if model.all_different:
        program.add_all_different([x[v] for v in model.all_different])
    program.minimize(x[-1])
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.linearization_level = 2  # puts the triangles, or cuts for `all different`, in the LP
    solver.parameters.max_time_in_seconds = limit
    return Loaded(
        lambda: solver.solve(program),
        lambda status: list(map(solver.value, x)) if status == cp_model.OPTIMAL else None,
    )


def highs(model: Model, limit: float) -> Loaded:
    import highspy

    solver = highspy.Highs()
    options = {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0, "time_limit": float(limit)}
    for option, value in options.items():
        solver.setOptionValue(option, value)
    for column, (low, high) in enumerate(model.bounds):
        solver.addCol(float(column == len(model.bounds) - 1), low, high, 0, [], [])
        if column < model.first_continuous:
            solver.changeColIntegrality(column, highspy.HighsVarType.kInteger)
    lows, highs, starts, columns, entries = [], [], [], [], []
    for least, variables, coefficients, most in model.rows:
        lows.append(-highspy.kHighsInf if least is None else least)
        highs.append(most)
        starts.append(len(columns))
        columns += variables
        entries += coefficients
    solver.addRows(len(starts), lows, highs, len(columns), starts, columns, entries)
    optimal = highspy.HighsModelStatus.kOptimal
    return Loaded(
        solver.run,
        lambda _: list(solver.getSolution().col_value) if solver.getModelStatus() == optimal else None,
    )


def scip(model: Model, limit: float) -> Loaded:
    import pyscipopt

    solver = pyscipopt.Model()
    solver.hideOutput()
    solver.setParam("limits/time", limit)
    x = [
        solver.addVar(
            vtype="C" if k >= model.first_continuous else "B" if high <= 1 else "I", lb=low, ub=high
        )
        for k, (low, high) in enumerate(model.bounds)
    ]
    solver.setObjective(x[-1])
    for least, variables, coefficients, most in model.rows:
        total = pyscipopt.quicksum(c * x[v] for v, c in zip(variables, coefficients, strict=True))
        solver.addCons(pyscipopt.ExprCons(total, lhs=least, rhs=most))
    return Loaded(
        solver.optimize, lambda _: list(map(solver.getVal, x)) if solver.getStatus() == "optimal" else None
    )


PEERS = {"CP-SAT": cp_sat, "HiGHS": highs, "SCIP": scip}


def entrants(instance: Instance) -> list[str]:
    """Each peer with each model that it can take for the instance, as `peer/model`, likely winners first."""
    by_pairs = [f"{peer}/pairs" for peer in PEERS]
    if not is_linear_in_places(instance):
        return by_pairs
    return ["CP-SAT/all different", *(f"{peer}/assignment" for peer in PEERS), *by_pairs]


def fastest_peer(instance: Instance, limit: float, offsets: list[int]) -> Run:
    """Each entrant is stopped once it has lost. If none finishes, the run is that of `none`, at the limit."""
    best = Run("none", limit)
    for entrant in entrants(instance):
        run = run_within(best.seconds, partial(_peer_at_work, entrant, instance, best.seconds, offsets))
        if run and run.seconds < best.seconds:
            best = run
    return best


def run_within(limit: float, peer_at_work: Callable[[], Iterator[str | Run]]) -> Run | None:
    """A peer may overrun its limit by far, so the limit is also kept from outside."""
    started = None
    messages = stream(peer_at_work, poll_seconds=POLL_SECONDS)
    with closing(messages):
        for message in messages:
            if isinstance(message, Run):
                return message
            if message == "started":
                started = time.perf_counter()
            elif started and time.perf_counter() - started > limit + GRACE_SECONDS:
                break
    return None


def _peer_at_work(entrant: str, instance: Instance, limit: float, offsets: list[int]) -> Iterator[str | Run]:
    """The value is recomputed from the peer's order, not taken from its objective."""
    peer, model_name = entrant.split("/")
    model = MODELS[model_name](instance, offsets)
    loaded = PEERS[peer](model, limit)
    yield "started"
    status, seconds = timed(loaded.solve)
    if x := loaded.optimum(status):
        order = sorted(range(instance.job_count), key=model.places(list(map(round, x))).__getitem__)
        costs = zip(scenario_costs(instance, order), offsets, strict=True)
        yield Run(entrant.removesuffix("/pairs"), seconds, max(cost - offset for cost, offset in costs))


def run_ours(instance: Instance, limit: float, warm_up: Instance | None = None, **options: Any) -> Run:
    """`seconds` is the whole of `solve`, its check included."""
    (run,) = filter(
        None, stream(partial(_ours_at_work, instance, limit, warm_up, options), poll_seconds=limit)
    )
    return run


def _ours_at_work(
    instance: Instance, limit: float, warm_up: Instance | None, options: dict[str, Any]
) -> Iterator[Run]:
    solve(warm_up or WARM_UP.instance(seed=0), "search", **options)  # loads the libraries
    result, seconds = timed(lambda: solve(instance, "search", limit, **options))
    yield Run("solve", seconds, result.value if result.status == "optimal" else None, result.seconds)
