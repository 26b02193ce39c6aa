"""Choosing the cases into which a node splits."""

from verified.algorithms.search.kernel.frames import HEADER, enter_case, push, restore
from verified.algorithms.search.kernel.jit import Stack, State, Table, compiled
from verified.algorithms.search.kernel.simplex import express_basic, optimise, ratio_test
from verified.algorithms.search.layout import FIRST, LAST, UNDECIDED

WHOLE = 1e-6


@compiled
def learn(s: State, pair: int, value: int, gain: float) -> None:
    s.gain_sum[pair, value] += gain
    s.gain_samples[pair, value] += 1


@compiled
def choose_pair(s: State, table: Table, stack: Stack) -> bool:
    """Put the best fractional pair in `cases`, the cheaper way round first. False if there is none."""
    choice, merit, forward = -1, -1.0, False
    room = s.cutoff - s.objective + s.unit
    floor = s.knob[4] * room
    for place in range(1, s.rank):
        pair = s.basic[place]
        x = s.x[s.column[pair]]
        if s.decided[pair] != UNDECIDED or not WHOLE < x < 1 - WHOLE:
            continue
        if s.knob[2] == 0:
            express_basic(s, table, place)
            ratio_test(s, -1.0, x)
            down = s.gain
            ratio_test(s, 1.0, 1 - x)
            up = s.gain
        else:
            if min(s.gain_samples[pair, 0], s.gain_samples[pair, 1]) < s.knob[2]:
                s.cases[0], s.cases[1] = s.high_job[pair], s.low_job[pair]
                start = s.objective
                push(s, stack, FIRST, 2)
                down = up = 0.0
                for value in range(2):
                    enter_case(s, table, stack, value)
                    optimise(s, table, start + room * s.knob[5], int(s.knob[3]))
                    down, up = up, max(s.objective - start, 0.0)
                    learn(s, pair, value, up / (abs(value - x)) ** s.knob[6])
                    restore(s, table, stack)
                s.depth -= 1
            else:
                down = x ** s.knob[6] * s.gain_sum[pair, 0] / s.gain_samples[pair, 0]
                up = (1 - x) ** s.knob[6] * s.gain_sum[pair, 1] / s.gain_samples[pair, 1]
        score = (min(down, room * s.knob[5]) + floor) * (min(up, room * s.knob[5]) + floor)
        if score > merit:
            choice, merit, forward = pair, score, up < down
    if choice < 0:
        return False
    s.cases[0], s.cases[1] = s.high_job[choice], s.low_job[choice]
    if forward:
        s.cases[0], s.cases[1] = s.cases[1], s.cases[0]
    return True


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
