"""The folder that ``audit --out`` writes, and ``replay`` reads.

audit.json                              the document that --json prints
index.html                              the report
evidence/CLAIM/witness.json             an erratum's witness, with instance.json if it has one
evidence/CLAIM/twin-N.json              the counterexample to a false twin
evidence/CLAIM/counterexample-N.json    a counterexample to a claim that should hold
evidence/obligations/NAME.smt2          one step of a proof
"""

from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

from proofs_checks.audit.document import AUDIT_FORMAT, audit_document
from proofs_checks.audit.observation import Observation, Role
from proofs_checks.audit.runner import Audit
from proofs_checks.runs.folder import PAGE, RunKind, claimed
from proofs_checks.runs.replay import stored_record
from verified.errors import InputError
from verified.formats.json_text import dumps

DOCUMENT = "audit.json"
REPORT = PAGE
_EVIDENCE = "evidence"
AUDIT = RunKind("audit", DOCUMENT, reserved=(DOCUMENT, REPORT, _EVIDENCE), subfolders=(_EVIDENCE,))


def obligation_path(name: str) -> str:
    """Where an obligation is stored. Claims that share a lemma share its files."""
    return f"{_EVIDENCE}/obligations/{name}.smt2"


def witness_files(claim_id: str, seen: Observation) -> dict[str, dict[str, Any]]:
    """The JSON files of an observation's witness, by path; the witness itself comes first."""
    if seen.witness is None or seen.slot is None:
        return {}
    numbered = f"{'twin' if seen.role is Role.TWIN else 'counterexample'}-{seen.slot + 1}"
    name = "witness" if seen.role is Role.PRINTED else numbered
    files = {
        name: {"format": AUDIT_FORMAT, "claim": claim_id, "witness": seen.witness, "problems": seen.problems}
    }
    if seen.role is Role.PRINTED and "instance" in seen.witness:
        files["instance"] = seen.witness["instance"]
    return {f"{_EVIDENCE}/{claim_id}/{stem}.json": document for stem, document in files.items()}


def read_audit(folder: Path) -> tuple[dict[str, Any], dict[str, list[Observation]]]:
    """A saved audit's document, and its observations by claim."""
    AUDIT.require_whole(folder)
    with stored_record(folder / DOCUMENT, "an audit", AUDIT_FORMAT) as document:
        entries = (*document["claims"], *document["supporting"], *document.get("own_code", ()))
        if not all(isinstance(entry["id"], str) for entry in entries):
            raise InputError("an id is not text", "claims")
        return document, {
            entry["id"]: list(map(Observation.from_dict, entry["evidence"])) for entry in entries
        }


def require_usable(folder: Path) -> None:
    """Refuse, before any work is done, a folder that cannot be written or holds others' files."""
    with claimed(folder, AUDIT):
        _earlier_files(folder)


def write_audit(folder: Path, audit: Audit, report: str) -> None:
    """Write the audit, replacing an earlier one. Other files in the folder are left alone."""
    files = dict(_files({each.claim.id: each.observations for each in audit.judgements}))
    files |= {DOCUMENT: dumps(audit_document(audit), indent=1) + "\n", REPORT: report}
    with claimed(folder, AUDIT) as out:
        # Only files that are really beneath the folder, whatever the earlier document says.
        present = {path.relative_to(folder).as_posix() for path in (folder / _EVIDENCE).glob("*/*")}
        obsolete = (present & _earlier_files(folder)) - files.keys()
        out.publish(files, obsolete=[folder / name for name in obsolete])


def _files(observed: Mapping[str, Iterable[Observation]]) -> Iterator[tuple[str, str]]:
    for claim_id, observations in observed.items():
        for seen in observations:
            for path, document in witness_files(claim_id, seen).items():
                yield path, dumps(document) + "\n"
            for name, text in seen.obligations.items():
                yield obligation_path(name), text


def _earlier_files(folder: Path) -> set[str]:
    if not AUDIT.is_in(folder):
        return set()
    try:
        return {path for path, _ in _files(read_audit(folder)[1])}
    except InputError:
        cause = f"holds {DOCUMENT}, but no audit that this one could replace; choose another folder"
        raise InputError(cause, source=str(folder)) from None
