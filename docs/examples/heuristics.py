"""Two heuristics for jobs that all take one unit of time. See docs/worst-case.md."""

import schedproof as sp


def by_mean(instance):
    """The heaviest job first, by its weight summed over the scenarios."""
    weight = [sum(s.w[j] for s in instance.scenarios) for j in range(instance.job_count)]
    return sorted(range(instance.job_count), key=lambda j: -weight[j])


def best_scenario_order(instance):
    """Take each scenario's own best order, and keep the one whose worst cost is least."""
    orders = [sorted(range(instance.job_count), key=lambda j, s=s: -s.w[j]) for s in instance.scenarios]
    return min(orders, key=lambda order: sp.value(instance, order))
