"""The LP for common p without precedences, by column generation in integers.

There the LP's optimum is the greatest, over mixes λ of the scenarios, of Smith's optimum for the weights
Σ λ_s w^s: Smith's order takes every pair the cheaper way round. Scaled, that is the least Σ y_s over
y ≥ 0 with y · costs ≥ 1 for every order, and one sort finds the order that violates this most.
"""

from collections.abc import Sequence
from fractions import Fraction
from operator import mul, sub

from verified.algorithms.lp.solution import Relaxation
from verified.algorithms.pairs import Row
from verified.algorithms.protocol import Budget
from verified.algorithms.simplex import ExactProgram, whole_multiples
from verified.algorithms.smith import dual_certificate, smith_order
from verified.model.criterion import Offsets
from verified.model.evaluate import completion_times, scenario_costs
from verified.model.instance import Instance
from verified.model.numbers import Exact, normalised
from verified.model.transforms import whole_numbers


def exact_column_relaxation(instance: Instance, budget: Budget, offsets: Offsets = None) -> Relaxation:
    """The LP's exact optimum. A round costs a sort and O(nm); rounds grow quickly with m."""
    whole, scale = whole_numbers(instance)
    # An offset is a scenario's optimum, so a cost less its offset is no more negative than a cost.
    taken_off = [offset * scale for offset in offsets or [0] * instance.scenario_count]
    variables = range(1, instance.scenario_count + 1)
    program = ExactProgram(len(variables) + 1, budget)
    orders: list[tuple[int, ...]] = []
    rows: list[tuple[int | None, Row]] = [(None, Row({0: 1} | dict.fromkeys(variables, -1), 0))]
    shares = [1] * len(variables)
    while True:
        orders.append(best_response(whole, shares))
        costs = [int(cost) for cost in map(sub, scenario_costs(whole, orders[-1]), taken_off)]
        if not any(costs):
            mix = {len(orders) - 1: Fraction(1)}
            break
        rows.append((len(orders) - 1, Row(dict(zip(variables, costs, strict=True)), 1)))
        if not program.enforce_worst(rows):
            dual = program.multipliers()
            mix = {index: dual[index] for index in range(len(orders)) if index in dual}
            break
        while program.enforce_worst(rows):
            pass
        shares = whole_multiples(program.point()[1:])

    # The mix of the orders is a feasible δ, and its C̃ is the same mix of their completion times.
    parts = whole_multiples(list(mix.values()))
    times = [completion_times(instance.scenarios[0].p, orders[index]) for index in mix]
    completion = [_mean(column, parts) for column in zip(*times, strict=True)]
    bound = normalised(Fraction(_mean(costs, shares), scale))
    return Relaxation(bound, completion, dual_certificate(shares))


def best_response(instance: Instance, shares: Sequence[int]) -> tuple[int, ...]:
    """Smith's order for the common p and the weights Σ shares_s · w^s."""
    rows = [scenario.w for scenario, share in zip(instance.scenarios, shares, strict=True) if share]
    used = [share for share in shares if share]
    return smith_order(instance.scenarios[0].p, [sum(map(mul, used, w)) for w in zip(*rows, strict=True)])


def mixed_bound(instance: Instance, shares: Sequence[int]) -> Exact:
    """The lower bound that these scenario multipliers prove."""
    return _mean(scenario_costs(instance, best_response(instance, shares)), shares)


def _mean(numbers: Sequence[Exact], parts: Sequence[int]) -> Exact:
    return normalised(Fraction(sum(map(mul, numbers, parts)), sum(parts)))
