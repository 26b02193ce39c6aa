"""Choosing the cases into which a node splits."""

from verified.algorithms.search.kernel.jit import State, Table, compiled
from verified.algorithms.search.kernel.ratio import express_basic, ratio_test
from verified.algorithms.search.kernel.simplex import WHOLE
from verified.algorithms.search.layout import LAST, UNDECIDED


@compiled
def choose_pair(s: State, table: Table) -> int:
    """Put a fractional pair in `cases`, its cheaper way round first, and return 2; or 0 if there is none.

    The pair is the one whose two cases gain most from their first pivot. Pseudo-costs and full strong
    branching give trees of much the same size.
    """
    count, merit = 0, -1.0
    room = max(s.cutoff - s.objective, 0.0) + s.unit
    for place in range(1, s.rank):
        pair = s.basic[place]
        x = s.x[s.column[pair]]
        if s.decided[pair] != UNDECIDED or not WHOLE < x < 1 - WHOLE:
            continue
        express_basic(s, table, place)
        ratio_test(s, -1.0, x)
        down = s.gain
        ratio_test(s, 1.0, 1 - x)
        score = (min(down, room) + room / 100) * (min(s.gain, room) + room / 100)
        if score > merit:
            count, merit, forward = 2, score, int(s.gain < down)
            s.cases[1 - forward], s.cases[forward] = s.low_job[pair], s.high_job[pair]
    return count


@compiled
def choose_end(s: State, rule: int) -> int:
    """Put in `cases` the jobs that may take the last (or first) place not yet settled, and count them."""
    for word in range(s.words):
        s.late[word] = -1
    for _ in range(s.jobs):
        count = 0
        for job in range(s.jobs):
            blockers = 0
            for word in range(s.words):
                blockers |= (s.after[job, word] if rule == LAST else s.before[job, word]) & s.late[word]
            if not blockers and s.late[job >> 6] >> (job & 63) & 1:
                s.cases[count] = job
                count += 1
        s.work += 2 * s.jobs
        if count > 1:
            return count
        s.late[s.cases[0] >> 6] &= ~(1 << (s.cases[0] & 63))
    return 0
