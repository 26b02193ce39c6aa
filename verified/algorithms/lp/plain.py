"""The LP of §3 as written, with every triangle, solved exactly. The readable reference."""

from fractions import Fraction

from verified.algorithms.lp.solution import Relaxation, mean_times
from verified.algorithms.pairs import PairModel, Row
from verified.algorithms.protocol import Budget
from verified.algorithms.simplex import ExactProgram, whole_multiples
from verified.algorithms.smith import dual_certificate
from verified.model.criterion import Offsets
from verified.model.instance import Instance
from verified.model.numbers import normalised


def plain_relaxation(instance: Instance, budget: Budget | None = None, offsets: Offsets = None) -> Relaxation:
    """The LP's exact optimum for any instance. About n²/2 variables and n³/3 rows: seconds at 20 jobs."""
    model = PairModel(instance, offsets)
    program = ExactProgram(model.variable_count, budget)
    at_most_one = [(None, Row({variable: -1}, -1)) for variable in model.variable.values()]
    scenarios = list(enumerate(model.scenario_rows()))
    triangles = list(model.triangle_rows().items())
    while program.enforce_worst(at_most_one, scenarios, triangles):
        pass

    x = program.point()
    p = mean_times(instance)
    completion = tuple(
        normalised(p[j] + sum(model.precedes(x, i, j) * p[i] for i in model.jobs)) for j in model.jobs
    )
    dual = program.multipliers()
    if not x[0]:
        # At an optimum of 0 no row need be tight, and any scenario proves the bound.
        dual = {0: Fraction(1)}
    used = [triangle for triangle, _ in triangles if triangle in dual]
    shares = [dual.get(index, Fraction()) * model.scale for index, _ in scenarios]
    whole = whole_multiples(shares + [dual[triangle] for triangle in used])
    listed = [[*triangle, whole[index]] for index, triangle in enumerate(used, start=len(shares))]
    certificate = dual_certificate(whole[: len(shares)], listed)
    return Relaxation(normalised(x[0] / model.scale), completion, certificate)
