"""The midpoint order, for jobs of equal weight whose times are known only to lie in ranges.

It runs the jobs by the middles of their ranges, the shortest first. Kasperski and Zieliński (2008) prove that
its worst regret is at most twice the least possible. The first claim tests that. The second asks for 3/2, and
is refuted:

    schedproof audit docs/examples/heuristics_midpoint.py

Here a job's range runs from its least time in the scenarios to its greatest. An order's regret is a maximum
of linear functions of the times, so it is worst at a corner, where each time is at one end of its range.
Listing the corners as scenarios therefore states the problem on ranges exactly.
"""

from fractions import Fraction
from itertools import product

import schedproof as sp


def midpoint_is_within(factor, instance):
    times = zip(*(scenario.p for scenario in instance.scenarios), strict=True)
    ranges = [(min(each), max(each)) for each in times]
    order = sorted(range(len(ranges)), key=lambda job: sum(ranges[job]))
    corners = sp.Instance.of(p=sorted(set(product(*ranges))), w=[1] * len(ranges))
    return sp.value(corners, order, "regret") <= factor * sp.optimum(corners, criterion="regret").value


@sp.claim(kind="unit-w", max_jobs=5, max_scenarios=2)
def midpoint_is_within_2(instance):
    """The midpoint order's worst regret is at most twice the optimum."""
    return midpoint_is_within(2, instance)


@sp.claim(kind="unit-w", max_jobs=5, max_scenarios=2)
def midpoint_is_within_3_halves(instance):
    """The midpoint order's worst regret is at most 3/2 times the optimum."""
    return midpoint_is_within(Fraction(3, 2), instance)
