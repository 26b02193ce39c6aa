"""The native checker says what the Python one says, and leaves its caller's process alone.

The tests of each rule, in test_certificate*.py, also run it at every width.
"""

import os
import re
import signal
import subprocess
import sys
import threading
import time
from collections import Counter
from contextlib import suppress
from fractions import Fraction
from itertools import islice
from pathlib import Path
from random import Random

import both_checkers
import pytest

from proofs_checks.families import generate
from proofs_checks.proved_checker.differential.comparison import compared, specimens
from proofs_checks.proved_checker.differential.damage import damaged
from proofs_checks.proved_checker.differential.specimen import FEATURES, Specimen
from verified import InputError, Instance, check, solve
from verified.checkers import certificate, native
from verified.checkers.certificate import CertificateError
from verified.checkers.lower_bound import certified_by
from verified.checkers.work_limits import problem_of

TWO_JOBS = Instance.of([1, 1], [[1, 0], [0, 1]])


def tree(bound, steps):
    return {"format": 2, "kind": "tree", "bound": bound, "steps": steps}


def by_cases(multiplier=1):
    return [["first", 0, 1], ["bound", [1, 1], []], ["bound", [0, multiplier], []]]


def verdict_on(steps, bound=2, **options):
    return check(TWO_JOBS, {"order": [0, 1], "certificate": tree(bound, steps)}, **options)


def test_it_agrees_with_python_on_random_and_damaged_proofs():
    seen = Counter()
    for specimen, is_damaged in islice(specimens(Random(1)), 3000):
        finding = compared(None, specimen)
        assert not finding.problems, specimen
        assert is_damaged or "accepted" in finding.tags, specimen
        seen.update(finding.tags)
    assert all(seen[f"{how}: {feature}"] for feature in FEATURES for how in ("accepted", "rejected"))
    assert seen["judged by the native checker"] > 1800


@pytest.mark.parametrize(
    ("family", "jobs", "scenarios"),
    [("general", 16, 8), ("weights", 70, 3), ("prec", 22, 4), ("cover", 16, 40)],
)
def test_it_agrees_with_python_on_real_proofs_and_their_damaged_copies(family, jobs, scenarios):
    instance, random = generate(family, jobs=jobs, scenarios=scenarios, seed=1), Random(0)
    result = solve(instance, "search", check_certificate=False)
    original = Specimen(instance, list(result.order), "cost", result.certificate)
    findings = [compared(None, each) for each in (original, *(damaged(random, original) for _ in range(15)))]
    assert [finding.problems for finding in findings if finding.problems] == []
    assert {"accepted", "judged by the native checker"} <= set(findings[0].tags)
    assert any("rejected" in finding.tags for finding in findings)


def scaled(step, factor):
    """The step with all its multipliers multiplied by one number, which proves the same."""
    widths = iter([2, 3 if step[0] == "relax" else 4])

    def scaled_part(part):
        if type(part) is not list:
            return part * factor if step[0] == "squares" else part
        width = next(widths)
        return [number * factor if at % width == width - 1 else number for at, number in enumerate(part)]

    return step if step[0] == "next" else [step[0], *map(scaled_part, step[1:])]


def test_no_width_gives_a_wrong_verdict_near_its_limit():
    random, outcomes = Random(2), Counter()
    originals = (specimen for specimen, is_damaged in specimens(random) if not is_damaged)
    for specimen in islice((each for each in originals if "steps" in each.certificate), 300):
        bits = random.choice((32, 64, 64, 128, 128, 224, 448, 512)) - random.randrange(16)
        factor = random.choice((2**bits, 2**bits - 1, random.getrandbits(bits) + 1))
        proof = specimen.certificate | {
            "steps": [scaled(step, factor) for step in specimen.certificate["steps"]]
        }
        for more in 0, Fraction(1, 10**60):
            raised = proof | {"bound": Fraction(proof["bound"]) + more}
            arguments = specimen.instance.to_dict(), raised, specimen.criterion
            is_accepted = not isinstance(
                both_checkers.outcome(both_checkers.certified_bound, *arguments), str
            )
            assert is_accepted or more
            outcomes[is_accepted] += 1
    assert outcomes[False] > 100


@pytest.mark.parametrize("bits", [64, 128, 448, 512])
def test_a_room_that_outgrows_the_width_does_not_turn_negative(bits):
    """`allowed` is λ and `least` is −2μ. Each fits in so many bits, and their difference does not."""
    instance = {"p": [1, 1], "scenarios": [{"w": [0, 0]}, {"w": [1, 1]}]}
    steps = [["first", 0, 1], ["bound", [0, 2 ** (bits - 2)], [0, 0, 0, 2 ** (bits - 2) - 1]]]
    with pytest.raises(CertificateError, match="step 1: the multipliers do not reach"):
        both_checkers.certified_bound(instance, tree(2, steps))


def test_a_room_of_zero_between_negative_numbers_closes_nothing():
    steps = [["first", 0, 1], ["bound", [0, 2], [0, 0, 0, 1]]]  # `allowed` and `least` are both −2
    with pytest.raises(CertificateError, match="step 1: the multipliers do not reach"):
        both_checkers.certified_bound({"scenarios": [{"p": [1, 1], "w": [0, 0]}]}, tree(0, steps))


@pytest.mark.parametrize("bits", [3, 40, 60, 63, 64, 70])
def test_its_least_costs_are_pythons_unless_they_overflow(bits):
    random, answers = Random(bits), 0
    for _ in range(30):
        p, w = (
            [[random.getrandbits(random.choice((1, bits))) for _ in range(6)] for _ in range(3)] for _ in "pw"
        )
        problem = problem_of(Instance.of(p, w))
        with suppress(native.NoVerdict):
            assert native.least_costs(problem) == certificate.least_costs(problem)
            answers += 1
    assert (answers == 30) == (bits <= 60)


@pytest.mark.parametrize(
    ("bits", "judge"), [(1, "native"), (100, "native"), (400, "native"), (600, "python")]
)
@pytest.mark.parametrize("given", [list, iter])
def test_the_verdict_names_the_checker_that_judged(bits, judge, given):
    """The long multiplier comes after several pages, which an iterator cannot give again."""
    steps = [["fix", [0, 1, 1, 1], []]] * 2500 + by_cases(2**bits)
    right, wrong = verdict_on(given(steps)), verdict_on(given([*steps, ["empty"]]))
    assert (right.optimal, right.checker, wrong.valid, wrong.checker) == (True, judge, False, judge)
    assert wrong.problems == ["the certificate is rejected: step 2503: the proof was already complete"]


def test_python_judges_when_it_is_chosen_or_alone_can(monkeypatch):
    assert verdict_on(by_cases(), checker="python").checker == "python"
    assert check(TWO_JOBS, solve(TWO_JOBS, "lp")).checker == "python"
    with pytest.raises(InputError, match="checker: expected native or python"):
        verdict_on(by_cases(), checker="lean")
    monkeypatch.setattr(native, "LIBRARY", native.LIBRARY.with_name("missing.so"))
    monkeypatch.setattr(native, "_library", native._library.__wrapped__)
    verdict = verdict_on(by_cases())
    assert (verdict.optimal, verdict.checker) == (True, "python")


class Whole(int):
    pass


@pytest.mark.parametrize(
    "stranger", [Fraction(1), Whole(1), True, 1.0, b"\1", (1,), -(2**70), "\ud800"], ids=ascii
)
def test_only_an_integer_is_a_multiplier(stranger):
    verdict = verdict_on(by_cases(stranger))
    assert verdict.checker == "native"
    assert verdict.problems == verdict_on(by_cases(stranger), checker="python").problems != []


def test_a_step_that_holds_itself_is_rejected():
    step = ["bound", [0, 1]]
    step.append(step)
    assert not verdict_on([step]).valid


def test_every_exported_function_has_a_signature():
    source = (Path(__file__).parents[3] / "verified/checkers/native/library.cpp").read_text(encoding="utf-8")
    exported = re.findall(r"^CHECKER_EXPORT .*?(\w+)\(([^)]*)\)", source, re.MULTILINE)
    declared = {name: len(arguments) for name, (_, arguments) in native._SIGNATURES.items()}
    assert declared == {name: len(arguments.split(",")) if arguments else 0 for name, arguments in exported}


def checker_threads():
    return [thread for thread in threading.enumerate() if thread.name == "schedproof-checker"]


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals between threads")
def test_ctrl_c_ends_a_step_that_would_take_minutes():
    instance = Instance.of(list(range(1, 300_001)), [1] * 300_000)

    def interrupt():
        while not checker_threads():
            time.sleep(0.01)
        time.sleep(0.5)
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

    threading.Thread(target=interrupt, daemon=True).start()
    earlier = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            certified_by(instance, tree(1, [["pairs", [0, 1], []]]))
    finally:
        signal.signal(signal.SIGINT, earlier)
    before = time.process_time()
    time.sleep(0.5)
    assert time.process_time() - before < 0.1


SQUEEZED = """
import os, resource, psutil
from verified.checkers.certificate import CertificateError
from verified.checkers import native
from verified.checkers.lower_bound import certified_by
from verified.generators import generate
proof = {"format": 2, "kind": "tree", "bound": 1, "steps": [["fix", [0, 1], []], ["empty"]]}
instance = generate("general", jobs=700, scenarios=2)
certified_by(generate("general", jobs=3, scenarios=2), proof)
native._MOST_BRIEF_WORK = 0  # so that every call starts a thread
used = psutil.Process().memory_info().vms
for spare in range(0, 20_000_000, 250_000):
    if os.fork() == 0:
        resource.setrlimit(resource.RLIMIT_AS, (used + spare,) * 2)
        try:
            certified_by(instance, proof)
        except MemoryError:
            os._exit(3)
        os._exit(0)
    print(os.waitstatus_to_exitcode(os.wait()[1]))
"""


@pytest.mark.skipif(sys.platform != "linux" or "LD_PRELOAD" in os.environ, reason="needs Linux, no sanitizer")
def test_running_out_of_memory_is_an_error_and_never_an_abort():
    command = ["sh", "-c", 'ulimit -s 4096; exec "$@"', "-", sys.executable, "-c", SQUEEZED]
    assert set(subprocess.check_output(command, text=True, timeout=100).split()) == {"0", "3"}
