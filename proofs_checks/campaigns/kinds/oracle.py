"""A user's command under the oracle. A shard ends at its first failure, which the oracle shrinks."""

from proofs_checks.campaigns.shard import Campaign, Shard, shards_of
from proofs_checks.campaigns.tally import Worst
from proofs_checks.oracle.run import run_command
from proofs_checks.oracle.saved import failure_document, save_failure
from proofs_checks.oracle.settings import Settings

_SHARD = 100


def _run(shard: Shard) -> None:
    plan, tally = shard.plan, shard.tally
    settings = Settings.from_dict(
        plan.options | {"cases": len(shard.case_numbers(_SHARD)), "seed": plan.seed}
    )
    report = run_command(plan.command, settings, shard=shard.number, with_hard=not plan.begun_before("0.3"))
    tally.cases = report.cases
    if report.bounded_cases:
        tally.counts["judged only by bounds and consistency"] = report.bounded_cases
    if report.tolerated_cases:
        tally.counts["stated a value that is only within the tolerance"] = report.tolerated_cases
    if report.worst and settings.expect.goal == "ratio":
        ratio, instance = report.worst
        tally.note_ratio(instance.job_count, Worst(ratio, shard.number, instance.to_dict()))
    if report.failure:
        shard.saved.append(failure_document(report.failure, settings, plan.command))
        tally.counts[report.verdict] = 1
        if report.verdict == "oracle-fault":
            tally.undecided = 1
        else:
            tally.failures = 1


CAMPAIGN = Campaign(
    shard_count=shards_of(_SHARD),
    run=_run,
    describe=lambda plan: f"the oracle's instances, from seed {plan.seed}",
    checks={},
    save=save_failure,
)
