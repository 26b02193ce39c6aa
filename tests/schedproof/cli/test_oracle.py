import hashlib
import json
import shlex
import sys
from xml.etree import ElementTree

import pytest

from verified import Instance, check

SMITH = """
import json, sys
for line in sys.stdin:
    (s,) = json.loads(line)["scenarios"]
    print(json.dumps({"order": sorted(range(len(s["p"])), key=lambda j: %s)}), flush=True)
"""
RIGHT = [sys.executable, "-Sc", SMITH % 's["p"][j] / s["w"][j] if s["w"][j] else 1e99']
SHORTEST_FIRST = [sys.executable, "-Sc", SMITH % 's["p"][j]']
DIVIDES = [sys.executable, "-Sc", SMITH % 's["p"][j] / s["w"][j]']
OPTIONS = ("oracle", "--class", "single", "--persistent", "--cases", "40")


@pytest.fixture
def saved(cli, tmp_path):
    run = cli(*OPTIONS, "--out", tmp_path / "failures", "--", *SHORTEST_FIRST)
    assert run.exit_code == 1
    (path,) = (tmp_path / "failures").iterdir()
    assert f"schedproof replay {path} -- " in run.stdout
    return path


def rewrite(path, **members):
    path.write_text(json.dumps(json.loads(path.read_text()) | members))


def test_a_pass_and_a_failure_as_json_leave_nothing_behind(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    passed, failed = (cli(*OPTIONS, "--json", "--", *command) for command in (RIGHT, SHORTEST_FIRST))
    assert (passed.exit_code, failed.exit_code) == (0, 1)
    assert (
        json.loads(passed.stdout).items() >= {"verdict": "pass", "cases": 40, "counterexample": None}.items()
    )
    assert json.loads(failed.stdout)["counterexample"]["scenarios"] == [{"p": [1, 1], "w": [0, 1]}]
    assert "shrinking" in failed.stderr
    assert not list(tmp_path.iterdir())


def test_the_worst_ratio_is_reported(cli):
    document = json.loads(cli(*OPTIONS, "--expect", "ratio=1.5", "--json", "--", *RIGHT).stdout)
    assert (document["verdict"], document["worst_ratio"]) == ("pass", 1)


def test_a_saved_failure_runs_first_and_replays(cli, saved):
    again = cli(*OPTIONS, "--json", "--out", saved.parent, "--", *SHORTEST_FIRST)
    assert json.loads(again.stdout)["cases"] == 1
    assert list(saved.parent.iterdir()) == [saved]
    assert cli("replay", saved.parent, "--", *SHORTEST_FIRST).exit_code == 1
    assert cli("replay", saved, "--", *RIGHT).exit_code == 0


def test_replay_shows_a_stored_command_and_never_runs_it(cli, saved, tmp_path):
    command = ["touch", str(tmp_path / "ran")]
    rewrite(saved, command=command)
    run = cli("replay", saved.parent)
    assert (run.exit_code, "Better order" in run.stdout, shlex.join(command) in run.stdout) == (1, True, True)
    assert not (tmp_path / "ran").exists()


def test_replay_takes_no_recorded_verdict_on_trust(cli, saved, tmp_path):
    rewrite(saved, output='{"order": [1, 0]}')
    assert cli("replay", saved).exit_code == 3
    cli(*OPTIONS, "--shrink-time", "0", "--out", tmp_path / "crashes", "--", *DIVIDES)
    assert json.loads(cli("replay", tmp_path / "crashes", "--json").stdout)["verdict"] == "undecided"
    assert cli("replay", tmp_path / "crashes", "--", *DIVIDES).exit_code == 1


def test_a_damaged_failure_is_refused_by_name(cli, saved):
    original = saved.read_text()
    damages = {
        "format": 2,
        "settings": [],
        "better_order": [0, 0],
        "command": "ls",
        "verdict": "pass",
        "output": 1,
    }
    for key, value in damages.items():
        saved.write_text(original)
        rewrite(saved, **{key: value})
        for run in (cli("replay", saved), cli(*OPTIONS, "--out", saved.parent, "--", *RIGHT)):
            assert (run.exit_code, f"{saved}: {key}" in run.stderr) == (2, True)


def test_junit_is_well_formed_whatever_the_solver_prints(cli, tmp_path):
    path = tmp_path / "reports" / "oracle.xml"
    cli(*OPTIONS, "--junit", path, "--", *RIGHT)
    assert ElementTree.parse(path).find("testsuite").attrib.items() >= {"tests": "1", "failures": "0"}.items()
    cli("oracle", "--shrink-time", "0", "--junit", path, "--", sys.executable, "-Sc", r"print('<\x00\x1b&')")
    failure = ElementTree.parse(path).find("testsuite/testcase/failure")
    assert (failure.get("type"), r"<\x00\x1b&" in failure.text) == ("malformed", True)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--cases", "0"], "--cases 0"),
        (["--class", "mixed"], "--class 'mixed'"),
        (["--expect", "best"], "--expect 'best'"),
        (["--expect", "ratio=0.9"], "at least 1"),
        (["--expect", "ratio=x"], "--expect"),
        (["--min-value", "5", "--max-value", "4"], "--max-value 4"),
        (["--criterion", "mean"], "--criterion: expected cost, regret, "),
        (["--tolerance", "2"], "--tolerance: expected a share"),
        (["--index-base", "2"], "--index-base 2"),
        (["--min-jobs", "5", "--max-jobs", "4"], "--max-jobs 4"),
        (["--baseline", "run.json"], "go with --instances"),
        (["--instances", "no-such-folder"], "no-such-folder: no such file or folder"),
        (["--timeout", "nan"], "--timeout nan"),
        (["--max-jobs", "100000"], "--max-jobs 100000"),
        (["--out", __file__], "is not a folder"),
        (["--junit", "."], "is a folder"),
        ([], "no-such-solver: cannot be run"),
    ],
)
def test_bad_usage_exits_2(cli, options, message):
    run = cli("oracle", *options, "--", "no-such-solver")
    assert (run.exit_code, run.stdout) == (2, "")
    assert message in run.stderr


def test_the_corpus_is_fixed_and_every_line_is_certified(cli):
    arguments = ("corpus", "--precedences", "--front", "--cases", "60", "--max-jobs", "5")
    text = cli(*arguments).stdout
    entries = [json.loads(line) for line in text.splitlines()]
    assert len(entries) == 60
    assert text == cli(*arguments).stdout != cli(*arguments, "--seed", "1").stdout
    for entry in entries:
        instance, front = Instance.from_dict(entry.pop("instance")), entry.pop("front")
        assert check(instance, entry).optimal
        assert min(max(point["costs"]) for point in front) == entry["value"]


def test_the_default_corpus_never_changes(cli):
    instances = [json.loads(line)["instance"] for line in cli("corpus").stdout.splitlines()]
    assert hashlib.sha256(json.dumps(instances).encode()).hexdigest()[:16] == "c82380e10f6c11b6"


def test_a_corpus_for_regret_is_certified(cli):
    text = cli("corpus", "--criterion", "regret", "--precedences", "--cases", "20", "--min-jobs", "3").stdout
    for entry in map(json.loads, text.splitlines()):
        instance = Instance.from_dict(entry.pop("instance"))
        assert (check(instance, entry, criterion="regret").optimal, instance.job_count >= 3) == (True, True)
    assert text.count("scenario_optima") == 20


AS_IT_IS = """
import json, sys
(s,) = json.load(open(sys.argv[1]))["scenarios"]
print("solving")
print(json.dumps({"order": [j + 1 for j in sorted(range(len(s["p"])), key=lambda j: %s)], "value": 1e-12}))
"""


@pytest.mark.parametrize("start", [("oracle",), ("campaign", "oracle", "--workers", "1")])
def test_a_failure_replays_with_the_options_that_found_it(cli, tmp_path, start):
    right, wrong = (
        [sys.executable, "-Sc", AS_IT_IS % key, "{instance}"]
        for key in ('s["p"][j] / (s["w"][j] or 1e-99)', "j")
    )
    options = ("--class=single", "--criterion=regret", "--index-base=1", "--last-line", "--tolerance=1e-9")
    assert cli(*start, *options, "--cases=4", "--out", tmp_path, "--", *wrong).exit_code == 1
    for again in cli("replay", tmp_path), cli("replay", tmp_path, "--", *wrong):
        assert (again.exit_code, "Your order:   [1, 2] costs" in again.stdout) == (1, True)
        assert "but the order has regret 1" in again.stdout
    assert cli("replay", tmp_path, "--", *right).exit_code == 0
