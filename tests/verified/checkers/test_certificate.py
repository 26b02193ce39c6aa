"""The tree checker accepts what is proved and nothing else."""

import json
import random
import subprocess
import sys
from copy import deepcopy
from fractions import Fraction
from pathlib import Path

import pytest
from awkward import awkward_instances, defined_optimum
from both_checkers import certified_bound
from hypothesis import given, settings

from reductions.vertex_cover.generators import cover_instance
from verified import solve
from verified.checkers import certificate as checker
from verified.checkers.certificate import CertificateError
from verified.generators import generate

# Whichever job is last costs 2 in its scenario. The LP proves only 3/2.
TWO_JOBS = {"p": [1, 1], "scenarios": [{"w": [1, 0]}, {"w": [0, 1]}]}
BY_CASES = [["first", 0, 1], ["bound", [1, 1], []], ["bound", [0, 1], []]]


def tree(bound, steps):
    return {"format": 2, "kind": "tree", "bound": bound, "steps": steps}


def accepted(instance, bound, steps):
    try:
        return certified_bound(instance, tree(bound, steps)) == Fraction(bound)
    except CertificateError:
        return False


@pytest.fixture(scope="module")
def solved():
    instances = [
        generate(family, jobs=jobs, scenarios=5, seed=seed)
        for seed in range(3)
        for family, jobs in (("general", 9), ("general", 20), ("prec", 25), ("weights", 30))
    ]
    instances.append(cover_instance(jobs=8, scenarios=14, seed=1))
    results = [(instance.to_dict(), solve(instance, "search")) for instance in instances]
    return [(instance, result.value, result.certificate["steps"]) for instance, result in results]


def places(steps, *rules):
    found = [place for place, step in enumerate(steps) if step[0] in rules]
    return random.Random(0).sample(found, min(len(found), 4))


@pytest.mark.parametrize(
    "steps",
    [
        BY_CASES,
        [["last", 0, 1], ["bound", [0, 1], []], ["bound", [1, 1], []]],
        [["fix", [0, 1], []], ["bound", [1, 1], []]],
        [["fix", [0, 1], []], ["fix", [1, 1], []], ["empty"]],
        [["bound", [0, 1, 1, 1], []]],
        [["smith", [0, 1, 1, 1]]],
    ],
)
def test_each_rule_proves_the_optimum_and_no_more(steps):
    assert accepted(TWO_JOBS, 2, steps)
    assert accepted(TWO_JOBS, "3/2", steps)
    assert not accepted(TWO_JOBS, "2001/1000", steps)


def test_a_cycle_row_is_worth_its_multiplier():
    instance = {"scenarios": [{"p": [1, 1, 1], "w": [0, 1, 2]}], "precedences": [[0, 2]]}
    assert accepted(instance, 7, [["bound", [0, 1], [0, 2, 1, 1]]])
    assert not accepted(instance, 7, [["bound", [0, 1], []]])
    assert not accepted(instance, 7, [["bound", [0, 1], [0, 1, 2, 1]]])


def test_a_higher_bound_is_rejected(solved):
    for instance, value, steps in solved:
        assert accepted(instance, value, steps)
        assert not accepted(instance, value + 1, steps)
        assert not accepted(instance, f"{10**30 * value + 1}/{10**30}", steps)


def test_a_missing_or_spare_branch_is_rejected(solved):
    for instance, value, steps in solved:
        assert not accepted(instance, value, [*steps, steps[-1]])
        for place in places(steps, "bound", "first", "last"):
            assert not accepted(instance, value, steps[:place] + steps[place + 1 :])


def test_a_negative_multiplier_is_rejected(solved):
    for instance, value, steps in solved:
        for place in places(steps, "bound", "fix"):
            rule, mix, cycles = steps[place]
            for step in [rule, [*mix, 0, -1], cycles], [rule, mix, [*cycles, 0, 1, 2, -1]]:
                with pytest.raises(CertificateError, match=f"step {place}: .*non-negative"):
                    certified_bound(instance, tree(value, [*steps[:place], step, *steps[place + 1 :]]))


def test_a_fixing_that_its_multipliers_do_not_justify_is_not_made(solved):
    relying = [case for case in solved if case[2][0][0] == "fix" and len(case[2]) > 10]
    assert len(relying) >= 3
    for instance, value, steps in relying:
        weakened = [["fix", [0, 1], []] if step[0] == "fix" else step for step in steps]
        assert not accepted(instance, value, weakened)


def test_the_certificate_of_another_instance_is_rejected(solved):
    for (instance, value, _), (_, _, steps) in zip(solved, solved[4:], strict=False):
        assert not accepted(instance, value, steps)


def random_steps(rng, jobs, scenarios):
    """A well-formed tree of arbitrary steps."""
    steps, cases = [], 1
    while cases:
        rule = (
            rng.choice(["bound"] * 4 + ["fix", "fix", "swap", "first", "last"])
            if len(steps) < 12
            else "bound"
        )
        if rule in ("bound", "fix"):
            mix = [number for s in range(scenarios) for number in (s, rng.randint(s == 0, 3))]
            cycle = [*rng.choices(range(jobs), k=3), rng.randint(0, 5)]
            steps.append([rule, mix, rng.choice([[], cycle])])
            cases -= rule == "bound"
        else:
            steps.append([rule, *rng.sample(range(jobs), rng.randint(2, jobs))])
            cases += 0 if rule == "swap" else len(steps[-1]) - 2
    return steps


@settings(max_examples=150)
@given(awkward_instances(min_jobs=2, max_jobs=4))
def test_no_tree_at_all_proves_more_than_the_optimum(instance):
    document, rng = instance.to_dict(), random.Random(0)
    too_much = str(defined_optimum(instance) + Fraction(1, 10**200))
    attempts = [random_steps(rng, instance.job_count, instance.scenario_count) for _ in range(15)]
    attempts += [[["smith", steps[-1][1]]] for steps in attempts[:3]]
    attempts.append(solve(instance, "search").certificate["steps"])
    assert not any(accepted(document, too_much, steps) for steps in attempts)


@pytest.mark.parametrize(
    ("w", "arcs", "fine"),
    [
        ([2, 1, 0], [], True),
        ([1, 2, 0], [], False),
        ([2, 1, 0], [[2, 0]], False),
        ([2, 1, 0], [[1, 2]], False),
        ([2, 1, 0], [[1, 0]], False),
    ],
)
def test_a_swap_needs_dominance_and_freedom_to_move(w, arcs, fine):
    instance = {"p": [1, 1, 1], "scenarios": [{"w": [1, 1, 1]}, {"w": w}], "precedences": arcs}
    assert accepted(instance, 0, [["swap", 0, 1], ["bound", [0, 1], []]]) == fine


def test_smith_cannot_mix_scenarios_that_share_nothing():
    instance = {"scenarios": [{"p": [1], "w": [9]}, {"p": [9], "w": [1]}]}
    with pytest.raises(CertificateError, match="share neither"):
        certified_bound(instance, tree(0, [["smith", [0, 1, 1, 1]]]))


@pytest.mark.parametrize(
    "step",
    [
        *(None, [], [[]], "empty", ["empty"], ["empty", 0], ["guess"], ["smith"], ["smith", [2, 1]]),
        *(["first"], ["first", 0], ["first", 0, 0], ["last", 0, 2], ["last", 0, -1], ["swap", 0, True]),
        *(["bound", [0, 1]], ["bound", [], []], ["bound", [0, 0], []], ["bound", [0], []]),
        *(["bound", [2, 1], []], ["bound", [0, 1.0], []], ["bound", [0, "1"], []], ["bound", 1, []]),
        *(["bound", [0, 1], [0, 1, 1]], ["bound", [0, 1], [0, 1, 2, 1]], ["bound", [0, 1], None]),
    ],
    ids=repr,
)
def test_a_malformed_step_is_an_error_not_a_crash(step):
    with pytest.raises(CertificateError, match="step 0"):
        certified_bound(TWO_JOBS, tree(0, [step]))


def test_a_deep_tree_needs_no_recursion():
    depth = 5 * sys.getrecursionlimit()
    steps = [["first", 0, 1]] * depth + [BY_CASES[1]] + [["empty"]] * (depth - 1) + [BY_CASES[2]]
    assert accepted(TWO_JOBS, 2, steps)


def test_ever_longer_multipliers_need_no_recursion():
    steps = [["fix", [0, 1 << 64 * words], []] for words in range(sys.getrecursionlimit() // 2)]
    assert accepted(TWO_JOBS, 2, [*steps, BY_CASES[1]])


@pytest.fixture
def alone(tmp_path):
    """Runs a copy of the file with nothing but the standard library in reach."""
    (tmp_path / "check.py").write_bytes(Path(checker.__file__).read_bytes())

    def run(instance, result):
        for name, document in ("instance.json", instance), ("result.json", result):
            (tmp_path / name).write_text(document if isinstance(document, str) else json.dumps(document))
        command = [sys.executable, "-I", "-S", "check.py", "instance.json", "result.json"]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
        return done.returncode, done.stdout + done.stderr

    return run


RESULT = {"order": [0, 1], "status": "optimal", "value": 2, "costs": [1, 2], "certificate": tree(2, BY_CASES)}


def test_alone_it_reads_shared_rows_decimals_and_fractions(alone):
    instance = '{"p": [0.1, "1/10"], "scenarios": [{"w": ["1/3", 0]}, {"w": [0, "1/3"]}]}'
    result = {"order": [1, 0], "value": "1/15", "certificate": tree("1/15", BY_CASES)}
    assert alone(instance, result) == (0, "optimal: value 1/15\n")


def test_alone_it_checks_what_solve_writes(alone):
    instance = generate("prec", jobs=20, scenarios=4)
    result = solve(instance, "search")
    assert alone(instance.to_dict(), result.to_dict()) == (0, f"optimal: value {result.value}\n")


@pytest.mark.parametrize(
    ("change", "code", "words"),
    [
        ({"status": "feasible", "certificate": tree(1, BY_CASES)}, 0, "feasible: value 2, lower bound 1"),
        ({"certificate": tree(1, BY_CASES)}, 1, "`status` is not proved"),
        ({"lower_bound": 3}, 1, "`lower_bound` is not proved"),
        ({"value": 1}, 1, "`value` is wrong"),
        ({"costs": [2, 1]}, 1, "`costs` are wrong"),
        ({"order": [0, 0]}, 1, "each job once"),
        ({"certificate": tree(2, BY_CASES[:2])}, 1, "1 case(s) open"),
        ({"certificate": None}, 2, "no certificate"),
        ({"certificate": {"format": 1, "kind": "dual"}}, 2, "schedproof check"),
        ({"certificate": tree(2, BY_CASES) | {"format": 4}}, 2, "unknown format"),
    ],
)
def test_alone_it_judges_each_claim(alone, change, code, words):
    exit_code, output = alone(TWO_JOBS, deepcopy(RESULT) | change)
    assert (exit_code, words in output, output.count("\n")) == (code, True, 1)


@pytest.mark.parametrize(
    ("instance", "code"),
    [
        (TWO_JOBS | {"precedences": [[1, 0]]}, 1),
        *(
            (text, 2)
            for text in ("", "[]", '{"scenarios": []}', '{"p": [NaN, 1], "scenarios": [{"w": [1, 1]}]}')
        ),
        *((TWO_JOBS | {"p": p}, 2) for p in ([1], [1, -1], [1, "1/0"], [1, True], [1, None], 3)),
        *(
            (TWO_JOBS | extra, 2)
            for extra in ({"precedences": [[0, 2]]}, {"format": 3}, {"precedence": [[1, 0]]})
        ),
    ],
)
def test_alone_it_refuses_a_bad_instance_in_one_line(alone, instance, code):
    exit_code, output = alone(instance, RESULT)
    assert (exit_code, output.count("\n")) == (code, 1)


def test_smith_closes_an_empty_case_in_the_middle_of_a_tree_and_no_other():
    instance = {"scenarios": [{"p": [1, 1], "w": [1, 1]}], "precedences": [[0, 1]]}
    split, bound, smith = ["first", 0, 1], ["bound", [0, 1], []], ["smith", [0, 1]]
    assert certified_bound(instance, tree(3, [split, bound, smith])) == 3
    with pytest.raises(CertificateError, match="does not close"):
        certified_bound(instance, tree(3, [split, smith, bound]))
