import json
import os
import signal
import sys

import pytest

from proofs_checks.campaigns import Plan, read_summary, run_campaign
from proofs_checks.claims.registry import our_paper


def test_workers_give_the_summary_of_one_process(tmp_path, cli, in_process):
    alone = run_campaign(
        Plan(name="label-cover", cases=70, seed=4), tmp_path / "alone", paper=our_paper(), executor=in_process
    )
    result = cli(
        "campaign", "label-cover", "--cases=70", "--seed=4", "--workers=2", "--json", "--out", tmp_path
    )
    assert (result.exit_code, json.loads(result.stdout)) == (0, alone.to_dict())
    assert "cases/s" in result.stderr
    audit = json.loads(
        cli("audit", "lc-soundness", "--effort=quick", "--campaign", tmp_path, "--json").stdout
    )
    evidence = next(claim["evidence"] for claim in audit["claims"] if claim["id"] == "lc-soundness")
    assert [(e["cases"], e["range"]) for e in evidence if e["kind"] == "campaign"] == [(70, alone.range)]


def test_killing_the_driver_and_then_a_worker_loses_nothing(gated_campaign, start, wait_until, cli):
    campaign = gated_campaign
    driver = start("proofs_checks", *campaign.arguments("--workers", 1))
    wait_until(campaign.waiting_workers)
    second = cli(*campaign.arguments())
    assert (second.exit_code, "another campaign is running" in second.stderr) == (2, True)
    driver.kill()
    driver.wait()
    assert read_summary(campaign.out).verdict == "incomplete"
    assert json.loads((campaign.out / "summary.json").read_text())["complete"] is False

    orphans = set(campaign.waiting_workers())
    resumed = start("proofs_checks", *campaign.arguments("--workers", 1))
    wait_until(lambda: set(campaign.waiting_workers()) - orphans)
    os.kill((set(campaign.waiting_workers()) - orphans).pop(), signal.SIGKILL)
    campaign.open()
    summary = json.loads(resumed.communicate(timeout=120)[0])
    assert (resumed.returncode, summary["cases"], summary["failures"]) == (0, campaign.cases, 0)
    assert len((campaign.out / "shards.jsonl").read_text().splitlines()) == summary["shards"]["total"]


def test_a_wrong_solver_is_saved_for_replay_and_a_mistyped_one_binds_nothing(tmp_path, cli):
    arguments = ("campaign", "oracle", "--cases=20", "--persistent", "--json", "--out", tmp_path, "--")
    assert cli(*arguments, tmp_path / "no-such-solver").exit_code == 2
    in_given_order = (
        "import json, sys\nfor line in sys.stdin:\n"
        " print(json.dumps({'order': list(range(len(json.loads(line)['scenarios'][0]['p'])))}), flush=True)"
    )
    result = cli(*arguments, sys.executable, "-S", "-c", in_given_order)
    assert (result.exit_code, json.loads(result.stdout)["counts"]) == (1, {"wrong": 1})
    assert cli("replay", tmp_path).exit_code == 1


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["solver"], "expected one of vertex-cover"),
        (["solvers", "--cases", 0], "--cases: expected 1 to"),
        (["solvers", "--vertices", 5], "--vertices: the solvers campaign does not take it"),
        (["solvers", "--max-jobs", 5], "only the oracle campaign"),
        (["solvers", "--workers", 1, "--scheduler", "unused"], "not both"),
        (["vertex-cover", "--vertices", 8], "--vertices: expected 3 to 7"),
        (["vertex-cover", "--cases", 8], "--cases: the vertex-cover campaign does not take it"),
        (["oracle"], "needs a command"),
        (["oracle", "--max-jobs", 0], "--max-jobs 0"),
    ],
)
def test_bad_usage_exits_2_and_writes_nothing(tmp_path, cli, arguments, message):
    result = cli("campaign", *arguments, "--out", tmp_path / "out")
    assert (result.exit_code, list(tmp_path.iterdir())) == (2, [])
    assert message in result.stderr
