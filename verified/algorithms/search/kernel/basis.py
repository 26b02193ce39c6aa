"""The basis: tight rows against basic pairs, with a dense inverse that grows and shrinks.

A row that is not tight is in no matrix at all, so the inverse stays about as small as the number of
scenarios and triangles that matter at the node.
"""

from verified.algorithms.search.kernel.jit import State, Table, compiled
from verified.algorithms.search.kernel.order import move, retire
from verified.algorithms.search.kernel.rows import triangle_slack
from verified.algorithms.search.layout import SLOPE, TAIL, UNDECIDED

NEGLIGIBLE = 1e-12


@compiled
def recompute_costs(s: State, table: Table) -> None:
    for scenario in range(s.pool):
        cost = table[TAIL, scenario, s.active]
        for column in range(s.active):
            cost += table[SLOPE, scenario, column] * s.x[column]
        s.cost[scenario] = cost
    s.work += s.pool * (4 + (s.active >> 2))


@compiled
def restart(s: State, table: Table) -> None:
    """Start from the first scenario alone, each pair the way round that is cheaper there."""
    s.rank, s.cut_count, s.pivots, s.objective = 1, 0, 0, 0.0
    s.rows[0, 0], s.rows[0, 3], s.inverse[0, 0] = 0, 0, 1.0
    for column in range(s.active):
        s.reduced[column] = table[SLOPE, 0, column]
        s.x[column] = s.reduced[column] < 0
        s.side[column] = 1 - 2 * s.x[column]
    for column in range(s.active - 1, -1, -1):
        if s.decided[s.pair[column]] != UNDECIDED:
            retire(s, table, s.pair[column])
    recompute_costs(s, table)


@compiled
def add_row(s: State, row: int, weight: float) -> None:
    """Add a multiple of a row of the inverse to `step`."""
    for place in range(s.rank):
        s.step[place] += weight * s.inverse[row, place]
    s.work += 4 + (s.rank >> 2)


@compiled
def settle(s: State, table: Table) -> None:
    """Move the basic variables until every tight row holds with equality, which also undoes drift."""
    for place in range(s.rank):
        s.step[place] = 0.0
    for row in range(s.rank):
        if s.rows[row, 3] == 0:
            add_row(s, row, s.cost[s.rows[row, 0]] - s.objective)
        else:
            slack = triangle_slack(s, row)
            if abs(slack) > 1e-10:
                add_row(s, row, -slack)
    s.objective += s.step[0]
    for place in range(1, s.rank):
        if abs(s.step[place]) > NEGLIGIBLE:
            column = s.column[s.basic[place]]
            move(s, table, column, s.x[column] + s.step[place])
            s.work += s.pool
    s.work += 6 * s.rank


@compiled
def eliminate(s: State, scale: float, width: int, adds_row: int) -> None:
    """Subtract scale × `mix` ⊗ `step` from the inverse, and update the squared `norm` of its columns."""
    count, length = 0, scale * scale * adds_row
    for place in range(width):
        nonzero = abs(s.step[place]) > NEGLIGIBLE
        s.step[place], s.overlap[place] = s.step[place] if nonzero else 0.0, 0.0
        s.touched[count] = place
        count += nonzero
    for row in range(s.rank):
        weight = s.mix[row] * scale
        if weight == 0:
            continue
        length += weight * weight
        if 8 * count < width:
            for index in range(count):
                place = s.touched[index]
                s.overlap[place] += weight * s.inverse[row, place]
                s.inverse[row, place] -= weight * s.step[place]
        else:
            for each in range(width):
                entry = s.inverse[row, each]
                s.overlap[each] += weight * entry
                s.inverse[row, each] = entry - weight * s.step[each]
        s.work += 4 + min(count, width >> 2)
    for each in range(width):
        s.norm[each] = max(s.norm[each] + s.step[each] * (s.step[each] * length - 2 * s.overlap[each]), 1e-4)


@compiled
def pivot(s: State, table: Table, entering: int, leaving: int) -> float:
    """Exchange two variables of the inverse, and return the dual step.

    `entering` is a column, or ~row for a tight row's slack. `leaving` is a place in the basis, or 0 for the
    violated row stored just past the tight ones. `mix` and `alpha` express what leaves in the others.
    """
    rank = s.rank
    width = rank + (entering >= 0)
    for place in range(rank):
        s.step[place] = 0.0
    if entering < 0:
        add_row(s, ~entering, 1.0)
        scale = 1 / s.mix[~entering]
    else:
        pair = s.pair[entering]
        for row in range(rank):
            s.inverse[row, rank] = 0.0
            if s.rows[row, 3] == 0:
                add_row(s, row, table[SLOPE, s.rows[row, 0], entering])
            elif s.rows[row, 0] == pair or s.rows[row, 1] == pair:
                add_row(s, row, float(-s.rows[row, 3]))
            elif s.rows[row, 2] == pair:
                add_row(s, row, float(s.rows[row, 3]))
        s.step[rank], s.basic[rank], s.side[entering], s.norm[rank] = 1.0, pair, 0.0, 0.0
        scale = 1 / s.alpha[entering]
    eliminate(s, scale, width, leaving == 0)
    height = rank
    if leaving == 0:
        for place in range(width):
            s.inverse[rank, place] = scale * s.step[place]
        height += 1
    else:
        s.basic[leaving], s.norm[leaving] = s.basic[width - 1], s.norm[width - 1]
        for row in range(rank):
            s.inverse[row, leaving] = s.inverse[row, width - 1]
    if entering < 0:
        height -= 1
        for place in range(width):
            s.inverse[~entering, place] = s.inverse[height, place]
        for part in range(4):
            s.rows[~entering, part] = s.rows[height, part]
    s.rank = height
    s.work += 6 * rank
    return float(s.step[0] * scale)
