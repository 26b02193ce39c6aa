"""Solvers taken as they are: logs, jobs from 1, floats, and regret."""

import json

import pytest

from proofs_checks.oracle.reference import Reference, reference_for
from proofs_checks.oracle.settings import Settings
from proofs_checks.oracle.trial import assess
from verified import Instance

# [0, 1, 2] and [1, 0, 2] are optimal, and cost (10, 11) and (11, 10).
INSTANCE = Instance.of([1, 1, 1], [[3, 2, 1], [2, 3, 1]], precedences=[(0, 2)])
# The worst cost is least for [0, 1, 2], at 35, and the worst regret for [1, 0, 2], at 4.
THREE_JOBS = Instance.of([3, 1, 2], [[1, 5, 2], [6, 1, 2]])


def found(output, instance=INSTANCE, reference=None, **options):
    settings = Settings.of(**options)
    text = output if isinstance(output, str) else json.dumps(output)
    reference = reference or reference_for(instance, settings.expect)
    return assess(instance, text, settings.expect, reference, settings.dialect)


@pytest.mark.parametrize(
    ("output", "options"),
    [
        ('solving\n{"order": [1, 0, 2]}', "--last-line"),
        ('{"order": [0, 2, 1]}\r\n{"order": [1, 0, 2]}\r\n\r\n', "--last-line"),
        ('{"nodes": 3}\nRESULT {"stats": {"a": 1}, "order": [1, 0, 2]}\ndone {ok}', "--last-line"),
        ('[info] go\n{\n "stats": {"a": 1},\n "order": [1, 0, 2]\n}', "--last-line"),
        ("1 0 2", "--last-line"),
        ("3 jobs\nBest order: [1, 0, 2]", "--last-line"),
        ('{"order": [2, 1, 3]}', "--index-base 1"),
        ('solving\n{"order": [2, 1, 3]}', "--last-line --index-base 1"),
        ("value 11\n2 1 3", "--last-line --index-base 1"),
    ],
)
def test_a_malformed_verdict_names_the_options_with_which_it_passes(output, options):
    failure = found(output).failure
    assert (failure.verdict, f"pass {options}" in failure.rule) == ("malformed", True)
    trial = found(output, last_line="--last-line" in options, index_base=int("--index-base" in options))
    assert trial.orders == ((1, 0, 2),)


@pytest.mark.parametrize(
    ("output", "message"),
    [
        ('{"order": [1, 0, 2]}\n{"order": [1, 0', "not one JSON document"),
        ("solving\nOptimal value: 11", "The last line is no answer"),
    ],
)
def test_the_last_line_is_not_guessed_at(output, message):
    assert message in found(output, last_line=True).failure.rule


@pytest.mark.parametrize(
    ("order", "verdict", "message"),
    [
        ([0, 1, 2], "malformed", "leave out --index-base 1"),
        ([1, 3, 2], "wrong", "Your order:   [1, 3, 2] costs"),
        ([3, 2, 1], "infeasible", "job 1 must precede job 3"),
        ([3, 2, 1], "infeasible", "precedences: 1 before 3"),
        ([1, 2], "infeasible", "job 3 is missing"),
        ([0, 1, 3], "infeasible", "0 is not a job: jobs count from 1 to 3"),
    ],
)
def test_jobs_are_shown_as_the_solver_counts_them(order, verdict, message):
    failure = found({"order": order}, index_base=1).failure
    assert (failure.verdict, message in failure.explanation()) == (verdict, True)


@pytest.mark.parametrize(
    ("output", "expect"),
    [
        ('{"order": [0, 1, 2], "value": 10.999999999999996}', "optimal"),
        ('{"front": [{"order": [0, 1, 2], "costs": [10, 10.999999999999996]}, [11, 10]]}', "pareto"),
        ('{"front": [[10, 10.999999999999996], [11, 10]]}', "pareto"),
    ],
)
def test_a_float_is_shown_as_printed_and_passes_within_the_tolerance(output, expect):
    failure = found(output, expect=expect).failure
    assert (failure.verdict, "10.999999999999996" in failure.rule) == ("wrong", True)
    assert "--tolerance 1e-9" in failure.explanation()
    assert found(output, expect=expect, tolerance="1e-9").tolerated
    assert found(output, expect=expect, tolerance="1e-17").failure


def test_the_tolerance_never_excuses_the_order():
    assert "not optimal" in found({"order": [0, 2, 1], "value": 11}, tolerance="0.5").failure.rule
    assert not found({"order": [0, 1, 2], "value": 11}, tolerance="0.5").tolerated


def test_regret_is_judged_and_told_as_regret():
    assert found({"order": [1, 0, 2], "value": 4}, THREE_JOBS, criterion="regret").failure is None
    failure = found({"order": [0, 1, 2]}, THREE_JOBS, criterion="regret").failure
    assert failure.rule == "The order is not optimal: it has regret 18, and another has regret 4"
    assert "costs [21, 37] by scenario, with regrets [4, 3], 4 at worst" in failure.explanation()
    assert found({"order": [0, 1, 2]}, THREE_JOBS, criterion="regret", expect="ratio=4.5").failure is None
    for value, holds in (18, True), (35, False):
        trial = found({"order": [0, 1, 2], "value": value}, THREE_JOBS, criterion="regret", expect="feasible")
        assert (trial.failure is None) == holds


def test_without_the_scenarios_optima_a_regret_is_not_taken_for_a_cost():
    assert (
        found({"order": [1, 0, 2], "value": 4}, THREE_JOBS, Reference(), criterion="regret").failure is None
    )
    assert found({"order": [1, 0]}, THREE_JOBS, Reference(), criterion="regret").failure
