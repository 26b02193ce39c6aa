"""Correct building blocks, into which the zoo's solvers each put one fault. They use none of our solvers."""

from fractions import Fraction
from math import inf
from operator import le


def _cost(scenario, order):
    clock = cost = 0
    for job in order:
        clock += scenario.p[job]
        cost += scenario.w[job] * clock
    return cost


def costs(instance, order):
    return tuple(_cost(scenario, order) for scenario in instance.scenarios)


def worst(instance, order):
    return max(costs(instance, order))


def smith(p, w):
    return sorted(range(len(p)), key=lambda job: (w[job] == 0, Fraction(p[job], w[job] or 1)))


def covers(one, other):
    return all(map(le, one, other))


def efficient(points):
    """One (costs, order) pair for each efficient vector."""
    kept = []
    for point in sorted(points):
        if not any(covers(other, point[0]) for other, _ in kept):
            kept.append(point)
    return kept


def subset_table(instance, keep=efficient):
    """The (costs, order) pairs that survive `keep` at every set of jobs, up to the set of all."""
    jobs, scenarios = range(instance.job_count), instance.scenarios
    needs = [{a for a, b in instance.precedences if b == job} for job in jobs]
    layer = {frozenset(): [((0,) * len(scenarios), ())]}
    for _ in jobs:
        grown = {}
        for done, points in layer.items():
            clocks = [sum(scenario.p[job] for job in done) for scenario in scenarios]
            for job in (job for job in jobs if job not in done and needs[job] <= done):
                step = [s.w[job] * (clock + s.p[job]) for s, clock in zip(scenarios, clocks, strict=True)]
                grown.setdefault(done | {job}, []).extend(
                    (tuple(map(sum, zip(vector, step, strict=True))), (*order, job))
                    for vector, order in points
                )
        layer = {done: keep(points) for done, points in grown.items()}
    return layer[frozenset(jobs)]


def best_by(instance, score=max, keep=efficient):
    """The order whose cost vector has the least score."""
    return min(subset_table(instance, keep), key=lambda point: score(point[0]))[1]


def first_optimum(instance, jobs):
    """The optimal order that comes first when jobs are tried in the order of `jobs`."""
    smiths = [smith(s.p, s.w) for s in instance.scenarios]
    best, least = None, inf

    def extend(prefix):
        nonlocal best, least
        bound = max(
            _cost(scenario, prefix + [job for job in order if job not in prefix])
            for scenario, order in zip(instance.scenarios, smiths, strict=True)
        )
        if bound >= least:
            return
        if len(prefix) == len(jobs):
            best, least = prefix, bound
        for job in jobs:
            if job not in prefix and all(a in prefix for a, b in instance.precedences if b == job):
                extend([*prefix, job])

    extend([])
    return best


def as_front(points):
    return [{"costs": vector, "order": order} for vector, order in points]


def descend(instance, moves):
    """A local optimum, reached from the best of the scenarios' own Smith orders."""
    order = min((smith(s.p, s.w) for s in instance.scenarios), key=lambda order: worst(instance, order))
    while True:
        better = min([order, *moves(order)], key=lambda order: worst(instance, order))
        if better is order:
            return order
        order = better
