"""What each release claimed, so that its audits replay after the claims have changed.

`VERSION.json`, in the paper's folder of `records`, has a release's claims: their wording, the evidence that
each called for, and a digest of each theorem and obligation. The digests come with the package and never from
the audit's folder, so whoever alters an audit cannot alter them to match.

A record holds no code. It names each check by its `signature`, and a witness is put to today's check of that
signature. When a check is removed, or its meaning changes, the claim keeps the earlier one under `retired`.
"""

import json
from collections.abc import Collection, Mapping
from dataclasses import asdict, dataclass, replace
from functools import partial
from hashlib import sha256
from pathlib import Path
from typing import Any, NoReturn

from proofs_checks.audit.claim import Claim, Erratum, Grade, Headline, Status, Twin
from proofs_checks.audit.evidence import ByEffort, Effort, Evidence
from proofs_checks.audit.finding import Check
from proofs_checks.audit.observation import Observation
from proofs_checks.audit.paper import Paper, rebuilt_in_workers
from proofs_checks.audit.theorems import gather_theorem
from verified.errors import Undecided
from verified.version import VERSION

RECORD_FORMAT = 1
FIRST_RELEASE = "0.1.0"
"""Its audits do not say which release wrote them."""

_CLAIM_FIELDS = ("title", "statement", "source", "citation", "beyond_paper", "of_our_code", "note")
_ERRATUM_FIELDS = ("repair", "repair_claim", "omission", "follows_from")


@dataclass(frozen=True, kw_only=True)
class RecordedClaim(Claim):
    """A claim as a release stated it. Its evidence can be compared with an audit's, but cannot be run."""

    theorem_digest: str | None
    obligation_digests: Mapping[str, str]

    @property
    def has_theorem(self) -> bool:
        return self.theorem_digest is not None


@dataclass(frozen=True, kw_only=True)
class _RecordedEvidence(Evidence):
    recorded_kind: str

    @property
    def kind(self) -> str:
        return self.recorded_kind


def recorded_releases(paper: Paper) -> list[str]:
    """The releases that have a record."""
    return sorted(path.stem for path in paper.records.glob("*.json")) if paper.records else []


@rebuilt_in_workers
def as_released(paper: Paper, release: str) -> Paper:
    """The paper with the claims of a recorded release, and the checks that it has for them today."""
    record = _record(paper, release)
    claims = [_claim(record, name, _checks(paper.claims.get(name))) for name in record["claims"]]
    return replace(paper, contents=claims)


def record_of(claims: Mapping[str, Claim]) -> dict[str, Any]:
    """The record of today's claims. It runs the kernel on every theorem."""
    entries: dict[str, Any] = {}
    obligations: dict[str, str] = {}
    for name, claim in claims.items():
        entries[name] = _claim_entry(claim)
        if claim.proof is not None:
            texts = dict(claim.proof.obligations)
            obligations |= {step: digest(text) for step, text in texts.items()}
            seen = gather_theorem(claim.proof, effort=Effort.QUICK, seed=0)
            entries[name] |= {"theorem": theorem_digest(seen), "obligations": list(texts)}
    return {"format": RECORD_FORMAT, "claims": entries, "obligations": obligations}


def have_changed(paper: Paper, names: Collection[str]) -> bool:
    """Whether the record of today's version has all these claims, but some of them otherwise."""
    claims = {name: claim for name, claim in paper.claims.items() if name in names}
    then = _record(paper, VERSION)
    if not claims.keys() <= then["claims"].keys():
        return False
    today = record_of(claims)
    return any(
        then[part].get(name) != entry
        for part in ("claims", "obligations")
        for name, entry in today[part].items()
    )


def record_path(paper: Paper, release: str = VERSION) -> Path:
    """Where a release's record is kept."""
    if paper.records is None:
        raise ValueError(f"{paper.name} has no folder of records")
    return paper.records / f"{release}.json"


def write_record(paper: Paper) -> None:
    """Record today's claims under today's version. This is the last step before a release."""
    text = json.dumps(record_of(paper.claims), ensure_ascii=False, indent=1)
    record_path(paper).write_text(text + "\n", encoding="utf-8")


def digest(text: str) -> str:
    return sha256(text.encode()).hexdigest()


def theorem_digest(observations: list[Observation]) -> str:
    """A digest of all that an audit says about a theorem, but for the counts of its ties, which vary."""
    entries = [seen.to_dict() for seen in observations]
    for entry in entries:
        if entry["kind"] == "tie":
            del entry["range"], entry["cases"]
    return digest(json.dumps(entries, sort_keys=True))


def signature(check: Check) -> str:
    """A check's name with its options, such as `rounding_is_within(ratio=3/2)`."""
    if not isinstance(check, partial):
        return check.__name__
    options = (
        f"{name}={signature(value) if callable(value) else value}" for name, value in check.keywords.items()
    )
    return f"{signature(check.func)}({', '.join(sorted(options))})"


def _record(paper: Paper, release: str) -> Any:
    return json.loads(record_path(paper, release).read_text(encoding="utf-8"))


def _claim_entry(claim: Claim) -> dict[str, Any]:
    entry = {field: getattr(claim, field) for field in _CLAIM_FIELDS}
    entry |= {"section": str(claim.section), "expected": claim.expected.value}
    entry |= {"depends_on": list(claim.depends_on), "kernel_assumes": list(claim.kernel_assumes)}
    entry["evidence"] = list(map(_evidence_entry, claim.evidence))
    entry["twins"] = [{"statement": twin.statement, **_evidence_entry(twin.evidence)} for twin in claim.twins]
    if claim.headline:
        entry["headline"] = asdict(claim.headline) | {"not_formal": list(claim.headline.not_formal)}
    if claim.erratum:
        entry["erratum"] = {field: getattr(claim.erratum, field) for field in _ERRATUM_FIELDS} | {
            "grade": claim.erratum.grade.value,
            "search": _evidence_entry(claim.erratum.search),
            "repair_check": signature(claim.erratum.repair_check),
        }
    return entry


def _evidence_entry(evidence: Evidence) -> dict[str, Any]:
    ranges = [None if evidence.size.at(effort) is None else evidence.range_at(effort) for effort in Effort]
    entry = {"kind": evidence.kind, "check": signature(evidence.check), "ranges": ranges}
    return entry | ({"prover": evidence.prover} if evidence.prover else {})


def _checks(claim: Claim | None) -> dict[str, Check]:
    """Every check that a claim has today, by signature. A retired one outranks its successor."""
    if claim is None:
        return {}
    checks = [each.check for each in (*claim.evidence, *(twin.evidence for twin in claim.twins))]
    if claim.erratum:
        checks += [claim.erratum.search.check, claim.erratum.repair_check]
    return {signature(check): check for check in checks} | dict(claim.retired)


def _claim(record: Any, name: str, checks: Mapping[str, Check]) -> RecordedClaim:
    entry, digests = record["claims"][name], record["obligations"]

    def check(wanted: str) -> Check:
        def missing() -> NoReturn:
            raise Undecided(f"its check {wanted} is gone, and is not among the claim's `retired` ones")

        return checks.get(wanted, missing)

    def evidence(part: Any) -> Evidence:
        ranges = ByEffort(*part["ranges"])
        return _RecordedEvidence(
            check(part["check"]),
            describe=str,
            size=ranges,
            recorded_kind=part["kind"],
            prover=part.get("prover"),
        )

    def erratum(part: Any) -> Erratum:
        return Erratum(
            grade=Grade(part["grade"]),
            search=evidence(part["search"]),
            repair_check=check(part["repair_check"]),
            **{field: part[field] for field in _ERRATUM_FIELDS},
        )

    return RecordedClaim(
        id=name,
        section=entry["section"],
        expected=Status(entry["expected"]),
        depends_on=tuple(entry["depends_on"]),
        kernel_assumes=tuple(entry.get("kernel_assumes", ())),
        evidence=tuple(map(evidence, entry["evidence"])),
        twins=tuple(Twin(twin["statement"], evidence(twin)) for twin in entry["twins"]),
        erratum=erratum(entry["erratum"]) if "erratum" in entry else None,
        headline=Headline(**entry["headline"]) if "headline" in entry else None,
        theorem_digest=entry.get("theorem"),
        obligation_digests={step: digests[step] for step in entry.get("obligations", ())},
        **{field: entry[field] for field in _CLAIM_FIELDS if field in entry},
    )
