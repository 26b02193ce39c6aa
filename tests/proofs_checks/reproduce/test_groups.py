import csv
import json
import math
from dataclasses import replace
from fractions import Fraction

import pytest
from display_tools import compiled, faults

from verified import InputError

# The optima are 35 for `three`, and 83.5 for `workshop`.
TABLE = """instance,n,Class,method,obj,runtime
workshop,5,β,Tabu,167,4
workshop,5,β,Γ-LP,83.5,1
three,3,α,Tabu,35,1
three,3,α,Tabu,70,2
three,3,α,Tabu,1,6
"""


def test_groups_are_in_order_and_their_means_leave_out_refuted_rows(judge):
    groups = judge(TABLE, group_by="N, class").to_dict()["groups"]
    assert [(*group["cells"].values(), group["method"]) for group in groups] == [
        (3, "α", "Tabu"),
        (5, "β", "Tabu"),
        (5, "β", "Γ-LP"),
    ]
    assert groups[0] == {
        "cells": {"n": 3, "Class": "α"},
        "method": "Tabu",
        "counts": {"optimal": 1, "suboptimal": 1, "impossible": 1, "open": 0, "unreadable": 0},
        "mean_claimed": "105/2",
        "mean_optimum": 35,
        "mean_gap": "1/4",
        "worst_gap": "1/2",
    }


def test_a_cell_that_is_printed_once_holds_for_all_methods_of_its_instance(judge):
    table = "instance,n,method,obj\nthree,3,A,35\nthree,,B,35\nthree,3.0,B,35\nworkshop,,A,83.5\n"
    assert [(g.cells["n"], g.name) for g in judge(table, group_by=["n"]).groups] == [
        (3, "A"),
        (3, "B"),
        ("", "A"),
    ]


def test_an_unknown_column_is_refused_before_anything_is_solved(judge, solved):
    with pytest.raises(InputError, match=r"--group-by: .*'n', 'Class'.*got 'Gamma'"):
        judge(TABLE, group_by="n,Gamma")
    assert solved == []


def test_a_mean_optimum_needs_every_optimum(judge):
    reproduction = judge(TABLE, group_by="method,n")
    rows = [replace(reproduction.rows[2], optimum=None), *reproduction.rows[3:]]
    partly_open = replace(reproduction, rows=rows)
    assert math.isnan(partly_open.to_frame("groups")["mean_optimum"][0])
    assert r"${\le}$ 25\%" in partly_open.to_latex("groups")


def test_frames_have_numeric_columns(judge):
    reproduction = judge(TABLE, group_by="n")
    rows = reproduction.to_frame()
    numeric = ["claimed", "optimum", "gap", "lower_bound", "best", "n", "runtime"]
    assert list(rows.select_dtypes("number")) == numeric
    assert rows["gap"].fillna(-1).tolist() == [0.5, 0, 0, 0.5, -1]
    assert reproduction.to_frame("groups")["mean_runtime"].tolist() == [3, 4, 1]
    assert reproduction.to_frame("methods", exact=True)["mean_gap"][1] == Fraction(0)


def test_carried_cells_are_numbers_only_where_they_read_one_way(judge):
    frame = judge("instance;obj;time;nodes\nthree;35;0,125;1,250\nworkshop;83,5;NA;7\n").to_frame()
    assert frame["time"].fillna(-1).tolist() == [0.125, -1]
    assert frame["nodes"].tolist() == ["1,250", "7"]


def test_a_time_beside_several_methods_is_given_to_none(judge):
    groups = judge("instance,n,A obj,B obj,time\nthree,3,35,36,9\n", group_by="n").to_frame("groups")
    assert list(groups["method"]) == ["A", "B"]
    assert "mean_time" not in groups


def test_the_command_prints_and_saves_the_groups(cli, tmp_path, data, solved, no_plots):
    table, out = tmp_path / "table.csv", tmp_path / "out"
    table.write_text(TABLE, encoding="utf-8")
    command = ["reproduce", table, "--instances", data, "--out", out]
    printed = [line.split() for line in cli(*command, "--group-by", "n,Class").stdout.splitlines()]
    assert ["3", "α", "Tabu", "3", "1", "1", "1", "52.50", "35.00", "25%", "50%", "3.00"] in printed
    assert len(json.loads((out / "reproduction.json").read_bytes())["groups"]) == 3
    for name in ("verdicts.tex", "index.html"):
        assert "52.50" in (out / name).read_text(encoding="utf-8")

    def saved():
        lines = (out / "verdict-groups.csv").read_text(encoding="utf-8").splitlines()
        return [(line.get("n"), line["method"], line["rows"]) for line in csv.DictReader(lines)]

    assert saved() == [("3", "Tabu", "3"), ("5", "Tabu", "1"), ("5", "Γ-LP", "1")]
    assert cli("replay", out).exit_code == 0
    cli(*command)
    assert saved() == [(None, "Tabu", "4"), (None, "Γ-LP", "1")]


def test_a_notebook_gets_the_headline_the_reasons_and_a_picture(judge):
    reproduction = judge(TABLE.replace("Tabu", "_$\\frac{$"))
    assert "5 rows: 2 confirmed, 2 improved on, 1 impossible" in reproduction._repr_html_()
    assert "no schedule has a value below 35" in reproduction._repr_html_()
    figure = reproduction.plot()
    assert [list(line.get_ydata()) for line in figure.axes[1].lines] == [[50, 0, 50], [0]]
    assert figure._repr_png_().startswith(b"\x89PNG")
    with pytest.raises(InputError, match="nothing to draw"):
        judge("instance,obj\nthree,1\n").plot()


@pytest.mark.slow
def test_the_saved_latex_compiles_and_stays_on_the_page(judge, tmp_path, no_plots):
    lines = [
        f"three,3,α,Branch-and-cut with Γ-robust cuts (variant {k % 7}),{34 + k},{k}\n" for k in range(70)
    ]
    absent = "a_rather/long_path/to_an_instance_that_is_not_there_0123456789,3,δ,Tabu,1,1\n"
    judge(TABLE + absent + "".join(lines), group_by="n,Class", out=tmp_path / "out")
    assert faults(compiled(tmp_path, r"\input{out/verdicts.tex}")) == []
