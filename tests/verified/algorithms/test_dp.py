import numpy as np
import pytest
from awkward import awkward_instances, defined_front
from hypothesis import given
from hypothesis import strategies as st

from verified import Instance, Refusal, Undecided, pareto_front, solve
from verified.algorithms.dp.dominance import efficient_rows
from verified.algorithms.dp.plain import efficient, plain_front
from verified.algorithms.protocol import Budget
from verified.checkers.front import point_problems
from verified.generators import generate


def costs(front):
    return [point.costs for point in front]


@given(awkward_instances(precedences=False))
def test_both_tables_give_the_efficient_set(instance):
    plain = plain_front(instance)
    assert costs(plain) == costs(pareto_front(instance, "dp")) == defined_front(instance)
    assert point_problems(instance, plain) == []


@given(awkward_instances())
def test_fronts_under_precedences(instance):
    assert costs(pareto_front(instance)) == costs(pareto_front(instance, "brute")) == defined_front(instance)


@pytest.mark.parametrize("scenarios", [2, 3])
def test_skipping_cells_loses_no_point(scenarios):
    instance = generate("unit", jobs=24 // scenarios + 4, scenarios=scenarios, seed=2)
    assert costs(pareto_front(instance)) == costs(plain_front(instance))


def test_forty_unit_jobs_agree_with_the_search():
    instance = generate("unit", jobs=40, scenarios=2, seed=1)
    assert solve(instance, "dp").value == solve(instance, "search").value


def test_the_instance_that_the_printed_program_gets_wrong():
    assert solve(Instance.of([1, 2, 2], [1, 1, 2]), "dp").value == 12


@given(st.integers(1, 4), st.integers(0, 99), st.sampled_from([0, 10**30]))
def test_the_vectorised_filter_is_red(columns, seed, offset):
    drawn = np.random.default_rng(seed).integers(0, 12, (300, columns))
    drawn[:, -1] = 60 - drawn[:, :-1].sum(axis=1) + drawn[:, -1] % 3
    vectors = drawn.astype(object) + offset if offset else drawn
    kept = vectors[efficient_rows(vectors, Budget())]
    assert list(map(tuple, kept.tolist())) == efficient(map(tuple, vectors.tolist()))


def test_huge_times_with_zero_weights_do_not_overflow():
    assert costs(pareto_front(Instance.of([10**30, 1], [0, 0]))) == [(0,)]


def test_a_partial_front_is_no_answer():
    with pytest.raises(Undecided):
        pareto_front(generate("general", jobs=9, scenarios=3), time_limit=0)


def test_dp_refuses_precedences():
    with pytest.raises(Refusal, match="method auto"):
        pareto_front(Instance.of([1, 1], [1, 1], [(0, 1)]), "dp")
