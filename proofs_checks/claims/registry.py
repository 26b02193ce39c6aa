"""Every claim, in the paper's order."""

from collections.abc import Mapping
from functools import cache

from proofs_checks.audit.claim import Claim
from proofs_checks.audit.selection import indexed
from proofs_checks.claims import dp, label_cover, lp, model, vertex_cover

MAIN_RESULTS = {
    "log-hardness": "Theorem 3",
    "vc-gap": "Theorem 4",
    "two-approximation-precedence": "Theorem 5",
    "lp-gap": "the LP's gap",
    "dp-correct": "the dynamic program",
}
"""The claims behind the results that the abstract announces, each with the name that a reader knows."""


@cache
def all_claims() -> Mapping[str, Claim]:
    """The registered claims by id."""
    return indexed(claim for part in (model, label_cover, vertex_cover, lp, dp) for claim in part.CLAIMS)
