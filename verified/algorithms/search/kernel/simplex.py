"""The dual simplex method with bound flipping, on Potts' LP with its rows added as they are violated."""

from verified.algorithms.search.kernel.basis import NEGLIGIBLE, pivot, settle
from verified.algorithms.search.kernel.jit import State, Table, compiled
from verified.algorithms.search.kernel.order import move, retire
from verified.algorithms.search.kernel.rows import FEASIBLE, combine, separate, triangle_slack, worst_cut
from verified.algorithms.search.layout import MAX_ROWS, PAIRS, SLOPE, UNDECIDED

OPTIMAL, CUT_OFF, INTERRUPTED, STALLED, NO_ROOM = range(5)
NOTHING = PAIRS
PIVOT = 1e-7
TIE = 1e-10  # added to each reduced cost, so that among equal ratios the largest pivot wins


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
        if rate >= violation - FEASIBLE or (size == 0 and entering == NOTHING):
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
def worst_basic(s: State) -> tuple[int, float, float]:
    """The place of the basic variable to drive out (0 for none), the value it gets, and its merit."""
    choice, goal, merit = 0, 0.0, 0.0
    for place in range(1, s.rank):
        pair = s.basic[place]
        value, known = s.x[s.column[pair]], s.decided[pair]
        nearest = min(max(value, 0.0), 1.0) if known == UNDECIDED else float(known)
        distance = abs(value - nearest)
        if distance > FEASIBLE:
            norm = 1.0
            if s.knob[0]:
                norm = 1e-9
                for row in range(s.rank):
                    norm += s.inverse[row, place] ** 2
                s.work += s.rank
            if distance * distance > merit * norm:
                choice, goal, merit = place, nearest, distance * distance / norm
        elif known != UNDECIDED and choice == 0:
            # Already at its value, but driving it out shrinks the basis for the whole subtree.
            choice, goal = place, nearest
    return choice, goal, merit


@compiled
def optimise(s: State, table: Table, enough: float, pivots: int) -> int:
    """Pivot until the LP is solved, its bound passes `enough`, or `s.pivots` reaches `pivots`."""
    while True:
        settle(s, table)
        if s.objective > enough:
            return CUT_OFF
        rank = s.rank
        if rank >= MAX_ROWS - 2:
            return NO_ROOM
        leaving, goal, merit = worst_basic(s)
        violation, dearest = FEASIBLE, -1
        for scenario in range(s.pool):
            if s.cost[scenario] - s.objective > violation:
                violation, dearest = s.cost[scenario] - s.objective, scenario
        if dearest >= 0 and violation * violation * s.knob[1] > merit:
            leaving = 0
            s.rows[rank, 0], s.rows[rank, 3] = dearest, 0
        elif leaving == 0:
            cut = worst_cut(s)
            if cut < 0:
                separate(s)
                cut = worst_cut(s)
            if cut < 0:
                return OPTIMAL
            for part in range(4):
                s.rows[rank, part] = s.rows[cut, part]
            violation = -triangle_slack(s, cut)
        if s.pivots >= pivots:
            return INTERRUPTED
        s.pivots += 1
        sign, pair = 1.0, s.basic[leaving]
        if leaving:
            express_basic(s, table, leaving)
            violation = abs(goal - s.x[s.column[pair]])
            if goal < s.x[s.column[pair]]:
                sign = -1.0
        else:
            express_new_row(s, table)
        entering = ratio_test(s, sign, violation)
        if entering == NOTHING and violation <= FEASIBLE:
            sign = -sign
            entering = ratio_test(s, sign, violation)
        if entering == NOTHING:
            return STALLED
        for flip in range(s.flip_count):
            column = s.flips[flip]
            move(s, table, column, 1 - s.x[column])
            s.side[column] = -s.side[column]
        step = pivot(s, table, entering, leaving)
        for column in range(s.active):
            s.reduced[column] -= step * s.alpha[column]
        if leaving:
            column = s.column[pair]
            move(s, table, column, goal)
            s.reduced[column], s.side[column] = step, 1 - 2 * goal
            if s.decided[pair] != UNDECIDED:
                retire(s, table, pair)
