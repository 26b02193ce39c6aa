"""The long-step ratio test, and the rows of the tableau that it runs on."""

from verified.algorithms.search.kernel.basis import NEGLIGIBLE
from verified.algorithms.search.kernel.jit import State, Table, compiled
from verified.algorithms.search.kernel.rows import FEASIBLE, combine
from verified.algorithms.search.layout import PAIRS, SLOPE

NOTHING = PAIRS
PIVOT = 1e-9
TIE = 1e-13  # added to each reduced cost, so that among equal ratios the largest pivot wins


@compiled
def express_basic(s: State, table: Table, place: int) -> None:
    """Write a basic variable in terms of the tight rows' slacks (`mix`) and the other columns (`alpha`)."""
    for row in range(s.rank):
        entry = s.inverse[row, place]
        s.mix[row] = entry if abs(entry) > NEGLIGIBLE else 0.0
    combine(s, table, s.rank)


@compiled
def express_new_row(s: State, table: Table) -> None:
    """The same for the slack of the row stored just past the tight ones."""
    rank = s.rank
    sign = s.rows[rank, 3]
    for row in range(rank):
        s.mix[row] = 0.0 if sign else s.inverse[row, 0]
    for place in range(1, rank):
        pair = s.basic[place]
        if sign == 0:
            entry = -table[SLOPE, s.rows[rank, 0], s.column[pair]]
        else:
            entry = sign * ((pair == s.rows[rank, 0]) + (pair == s.rows[rank, 1]) - (pair == s.rows[rank, 2]))
        if entry != 0:
            for row in range(rank):
                s.mix[row] += entry * s.inverse[row, place]
            s.work += rank
    for row in range(rank):
        s.mix[row] = s.mix[row] if abs(s.mix[row]) > NEGLIGIBLE else 0.0
    s.mix[rank] = -1.0
    combine(s, table, rank + 1)


@compiled
def sift_down(s: State, node: int, size: int) -> None:
    column = s.heap[node]
    while 2 * node + 1 < size:
        child = 2 * node + 1
        if child + 1 < size and s.ratio[s.heap[child + 1]] < s.ratio[s.heap[child]]:
            child += 1
        if s.ratio[s.heap[child]] >= s.ratio[column]:
            break
        s.heap[node], node = s.heap[child], child
    s.heap[node] = column


@compiled
def ratio_test(s: State, sign: float, violation: float) -> int:
    """What enters when sign × (`mix`, `alpha`) must rise by `violation`. Also sets `flips` and `gain`."""
    entering, limit = NOTHING, 1e30
    for row in range(s.rank):
        rate = sign * s.mix[row]
        if rate > PIVOT and max(s.inverse[row, 0], 0.0) + TIE < limit * rate:
            entering, limit = ~row, (max(s.inverse[row, 0], 0.0) + TIE) / rate
    for column in range(s.active):
        rate = sign * s.alpha[column] * s.side[column]
        ratio = (max(s.reduced[column] * s.side[column], 0.0) + TIE) / rate
        s.ratio[column] = ratio if rate > PIVOT else 2e30
    size, reach = 0, limit
    for column in range(s.active):
        if s.ratio[column] < reach:
            s.heap[size] = column
            size += 1
            if abs(s.alpha[column]) >= violation:
                reach = s.ratio[column]
    for node in range((size >> 1) - 1, -1, -1):
        sift_down(s, node, size)
    s.work += 30 + 2 * s.active + 2 * s.rank + 6 * size
    s.flip_count, s.gain = 0, 0.0
    while size:
        column = s.heap[0]
        rate = abs(s.alpha[column])
        size -= 1
        if rate >= violation * (1 - FEASIBLE) or (size == 0 and entering == NOTHING):
            entering, limit = column, s.ratio[column]
            break
        violation -= rate
        s.gain += rate * s.ratio[column]
        s.flips[s.flip_count] = column
        s.flip_count += 1
        s.heap[0] = s.heap[size]
        sift_down(s, 0, size)
    s.gain += limit * violation
    return entering
