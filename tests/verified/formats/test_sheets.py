"""Workbooks: several sheets, merged cells, formulas and times."""

import datetime
import io
import re
from fractions import Fraction
from pathlib import Path

import pytest
import xlsxwriter
from layouts import as_workbook, typed

from verified import InputError, Instance
from verified.formats.cells.sheet import Unusable
from verified.formats.cells.workbook import workbook_sheets

CASES = Path(__file__).parent / "cases"
JOBS = "job,p,w / a,3,1 / b,1,5 / c,2,2"
DRY, WET = "job,p / a,3 / b,1 / c,2", "job,p / c,3 / a,2 / b,4"
PLAIN = Instance.of([3, 1, 2], [1, 5, 2], jobs=["a", "b", "c"])


def book(merged=(), **sheets):
    return as_workbook({name: typed(text) for name, text in sheets.items()}, merged)


def written(rows, formats=()):
    """A workbook in which a pair is a formula with its saved result."""
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as workbook:
        sheet = workbook.add_worksheet()
        for row, cells in enumerate(rows):
            for column, cell in enumerate(cells):
                style = workbook.add_format({"num_format": formats[column]}) if formats else None
                if isinstance(cell, tuple):
                    sheet.write_formula(row, column, cell[0], style, cell[1])
                else:
                    sheet.write(row, column, cell, style)
    return content.getvalue()


@pytest.mark.parametrize(
    "links",
    ["before,after / a,b", "id,from,to / 1,a,b", "job,predecessor / b,a / c,", "task,successors / A,B"],
)
def test_precedences_on_a_sheet_of_their_own(read, links):
    assert read(book(Jobs=JOBS, Sheet2=links)).precedences == ((0, 1),)


@pytest.mark.parametrize(
    "weights", ["job,weight,owner / c,2,x / a,1,y / b,5,x", "job,a,b,c / w,1,5,2", "w / 1 / 5 / 2"]
)
def test_weights_on_a_sheet_of_their_own(read, weights):
    assert read(book(Sheet1=DRY, Sheet2=weights)) == PLAIN


def test_sheets_that_are_not_part_of_the_instance_are_named(read):
    instance = read(
        book(
            dry=DRY,
            wet=WET,
            Total="job,p / a,5 / b,5 / c,5",
            Scenarios="scenario,weight / dry,0.9 / wet,0.1",
            Parts="item,weight / bolt,3",
            Setups="job,time / a,1 / b,1 / c,1",
        )
    )
    assert [(s.name, s.p, s.w) for s in instance.scenarios] == [
        ("dry", (3, 1, 2), (1, 1, 1)),
        ("wet", (2, 4, 3), (1, 1, 1)),
    ]
    assert "ignored sheets 'Total', 'Scenarios', 'Parts', 'Setups'" in read.notices
    assert "no account of set-up times (sheet 'Setups')" in read.notices


@pytest.mark.parametrize(
    ("other", "message"),
    [
        (
            {"Old": "job,p,w / a,9,1 / b,1,5 / c,2,2"},
            "or if each is a scenario, give --sheet Jobs --sheet Old",
        ),
        ({"More": "job,p,w / x,1,1"}, "as scenarios they need the same jobs"),
        ({"Weights": "job,w / a,2 / b,5 / c,2"}, "its weights differ from those on another sheet"),
        ({"Weights": "job,w / a,1 / b,5"}, "job 'c' is on only one of this sheet and the sheet of times"),
        ({"Precedences": "a,b"}, "precedences need two columns headed before and after"),
        ({"Rules": "this,that / b,a"}, "it lists pairs of jobs"),
        ({"Links": "before,after / a,"}, "one job of the pair is missing"),
        ({"Links": "before,after / a,z"}, "there is no job 'z'"),
    ],
)
def test_a_sheet_that_may_matter_is_never_passed_over(read, other, message):
    with pytest.raises(InputError, match=re.escape(message)) as refusal:
        read(book(Jobs=JOBS, **other))
    assert "--sheet Jobs" in str(refusal.value)
    assert read(book(Jobs=JOBS, **other), sheet="Jobs") == PLAIN
    assert f"ignored sheet {next(iter(other))!r}" in read.notices


def test_named_sheets_are_scenarios_and_a_row_is_ignored_on_one(read):
    content = book(Old=f"{DRY} / d,", New=WET)
    assert read(content, sheet=["New", "Old"], ignore_row="Old!5").scenarios[1].p == (2, 3, 1)


@pytest.mark.parametrize(
    ("text", "merged"),
    [
        (f"Durations / {JOBS}", ["A1:C1"]),
        ("job,,p,w / a,,3,1 / b,,1,5 / c,,2,2", ["A1:B1", "A2:B2", "A3:B3", "A4:B4"]),
        ("job,p,w / a,3,1 / ,, / b,1,5 / c,2,2", ["A2:A3", "B2:B3", "C2:C3"]),
        ("job,p,w / a,3,1 / b,1,5 / c,2,", ["B4:C4"]),
    ],
)
def test_merged_cells(read, text, merged):
    assert read(book(merged, Jobs=text)) == PLAIN


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("formula-error-pred.xlsx", "cell D3 holds the error #REF!"),
        ("formula-error.xlsx", "cell B3 holds the error #DIV/0!"),
        ("formula-zero.xlsx", "cell C2 is a formula that was saved as 0, uncalculated"),
    ],
)
def test_a_cell_without_a_value_is_named(read, name, message):
    with pytest.raises(InputError, match=re.escape(message)):
        read((CASES / name).read_bytes())


def test_a_heading_without_a_value_is_refused(read):
    with pytest.raises(InputError, match="cell D1 holds the error #REF!"):
        read(book(Jobs="job,p,w,#REF! / a,3,1, / b,1,5,a"))


def test_formulas_do_no_harm_where_nothing_is_read(read):
    assert (
        read(book(Jobs="job,p,w,ratio / a,3,1,=B2/C2 / b,1,5,#N/A / c,2,2, / Total,=SUM(B2:B4),=SUM(C2:C4)"))
        == PLAIN
    )


def test_calculated_formulas_give_their_results_to_15_digits(read):
    rows = [["p"], [("=1-1", 0)], [("=1.1-1", 1.1 - 1)], [0.1 + 0.2], [2**52 + 1]]
    assert read(written(rows)).scenarios[0].p == (0, Fraction(1, 10), Fraction(3, 10), 2**52 + 1)


@pytest.mark.parametrize("style", ["h:mm", "[h]:mm:ss"])
def test_spreadsheet_times_are_hours(read, style):
    times = [datetime.timedelta(minutes=minutes) for minutes in (90, 20, 0, 24 * 60, 26 * 60)]
    rows = [["p"], *([time / datetime.timedelta(days=1)] for time in times)]
    assert read(written(rows, [style])).scenarios[0].p == (Fraction(3, 2), Fraction(1, 3), 0, 24, 26)
    assert "are read in hours" in read.notices


def test_numbers_are_as_printed_if_asked():
    formats = ["@", "#,##0.00", "0.0%", *["General"] * 2]
    (sheet,) = workbook_sheets(
        written([["a", 36.5, 0.1234, 7, ("=1/0", "#DIV/0!")]], formats), as_printed=True
    )
    *cells, error = sheet.rows[1]
    assert (cells, isinstance(error, Unusable)) == (["a", "36.50", "12.3%", 7], True)
