"""Verdicts of the extracted program, and what happens when it cannot give one."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from fractions import Fraction
from itertools import chain, repeat

import pytest

import verified
from proofs_checks.proved_checker import Proved, ProvedChecker, Rejected, check, check_by, process
from schedproof import InputError, Instance, SolverFault, Undecided, generate, solve
from verified.checkers import valuation

TWO_JOBS = Instance.of([1, 1], [[1, 0], [0, 1]])
STEPS = [["first", 0, 1], ["bound", [1, 1], []], ["bound", [0, 1], []]]


def tree(bound, steps):
    return {"format": 2, "kind": "tree", "bound": bound, "steps": steps}


@pytest.mark.parametrize("criterion", ["cost", "regret"])
def test_its_verdicts_are_pythons_but_for_the_name(program, criterion):
    instance = generate("prec", jobs=7, scenarios=3, seed=2)
    result = solve(instance, criterion=criterion)
    whole, order = result.to_dict(), list(result.order)
    documents = [
        whole,
        whole | {"value": 1},
        {"order": order},
        {"order": order[::-1]},
        {"order": [0, 99, -1]},
    ]
    verdicts = [check(instance, document, criterion=criterion) for document in documents]
    assert verdicts == [
        replace(verified.check(instance, d, criterion=criterion), checker="coq") for d in documents
    ]
    assert [(v.valid, v.optimal) for v in verdicts] == [(True, True), (False, False), (True, False)] + [
        (False, False)
    ] * 2
    assert check(instance, {"order": order}, criterion=criterion, reference=result).optimal


def test_the_program_itself_says_whether_the_order_is_optimal(checker):
    assert checker.judge(TWO_JOBS, [0, 1], tree(2, STEPS)).optimal
    assert not checker.judge(TWO_JOBS, [0, 1], tree(Fraction(199, 100), STEPS)).optimal


def test_a_rejection_names_the_step(program):
    found = check(TWO_JOBS, {"order": [0, 1], "certificate": tree(3, STEPS)})
    assert not found.valid
    assert found.problems[0].startswith("the certificate is rejected: step 1:")


def test_a_wrong_value_from_python_is_never_passed_on(program, monkeypatch):
    monkeypatch.setattr(valuation, "costs_of", lambda instance, order: [1, 1])
    with pytest.raises(SolverFault, match="disagree"):
        check(TWO_JOBS, {"order": [0, 1]})


def test_a_front_and_an_unknown_checker_are_refused():
    with pytest.raises(InputError, match="not a front"):
        check(TWO_JOBS, {"front": []})
    with pytest.raises(InputError, match="expected native, python or coq"):
        check_by("lean")


def test_numbers_of_any_length_and_fractions_arrive_whole(checker):
    time = Fraction(10**9000 + 1, 3**700)
    instance = Instance.of([time, time], [[2**61, 0], [0, 2**61]])
    optimum = 2 * time * 2**61
    assert checker.judge(instance, [1, 0], tree(optimum, STEPS)) == Proved(optimum, optimum, (0, 0))
    with pytest.raises(Rejected):
        checker.judge(instance, [1, 0], tree(optimum + Fraction(1, 10**9000), STEPS))


@pytest.mark.parametrize("share", [Fraction(1, 2), 1.0, True, "1", None, -1, -(2**70), [1], (1,), b"1"])
def test_a_multiplier_of_another_kind_is_rejected_at_its_step(checker, share):
    with pytest.raises(Rejected, match="step 2"):
        checker.judge(
            TWO_JOBS, [0, 1], tree(2, [*STEPS[:2], ["bound", [0, share], []], *repeat(["empty"], 500)])
        )
    assert checker.judge(TWO_JOBS, [0, 1], tree(2, STEPS)).bound == 2


def test_a_proof_of_millions_of_steps_that_is_a_million_deep(checker):
    depth = 1_000_000
    steps = chain(repeat(["first", 0, 1], depth), STEPS[1:2], repeat(["empty"], depth - 1), STEPS[2:])
    assert checker.judge(TWO_JOBS, [0, 1], tree(2, steps)).bound == 2


@pytest.mark.slow
def test_a_million_jobs(checker):
    jobs = 1_000_000
    instance = Instance.of(list(range(jobs, 0, -1)), [1] * jobs)
    optimum = jobs * (jobs + 1) * (jobs + 2) // 6
    proved = checker.judge(instance, list(range(jobs))[::-1], tree(optimum, [["smith", [0, 1]]]))
    assert proved == Proved(optimum, optimum, (0,))


@pytest.mark.parametrize("limit", ["ulimit -s 64", "ulimit -v 30000"])
def test_a_lack_of_stack_or_memory_is_undecided(program, monkeypatch, limit):
    instance = generate("weights", jobs=1400, scenarios=1)
    dual = {"format": 1, "kind": "dual", "scenarios": [1], "triangles": []}
    monkeypatch.setattr(process, "_WITH_A_LARGE_STACK", f'{limit}; exec "$0"')
    with pytest.raises(Undecided, match="ended without an answer"):
        check(instance, {"order": list(range(1400)), "certificate": dual})


@pytest.mark.parametrize("printed", ["", "optimal\\n", "optimal 2/1 2/1 0/1 0/1", "rejected\\n"])
def test_part_of_an_answer_is_no_answer(program, monkeypatch, printed):
    monkeypatch.setattr(process, "_WITH_A_LARGE_STACK", f"printf '{printed}'")
    with ProvedChecker() as checker, pytest.raises(Undecided):
        checker.judge(TWO_JOBS, [0, 1], tree(2, STEPS))


def test_an_interrupted_request_is_not_finished_by_the_next(checker):
    def interrupted():
        yield from STEPS
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        checker.judge(TWO_JOBS, [0, 1], tree(2, interrupted()))
    with pytest.raises(Undecided):
        checker.judge(TWO_JOBS, [0, 1], tree(2, STEPS))


def test_threads_do_not_share_a_program(program):
    def is_valid(bound):
        return check(TWO_JOBS, {"order": [0, 1], "certificate": tree(bound, STEPS)}).valid

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(is_valid, [2, 3] * 8)) == [True, False] * 8
