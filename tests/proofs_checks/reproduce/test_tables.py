import io
import shutil
from pathlib import Path

import pytest
from openpyxl import Workbook

from proofs_checks.reproduce.driver import reproduce
from proofs_checks.reproduce.replay import replay_reproduction
from proofs_checks.reproduce.tables.statuses import says_optimal
from verified import InputError, load, solve

EXAMPLES = Path(__file__).resolve().parents[3] / "docs" / "examples"


def judged(reproduction):
    return [(row.method, row.verdict) for row in reproduction.rows]


@pytest.mark.parametrize(
    "table",
    [
        *(f"Instance,{title}\nworkshop,83.5" for title in ("obj", "ObjVal", "value", "Best", "UB", "z*")),
        "name\truntime\tObjective value\tgap (%)\nworkshop.json\t2.0\t83.50\t0",
        "Table 3: results\n\ninstance;cost\nWORKSHOP;83,5\nAverage;83,5\nSource: our runs",
        ",instance,n,depth,obj\n0,data\\workshop.txt,5,3,83.5*",
        "# a comment\ninstance  obj  time\nworkshop  83.5  1\ninstance  obj  time",
        "Results by instance\ninstance obj sequence\nworkshop 83,5 pack,drill,cut,weld,paint",
        "Results by instance\nset,obj,order\nworkshop,83.5,pack;drill;cut;weld;paint",
        "instance,obj,depth\n,(hours),\nworkshop,83.5,8",
        "| instance | obj |\n|---|---|\n| workshop | 83.5 |",
        "set,best_obj,best_bound\nworkshop,83.5,80",
        "\ufeffinstance,obj\r\nworkshop,83.5\r\n".encode("utf-16-le"),
        "=opt= workshop 83.5",
        "# solutions\n=best= workshop 83.5\n=best dual= workshop 80",
    ],
)
def test_one_value_as_people_publish_it(judge, table):
    assert judged(judge(table)) == [("", "optimal")]


@pytest.mark.parametrize(
    "table",
    [
        "instance,solver,obj\nthree,A,35\nthree,B,37",
        "instance,prec_model,time_limit,obj\nthree,A,36,35\n,B,36,37",
        "instance,n,m,A,B,time\nthree,3,2,35,37,1",
        "instance,A_obj,A_time,A_gap,obj B,B nodes\nthree,35,1,0,37,12",
        "instance,A,,B,\n,obj,time,obj,time\nthree,35,1,37,1",
        ",A,,B,\ninstance,UB,LB,UB,LB\nthree,35,35,37,30",
        "instance,A UB,A status,B UB,B status\nthree,35,optimal,37,feasible",
        "instance,A,B,status\nthree,35,37,optimal",
    ],
)
def test_two_methods_as_people_publish_them(judge, table):
    reproduction = judge(table)
    assert (judged(reproduction), reproduction.exit_code) == ([("A", "optimal"), ("B", "suboptimal")], 0)


def test_a_budget_and_a_criterion_come_from_columns(tmp_path):
    folder, table = tmp_path / "instances", tmp_path / "results.csv"
    folder.mkdir()
    (folder / "a.csv").write_text("job,p_min,p_max\nA,1,9\nB,4,6\nC,2,12\nD,5,7\n")
    (folder / "b.csv").write_text("job,p_dry,p_wet\nA,1,4\nB,2,1\n")
    rows = ["a,0,cost,23", "a,,regret,16", "a,0.5,cost,23", "a,,cost,75", "b,,expected,5.5", "b,,owa=1,5"]
    table.write_text("\n".join(["instance,budget,criterion,optimum", *rows]))
    found = reproduce(table, folder, out=tmp_path / "out", workers=1)
    assert [row.optimum for row in found.rows][:2] == [23, 16]
    assert [row.optimum == row.entry.value.value for row in found.rows] == [1, 1, 0, 1, 1, 0]
    assert replay_reproduction(tmp_path / "out", workers=1).verdict == "pass"


def test_a_bound_and_a_status_go_with_their_own_method(judge):
    reproduction = judge("instance,A UB,A LB,B UB,B optimal,opt,LB\nthree,37,36,37,yes,37,1")
    assert judged(reproduction) == [("A", "impossible"), ("B", "suboptimal"), ("opt", "suboptimal")]
    assert all(row.is_false for row in reproduction.rows)


def test_figures_under_an_unknown_heading_that_are_all_too_low_get_a_question(judge):
    table = "instance,best,2-opt,depth\nthree,35,37,4"
    reproduction = judge(table)
    assert judged(reproduction) == [("best", "optimal"), ("2-opt", "suboptimal"), ("depth", "unreadable")]
    assert "--value-column depth; if not, give --other-column depth" in reproduction.rows[2].reason
    settled = judge(table, other_column="depth")
    assert (settled.exit_code, settled.rows[0].entry.columns) == (0, {"depth": "4"})
    assert judged(judge(table, value_column="depth")) == [("depth", "impossible")]


@pytest.mark.parametrize(
    ("tabu", "best"),
    [
        ("107 682", "84 695"),
        ("1,000,456", "999,123"),
        ("1.234,5", "1.200,5"),
        ("110*", "100*"),
        ("9,125", "8,5"),
    ],
)
def test_a_column_that_may_hold_values_is_judged_however_they_are_printed(judge, tabu, best):
    for title in ("best", "obj"):
        rows = judge(f"instance;{title};Tabu\n-;-;-\nthree;{best};{tabu}\n").rows
        assert [row.entry.method for row in rows][1:] == ["Tabu"]


def test_columns_can_be_named(judge):
    reproduction = judge("a,b,c\nX,three,35", instance_column="b", method_column="1", value_column=["C"])
    assert judged(reproduction) == [("X", "optimal")]


@pytest.mark.parametrize(
    ("title", "status", "is_gurobi", "expected"),
    [
        *(
            ("status", text, False, True)
            for text in ("OPTIMAL", "Opt.", "kOptimal", "integer optimal", "101")
        ),
        *(("status", text, False, False) for text in ("suboptimal", "Sub-optimal", "unsolved", "1", "2", "")),
        ("status", "2", True, True),
        ("status", "9", True, False),
        ("solved", "1", False, True),
        ("solved", "0", False, False),
    ],
)
def test_statuses(title, status, is_gurobi, expected):
    assert says_optimal(status, title, is_gurobi=is_gurobi) == expected


def test_a_solu_file(judge):
    lines = "=opt= three 37\n=best= workshop 90\n=best dual= workshop 85\n=inf= third\n=unkn= three\nnoise"
    reproduction = judge(lines)
    assert [row.verdict for row in reproduction.rows] == [
        "suboptimal",
        *["impossible"] * 2,
        "unreadable",
    ]
    assert reproduction.rows[0].is_false


def test_a_workbook_is_read_as_it_shows(judge):
    book = Workbook()
    book.active.append(["About these results"])
    sheet = book.create_sheet("Results")
    for row in (["instance", "obj"], ["third", 0.3349], ["third", 0.3349], ["three", "#N/A"], ["three", 35]):
        sheet.append(row)
    sheet["B2"].number_format = "0.00"
    content = io.BytesIO()
    book.save(content)
    reproduction = judge(content.getvalue())
    assert [row.verdict for row in reproduction.rows] == ["optimal", "suboptimal", "unreadable", "optimal"]
    assert "B4 holds the error" in reproduction.rows[2].reason


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ('instance,obj\nthree,"35,000"', "ambiguous"),
        ("instance,obj,time\nworkshop,83,5,1", "more cells"),
        ("instance,gamma,obj\nthree,x,35", "'x' is not a number"),
        ("instance,n,obj\n1,3,35", "no file of instances with 3 jobs"),
    ],
)
def test_a_doubtful_row_is_not_guessed_at(judge, table, cause):
    (row,) = judge(table).rows
    assert (row.verdict, cause in row.reason) == ("unreadable", True)


def test_a_name_that_fits_two_files_is_not_guessed_at(judge, data):
    for folder in ("small", "large"):
        (data / folder).mkdir()
        shutil.copy(data / "three.csv", data / folder / "a.1.csv")
    rows = judge("instance,obj\na.1,35\nsmall/a.1,35\n/home/x/large/a.1.csv,35").rows
    assert [row.entry.file for row in rows] == [None, "small/a.1.csv", "large/a.1.csv"]
    assert "could be any of" in rows[0].reason


@pytest.mark.filterwarnings("ignore::verified.formats.InputNotice")
def test_columns_supply_the_readers_options(judge, data):
    shutil.copy(EXAMPLES / "delays.txt", data)
    results = [solve(load(data / "delays.txt", instances=[n], gamma=g)) for n, g in ((1, 1), (2, 2))]
    one, two = (f"{result.value},{' '.join(result.order_names[:-1])}" for result in results)
    for table in (
        f"instance,Γ,obj,sequence\n1,1,{one}\n2,2,{two}",
        f"file,instance,gamma,obj,sequence\ndelays,1,1,{one}\ndelays,2,2,{two}",
    ):
        reproduction = judge(table)
        assert judged(reproduction) == [("", "optimal")] * 2
        assert reproduction.rows[1].entry.label == "delays.txt #2 gamma=2"
    assert "it has 15 jobs" in judge("instance,n,gamma,obj\n1,15,1,1").rows[0].reason


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("", "empty"),
        ("three,35\nthird,1", "no header"),
        ("instance,obj", "no rows"),
        ("instance,time\nthree,1", "no column of values"),
        ("instance,obj\nAverage,1", "no row names an instance"),
    ],
)
def test_a_table_that_cannot_be_read_at_all(judge, table, cause):
    with pytest.raises(InputError, match=f"table.csv.*{cause}"):
        judge(table)
