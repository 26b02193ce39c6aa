"""`oracle --instances`, with and without a baseline."""

import json
import sys
from xml.etree import ElementTree

import pytest

from proofs_checks.oracle import set_run
from proofs_checks.oracle.reference import Reference


def solver(order):
    code = f"""
import json, sys
for line in sys.stdin:
    instance = json.loads(line)
    assert set(instance) == {{"format", "scenarios", "precedences"}}
    assert all(type(time) is int for time in instance["scenarios"][0]["p"])
    jobs = list(range(len(instance["scenarios"][0]["p"])))
    print(json.dumps({{"order": {order}}}), flush=True)
"""
    return "--persistent", "--", sys.executable, "-Sc", code


FORWARDS, BACKWARDS = solver("jobs"), solver("jobs[::-1]")


@pytest.fixture
def folder(tmp_path):
    """Forwards, the two cost 35 and 4, of optima 35 and 2.5. Backwards, only the first costs more."""
    (tmp_path / "set").mkdir()
    (tmp_path / "set" / "a.csv").write_text("job,p,w calm,w rush\nA,3,1,6\nB,1,5,1\nC,2,2,2\n")
    (tmp_path / "set" / "b.json").write_text('{"scenarios": [{"p": [1, 0.5], "w": [1, 2]}]}')
    return tmp_path / "set"


@pytest.fixture
def run(cli, folder):
    def as_json(*arguments):
        done = cli("oracle", "--instances", folder, "--json", *arguments)
        return done.exit_code, json.loads(done.stdout)

    return as_json


def column(document, key):
    return [row[key] for row in document["instances"]]


def test_gaps_are_to_certified_optima_in_the_units_of_the_file(cli, run, folder):
    code, document = run(*FORWARDS)
    assert (code, document["verdict"], column(document, "instance")) == (0, "pass", ["a.csv", "b.json"])
    assert [column(document, key) for key in ("value", "optimum", "gap")] == [
        [35, 4],
        [35, "5/2"],
        [0, "3/8"],
    ]
    assert "Mean gap 18.8%, worst 37.5%" in cli("oracle", "--instances", folder, *FORWARDS).stdout
    assert column(run("--criterion", "regret", *FORWARDS)[1], "optimum") == [4, 0]


def test_a_promise_is_held_on_each_instance(run, tmp_path):
    code, document = run("--expect", "optimal", "--junit", tmp_path / "junit.xml", *FORWARDS)
    assert (code, column(document, "verdict"), column(document, "gap")) == (1, ["pass", "wrong"], [0, "3/8"])
    totals = ElementTree.parse(tmp_path / "junit.xml").getroot().attrib
    assert (totals["tests"], totals["failures"]) == ("2", "1")
    assert run("--expect", "ratio=1.6", *FORWARDS)[0] == 0


def test_a_bound_gives_a_gap_but_does_not_confirm_a_promise(run, folder, monkeypatch):
    (folder / "b.json").unlink()
    monkeypatch.setattr(set_run, "reference_within", lambda *_: Reference(((2, 1, 0),), 28))
    code, document = run(*FORWARDS)
    assert (code, column(document, "optimum"), column(document, "gap")) == (0, [None], ["1/5"])
    assert run("--expect", "optimal", *FORWARDS)[0] == 3


def test_one_bad_instance_or_answer_does_not_stop_the_rest(run, folder):
    (folder / "aa.json").write_text("{")
    code, document = run(*FORWARDS)
    assert (code, column(document, "verdict")) == (2, ["pass", "unreadable", "pass"])
    code, document = run(*solver("jobs if len(jobs) == 2 else 1 / 0"))
    assert (code, column(document, "verdict")) == (1, ["crash", "unreadable", "pass"])


def test_a_baseline_fails_when_any_instance_is_worse_and_is_then_kept(run, folder):
    assert run("--out", folder, *FORWARDS)[0] == 0
    (folder / "a.csv").rename(folder / "a2.csv")
    assert run("--baseline", folder / "run.json", *FORWARDS)[0] == 0
    for _ in range(2):
        code, document = run("--baseline", folder, "--out", folder, *BACKWARDS)
        assert (code, column(document, "verdict")) == (1, ["worse", "pass"])
        assert "1 better, 0 the same, 1 worse" in document["explanation"]


def test_a_baseline_of_this_format_opens_and_guards_only_the_same_numbers(run, folder, tmp_path):
    saved = tmp_path / "saved.json"
    row = {"instance": "b.json", "digest": "4891bc564890b4bb", "value": "5/2"}
    saved.write_text(json.dumps({"format": 1, "criterion": "cost", "instances": [row]}))
    assert column(run("--baseline", saved, *FORWARDS)[1], "verdict") == ["pass", "worse"]
    (folder / "b.json").write_text('{"scenarios": [{"p": [9, 1], "w": [1, 2]}]}')
    code, document = run("--baseline", saved, *FORWARDS)
    assert (code, "Not compared" in document["explanation"]) == (3, True)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"format": 2}, "format: format 2 is unknown"),
        ({"criterion": "regret"}, "criterion: "),
        ({"instances": None}, "this is not a run"),
        ({"instances": [3]}, "instances[0]: "),
        ({"instances": [{"instance": "a", "digest": "0", "value": "x"}]}, "instances[0].value: "),
    ],
)
def test_a_bad_baseline_is_refused_by_name(cli, folder, tmp_path, change, message):
    saved = tmp_path / "saved.json"
    saved.write_text(json.dumps({"format": 1, "criterion": "cost", "instances": []} | change))
    done = cli("oracle", "--instances", folder, "--baseline", saved, *FORWARDS)
    assert (done.exit_code, f"{saved}: {message}" in done.stderr) == (2, True)


def test_what_the_reader_left_out_stands_beside_the_verdict(cli, run, folder):
    (folder / "a.csv").write_text("job,p,w,due\nA,3,1,6\nB,1,5,1\n")
    document = run(*FORWARDS)[1]
    note = next(note for note in document["notes"] if "'due'" in note)
    assert ("a.csv" in note, column(document, "notes")) == (True, [document["notes"], []])
    assert f"Note: {note}" in cli("oracle", "--instances", folder, *FORWARDS).stdout


def test_the_reader_takes_its_options(cli, tmp_path):
    (tmp_path / "delays.txt").write_text("2 [1, 2] [1, 1]\n2 [3, 4] [1, 1]\n")
    done = cli("oracle", "--instances", tmp_path, "--pick", "2", "--gamma", "0", "--json", *FORWARDS)
    assert column(json.loads(done.stdout), "optimum") == [3 + 7 + 7]


def test_ctrl_c_reports_the_rows_so_far_and_saves_no_baseline(run, tmp_path, monkeypatch):
    def interrupted(instance, *_):
        if instance.job_count == 2:
            raise KeyboardInterrupt
        return Reference(((0, 1, 2),), 35)

    monkeypatch.setattr(set_run, "reference_within", interrupted)
    code, document = run("--out", tmp_path / "out", *FORWARDS)
    assert (code, document["verdict"], column(document, "value")) == (130, "interrupted", [35])
    assert not (tmp_path / "out").exists()
