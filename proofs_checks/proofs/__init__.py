"""Theorems for the paper's claims, made by a small kernel over Z3. docs/trust.md says what is trusted."""

from proofs_checks.proofs.kernel.rules import ProofFailed
from proofs_checks.proofs.proof import Check, Obligation, Proof
from proofs_checks.proofs.registry import proof_of, proved_claims
from proofs_checks.proofs.solvers import available_solvers, reprove

__all__ = [
    "Check",
    "Obligation",
    "Proof",
    "ProofFailed",
    "available_solvers",
    "proof_of",
    "proved_claims",
    "reprove",
]
