"""However `search` is stopped, it leaves a schedule and a bound that its certificate proves."""

import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest

from verified import Instance, check, solve
from verified.algorithms.protocol import Budget, OutOfTime
from verified.algorithms.search import method, native, search, targets
from verified.algorithms.search.partial_order import PartialOrder
from verified.algorithms.search.problem import Problem
from verified.algorithms.search.spool import Spool
from verified.algorithms.search.tableau import PairCosts
from verified.algorithms.search.tree import Tree
from verified.checkers.certificate import certified_bound
from verified.generators import generate
from verified.model.evaluate import worst_cost

HARD = generate("general", jobs=40, scenarios=30, seed=1)
MODEST = generate("general", jobs=24, scenarios=10, seed=5)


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
    ("family", "gap"), [("weights", 0.001), ("times", 0.001), ("general", 0.03), ("prec", 0.001)]
)
def test_too_many_jobs_for_a_tree_still_get_a_bound(family, gap):
    instance = generate(family, jobs=1100, scenarios=3, seed=1)
    result = solve(instance, "search")
    assert result.notes == ("over 1,024 jobs: no tree search",)
    assert check(instance, result).certified_bound == result.lower_bound > (1 - gap) * result.value


def test_huge_numbers_on_too_many_jobs():
    result = solve(enlarged(generate("times", jobs=1100, scenarios=3)), "search")
    assert 1000 * result.lower_bound > 999 * result.value


def test_a_time_limit_keeps_time_back_for_the_check():
    def stop_once_time_is_kept_back(*_):
        budget.interrupted = budget.reserved > 0

    budget = Budget(100, stop_once_time_is_kept_back)
    *_, outcome = search(HARD, budget)
    assert not outcome.optimal
    assert 0 < budget.reserved < 100
    assert certified_bound(HARD.to_dict(), outcome.certificate) == outcome.lower_bound


def test_a_stop_within_a_slow_first_lp_leaves_a_narrow_gap(monkeypatch):
    instance, advance_root = generate("general", jobs=120, scenarios=10, seed=7), Tree.advance_root

    def stopping(tree):
        solved, work = advance_root(tree)
        if work > 1.1 * targets.SLOW_ROOT_WORK:
            raise OutOfTime
        return solved, work

    monkeypatch.setattr(Tree, "advance_root", stopping)
    assert solve(instance, "search").gap < 0.01


@pytest.mark.parametrize("allowance", ["MOST_ROOT_WORK", "MOST_PASS_WORK"])
def test_past_the_reach_of_the_tree_it_ends_by_itself(allowance, monkeypatch):
    monkeypatch.setattr(method, "SLOW_PAIRS_ROOT_JOBS", 10)
    monkeypatch.setattr(targets, allowance, 10**6)
    result = solve(HARD, "search")
    assert (result.status, result.notes) == ("feasible", (targets.OUT_OF_REACH,))


def test_a_large_instance_whose_lp_outgrows_the_memory_goes_to_the_other_engine(monkeypatch):
    monkeypatch.setattr(method, "SLOW_ROOT_JOBS", 10)
    monkeypatch.setattr(targets, "MEMORY_BYTES", 1 << 18)
    monkeypatch.setattr(Tree, "advance", None)
    result = solve(generate("prec", jobs=60, scenarios=3, seed=1), "search")
    assert (result.notes, result.gap < 0.01) == ((targets.OUT_OF_REACH,), True)


def test_a_slow_turn_ends_the_search_early_enough_for_another(monkeypatch):
    clock, call = [0.0], native.call

    def slow(name, *arguments, **options):
        clock[0] += 3 * name.startswith("tree_advance")
        return call(name, *arguments, **options)

    monkeypatch.setattr("time.perf_counter", lambda: clock[0])
    monkeypatch.setattr(native, "call", slow)
    result = solve(HARD, "search", 20)
    assert (result.notes, clock[0]) == (("stopped at the time limit",), 18)


def test_a_proof_too_long_for_memory_is_streamed(monkeypatch):
    listed = solve(MODEST, "search")
    monkeypatch.setattr("verified.algorithms.search.tree.PROOF_PART", targets.MEMORY_BYTES // 2000)
    streamed = solve(MODEST, "search")
    steps = streamed.certificate["steps"]
    assert not isinstance(steps, list)
    assert list(steps) == pickle.loads(pickle.dumps(steps)) == listed.certificate["steps"]


def test_an_optimum_whose_proof_the_disk_cannot_hold_is_not_called_optimal(monkeypatch):
    def keep_little(spool, content):
        if content.nbytes > 5000:
            raise OSError("No space left on device")
        return content.cast("B")

    optimum = solve(MODEST, "search").value
    monkeypatch.setattr(Spool, "keep", keep_little)
    result = solve(MODEST, "search")
    assert (result.status, result.value, result.notes) == ("feasible", optimum, (targets.UNCERTIFIED,))


@pytest.mark.parametrize(("failures", "status", "notes"), [(2, "optimal", ()), (9, "feasible", ("memory",))])
def test_after_a_failed_allocation_it_starts_again_with_less(failures, status, notes, monkeypatch):
    call, pending = native.call, [MemoryError] * failures

    def failing(name, *arguments, **options):
        if name == "tree_advance" and pending:
            raise pending.pop()
        return call(name, *arguments, **options)

    monkeypatch.setattr(native, "call", failing)
    result = solve(MODEST, "search")
    assert (result.status, tuple(note.split()[-1] for note in result.notes)) == (status, notes)


STARVED = """
import resource, psutil
from verified.algorithms.protocol import Budget
from verified.algorithms.search import method, search
from verified.generators import generate
next(search(generate("general", jobs=9, scenarios=3), Budget()))
instance, method.SLOW_PAIRS_ROOT_JOBS = generate("general", jobs=1000, scenarios=3), 1000
resource.setrlimit(resource.RLIMIT_AS, (psutil.Process().memory_info().vms + 15_000_000,) * 2)
print(*next(search(instance, Budget())).notes)
"""


@pytest.mark.skipif(sys.platform != "linux" or "LD_PRELOAD" in os.environ, reason="needs Linux, no sanitizer")
def test_an_allocation_that_really_fails_in_the_core_is_survived():
    assert subprocess.check_output([sys.executable, "-c", STARVED], text=True) == f"{method.OUT_OF_MEMORY}\n"


def test_a_second_ctrl_c_leaves_nothing_running(monkeypatch):
    monkeypatch.setattr("verified.algorithms.search.tree.BRIEF_SECONDS", 0)
    monkeypatch.setattr("verified.algorithms.search.tree.LONE_WORK", 0)

    class Impatient(Budget):
        def expired(self):
            if any(thread.name == "schedproof-core" for thread in threading.enumerate()):
                raise KeyboardInterrupt
            return False

    before = {thread.id for thread in psutil.Process().threads()}
    with pytest.raises(KeyboardInterrupt):
        next(search(HARD, Impatient(threads=3)))
    assert "schedproof-core" not in {thread.name for thread in threading.enumerate()}
    assert len({thread.id for thread in psutil.Process().threads()} - before) <= 1  # may still be exiting


def solved_order(seed):
    return solve(generate("general", jobs=22, scenarios=8, seed=seed), "search", threads=2).order


def test_searches_in_several_threads_do_not_disturb_each_other():
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(solved_order, range(8))) == list(map(solved_order, range(8)))


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_fork_after_a_stopped_search_can_search():
    solve(HARD, "search", 0.2, threads=2)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(solved_order, [1]).get(60) == solved_order(1)


SQUEEZED = """
import os, resource, psutil
from verified.algorithms.protocol import Budget
from verified.algorithms.search import search, tree
from verified.generators import generate
next(search(generate("general", jobs=9, scenarios=3), Budget()))
instance, used = generate("general", jobs=40, scenarios=30), psutil.Process().memory_info().vms
stack = resource.getrlimit(resource.RLIMIT_STACK)[0]
tree.LONE_WORK = 0
for spare in range(stack, stack + 6_000_000, 200_000):
    if os.fork() == 0:
        resource.setrlimit(resource.RLIMIT_AS, (used + spare,) * 2)
        try:
            next(search(instance, Budget(0.05, threads=2)))
        except MemoryError:
            pass
        os._exit(0)
    print(os.wait()[1])
"""


@pytest.mark.skipif(sys.platform != "linux" or "LD_PRELOAD" in os.environ, reason="needs Linux, no sanitizer")
def test_a_thread_that_starts_in_the_last_of_the_memory_does_not_abort_the_process():
    command = ["sh", "-c", 'ulimit -s 8192; exec "$@"', "-", sys.executable, "-c", SQUEEZED]
    assert set(subprocess.check_output(command, text=True, timeout=100).split()) == {"0"}


def test_slopes_that_would_exhaust_the_memory_are_never_made(monkeypatch):
    monkeypatch.setattr("verified.algorithms.search.partial_order.MOST_SLOPE_BYTES", 100)
    instance = enlarged(MODEST)
    assert solve(instance, "search").notes == (method.OUT_OF_MEMORY,)
    problem = Problem(instance)
    with pytest.raises(MemoryError):
        PairCosts(problem, PartialOrder.of(problem), Budget())
