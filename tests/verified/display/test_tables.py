import dataclasses
import math
import pickle
import subprocess
import sys
from fractions import Fraction
from xml.etree import ElementTree

import matplotlib
import pytest

import schedproof as sp

THREE = sp.Instance.from_dict(
    {
        "jobs": ["A", "B", "C"],
        "p": [3, 1, 2],
        "scenarios": [{"name": "calm", "w": [1, 5, 2]}, {"name": "rush", "w": [6, 1, 2]}],
    }
)


def page(shown):
    return ElementTree.fromstring(f"<div>{shown._repr_html_()}</div>")


def rows(shown):
    return [["".join(cell.itertext()) for cell in row] for row in page(shown).iter("tr")]


def remarks(shown):
    return [remark.text for remark in page(shown).iter("p")]


def test_an_instance_shows_its_jobs_and_any_precedences():
    assert rows(THREE) == [
        ["Job", "p", "w calm", "w rush"],
        ["A", "3", "1", "6"],
        ["B", "1", "5", "1"],
        ["C", "2", "2", "2"],
    ]
    assert rows(dataclasses.replace(THREE, precedences=((2, 0),)))[-2:] == [["Before", "After"], ["C", "A"]]


def test_a_result_shows_its_schedule_and_its_scenarios():
    result = sp.solve(THREE, criterion="regret")
    assert remarks(result) == ["Worst-case regret 4 (optimal, certified)"]
    assert result.to_frame().to_dict("list") == {
        "place": [1, 2, 3],
        "job": list("BAC"),
        "completion": [1, 4, 6],
    }
    assert rows(result)[-3:] == [
        ["Scenario", "Cost", "Own optimum", "Regret", "Worst"],
        ["calm", "21", "17", "4", "yes"],
        ["rush", "37", "34", "3", "no"],
    ]


def test_a_result_is_not_called_certified_without_its_certificate():
    result = dataclasses.replace(sp.solve(THREE), certificate=None)
    assert remarks(result) == ["Worst-case cost 35 (optimal, without a certificate)"]


def test_the_instance_is_no_part_of_what_a_result_states():
    result = sp.solve(THREE)
    alone = dataclasses.replace(result, instance=None)
    assert (alone, repr(alone), alone.to_dict()) == (result, repr(result), result.to_dict())
    assert pickle.loads(pickle.dumps(result)).instance == THREE
    assert alone.to_frame("scenarios")["cost"].tolist() == [35, 34]
    with pytest.raises(sp.InputError, match="without its instance"):
        alone.plot()


def test_a_verdict_shows_what_is_wrong():
    verdict = sp.check(THREE, {"order": ["B", "C", "A"], "value": 17}, reference=sp.solve(THREE))
    assert rows(verdict)[1][:7] == ["no", "no", "cost", "43", "35", "35", "18.6%"]
    assert verdict.to_frame("findings")["finding"].tolist()[0] == verdict.problems[0]
    assert ["problem", verdict.problems[0]] in rows(verdict)


def test_a_worst_case_shows_its_ratio_and_both_orders():
    instance = sp.Instance.of([1, 1], [[2, 0], [1, 4]])
    optimum = sp.solve(instance, criterion="regret")
    case = sp.WorstCase(instance, (0, 1), 3, optimum, "unit-p", 0, reason="the time ran out")
    assert remarks(case) == ["No bound: the time ran out."]
    assert case.to_frame().fillna(-1).values.tolist() == [[2, 2, 1.5, -1]]
    assert rows(case)[-2:] == [["heuristic", "[0, 1]", "3"], ["optimal", "[1, 0]", "2"]]
    labels = [[text.get_text().strip() for text in axes.texts] for axes in case.plot().axes[1::2]]
    assert labels == [["0", "3 (worst)"], ["2 (worst)", "0"]]


def test_columns_are_numeric_and_can_be_exact():
    instance = sp.Instance.of([Fraction(1, 3), 2], [[1, 2], [10**400, 2**63]])
    frame = instance.to_frame()
    assert list(map(str, frame.dtypes)) == ["int64", "float64", "int64", "float64"]
    assert frame["w 1"].tolist() == [math.inf, 2.0**63]
    assert instance.to_frame(exact=True).values.tolist() == [
        [0, Fraction(1, 3), 1, 10**400],
        [1, 2, 2, 2**63],
    ]
    assert rows(instance)[1] == ["0", "1/3", "1", "≈1.00000e+400"]
    assert math.isnan(sp.check(THREE, {"order": [0, 1, 2]}).to_frame()["optimum"][0])


def test_names_are_text_in_tables_and_pictures():
    names = ["<script>&", "$\\frac{$"]
    result = sp.solve(sp.Instance.of([1, 2], [2, 1], jobs=names))
    assert [row[1] for row in rows(result)[1:3]] == names
    assert not any(text.count("$") > 1 for text in page(result).itertext())
    settings = dict(matplotlib.rcParams)
    assert result.plot()._repr_png_().startswith(b"\x89PNG")
    assert dict(matplotlib.rcParams) == settings


def test_a_large_table_is_cut_in_the_notebook_alone():
    instance = sp.generate("weights", jobs=100, scenarios=40, seed=0)
    assert remarks(instance) == ["The first 30 of 100 rows and 20 of 42 columns are shown."]
    assert instance.to_frame().shape == (100, 42)


def test_an_unknown_table_and_a_missing_pandas_are_explained(monkeypatch):
    with pytest.raises(sp.InputError, match="expected one of jobs, precedences; got 'arcs'"):
        THREE.to_latex("arcs")
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(ImportError, match="pip install pandas"):
        THREE.to_frame()


def test_tables_need_neither_pandas_nor_matplotlib():
    program = """
import sys
import schedproof as sp
instance = sp.Instance.of([1, 2], [2, 1])
result = sp.solve(instance)
for shown in instance, result, sp.check(instance, result):
    shown._repr_html_(), shown.to_latex()
assert not {"pandas", "matplotlib"} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", program], check=True, timeout=60)
