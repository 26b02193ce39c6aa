"""A time limit covers the check. No test asserts a speed: slow work is endless, or the clock is false."""

import threading
from types import SimpleNamespace

import pytest

from verified import SolverFault, Undecided, check, examining, solve
from verified.algorithms import protocol
from verified.algorithms.protocol import Budget
from verified.algorithms.search.problem import BestSoFar
from verified.cutoff import CutOff, within
from verified.generators import generate

MODEST = generate("general", jobs=24, scenarios=10, seed=5)
HARD = generate("general", jobs=40, scenarios=30, seed=1)


def for_ever():
    while True:
        try:
            sum(range(100))
        except Exception:
            continue


@pytest.fixture
def clock(monkeypatch):
    false = SimpleNamespace(now=0.0)
    for module in protocol, examining:
        monkeypatch.setattr(module, "time", SimpleNamespace(perf_counter=lambda: false.now))
    return false


def test_endless_work_is_cut_off_and_quick_work_is_not():
    with pytest.raises(CutOff):
        within(0.01, for_ever)
    assert within(1e300, lambda: 7) == 7
    with pytest.raises(ZeroDivisionError):
        within(100, lambda: 1 // 0)
    assert "schedproof-cutoff" not in {thread.name for thread in threading.enumerate()}


def test_a_cutoff_at_the_very_end_of_the_work_never_escapes():
    for size in range(0, 30_000, 100):
        try:
            assert within(1e-4, lambda size=size: len([str(number) for number in range(size)])) == size
        except CutOff:
            continue
        finally:
            assert len([str(number) for number in range(1000)]) == 1000


@pytest.mark.parametrize("limit", [0.5, 3, 10, 1000])
@pytest.mark.parametrize("part", [0, 0.01, 0.2, 0.6])
def test_a_search_stops_so_that_its_answer_is_neither_late_nor_early(limit, part, clock):
    budget = Budget(limit)
    budget.reserved = part * limit
    stop = budget.remaining()
    assert stop + 1.1 * budget.reserved <= max(limit + 1, 1.2 * limit)
    assert stop + 0.8 * budget.reserved >= 0.8 * limit


@pytest.mark.parametrize("criterion", ["cost", "regret"])
def test_an_optimum_whose_check_does_not_end_gives_way_to_a_weaker_proof(criterion, monkeypatch):
    certified_by = examining.certified_by

    def stuck_on_trees(instance, certificate, **options):
        return (
            for_ever()
            if len(list(certificate["steps"])) > 50
            else certified_by(instance, certificate, **options)
        )

    optimum = solve(MODEST, criterion=criterion).value
    monkeypatch.setattr(examining, "certified_by", stuck_on_trees)
    monkeypatch.setattr(Budget, "seconds_to_answer", lambda _: 0.2)
    monkeypatch.setattr(Budget, "may_cut_off_a_check", lambda _: True)
    result = solve(MODEST, time_limit=1000, criterion=criterion)
    assert (result.status, result.value, result.notes[0]) == ("feasible", optimum, examining.UNCHECKED)
    assert check(MODEST, result).certified_bound == result.lower_bound < optimum


def test_a_wrong_proof_is_a_fault_even_if_a_weaker_one_is_at_hand(monkeypatch):
    prove = BestSoFar.prove

    def without_the_last_step(best, bound, steps, *rest):
        prove(best, bound, (lambda: steps()[:-1]) if bound >= best.value else steps, *rest)

    monkeypatch.setattr(BestSoFar, "prove", without_the_last_step)
    monkeypatch.setattr(Budget, "may_cut_off_a_check", lambda _: True)
    with pytest.raises(SolverFault, match="rejected"):
        solve(MODEST, time_limit=1000)


def test_a_slow_check_of_the_order_is_timed_early_and_allowed_for(clock, monkeypatch):
    cost_problems, report = examining.cost_problems, Budget.require_time

    def slow_check(*arguments, **options):
        clock.now += 30
        return cost_problems(*arguments, **options)

    def a_second_later(*_):
        clock.now += 1

    monkeypatch.setattr(examining, "cost_problems", slow_check)
    monkeypatch.setattr(Budget, "require_time", lambda budget: a_second_later() or report(budget))
    result = solve(HARD, time_limit=100, progress=a_second_later)
    assert 100 <= clock.now <= 120
    assert result.gap < 0.05


def test_regret_is_undecided_if_the_scenarios_alone_outlast_the_grace(monkeypatch):
    monkeypatch.setattr(Budget, "seconds_to_answer", lambda _: 0)
    with pytest.raises(Undecided, match="own optimum"):
        solve(MODEST, time_limit=0, criterion="regret")
