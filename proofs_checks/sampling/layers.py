"""An instance's numbers as *layers* of times and weights, so that one edit serves lists and ranges alike.

A list's layers are its scenarios. Ranges have two: the bottoms, and the widths. Any numbers of at least 0
may then be put in a layer, and no range is turned upside down.
"""

from collections.abc import Sequence
from dataclasses import replace
from operator import add

from verified.model.instance import Instance, Scenario


def layers(instance: Instance) -> tuple[Scenario, ...]:
    if instance.ranges is None:
        return instance.scenarios
    widths, jobs = instance.ranges.widths, instance.job_count
    return instance.ranges.bottom, Scenario(widths[:jobs], widths[jobs:])


def with_layers(instance: Instance, new: Sequence[Scenario]) -> Instance:
    """The instance with other numbers. A side that has no ranges gets none."""
    ranges = instance.ranges
    if ranges is None:
        return replace(instance, scenarios=tuple(new))
    bottom, width = new
    p_max = ranges.p_max and tuple(map(add, bottom.p, width.p))
    w_max = ranges.w_max and tuple(map(add, bottom.w, width.w))
    changed = replace(ranges, p=bottom.p, w=bottom.w, p_max=p_max, w_max=w_max)
    return Instance.over(changed, instance.precedences, instance.jobs)


def extremes(instance: Instance) -> tuple[Scenario, ...]:
    """Scenarios that between them hold the instance's least numbers and its largest."""
    return (instance.ranges.bottom, instance.ranges.top) if instance.ranges else instance.scenarios
