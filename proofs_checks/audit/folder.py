"""The folder that ``audit --out`` writes, and ``replay`` reads.

audit.json                              the document that --json prints
index.html                              the report
evidence/CLAIM/witness.json             an erratum's witness, with instance.json if it has one
evidence/CLAIM/twin-N.json              the counterexample to a false twin
evidence/CLAIM/counterexample-N.json    a counterexample to a claim that should hold
evidence/obligations/NAME.smt2          one step of a proof
"""

import tempfile
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

from proofs_checks.audit.document import AUDIT_FORMAT, audit_document
from proofs_checks.audit.observation import Observation, Role
from proofs_checks.audit.runner import Audit
from verified.errors import InputError
from verified.formats.atomic import write_text
from verified.formats.json_text import dumps, read_json

DOCUMENT = "audit.json"
REPORT = "index.html"
_EVIDENCE = "evidence"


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
    path = folder / DOCUMENT
    document = read_json(path)
    version = document.get("format") if isinstance(document, dict) else None
    if type(version) is not int or version != AUDIT_FORMAT:
        raise InputError(f"expected {AUDIT_FORMAT}, got {version!r}", place="format", source=str(path))
    try:
        observed = {
            _name(entry): [Observation.from_dict(seen) for seen in entry["evidence"]]
            for entry in (*document["claims"], *document["supporting"])
        }
    except (AttributeError, KeyError, TypeError, ValueError) as error:
        cause = f"{error} is missing" if isinstance(error, KeyError) else str(error)
        raise InputError(f"not an audit: {cause}", place="claims", source=str(path)) from None
    return document, observed


def _name(entry: dict[str, Any]) -> str:
    if not isinstance(entry["id"], str):
        raise TypeError("an id is not text")
    return entry["id"]


def require_usable(folder: Path) -> None:
    """Refuse, before any work is done, a folder that cannot be written or holds others' files."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except FileExistsError:
        raise InputError("is a file; --out takes a folder", source=str(folder)) from None
    except OSError as error:
        raise InputError(f"cannot be written: {str(error.strerror).lower()}", source=str(folder)) from None
    _earlier_files(folder)


def write_audit(folder: Path, audit: Audit, report: str) -> None:
    """Write the audit, replacing an earlier one. Other files in the folder are left alone."""
    files = dict(_files({each.claim.id: each.observations for each in audit.judgements}))
    stale = _earlier_files(folder) - set(files)
    # Only files that are really beneath the folder, whatever the earlier document says.
    for path in sorted((folder / _EVIDENCE).glob("*/*")):
        if path.relative_to(folder).as_posix() in stale:
            path.unlink()
            if not any(path.parent.iterdir()):
                path.parent.rmdir()
    write_text(folder / DOCUMENT, dumps(audit_document(audit), indent=1) + "\n")
    for name, text in {REPORT: report, **files}.items():
        write_text(folder / name, text)


def _files(observed: Mapping[str, Iterable[Observation]]) -> Iterator[tuple[str, str]]:
    for claim_id, observations in observed.items():
        for seen in observations:
            for path, document in witness_files(claim_id, seen).items():
                yield path, dumps(document) + "\n"
            for name, text in seen.obligations.items():
                yield obligation_path(name), text


def _earlier_files(folder: Path) -> set[str]:
    taken = [name for name in (DOCUMENT, REPORT, _EVIDENCE) if (folder / name).exists()]
    if not taken:
        return set()
    try:
        return {path for path, _ in _files(read_audit(folder)[1])}
    except InputError:
        cause = f"holds {taken[0]}, but no audit that this one could replace; choose another folder"
        raise InputError(cause, source=str(folder)) from None
