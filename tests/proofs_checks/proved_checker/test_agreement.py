"""The native checker and the Python one are held to the proved one."""

import json
from collections import Counter
from itertools import islice
from random import Random

import pytest

from proofs_checks.campaigns import Plan, replay_campaign, run_campaign
from proofs_checks.families import generate
from proofs_checks.proved_checker.differential.comparison import compared, specimens
from proofs_checks.proved_checker.differential.specimen import FEATURES, Specimen
from schedproof import Instance, solve
from verified.checkers import certificate


def test_they_agree_with_every_rule_both_accepted_and_rejected(checker):
    seen = Counter()
    for specimen, is_damaged in islice(specimens(Random(0)), 5000):
        finding = compared(checker, specimen)
        assert not finding.problems, specimen
        assert is_damaged or "accepted" in finding.tags, specimen
        seen.update(finding.tags)
    assert [
        f"{how}: {f}" for f in FEATURES for how in ("accepted", "rejected") if not seen[f"{how}: {f}"]
    ] == []


@pytest.mark.parametrize(
    ("family", "jobs", "scenarios", "options"),
    [
        ("general", 14, 12, {}),
        ("weights", 70, 3, {}),
        ("prec", 25, 4, {}),
        ("cover", 18, 50, {}),
        ("prec", 1200, 3, {"time_limit": 1}),
        ("general", 1100, 3, {"time_limit": 1}),
        ("general", 10, 5, {"criterion": "regret"}),
        ("prec", 12, 3, {"criterion": "regret"}),
        ("prec", 20, 4, {"method": "lp"}),
        ("prec", 12, 3, {"method": "lp", "criterion": "regret"}),
        ("times", 300, 4, {"method": "lp"}),
    ],
)
def test_they_agree_on_the_solvers_certificates(checker, family, jobs, scenarios, options):
    instance = generate(family, jobs=jobs, scenarios=scenarios, seed=1)
    result = solve(instance, check_certificate=False, **options)
    finding = compared(checker, Specimen(instance, list(result.order), result.criterion, result.certificate))
    assert not finding.problems
    assert "accepted" in finding.tags


@pytest.mark.parametrize(
    ("triangles", "bound"), [([[0, 1, 2, 6]], 48), ([[0, 1, 2, 1000], [0, 2, 1, 1000]], 0)]
)
def test_a_triangles_multiplier_is_in_true_units_and_no_bound_is_negative(checker, triangles, bound):
    instance = Instance.of([2, 2, 2], [5, 5, 5])
    dual = {"format": 1, "kind": "dual", "scenarios": [1], "triangles": triangles}
    assert checker.judge(instance, [0, 1, 2], dual).bound == bound
    assert not compared(checker, Specimen(instance, [0, 1, 2], "cost", dual)).problems


def test_a_map_between_scenarios_with_different_optima_is_no_symmetry(checker):
    """Random specimens rarely meet this. The only feasible order has regret 0, so the bound is false."""
    instance = Instance.of([1, 1], [[1, 0], [0, 1]], [(0, 1)])
    heading = {"format": 2, "kind": "tree"}
    optima = [
        {"order": [0, 1], "certificate": heading | {"bound": least, "steps": [["bound", [0, 1], []]]}}
        for least in (1, 2)
    ]
    steps = [["places", "p"], ["next", [], [[[1, 0], [1, 0]]]]]
    false = heading | {"criterion": "regret", "optima": optima, "bound": 1, "steps": steps}
    finding = compared(checker, Specimen(instance, [0, 1], "regret", false))
    assert not finding.problems
    assert "rejected: next with a map" in finding.tags


def test_the_campaign_catches_a_faulty_python_checker_and_replays_the_case(program, tmp_path, monkeypatch):
    def in_process(work, numbers):
        return ((number, work(number)) for number in numbers)

    plan = Plan(name="checkers", cases=300, seed=0)
    summary = run_campaign(plan, tmp_path / "sound", executor=in_process)
    assert (summary.verdict, summary.cases) == ("pass", 300)

    monkeypatch.setattr(certificate, "dominates", lambda *_: True)
    assert run_campaign(plan, tmp_path / "faulty", executor=in_process).failures
    for path in (tmp_path / "faulty").glob("failures/*.json"):
        assert "swap" in json.dumps(json.loads(path.read_text())["witness"])
    assert replay_campaign(tmp_path / "faulty").verdict == "fail"
    monkeypatch.undo()
    assert replay_campaign(tmp_path / "faulty").verdict == "pass"
