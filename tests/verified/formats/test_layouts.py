"""Tables as people and their tools write them, each with its right instance."""

import csv
import re
import shlex
from fractions import Fraction
from pathlib import Path

import pandas as pd
import pytest

from verified import InputError, Instance, optimum
from verified.formats import read as read_with_account

CASES = Path(__file__).parent / "cases"
ONE = [((3, 1, 2), (1, 5, 2))]
TWO = [*ONE, ((2, 4, 3), (6, 1, 2))]
SHARED = [(p, (1, 5, 2)) for p, _ in TWO]
UNWEIGHTED = [(p, (1, 1, 1)) for p, _ in TWO]
ROWS = "a,3,1 / b,1,5 / c,2,2"
TIMES_AND_WEIGHT = "a,3,2,1 / b,1,4,5 / c,2,3,2"
DRY, WET = "dry,a,3,1 / dry,b,1,5 / dry,c,2,2", "wet,a,2,6 / wet,b,4,1 / wet,c,3,2"


def numbers(instance):
    return [(scenario.p, scenario.w) for scenario in instance.scenarios]


def lines(text):
    return text.replace(" / ", "\n") + "\n"


@pytest.mark.parametrize(
    ("name", "value", "said"),
    [
        ("sheet-weights.xlsx", 36, "weights from columns 'w_dry', 'w_wet' of sheet 'Weights'"),
        ("merged-pred.xlsx", 35, "2 precedences"),
        ("merged-measure-over.xlsx", 36, "times from columns 'Duration dry', 'Duration wet'"),
        ("total-long.csv", 36, "ignored rows 5 ('dry Total': totals), 9 ('wet Total': totals)"),
        ("total-column.csv", 43, "ignored column 'p_total' (totals)"),
        ("scenario-weight.csv", 16, "2 scenarios with probabilities"),
        ("mean-sd.csv", 17, "ignored column 'p_std' (spreads)"),
        ("formula-noise.xlsx", Fraction(17, 10), "3 jobs"),
        ("matrix-p-cols-index.csv", 8, "2 jobs, 3 scenarios"),
        ("release-due.csv", 17, "the order takes no account of release dates (column 'release date')"),
        ("sheet-per-scenario.xlsx", 36, "each sheet with a table of times is read as a scenario"),
        ("pd-multiindex-rows.xlsx", 36, "3 jobs, 2 scenarios"),
        ("r-write-table.txt", 36, "3 jobs, 2 scenarios"),
        ("matrix-jobs-rows.csv", 43, "times from columns 'scenario 1', 'scenario 2'"),
        ("matrix-scen-rows.csv", 16, "times from rows 'dry', 'wet'; every weight is 1"),
        ("pd-float-pred.csv", 35, "1 precedence"),
        ("time-colon.csv", Fraction(17, 2), "are read in hours"),
        ("percent.csv", Fraction(17, 8), "weights from column 'w'"),
        ("risk.sm", 31, "ignored the table after the last section, lines 26-27"),
    ],
)
def test_ordinary_files_have_their_known_optimum(name, value, said):
    reading = read_with_account(CASES / name)
    assert optimum(reading.instance, method="brute").value == value
    assert said in str(reading)


@pytest.mark.parametrize(
    ("expected", "text"),
    [
        (ONE, f"job,p,w / {ROWS} / Yhteensä,6,8 / Keskiarvo,2,2.67 /  / Prepared by Ann"),
        (ONE, f"job,p,w / {ROWS} / ,6,8"),
        (ONE, f"job,p,w / {ROWS} / Total,6,2.67"),
        (ONE, "job,p,w / a,3,1 / b,1,5 / Subtotal A,4,6 / c,2,2 / Subtotal B,2,2 / Grand Total,6,8"),
        (ONE, f"Auftrag,Dauer,Gewicht / {ROWS} / Summe,6,8"),
        (TWO, f"scenario,job,p,w / {DRY} / dry Total,,6,8 / {WET} / wet Total,,9,9 / Grand Total,,15,17"),
        (TWO, f"scenario,job,p,w / {DRY} / dry,,6,8 / {WET} / wet,,9,9"),
        (TWO, f"scenario,job,p,w / {DRY} / {WET} / mean,a,2.5,3.5 / mean,b,2.5,3 / mean,c,2.5,2"),
        (TWO, f"scenario,job,p,w / {DRY} / scenario,job,p,w / {WET}"),
        (SHARED, "job,p_dry,p_wet,p_avg,w / a,3,2,2.5,1 / b,1,4,2.5,5 / c,2,3,2.5,2"),
        (SHARED, f"job,dry,wet,weight / {TIMES_AND_WEIGHT} / probability,0.67,0.34,"),
        (UNWEIGHTED, "scenario,weight,a,b,c / dry,0.67,3,1,2 / wet,0.34,2,4,3"),
        (UNWEIGHTED, "scenario,p,a,b,c / dry,0.67,3,1,2 / wet,0.34,2,4,3"),
        (ONE, "job,p_mean,p_se,w / a,3,.5,1 / b,1,4,5 / c,2,1,2"),
        (ONE, "job,duration (h),duration (min),w / a,3,180,1 / b,1,60,5 / c,2,120,2"),
        (ONE, "job,duration_days,duration_hours,w / a,3,24,1 / b,1,8,5 / c,2,16,2"),
        (ONE, "job,p,weight,weight (%) / a,3,1,12.5 / b,1,5,62.5 / c,2,2,25"),
        (ONE, "job,duration (mean),duration (sd),w / a,3,.5,1 / b,1,4,5 / c,2,1,2"),
        (ONE, "Job,P1,P2,P3,Total / Duration,3,1,2,6 / Weight,1,5,2,8"),
        (SHARED, f"Job,Duration,,Weight / ,dry,wet, / ,h,h, / {TIMES_AND_WEIGHT}"),
    ],
)
def test_what_only_looks_like_data_is_left_out_aloud(read, expected, text):
    assert numbers(read(lines(text))) == expected
    assert "ignored" in read.notices


@pytest.mark.parametrize(
    ("expected", "text"),
    [
        (ONE, "jobs 1 2 3 / pj 3 1 2 / wj 1 5 2"),
        (ONE, "p,3,1,2 / w,1,5,2"),
        (UNWEIGHTED, "a,b,scenario,c / 3,1,dry,2 / 2,4,wet,3"),
        (UNWEIGHTED, "scenario,a,b,c,notes / dry,3,1,2,checked / wet,2,4,3,"),
        (SHARED, "Job,A,B,C / Scenario 1,3,1,2 / Scenario 2,2,4,3 / Weight,1,5,2"),
        (SHARED, f"Job,Scenario,,Weight / ,1,2, / {TIMES_AND_WEIGHT}"),
        (SHARED, f"Job,Duration (h),,Weight / ,dry,wet, / {TIMES_AND_WEIGHT}"),
        (TWO, "scenario,p1,p2,p3,w1,w2,w3 / dry,3,1,2,1,5,2 / wet,2,4,3,6,1,2"),
        (ONE, '"job" "p" "w" / "1" "a" 3 1 / "2" "b" 1 5 / "3" "c" 2 2'),
        (ONE, "p w / 1 3 1 / 2 1 5 / 3 2 2"),
        (UNWEIGHTED, '"dry" "wet" / "a" 3 2 / "b" 1 4 / "c" 2 3'),
        (ONE, "job,p,w / a,3:00:00,100% / b,1:00:00,500 % / c,0 days 02:00:00,2"),
    ],
)
def test_layouts(read, expected, text):
    assert numbers(read(lines(text))) == expected


@pytest.mark.parametrize(
    "text",
    [
        "job,p,w / a,1,1 / b,2,3 / c,3,4",
        "job,p,w / cut,1,1 / drill,2,2 / weld,3,3",
        "job,p,w / Count stock,2,2 / Total station survey,4,1 / Max,1,3 / Total,7,6",
        "job,p_min,p_mode,p_max / P1,1,2,3 / P2,2,3,4 / P3,1,4,7",
        "job,p_1,p_2,p_3 / p,1,2,3 / w,2,3,5 / x,1,4,5",
    ],
)
def test_a_coincidence_or_an_odd_name_loses_nothing(read, text):
    instance = read(lines(text))
    assert (instance.job_count, instance.scenario_count) == (3, text.count("p_") or 1)


FRAME = pd.DataFrame(
    {
        "scenario": ["dry"] * 3 + ["wet"] * 3,
        "job": [*"abcabc"],
        "p": [3, 1, 2, 2, 4, 3],
        "w": [1, 5, 2, 6, 1, 2],
    }
)
PIVOT = FRAME.pivot(index="job", columns="scenario")
SWAPPED = PIVOT.swaplevel(axis=1).sort_index(axis=1)
SINGLE = FRAME[:3].drop(columns="scenario").set_index("job")
FRAMES = {
    "plain": (TWO, FRAME),
    "transposed": (TWO, FRAME.T),
    "two-level index": (TWO, FRAME.set_index(["job", "scenario"]).sort_index()),
    "pivot": (TWO, PIVOT),
    "pivot, transposed": (TWO, PIVOT.T),
    "pivot, index reset": (TWO, PIVOT.reset_index()),
    "pivot, flattened": (TWO, PIVOT.set_axis(PIVOT.columns.to_flat_index(), axis=1)),
    "pivot, levels swapped": (TWO, SWAPPED),
    "pivot, swapped and transposed": (TWO, SWAPPED.T),
    "pivot by scenario": (TWO, FRAME.pivot(index="scenario", columns="job")),
    "sums in the margins": (
        TWO,
        FRAME.pivot_table(index="job", columns="scenario", margins=True, aggfunc="sum"),
    ),
    "means in the margins": (TWO, FRAME.pivot_table(index="job", columns="scenario", margins=True)),
    "times alone": (UNWEIGHTED, PIVOT.p),
    "times alone, transposed": (UNWEIGHTED, PIVOT.p.T),
    "described": (ONE, pd.concat([SINGLE, SINGLE.describe()])),
}


@pytest.mark.parametrize("name", FRAMES)
def test_what_pandas_writes(read, tmp_path, name):
    expected, frame = FRAMES[name]
    frame.to_excel(tmp_path / "jobs.xlsx")
    for content in (frame.to_csv(), (tmp_path / "jobs.xlsx").read_bytes()):
        instance = read(content)
        assert (numbers(instance), instance.jobs) == (expected, ("a", "b", "c"))


@pytest.mark.parametrize(
    "cell",
    [
        "1.0; 2.0",
        "[1, 2]",
        "['1', '2']",
        "(1, 2)",
        "{1, 2}",
        "[1. 2.]",
        'c("1", "2")',
        "[np.int64(1), np.int64(2)]",
    ],
)
def test_lists_as_programs_print_them(read, cell):
    assert read(f"job\tp\tpred\n1\t5\t[]\n2\t7\tnan\n3\t1\t{cell}\n").precedences == ((0, 2), (1, 2))


def test_rows_that_head_a_group_with_its_sums(read):
    text = f"job,p,w / Phase 1,6,8 / {ROWS} / Phase 2,12,6 / d,5,1 / e,3,3 / f,4,2"
    with pytest.raises(InputError, match="'Phase 1' holds the totals of the rows below it"):
        read(lines(text))
    assert read(lines(text), ignore_row=["Phase 1", "Phase 2"]).jobs == tuple("abcdef")


def test_an_unknown_column_of_jobs_is_pointed_out(read):
    assert read(lines("job,p,behind / a,3, / b,1,a")).precedences == ()
    assert "it names jobs; if they come first, give --predecessor-column behind" in read.notices


def test_numbered_columns_of_predecessors(read):
    assert read(lines("job,p,pred 1,pred 2 / a,5 / b,7 / c,1,a,b")).precedences == ((0, 2), (1, 2))


@pytest.mark.parametrize(
    ("heading", "what"),
    [
        ("r_j", "release dates"),
        ("Arrival time", "release dates"),
        ("dueDate", "due dates or deadlines"),
        ("Machine", "machines or resources"),
        ("setup duration", "set-up times"),
    ],
)
def test_a_column_of_another_problem_gets_a_plain_warning(read, heading, what):
    assert numbers(read(lines(f"job,p,w,{heading} / a,3,1,7 / b,1,5,8 / c,2,2,9"))) == ONE
    assert f"warning: the order takes no account of {what} (column {heading!r})" in read.notices


@pytest.mark.parametrize(
    ("text", "shapes"),
    [
        (",x,y,z / u,3,1,2 / v,2,4,3", [(2, 3), (3, 2)]),
        (",p,p,p / scenario,x,y,z / u,3,1,2 / v,2,4,3", [(2, 3), (3, 2)]),
        ("job,a,b,c / P1,3,1,2 / P2,2,4,3", [(2, 3), (3, 2)]),
        (f"job,len,mass / {ROWS}", [(3, 2), (3, 1)]),
        ("job,p,w / cut,3,1 / drill,1,5 / weld,2,2 / Guztira,6,8", [(3, 1), (4, 1)]),
        (f"job,p,w / {ROWS} / Total,7,8", [(3, 1), (4, 1)]),
        ("p,w / 3,1 / 1,5 / 2,2 / 6,8", [(3, 1), (4, 1)]),
        (f"job,p,w / Guztira,6,8 / {ROWS}", [(3, 1), (4, 1)]),
        (f"job,p,w / {ROWS} / Guztira,6,8 / d,2,2", [(4, 1), (5, 1)]),
        ("job,p / a,3 / b,1 / c,2 / Mean,2", [(3, 1), (4, 1)]),
        (f"scenario,job,p,w / {DRY} / {WET} / dry,Guztira,6,8 / wet,Guztira,9,9", [(3, 2), (4, 2)]),
        ("job,dry,wet,max,weight / a,3,2,3,1 / b,1,4,4,5 / c,2,3,3,2", [(3, 2), (3, 3)]),
        ("job,dry,wet,deadline,weight / a,3,2,9,1 / b,1,4,7,5", [(2, 3), (2, 2)]),
        ("job,p_dry,p_wet,time_dry,time_wet / a,.9,.1,3,2 / b,.9,.1,1,4", [(2, 2), (2, 2)]),
        ("job,p,w_DE,w_SE,w_mean / a,3,1,9,4 / b,1,5,2,2", [(2, 2), (2, 3)]),
        ("job,p,w / time,3,1 / weight,1,5", [(2, 1), (2, 1)]),
        ((CASES / "probability-p.csv").read_text(), [(3, 2), (3, 2)]),
        ("job,p,time / a,0.5,3 / b,0.9,1", [(2, 1), (2, 1)]),
        ("scenario,weight,job,p / dry,.9,a,3 / dry,.9,b,1 / wet,.1,a,2 / wet,.1,b,4", [(2, 2), (2, 2)]),
        ("job,p,scenario 1,scenario 2 / a,3,1,6 / b,1,5,1", [(2, 2), (2, 2)]),
        ("scenario,w,job,p / dry,.9,a,3 / dry,.9,b,1 / wet,.1,a,2 / wet,.1,b,4", [(2, 2), (2, 2)]),
        (f"weather,job,p,w / {DRY} / {WET}", [(3, 2)]),
        ("job,p,duration / a,1,2", [(1, 1), (1, 1)]),
        (f"job,p,w / {ROWS} / d,,", [(3, 1)]),
        (f"job,p,w / {ROWS} /  / scenario,probability / dry,1", [(3, 1)]),
        ("job,p,w / a,3,1,urgent / b,1,5", [(2, 1)]),
        ("job,p_1,p_2,w_1 / a,1,2,3", [(1, 1)]),
        (f"job,effort,priority / {ROWS}", [(3, 1)]),
    ],
)
def test_each_option_that_a_refusal_shows_works(cli, tmp_path, text, shapes):
    path = tmp_path / "jobs.csv"
    path.write_text(lines(text))
    refusal = cli("convert", path)
    assert refusal.exit_code == 2
    offers = re.findall(
        r"(?:--transpose|--[a-z-]+ (?:'[^']*'|[\w,-]*\w))(?: --[a-z-]+ \w+| --[a-z-]+ '[^']*')*",
        refusal.stderr,
    )
    runs = [
        cli("convert", path, "--to", "csv", *shlex.split(offer)) for offer in offers if "NAME" not in offer
    ]
    tables = [list(csv.DictReader(run.stdout.splitlines())) for run in runs]
    assert [
        tuple(len({row[key] for row in table}) for key in ("job", "scenario")) for table in tables
    ] == shapes
    assert len({run.stdout for run in runs}) == len(runs)


def test_the_user_can_name_every_column(read):
    expected = Instance.of([3, 1, 2], [1, 5, 2], [(0, 1)], ["a", "b", "c"])
    rows = "a,3,1, / b,1,5,a / c,2,2,"
    named = {"job_column": "what", "time_column": "Len", "weight_column": "p", "predecessor_column": "needs"}
    assert read(lines(f"what,len,p,needs / {rows}"), **named) == expected
    assert read(lines(rows), job_column=1, time_column=2, weight_column=3, predecessor_column=4) == expected
    assert numbers(read(lines("3 1 / 1 5 / 2 2"), time_column=1, weight_column=2)) == ONE


def test_the_user_can_ignore_and_transpose(read):
    assert read(lines(f"job,p,w / {ROWS}"), ignore_row=["a", 3], ignore_column="w") == Instance.of(
        [2], [1], jobs=["c"]
    )
    assert "ignored rows 2 ('a': as asked), 3 ('b': as asked)" in read.notices
    assert numbers(read((CASES / "matrix-p-cols-index.csv").read_bytes(), transpose=True)) == UNWEIGHTED
    assert numbers(read(lines("job,a,b,x,c / p,3,1,9,2 / w,1,5,9,2"), ignore_column="x")) == ONE


@pytest.mark.parametrize("option", ["time_column", "ignore_row", "ignore_column"])
def test_an_option_that_names_nothing_is_an_error(read, option):
    with pytest.raises(InputError, match=f"--{option.replace('_', '-')}: there is no (row|column) 'zebra'"):
        read(lines(f"job,p,w / {ROWS}"), **{option: "zebra"})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "job,p / a,1:30 / b,2",
            "row 3, column 'p': beside '1:30', '2' could start with hours or with minutes",
        ),
        ("job,p / a,45:30 / b,1:02:10", "beside '1:02:10', '45:30' could start with hours or with minutes"),
        ("job,p,pred / a,1, / b,2,#REF!", "row 3, column 'pred': the cell holds the error #REF!"),
        ("job,p / a,1 / #N/A,2", "row 3, column 'job': the cell holds the error #N/A"),
        ("scenario,a,b,c / ,3,1,2 / ,2,4,3", "no header found"),
        ("scenario,p (min),p (h) / dry,60,1", "every column must belong to one job"),
        ("job,p / a,#DIV/0! / b,2 / Total,5", "row 2, column 'p': the cell holds the error #DIV/0!"),
        ("job,hours,minutes / a,1,30 / b,2,15", "both give p"),
        ("job,p_hours,p_minutes / a,1,30 / b,2,15", "give times in two units, and do not agree"),
    ],
)
def test_refusals(read, text, message):
    with pytest.raises(InputError, match=re.escape(message)):
        read(lines(text))


def test_a_very_long_cell_leaves_the_csv_modules_limit_alone(read, monkeypatch):
    limit = csv.field_size_limit()
    monkeypatch.delattr(csv, "field_size_limit")
    assert read(f"job,p,notes\na,1,{'x' * 2 * limit}\n").jobs == ("a",)
    with pytest.raises(csv.Error, match="field limit"):
        next(csv.reader(["x" * 2 * limit]))


@pytest.mark.parametrize(
    ("text", "shape"),
    [
        ("status,job,p / total,a,3 / done,b,1", (2, 1)),
        ("unit,p_1,p_2,w / hours,3,1,2 / hours,4,4,2", (2, 2)),
        (",scenario,duration / 0,a,5 / 1,a,6", (2, 1)),
        ("job,unit,p_1,p_2 / a,hours,8,13", (1, 2)),
        ("Name,Ann / Time,12:30 / ,p_a,p_b / W0,1,2 / W1,4,5", (2, 2)),
        ("job,scenario,p / a,min,3 / b,min,4 / a,mode,3 / b,mode,7 / a,late,8 / b,late,3", (2, 3)),
    ],
)
def test_a_heading_or_summary_word_among_the_data_misleads_nothing(read, text, shape):
    instance = read(lines(text))
    assert (instance.job_count, instance.scenario_count) == shape
