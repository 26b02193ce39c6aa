"""Open nodes, each saved on the stack with its solved LP so that every case starts from that basis."""

from verified.algorithms.search.kernel.basis import recompute_costs
from verified.algorithms.search.kernel.jit import Stack, State, Table, compiled
from verified.algorithms.search.kernel.order import decide, retire_since, undo
from verified.algorithms.search.kernel.rows import combine
from verified.algorithms.search.layout import LAST

# A frame starts with these fields. Its cases follow, then the columns, the rows and the inverse.
ACTIVE, RANK, TRAIL, OBJECTIVE, RULE, COUNT, NEXT, HEADER = range(8)


@compiled
def frame_fits(s: State) -> bool:
    return bool(s.frame[s.depth] + HEADER + s.jobs + 2 * s.active + s.rank * (s.rank + 6) <= s.stack_size)


@compiled
def push(s: State, stack: Stack, rule: int, count: int) -> None:
    at = s.frame[s.depth]
    stack[at + ACTIVE], stack[at + RANK], stack[at + TRAIL] = s.active, s.rank, s.trail_size
    stack[at + OBJECTIVE], stack[at + RULE], stack[at + COUNT], stack[at + NEXT] = s.objective, rule, count, 0
    at += HEADER
    for case in range(count):
        stack[at + case] = s.cases[case]
    at += count
    for column in range(s.active):
        stack[at + 2 * column], stack[at + 2 * column + 1] = s.pair[column], s.x[column]
    at += 2 * s.active
    for row in range(s.rank):
        for part in range(4):
            stack[at + part] = s.rows[row, part]
        stack[at + 4], stack[at + 5] = s.basic[row], s.norm[row]
        for place in range(s.rank):
            stack[at + 6 + place] = s.inverse[row, place]
        at += 6 + s.rank
    s.depth += 1
    s.frame[s.depth] = at
    s.work += s.active + (s.rank * s.rank >> 2)


@compiled
def restore(s: State, table: Table, stack: Stack) -> None:
    """Return to the node on top of the stack."""
    at = s.frame[s.depth - 1]
    s.active, s.rank, s.objective = int(stack[at + ACTIVE]), int(stack[at + RANK]), stack[at + OBJECTIVE]
    undo(s, int(stack[at + TRAIL]))
    at += HEADER + int(stack[at + COUNT])
    for saved in range(s.active):
        column, value = s.column[int(stack[at + 2 * saved])], stack[at + 2 * saved + 1]
        s.x[column], s.side[column] = value, 1 - 2 * value
    at += 2 * s.active
    for row in range(s.rank):
        s.norm[row] = stack[at + 5]
        for part in range(4):
            s.rows[row, part] = stack[at + part]
        s.basic[row] = stack[at + 4]
        for place in range(s.rank):
            s.inverse[row, place] = stack[at + 6 + place]
        s.mix[row] = s.inverse[row, 0]
        if row:
            s.side[s.column[s.basic[row]]] = 0.0
        at += 6 + s.rank
    combine(s, table, s.rank)
    for column in range(s.active):
        s.reduced[column] = s.alpha[column]
    recompute_costs(s, table)
    s.cut_count = 0
    s.work += 3 * s.active + (s.rank * s.rank >> 2)


@compiled
def enter_case(s: State, table: Table, stack: Stack, case: int) -> None:
    """Make one of the top frame's jobs the first, or the last, of them. No two of them are yet ordered."""
    at, mark = s.frame[s.depth - 1], s.trail_size
    job = int(stack[at + HEADER + case])
    for other in range(int(stack[at + COUNT])):
        if other != case:
            rival = int(stack[at + HEADER + other])
            if stack[at + RULE] == LAST:
                decide(s, rival, job)
            else:
                decide(s, job, rival)
    retire_since(s, table, mark)
    s.pivots, s.restarted = 0, 0
