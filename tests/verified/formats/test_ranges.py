"""Tables with ranges, a budget or probabilities."""

import json
import shlex
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given, settings

import schedproof as sp
from tests.support.models import listed_cases, range_cases, values_by_definition
from verified.formats.listing import with_listed_scenarios
from verified.formats.writers import to_csv
from verified.model.instance import Instance, Ranges

INTERVAL = Path(__file__).parent / "cases" / "instances" / "interval.csv"
ENDS = "A,1,9 / B,4,6"
DEVIATIONS = "A,1,8 / B,4,2"
LONG = "job,scenario,p,{} / a,dry,1,{} / b,dry,2,{} / a,wet,3,{} / b,wet,1,{}"


@pytest.fixture
def table(tmp_path):
    def written(text):
        path = tmp_path / "jobs.csv"
        path.write_text(text.replace(" / ", "\n") + "\n")
        return path

    return written


@pytest.mark.parametrize(
    "text",
    [
        f"job,p_min,p_max / {ENDS}",
        f"job,p,p_max / {ENDS}",
        f"job,pLB,pUB / {ENDS}",
        f"job,duration (lower),duration (upper) / {ENDS}",
        f"task,min duration,max duration / {ENDS}",
        f"task,Min time (h),Max time (h) / {ENDS}",
        f"job,$p_j^{{min}}$,$p_j^{{max}}$ / {ENDS}",
        f"job,min,max / {ENDS}",
        f"job,lower,upper / {ENDS} / Total,5,15",
        "job,p_max,p_min / A,9,1 / B,6,4",
        "job,A,B / p_min,1,4 / p_max,9,6",
        f"job,p_nominal,p_deviation / {DEVIATIONS}",
        f"job,nominal,deviation / {DEVIATIONS}",
        f"job,duration,deviation / {DEVIATIONS}",
    ],
)
def test_headings_that_say_range(table, text):
    found = sp.read(table(text))
    assert found.instance == Instance.over(Ranges((1, 4), (1, 1), (9, 6)), (), ("A", "B"))
    assert "a range runs from" in found.notes[0]
    assert sp.read(table(text), **found.options).instance == found.instance


def test_options_name_any_columns(table):
    path = table("job,a,b,c,d / A,1,9,2,1 / B,4,6,3,0")
    named = {"time_column": "a", "max_time_column": "b", "weight_column": "c", "weight_deviation_column": "d"}
    assert sp.read(path, **named).instance.ranges == Ranges((1, 4), (2, 3), (9, 6), (3, 3))
    for two in ({"keep": "max"}, {"time_column": "p_min,p_max"}):
        assert sp.read(table(f"job,p_min,p_max / {ENDS}"), **two).instance.scenario_count == 2


def test_numbers_never_turn_a_range_into_scenarios(table):
    with pytest.raises(
        sp.InputError, match=r"row 3, column 'p_max': the top of the range, 3, is below its bott"
    ):
        sp.read(table("job,p_min,p_max / A,1,9 / B,4,3"))


@pytest.mark.parametrize("header", ["job,p_bar,p_hat", "job,p̂,p̄", "job,$\\bar p_j$,$\\hat{p}_j$"])
def test_bar_and_hat_are_asked_about(table, header):
    path = table(f"{header} / {DEVIATIONS}")
    with pytest.raises(sp.InputError, match="--time-column and --time-deviation-column"):
        sp.read(path)
    assert sp.read(path, time_column=2, time_deviation_column=3).instance.ranges.p_max == (9, 6)


def test_low_and_high_are_asked_about_where_it_matters(cli, table):
    path = table(INTERVAL.read_text().replace("min", "low").replace("max", "high").strip())

    def value(*options):
        return json.loads(cli("solve", path, "--json", *options).stdout)["value"]

    assert value() == 75
    for option in (["--budget", "1"], ["--criterion", "regret"]):
        asked = cli("solve", path, *option)
        assert (asked.exit_code, "--max-time-column" in asked.stderr) == (2, True)
    assert value("--criterion", "regret", *shlex.split(asked.stderr.rpartition("give ")[2])) == 5
    assert value("--criterion", "regret", "--max-time-column", "p_high") == 16


@pytest.mark.parametrize(
    ("options", "value"), [([], 75), (["--criterion", "regret"], 16), (["--budget", "0"], 23)]
)
def test_what_solve_prints_and_saves_for_ranges_checks(cli, tmp_path, options, value):
    saved, picture = tmp_path / "result.json", tmp_path / "worst.svg"
    printed = cli("solve", INTERVAL, "--out", saved, "--plot", picture, *options).stdout
    assert "The worst scenario" in printed
    assert "worst" in picture.read_text()
    for claim, more in ((saved, []), ("-", ["--solve"])):
        verdict = json.loads(cli("check", INTERVAL, claim, "--json", *options, *more, stdin=printed).stdout)
        assert (verdict["optimal"], verdict["value"]) == (True, value)


@pytest.mark.parametrize("criterion", ["relative-regret", "expected", "cvar=0.5", "owa=2,1"])
def test_what_solve_prints_names_its_criterion(cli, table, criterion):
    path = table(LONG.format("probability", 0.25, 0.25, 0.75, 0.75))
    printed = cli("solve", path, "--criterion", criterion).stdout
    verdict = json.loads(cli("check", path, "-", "--solve", "--json", stdin=printed).stdout)
    assert (verdict["optimal"], verdict["criterion"]) == (True, criterion)


def test_a_budget_comes_from_an_option_or_a_column(table):
    path = table("job,p_min,p_max,budget / A,1,9,1.5 / B,4,6,")
    assert sp.read(path).instance.ranges.budget == Fraction(3, 2)
    assert (
        sp.read(path, gamma=0).instance.ranges.budget == sp.read(path, budget="0").instance.ranges.budget == 0
    )
    assert sp.read(table("job,p_min,p_max,budget / A,1,9,100 / B,4,6,70")).instance.ranges.budget is None
    with pytest.raises(sp.InputError, match="--budget: -1 is negative"):
        sp.read(path, budget=-1)
    with pytest.raises(sp.InputError, match="mean the same"):
        sp.read(path, budget=1, gamma=2)


@pytest.mark.parametrize(
    "text",
    [
        LONG.format("probability", 0.25, 0.25, 0.75, 0.75),
        LONG.format("scenario weight", "25%", "", "3/4", ""),
        "job,p_dry,p_wet / a,1,3 / b,2,1 / probability,0.25,0.75",
        "job,p,w_dry,w_wet / a,1,1,3 / b,2,2,1 / probability,,0.25,0.75",
        "scenario,probability,p_a,p_b / dry,0.25,1,2 / wet,0.75,3,1",
        "scenario,probability,a,b / dry,0.25,1,2 / wet,0.75,3,1",
    ],
)
def test_probabilities_are_used(table, text):
    found = sp.read(table(text))
    assert found.instance.probabilities == (Fraction(1, 4), Fraction(3, 4))
    assert not found.left_out
    assert sp.read(table(text), **found.options).instance == found.instance


def test_probabilities_that_will_not_do_stop_only_what_needs_them(table):
    path = table(LONG.format("probability", 0.3, 0.3, 0.6, 0.6))
    instance = sp.read(path).instance
    assert sp.value(instance, [0, 1]) == 7
    with pytest.raises(sp.InputError, match=r"they sum to .*, not 1"):
        sp.value(instance, [0, 1], "expected")
    with pytest.raises(sp.InputError, match=r"they sum to .*, not 1"):
        sp.read(path, probability_column="probability")
    assert sp.value(sp.read(path, ignore_column=4).instance, [0, 1], "expected") == Fraction(11, 2)


@settings(max_examples=60)
@given(range_cases() | listed_cases())
def test_a_written_table_reads_back(tmp_path_factory, case):
    instance = Instance.from_dict(case[0].to_dict() | {"jobs": list("abcd")[: case[0].job_count]})
    path = tmp_path_factory.mktemp("table") / "jobs.csv"
    path.write_text(to_csv(instance))
    back = sp.read(path, keep=instance.jobs, decimal="point").instance
    assert (back.scenarios, set(back.precedences)) == (instance.scenarios, set(instance.precedences))


@pytest.mark.parametrize("header", ["job,p_min,p_max / A,1,9 / B,4,6", "job,p_max,p_min / A,9,1 / B,6,4"])
def test_a_result_for_the_two_ends_still_checks(table, header):
    path = table(header)
    stored = sp.solve(sp.read(path, keep="max").instance).to_dict()
    instance = sp.read(path).instance
    assert len(stored["costs"]) == 2
    assert sp.check(instance, stored).optimal
    assert "the ranges were listed" in sp.check(instance, stored).notes[-1]
    assert not sp.check(instance, stored | {"value": 20})
    assert not sp.check(instance.with_budget(1), stored)


def test_a_result_for_listed_delays_still_checks(read, examples):
    instance = read((examples / "delays.txt").read_text(), instances="2", gamma=3)
    times = [(7, 5, 6, 8, 0), (7, 5, 1, 10, 0), (7, 4, 6, 10, 0), (4, 5, 6, 10, 0)]
    stored = sp.solve(Instance.of(times, [1] * 5, instance.precedences, instance.jobs))
    assert sp.check(instance, stored).optimal
    assert sp.solve(instance).value == stored.value


@settings(max_examples=60)
@given(range_cases())
def test_listed_ranges_keep_every_cost_and_refuse_the_rest(case):
    instance = case[0]
    if (instance.ranges.budget or 0) % 1:
        with pytest.raises(sp.InputError, match="whole budget"):
            with_listed_scenarios(instance)
        return
    listed = with_listed_scenarios(instance)
    assert values_by_definition(listed, "cost") == values_by_definition(instance, "cost")
    with pytest.raises(sp.InputError, match="cost alone"):
        sp.solve(listed, criterion="regret")
