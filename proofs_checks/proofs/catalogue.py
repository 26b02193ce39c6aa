"""The paper's theorems by claim id, for users of `proofs_checks.proofs`.

This is the one place where the machinery looks up at the claims, and nothing else in it calls here.
"""

from proofs_checks.proofs.proof import Proof


def proved_claims() -> tuple[str, ...]:
    """The ids of the claims that have a theorem, in the paper's order."""
    return tuple(_proofs())


def proof_of(claim: str) -> Proof:
    """The proof of the claim with this id. Raises KeyError if the claim has no theorem."""
    return _proofs()[claim]


def _proofs() -> dict[str, Proof]:
    from proofs_checks.claims.registry import our_paper

    return {name: claim.proof for name, claim in our_paper().claims.items() if claim.proof is not None}
