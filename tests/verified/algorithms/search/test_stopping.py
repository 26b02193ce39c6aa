"""However `search` is stopped, it leaves a schedule and a bound that its certificate proves."""

import signal

import pytest

from verified import Instance, check, solve
from verified.algorithms.protocol import Budget
from verified.algorithms.search import runner, search, targets, workspace
from verified.checkers.certificate import certified_bound
from verified.generators import generate
from verified.model.evaluate import worst_cost

HARD = generate("general", jobs=40, scenarios=12, seed=1)


class Countdown(Budget):
    """Expires at a chosen look at the clock, so that every place to stop can be tried."""

    def __init__(self, looks):
        super().__init__()
        self.looks = looks

    def remaining(self):
        self.looks -= 1
        return float(self.looks >= 0)


def enlarged(instance):
    return Instance.of(
        *([[v * 2**70 + v % 7 for v in getattr(s, key)] for s in instance.scenarios] for key in "pw")
    )


@pytest.mark.parametrize(
    "instance",
    [
        generate("general", jobs=8, scenarios=6, seed=2),
        generate("general", jobs=30, scenarios=4, seed=5),
        generate("prec", jobs=70, scenarios=3, seed=5),
        enlarged(generate("general", jobs=16, scenarios=5, seed=5)),
    ],
)
def test_a_stop_at_any_point_leaves_a_certified_bound(instance):
    optimum, bounds = solve(instance, "search").value, set()
    for looks in (*range(16), 20, 25, 30, 40, 60, 100):
        *_, outcome = search(instance, Countdown(looks))
        assert certified_bound(instance.to_dict(), outcome.certificate) == outcome.lower_bound
        assert outcome.lower_bound <= optimum <= worst_cost(instance, outcome.order)
        bounds.add(outcome.lower_bound)
    assert len(bounds) > 1


def test_ctrl_c_returns_the_best_so_far_after_rising_progress():
    shown = []

    def interrupt_later(value, bound):
        shown.append((value, bound))
        if len({bound for _, bound in shown}) == 4 and shown[-2][1] < bound:
            signal.raise_signal(signal.SIGINT)

    result = solve(HARD, "search", progress=interrupt_later)
    assert (result.status, result.notes) == ("feasible", ("stopped by Ctrl-C",))
    assert check(HARD, result).certified_bound == result.lower_bound == shown[-1][1] > shown[0][1]
    assert [value for value, _ in shown] == sorted((value for value, _ in shown), reverse=True)


@pytest.mark.parametrize(
    ("family", "gap"), [("weights", 0.001), ("times", 0.001), ("general", 0.3), ("prec", 0.4)]
)
def test_too_many_jobs_for_a_tree_still_get_a_bound(family, gap):
    instance = generate(family, jobs=3000, scenarios=3, seed=1)
    result = solve(instance, "search")
    assert result.notes == ("over 1,024 jobs: no tree search",)
    assert check(instance, result).certified_bound == result.lower_bound > (1 - gap) * result.value


def test_huge_numbers_on_too_many_jobs():
    result = solve(enlarged(generate("times", jobs=1100, scenarios=3)), "search")
    assert 1000 * result.lower_bound > 999 * result.value


def test_an_optimum_whose_proof_is_dropped_is_not_called_optimal(monkeypatch):
    instance = generate("general", jobs=30, scenarios=4, seed=5)
    optimum = solve(instance, "search").value
    monkeypatch.setattr(runner, "MOST_PROOF_NUMBERS", 500)
    result = solve(instance, "search")
    assert (result.status, result.value, result.notes) == ("feasible", optimum, (targets.UNCERTIFIED,))


def test_running_out_of_memory_is_said(monkeypatch):
    monkeypatch.setattr(workspace, "FIRST_STACK_ENTRIES", 64)
    monkeypatch.setattr(runner, "MOST_STACK_ENTRIES", 64)
    result = solve(HARD, "search")
    assert result.status == "feasible"
    assert "memory" in result.notes[0]
