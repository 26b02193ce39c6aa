"""The search over ranks, against brute force over orders and corners, with every certificate checked."""

import os
import random
import signal
import threading
from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.models import NUMBERS, values_by_definition
from verified.algorithms.protocol import Budget
from verified.algorithms.ranks import engine_for, regret
from verified.checkers.lower_bound import certified_by
from verified.model.instance import Instance
from verified.solving import solve, value


def drawn(jobs, seed=0, scale=1, **more):
    """With a `scale`, the figures are that much longer, and have no common divisor."""
    draw = random.Random(seed).randrange
    low = [draw(10 * scale, 50 * scale) for _ in range(jobs)]
    return Instance.from_dict({"p": low, "p_max": [p + draw(p) for p in low], "w": [1] * jobs, **more})


def solved(instance, criterion, budget=None, checker="native"):
    """The last outcome. Its certificate, and each weaker one, proves the bound that it claims."""
    *_, outcome = engine_for(instance, criterion)(budget or Budget())
    for proof in outcome, *outcome.weaker:
        proven = certified_by(instance, proof.certificate, criterion=criterion, checker=checker)
        assert proven.bound == proof.lower_bound
    assert outcome.optimal == (outcome.lower_bound == value(instance, outcome.order, criterion))
    return outcome


@st.composite
def cases(draw):
    jobs = draw(st.integers(1, 4))
    varied, fixed = draw(st.permutations("pw"))
    ends = [sorted(draw(st.tuples(NUMBERS, NUMBERS))) for _ in range(jobs)]
    low, high = map(list, zip(*ends, strict=True))
    document = {varied: low, f"{varied}_max": high, fixed: [draw(NUMBERS)] * jobs}
    if draw(st.booleans()):
        return Instance.from_dict(document), "regret"
    document["budget"] = draw(st.fractions(0, jobs + 1, max_denominator=3))
    if draw(st.booleans()) and (varied == "p" or len({*low, *high}) > 1):
        document["precedences"] = [[job, 0] if varied == "p" else [0, job] for job in range(1, jobs)]
    return Instance.from_dict(document), "cost"


@settings(max_examples=100)
@given(cases())
def test_the_optimum_is_that_of_the_definition(case):
    values = values_by_definition(*case)
    outcome = solved(*case, checker="python")
    assert outcome.optimal
    assert values[outcome.order] == outcome.lower_bound == min(values.values())


@pytest.mark.parametrize("scale", [1, 10**5, 10**40])
@pytest.mark.parametrize("seed", range(3))
def test_a_tree_of_regret_is_certified_however_long_the_figures(seed, scale):
    outcome = solved(drawn(20, seed, scale), "regret")
    assert outcome.optimal
    assert {"split", "bound"} <= {step[0] for step in outcome.certificate["steps"]}


@pytest.mark.parametrize("starts", [[10**30], [0, 10**7, 2 * 10**7]])
def test_ranges_far_from_zero_and_from_each_other_need_no_long_search(starts):
    near = drawn(21).ranges
    low, high = (
        [end + starts[job % len(starts)] for job, end in enumerate(ends)] for ends in (near.p, near.p_max)
    )
    outcome = solved(Instance.from_dict({"p": low, "p_max": high, "w": near.w}), "regret", Budget(60))
    assert outcome.optimal
    assert len(outcome.certificate["steps"]) < 2000


def test_the_root_of_a_hundred_jobs_survives_rounding_errors():
    """Unless its inverse is refreshed, the linear program breaks down here and leaves a gap of a fifth."""
    draw = random.Random(1).randint
    low = [draw(10, 50) for _ in range(100)]
    instance = Instance.from_dict({"p": low, "p_max": [p + draw(0, p) for p in low], "w": [1] * 100})
    reports = []

    def stop_after_the_root(*report):
        reports.append(report)
        budget.interrupted = len(reports) > 1

    budget = Budget(progress=stop_after_the_root)
    outcome = solved(instance, "regret", budget)
    assert outcome.lower_bound > 0.9 * outcome.appraisal.value


def test_rising_targets_reach_the_same_optimum(monkeypatch):
    at_once = solved(drawn(20), "regret")
    monkeypatch.setattr(regret, "EASY_NUMBERS", 0)
    assert solved(drawn(20), "regret").lower_bound == at_once.lower_bound


def test_figures_that_round_to_the_same_are_told_apart():
    small = drawn(6).ranges
    instance = Instance.over(replace(small, p=(*small.p, 10**30), p_max=(*small.p_max, 10**30), w=(1,) * 7))
    assert solved(instance, "regret").lower_bound == solved(drawn(6), "regret").lower_bound > 0


@pytest.mark.parametrize(
    ("jobs", "scale", "budget"), [(100, 1, 10), (60, 1, Fraction(15, 2)), (12, 10**40, 3)]
)
def test_a_budget_is_solved_in_few_stretches(jobs, scale, budget):
    outcome = solved(drawn(jobs, scale=scale, budget=budget), "cost")
    assert outcome.optimal
    assert len(outcome.certificate["steps"]) < 100


@pytest.mark.parametrize(
    ("criterion", "kind", "more"), [("regret", "ranks", {}), ("cost", "levels", {"budget": 6})]
)
def test_solve_uses_it_where_the_corners_are_too_many_to_list(criterion, kind, more):
    result = solve(drawn(24, **more), criterion=criterion)
    assert (result.status, result.certificate["kind"]) == ("optimal", kind)


@pytest.mark.parametrize(("criterion", "more"), [("regret", {}), ("cost", {"budget": 1})])
def test_no_jobs_cost_nothing(criterion, more):
    assert solve(drawn(0, **more), criterion=criterion).certified


class Countdown(Budget):
    """Expires at a given look at the clock."""

    def __init__(self, looks):
        super().__init__()
        self.looks = looks

    def remaining(self):
        self.looks -= 1
        return super().remaining() if self.looks > 0 else 0.0


@pytest.mark.parametrize(("criterion", "more"), [("regret", {}), ("cost", {"budget": 3})])
def test_a_search_stopped_anywhere_has_a_certified_bound(criterion, more):
    instance = drawn(12, **more)
    outcomes = [solved(instance, criterion, Countdown(looks)) for looks in range(30)]
    assert outcomes[0].lower_bound == 0
    assert any(outcome.lower_bound and not outcome.optimal for outcome in outcomes)


def test_ctrl_c_stops_the_tree():
    timer = threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT))
    budget = Budget(progress=lambda *_: timer.ident or timer.start())
    with budget.ended_by_interrupt():
        outcome = solved(drawn(70), "regret", budget)
    assert budget.interrupted
    assert not outcome.optimal
    assert outcome.lower_bound > 0


def test_a_proof_too_long_to_read_back_is_given_up(monkeypatch):
    monkeypatch.setattr(regret, "EASY_NUMBERS", 100)
    monkeypatch.setattr(regret, "MOST_NUMBERS", 100)
    outcome = solved(drawn(20), "regret")
    assert not outcome.optimal
    assert "too long" in outcome.notes[0]


@pytest.mark.parametrize(
    ("criterion", "more"),
    [
        ("cost", {}),
        ("cost", {"budget": 1, "precedences": [[0, 1]]}),
        ("cost", {"budget": 1, "w": [1, 1, 2]}),
        ("regret", {"budget": 1}),
        ("regret", {"precedences": [[0, 2], [1, 2]]}),
        ("regret", {"w_max": [1, 1, 2]}),
    ],
)
def test_neighbouring_problems_are_left_to_others(criterion, more):
    assert engine_for(drawn(3, **more), criterion) is None
