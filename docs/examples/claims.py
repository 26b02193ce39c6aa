"""Sorting by mean weight, and a rule of dominance.

Run `schedproof audit docs/examples/claims.py`. The first claim holds, and the other two are refuted.
"""

from dataclasses import replace
from fractions import Fraction
from itertools import permutations

import schedproof as sp


def by_mean(instance):
    """Smith's rule on the means: the jobs with the most mean weight for their mean time go first."""

    def time_for_weight(job):
        time = sum(scenario.p[job] for scenario in instance.scenarios)
        weight = sum(scenario.w[job] for scenario in instance.scenarios)
        return (weight == 0, Fraction(time, weight or 1))

    return sorted(range(instance.job_count), key=time_for_weight)


@sp.claim(kind="common-p")
def within_m_if_times_are_common(instance):
    """With common times, sorting by mean weight costs at most m times the optimum.

    The order has the least sum of the m scenarios' costs, and a sum lies between the worst and m times it.
    """
    return sp.value(instance, by_mean(instance)) <= instance.scenario_count * sp.optimum(instance).value


@sp.claim(min_value=1)
def within_m_if_both_vary(instance):
    """The same holds when the times vary too."""
    return sp.value(instance, by_mean(instance)) <= instance.scenario_count * sp.optimum(instance).value


@sp.claim(min_value=1, max_jobs=5)
def better_ratios_may_go_first(instance):
    """A job whose ratio p/w is better in every scenario may be put before the other at no cost."""
    pairs = tuple(
        (i, j)
        for i, j in permutations(range(instance.job_count), 2)
        if all(s.p[i] * s.w[j] < s.p[j] * s.w[i] for s in instance.scenarios)
    )
    if not pairs:
        return None
    return sp.optimum(replace(instance, precedences=pairs)).value == sp.optimum(instance).value
