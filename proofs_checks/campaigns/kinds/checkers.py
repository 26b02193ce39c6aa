"""The native checker, the Python one and the one proved in Coq, against each other.

A case is one damaged certificate.
"""

from collections.abc import Callable, Iterator
from functools import partial
from random import Random

from proofs_checks.audit import Finding
from proofs_checks.campaigns.shard import Campaign, Shard, finding_of, shards_of
from proofs_checks.proved_checker import ProvedChecker
from proofs_checks.proved_checker.differential.comparison import compared, specimens
from proofs_checks.proved_checker.differential.originals import originals
from proofs_checks.proved_checker.differential.specimen import Specimen

_SHARD = 2000


def checkers_agree(specimen: Specimen) -> Finding:
    """All three checkers reject it, or all accept it with the same figures."""
    with ProvedChecker() as checker:
        return compared(checker, specimen)


def _run(source: Callable[[Random], Iterator[Specimen]], shard: Shard) -> None:
    """Starting the program takes longer than a case, so only a case that fails gets a run of its own."""
    wanted, stream = len(shard.case_numbers(_SHARD)), specimens(shard.random(), source)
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


def campaign_on(source: Callable[[Random], Iterator[Specimen]], certificates: str) -> Campaign:
    return Campaign(
        shard_count=shards_of(_SHARD),
        run=partial(_run, source),
        describe=lambda plan: (
            f"the native, Python and proved checkers on {certificates}, from seed {plan.seed}"
        ),
        checks={"agree": checkers_agree},
    )


CAMPAIGN = campaign_on(originals, "damaged certificates")
