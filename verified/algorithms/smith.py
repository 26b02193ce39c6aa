"""Smith's rule (§1), and the quick schedule and bound that it gives for any instance."""

from collections.abc import Iterator, Sequence
from functools import cmp_to_key
from operator import sub
from typing import Any

from verified.algorithms.protocol import Budget, Outcome
from verified.errors import Refusal
from verified.model.criterion import Offsets
from verified.model.evaluate import scenario_costs, weighted_completion
from verified.model.instance import Instance
from verified.model.numbers import Exact
from verified.model.precedence import Arc, topological_order

_LONGEST_KEY_BITS, _ROUGH_KEY_BITS = 2000, 200


def smith_order(p: Sequence[Exact], w: Sequence[Exact]) -> tuple[int, ...]:
    """The jobs by non-decreasing p/w, those of weight 0 last, ties by number. O(n log n).

    Minimises Σ w_j C_j for one scenario (Smith 1956).
    """
    ratios = [
        (time.numerator * weight.denominator, time.denominator * weight.numerator)
        for time, weight in zip(p, w, strict=True)
    ]
    # Two different ratios with denominators below 2^b differ by over 2^-2b, so these keys order them
    # exactly, and integers sort many times faster than fractions.
    shift = 2 * max((bottom for _, bottom in ratios), default=0).bit_length()
    weighty = [job for job, (_, bottom) in enumerate(ratios) if bottom]
    if shift <= _LONGEST_KEY_BITS:
        weighty.sort(key=lambda job: (ratios[job][0] << shift) // ratios[job][1])
    else:  # A long quotient is slow, so a short one decides what it can, and products decide the rest.
        exactly = cmp_to_key(_compare_ratios)
        weighty.sort(
            key=lambda job: ((ratios[job][0] << _ROUGH_KEY_BITS) // ratios[job][1], exactly(ratios[job]))
        )
    return (*weighty, *(job for job, (_, bottom) in enumerate(ratios) if not bottom))


def _compare_ratios(first: tuple[int, int], second: tuple[int, int]) -> int:
    return first[0] * second[1] - second[0] * first[1]


def smith(instance: Instance, budget: Budget, offsets: Offsets = None) -> Iterator[Outcome]:
    """Find the optimum of one scenario without precedences, by Smith's rule.

    Guarantee: the outcome is optimal, and has a certificate.
    Method: sort the jobs by p/w. Exchanging two neighbours that stand the other way round never costs more.
    Cost: O(n log n). Source: W. E. Smith, "Various optimizers for single-stage production", Naval Research
    Logistics Quarterly 3 (1956), 59-66.
    """
    if instance.precedences:
        raise Refusal("method smith cannot honour precedences; method search can")
    if instance.scenario_count > 1:
        raise Refusal(f"method smith solves one scenario, not {instance.scenario_count}; method search can")
    yield quick_outcome(instance, offsets)


def quick_order(instance: Instance) -> tuple[int, ...]:
    """Smith's order for the sum of the scenarios, bent to the precedences. No guarantee."""
    p = list(map(sum, zip(*(scenario.p for scenario in instance.scenarios), strict=True)))
    w = list(map(sum, zip(*(scenario.w for scenario in instance.scenarios), strict=True)))
    return order_within(smith_order(p, w), instance.precedences)


def order_within(preferred: tuple[int, ...], precedences: Sequence[Arc]) -> tuple[int, ...]:
    """The feasible order that always takes the available job that comes first in the `preferred` one."""
    if not precedences:
        return preferred
    place = {job: index for index, job in enumerate(preferred)}
    return topological_order(len(preferred), precedences, place.__getitem__)


def quick_outcome(instance: Instance, offsets: Offsets = None) -> Outcome:
    """`quick_order`, with the optimum of its worst scenario alone as a certified bound."""
    order = quick_order(instance)
    offsets = offsets or [0] * instance.scenario_count
    costs = list(map(sub, scenario_costs(instance, order), offsets))
    worst = costs.index(max(costs))
    p, w = instance.scenarios[worst].p, instance.scenarios[worst].w
    return Outcome(
        order,
        lower_bound=weighted_completion(p, w, smith_order(p, w)) - offsets[worst],
        certificate=dual_certificate([int(index == worst) for index in range(len(costs))]),
    )


def dual_certificate(shares: Sequence[int], triangles: list[list[int]] | None = None) -> dict[str, Any]:
    """Multipliers on the scenarios and, if the bound uses precedences or triangles, on those."""
    certificate = {"format": 1, "kind": "dual", "scenarios": list(shares)}
    return certificate if triangles is None else certificate | {"triangles": triangles}
