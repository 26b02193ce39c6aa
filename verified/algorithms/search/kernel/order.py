"""The partial order of a node, kept transitively closed, and its effect on the LP's columns."""

from verified.algorithms.search.kernel.jit import State, Table, compiled, lowest_bit
from verified.algorithms.search.layout import SLOPE, TAIL, UNDECIDED


@compiled
def pair_of(a: int, b: int) -> int:
    high = max(a, b)
    return (high * (high - 1) >> 1) + min(a, b)


@compiled
def decide(s: State, a: int, b: int) -> bool:
    """Put a before b, with all that follows. False if b is already before a."""
    known = s.decided[pair_of(a, b)]
    if known != UNDECIDED:
        return bool(known == (a < b))
    for word in range(s.words):
        s.early[word] = s.before[a, word] & ~s.before[b, word]
        s.late[word] = s.after[b, word]
    s.early[a >> 6] |= 1 << (a & 63)
    s.late[b >> 6] |= 1 << (b & 63)
    for word in range(s.words):
        firsts = s.early[word]
        while firsts:
            first = word * 64 + lowest_bit(firsts)
            firsts &= firsts - 1
            for other in range(s.words):
                seconds = s.late[other] & ~s.after[first, other]
                s.after[first, other] |= seconds
                while seconds:
                    second = other * 64 + lowest_bit(seconds)
                    seconds &= seconds - 1
                    s.before[second, word] |= 1 << (first & 63)
                    pair = pair_of(first, second)
                    s.decided[pair] = first < second
                    s.trail[s.trail_size] = pair
                    s.trail_size += 1
    return True


@compiled
def undo(s: State, trail_size: int) -> None:
    for index in range(trail_size, s.trail_size):
        pair = s.trail[index]
        a, b = s.low_job[pair], s.high_job[pair]
        if not s.decided[pair]:
            a, b = b, a
        s.after[a, b >> 6] &= ~(1 << (b & 63))
        s.before[b, a >> 6] &= ~(1 << (a & 63))
        s.decided[pair] = UNDECIDED
    s.trail_size = trail_size


@compiled
def move(s: State, table: Table, column: int, value: float) -> None:
    change = value - s.x[column]
    if change != 0:
        s.x[column] = value
        for scenario in range(s.pool):
            s.cost[scenario] += change * table[SLOPE, scenario, column]


@compiled
def retire(s: State, table: Table, pair: int) -> None:
    """Give a decided pair its value and take it out of the LP. A basic one must first leave the basis."""
    column = s.column[pair]
    if s.side[column] == 0:
        return
    value = float(s.decided[pair])
    change = value - s.x[column]
    s.active -= 1
    last = s.active
    for scenario in range(s.pool):
        slope = table[SLOPE, scenario, column]
        table[SLOPE, scenario, column] = table[SLOPE, scenario, last]
        table[SLOPE, scenario, last] = slope
        table[TAIL, scenario, last] = table[TAIL, scenario, last + 1] + value * slope
        s.cost[scenario] += change * slope
    other = s.pair[last]
    s.pair[column], s.x[column] = other, s.x[last]
    s.side[column], s.reduced[column] = s.side[last], s.reduced[last]
    s.column[other] = column
    s.pair[last], s.x[last], s.column[pair] = pair, value, last
    s.work += 10 + 2 * s.pool


@compiled
def retire_since(s: State, table: Table, trail_size: int) -> None:
    for index in range(trail_size, s.trail_size):
        retire(s, table, s.trail[index])
