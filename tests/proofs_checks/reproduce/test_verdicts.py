import json
from dataclasses import replace
from fractions import Fraction

import pytest

import schedproof as sp
import verified
from proofs_checks.reproduce import wording
from proofs_checks.reproduce.entry import Entry, Printed
from proofs_checks.reproduce.evidence import Evidence
from proofs_checks.reproduce.rows import judged
from proofs_checks.runs.executors import Lost

HEADER = "instance,value,LB,status,sequence\n"


def verdicts(reproduction):
    return [row.verdict for row in reproduction.rows]


@pytest.mark.parametrize(
    ("row", "verdict", "exit_code", "reason"),
    [
        ("three,35", "optimal", 0, "the optimum is 35"),
        ("three,35,35,optimal,A B C", "optimal", 0, ""),
        ("three,37", "suboptimal", 0, "the optimum is 35"),
        ("three,37,,optimal", "suboptimal", 1, "stated to be optimal"),
        ("three,37,,not optimal", "suboptimal", 0, ""),
        ("three,34", "impossible", 1, "no schedule has a value below 35"),
        ("three,-35", "impossible", 1, "below 35"),
        ("three,37,36", "impossible", 1, "lower bound 36 is beaten"),
        ("three,,36", "impossible", 1, "lower bound 36 is beaten"),
        ("three,35,,,B A C", "impossible", 1, "its own order has the value 37"),
        ("three,,,,2 1 3", "suboptimal", 0, ""),
        ("three,37,,,1,0,2", "suboptimal", 0, ""),
        ("three,35,,,A B", "impossible", 1, "job C is missing"),
        ("workshop,83.5,,,paint pack drill cut weld", "impossible", 1, "must precede"),
        ("three,,,infeasible", "impossible", 1, "stated to be infeasible"),
        ("three,35,,,A B X", "unreadable", 2, "'X' is not a job"),
        ("three,", "unreadable", 2, "the value is missing"),
        ("three,inf,30", "unreadable", 2, "the value is missing"),
        ("three,3x5", "unreadable", 2, "column 'value': '3x5' is not a number"),
        ("thre,35", "unreadable", 2, "the nearest is 'three'"),
        (",35", "unreadable", 2, "name is missing"),
        ("third,0.33", "optimal", 0, ""),
        ("third,3.3e-1,0.3333", "optimal", 0, ""),
        ("third,1/3", "optimal", 0, ""),
        ("third,0.330", "impossible", 1, ""),
        ("third,0.34", "suboptimal", 0, ""),
        ("workshop,84", "suboptimal", 0, ""),
        ("workshop,83", "impossible", 1, ""),
        ("three,34.999999999", "impossible", 1, "--tolerance"),
    ],
)
def test_a_row_gets_its_verdict(judge, row, verdict, exit_code, reason):
    reproduction = judge(HEADER + row)
    assert (verdicts(reproduction), reproduction.exit_code) == ([verdict], exit_code)
    assert reason in reproduction.rows[0].reason


@pytest.mark.parametrize(
    ("stated", "verdict", "gap"),
    [
        ({"value": "89"}, "impossible", None),
        ({"value": "90"}, "open", 0),
        ({"value": "95", "says_optimal": True}, "open", Fraction(5, 95)),
        ({"value": "100"}, "open", Fraction(1, 10)),
        ({"value": "101"}, "suboptimal", Fraction(11, 101)),
        ({"value": "95", "bound": "97"}, "impossible", None),
        ({"value": "99", "bound": "97"}, "open", Fraction(9, 99)),
    ],
)
def test_between_our_bound_and_our_schedule_nothing_is_confirmed(stated, verdict, gap):
    numbers = {key: Printed.of(text) for key, text in stated.items() if isinstance(text, str)}
    row = judged(Entry("a", "row 2", **stated | numbers), Evidence(value=100, bound=90), 0)
    assert (row.verdict, row.gap, row.optimum, row.lower_bound) == (verdict, gap, None, 90)


def test_the_tables_own_order_can_close_an_instance():
    evidence = Evidence(value=100, bound=90, order_values={"1 2": 90})
    assert judged(Entry("a", "", order="1 2"), evidence, 0).verdict == "optimal"
    assert judged(Entry("a", "", value=Printed.of("95")), evidence, 0).verdict == "suboptimal"


def test_a_tolerance_says_where_it_decided_and_never_excuses_an_order(judge):
    rows = "three,34.9999999\nthree,35,35.0000001\nthree,35\nthree,37,,,B A C\n"
    reproduction = judge(HEADER + rows, tolerance="0.1")
    assert verdicts(reproduction) == ["optimal", "optimal", "optimal", "suboptimal"]
    assert [row.tolerated for row in reproduction.rows] == [True, True, False, False]


def test_the_findings_claim_no_more_than_is_so(judge):
    rows = "three,37,30\nthree,\nworkshop,90\nworkshop,83.5,84\nthird,1,,optimal\n"
    assert list(wording.findings(judge(HEADER + rows))) == [
        "Stated to be optimal, but beaten: third.",
        "We beat the table's best value on 2 instances: three (35 against 37), "
        "third (1/3 (about 0.333333) against 1).",
        "The optimal worst cost is certified for 3 of 3 instances, by the native checker.",
        "That settles 1 instance that the table left open: three.",
    ]


def test_regret(judge):
    table = "instance,cost,regret,order\nthree,37,4,B A C\nthree,35,18,A B C\nworkshop,1,16,\n"
    reproduction = judge(table, criterion="regret")
    assert verdicts(reproduction) == ["optimal", "suboptimal", "impossible"]
    assert verdicts(judge(table)) == ["suboptimal", "optimal", "impossible"]
    with pytest.raises(sp.InputError, match="--criterion regret"):
        judge("instance,regret\nthree,4\n")


def test_each_instance_is_solved_once_and_no_bad_row_stops_the_rest(judge, data, solved):
    (data / "broken.json").write_text('{"scenarios": [')
    reproduction = judge("name,obj\nbroken,1\nthree,35\nthree.csv,40\nnone,1\nx/y/three,34\nworkshop,83.5\n")
    assert verdicts(reproduction) == [
        "unreadable",
        "optimal",
        "suboptimal",
        "unreadable",
        "impossible",
        "optimal",
    ]
    assert (solved, reproduction.exit_code) == (["broken.json", "three.csv", "workshop.json"], 1)
    assert reproduction.rows[0].reason.startswith("broken.json: line 1")


def test_a_wrong_answer_of_our_solver_confirms_nothing(judge, monkeypatch):
    solve = verified.solve
    wrong = {"order": (1, 0, 2), "order_names": None, "value": 37, "lower_bound": 37, "costs": (21, 37)}
    monkeypatch.setattr(verified, "solve", lambda *given, **more: replace(solve(*given, **more), **wrong))
    reproduction = judge("instance,value\nthree,37\n")
    assert (verdicts(reproduction), reproduction.exit_code) == (["open"], 3)
    assert "the checker rejects our result" in reproduction.rows[0].reason


def test_a_crash_on_one_instance_stops_no_other(judge, monkeypatch):
    solve = verified.solve
    monkeypatch.setattr(
        verified, "solve", lambda instance, **more: solve(instance, **more) if instance.jobs else 1 / 0
    )
    reproduction = judge("instance,value\nthird,1\nthree,35\n")
    assert verdicts(reproduction) == ["open", "optimal"]
    assert "fault in schedproof: ZeroDivisionError" in reproduction.rows[0].reason


def test_a_dead_worker_or_ctrl_c_leaves_rows_open(judge, monkeypatch):
    def execute(work, tasks):
        yield next(tasks), Lost("it died")
        task = next(tasks)
        yield task, work(task)
        raise KeyboardInterrupt

    monkeypatch.setattr("proofs_checks.runs.executors.local_processes", lambda _: execute)
    reproduction = judge("instance,value\nthree,35\nthird,1/3\nworkshop,83.5\n")
    assert (verdicts(reproduction), reproduction.complete) == (["open", "optimal", "open"], False)


def test_the_command_in_real_workers(cli, tmp_path, data):
    (data / "hard.json").write_text(
        json.dumps(sp.generate("general", jobs=60, scenarios=8, seed=1).to_dict())
    )
    bound = sp.solve(sp.load(data / "hard.json"), time_limit=0).lower_bound
    table = f"instance,A,B\nworkshop,83.5,100\nhard,{bound + 1},{bound + 2}\n"
    result = cli("reproduce", "-", "--instances", data, "--time-limit", 0, "--json", stdin=table)
    document = json.loads(result.stdout)
    assert (result.exit_code, document["format"]) == (3, 1)
    assert [row["verdict"] for row in document["rows"][2:]] == ["open", "open"]

    result = cli("reproduce", "-", "--instances", data, "--json", stdin=table.partition("hard")[0])
    keys = ("instance", "method", "verdict", "claimed", "optimum", "lower_bound", "gap")
    assert [[row[key] for key in keys] for row in json.loads(result.stdout)["rows"]] == [
        ["workshop", "A", "optimal", "167/2", "167/2", "167/2", 0],
        ["workshop", "B", "suboptimal", 100, "167/2", "167/2", "33/200"],
    ]


@pytest.mark.slow
def test_a_cluster_gives_the_same_verdicts(judge, tmp_path, no_plots):
    distributed = pytest.importorskip("distributed")
    table = "instance,value,order\nthree,35,A B C\nworkshop,83,\nthird,1,\n"
    local = {
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
        "scheduler_kwargs": {"dashboard": False},
    }
    with distributed.LocalCluster(n_workers=1, threads_per_worker=1, **local) as cluster:
        remote = judge(table, scheduler=cluster.scheduler_address, out=tmp_path / "out")
    assert verdicts(remote) == ["optimal", "impossible", "suboptimal"]
    assert (remote.rows, len(list(tmp_path.glob("out/certificates/*")))) == (judge(table).rows, 3)


def test_bold_and_goerigks_table_as_it_stands(shared_data, tmp_path, solved):
    folder = shared_data / "bold_goerigk"
    lines = (folder / "minmax_results.txt").read_text().splitlines(keepends=True)
    (tmp_path / "part.txt").write_text("".join([*lines[:5], lines[61], lines[121]]))
    reproduction = sp.reproduce(tmp_path / "part.txt", folder)
    assert verdicts(reproduction) == [*["optimal"] * 4, "unreadable", "optimal"]
    assert (reproduction.rows[0].optimum, reproduction.rows[0].entry.says_optimal) == (4503, True)
