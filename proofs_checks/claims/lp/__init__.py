"""§3: Potts' program, its relaxation, the gap and the rounding."""

from proofs_checks.claims.lp import (
    approximation,
    exact,
    gap,
    general_gap,
    lower_bound,
    precedences,
    program,
    schulz,
    sharp_ratio,
)

CLAIMS = (
    program.ILP_INDICES,
    exact.ILP_EXACT,
    lower_bound.LP_LOWER_BOUND,
    gap.POTTS_GAP,
    gap.LP_GAP,
    schulz.LEMMA_1,
    approximation.TWO_APPROXIMATION,
    precedences.ROUNDING_TIES,
    precedences.TWO_APPROXIMATION_PRECEDENCE,
    sharp_ratio.SHARP_RATIO,
    general_gap.LP_GAP_GENERAL,
)
