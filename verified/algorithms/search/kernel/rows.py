"""The LP's rows: combining the tight ones, and finding violated triangles."""

from verified.algorithms.search.kernel.jit import State, Table, compiled, lowest_bit
from verified.algorithms.search.kernel.order import pair_of
from verified.algorithms.search.layout import MAX_CUTS, MAX_ROWS, SLOPE

FEASIBLE = 1e-7


@compiled
def triangle_slack(s: State, row: int) -> float:
    rows = s.rows
    total = s.x[s.column[rows[row, 0]]] + s.x[s.column[rows[row, 1]]] - s.x[s.column[rows[row, 2]]]
    return float(total if rows[row, 3] > 0 else 1 - total)


@compiled
def combine(s: State, table: Table, count: int) -> None:
    """Set `alpha` to −Σ mix[row] × row over the first `count` rows, on the active columns."""
    alpha, active = s.alpha, s.active
    for column in range(active):
        alpha[column] = 0.0
    for row in range(count):
        weight = s.mix[row]
        if weight == 0:
            continue
        if s.rows[row, 3] == 0:
            scenario = s.rows[row, 0]
            for column in range(active):
                alpha[column] += weight * table[SLOPE, scenario, column]
            s.work += active >> 2
        else:
            weight *= s.rows[row, 3]
            alpha[s.column[s.rows[row, 0]]] -= weight
            alpha[s.column[s.rows[row, 1]]] -= weight
            alpha[s.column[s.rows[row, 2]]] += weight
    s.work += 20 + 3 * count


@compiled
def separate(s: State, anchored: int) -> None:
    """Queue the most violated triangle through each active pair.

    A violated cycle has an undecided arc of value at least 1/2, and no arc of value 0. With `anchored`,
    only cycles with a decided arc count: under common p or w the others do not raise the bound.
    """
    for job in range(s.jobs):
        for word in range(s.words):
            s.ahead[job, word] = s.before[job, word]
            s.behind[job, word] = s.after[job, word]
    for column in range(s.active):
        a, b = s.low_job[s.pair[column]], s.high_job[s.pair[column]]
        forward, backward = int(s.x[column] > FEASIBLE), int(s.x[column] < 1 - FEASIBLE)
        s.behind[a, b >> 6] |= forward << (b & 63)
        s.ahead[b, a >> 6] |= forward << (a & 63)
        s.behind[b, a >> 6] |= backward << (a & 63)
        s.ahead[a, b >> 6] |= backward << (b & 63)
    s.work += 8 * s.active + 2 * s.jobs
    s.cut_count = 0
    for column in range(s.active):
        a, b = s.low_job[s.pair[column]], s.high_job[s.pair[column]]
        if s.x[column] < 0.5:
            a, b = b, a
        worst, third = 1 + 10 * FEASIBLE + min(s.x[column], 1 - s.x[column]), -1
        for word in range(s.words):
            closing = s.behind[b, word] & s.ahead[a, word]
            if anchored:
                closing &= s.after[b, word] | s.before[a, word]
            while closing:
                c = word * 64 + lowest_bit(closing)
                closing &= closing - 1
                onward, back = s.x[s.column[pair_of(b, c)]], s.x[s.column[pair_of(c, a)]]
                total = (onward if b < c else 1 - onward) + (back if c < a else 1 - back)
                if total > worst:
                    worst, third = total, c
                s.work += 5
        if third >= 0:
            low, high = min(a, b, third), max(a, b, third)
            middle, cut = a + b + third - low - high, MAX_ROWS + s.cut_count
            s.rows[cut, 0], s.rows[cut, 1] = pair_of(low, middle), pair_of(middle, high)
            s.rows[cut, 2] = pair_of(low, high)
            s.rows[cut, 3] = -1 if (a < b) + (b < third) + (third < a) == 2 else 1
            s.cut_count += 1
            if s.cut_count == MAX_CUTS:
                return


@compiled
def worst_cut(s: State) -> tuple[int, float]:
    """The queued triangle of most merit (−1 for none), and that merit. Those that now hold are forgotten."""
    kept, best, choice = MAX_ROWS, 0.0, -1
    for cut in range(MAX_ROWS, MAX_ROWS + s.cut_count):
        slack = triangle_slack(s, cut)
        if slack < -5 * FEASIBLE:
            s.rows[kept, 3] = s.rows[cut, 3]
            norm, price = 1.0, 1.0
            for part in range(3):
                column = s.column[s.rows[cut, part]]
                s.rows[kept, part] = s.rows[cut, part]
                if column < s.active and s.side[column]:
                    price = min(price, abs(s.reduced[column]))
                elif column < s.active:
                    norm += s.column_norm[column]
            # Steepest edge, estimated; a triangle that is dear to mend raises the bound more.
            merit = slack * slack / norm * (1 + 1000 * price if price < 1 else 1.0)
            if merit > best:
                best, choice = merit, kept
            kept += 1
    s.work += 8 * s.cut_count
    s.cut_count = kept - MAX_ROWS
    return choice, best
