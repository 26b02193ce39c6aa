"""The simplex method in integers, against HiGHS and against duality."""

import random
from fractions import Fraction

import pytest
from scipy.optimize import linprog

from verified import Refusal
from verified.algorithms.pairs import Row
from verified.algorithms.protocol import Budget, OutOfTime
from verified.algorithms.simplex import MOST_VARIABLES, ExactProgram

HIGHS_INFEASIBLE = 2


def solved(variables, rows, budget=None):
    program = ExactProgram(variables, budget)
    while program.enforce_worst(list(enumerate(rows))):
        pass
    return program


def drawn(rng, largest):
    """Small entries make most of these programs degenerate."""
    variables = rng.randint(1, 7)
    rows = [
        Row(
            {v: rng.randint(-largest, largest) for v in range(1, variables)}
            | {0: rng.randint(-1, 5) * largest},
            rng.randint(-largest, largest),
        )
        for _ in range(rng.randint(1, 12))
    ]
    return variables, rows


@pytest.mark.parametrize("largest", [1, 3, 1000])
def test_it_agrees_with_highs_and_its_duals_prove_it(largest):
    rng, seen = random.Random(largest), set()
    for _ in range(150):
        variables, rows = drawn(rng, largest)
        matrix = [[-row.coefficients[v] for v in range(variables)] for row in rows]
        theirs = linprog([1] + [0] * (variables - 1), matrix, [-row.floor for row in rows])
        if theirs.status == HIGHS_INFEASIBLE:
            with pytest.raises(ArithmeticError, match="infeasible"):
                solved(variables, rows)
            seen.add("infeasible")
            continue
        program = solved(variables, rows)
        x, duals = program.point(), program.multipliers()
        assert float(x[0]) == pytest.approx(theirs.fun, rel=1e-7, abs=1e-7)
        assert min(x) >= 0 <= min(duals.values(), default=0)
        assert all(sum(entry * x[v] for v, entry in row.coefficients.items()) >= row.floor for row in rows)
        assert sum(dual * rows[index].floor for index, dual in duals.items()) == x[0]
        for v in range(variables):
            assert sum(dual * rows[index].coefficients[v] for index, dual in duals.items()) <= (v == 0)
        seen.add("positive" if x[0] else "zero")
    assert seen == {"infeasible", "positive", "zero"}


def test_it_tells_apart_what_floats_cannot():
    big = 10**40
    rows = [Row({0: 1, 1: big}, big + 1), Row({0: 1, 1: -big}, 0)]
    assert solved(2, rows).point() == [Fraction(big + 1, 2), Fraction(big + 1, 2 * big)]


def test_ctrl_c_ends_it_within_a_pivot():
    budget = Budget()
    program = ExactProgram(50, budget)

    def rows():
        yield None, Row(dict.fromkeys(range(50), 1), 1)
        budget.interrupted = True

    with pytest.raises(OutOfTime):
        program.enforce_worst(rows())
    assert not any(program.point())


def test_a_program_too_large_for_the_memory_is_refused():
    with pytest.raises(Refusal, match="use method search"):
        ExactProgram(MOST_VARIABLES + 1)
