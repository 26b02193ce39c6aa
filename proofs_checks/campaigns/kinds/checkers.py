"""The native checker, the Python one and the one proved in Coq, against each other.

A case is one damaged certificate.
"""

from functools import partial

from proofs_checks.audit import Finding
from proofs_checks.campaigns.shard import Campaign, Shard, finding_of, shards_of
from proofs_checks.proved_checker import ProvedChecker
from proofs_checks.proved_checker.differential.comparison import compared, specimens
from proofs_checks.proved_checker.differential.specimen import Specimen

_SHARD = 2000


def checkers_agree(specimen: Specimen) -> Finding:
    """All three checkers reject it, or all accept it with the same figures."""
    with ProvedChecker() as checker:
        return compared(checker, specimen)


def _run(shard: Shard) -> None:
    """Starting the program takes longer than a case, so only a case that fails gets a run of its own."""
    wanted, stream = len(shard.case_numbers(_SHARD)), specimens(shard.random())
    with ProvedChecker() as checker:
        while shard.tally.cases < wanted:
            specimen, is_damaged = next(stream)
            finding = finding_of(partial(compared, checker), specimen)
            if finding.problems:
                shard.put_to_checks(specimen, ["agree"], shrink=lambda specimen, still_fails: specimen)
            elif is_damaged:
                shard.tally.cases += 1
                shard.tally.counts.update(finding.tags)
            else:
                shard.tally.counts["undamaged originals, besides"] += 1


CAMPAIGN = Campaign(
    shard_count=shards_of(_SHARD),
    run=_run,
    describe=lambda plan: (
        f"the native, Python and proved checkers on damaged certificates, from seed {plan.seed}"
    ),
    checks={"agree": checkers_agree},
)
