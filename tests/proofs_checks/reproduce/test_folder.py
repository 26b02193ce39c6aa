import csv
import json
import re
import subprocess
import sys
import time

import pytest

import verified
from proofs_checks.reproduce import replay_reproduction, reproduce
from proofs_checks.reproduce.folder import REPRODUCTION
from proofs_checks.runs.folder import claimed
from schedproof import generate
from verified import InputError

TABLE = (
    "instance,method,obj,sequence,note\n"
    "three,<b>$x_1$,35,A B C,=1+1\nthree,B,34,,\nworkshop,B,90,,\nthird,B,0.33,,\nlost,B,1,,\n"
)


@pytest.fixture
def out(tmp_path, judge, no_plots):
    judge(TABLE, out=tmp_path / "out")
    return tmp_path / "out"


def certificate(out, name):
    (path,) = (out / "certificates").glob(f"{name}.*")
    return path


def test_the_files_show_the_verdicts_and_run_nothing(tmp_path, judge, data):
    out = tmp_path / "out"
    judge(TABLE, out=out)
    page = (out / "index.html").read_text()
    assert ("5 rows: 2 confirmed, 1 improved on, 1 impossible" in page, page.count("<svg")) == (True, 2)
    assert not re.search(r"<script|<b>\$|(src|href)=\"https?:", page)
    assert all((out / link).exists() for link in re.findall(r'<a href="([^#"]+)"', page))
    with (out / "verdicts.csv").open() as lines:
        rows = list(csv.DictReader(lines))
    assert [row["verdict"] for row in rows] == [
        "optimal",
        "impossible",
        "suboptimal",
        "optimal",
        "unreadable",
    ]
    assert (rows[0]["note"], rows[2]["optimum"]) == ("'=1+1", "83.5")
    assert (
        r"three & ${<}$b${>}$${\$}$x\_1${\$}$ & 35 & 35 & 0\% & optimal \\"
        in (out / "verdicts.tex").read_text()
    )
    assert [row.verdict for row in reproduce(out / "best.solu", data).rows] == ["optimal"] * 3


def test_a_second_run_solves_only_what_has_changed(out, judge, data, solved):
    first = (out / "reproduction.json").read_text()
    solved.clear()
    judge(TABLE, out=out)
    assert (solved, (out / "reproduction.json").read_text()) == ([], first)

    certificate(out, "workshop").write_text("{}")
    (data / "third.json").write_text('{"scenarios": [{"p": [2], "w": [1]}]}')
    rows = judge(TABLE.replace("three,B,34", "three,B,35"), out=out).rows
    assert solved == ["workshop.json", "third.json"]
    assert [row.verdict for row in rows[:4]] == ["optimal", "optimal", "suboptimal", "impossible"]
    assert judge(TABLE, out=out, criterion="regret").rows[0].optimum == 4


def test_a_new_order_in_the_table_is_judged_by_the_saved_result(out, judge, monkeypatch):
    monkeypatch.setattr(verified, "solve", None)
    row = judge(TABLE + "three,C,,B A C,\n", out=out).rows[-1]
    assert (row.verdict, row.claimed, replay_reproduction(out).exit_code) == ("suboptimal", 37, 0)


def test_another_checker_judges_the_saved_results_and_is_named(out, judge, cli, monkeypatch):
    assert json.loads((out / "reproduction.json").read_text())["checker"] == "native"
    monkeypatch.setattr(verified, "solve", None)
    again = judge(TABLE, out=out, checker="python")
    assert (again.checkers, again.counts["optimal"]) == (["python"], 2)
    assert "The native checker accepted 3" in cli("replay", out).stdout


def test_a_saved_result_for_the_old_content_of_a_collection_is_replaced(tmp_path, judge, data, no_plots):
    optima = []
    for length in 3, 2:
        (data / "delays.txt").write_text(f"2 [1, 2] [1, 1]\n2 [{length}, 4] [1, 1]\n")
        table = "instance,pick,obj\ndelays,1,9\ndelays,2,17\n"
        optima.append([row.optimum for row in judge(table, out=tmp_path / "out", gamma=0).rows])
    assert optima == [[7, 17], [7, 14]]


def test_an_open_instance_is_solved_again_only_with_more_time(tmp_path, judge, solved, no_plots):
    runs = [
        judge("name,obj\nworkshop,83.5", out=tmp_path / "out", time_limit=limit) for limit in (0, 0, None)
    ]
    assert ([run.exit_code for run in runs], len(solved)) == ([3, 3, 0], 2)


def test_a_run_resumes_after_kill_9(tmp_path, data, solved, no_plots):
    slow = generate("general", jobs=200, scenarios=20, seed=1)
    (data / "slow.json").write_text(json.dumps(slow.to_dict()))
    table, out = tmp_path / "table.csv", tmp_path / "out"
    table.write_text("instance,obj\nthree,35\nslow,1\n")
    command = ["-m", "schedproof", "reproduce", table, "--instances", data, "--out", out, "--workers", "1"]
    journal, deadline = out / "solved.jsonl", time.monotonic() + 120
    with subprocess.Popen([sys.executable, *command]) as running:
        while not (journal.exists() and journal.read_text().endswith("\n")) and time.monotonic() < deadline:
            time.sleep(0.02)
        running.kill()
    assert replay_reproduction(out).exit_code == 3
    with journal.open("a") as torn:
        torn.write('{"task": "')
    reproduction = reproduce(table, data, out=out, time_limit=0)
    assert (solved, [row.verdict for row in reproduction.rows]) == (["slow.json"], ["optimal", "impossible"])


def test_nothing_of_the_users_is_written_over(out, tmp_path, judge, data):
    (tmp_path / "index.html").write_text("mine")
    with pytest.raises(InputError, match=r"holds index\.html but no reproduction"):
        judge(TABLE, out=tmp_path)
    with pytest.raises(InputError, match="would be written over"):
        reproduce(out / "best.solu", data, out=out)
    with claimed(out, REPRODUCTION), pytest.raises(InputError, match="another reproduction is running"):
        judge(TABLE, out=out)


def test_the_output_may_lie_among_the_instances(judge, data, no_plots):
    for _ in range(2):
        assert judge("instance,obj\nTHREE,35", out=data / "out").exit_code == 0


@pytest.mark.parametrize("criterion", ["cost", "regret"])
def test_replay_needs_only_the_folder_and_never_solves(
    tmp_path, judge, data, no_plots, cli, monkeypatch, criterion
):
    judge(TABLE + "workshop,C,,cut drill weld paint pack,\n", out=tmp_path / "out", criterion=criterion)
    data.rename(tmp_path / "gone")
    monkeypatch.setattr(verified, "solve", None)
    monkeypatch.setattr("verified.regret.scenario_optima", None)
    result = cli("replay", (tmp_path / "out").rename(tmp_path / "moved"), "--json")
    document = json.loads(result.stdout)
    assert (result.exit_code, document["certificates"], sum(document["counts"].values())) == (0, 3, 6)


def test_replay_takes_a_proof_that_is_too_long_to_read_whole(out, monkeypatch):
    monkeypatch.setattr("verified.formats.results.long_json.MOST_BYTES_READ_WHOLE", 0)
    monkeypatch.setattr("proofs_checks.reproduce.evidence.parse_json", None)
    replayed = replay_reproduction(out)
    assert (replayed.exit_code, replayed.document["certificates"]) == (0, 3)


def edit(path, change):
    document = json.loads(path.read_text())
    change(document)
    path.write_text(json.dumps(document))


@pytest.mark.parametrize(
    ("change", "problem"),
    [
        (lambda record: record["rows"][1].update(verdict="optimal"), "verdict is 'impossible'"),
        (lambda record: record["rows"][2].update(optimum=90), "optimum is '167/2'"),
        (lambda record: record["rows"][0]["stated"].update(value="36"), "verdict is 'impossible'"),
        (lambda record: record["rows"][4].update(verdict="optimal"), "verdict is 'unreadable'"),
        (lambda record: record["rows"].pop(1), "counts"),
        (lambda record: record["instances"].pop(0), "verdict is 'open'"),
        (lambda record: record["instances"][0].update(certificate="../table.csv"), "outside the folder"),
        (lambda record: record.update(criterion="regret"), "certificates/"),
    ],
)
def test_replay_finds_an_altered_record(out, change, problem):
    edit(out / "reproduction.json", change)
    replayed = replay_reproduction(out)
    assert (replayed.exit_code, problem in replayed.document["problems"][0]) == (1, True)


@pytest.mark.parametrize(
    "damage",
    [
        lambda out: certificate(out, "workshop").unlink(),
        lambda out: certificate(out, "workshop").write_text("[]"),
        lambda out: edit(certificate(out, "workshop"), lambda result: result["certificate"].update(steps=[])),
        lambda out: edit(certificate(out, "workshop"), lambda result: result.update(certificate=None)),
        lambda out: (out / "instances" / "three.csv").write_text("job,p\nA,35"),
    ],
)
def test_replay_finds_altered_evidence(out, damage):
    damage(out)
    assert replay_reproduction(out).exit_code == 1


def test_replay_refuses_what_it_cannot_judge(out, data, cli):
    assert "only the folder of `reproduce`" in cli("replay", data, "--checker", "coq").stderr
    for text, cause in (('{"format": 2}', "reads format 1"), ('{"format": 1}', "not the record")):
        (out / "reproduction.json").write_text(text)
        result = cli("replay", out)
        assert (result.exit_code, cause in result.stderr) == (2, True)
