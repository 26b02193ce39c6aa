import json
import subprocess
import sys

import pytest
from awkward import DESIGN_EXAMPLE

from proofs_checks.families import FAMILIES
from schedproof.cli.app import COMMANDS
from verified import Instance


@pytest.fixture
def example(tmp_path):
    path = tmp_path / "example.json"
    path.write_text(json.dumps(DESIGN_EXAMPLE))
    return path


def test_solve_for_people(cli, example):
    lines = cli("solve", example, "--method", "brute").stdout.splitlines()
    assert lines[:8] == [
        "Order: cut, drill, paint",
        "",
        "Scenario  Cost",
        "rush        35",
        "1           43  <- worst",
        "",
        "Value:       43",
        "Lower bound: 43",
    ]
    assert "optimal, not certified" in lines[8]
    assert lines[9] == "Gap:         0%"
    assert "optimal, certified" in cli("solve", example).stdout


def test_a_saved_result_checks_and_an_edited_one_does_not(cli, example, tmp_path):
    saved = tmp_path / "result.json"
    printed = json.loads(cli("solve", example, "--json", "--out", saved).stdout)
    assert json.loads(saved.read_text()) == printed
    verdict = json.loads(cli("check", example, saved, "--json").stdout)
    assert (verdict["valid"], verdict["optimal"], verdict["problems"]) == (True, True, [])
    edited = cli("check", example, "-", stdin=json.dumps(printed | {"value": 42}))
    assert (edited.exit_code, edited.stdout.splitlines()[0]) == (1, "INVALID")


def test_check_can_solve_to_settle_a_claim(cli, example):
    claim = '{"order": [0, 1, 2], "status": "optimal", "value": 43.0}'
    assert "Not certified" in cli("check", example, "-", stdin=claim).stdout
    assert "Valid and optimal" in cli("check", example, "-", "--solve", stdin=claim).stdout
    assert cli("check", example, "-", "--solve", "--time-limit", 0, stdin=claim).exit_code == 3


def test_a_front_round_trips_through_check(cli, example):
    front = cli("pareto", example, "--json").stdout
    assert [point["costs"] for point in json.loads(front)["front"]] == [[21, 64], [35, 43], [43, 37]]
    assert "none is missing" in cli("check", example, "-", stdin=front).stdout
    assert "*    35          43  cut, drill, paint" in cli("pareto", example).stdout


@pytest.mark.parametrize("command", ["solve", "pareto"])
def test_plot(cli, example, tmp_path, command):
    assert cli(command, example, "--plot", tmp_path / "picture.svg").exit_code == 0
    assert "<svg" in (tmp_path / "picture.svg").read_text()


def test_names_are_not_markup(cli):
    instance = '{"scenarios": [{"p": [1, 2], "w": [1, 1]}], "jobs": ["[bold]a", "[/b] :smile:"]}'
    assert "Order: [bold]a, [/b] :smile:" in cli("solve", "-", stdin=instance).stdout


@pytest.mark.parametrize("family", FAMILIES)
def test_generate_is_seeded_and_has_the_shape_asked_for(cli, family):
    arguments = ("generate", family, "--jobs", 6, "--scenarios", 6, "--seed")
    printed = cli(*arguments, 1).stdout
    instance = Instance.from_dict(json.loads(printed))
    assert (instance.job_count, instance.scenario_count) == (6, 6)
    assert instance.has_common_p == (family not in ("times", "general", "unweighted", "long"))
    assert instance.has_common_w == (family in ("times", "unweighted"))
    assert bool(instance.precedences) == (family == "prec")
    assert printed == cli(*arguments, 1).stdout
    assert (printed == cli(*arguments, 2).stdout) == (family == "gap")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("solve", "FILE", "--method", "dp"), "example.json: method dp cannot honour precedences"),
        (("solve", "FILE", "--method", "magic"), "expected one of auto"),
        (("solve", "FILE", "--time-limit", "-1"), "time limit"),
        (("solve", "absent.json"), "absent.json"),
        (("check", "FILE", "FILE"), "example.json"),
        (("check", "-", "-"), "only one"),
        (("generate", "weights", "--jobs", "0"), "at least 1"),
        (("generate", "weights", "--jobs", "1000000000"), "too many jobs"),
        (("generate", "nonesuch"), "expected one of weights"),
    ],
)
def test_bad_input_is_one_line_and_exit_2(cli, example, arguments, message):
    run = cli(*(example if word == "FILE" else word for word in arguments))
    errors = [line for line in run.stderr.splitlines() if not line.startswith("read ")]
    assert (run.exit_code, run.stdout, len(errors)) == (2, "", 1)
    assert message in run.stderr


@pytest.mark.parametrize("command", COMMANDS)
def test_every_help_has_examples(cli, command):
    assert f"schedproof {command}" in cli(command, "--help").stdout.partition("Examples:")[2]


def test_starting_imports_nothing_heavy():
    heavy = "z3 scipy numpy networkx sympy hypothesis matplotlib dask rich jinja2"
    script = f"import sys, schedproof.cli.app; print([m for m in {heavy.split()} if m in sys.modules])"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "[]\n"


@pytest.mark.parametrize("command", ["solve", "convert"])
def test_an_output_never_replaces_the_input(cli, example, command):
    before = example.read_bytes()
    run = cli(command, example, "--out", example.parent / ".." / example.parent.name / example.name)
    assert (run.exit_code, example.read_bytes()) == (2, before)
    assert "this is the input" in run.stderr
