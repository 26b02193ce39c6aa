"""The link to the native core, and its simplex method against HiGHS."""

import ctypes
import re
from itertools import permutations
from pathlib import Path

import numpy as np
import pytest
from scipy.optimize import linprog

from verified.algorithms.protocol import Budget
from verified.algorithms.search import native
from verified.algorithms.search.float_costs import UnroundedCosts
from verified.algorithms.search.partial_order import PartialOrder
from verified.algorithms.search.problem import BestSoFar, Problem
from verified.algorithms.search.tableau import PairCosts, Tableau
from verified.algorithms.search.targets import MEMORY_BYTES
from verified.algorithms.search.tree import Tree
from verified.generators import generate
from verified.model.precedence import topological_order

SCALARS = {
    "std::int64_t": ctypes.c_int64,
    "Index": ctypes.c_int64,
    "double": ctypes.c_double,
    "Status": ctypes.c_int,
    "std::size_t": ctypes.c_size_t,
    "void": None,
}
SOURCES = sorted(Path(native.__file__).parent.rglob("*.cpp"))


def c_type(declaration):
    if "*" in declaration:
        return ctypes.c_char_p if "char" in declaration else ctypes.c_void_p
    return SCALARS[declaration.split()[0]]


@pytest.mark.skipif(not SOURCES, reason="the C++ is not installed")
def test_every_exported_function_is_declared_as_it_is_defined():
    text = "".join(source.read_text(encoding="utf-8") for source in SOURCES)
    defined = {
        name: (c_type(result), tuple(map(c_type, parameters.split(","))))
        for result, name, parameters in re.findall(
            r"SCHEDPROOF_EXPORT (.+) schedproof_(\w+)\(([^)]*)\)", text
        )
    }
    assert defined == native.SIGNATURES


def highs_optimum(problem, *, with_cycles):
    """Potts' LP, written out: x[a, b] is 1 if a goes first, and the last variable is the worst cost."""
    jobs = problem.jobs

    def row(*arcs):
        entries = np.zeros(jobs * jobs + 1)
        entries[[a * jobs + b for a, b in arcs]] = 1
        return entries

    costs = [np.append(np.outer(p, w).ravel(), -1) for p, w in zip(problem.p, problem.w, strict=True)]
    cycles = [row((a, b), (b, c), (c, a)) for a, b, c in permutations(range(jobs), 3) if with_cycles]
    ones = [row((a, b), (b, a)) for a in range(jobs) for b in range(a + 1)] + [*map(row, problem.arcs)]
    worst = np.append(np.zeros(jobs * jobs), 1)
    return linprog(worst, costs + cycles, [0] * len(costs) + [2] * len(cycles), ones, [1] * len(ones)).fun


PROBLEMS = [
    Problem(generate(family, jobs=jobs, scenarios=scenarios, seed=jobs))
    for family in ("general", "weights", "prec", "unit")
    for jobs, scenarios in ((4, 2), (7, 9), (9, 3), (11, 5))
]


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_tableau_in_integers_reaches_the_optimum_of_highs(problem):
    lp = Tableau(PairCosts(problem, PartialOrder.of(problem), Budget()), ((0, 1),))
    while lp.improve(every_cycle=True):
        pass
    assert lp.objective[-1] / lp.scale == pytest.approx(highs_optimum(problem, with_cycles=True), rel=1e-9)


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_native_simplex_comes_close_to_the_optimum_of_highs(problem):
    """It leaves out cycles that are violated only a little, so it may fall short. Without any it may not."""
    order = topological_order(problem.jobs, problem.arcs)
    best = BestSoFar(problem, Budget(), order, max(problem.costs(order)))
    with Tree(UnroundedCosts(best, PartialOrder.of(problem), []), MEMORY_BYTES).opened() as tree:
        while not tree.advance_root()[0]:
            pass
        bound, _ = tree.root_bound()
    optimum = highs_optimum(problem, with_cycles=True)
    assert max(0.999 * optimum, highs_optimum(problem, with_cycles=False) - 0.01) <= bound < optimum + 1
