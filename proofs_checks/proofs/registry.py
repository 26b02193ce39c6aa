"""Which claims have a theorem, and where each is written. Nothing is proved until it is asked for."""

from functools import cache
from importlib import import_module

from proofs_checks.proofs.proof import Proof

# The module under `theorems` that has a function named after the claim.
_MODULES = {
    "log-exponent": "label_cover",
}


def proved_claims() -> tuple[str, ...]:
    """The ids of the claims that have a theorem, in the paper's order."""
    return tuple(_MODULES)


@cache
def proof_of(claim: str) -> Proof:
    """Run the kernel on a claim, once in a process. Raises ProofFailed if a step is not closed."""
    module = import_module(f"proofs_checks.proofs.theorems.{_MODULES[claim]}")
    return Proof(claim, getattr(module, claim.replace("-", "_"))())
