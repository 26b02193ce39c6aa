import re
from fractions import Fraction

import pytest

from verified import InputError, Instance, Scenario

PLAIN = Instance.of([3, "1.5"], [1, 5], [(0, 1)], ["cut", "drill"])
TWO = (Scenario((3, 1), (1, 5), "1"), Scenario((3, 1), (6, 2), "2"))


@pytest.mark.parametrize(
    "name", ["workshop-wide.csv", "workshop-long.csv", "workshop-european.csv", "workshop.xlsx"]
)
def test_the_sample_tables_are_the_sample_instance(read, examples, name):
    assert read((examples / name).read_bytes()) == read((examples / "workshop.json").read_bytes())


@pytest.mark.parametrize(
    "text",
    [
        "job,p,w,predecessors\ncut,3,1,\n# the slow one\ndrill,1.5,5,cut",
        "JOB\tProcessing Time\tWEIGHT\tDepends on\ncut\t3\t1\ndrill\t1.5\t5\tCUT\n",
        "sep=;\nTask;Duration (min);Weight [kg];Predecessors\ncut;3,0;1;-\ndrill;1,5;5;cut\n;;;\n",
        ' job , p , w , pred ,\n\n "cut" , 3 , 1 , none ,\n,,,\n drill , "1,5" , 5 , "cut" ,\n',
        "Durations\n2026-01-05\n\nw|successors|p|name\n1|drill|3|cut\n5||3/2|drill\n",
        "Job, duration and weight\njob,p,w,preds\n,h,kg,\ncut,3,1,\ndrill,１.５,5e0,cut\nTotal,4.5,6,\n",
        "job   p    w  after\ncut   3    1\ndrill 1.5  5  cut\n",
        "ID,Name,Duration,Weight,Predecessors\n7,cut,3,1,\n8,drill,1.5,5,7\n",
        ",p_j,w_j,predecessors\ncut,3,1,\ndrill,1.5,5,cut\n",
        "job,p,w,weight unit,P.O. number,predecessors\ncut,3,1,kg,A7,\ndrill,1.5,5,kg,A8,cut\n",
    ],
)
def test_a_table_as_people_save_it(read, text):
    assert read(text) == PLAIN


@pytest.mark.parametrize(
    "text",
    [
        "job,p,w_1,w_2\na,3,1,6\nb,1,5,2",
        "job,W2,P2,W1,P1\na,6,3,1,3\nb,2,1,5,1",
        "job,duration_min,weight (1),weight (2)\na,3,1,6\nb,1,5,2",
        "job,time,1 weight,2 weight\na,3,1,6\nb,1,5,2",
        "scenario,job,p,w\n1,a,3,1\n2,b,1,2\n2,a,3,6\n1,b,1,5",
        "job,scenario,p,w\na,1,3,1\nb,1,1,5\nA,2,3,6\nB,2,1,2\nTotal,,8,14",
    ],
)
def test_wide_and_long_layouts(read, text):
    assert read(text) == Instance(TWO, (), ("a", "b"))


def test_no_weights_means_one_and_no_names_means_numbers(read):
    instance = read("p_dry,p_wet\n1,2\n3,4\n")
    assert instance == Instance((Scenario((1, 3), (1, 1), "dry"), Scenario((2, 4), (1, 1), "wet")))


def test_names_that_differ_in_case_stay_apart_when_the_table_is_complete(read):
    assert read("job,scenario,p\na,x,1\nA,x,2\n").jobs == ("a", "A")


def test_unknown_columns_are_ignored_aloud(read):
    assert read("job,p,wieght,due date\na,2,7,Friday\n").scenarios == (Scenario((2,), (1,)),)
    assert "ignored columns 'wieght' (did you mean 'weight'?), 'due date'" in read.notices


@pytest.mark.parametrize("cell", ["a b; c", "a b|c", "A  B, C", '"""a b"", c"'])
def test_lists_of_predecessors(read, cell):
    assert read(f"job\tp\tpreds\na b\t1\nc\t1\nd\t1\t{cell}\n").precedences == ((0, 2), (1, 2))


@pytest.mark.parametrize(
    ("separator", "cells", "decimal", "first", "aloud"),
    [
        (",", ["1.234"], None, Fraction(1234, 1000), False),
        ("\t", ["1.234"], None, Fraction(1234, 1000), True),
        (";", ["1,234", "2,5"], None, Fraction(1234, 1000), True),
        (";", ["1.234", "1.000,5"], None, 1234, True),
        (",", ["1,234", "1,000,000"], None, 1234, True),
        (";", ["1,234"], "comma", Fraction(1234, 1000), False),
        (";", ["1,234"], "point", 1234, False),
        (";", ["0,125"], None, Fraction(1, 8), False),
        (";", ["1\u00a0234,5"], None, Fraction(2469, 2), False),
        (";", ["1'234.5"], None, Fraction(2469, 2), False),
    ],
)
def test_decimal_and_thousands_marks(read, separator, cells, decimal, first, aloud):
    text = f"p{separator}w\n" + "".join(f'"{cell}"{separator}1\n' for cell in cells)
    assert read(text, decimal=decimal).scenarios[0].p[0] == first
    assert bool(read.notices) == aloud


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('job,p\na,2\nb,"1,234"', "row 3, column 'p': '1,234' is ambiguous: it could be 1234 or 1.234"),
        ("job;p\na;1,234\nb;2.5", "row 2, column 'p': '1,234' is ambiguous"),
        ("job;p\na;1.234", "row 2, column 'p': '1.234' is ambiguous"),
        ('job,p\na,1.234\nb,"2,5"', "row 2, column 'p': '1.234' is ambiguous"),
        ("job,p,w\na,1,234,5", "row 2: more cells than headings"),
        ("job,p,w,notes\na,1,2,\nb,1,234,5,", "row 3: more cells than headings"),
        ("Plan\n\njob,p,w\na,1,2\n\nb,3", "row 6, column 'w': the number is missing"),
        ("job,p\na,−2", "row 2, column 'p': -2 is negative"),
        ("job,p\na,NaN", "row 2, column 'p': 'NaN' is not a number"),
        ("job,p\na,10²", "'10²' is not a number"),
        ("job,p\na,1_000", "'1_000' is not a number"),
        ("job,p\na,1e999999999", "row 2, column 'p': the exponent"),
        ("job,p\n,1", "row 2, column 'job': the job's name is missing"),
        ("job,p\na,1\na ,2", "row 3: job 'a' is repeated from row 2"),
        ("job,scenario,p\na,x,1\na,x,1", "row 3: job 'a' in scenario 'x' is repeated from row 2"),
        (
            "job,scenario,p\na,x,1\nb,x,1\na,y,1",
            "row 3: job 'b' is here, but its row for scenario 'y' is missing",
        ),
        ("job,p_1,p_2,w_1\na,1,2,3", "row 1: scenario '2' has no w column"),
        ("job,p_1,w_1,w_2\na,1,2,3", "row 1: scenario '2' has no p column"),
        ("job,p,duration\na,1,2", "columns 2 ('p') and 3 ('duration') both give p"),
        ("job,p,p_rush\na,1,2", "columns 2 ('p') and 3 ('p_rush') both give p"),
        ("job,scenario,p_1,p_2\na,x,1,2", "cannot both be used beside a scenario column"),
        ("job,p,preds\na,1,z", "row 2, column 'preds': there is no job 'z'"),
        ("job,p,preds\na,1,c\nb,1,a\nc,1,b", "cycle: a → b → c → a"),
        (
            "job,scenario,p,preds\na,x,1,\na,y,1,\nb,x,1,a\nb,y,1,b",
            "row 5, column 'preds': differs from row 4",
        ),
        ('job,p,preds\na,1\nb,1\n"a,b",1\nc,1,"a,b"', "'a,b' is ambiguous: one job or several"),
        ('job,p,notes\na,1,"long\nb,2,short\n', "row 2: a quote opens here and is never closed"),
        (
            "job,p\na,1\nb,2\nTotal,4",
            "row 4: there are two readings: 'Total' looks like totals, but the sums differ",
        ),
        ("job,p\n", "there are no jobs below the header"),
        ("job,cost\na,1", "no header found"),
    ],
)
def test_a_bad_table_is_refused_with_the_row_and_the_cause(read, text, message):
    with pytest.raises(InputError, match=f"jobs: .*{re.escape(message)}"):
        read(text)


def test_a_cell_that_contradicts_the_given_decimal_mark(read):
    with pytest.raises(InputError, match=r"'2\.5' is not a number when the decimal mark is ','"):
        read("job;p\na;2.5", decimal="comma")


def test_options_are_checked(read):
    with pytest.raises(InputError, match="did you mean 'xlsx'"):
        read("p\n1", format="xls")
    with pytest.raises(InputError, match="expected point or comma"):
        read("p\n1", decimal="dot")
    with pytest.raises(InputError, match="invalid JSON"):
        read("p\n1", format="json")
    read("p\n1", sheet="Jobs")
    assert "--sheet is ignored" in read.notices


def test_the_manuals_files_are_read(read, examples):
    page = "".join(
        (examples.parent / name).read_text(encoding="utf-8") for name in ("formats.md", "tables.md")
    )
    blocks = re.findall(r"```(?:json|csv)\n(.*?)```", page, re.DOTALL)
    assert [(read(block).job_count, read(block).scenario_count) for block in blocks] == [(3, 2)] + [
        (2, 2)
    ] * 5
