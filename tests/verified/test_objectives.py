"""An objective agrees with the definition of its criterion, and `value` refuses what is no schedule."""

from dataclasses import replace
from fractions import Fraction
from itertools import permutations

import numpy as np
import pytest

import verified
from verified import InputError, Instance, SolverFault
from verified.checkers.schedule import costs_of, order_problems
from verified.generators import generate
from verified.model.objective import ScenarioOptima
from verified.objectives import OBJECTIVES, objective_from
from verified.solving import objective_for

THREE_JOBS = Instance.of([3, 1, 2], [[1, 5, 2], [6, 1, 2]])
INSTANCES = [
    THREE_JOBS,
    Instance.of([[Fraction(1, 3), 0, 2], [1, 10**30, 0]], [[1, 1, "0.5"], [0, 2, 3]], [(2, 0)]),
    generate("prec", jobs=5, scenarios=3, seed=1),
    generate("general", jobs=4, scenarios=4, seed=2),
]


@pytest.mark.parametrize("instance", INSTANCES)
@pytest.mark.parametrize("criterion", [kind.criterion for kind in OBJECTIVES])
def test_the_value_is_that_of_the_worst_row(instance, criterion):
    orders = [
        order for order in permutations(range(instance.job_count)) if not order_problems(instance, order)
    ]
    costs = {order: costs_of(instance, order) for order in orders}
    optima = [min(column) for column in zip(*costs.values(), strict=True)]
    taken_off = {"cost": [0] * len(optima), "regret": optima}[criterion]
    objective = objective_for(instance, criterion)
    for order in orders:
        values = [cost - offset for cost, offset in zip(costs[order], taken_off, strict=True)]
        assert [row.value(order) for row in objective.rows()] == values
        assert objective.worst_row(order).value(order) == objective.value(order) == max(values)
    assert verified.value(instance, orders[0], criterion) == objective.value(orders[0])
    result = verified.solve(instance, criterion=criterion)
    restated = objective_from(instance, result.criterion, result.scenario_optima)
    assert restated.rows() == objective.rows()


def test_value_takes_any_sequence_of_job_numbers():
    assert verified.value(THREE_JOBS, [1, 2, 0]) == 43
    assert verified.value(THREE_JOBS, np.arange(3)) == verified.value(THREE_JOBS, iter(range(3))) == 35


@pytest.mark.parametrize(
    ("order", "message"),
    [
        ([0, 1], "job 2 is missing"),
        ([1, 2, 3], "3 is not a job"),
        ([0, True, 2], "is not a job"),
        ([2, 1, 0], "job 0 must precede job 2"),
        ("ABC", "expected a list of job numbers"),
        (None, "expected a list of job numbers"),
    ],
)
def test_value_refuses_what_is_no_schedule(order, message):
    with pytest.raises(InputError, match=message):
        verified.value(Instance.of([3, 1, 2], [1, 5, 2], [(0, 2)]), order)


def test_value_refuses_an_unknown_criterion():
    with pytest.raises(InputError, match="expected cost, regret, "):
        verified.value(THREE_JOBS, [0, 1, 2], "profit")


def test_wrong_optima_are_never_used(monkeypatch):
    monkeypatch.setattr("verified.solving.scenario_optima", lambda *_: ScenarioOptima((17, 1)))
    with pytest.raises(SolverFault, match="own optima"):
        verified.value(THREE_JOBS, [0, 1, 2], "regret")


def test_an_instance_that_is_right_only_for_cost_is_refused_for_regret():
    ends = replace(THREE_JOBS, doubts={"regret": "these may be the ends of ranges"})
    assert verified.solve(ends).value == verified.value(ends, [0, 1, 2]) == 35
    with pytest.raises(verified.Refusal, match="ends of ranges"):
        verified.solve(ends, criterion="regret")
    with pytest.raises(verified.Refusal, match="ends of ranges"):
        verified.value(ends, [0, 1, 2], "regret")
