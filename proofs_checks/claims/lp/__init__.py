"""§3: Potts' program, its relaxation, the gap and the rounding."""

from proofs_checks.claims.lp import approximation, completion, gap, program

CLAIMS = (
    program.ILP_INDICES,
    program.ILP_EXACT,
    program.LP_LOWER_BOUND,
    gap.POTTS_GAP,
    gap.LP_GAP,
    completion.LEMMA_1,
    approximation.TWO_APPROXIMATION,
    approximation.ROUNDING_TIES,
    approximation.TWO_APPROXIMATION_PRECEDENCE,
    completion.SHARP_RATIO,
    gap.LP_GAP_GENERAL,
)
