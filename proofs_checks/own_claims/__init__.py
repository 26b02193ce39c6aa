"""Claims in a user's own file. They become a paper, and the paper's machinery audits them."""

from proofs_checks.own_claims.decorator import claim
from proofs_checks.own_claims.file import paper_in

__all__ = ["claim", "paper_in"]
