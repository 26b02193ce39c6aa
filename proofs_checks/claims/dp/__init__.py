"""§4: the table of job profiles, and the counts behind its running time."""

from proofs_checks.claims.dp import counts, recurrence, table

CLAIMS = (
    counts.DP_PROFILES,
    recurrence.DP_PREDECESSORS,
    recurrence.DP_NEIGHBOURS,
    recurrence.DP_STEP,
    table.DP_CORRECT,
    table.DP_MIN_MAX,
    counts.DP_VALUE_BOUND,
    counts.DP_VECTOR_COUNT,
    counts.DP_TABLE_SIZE,
    counts.DP_PROFILE_COUNT,
    counts.DP_RUNNING_TIME,
)
