import json
import shutil
import sys
from fractions import Fraction
from pathlib import Path

import pytest
from typer.testing import CliRunner

import schedproof as sp
from schedproof.cli.app import app

EXAMPLES = Path(__file__).resolve().parents[3] / "docs" / "examples"
BY_MEAN = f"{EXAMPLES / 'heuristics.py'}:by_mean"
UNIT = ("--class", "unit-p", "--time-limit", "60")
BACKWARDS = """
import json, sys
for line in sys.stdin:
    print(json.dumps({"order": list(range(len(json.loads(line)["scenarios"][0]["p"]), 0, -1))}), flush=True)
"""


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    folder = tmp_path_factory.mktemp("worst") / "out"
    run = CliRunner().invoke(app, ["worst-case", BY_MEAN, *UNIT, "--jobs", "2-3", "--out", str(folder)])
    assert run.exit_code == 0
    return folder, run.stdout


def test_the_table_and_the_folder(cli, saved):
    folder, printed = saved
    assert "   3          2  5/3 (1.6667)  exactly 5/3 (1.6667)\n" in printed
    assert "proved bound, 2 scenarios" in (folder / "worst-case.svg").read_text()
    files = (folder / "worst-cases" / f"3x2-{part}.json" for part in ("instance", "optimum"))
    assert json.loads(cli("check", *files, "--json").stdout)["optimal"]
    replay = cli("replay", folder)
    assert (replay.exit_code, "2 ratios" in replay.stdout, "not checked" in replay.stdout) == (0, True, True)


@pytest.mark.parametrize(
    ("file", "change", "exit_code"),
    [
        ("worst-case.json", lambda record: record["cases"][1].update(ratio="8/5"), 1),
        ("worst-case.json", lambda record: record["cases"][1].update(order=[2, 1, 0]), 1),
        ("worst-case.json", lambda record: record["cases"][1].update(upper_bound="3/2"), 1),
        ("worst-case.json", lambda record: record["cases"][1].update(kind="unit-w"), 1),
        ("worst-case.json", lambda record: record["cases"][1].update(jobs=4), 1),
        ("worst-case.json", lambda record: record["cases"][1].update(jobs="../3"), 2),
        ("worst-case.json", lambda record: record.update(cases=[]), 2),
        ("worst-case.json", lambda record: record.update(format=2), 2),
        ("worst-cases/3x2-optimum.json", lambda result: result.pop("certificate"), 1),
        ("worst-cases/3x2-instance.json", lambda data: data["scenarios"][0].update(w=[9, 9, 9]), 1),
    ],
)
def test_replay_rejects_altered_evidence(cli, saved, tmp_path, file, change, exit_code):
    path = shutil.copytree(saved[0], tmp_path / "copy") / file
    document = json.loads(path.read_text())
    change(document)
    path.write_text(json.dumps(document))
    assert cli("replay", tmp_path / "copy").exit_code == exit_code


def test_a_new_run_replaces_the_old_and_what_it_prints_stays_out_of_the_json(cli, saved, tmp_path):
    folder, file = shutil.copytree(saved[0], tmp_path / "copy"), tmp_path / "mine.py"
    file.write_text("print('loaded')\ndef noisy(instance):\n    print('asked')\n    return [0, 1]\n")
    run = cli("worst-case", f"{file}:noisy", *UNIT, "--jobs", 2, "--out", folder, "--json")
    assert json.loads(run.stdout)["cases"][0]["upper_bound"] == 2
    assert {path.name[:3] for path in (folder / "worst-cases").iterdir()} == {"2x2"}


def test_a_program(cli, tmp_path):
    options = ("--jobs", 2, "--max-value", 3, "--persistent", "--index-base", 1, "--plot", tmp_path / "a.png")
    run = cli(
        "worst-case",
        "--class",
        "unit-p",
        "--time-limit",
        3,
        *options,
        "--json",
        "--",
        sys.executable,
        "-c",
        BACKWARDS,
    )
    (case,) = json.loads(run.stdout)["cases"]
    assert (case["ratio"], case["order"], case["upper_bound"]) == (2, [1, 0], None)
    assert "only a Python function" in case["reason"]
    instance = sp.Instance.from_dict(case["instance"])
    assert Fraction(sp.value(instance, [1, 0]), sp.optimum(instance).value) == 2
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([BY_MEAN, "--jobs", "8-2"], "--jobs: expected sizes"),
        ([BY_MEAN, "--jobs", "2,0"], "--jobs 0: expected"),
        ([BY_MEAN, "--class", "budget"], "--class 'budget'"),
        ([BY_MEAN, "--time-limit", "0"], "--time-limit 0"),
        ([BY_MEAN, "--plot", "a.gif"], ".png"),
        ([BY_MEAN + "s"], "no function called 'by_means'"),
        ([BY_MEAN.removesuffix(":by_mean")], "FILE.py:FUNCTION"),
        (["absent.py:by_mean"], "absent.py"),
    ],
)
def test_bad_usage(cli, arguments, message):
    run = cli("worst-case", *arguments)
    assert (run.exit_code, run.stdout) == (2, "")
    assert message in run.stderr


def test_the_midpoint_order_is_within_2_and_not_within_3_halves(cli):
    run = cli("audit", EXAMPLES / "heuristics_midpoint.py", "--effort", "quick", "--json")
    claims = {claim["id"]: claim for claim in json.loads(run.stdout)["claims"]}
    assert claims["midpoint-is-within-2"]["status"] == "bounded"
    assert claims["midpoint-is-within-3-halves"]["status"] == "refuted"
