import decimal
import os
import random
import signal
import sys
import threading
import time
import warnings

import numpy as np
import pytest
from zoo import faults, parts

from proofs_checks.testing import assert_efficient_set, assert_feasible, assert_optimal, assert_within_ratio
from verified import InputError, pareto_front, solve

QUICK = {"cases": 40, "max_jobs": 4}


@pytest.mark.parametrize(
    "solver",
    [
        solve,
        parts.best_by,
        lambda instance: np.array(parts.best_by(instance)),
        lambda instance: iter(parts.best_by(instance)),
        lambda instance: {"order": solve(instance).order, "value": np.float64(solve(instance).value)},
    ],
)
def test_an_optimal_solver_may_return_any_natural_form(solver):
    assert assert_optimal(solver, max_value=1000, **QUICK) is None


def test_a_front_may_be_points_or_bare_vectors():
    assert assert_efficient_set(pareto_front, precedences=True, **QUICK) is None
    assert assert_efficient_set(lambda instance: {p.costs for p in pareto_front(instance)}, **QUICK) is None


def test_a_failure_shows_the_shrunk_instance_and_how_to_build_it():
    with pytest.raises(AssertionError) as raised:
        assert_optimal(faults.cross_multiplying, kind="single")
    assert "scenario 0: p = [1, 0, 0], w = [0, 0, 1]" in str(raised.value)
    assert "To reproduce: Instance.from_dict({" in str(raised.value)


def test_each_assertion_rejects_its_own_kind_of_fault():
    with pytest.raises(AssertionError, match=r"(?s)crash: The solver raised ZeroDivisionError.*Traceback"):
        assert_feasible(faults.division_by_zero)
    with pytest.raises(AssertionError, match="more than 11/10 times"):
        assert_within_ratio(faults.averaging, 1.1)
    with pytest.raises(AssertionError, match="dominated"):
        assert_efficient_set(faults.front_keeps_weak)
    with pytest.raises(AssertionError, match="malformed"):
        assert_optimal(lambda instance: None)
    assert assert_within_ratio(faults.averaging, 2, max_scenarios=2, **QUICK) is None


def test_zero_cases_is_refused():
    with pytest.raises(InputError, match="cases=0"):
        assert_optimal(solve, cases=0)


def test_the_assertions_take_a_criterion():
    assert_optimal(
        lambda instance: solve(instance, criterion="regret"), criterion="regret", precedences=True, **QUICK
    )
    with pytest.raises(AssertionError, match="has regret"):
        assert_optimal(solve, criterion="regret")


def test_a_ratio_may_be_a_function_of_the_instance():
    assert_within_ratio(faults.averaging, lambda instance: instance.scenario_count, **QUICK)
    with pytest.raises(AssertionError, match="more than 5/4 times"):
        assert_within_ratio(
            faults.averaging, lambda instance: 1 + instance.scenario_count / 8, max_scenarios=2
        )


def test_a_solver_that_never_returns_times_out_and_the_callers_alarm_survives():
    def stuck(instance):
        while instance.job_count > 1:
            time.sleep(60)
        return [0]

    handler = signal.signal(signal.SIGALRM, print)
    signal.setitimer(signal.ITIMER_REAL, 1000)
    try:
        with pytest.raises(AssertionError, match=r"timeout: The solver did not return within 0\.2 s"):
            assert_feasible(stuck, timeout=0.2)
    finally:
        left, theirs = signal.setitimer(signal.ITIMER_REAL, 0)[0], signal.signal(signal.SIGALRM, handler)
    assert (left > 0, theirs) == (True, print)


def test_a_failure_is_saved_in_out_and_tried_first(tmp_path, cli):
    with pytest.raises(AssertionError, match="Saved as"):
        assert_within_ratio(faults.averaging, lambda _: 1.1, out=tmp_path / "failures")
    replayed = cli("replay", tmp_path / "failures")
    assert (replayed.exit_code, "more than 11/10 times" in replayed.stdout) == (1, True)
    with pytest.raises(AssertionError, match="not optimal"):
        assert_optimal(faults.averaging, cases=1, out=str(tmp_path / "failures"))


def test_an_assertion_leaves_the_process_as_it_was():
    def state():
        shared = (
            random.getstate(),
            np.random.get_state()[1].tolist(),
            repr(decimal.getcontext()),
            dict(os.environ),
        )
        limits = sys.get_int_max_str_digits(), sys.getrecursionlimit(), signal.getsignal(signal.SIGINT)
        return shared, limits, sys.stdout, list(warnings.filters), threading.active_count()

    assert_efficient_set(pareto_front, cases=2)  # Loading a library may add warning filters of its own.
    before = state()
    assert_within_ratio(faults.averaging, 3, max_scenarios=2, **QUICK)
    with pytest.raises(AssertionError, match="Likely cause"):
        assert_optimal(faults.averaging)
    assert state() == before
