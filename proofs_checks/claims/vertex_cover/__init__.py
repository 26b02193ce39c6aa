"""The claims of §2.2: the reduction from vertex cover, and Theorem 4."""

from proofs_checks.claims.vertex_cover import bounds, gap

CLAIMS = (
    gap.HARDNESS,
    gap.HARDNESS_UGC,
    bounds.LOWER_BOUND,
    bounds.UPPER_BOUND,
    gap.GAP,
    gap.UNWEIGHTED,
    gap.GAP_UGC,
    gap.UNIFORMITY,
    bounds.ATTAINED,
)
