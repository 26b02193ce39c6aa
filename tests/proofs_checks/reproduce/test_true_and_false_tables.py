"""A true table never exits 1, and a table with a false value never exits 0."""

import json
import shutil
from collections import Counter
from pathlib import Path

import pandas as pd
import pytest
import results_tables

import schedproof as sp
from proofs_checks.reproduce.tables.headings import recognise

CASES = Path(__file__).parent / "cases"
SEEDS = 60


@pytest.mark.parametrize("layout", results_tables.LAYOUTS)
def test_true_and_doctored_tables(judge, data, layout):
    for name, instance in results_tables.INSTANCES.items():
        (data / f"{name}.json").write_text(json.dumps(instance.to_dict()))
    caught = Counter()
    for seed in range(SEEDS):
        table = results_tables.table(layout, seed)
        exit_code = judge(table.content).exit_code
        assert exit_code in ((0,) if table.is_true else (1, 2)), (seed, table.rows)
        caught[exit_code] += 1
    # A false figure gets a question only under an unknown heading, where its column is unlike values.
    assert caught[1] > caught[2]
    assert caught[2] == 0 or layout in (results_tables.methods_by_name, results_tables.bound_and_value)


@pytest.mark.parametrize(
    ("name", "exit_code", "rows"),
    [
        *(("bks-time-ref.csv", 0, 3), ("id-and-refs.csv", 0, 3), ("lb12b.csv", 0, 2), ("nopt.csv", 0, 2)),
        *(
            ("timecol.csv", 0, 4),
            ("lb-slash-ub.tsv", 0, 3),
            ("method-opt-flag.csv", 0, 4),
            ("status-gap.csv", 0, 1),
        ),
        *(("avgrow.csv", 0, 4), ("seq-and-permutation.csv", 0, 2), ("links.md", 0, 9), ("table.tex", 0, 3)),
        *(
            ("records.json", 0, 2),
            ("tab-aligned.txt", 0, 2),
            ("time-outs.csv", 0, 4),
            ("other_folder.csv", 2, 2),
        ),
        *(
            ("dot_suffix.csv", 2, 3),
            ("other-problem.csv", 2, 4),
            ("bold.md", 1, 9),
            ("status-closed.csv", 1, 3),
        ),
        *(("status-quality.csv", 1, 2), ("mostly-time-outs.csv", 2, 4)),
    ],
)
def test_tables_as_they_are_published(solved, name, exit_code, rows):
    reproduction = sp.reproduce(CASES / name, CASES / "inst")
    assert (reproduction.exit_code, len(reproduction.rows)) == (exit_code, rows)


@pytest.mark.parametrize(
    ("table", "exit_code"),
    [
        ("instance,LB/UB\nthree,30/37\nworkshop,83.5", 0),
        ("instance,UB / LB\nthree,37 / 36", 1),
        ("instance,obj (time)\nthree,35 (0.2)", 0),
        ("instance,obj (time)\nthree,34 (0.2)", 1),
        ("instance,obj\nthree,30/37", 2),
        ('instance,obj\nthree,"[36, 37]"', 1),
        ("instance,obj\nthree,37 (optimal)", 1),
        ("instance,obj\nthree,37 (5.4%)\nworkshop,≥80", 0),
        ("instance,obj\nthree,37\nworkshop,≥90", 1),
        ("instance,obj,LB\nthree,35,\nworkshop,TL,84", 1),
        ("instance,obj\nthree,TL", 2),
        ("instance,obj,instance,obj\nworkshop,83.5,three,35", 0),
        ("instance,obj,instance,obj\nthree,35,workshop,83", 1),
        ("instance,A,B,status\nthree,37,38,optimal", 1),
        ("instance,MIP,status,Tabu\nthree,37,optimal,35", 1),
        ("instance,obj,Tabu\nthree,35,34\nworkshop,83.5,90", 2),
        ("instance,Tabu,effort\nthree,35,40\nworkshop,83.5,3", 2),
        ("instance,n,obj\nthree,20,30", 2),
        ("instance,seed,obj\nthree,1,35\nthree,2,34", 1),
        ("instance,n,obj\nthree,3.0,35\nthree,3,34", 1),
        ("instance,k,Tabu\nthree,0,35\nthree,1,34\nworkshop,0,83.5", 2),
        ("instance,recovery,Tabu\nthree,0,35\nthree,1,34\nworkshop,0,83.5", 2),
        ("instance,budget,obj\nthree,0,35\nthree,1,34", 2),
        ("instance,budget,obj\nthree,0,35", 0),
        ("instance,gamma,obj\nthree,2,35", 2),
        ("Instances  Best known value\nthree      35\nworkshop   83.5", 0),
        ('{"three": {"Tabu": {"obj": 34, "time": 1}}}', 1),
        ('{"instance": "three", "obj": 35}\n{"instance": "workshop", "obj": null}', 0),
        (
            "# Runs\n\n|instance|obj|\n|-|-|\n|three|35|\n\nLater:\n\n|name|UB|\n|-|-|\n|three|34|",
            1,
        ),
    ],
)
def test_each_of_these_means_what_its_author_meant(judge, table, exit_code):
    assert judge(table).exit_code == exit_code


def test_a_latex_table_with_all_its_dress(judge):
    reproduction = judge(
        r"""\begin{table}\caption{Results}
        \begin{tabular*}{\textwidth}{@{}l*{4}{r}@{}} \toprule % a comment & more
        \multirow{2}{*}{Instance} & \multicolumn{2}{c}{\textsc{Tabu}} & \multicolumn{2}{c}{B\&B} \\
        \cmidrule(lr){2-3} & Obj. & $t$ (s) & Obj. & $t$ (s) \\ \midrule
        \texttt{three} & \cellcolor{gray!20}37$^{1}$ & 0.1 & $\mathbf{35}^*$ & 1\,200 \\[2pt]
        workshop & \textcolor{red}{83{,}5} & 2 & -- & TL \\ \bottomrule
        \end{tabular*}\end{table}"""
    )
    rows = [(row.instance, row.method, row.entry.value.text) for row in reproduction.rows]
    assert rows == [("three", "Tabu", "37"), ("three", "B&B", "35"), ("workshop", "Tabu", "83.5")]


@pytest.mark.parametrize(
    ("title", "role"),
    [
        *(
            (title, "time")
            for title in ("UB time", "t(bks) in s", "Tabu (s)", "time to best", "solveTime", "T")
        ),
        *((title, "count") for title in ("# opt", "n_opt", "#best", "No. of optima", "B&B nodes")),
        *((title, "source") for title in ("lb ref", "Ref1", "Reference")),
        *((title, "bound") for title in ("LB2", "root LB", "MIP lower bound", "bestLB")),
        *((title, "value") for title in ("UB (60 s)", "obj at time limit", "avg obj", "Time-indexed UB")),
    ],
)
def test_a_word_is_known_wherever_it_stands(title, role):
    assert recognise(title).role == role


def test_where_picks_the_rows_of_our_problem(cli, solved):
    table, folder = CASES / "other-problem.csv", CASES / "inst"
    asked = sp.reproduce(table, folder)
    assert "--where recovery=0, or give --other-column recovery" in asked.rows[1].reason
    picked = cli("reproduce", table, "--instances", folder, "--where", "recovery=0")
    assert (picked.exit_code, "only rows with 'recovery' = 0" in picked.stdout) == (0, True)
    assert sp.reproduce(table, folder, other_column="recovery").exit_code == 1
    assert len(sp.reproduce(pd.read_csv(table), folder, where={"Recovery": 0.0, "instance": ["a"]}).rows) == 1
    for where, cause in (
        ("recovery", "COLUMN=VALUE"),
        ("zebra=1", "no column 'zebra'"),
        ("recovery=7", "no row"),
    ):
        with pytest.raises(sp.InputError, match=cause):
            sp.reproduce(table, folder, where=where)


@pytest.mark.parametrize(
    ("table", "files"),
    [
        ("instance,obj\nsetA/i1,1\ni1.txt,1\n./setA/i1.json,1\nhome/ann/setA/i1,1", ["setA/i1.json"] * 4),
        ("instance,obj\nsetB/i1,1\nsetC/i1,1\ni1.hard,1\nsetA/a,1", [None] * 4),
        ("set,instance,obj\nsetA,i1,1\nsetB,i1,1", ["setA/i1.json", None]),
        ("instance,obj\nsmall/a,1\nlarge/a,1\ninst/a,1", [None, None, "a.json"]),
    ],
)
def test_a_name_matches_a_file_only_if_no_part_contradicts_its_path(tmp_path, solved, table, files):
    (tmp_path / "table.csv").write_text(table)
    assert [row.entry.file for row in sp.reproduce(tmp_path / "table.csv", CASES / "inst").rows] == files


@pytest.mark.parametrize(
    ("header", "status", "within_gap"),
    [
        *(
            ("solver,obj", status, 0)
            for status in ("102", "CPXMIP_OPTIMAL_TOL", "OptimalTol", "integer optimal; tolerance")
        ),
        ("solver,objval", "2", 0),
        ("solver,obj", "101", 1),
        ("solver,obj", "optimal", 1),
    ],
)
def test_a_solvers_optimal_means_within_its_gap(judge, data, header, status, within_gap):
    shutil.copy(CASES / "inst" / "b.json", data)
    near, far = (judge(f"instance,{header},status\nb,ours,{value},{status}") for value in (35003, 35004))
    assert (near.exit_code, far.exit_code) == (within_gap, 1)
    assert ("as it means within 0.01%" in near.rows[0].reason) == (within_gap == 0)


def test_a_solvers_decimals_carry_its_noise(judge):
    assert [judge(f"instance,objval\nthree,{value}").exit_code for value in ("34.9999999", "34.999")] == [
        0,
        1,
    ]
