"""Asks a heuristic for its order, as the oracle asks a solver."""

from proofs_checks.oracle.answers import read_answer
from proofs_checks.oracle.failure import Breach, Order
from proofs_checks.oracle.settings import Dialect
from proofs_checks.oracle.solvers import Solver, request_line
from verified.checkers.schedule import order_problems
from verified.errors import InputError
from verified.model.instance import Instance


class HeuristicFailed(InputError):
    """The heuristic gave no order. The first line says on what, and the others what it printed or raised."""

    @property
    def summary(self) -> str:
        return self.cause.partition("\n")[0]


def order_from(solver: Solver, dialect: Dialect, instance: Instance) -> Order:
    try:
        (answer,) = read_answer(solver.ask(instance), instance, dialect, front=False).points
        order = answer.order or ()
        if problems := order_problems(instance, order):
            raise Breach("infeasible", f"Its answer is no order of the jobs: {problems[0]}")
    except Breach as breach:
        summary = f"the heuristic fails on {request_line(instance)}. {breach.rule}"
        if any(0 in (*scenario.p, *scenario.w) for scenario in instance.scenarios):
            summary += ". To leave zeros out, set min_value or --min-value to 1"
        raise HeuristicFailed("\n".join([summary, *breach.details])) from None
    return order
