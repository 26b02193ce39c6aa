"""Put a campaign's saved cases to their checks again, without searching."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from proofs_checks.audit import witness
from proofs_checks.campaigns.folder import CASE_FILES, recorded_shards
from proofs_checks.campaigns.plan import CAMPAIGN_FORMAT
from proofs_checks.campaigns.shard import UNDECIDED, campaign_named, finding_of
from proofs_checks.campaigns.summary import Summary, read_summary
from verified.errors import InputError
from verified.formats.json_text import read_json
from verified.formats.source import PathLike, reading

_EXIT_CODES = {"fail": 1, "missing": 1, UNDECIDED: 3, "incomplete": 3, "pass": 0}


class Replayed(NamedTuple):
    file: str
    verdict: str
    problems: list[str]


@dataclass(frozen=True)
class Replay:
    """`pass` means that the campaign is finished and that none of its saved cases fails now."""

    summary: Summary
    cases: tuple[Replayed, ...]

    @property
    def verdict(self) -> str:
        verdicts = {case.verdict for case in self.cases} | {"pass" if self.summary.complete else "incomplete"}
        return next(verdict for verdict in _EXIT_CODES if verdict in verdicts)

    @property
    def exit_code(self) -> int:
        return _EXIT_CODES[self.verdict]

    def text(self) -> str:
        lines = [f"{case.file}: {': '.join([case.verdict, *case.problems[:1]])}" for case in self.cases]
        recorded = f"{self.summary.cases:,} cases and {self.summary.failures:,} failures"
        lines.append(
            f"{self.verdict}: the {self.summary.name} campaign records {recorded}; "
            f"saved cases replayed: {len(self.cases)}"
        )
        return "\n".join(lines)

    def to_dict(self) -> dict[str, Any]:
        failures = [case._asdict() for case in self.cases]
        return {"format": CAMPAIGN_FORMAT, "verdict": self.verdict, "failures": failures}


def replay_campaign(folder: PathLike) -> Replay:
    """Re-check every saved case. One that the journal names but the folder lacks is a failure."""
    out = Path(folder)
    summary = read_summary(out)
    present = {path.relative_to(out).as_posix() for path in out.glob(CASE_FILES)}
    named = {name for _, tally in recorded_shards(out, summary.plan) for name in tally.files}
    cases = [_replayed(out, name, summary.name) for name in sorted(present)]
    cases += (Replayed(name, "missing", []) for name in sorted(named - present))
    return Replay(summary, tuple(cases))


def _replayed(out: Path, name: str, campaign: str) -> Replayed:
    with reading(out / name):
        document = read_json(out / name)
        if not isinstance(document, dict) or document.get("format") != CAMPAIGN_FORMAT:
            raise InputError(f"expected a case saved by a campaign, in format {CAMPAIGN_FORMAT}")
        check = campaign_named(campaign).checks.get(str(document.get("check")))
        if check is None:
            raise InputError(f"the {campaign} campaign has no such check", "check")
        finding = finding_of(check, *witness.read(check, document.get("witness", {})))
    if UNDECIDED in finding.tags or not finding.applies:
        return Replayed(name, UNDECIDED, list(finding.problems) or ["the check does not apply to this case"])
    return Replayed(name, "fail" if finding.problems else "pass", list(finding.problems))
