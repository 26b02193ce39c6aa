import json
from dataclasses import replace
from fractions import Fraction
from itertools import permutations

import pytest

from proofs_checks.campaigns import Plan, replay_campaign, run_campaign
from proofs_checks.campaigns.kinds import solvers
from proofs_checks.campaigns.tally import Tally, Worst
from proofs_checks.claims.label_cover import soundness
from proofs_checks.claims.registry import our_paper
from proofs_checks.claims.vertex_cover import lower_bound as bounds
from verified import Instance, solve
from verified.errors import Undecided


def saved_cases(folder):
    return [json.loads(path.read_text()) for path in sorted(folder.glob("failures/*.json"))]


@pytest.mark.parametrize(
    ("name", "cases", "claims"),
    [
        ("label-cover", 60, {"lc-completeness", "lc-soundness"}),
        ("approximation", 20, {"two-approximation"}),
        ("solvers", 60, {"smith-optimal", "dp-correct", "ilp-exact"}),
    ],
)
def test_sampled_campaigns_pass_and_name_only_the_claims_they_met(tmp_path, in_process, name, cases, claims):
    summary = run_campaign(
        Plan(name=name, cases=cases, seed=1), tmp_path, paper=our_paper(), executor=in_process
    )
    assert (summary.verdict, summary.cases, set(summary.claims)) == ("pass", cases, claims)
    for jobs, worst in summary.worst.items():
        instance = Instance.from_dict(worst.instance)
        assert instance.job_count == jobs
        assert Fraction(solve(instance, "lp").value) / solve(instance, "dp").value == worst.ratio


def test_a_failure_is_shrunk_saved_and_replayed(tmp_path, in_process, monkeypatch):
    true_bound = bounds.lower_bound
    monkeypatch.setattr(bounds, "lower_bound", lambda c, uniformity: true_bound(c) + (c == 2))
    summary = run_campaign(Plan(name="vertex-cover", vertices=4), tmp_path, executor=in_process)
    # All but the four hypergraphs of one edge have a schedule whose cover has two vertices.
    assert (summary.exit_code, summary.cases, summary.failures) == (1, 15, 11)
    assert {len(case["witness"]["hypergraph"]["edges"]) for case in saved_cases(tmp_path)} == {2}
    assert replay_campaign(tmp_path).exit_code == 1
    monkeypatch.undo()
    assert replay_campaign(tmp_path).exit_code == 0
    (tmp_path / summary.files[0]).unlink()
    assert replay_campaign(tmp_path).verdict == "missing"


def test_a_label_cover_failure_shrinks_to_two_edges(tmp_path, in_process, monkeypatch):
    true_optimum = soundness.optimal_schedule
    monkeypatch.setattr(soundness, "optimal_schedule", lambda instance: (1, true_optimum(instance)[1]))
    assert run_campaign(Plan(name="label-cover", cases=4, seed=0), tmp_path, executor=in_process).failures
    assert {len(case["witness"]["problem"]["edges"]) for case in saved_cases(tmp_path)} == {2}


def test_a_solver_that_is_wrong_on_three_jobs_is_caught_on_three(tmp_path, in_process, monkeypatch):
    def faulty(instance, method, *arguments, **options):
        result = solve(instance, "search" if method != "lp" else method, *arguments, **options)
        return (
            replace(result, value=result.value + 1) if method == "z3" and instance.job_count > 2 else result
        )

    monkeypatch.setattr(solvers, "solve", faulty)
    assert run_campaign(Plan(name="solvers", cases=3, seed=0), tmp_path, executor=in_process).failures
    for case in saved_cases(tmp_path):
        assert case["witness"]["instance"]["scenarios"] == [{"p": [0, 0, 0], "w": [0, 0, 0]}]
        assert case["problems"][0].startswith("the optima differ")


def test_an_optimum_without_its_certificate_fails(monkeypatch):
    monkeypatch.setattr(solvers, "solve", lambda *given, **_: replace(solve(*given), certificate=None))
    finding = solvers.methods_agree(Instance.of([1, 2], [[1, 3], [3, 1]]), with_milp=False)
    assert finding.problems == ["search: its optimum is not certified"]


@pytest.mark.parametrize(("error", "verdict"), [(Undecided("time"), "undecided"), (KeyError(3), "fail")])
def test_a_check_that_gives_up_or_crashes_is_no_pass(tmp_path, in_process, monkeypatch, error, verdict):
    def broken(_):
        raise error

    monkeypatch.setattr(bounds, "cover_number", broken)
    summary = run_campaign(Plan(name="vertex-cover", vertices=3), tmp_path, executor=in_process)
    assert summary.verdict == replay_campaign(tmp_path).verdict == verdict


def test_tallies_add_up_the_same_in_any_order():
    totals = []
    for order in permutations(range(3)):
        total = Tally()
        for shard in order:
            total.add(Tally(cases=shard, worst={2: Worst(min(shard, 1), shard, {})}, files=[f"{shard}"]))
        totals.append(total)
    assert totals == [Tally(cases=3, worst={2: Worst(1, 1, {})}, files=["0", "1", "2"])] * 6


def test_a_bound_of_the_engine_for_large_instances_that_is_too_high_is_a_failure(monkeypatch):
    honest = solvers.outcome_by_each_rule

    def boastful(*given):
        return [replace(outcome, lower_bound=outcome.lower_bound + 1) for outcome in honest(*given)]

    instance = Instance.of([[1, 2, 4], [3, 1, 1]], [[1, 3, 2], [3, 1, 5]])
    assert not solvers.large_instance_rules_hold(instance).problems
    monkeypatch.setattr(solvers, "outcome_by_each_rule", boastful)
    assert solvers.large_instance_rules_hold(instance).problems
