"""An audit as JSON. It holds no time or path, so one seed gives one document."""

import platform
from dataclasses import asdict
from importlib import metadata
from typing import Any

from proofs_checks.audit.claim import Erratum
from proofs_checks.audit.judgement import Judgement
from proofs_checks.audit.runner import Audit
from verified.version import VERSION

AUDIT_FORMAT = 1
VERDICTS = {0: "held", 1: "failed", 3: "undecided"}
_PACKAGES = ("z3-solver", "hypothesis", "sympy", "scipy", "networkx")


def audit_document(audit: Audit) -> dict[str, Any]:
    """The document that ``audit --json`` prints."""
    return {
        "format": AUDIT_FORMAT,
        "release": VERSION,
        "paper": audit.paper.name,
        **({"claims_file": audit.paper.file} if audit.paper.file else {}),
        "verdict": VERDICTS[audit.exit_code],
        "effort": audit.effort.value,
        "seed": audit.seed,
        "whole_paper": audit.whole_paper,
        "versions": versions(),
        "claims": [claim_entry(judgement) for judgement in audit.claims],
        "supporting": [claim_entry(judgement) for judgement in audit.supporting],
        "own_code": [claim_entry(judgement) for judgement in audit.own_code],
        "formalisations": {name: each.to_dict() for name, each in audit.formalisations.items()},
    }


def claim_entry(judgement: Judgement) -> dict[str, Any]:
    """One claim. ``witness``, ``repair`` and ``erratum`` are null unless it was refuted."""
    claim, refutation = judgement.claim, judgement.refutation
    erratum = claim.erratum if refutation else None
    return {
        "id": claim.id,
        "status": judgement.status.value,
        "expected": claim.expected.value,
        "provers": list(judgement.provers),
        "kernel_assumes": list(claim.kernel_assumes),
        "title": claim.title,
        "statement": claim.statement,
        "section": str(claim.section),
        "source": claim.source,
        "beyond_paper": claim.beyond_paper,
        "citation": claim.citation,
        "note": claim.note,
        "depends_on": list(claim.depends_on),
        "limited_by": judgement.limited_by,
        "problems": [*judgement.failures, *judgement.doubts],
        "witness": refutation and refutation.witness,
        "repair": erratum and (erratum.repair_claim or erratum.repair),
        "erratum": erratum and _erratum_entry(erratum),
        "headline": claim.headline and asdict(claim.headline),
        "evidence": [seen.to_dict() for seen in judgement.observations],
    }


def _erratum_entry(erratum: Erratum) -> dict[str, Any]:
    occasional = {"omission": erratum.omission, "follows_from": erratum.follows_from}
    return {"grade": erratum.grade.value, "repair": erratum.repair} | {
        key: value for key, value in occasional.items() if value
    }


def versions() -> dict[str, str]:
    """The versions of Python and of the packages that evidence rests on."""
    found = {"python": platform.python_version(), "schedproof": VERSION}
    for package in _PACKAGES:
        try:
            found[package] = metadata.version(package)
        except metadata.PackageNotFoundError:
            found[package] = "unknown"
    return found
