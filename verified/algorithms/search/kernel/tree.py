"""Depth-first branch and bound, as a machine that can stop after any step and be called again."""

from verified.algorithms.search import layout
from verified.algorithms.search.kernel import frames, simplex
from verified.algorithms.search.kernel.basis import restart
from verified.algorithms.search.kernel.branching import choose_end, choose_pair, learn
from verified.algorithms.search.kernel.jit import Stack, State, Table, compiled
from verified.algorithms.search.kernel.order import decide, pair_of
from verified.algorithms.search.kernel.polish import polish, round_to_order
from verified.algorithms.search.kernel.proof import fix_pairs, log_cases, log_multipliers, room_left

GO_ON = -1
PIVOTS_AT_ONCE = 20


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
    while stack[s.frame[s.depth - 1] + frames.NEXT] == stack[s.frame[s.depth - 1] + frames.COUNT]:
        if s.depth == 1:
            stack[frames.NEXT] = 0
            return layout.TREE_CLOSED
        s.depth -= 1
    at = s.frame[s.depth - 1]
    case = int(stack[at + frames.NEXT])
    stack[at + frames.NEXT] += 1
    if case or s.depth == 1:
        frames.restore(s, table, stack)
    s.branched_pair = -1
    if stack[at + frames.RULE] == layout.FIRST and stack[at + frames.COUNT] == 2:
        s.branched_pair = pair_of(int(stack[at + frames.HEADER]), int(stack[at + frames.HEADER + 1]))
        stack[at + frames.VALUE] = s.x[s.column[s.branched_pair]]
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
    return bool(count > s.knob[7] * s.active)


@compiled
def branch(s: State, table: Table, stack: Stack) -> int:
    if not frames.frame_fits(s):
        return layout.STACK_FULL
    if s.work >= s.polish_at:
        began = s.work
        improved = polish(s, table, min(s.cutoff, s.objective + s.knob[8] * (s.cutoff - s.objective)))
        s.polish_at = s.work + int(s.knob[9]) * (s.work - began)
        if improved:
            return layout.BETTER_ORDER
    rule, count = layout.FIRST, 2
    if s.depth == 0:
        frames.push(s, stack, rule, 1)
        s.phase = layout.NEXT_CASE
        return layout.ROOT_SOLVED
    if s.rule != layout.EMPTY and s.cutoff - s.objective > s.knob[10] * s.cutoff:
        rule, count = s.rule, choose_end(s, s.rule)
    elif not choose_pair(s, table, stack):
        count = 0
    if count == 0:
        round_to_order(s)
        return layout.WHOLE_SOLUTION
    log_cases(s, rule, count)
    frames.push(s, stack, rule, count)
    s.phase = layout.NEXT_CASE
    return GO_ON


@compiled
def solve_node(s: State, table: Table, stack: Stack) -> int:
    enough = s.cutoff + s.unit / 16 if s.depth and s.restarted < 2 else 1e300
    status = simplex.optimise(s, table, enough, s.pivots + PIVOTS_AT_ONCE)
    if status == simplex.NO_ROOM:
        return layout.BASIS_FULL
    if status == simplex.INTERRUPTED and s.pivots < 1000 + 100 * s.active:
        return GO_ON
    if s.branched_pair >= 0:
        at, value = s.frame[s.depth - 1], s.decided[s.branched_pair]
        gain = max(s.objective - stack[at + frames.OBJECTIVE], 0.0)
        learn(s, s.branched_pair, value, gain / max(abs(value - stack[at + frames.VALUE]), 1e-3) ** s.knob[6])
        s.branched_pair = -1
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
        if room < error and error > total * s.unit / 4:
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
            s.gain = s.cutoff - (room + error) / total if total > 0 else 0.0
            return layout.PAUSED
        if s.work >= s.pause_at or s.log_size > layout.LOG_SIZE - 8 * layout.MAX_ROWS:
            return layout.PAUSED
        if s.phase == layout.START:
            start(s, table)
            s.phase = layout.SOLVE
        elif s.phase == layout.NEXT_CASE:
            event = next_case(s, table, stack)
        else:
            event = solve_node(s, table, stack)
    return event
