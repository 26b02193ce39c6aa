"""The wrong solvers. Each docstring names the one thing that it gets wrong."""

from ctypes import c_float, c_int32, c_int64
from dataclasses import replace
from fractions import Fraction
from functools import cmp_to_key
from itertools import accumulate, combinations, permutations, product
from math import inf, sqrt
from operator import mul, sub

from verified.model.precedence import topological_order
from zoo.parts import (
    as_front,
    best_by,
    costs,
    covers,
    descend,
    efficient,
    first_optimum,
    smith,
    subset_table,
    worst,
)


def _smith_by(instance, key):
    p, w = instance.scenarios[0].p, instance.scenarios[0].w
    return sorted(range(instance.job_count), key=lambda job: key(p[job], w[job]))


def float_ratios(instance):
    """Smith's ratios in single precision"""
    return _smith_by(instance, lambda p, w: c_float(p / w).value if w else inf)


def double_ratios(instance):
    """Smith's ratios in double precision"""
    return _smith_by(instance, lambda p, w: p / w if w else inf)


def division_by_zero(instance):
    """Divides by a weight of zero"""
    return _smith_by(instance, Fraction)


def cross_multiplying(instance):
    """A comparator that (0, 0) jobs make intransitive"""
    key = cmp_to_key(lambda a, b: a[0] * b[1] - b[0] * a[1])
    return _smith_by(instance, lambda p, w: key((p, w)))


def overflow_32(instance):
    """Costs in 32-bit integers"""
    return best_by(instance, lambda vector: max(c_int32(cost).value for cost in vector))


def overflow_64(instance):
    """Costs in 64-bit integers"""
    return best_by(instance, lambda vector: max(c_int64(cost).value for cost in vector))


def small_infinity(instance):
    """Starts its search from a best cost of 10⁹"""
    order = best_by(instance)
    return order if worst(instance, order) < 10**9 else []


def mip_gap(instance):
    """Stops within a relative gap of 10⁻⁴, a common MIP default"""
    incumbent, best = smith(instance.scenarios[0].p, instance.scenarios[0].w), best_by(instance)
    gap = worst(instance, incumbent) - worst(instance, best)
    return incumbent if gap * 10**4 <= worst(instance, incumbent) else best


def averaging(instance):
    """Minimises the mean of the scenarios"""
    return best_by(instance, keep=lambda points: [min(points, key=lambda point: sum(point[0]))])


def regret(instance):
    """Minimises the worst regret"""
    ideal = [costs(instance, smith(s.p, s.w))[index] for index, s in enumerate(instance.scenarios)]
    return best_by(instance, lambda vector: max(a - b for a, b in zip(vector, ideal, strict=True)))


def first_scenario(instance):
    """Minimises the first scenario alone"""
    return smith(instance.scenarios[0].p, instance.scenarios[0].w)


def last_scenario(instance):
    """Minimises the last scenario alone"""
    return smith(instance.scenarios[-1].p, instance.scenarios[-1].w)


def start_times(instance):
    """Sums start times in place of completion times"""
    own = [sum(map(mul, s.p, s.w)) for s in instance.scenarios]
    return best_by(instance, lambda vector: max(map(sub, vector, own)))


def cost_for_regret(instance):
    """Minimises the worst cost when regret is asked for"""
    return best_by(instance)


def mask_64(instance):
    """Keeps the jobs that it has placed in a 64-bit mask"""
    placed, order = 0, []
    for job in first_scenario(instance):
        # A processor takes the length of a shift modulo the width of the word.
        if not placed >> (job % 64) & 1:
            placed |= 1 << (job % 64)
            order.append(job)
    return order


def mask_64_of_predecessors(instance):
    """Keeps each job's predecessors in a 64-bit mask, from which job 64 drops out"""
    arcs = [(a, b) for a, b in instance.precedences if a < 64]
    return topological_order(instance.job_count, arcs, key=first_scenario(instance).index)


def float_value(instance):
    """States a value that has been through floating point"""
    order = first_optimum(instance, range(instance.job_count))
    return {"order": order, "value": sqrt(worst(instance, order)) ** 2}


def best_single_scenario(instance):
    """The best of the scenarios' own optimal orders"""
    return descend(instance, lambda order: [])


def first_times_only(instance):
    """Takes the first scenario's times for all"""
    p = instance.scenarios[0].p
    return best_by(replace(instance, scenarios=tuple(replace(s, p=p) for s in instance.scenarios)))


def adjacent_swaps(instance):
    """Local search by adjacent swaps, called optimal"""
    return descend(instance, lambda order: [_moved(order, k, k + 1) for k in range(len(order) - 1)])


def insertions(instance):
    """Local search by moving any job anywhere, called optimal"""
    return descend(
        instance, lambda order: [_moved(order, *pair) for pair in permutations(range(len(order)), 2)]
    )


def _moved(order, source, target):
    rest = order[:source] + order[source + 1 :]
    return [*rest[:target], order[source], *rest[target:]]


def printed_predecessors(instance):
    """The dynamic program with T_c as printed in §4.1"""
    profiles = [tuple((s.p[j], s.w[j]) for s in instance.scenarios) for j in range(instance.job_count)]
    kinds = list(dict.fromkeys(profiles))
    cells = sorted(product(*(range(profiles.count(kind) + 1) for kind in kinds)), key=sum)
    scenarios = range(instance.scenario_count)
    table = {cells[0]: [((0,) * len(scenarios), ())]}
    for cell in cells[1:]:
        clocks = [sum(count * kind[s][0] for count, kind in zip(cell, kinds, strict=True)) for s in scenarios]
        table[cell] = efficient(
            (tuple(vector[s] + kind[s][1] * clocks[s] for s in scenarios), ())
            for before in table
            if sum(before) == sum(cell) - 1 and all(b >= c - 1 for b, c in zip(before, cell, strict=True))
            for t, kind in enumerate(kinds)
            if cell[t] - before[t] == 1
            for vector, _ in table[before]
        )
    return {"order": best_by(instance), "value": min(max(vector) for vector, _ in table[cells[-1]])}


def one_vector_a_cell(instance):
    """A dynamic program that keeps only each cell's best vector"""
    return best_by(instance, keep=lambda points: [min(points, key=lambda point: max(point[0]))])


def ties_break_precedences(instance):
    """Sorts by completion time, and breaks ties by job number"""
    order = best_by(instance)
    ends = accumulate(instance.scenarios[0].p[job] for job in order)
    return [job for _, job in sorted(zip(ends, order, strict=True))]


def repaired_precedences(instance):
    """Solves without the precedences, then delays jobs to keep them"""
    left, order = list(best_by(replace(instance, precedences=()))), []
    while left:
        order.append(
            next(job for job in left if not any(b == job and a in left for a, b in instance.precedences))
        )
        left.remove(order[-1])
    return order


def merges_duplicates(instance):
    """Loses one of two equal jobs"""
    by_profile = {tuple((s.p[job], s.w[job]) for s in instance.scenarios): job for job in best_by(instance)}
    return list(by_profile.values())


def positions_for_jobs(instance):
    """Lists each job's position in place of each position's job"""
    order = best_by(instance)
    return [order.index(job) for job in range(instance.job_count)]


def counts_from_one(instance):
    """Numbers the jobs from 1"""
    return [job + 1 for job in first_optimum(instance, range(instance.job_count))]


def mean_as_approximation(instance):
    """Minimises the mean, and promises a factor of 2"""
    return averaging(instance)


def front_drops_ties(instance):
    """A Pareto filter in which equal vectors remove each other"""

    def keep(points):
        return [a for a in points if not any(b is not a and covers(b[0], a[0]) for b in points)]

    return as_front(subset_table(instance, keep))


def front_keeps_weak(instance):
    """A Pareto filter that removes only what is worse in every scenario"""

    def keep(points):
        distinct = dict(points).items()
        return [a for a in distinct if not any(all(map(int.__lt__, b[0], a[0])) for b in distinct)]

    return as_front(subset_table(instance, keep))


def front_by_weighted_sums(instance):
    """Misses efficient points that lie above the midpoint of two others"""
    points = subset_table(instance)
    sums = [tuple(map(sum, zip(a[0], b[0], strict=True))) for a, b in combinations(points, 2)]
    return as_front(
        point
        for point in points
        if not any(all(s < 2 * c for s, c in zip(pair, point[0], strict=True)) for pair in sums)
    )
