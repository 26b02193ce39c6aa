"""Turning the float duals into certificate steps whose exact check is sure to succeed."""

from verified.algorithms.search.kernel.jit import State, Table, compiled
from verified.algorithms.search.kernel.order import decide, retire_since
from verified.algorithms.search.kernel.rows import combine
from verified.algorithms.search.layout import TAIL, UNDECIDED

ROUNDOFF = 2.0**-51


@compiled
def room_left(s: State, table: Table) -> tuple[float, float, float]:
    """Round the duals to integers (`mix`) and price the columns with them (`alpha`).

    Returns how far their bound stays below the cutoff, a bound on the rounding error of that figure and of
    any sum of it with one price, and the sum of the scenario multipliers, which scales both.
    """
    total, triangles, bound = 0.0, 0.0, 0.0
    for row in range(s.rank):
        sign = s.rows[row, 3]
        scaled = s.inverse[row, 0] * s.resolution
        weight = s.mix[row] = float(int(scaled + 0.5)) if 0 < scaled < 4096 * s.resolution else 0.0
        if sign == 0:
            total += weight
            bound += weight * table[TAIL, s.rows[row, 0], s.active]
            continue
        triangles += weight
        constant = -1.0 if sign < 0 else 0.0
        for part in range(3):
            column = s.column[s.rows[row, part]]
            if column >= s.active:
                constant -= (sign if part < 2 else -sign) * s.x[column]
        bound += weight * constant
    combine(s, table, s.rank)
    for column in range(s.active):
        known, price = s.decided[s.pair[column]], s.alpha[column]
        bound += min(price, 0.0) if known == UNDECIDED else known * price
    terms = s.active + 4 * s.rank + 16
    error = ROUNDOFF * terms * (total * (s.magnitude + abs(s.cutoff)) + 4 * triangles) + total * s.noise
    return total * s.cutoff - bound, error, total


@compiled
def log(s: State, value: int) -> None:
    s.log[s.log_size] = value
    s.log_size += 1


@compiled
def log_multipliers(s: State, rule: int) -> None:
    start = s.log_size
    s.log[start] = rule
    s.log_size += 3
    for row in range(s.rank):
        if s.rows[row, 3] == 0 and s.mix[row] > 0:
            log(s, s.scenario[s.rows[row, 0]])
            log(s, int(s.mix[row]))
    middle = s.log_size
    for row in range(s.rank):
        if s.rows[row, 3] != 0 and s.mix[row] > 0:
            a, b, c = s.low_job[s.rows[row, 0]], s.high_job[s.rows[row, 0]], s.high_job[s.rows[row, 1]]
            log(s, a)
            log(s, b if s.rows[row, 3] < 0 else c)
            log(s, c if s.rows[row, 3] < 0 else b)
            log(s, int(s.mix[row]) << s.shift)
    s.log[start + 1], s.log[start + 2] = middle - start - 3, s.log_size - middle


@compiled
def log_cases(s: State, rule: int, count: int) -> None:
    log(s, rule)
    log(s, count)
    log(s, 0)
    for case in range(count):
        log(s, s.cases[case])


@compiled
def fix_pairs(s: State, table: Table, room: float) -> bool:
    """Decide each pair whose dearer way round would use up `room`. False if no order is left."""
    count, mark = 0, s.trail_size
    for column in range(s.active):
        if abs(s.alpha[column]) > room and s.decided[s.pair[column]] == UNDECIDED:
            s.flips[count] = column
            count += 1
    for index in range(count):
        column = s.flips[index]
        a, b = s.low_job[s.pair[column]], s.high_job[s.pair[column]]
        if s.alpha[column] > 0:
            a, b = b, a
        if not decide(s, a, b):
            return False
    retire_since(s, table, mark)
    return True
