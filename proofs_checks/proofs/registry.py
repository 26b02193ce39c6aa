"""Which claims have a theorem, and where each is written. Nothing is proved until it is asked for."""

from functools import cache
from importlib import import_module

from proofs_checks.proofs.proof import Proof

# The module under `theorems` that has a function named after the claim.
_MODULES = {
    "smith-optimal": "model",
    "symmetry": "model",
    "lc-cycle": "label_cover",
    "lc-cross-terms": "label_cover",
    "log-exponent": "label_cover",
    "vc-lower-bound": "vertex_cover",
    "vc-upper-bound": "vertex_cover",
    "vc-gap": "cover_gaps",
    "vc-gap-ugc": "cover_gaps",
    "vc-uniformity": "cover_gaps",
    "lp-gap": "integrality_gap",
    "lemma-1": "schulz",
    "two-approximation": "approximation",
    "two-approximation-precedence": "precedences",
    "sharp-ratio": "sharpness",
    "dp-step": "dynamic_program",
    "dp-value-bound": "running_time",
    "dp-running-time": "running_time",
}


def proved_claims() -> tuple[str, ...]:
    """The ids of the claims that have a theorem, in the paper's order."""
    return tuple(_MODULES)


@cache
def proof_of(claim: str) -> Proof:
    """Run the kernel on a claim, once in a process. Raises ProofFailed if a step is not closed."""
    module = import_module(f"proofs_checks.proofs.theorems.{_MODULES[claim]}")
    return Proof(claim, getattr(module, claim.replace("-", "_"))())
