"""Depth-first branch and bound, as a machine that can stop after any step and be called again."""

from verified.algorithms.search import layout
from verified.algorithms.search.kernel import frames, simplex
from verified.algorithms.search.kernel.basis import restart, settle
from verified.algorithms.search.kernel.branching import choose_end, choose_pair
from verified.algorithms.search.kernel.jit import Stack, State, Table, compiled
from verified.algorithms.search.kernel.order import decide, pair_of
from verified.algorithms.search.kernel.polish import polish, round_to_order
from verified.algorithms.search.kernel.proof import fix_pairs, log_cases, log_multipliers, room_left

GO_ON = -1
PIVOTS_AT_ONCE = 20
WORK_PER_POLISH = 30  # so local search takes a thirtieth of the time


@compiled
def start(s: State, table: Table) -> None:
    """Number the pairs, and decide those that `required` lists (as each job's successors)."""
    for high in range(s.jobs):
        for low in range(high):
            pair = pair_of(low, high)
            s.low_job[pair], s.high_job[pair], s.pair[pair], s.column[pair] = low, high, pair, pair
            s.decided[pair] = layout.UNDECIDED
    for a in range(s.jobs):
        for b in range(s.jobs):
            if s.required[a, b >> 6] >> (b & 63) & 1:
                decide(s, a, b)
    for job in range(s.jobs):
        for word in range(s.words):
            s.required[job, word] |= s.before[job, word]
    restart(s, table)


@compiled
def next_case(s: State, table: Table, stack: Stack) -> int:
    if s.phase == layout.REWIND:
        s.depth, s.nodes, stack[frames.NEXT] = 1, 0, 0
    while stack[s.frame[s.depth - 1] + frames.NEXT] == stack[s.frame[s.depth - 1] + frames.COUNT]:
        if s.depth == 1:
            return layout.TREE_CLOSED
        s.depth -= 1
    at = s.frame[s.depth - 1]
    case = int(stack[at + frames.NEXT])
    stack[at + frames.NEXT] += 1
    if case or s.depth == 1:
        frames.restore(s, table, stack)
    frames.enter_case(s, table, stack, case)
    s.nodes += 1
    s.phase = layout.SOLVE
    return GO_ON


@compiled
def worth_fixing(s: State) -> bool:
    """Whether enough pairs would be decided to pay for a step in the certificate."""
    count, room = 0, s.cutoff - s.objective
    for column in range(s.active):
        count += s.reduced[column] * s.side[column] > room
    return bool(count > s.active >> 5)


@compiled
def polish_when_due(s: State, table: Table) -> bool:
    if s.work < s.polish_at:
        return False
    began = s.work
    improved = polish(s, table, min(s.cutoff, (s.objective + s.cutoff) / 2) if s.depth else s.objective)
    s.polish_at = s.work + WORK_PER_POLISH * (s.work - began)
    return improved


@compiled
def branch(s: State, table: Table, stack: Stack) -> int:
    if not frames.frame_fits(s):
        return layout.STACK_FULL
    if s.depth and polish_when_due(s, table):
        return layout.BETTER_ORDER
    if s.depth == 0:
        s.polish_at = 0
        frames.push(s, stack, layout.FIRST, 1)
        s.phase = layout.NEXT_CASE
        return layout.ROOT_SOLVED
    if s.rule == layout.PAIR or simplex.is_whole(s):
        rule, count = layout.FIRST, choose_pair(s, table)
    else:
        rule, count = s.rule, choose_end(s, s.rule)
    if count == 0:
        round_to_order(s)
        return layout.WHOLE_SOLUTION
    log_cases(s, rule, count)
    frames.push(s, stack, rule, count)
    s.phase = layout.NEXT_CASE
    return GO_ON


@compiled
def solve_node(s: State, table: Table, stack: Stack) -> int:
    enough = s.cutoff + s.unit / 16 if s.restarted < 2 else 1e300
    status = simplex.optimise(s, table, enough, PIVOTS_AT_ONCE)
    if status == simplex.NO_ROOM:
        return layout.BASIS_FULL
    if status == simplex.INTERRUPTED and s.pivots < 1000 + 100 * s.active:
        # In a long, degenerate LP a good schedule may be all that is missing.
        return layout.BETTER_ORDER if s.pivots > 2 * PIVOTS_AT_ONCE and polish_when_due(s, table) else GO_ON
    if status == simplex.INTERRUPTED:
        settle(s, table)
    failed = status == simplex.STALLED or status == simplex.INTERRUPTED
    if s.depth and (s.objective > s.cutoff - s.noise or worth_fixing(s)):
        room, error, total = room_left(s, table)
        if total > 0 and room + error < 0:
            log_multipliers(s, layout.BOUND)
            s.phase = layout.NEXT_CASE
            return GO_ON
        if status == simplex.CUT_OFF:
            # Rounding ate the margin, or the inverse has drifted: solve to the end, from a new basis.
            s.restarted = 2
            restart(s, table)
            return GO_ON
        if total > 0:
            mark, logged = s.trail_size, s.log_size
            log_multipliers(s, layout.FIX)
            if not fix_pairs(s, table, room + error):
                log_cases(s, layout.EMPTY, 0)
                s.phase = layout.NEXT_CASE
                return GO_ON
            if s.trail_size > mark:
                return GO_ON
            s.log_size = logged
        # A near miss ends with one more branching; a tie in floats would go on to the last pair.
        tied = total * (s.cutoff - stack[s.frame[s.depth - 1] + frames.OBJECTIVE]) < 2 * error
        if tied and error > total * s.unit / 4:
            return layout.TOO_FINE
    if failed and not s.restarted:
        s.restarted = 1
        restart(s, table)
        return GO_ON
    return branch(s, table, stack)


@compiled
def advance(s: State, table: Table, stack: Stack) -> int:
    """Work until Python is needed, `pause_at` is reached or the log is nearly full. Returns why."""
    event = GO_ON
    while event == GO_ON:
        if s.phase == layout.CERTIFY:
            room, error, total = room_left(s, table)
            log_multipliers(s, layout.BOUND)
            s.gain = s.cutoff - (room + error) / total if total > 0 else -4 * s.magnitude
            if polish(s, table, s.objective):
                return layout.BETTER_ORDER
            return layout.PAUSED
        if s.work >= s.pause_at or s.log_size > layout.LOG_SIZE - 8 * layout.MAX_ROWS:
            return layout.PAUSED
        if s.phase == layout.START:
            start(s, table)
            s.phase = layout.SOLVE
        elif s.phase == layout.NEXT_CASE or s.phase == layout.REWIND:
            event = next_case(s, table, stack)
        else:
            event = solve_node(s, table, stack)
    return event
