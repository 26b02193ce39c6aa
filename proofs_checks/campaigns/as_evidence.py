"""Finished campaigns as further evidence for the claims that they check."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from pathlib import Path

from proofs_checks.audit.observation import Observation, Outcome, Role
from proofs_checks.audit.paper import Paper
from proofs_checks.campaigns import read_summary
from verified.errors import InputError

_OUTCOMES = {"pass": Outcome.HELD, "fail": Outcome.FAILED}


def campaign_observations(
    paper: Paper, folders: Iterable[Path], audited: Collection[str]
) -> dict[str, list[Observation]]:
    """Each campaign's range and counts, by claim. Refuses one that is unfinished or beside the point."""
    recorded: dict[str, list[Observation]] = {}
    for folder in {folder.resolve(): folder for folder in folders}.values():
        summary = read_summary(folder, paper)
        if not summary.complete:
            raise InputError(
                "the campaign is not finished; run its command again to resume", source=str(folder)
            )
        names = [name for name in summary.claims if name in audited]
        if not names:
            raise InputError(f"the {summary.name} campaign checks no claim of this audit", source=str(folder))
        problems = [f"{summary.failures} of its cases failed"] if summary.failures else []
        problems += [f"{summary.undecided} of its cases were undecided"] if summary.undecided else []
        seen = Observation(
            role=Role.SUPPORT,
            kind="campaign",
            outcome=_OUTCOMES.get(summary.verdict, Outcome.UNDECIDED),
            statement=f"The {summary.name} campaign, {'exhaustive' if summary.exhaustive else 'sampled'}",
            range=summary.range,
            counts=dict(sorted(summary.counts.items())),
            problems=problems,
        )
        for name in names:
            recorded.setdefault(name, []).append(replace(seen, cases=summary.claims[name]))
    return recorded
