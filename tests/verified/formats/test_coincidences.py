"""Innocent tables that resemble a trap, and traps that resemble an innocent table."""

import re

import pytest
from layouts import as_workbook, typed

from verified import InputError


def lines(text):
    return text.replace(" / ", "\n") + "\n"


def long_table(**times):
    rows = (f"{job},{name},{p}" for name, row in times.items() for job, p in zip("abc", row, strict=False))
    return " / ".join(["job,scenario,p", *rows])


@pytest.mark.parametrize(
    ("jobs", "scenarios", "text"),
    [
        (3, 1, "customer,p,w / Shell,3,1 / Total,1,5 / BP,2,2"),
        (3, 1, "customer,p,w / Total,3,1 / BP,3,1 / Total,2,2"),
        (3, 1, "kind,p,w / partial,3,1 / minor,1,5 / total,2,2"),
        (3, 1, "kind,p,w / total,9,1 / minor,1,5 / average,4,2"),
        (3, 1, "job,p,w / Site survey,3,1 / Total station setup,3,1 / Pour slab,1,1"),
        (3, 1, "job,p / algebra,3 / probability,2 / logic,4"),
        (3, 1, "job,p,w / cut,1,2 / drill,2,3 / weld,3,5"),
        (4, 1, "job,p / cut,1 / drill,2 / weld,3 / paint,6"),
        (4, 1, "job,p,w / cut,1,2 / drill,3,4 / weld,5,6 / paint,3,4"),
        (3, 2, "job,p_normal,p_slow / a,3,72 / b,1,24 / c,2,48"),
        (3, 2, "job,p_a,p_b / a,3,180 / b,1,60 / c,2,120"),
        (3, 3, "job,p_x,p_double,p_triple / a,2,4,6 / b,1,2,3 / c,4,8,12"),
        (2, 3, "job,p_dry,p_wet,p_storm / a,1,2,3 / b,2,3,5"),
        (2, 3, "job,p_best,p_average,p_worst / a,1,2,3 / b,2,4,6"),
        (2, 3, "job,p_10%,p_50%,p_90% / a,1,2,5 / b,2,3,4"),
        (2, 3, "job,p_day,p_night,p_week / a,1,4,7 / b,5,2,2"),
        (2, 2, "job,p_std,p_rush / a,3,2 / b,5,1"),
        (2, 2, long_table(std=(3, 5), rush=(2, 1))),
        (2, 3, long_table(good=(1, 2), average=(2, 4), bad=(7, 5))),
        (2, 3, long_table(good=(1, 2), bad=(7, 5), average=(2, 4))),
    ],
)
def test_an_innocent_table_is_read_whole(read, jobs, scenarios, text):
    instance = read(lines(text))
    assert (instance.job_count, instance.scenario_count) == (jobs, scenarios)


@pytest.mark.parametrize(
    ("times", "text"),
    [
        ([(3, 1)], "customer,p / Shell,3 / BP,1 / Total,4"),
        ([(3, 1, 2)], "Artikel,p / a,3 / b,1 / Subtotal,4 / c,2 / Subtotal,2 / Total,6"),
        ([(3, 1)], "scenario,job,p / dry,a,3 / dry,b,1 / dry total,2 jobs,4"),
        ([(3, 1)], "job,p_std,p_nom / a,2,3 / b,4,1"),
        ([(3, 1)], "job,p_mean,p_std / a,3,2 / b,1,4"),
        ([(3, 1)], "job,p_std,p_mean / a,2,3 / b,4,1"),
        ([(3, 1)], "job,duration (mean),duration (s.d.) / a,3,2 / b,1,4"),
        ([(3, 1)], "job,Dauer [Std],Dauer [Min] / a,3,180 / b,1,60"),
        ([(3, 1)], "job,p / a,3 / b,1 / ```"),
        ([(3, 1)], "Job j,J1,J2 / Processing time p_j,3,1 / Weight w_j,1,5"),
        ([(3, 1, 2), (2, 4, 6)], long_table(dry=(3, 1, 2), wet=(2, 4, 6), average=(2.5, 2.5, 4))),
        ([(3, 1)], "job,scenario,p,p_sd / a,x,3,1 / b,x,1,2"),
        ([(3, 1), (2, 4)], "job,p_dry,p_dry_sd,p_wet,p_wet_sd / a,3,1,2,1 / b,1,2,4,1"),
        ([(3, 1), (2, 4)], "job,dry,wet / a,3,2 / b,1,4 / weight,0.9,0.1"),
        ([(3, 1), (2, 4)], "Job,Duration,, / ,dry,wet,due date / a,3,2,9 / b,1,4,8"),
        ([(3, 1), (2, 4)], "Job,Duration,, / ,dry,wet,checked by / a,3,2,Ann / b,1,4,Bo"),
    ],
)
def test_only_the_times_are_read(read, times, text):
    assert [scenario.p for scenario in read(lines(text)).scenarios] == times


@pytest.mark.parametrize(
    ("text", "advice", "options"),
    [
        ("kind,p / minor,3 / major,4 / Total,8", "--ignore-row 4", {"ignore_row": 4}),
        ("job,p / cut,35 / drill,20 / Dim sum,55", "--keep 'Dim sum'", {"keep": "Dim sum"}),
        ("job,p,#REF! / a,3,1 / b,1,5", "--ignore-column 3", {"ignore_column": 3}),
        ("job,time_h,time_min / a,1,30 / b,2,45", "--ignore-column 3", {"ignore_column": 3}),
        ("job,total time / a,3 / b,1", "--time-column 'total time'", {"time_column": "total time"}),
        ("job,p / a,3 / b,1 / job,p / a,2 / b,4", "--ignore-row 5-6", {"ignore_row": "5-6"}),
        (
            "job,p_dry (h),p_wet (min) / a,3,120 / b,1,240",
            "--time-column 'p_dry (h)' --time-column 'p_wet (min)'",
            {"time_column": ["p_dry (h)", "p_wet (min)"]},
        ),
        (
            "job,scenario,p / 1,x,3 / 2,x,oops / 1,y,2 / 2,y,4",
            "--ignore-row 3,5",
            {"ignore_row": "3,5"},
        ),
    ],
)
def test_a_refusal_shows_an_option_that_settles_it(read, text, advice, options):
    with pytest.raises(InputError, match=re.escape(advice)):
        read(lines(text))
    assert read(lines(text), **options).job_count


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("job,p / cut,35 / drill,20 / weld,45 / Jumla,100", "the totals of the rows above it"),
        ("job,p / Mini,30 / Midi,45 / Max,45", "its numbers are the maxima of the others"),
        ("job,p_dry,p_wet,p_denak / a,3,2,5 / b,1,4,5", "its numbers are the totals of the others"),
        ("job,p_none,p_partial,p_total / a,3,4,6 / b,1,4,7", "its name is that of a total"),
        ("job,p_dry,p_wet / a,3,2 / b,1,4 / P(s),0.9,0.1", "its times add up to 1"),
        (long_table(dry=(3, 1), mean=(2.5, 2.5), wet=(2, 4)), "its numbers are the averages of the others"),
    ],
)
def test_with_less_than_name_numbers_and_place_it_is_kept_with_a_doubt(read, text, doubt):
    read(lines(text))
    assert doubt in read.notices
    assert "ignored" not in read.notices


@pytest.mark.parametrize("names", [("mean", "std"), ("hours", "minutes")])
def test_sheets_of_a_spread_or_a_second_unit_are_no_scenarios(read, names):
    tables = typed("job,p / a,3 / b,1"), typed("job,p / a,180 / b,60")
    with pytest.raises(InputError, match="several sheets hold a table"):
        read(as_workbook(dict(zip(names, tables, strict=True))))


def test_a_merged_title_over_a_header_without_merged_cells(read):
    rows = typed("Week 12 / Job,Duration,,Weight / ,dry,wet, / a,3,2,1 / b,1,4,5")
    instance = read(as_workbook({"Jobs": rows}, ["A1:D1"]))
    assert [scenario.p for scenario in instance.scenarios] == [(3, 1), (2, 4)]
