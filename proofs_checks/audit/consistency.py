"""Whether a saved audit's document follows from the evidence that it lists, and lists all that it should."""

from collections.abc import Iterator, Mapping
from typing import Any

from proofs_checks.audit.document import VERDICTS, claim_entry
from proofs_checks.audit.evidence import Effort
from proofs_checks.audit.folder import DOCUMENT
from proofs_checks.audit.judgement import Judgement
from proofs_checks.audit.observation import Observation, Outcome, Role
from proofs_checks.audit.paper import Paper
from proofs_checks.audit.provers import Formalisation
from proofs_checks.audit.runner import Audit, EvidencePiece, evidence_of, judged, pieces_of
from verified.errors import InputError
from verified.formats.json_text import dumps

_KEYS_SINCE_0_3 = ("provers", "kernel_assumes")


def judged_again(
    document: dict[str, Any],
    observed: Mapping[str, list[Observation]],
    paper: Paper,
    *,
    source: str,
) -> Audit:
    """The audit that follows from a saved document's evidence."""
    effort, seed = document.get("effort"), document.get("seed")
    if effort not in list(Effort) or type(seed) is not int:
        raise InputError("expected an effort and a whole seed", place="effort, seed", source=source)
    named = [entry["id"] for entry in (*document["claims"], *document.get("own_code", ()))]
    asked = list(paper.claims) if document.get("whole_paper") else named
    try:
        proved = {
            name: Formalisation.from_dict(each) for name, each in document.get("formalisations", {}).items()
        }
    except (AttributeError, KeyError, TypeError):
        raise InputError("expected what each prover checked", place="formalisations", source=source) from None
    return judged(paper, asked, observed, proved, effort=Effort(effort), seed=seed)


def inconsistencies(document: dict[str, Any], audit: Audit) -> Iterator[str]:
    """Where the document is not what its own evidence leads to."""
    entries = [*document["claims"], *document["supporting"], *document.get("own_code", ())]
    stored = {entry["id"]: entry for entry in entries}
    if len(stored) < len(entries) or set(stored) - {each.claim.id for each in audit.judgements}:
        yield f"{DOCUMENT}: it lists a claim twice, or one that the audit did not cover"
    for judgement in audit.judgements:
        name = judgement.claim.id
        if name not in stored:
            yield f"{DOCUMENT}: {name} is missing"
            continue
        for key, value in claim_entry(judgement).items():
            if key in _KEYS_SINCE_0_3 and key not in stored[name] and "formalisations" not in document:
                continue
            if dumps(stored[name].get(key)) != dumps(value):
                yield f"{DOCUMENT}: {name}: its {key} is not what the claim and its evidence give"
        yield from (f"{DOCUMENT}: {name}: {gap}" for gap in _gaps(judgement, audit))
    if document.get("verdict") != VERDICTS[audit.exit_code]:
        yield f"{DOCUMENT}: its verdict is not what the evidence gives"


def _gaps(judgement: Judgement, audit: Audit) -> Iterator[str]:
    """Evidence that the claim's definition calls for and the record lacks, or the reverse."""
    claim, effort = judgement.claim, audit.effort
    expected = pieces_of(claim, effort, audit.formalisations)
    recorded = {
        EvidencePiece(claim.id, seen.role, seen.slot): seen
        for seen in judgement.observations
        if seen.slot is not None or (seen.role is Role.SUPPORT and seen.kind != "campaign")
    }
    if set(recorded) != set(expected):
        yield "its evidence is not the evidence that the claim defines"
    for piece in expected:
        seen = recorded.get(piece)
        if seen is None or piece.slot is None or seen.outcome is Outcome.UNDECIDED:
            continue
        evidence = evidence_of(claim, piece)
        if (seen.kind, seen.range) != (evidence.kind, evidence.range_at(effort)):
            yield f"no {seen.kind} of {seen.range} belongs to it"
        if (seen.outcome is Outcome.FAILED) != (seen.witness is not None):
            yield f"the {seen.kind} of {seen.range} and its witness do not go together"
