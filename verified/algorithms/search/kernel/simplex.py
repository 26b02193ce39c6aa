"""The dual simplex method with bound flipping, on Potts' LP with its rows added as they are violated."""

from verified.algorithms.search.kernel.basis import pivot, settle
from verified.algorithms.search.kernel.jit import State, Table, compiled
from verified.algorithms.search.kernel.order import move, retire
from verified.algorithms.search.kernel.ratio import NOTHING, express_basic, express_new_row, ratio_test
from verified.algorithms.search.kernel.rows import FEASIBLE, separate, triangle_slack, worst_cut
from verified.algorithms.search.layout import MAX_ROWS, UNDECIDED

OPTIMAL, CUT_OFF, INTERRUPTED, STALLED, NO_ROOM = range(5)
WHOLE = 1e-6


@compiled
def worst_basic(s: State) -> tuple[int, float, float]:
    """The place of the basic variable to drive out (0 for none), the value it gets, and its merit."""
    choice, goal, merit = 0, 0.0, 0.0
    for place in range(1, s.rank):
        pair = s.basic[place]
        value, known = s.x[s.column[pair]], s.decided[pair]
        s.column_norm[s.column[pair]] = s.norm[place]
        nearest = min(max(value, 0.0), 1.0) if known == UNDECIDED else float(known)
        distance = abs(value - nearest)
        if distance > FEASIBLE:
            if distance * distance > merit * s.norm[place]:
                choice, goal, merit = place, nearest, distance * distance / s.norm[place]
        elif known != UNDECIDED and choice == 0:
            # Already at its value, but driving it out shrinks the basis for the whole subtree.
            choice, goal = place, nearest
    return choice, goal, merit


@compiled
def is_whole(s: State) -> bool:
    fractional = 0
    for place in range(1, s.rank):
        fractional += WHOLE < s.x[s.column[s.basic[place]]] < 1 - WHOLE
    return fractional == 0


@compiled
def worst_row(s: State, to_beat: float, idle: int) -> float:
    """Store a violated row of more merit than `to_beat` past the tight ones, and return its violation, or 0.

    New triangles are sought only if nothing else is violated and the basis is `idle`.
    """
    violation, dearest = float(s.tolerance), -1
    for scenario in range(s.pool):
        if s.cost[scenario] - s.objective > violation:
            violation, dearest = s.cost[scenario] - s.objective, scenario
    if dearest >= 0 and violation * violation > to_beat:
        to_beat = violation * violation
        s.rows[s.rank, 0], s.rows[s.rank, 3] = dearest, 0
    elif not idle and to_beat == 0:
        return 0.0
    else:
        violation = 0.0
    cut, merit = worst_cut(s)
    if cut < 0 and idle and dearest < 0:
        separate(s, s.anchored and not is_whole(s))
        cut, merit = worst_cut(s)
    if merit > to_beat:
        for part in range(4):
            s.rows[s.rank, part] = s.rows[cut, part]
        return -triangle_slack(s, cut)
    return violation


@compiled
def optimise(s: State, table: Table, enough: float, pivots: int) -> int:
    """Pivot until the LP is solved or its bound passes `enough`, but at most `pivots` times."""
    for _ in range(pivots):
        settle(s, table)
        if s.objective > enough:
            return CUT_OFF
        if s.rank >= MAX_ROWS - 2:
            return NO_ROOM
        leaving, goal, merit = worst_basic(s)
        violation = worst_row(s, merit, leaving == 0)
        if violation:
            leaving = 0
        elif leaving == 0:
            return OPTIMAL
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
        if entering == NOTHING and leaving and violation <= FEASIBLE:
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
    return INTERRUPTED
