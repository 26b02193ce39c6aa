"""Put a campaign's saved cases to their checks again, without searching."""

from pathlib import Path

from proofs_checks.audit import witness
from proofs_checks.campaigns.folder import recorded_shards
from proofs_checks.campaigns.plan import CAMPAIGN_FORMAT
from proofs_checks.campaigns.shard import CASE_FILES, UNDECIDED, campaign_named, finding_of
from proofs_checks.campaigns.summary import read_summary
from proofs_checks.runs.replay import Replay, stored_record
from proofs_checks.runs.verdicts import gravest
from verified.errors import InputError
from verified.formats.source import PathLike


def replay_campaign(folder: PathLike) -> Replay:
    """It passes if the campaign is finished, and none of its saved cases fails now or is missing."""
    out = Path(folder)
    summary = read_summary(out)
    present = {path.relative_to(out).as_posix() for path in out.glob(CASE_FILES)}
    named = {name for _, tally in recorded_shards(out, summary.plan) for name in tally.files}
    cases = [(name, *_checked_again(out / name, summary.name)) for name in sorted(present)]
    cases += ((name, "missing", []) for name in sorted(named - present))
    whole = gravest([*(verdict for _, verdict, _ in cases), "pass" if summary.complete else "incomplete"])
    lines = [": ".join([name, verdict, *problems[:1]]) for name, verdict, problems in cases]
    lines.append(
        f"{whole}: the {summary.name} campaign records {summary.cases:,} cases and "
        f"{summary.failures:,} failures; saved cases replayed: {len(cases)}"
    )
    failures = [{"file": name, "verdict": verdict, "problems": problems} for name, verdict, problems in cases]
    return Replay(whole, lines, {"format": CAMPAIGN_FORMAT, "verdict": whole, "failures": failures})


def _checked_again(path: Path, campaign: str) -> tuple[str, list[str]]:
    with stored_record(path, "a case saved by a campaign", CAMPAIGN_FORMAT) as document:
        check = campaign_named(campaign).checks.get(document["check"])
        if check is None:
            raise InputError(f"the {campaign} campaign has no such check", "check")
        finding = finding_of(check, *witness.read(check, document["witness"]))
    if UNDECIDED in finding.tags or not finding.applies:
        return UNDECIDED, list(finding.problems) or ["the check does not apply to this case"]
    return "fail" if finding.problems else "pass", list(finding.problems)
