"""The LP's rounding against the exact optimum, climbing towards the worst ratio on each number of jobs."""

from fractions import Fraction
from functools import partial

from proofs_checks.campaigns.shard import Campaign, Shard, shards_of
from proofs_checks.campaigns.tally import Worst
from proofs_checks.claims.lp.approximation import rounding_is_within
from proofs_checks.oracle.cases import CaseSource
from proofs_checks.oracle.shrink import shrink
from proofs_checks.sampling.domain import Domain

_SHARD = 100
_MOST_JOBS = 8
# The name under which a failure is saved, and the tag that counts the case.
_CHECKS = {"two-approximation": "without precedences", "two-approximation-precedence": "with precedences"}


def _run(shard: Shard) -> None:
    precedences, common_w = divmod(shard.number % 4, 2)
    kind = "common-w" if common_w else "common-p"
    domain = Domain(kind=kind, precedences=bool(precedences), max_jobs=_MOST_JOBS)
    source = CaseSource(domain, shard.random(), with_extremes=False)
    for instance in source.cases(len(shard.case_numbers(_SHARD)), boundaries=False, steered=True):
        check, tag = list(_CHECKS.items())[bool(instance.precedences)]
        finding = shard.put_to_checks(instance, [check], shrink=partial(shrink, domain=domain))
        shard.tally.counts[tag] += 1
        if finding.score:
            if finding.score > 1:
                source.record(instance, Fraction(finding.score) - 1)
            shard.tally.note_ratio(instance.job_count, Worst(finding.score, shard.number, instance.to_dict()))


CAMPAIGN = Campaign(
    shard_count=shards_of(_SHARD),
    run=_run,
    describe=lambda plan: (
        f"instances with common p or common w and up to {_MOST_JOBS} jobs, "
        f"steered towards the worst ratio, from seed {plan.seed}"
    ),
    checks=dict.fromkeys(_CHECKS, rounding_is_within),
)
