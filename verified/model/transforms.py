"""Changes to an instance whose effect on every cost is known."""

from collections.abc import Sequence
from dataclasses import replace
from math import lcm

from verified.model.instance import Instance, Scenario
from verified.model.numbers import Exact


def mirrored(instance: Instance) -> Instance:
    """The instance with p and w swapped and every precedence reversed.

    An order costs here, in each scenario, what its reverse costs in `instance` (claim `symmetry`).
    """
    arcs = tuple((after, before) for before, after in instance.precedences)
    if instance.ranges:
        return Instance.over(instance.ranges.mirrored(), arcs, instance.jobs)
    scenarios = tuple(Scenario(each.w, each.p, each.name, each.probability) for each in instance.scenarios)
    return replace(instance, scenarios=scenarios, precedences=arcs)


def whole_numbers(instance: Instance) -> tuple[Instance, int]:
    """An instance of integers, and the factor by which its every cost exceeds that in `instance`.

    All times share one factor and all weights another, so common p and common w stay common.
    """
    p_scale = lcm(*{time.denominator for scenario in instance.scenarios for time in scenario.p})
    w_scale = lcm(*{weight.denominator for scenario in instance.scenarios for weight in scenario.w})
    if p_scale == w_scale == 1:
        return instance, 1
    scenarios = tuple(
        Scenario(
            _scaled(scenario.p, p_scale), _scaled(scenario.w, w_scale), scenario.name, scenario.probability
        )
        for scenario in instance.scenarios
    )
    return replace(instance, scenarios=scenarios), p_scale * w_scale


def _scaled(row: Sequence[Exact], scale: int) -> tuple[int, ...]:
    return tuple(number.numerator * (scale // number.denominator) for number in row)
