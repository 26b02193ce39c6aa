"""The oracle, the corpus, claims and the campaign on ranges, budgets and the risk criteria."""

import json
import sys
from dataclasses import replace
from functools import partial
from random import Random

import pytest
from zoo import on_ranges
from zoo.catalogue import ON_MODELS

import schedproof as sp
from proofs_checks.campaigns import Plan, replay_campaign, run_campaign
from proofs_checks.campaigns.kinds import models
from proofs_checks.oracle.cases import CaseSource
from proofs_checks.sampling.domain import KINDS, LISTED_KINDS, Domain
from schedproof.testing import assert_optimal, assert_within_ratio
from verified.objectives.on_ranges import RangeCost

MODELS = [
    ("interval", "cost"),
    ("budget", "cost"),
    ("interval", "regret"),
    ("budget-p", "regret"),
    ("interval-unit-w", "regret"),
    *(("general", criterion) for criterion in ("relative-regret", "expected", "cvar=0.9", "owa=3,2,1")),
]
FORWARDS = """
import json, sys
for line in sys.stdin:
    print(json.dumps({"order": list(range(len(json.loads(line)["p"])))}), flush=True)
"""


@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind not in LISTED_KINDS])
@pytest.mark.parametrize("limits", [{}, {"min_value": 2, "max_value": 9, "most_ranges": 3}, {"max_cost": 99}])
def test_cases_on_ranges_are_distinct_well_formed_and_within_the_limits(kind, limits):
    domain = Domain(kind=kind, precedences=True, **limits)
    source, cases = CaseSource(domain, Random(0), with_hard=True), []
    for instance in source.cases(150, steered=True):
        source.record(instance, 1)
        cases.append(instance)
        assert domain.admits(instance)
        assert sp.Instance.from_dict(instance.to_dict()) == instance
    assert len(set(cases)) == 150


@pytest.mark.parametrize(("kind", "criterion"), MODELS)
def test_the_definition_passes(kind, criterion):
    solver = partial(on_ranges.by_definition, criterion=criterion)
    assert_optimal(solver, kind=kind, criterion=criterion, precedences=True, max_jobs=4, cases=60)


@pytest.mark.parametrize("exhibit", ON_MODELS, ids=lambda exhibit: exhibit.name)
def test_each_fault_is_caught_and_its_cause_is_named(exhibit):
    report = exhibit.run()
    assert exhibit.is_met_by(report), report.explanation()


def test_the_midpoints_are_within_2_and_not_within_3_halves():
    options = {"kind": "interval-unit-w", "criterion": "regret", "max_jobs": 4, "cases": 150}
    assert_within_ratio(on_ranges.midpoints, 2, **options)
    with pytest.raises(AssertionError, match="more than 3/2 times"):
        assert_within_ratio(on_ranges.midpoints, 1.5, shrink_time=1, **options)


def test_a_failure_on_ranges_is_saved_and_replayed(cli, tmp_path):
    solver = ["--persistent", "--", sys.executable, "-Sc", FORWARDS]
    found = cli("oracle", "--class", "budget", "--out", tmp_path, *solver)
    assert (found.exit_code, "Instance: 2 jobs, ranges, budget" in found.stdout) == (1, True)
    assert cli("replay", tmp_path).exit_code == 1


def test_a_file_of_ranges_is_judged_in_its_own_units(cli, tmp_path):
    (tmp_path / "a.json").write_text('{"p": [1.5, 1], "p_max": [2.5, 1], "w": [1, 1], "budget": 0.5}')
    run = cli(
        "oracle", "--instances", tmp_path, "--json", "--persistent", "--", sys.executable, "-Sc", FORWARDS
    )
    (row,) = json.loads(run.stdout)["instances"]
    assert (row["value"], row["optimum"]) == (5, 4)


@pytest.mark.parametrize(("kind", "criterion"), MODELS)
def test_a_corpus_is_certified(cli, kind, criterion):
    printed = cli("corpus", "--class", kind, "--criterion", criterion, "--cases", 12, "--max-jobs", 4).stdout
    entries = list(map(json.loads, printed.splitlines()))
    verdicts = [sp.check(sp.Instance.from_dict(each.pop("instance")), each).optimal for each in entries]
    assert verdicts == [True] * 12


@pytest.mark.parametrize("options", [["--expect", "pareto"], ["--criterion", "expected"]])
def test_what_has_no_meaning_on_ranges_is_refused(cli, options):
    refused = cli("oracle", "--class", "interval", *options, "--", "unused")
    assert (refused.exit_code, "needs a list of scenarios" in refused.stderr) == (2, True)


def test_a_claim_about_budgets_is_refuted():
    @sp.claim(kind="budget", max_jobs=3)
    def a_budget_changes_nothing(instance):
        return sp.optimum(instance).value == sp.optimum(instance.with_budget(0)).value

    with pytest.raises(AssertionError, match=r'"p": \[0\], "p_max": \[1\], "w": \[1\], "budget": 1'):
        a_budget_changes_nothing()


def in_process(work, numbers):
    return ((number, work(number)) for number in numbers)


def test_the_campaign_passes_every_model(tmp_path):
    summary = run_campaign(Plan(name="models", cases=100, seed=0), tmp_path, executor=in_process)
    assert (summary.verdict, len(summary.counts)) == ("pass", 8)


def test_the_campaign_catches_and_shrinks_a_wrong_value(tmp_path, monkeypatch):
    def without_the_budget(instance, order, criterion):
        if instance.ranges and instance.ranges.budget:
            return RangeCost(sp.Instance.over(replace(instance.ranges, budget=None))).value(order)
        return sp.value(instance, order, criterion)

    monkeypatch.setattr(models, "value", without_the_budget)
    summary = run_campaign(Plan(name="models", cases=3, seed=0), tmp_path, executor=in_process)
    assert (summary.verdict, replay_campaign(tmp_path).verdict) == ("fail", "fail")
    monkeypatch.undo()
    assert replay_campaign(tmp_path).verdict == "pass"
