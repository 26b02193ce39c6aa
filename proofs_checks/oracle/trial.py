"""One case: ask the solver, and judge what it says."""

from dataclasses import dataclass, replace
from fractions import Fraction

from proofs_checks.oracle.answers import read_answer
from proofs_checks.oracle.failure import Breach, Failure, Order
from proofs_checks.oracle.judge import Judge, require_a_schedule
from proofs_checks.oracle.reference import Reference, as_our_fault, reference_for
from proofs_checks.oracle.relations import variants
from proofs_checks.oracle.settings import PLAIN, Dialect, Expectation, Settings
from proofs_checks.oracle.solvers import Solver
from verified.model.instance import Instance


@dataclass(frozen=True)
class Trial:
    """How a case ended. It is `bounded` when it was judged without knowing the best answer.

    It is `tolerated` when a stated number was accepted that is not exact.
    """

    failure: Failure | None = None
    ratio: Fraction | None = None
    orders: tuple[Order, ...] = ()
    bounded: bool = False
    tolerated: bool = False


def run_trial(
    solver: Solver,
    instance: Instance,
    settings: Settings,
    *,
    afresh: bool = False,
    rival: Order | None = None,
) -> Trial:
    """Judge the solver on one instance. `rival` is a feasible order that once beat it there.

    Where our own answer is not known to be the best, the solver also gets other forms of the
    instance, and each of its answers is held against the others.
    """
    ask = solver.ask_afresh if afresh else solver.ask
    expect, dialect, asked = settings.expect, settings.dialect, instance
    try:
        output = ask(instance)
        with as_our_fault():
            reference = reference_for(instance, expect)
        if rival is not None and not reference.complete:
            reference = replace(reference, orders=(*reference.orders, rival))
        trial = assess(instance, output, expect, reference, dialect)
        if trial.failure or reference.complete:
            return trial
        for form in variants(instance, settings.domain, is_plain=expect.objective.is_plain):
            asked = form.instance
            optima = reference.optima and form.costs_there(reference.optima)
            there = Reference(tuple(map(form.there, trial.orders)), optima=optima)
            theirs = assess(asked, ask(asked), expect, there, dialect)
            if theirs.failure:
                return _credited(theirs.failure, form.change)
            back = Reference(tuple(map(form.back, theirs.orders)), optima=reference.optima)
            ours = assess(instance, output, expect, back, dialect)
            if ours.failure:
                return _credited(ours.failure, form.change)
    except Breach as breach:
        return Trial(breach.on(asked, None, dialect.index_base))
    return replace(trial, bounded=True)


def assess(
    instance: Instance, output: str, expect: Expectation, reference: Reference, dialect: Dialect = PLAIN
) -> Trial:
    """Judge what a solver printed. Runs nothing and searches for nothing."""
    try:
        answer = read_answer(output, instance, dialect, front=expect.goal == "pareto")
        orders = tuple(point.order for point in answer.points if point.order is not None)
        for order in orders:
            require_a_schedule(instance, order, dialect.index_base)
        objective = reference.objective(instance, expect)
        if objective is None:
            return Trial(orders=orders)
        judge = Judge(instance, answer, expect.on(instance), objective, reference, dialect.index_base)
        ratio = judge.ratio()
    except Breach as breach:
        return Trial(breach.on(instance, output, dialect.index_base))
    return Trial(ratio=ratio, orders=orders, tolerated=judge.tolerated)


def _credited(failure: Failure, change: str) -> Trial:
    if failure.better is None:
        return Trial(failure)
    note = f"The solver itself found that order, when given this instance with {change}."
    return Trial(failure.noted(note))
