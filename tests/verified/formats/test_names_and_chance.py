"""Whatever the jobs and scenarios are called, and whatever adds up by chance, a table is never misread."""

import gzip
import json
import shlex
from collections import Counter
from fractions import Fraction
from pathlib import Path

import chance
import layouts
import pandas as pd
import pytest

import schedproof as sp
from verified.formats.tables.companions import CENTRE
from verified.formats.tables.headings import recognise
from verified.formats.tables.words import AVERAGE, SPREAD, TOTAL

CASES = Path(__file__).parent / "cases" / "instances"
SEEDS, WORKBOOK_SEEDS = 200, 30


def sums_of_others(names, sets, group_of):
    return any(
        TOTAL.within(name) and all(row[at] == sum(row[other] for other in group_of(at)) for row in sets[:1])
        for at, name in enumerate(names)
    )


def says_something_else(layout, instance):
    """Whether the table is, by the manual's rules, a true picture of another instance."""
    scenarios = [scenario.name or "" for scenario in instance.scenarios]
    times = [scenario.p for scenario in instance.scenarios]
    others = lambda at: [other for other in range(len(scenarios)) if other != at]  # noqa: E731
    has_mean = any(AVERAGE.within(name) or CENTRE.within(name) for name in scenarios)
    return (
        sums_of_others(instance.jobs, times, range)
        or sums_of_others(scenarios, list(zip(*times, strict=True)), others)
        or (has_mean and any(map(SPREAD.within, scenarios)))
        or (layout is layouts.measure_over_scenario and all(map(recognise, scenarios)))
    )


@pytest.mark.parametrize("layout", chance.LAYOUTS)
def test_a_table_reads_back_exactly_or_gets_a_question(tmp_path, layout):
    path, outcomes = tmp_path / "jobs", Counter()
    in_workbook = layout in (layouts.sheet_for_each_scenario, layouts.sheet_for_each_measure)
    for seed in range(WORKBOOK_SEEDS if in_workbook else SEEDS):
        case = chance.case(layout, seed)
        if says_something_else(layout, case.instance):
            continue
        path.write_bytes(case.content)
        try:
            reading = sp.read(path)
        except sp.InputError as question:
            assert " --" in question.cause, case.sheets  # noqa: PT017
            outcomes["ordinary question" if case.is_ordinary else "question"] += 1
            continue
        assert reading.instance == case.instance, case.sheets
        assert sp.read(path, **reading.options).instance == case.instance, case.sheets
        outcomes["exact"] += 1
    # Under bare names, two columns may be a time and a weight, and a word such as `cost` may be what it says.
    least_exact = (
        Fraction(1, 5) if layout in chance.BARE_NAMES else Fraction(3, 5) if in_workbook else Fraction(9, 10)
    )
    assert outcomes["exact"] >= least_exact * outcomes.total() > 0
    assert layout is layouts.sheet_for_each_measure or outcomes["ordinary question"] <= 1


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *(("scen_dev3.csv", 129), ("scen_std1.csv", 49), ("scen_country.csv", 65), ("scen_range.csv", 35)),
        *(("scen_total_loss.csv", 171), ("p60.csv", 1140), ("lunch.csv", 370), ("count_job.csv", 30)),
        *(("max_job.csv", 305), ("chance_sum2.csv", 220), ("total_job.csv", 49), ("scen_sem.csv", 61)),
        *(("w_25_long.csv", Fraction(53, 4)), ("dollar-headings.md", 78), ("job-index.csv", 115)),
        ("interval.csv", 75),
    ],
)
def test_ordinary_files_that_invite_a_guess(name, value):
    assert sp.optimum(sp.read(CASES / name).instance, method="brute").value == value


def test_the_files_own_numbers_name_the_jobs():
    assert sp.solve(sp.load(CASES / "job-index.csv")).order_names == ("3", "2", "4", "1")


@pytest.mark.parametrize("command", [["solve"], ["pareto"], ["check", "{}", "-"]])
def test_what_was_left_out_stands_beside_the_verdict(cli, tmp_path, command):
    path = tmp_path / "jobs.csv"
    path.write_text("job,p,w,due\na,3,1,9\nb,1,5,9\nTotal,4,6,\n")
    arguments = [command[0], path, *command[2:]]
    printed = cli(*arguments, stdin="b a").stdout
    notes = "\n".join(json.loads(cli(*arguments, "--json", stdin="b a").stdout)["notes"])
    for said in ("ignored row 4 ('Total': totals)", "no account of due dates"):
        assert said in printed
        assert said in notes


def test_what_solve_prints_and_saves_with_notes_still_checks(cli, tmp_path):
    path = CASES / "total_job.csv"
    printed = cli("solve", path, "--out", tmp_path / "result.json").stdout
    for claim, stdin in ((tmp_path / "result.json", None), ("-", printed)):
        verdict = json.loads(cli("check", path, claim, "--solve", "--json", stdin=stdin).stdout)
        assert (verdict["optimal"], "note" in str(verdict["unverified"])) == (True, False)


@pytest.mark.parametrize(
    ("name", "option"),
    [
        ("three-jobs.csv", "--gamma"),
        ("workshop.json", "--ignore-row"),
        ("project.sm", "--pick"),
        ("wt4.txt", "--gamma"),
    ],
)
def test_an_option_that_would_change_the_problem_is_never_ignored(cli, examples, name, option):
    refusal = cli("solve", examples / name, option, 2)
    cause = "a budget needs ranges" if option == "--gamma" else "it would change the problem"
    assert (refusal.exit_code, f"{option}: {cause}" in refusal.stderr) == (2, True)


def test_the_reading_is_printed_as_options_that_can_be_corrected(cli, tmp_path):
    path = tmp_path / "jobs.csv"
    path.write_text("Plan\njob,p_dry,p_wet,w,cost\na,3,2,1,7\nb,1,4,5,8\nTotal,4,6,6,15\n")
    printed = cli("convert", path, "--to", "options").stdout
    assert printed == (
        "--job-column job --time-column p_dry --time-column p_wet --weight-column w "
        "--ignore-row 1,5 --ignore-column 5\n"
    )
    assert cli("convert", path, *shlex.split(printed)).stdout == cli("convert", path).stdout
    corrected = printed.replace("--weight-column w", "--weight-column cost").replace("--ignore-column 5", "")
    assert json.loads(cli("convert", path, *shlex.split(corrected)).stdout)["scenarios"][0]["w"] == [7, 8]


@pytest.mark.parametrize(
    "path", sorted([*CASES.parent.glob("*.csv"), *CASES.parent.glob("*.xlsx")]), ids=lambda path: path.name
)
def test_the_options_of_any_reading_give_the_same_instance(path):
    if not path.name.startswith(("formula-error", "formula-zero", "probability-p")):
        reading = sp.read(path)
        assert sp.read(path, **reading.options).instance == reading.instance
    else:
        with pytest.raises(sp.InputError):
            sp.read(path)


def test_a_dataframe_and_a_packed_file(tmp_path):
    expected = sp.Instance.of([3, "1.5"], [1, 5], [(0, 1)], ["cut", "drill"])
    frame = pd.DataFrame({"job": ["cut", "drill"], "p": [3, 1.5], "w": [1, 5], "after": [None, ["cut"]]})
    assert sp.load(frame) == sp.load(frame.set_index("job")) == expected
    assert sp.load(frame[["p", "w"]]).jobs is None
    with pytest.raises(sp.InputError, match="the DataFrame: row 3, column 'p': the number is missing"):
        sp.load(frame.assign(p=[3, None]))
    (tmp_path / "jobs.csv.gz").write_bytes(gzip.compress(frame.to_csv(index=False).encode()))
    assert sp.load(tmp_path / "jobs.csv.gz") == expected


def test_a_result_of_release_0_1_on_such_a_table_is_valid_again():
    """That release kept every job and every scenario of these tables, as we do."""
    stored = Path(__file__).resolve().parents[2] / "stored" / "0.1" / "table-results.jsonl"
    results = [json.loads(line) for line in stored.read_text().splitlines()]
    assert len(results) > 10
    for each in results:
        assert sp.check(sp.read(CASES / each["file"]).instance, each["result"]).optimal, each["file"]
