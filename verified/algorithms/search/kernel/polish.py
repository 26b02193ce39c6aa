"""Schedules from the LP: round by fractional position, then move single jobs while that helps."""

from verified.algorithms.search.kernel.jit import State, Table, compiled
from verified.algorithms.search.kernel.order import pair_of
from verified.algorithms.search.layout import SLOPE, TAIL


@compiled
def round_to_order(s: State) -> None:
    """Sort the jobs by how many others the LP puts ahead of them, never against the node's partial order."""
    for job in range(s.jobs):
        s.score[job] = 0.0
    for column in range(s.width - 1):
        s.score[s.high_job[s.pair[column]]] += s.x[column]
        s.score[s.low_job[s.pair[column]]] += 1 - s.x[column]
    for word in range(s.words):
        s.late[word] = -1
    for place in range(s.jobs):
        choice = -1
        for job in range(s.jobs):
            if s.late[job >> 6] >> (job & 63) & 1 and (choice < 0 or s.score[job] < s.score[choice]):
                waiting = 0
                for word in range(s.words):
                    waiting |= s.before[job, word] & s.late[word]
                if not waiting:
                    choice = job
        s.order[place], s.place[choice] = choice, place
        s.late[choice >> 6] &= ~(1 << (choice & 63))
    s.work += 3 * s.jobs * s.jobs


@compiled
def excess(s: State, level: float) -> float:
    """The squared overshoot of the `trial` costs. Unlike their maximum, it slopes along ridges."""
    total = 0.0
    for scenario in range(s.pool):
        total += max(s.trial[scenario] - level, 0.0) ** 2
    return total


@compiled
def pass_job(s: State, table: Table, job: int, other: int, direction: int) -> None:
    """Move `job` past `other` in the `trial` costs: later if `direction` is 1, earlier if −1."""
    column, sign = s.column[pair_of(job, other)], -direction if job < other else direction
    for scenario in range(s.pool):
        s.trial[scenario] += sign * table[SLOPE, scenario, column]


@compiled
def reinsert(s: State, table: Table, start: int, level: float) -> bool:
    """Move the job at `start` to its best place. Whether that is a new one."""
    job, target, least = s.order[start], start, 0.0
    for direction in range(-1, 2, 2):
        for scenario in range(s.pool):
            s.trial[scenario] = s.current[scenario]
        if direction < 0:
            least = excess(s, level) * (1 - 1e-6)
        place = start + direction
        while 0 <= place < s.jobs:
            other = s.order[place]
            if (s.required[job, other >> 6] >> (other & 63)) & 1:
                break
            pass_job(s, table, job, other, direction)
            overshoot = excess(s, level)
            if overshoot < least:
                least, target = overshoot, place
            place += direction
    s.work += s.jobs * (6 + 2 * s.pool)
    if target == start:
        return False
    for scenario in range(s.pool):
        s.trial[scenario] = s.current[scenario]
    direction = 1 if target > start else -1
    for place in range(start, target, direction):
        s.order[place] = s.order[place + direction]
        pass_job(s, table, job, s.order[place], direction)
    s.order[target] = job
    for scenario in range(s.pool):
        s.current[scenario] = s.trial[scenario]
    return True


@compiled
def polish(s: State, table: Table, level: float) -> bool:
    """Drive the rounded order's costs down towards `level`. Whether `found` now beats the incumbent."""
    round_to_order(s)
    for scenario in range(s.pool):
        s.current[scenario] = table[TAIL, scenario, s.active]
    for column in range(s.active):
        if s.place[s.low_job[s.pair[column]]] < s.place[s.high_job[s.pair[column]]]:
            for scenario in range(s.pool):
                s.current[scenario] += table[SLOPE, scenario, column]
    best, unmoved, stop = s.best, 0, s.work + 50_000_000
    for turn in range(20 * s.jobs):
        if unmoved == 0:
            value = 0.0
            for scenario in range(s.pool):
                value = max(value, s.current[scenario])
            if value < best:
                best = value
                for place in range(s.jobs):
                    s.found[place] = s.order[place]
        unmoved = 0 if reinsert(s, table, turn % s.jobs, level) else unmoved + 1
        if unmoved == s.jobs or s.work > stop:
            break
    return bool(best < s.best)
