"""Ranges, budgets and the risk criteria, each written afresh from its definition."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import permutations, product
from operator import add, mul

from proofs_checks.claims.own_code.definitions import *
from verified.checking import check
from verified.model.ranges import Ranges
from verified.solving import value

_SHARES: tuple[Exact, ...] = (0, Fraction(1, 2), 1)
_BUDGET = Fraction(3, 2)
_LEVEL = Fraction(2, 5)

_Values = dict[tuple[int, ...], Exact]


def _on_ranges(instance: Instance) -> Iterator[tuple[Instance, str, _Values]]:
    """The first scenario gives the bottoms and the last the widths. A grid of halves has every corner."""
    low, more = instance.scenarios[0], instance.scenarios[-1]
    top, ones = tuple(map(add, low.p, more.p)), (1,) * instance.job_count
    for w, budget, arcs in (low.w, _BUDGET, instance.precedences), (ones, _BUDGET, ()), (ones, None, ()):
        grid = tuple(
            Scenario(tuple(map(add, low.p, map(mul, shares, more.p))), w)
            for shares in product(_SHARES, repeat=instance.job_count)
            if budget is None or sum(shares) <= budget
        )
        ranged = Instance.over(Ranges(low.p, w, top, None, budget), arcs)
        for criterion in CRITERIA:
            yield ranged, criterion, values_by_definition(Instance(grid, arcs), criterion)


def _under_risk(instance: Instance) -> Iterator[tuple[Instance, str, _Values]]:
    """The k-th scenario has odds of k, and so has the k-th best cost under OWA."""
    odds = range(1, instance.scenario_count + 1)
    chances = [Fraction(k, sum(odds)) for k in odds]
    listed = tuple(replace(s, probability=c) for s, c in zip(instance.scenarios, chances, strict=True))
    alone = [values_by_definition(Instance((s,), instance.precedences), "cost") for s in listed]
    least = [min(costs.values()) for costs in alone]

    def mean(costs: Sequence[Exact]) -> Exact:
        total: Exact = sum(map(mul, chances, costs))
        return total

    definitions: dict[str, Callable[[Costs], Exact]] = {
        "expected": mean,
        # Rockafellar and Uryasev's form, which needs no sort.
        f"cvar={_LEVEL}": lambda costs: min(
            t + mean([max(0, cost - t) for cost in costs]) / (1 - _LEVEL) for t in costs
        ),
        f"owa={','.join(map(str, odds[::-1]))}": lambda costs: max(map(mean, permutations(costs))),
    }
    if all(least):
        definitions["relative-regret"] = lambda costs: max(map(Fraction, costs, least)) - 1
    for criterion, definition in definitions.items():
        values = {order: definition([costs[order] for costs in alone]) for order in alone[0]}
        yield replace(instance, scenarios=listed), criterion, values


@calls_a_method
def models_are_as_defined(instance: Instance) -> list[str]:
    """On models made from the instance: the optimum, and the value and the check of the worst order."""
    few = replace(instance, scenarios=instance.scenarios[:3])
    problems = []
    for model, criterion, values in (*_on_ranges(few), *_under_risk(few)):
        worst = max(values, key=values.__getitem__)
        found = {"the objective": value(model, worst, criterion)} | {
            f"the {name} checker": check(
                model, {"order": worst}, criterion=criterion, threads=1, checker=name
            ).value
            for name in CHECKERS
        }
        on = f"on {model.to_dict()}, the {criterion}"
        problems += [
            f"{on} of {shown(worst)} is {values[worst]}, but {source} gives {figure}"
            for source, figure in found.items()
            if figure != values[worst]
        ]
        best = optimal_result(model, "auto", criterion).value
        problems += unless(
            best == min(values.values()), f"{on} is least at {min(values.values())}, not {best}"
        )
    return problems[:1]
