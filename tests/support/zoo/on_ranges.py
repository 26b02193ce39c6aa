"""Solvers for ranges and for the risk criteria, by brute force on the definitions. Most have one fault."""

from dataclasses import replace
from fractions import Fraction
from math import floor

from proofs_checks.campaigns.kinds.models import values_by_definition
from verified import Instance
from verified.model.instance import Scenario


def by_definition(instance, criterion="cost"):
    """Brute force over orders and corners"""
    values = values_by_definition(instance, criterion)
    order = min(values, key=values.get)
    return {"order": order, "value": values[order]}


def _on_list(instance, scenarios, criterion="cost"):
    return by_definition(Instance(tuple(scenarios), instance.precedences), criterion)["order"]


def midpoints(instance):
    """Solves only the midpoints of the ranges"""
    bottom, top = instance.ranges.bottom, instance.ranges.top
    p, w = (tuple(map(sum, zip(*ends, strict=True))) for ends in ((bottom.p, top.p), (bottom.w, top.w)))
    return _on_list(instance, [Scenario(p, w)])


def two_extremes(instance):
    """Takes the regret in only two scenarios, all bottoms and all tops"""
    return _on_list(instance, [instance.ranges.bottom, instance.ranges.top], "regret")


def ignores_the_budget(instance):
    """Raises every figure, whatever the budget"""
    return _on_list(instance, [instance.ranges.top])


def rounds_the_budget(instance):
    """Drops the fraction of a budget"""
    return by_definition(instance.with_budget(floor(instance.ranges.budget)))["order"]


def widest_ranges(instance):
    """Spends the budget on the widest ranges, whatever the order"""
    ranges = instance.ranges
    widest = sorted(range(len(ranges.widths)), key=lambda figure: -ranges.widths[figure])
    used = {figure: max(0, min(1, Fraction(ranges.budget) - spent)) for spent, figure in enumerate(widest)}
    return _on_list(instance, [ranges.at(used)])


def equally_likely(instance):
    """Ignores the probabilities in CVaR"""
    return _on_list(instance, [replace(each, probability=None) for each in instance.scenarios], "cvar=0.5")


def absolute_regret(instance):
    """Minimises regret where relative regret is asked for"""
    return by_definition(instance, "regret")["order"]
