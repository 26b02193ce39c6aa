"""Method `z3`: tighten a plain solver until it answers `unsat`.

`z3.Optimize` is avoided: it has returned models that are not optimal.
"""

import math
from collections.abc import Iterable, Iterator

import z3

from verified.algorithms.pairs import PairModel, Row
from verified.algorithms.protocol import Budget, Outcome
from verified.algorithms.smith import quick_order
from verified.errors import Refusal
from verified.model.criterion import Offsets
from verified.model.evaluate import worst_cost
from verified.model.instance import Instance, Scenario
from verified.model.numbers import Exact
from verified.model.numerals import numeral
from verified.model.objective import Objective
from verified.model.precedence import topological_order

# Z3 runs in the caller's process here, where Ctrl-C is heard only between its answers.
_MOST_JOBS_ON_ROWS = 15


def smt(instance: Instance, budget: Budget, offsets: Offsets = None) -> Iterator[Outcome]:
    """Find the optimum with the SMT solver Z3.

    Guarantee: an outcome marked optimal has value v, and Z3 answered `unsat` for any value below v.
    Method: state Potts' program (see `pairs`) exactly, and ask for a better schedule until there is none.
    Cost: exponential; practical to about 15 jobs. Source: §3 of the paper for the program.
    """
    model = PairModel(instance, offsets)
    order = quick_order(instance)
    solver, variables = _solver(model, model.scenario_rows())
    while not budget.expired():
        yield Outcome(order)
        better = worst_cost(model.instance, order, model.offsets) - 1
        solver.add(variables[0] <= _real(better, solver))
        answer = _ask(solver, budget)
        if answer == z3.unsat:
            yield Outcome(order, optimal=True)
        if answer != z3.sat:
            return
        order = _order_found(model, solver, variables)


def smt_on(objective: Objective, budget: Budget) -> Iterator[Outcome]:
    """As `smt`, for any objective. Each order that Z3 offers brings its worst row, which rules it out."""
    instance = objective.instance
    if instance.job_count > _MOST_JOBS_ON_ROWS:
        raise Refusal(f"on this model, method z3 takes up to {_MOST_JOBS_ON_ROWS} jobs; use method search")
    ones = (1,) * instance.job_count
    model = PairModel(Instance((Scenario(ones, ones),), instance.precedences))
    solver, variables = _solver(model, ())
    order, least = topological_order(instance.job_count, instance.precedences), None
    while not budget.expired():
        row = objective.worst_row(order)
        value = row.value(order)
        if least is None or value < least:
            best, least = order, value
            yield Outcome(best)
        # What the row gains when i, and not j, goes first.
        slopes = {
            (i, j): sum(share * (s.p[i] * s.w[j] - s.p[j] * s.w[i]) for share, s in row.mix)
            for i, j in model.variable
        }
        constant = value - sum(slope for (i, j), slope in slopes.items() if order.index(i) < order.index(j))
        terms = (_real(slope, solver) * variables[model.variable[pair]] for pair, slope in slopes.items())
        solver.add(
            variables[0] >= z3.Sum(_real(constant, solver), *terms), variables[0] < _real(least, solver)
        )
        answer = _ask(solver, budget)
        if answer == z3.unsat:
            yield Outcome(best, optimal=True)
        if answer != z3.sat:
            return
        order = _order_found(model, solver, variables)


def _solver(model: PairModel, rows: Iterable[Row]) -> tuple[z3.Solver, list[z3.ArithRef]]:
    # Z3's default context is shared by the whole process, and crashes when two threads use it.
    context = z3.Context()
    solver = z3.SimpleSolver(ctx=context)
    # Ctrl-C is the budget's business; Z3 would swallow it.
    solver.set("ctrl_c", False)
    solver.set("relevancy", 0)
    solver.from_string(_assertions(model, rows))
    return solver, [z3.Real(f"x{index}", context) for index in range(model.variable_count)]


def _real(number: Exact, solver: z3.Solver) -> z3.ArithRef:
    return z3.RealVal(numeral(number), solver.ctx)


def _order_found(model: PairModel, solver: z3.Solver, variables: list[z3.ArithRef]) -> tuple[int, ...]:
    values = solver.model()
    return model.order_at([0, *(int(values[variable].as_fraction()) for variable in variables[1:])])


def _ask(solver: z3.Solver, budget: Budget) -> z3.CheckSatResult:
    if math.isfinite(budget.remaining()):
        solver.set("timeout", min(math.ceil(1000 * budget.remaining()) + 1, 2**31))
    try:
        return solver.check()
    except z3.Z3Exception:
        # A time-out sometimes arrives as an exception.
        return z3.unknown


def _assertions(model: PairModel, rows: Iterable[Row]) -> str:
    """Each δ is a real that must be 0 or 1, and each triangle a clause: as rows they slow Z3 tenfold.

    Built as text, which Z3 parses far faster than Python builds terms.
    """
    lines = [f"(declare-const x{index} Real)" for index in range(model.variable_count)]
    lines += [
        f"(assert (and (>= x{v} 0) (<= x{v} 1) (or (<= x{v} 0) (>= x{v} 1))))"
        for v in model.variable.values()
    ]
    lines += map(_inequality, rows)
    lines += map(_clause, model.triangle_rows().values())
    return "\n".join(lines)


def _clause(triangle: Row) -> str:
    literals = (f"(>= x{v} 1)" if sign > 0 else f"(<= x{v} 0)" for v, sign in triangle.coefficients.items())
    return f"(assert (or {' '.join(literals)}))"


def _inequality(row: Row) -> str:
    terms = " ".join(f"(* {_constant(entry)} x{variable})" for variable, entry in row.coefficients.items())
    return f"(assert (>= (+ 0 {terms}) {_constant(row.floor)}))"


def _constant(number: int) -> str:
    return numeral(number) if number >= 0 else f"(- {numeral(-number)})"
