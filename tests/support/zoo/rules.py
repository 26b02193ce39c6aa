"""Exact solvers that prune by a plausible rule. All but one of the rules are unsound."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations, permutations
from math import inf

from zoo import parts


def _obeying(instance, goes_before):
    """The best order that puts each job before those that it `goes_before`, given as (p, w) by scenario."""
    jobs = [[(s.p[job], s.w[job]) for s in instance.scenarios] for job in range(instance.job_count)]
    arcs = [(i, j) for i, j in permutations(range(len(jobs)), 2) if goes_before(jobs[i], jobs[j])]
    return parts.first_optimum(replace(instance, precedences=tuple(arcs)), range(len(jobs)))


def _ratios(job):
    return [Fraction(p, w) if w else inf for p, w in job]


def _better_everywhere(one, other):
    return all(a < b for a, b in zip(_ratios(one), _ratios(other), strict=True))


def _no_longer(one, other):
    return all(a <= b for (a, _), (b, _) in zip(one, other, strict=True))


def _no_lighter(one, other):
    return all(a >= b for (_, a), (_, b) in zip(one, other, strict=True))


def better_ratios(instance):
    """Puts a job first whose ratio is better in every scenario"""
    return _obeying(instance, _better_everywhere)


def better_ratios_and_shorter(instance):
    """The same, if the job is also no longer"""
    return _obeying(instance, lambda a, b: _better_everywhere(a, b) and _no_longer(a, b))


def better_ratios_and_heavier(instance):
    """The same, if the job is also no lighter"""
    return _obeying(instance, lambda a, b: _better_everywhere(a, b) and _no_lighter(a, b))


def separated_ratios(instance):
    """Puts a job first whose worst ratio is better than the other's best"""
    return _obeying(instance, lambda a, b: max(_ratios(a)) < min(_ratios(b)))


def much_better_ratios(instance):
    """Puts a job first whose ratio is at most two thirds of the other's in every scenario"""
    return _obeying(instance, lambda a, b: _better_everywhere([(3 * p, 2 * w) for p, w in a], b))


def better_totals(instance):
    """Puts a job first that is shorter and heavier in total"""

    def total(job):
        return [tuple(map(sum, zip(*job, strict=True)))]

    def goes_before(a, b):
        return total(a) != total(b) and _no_longer(total(a), total(b)) and _no_lighter(total(a), total(b))

    return _obeying(instance, goes_before)


def two_scenarios_suffice(instance):
    """The best of the optimal orders for each pair of scenarios"""
    pairs = list(combinations(instance.scenarios, 2)) or [instance.scenarios]
    orders = [parts.best_by(replace(instance, scenarios=pair)) for pair in pairs]
    return min(orders, key=lambda order: parts.worst(instance, order))


def drops_easy_scenarios(instance):
    """Leaves out a scenario whose own optimum is under half of another's"""
    optima = [parts.costs(instance, parts.smith(s.p, s.w))[at] for at, s in enumerate(instance.scenarios)]
    kept = tuple(s for s, least in zip(instance.scenarios, optima, strict=True) if 2 * least >= max(optima))
    return parts.best_by(replace(instance, scenarios=kept))


def shorter_and_heavier(instance):
    """Puts a job first that is no longer and no lighter in every scenario, which is sound"""
    return _obeying(instance, lambda a, b: a != b and _no_longer(a, b) and _no_lighter(a, b))


UNSOUND = (
    better_ratios,
    better_ratios_and_shorter,
    better_ratios_and_heavier,
    separated_ratios,
    much_better_ratios,
    better_totals,
    two_scenarios_suffice,
    drops_easy_scenarios,
)
