"""The memory that Python and the compiled kernel share, and the words in which they talk.

Pair (a, b) with a < b has the number b(b − 1)/2 + a, and its variable is 1 when a goes first. The LP's
columns are the pairs, kept in an order in which the `active` ones come first: retiring a decided pair is
one swap, and backtracking only raises `active` again.
"""

import numpy as np

MAX_JOBS = 1024
WORDS = MAX_JOBS // 64
PAIRS = MAX_JOBS * (MAX_JOBS - 1) // 2 + 64
MAX_POOL = 4096
MAX_ROWS = 6128  # not a power of two, which would put a whole column in one cache set
MAX_CUTS = 1024
LOG_SIZE = 1 << 18

# What the kernel does next.
START, SOLVE, NEXT_CASE, REWIND, CERTIFY = range(5)
# Why it came back.
PAUSED, ROOT_SOLVED, TREE_CLOSED, BETTER_ORDER, WHOLE_SOLUTION, TOO_FINE, STACK_FULL, BASIS_FULL = range(8)
# The steps in its log: a rule, two lengths, then two lists of these lengths.
BOUND, FIX, EMPTY, FIRST, LAST = range(5)
RULE_NAMES = ("bound", "fix", "empty", "first", "last")
PAIR = -1  # with FIRST and LAST, the ways to branch
# The planes of the table, each with a line for every scenario in the pool. SLOPE[k] is what column k adds
# to the cost; TAIL[k] is the cost with the columns before k at 0, and is kept for k ≥ `active`.
SLOPE, TAIL = range(2)
UNDECIDED = -1

_COUNTS = (
    "jobs words pool pool_room width stack_size"  # sizes
    " active rank trail_size cut_count flip_count depth log_size"  # how much of each array is in use
    " phase rule pivots restarted nodes work pause_at polish_at anchored"
    " shift"  # brings a triangle's multiplier from the scaled costs to the instance's
)
_REALS = (
    "objective gain"
    " cutoff"  # the largest cost that is still of interest
    " best"  # the largest cost that would beat the incumbent
    " unit magnitude noise"  # 1 in the scaled costs; a bound on any cost; the error of a cost in TAIL
    " tolerance"  # by how much a scenario may exceed the objective
    " resolution"  # what the scenario multipliers add up to before they are rounded
)

# The arrays come first, each a whole number of cache lines long.
STATE = np.dtype(
    [
        # The partial order, as bit sets, and how to take it back.
        ("after", "i8", (MAX_JOBS, WORDS)),
        ("before", "i8", (MAX_JOBS, WORDS)),
        ("required", "i8", (MAX_JOBS, WORDS)),
        ("ahead", "i8", (MAX_JOBS, WORDS)),
        ("behind", "i8", (MAX_JOBS, WORDS)),
        ("early", "i8", WORDS),
        ("late", "i8", WORDS),
        ("trail", "u4", PAIRS),
        # By pair.
        ("low_job", "u2", PAIRS),
        ("high_job", "u2", PAIRS),
        ("column", "u4", PAIRS),
        ("decided", "i1", PAIRS),
        # By column. `side` is 1 at the lower bound, −1 at the upper and 0 in the basis.
        ("pair", "u4", PAIRS),
        ("x", "f8", PAIRS),
        ("side", "f8", PAIRS),
        ("reduced", "f8", PAIRS),
        ("alpha", "f8", PAIRS),
        ("column_norm", "f8", PAIRS),
        ("ratio", "f8", PAIRS),
        ("heap", "u4", PAIRS),
        ("flips", "u4", PAIRS),
        # By scenario in the pool.
        ("scenario", "i8", MAX_POOL),
        ("cost", "f8", MAX_POOL),
        ("current", "f8", MAX_POOL),
        ("trial", "f8", MAX_POOL),
        # The tight rows. (ab, bc, ac, ±1) is 0 ≤ x_ab + x_bc − x_ac or the same ≤ 1; (s, 0, 0, 0) a scenario.
        # Violated triangles wait from MAX_ROWS on.
        ("rows", "i4", (MAX_ROWS + MAX_CUTS, 4)),
        ("basic", "u4", MAX_ROWS),  # pairs; place 0 stands for the objective
        ("mix", "f8", MAX_ROWS),
        ("step", "f8", MAX_ROWS),
        ("norm", "f8", MAX_ROWS),
        ("overlap", "f8", MAX_ROWS),
        ("touched", "u4", MAX_ROWS),
        ("inverse", "f8", (MAX_ROWS, MAX_ROWS)),  # [row, basic]; column 0 holds the dual solution
        # By job.
        ("order", "i8", MAX_JOBS),
        ("place", "i8", MAX_JOBS),
        ("found", "i8", MAX_JOBS),
        ("cases", "i8", MAX_JOBS),
        ("score", "f8", MAX_JOBS),
        # Where each open node lies on the stack.
        ("frame", "i8", PAIRS),
        ("log", "i8", LOG_SIZE),
    ]
    + [(name, "i8") for name in _COUNTS.split()]
    + [(name, "f8") for name in _REALS.split()],
    align=True,
)
