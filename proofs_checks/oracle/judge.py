"""Decides whether an answer keeps its promise. Every cost is recomputed from its order."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from itertools import chain
from operator import le
from typing import TypeAlias

from proofs_checks.oracle.answers import Point
from proofs_checks.oracle.failure import Breach, Order, listed
from proofs_checks.oracle.reference import Reference
from proofs_checks.oracle.settings import Expectation
from verified.checkers.schedule import costs_of, order_problems
from verified.model.instance import Instance
from verified.model.numbers import Exact
from verified.model.numerals import quoted

Costs: TypeAlias = tuple[Exact, ...]

_OUR_FAULT = "This is a fault of schedproof, not of the solver. Please report it with this instance."


def judge(
    instance: Instance, points: Sequence[Point], expect: Expectation, reference: Reference
) -> Fraction | None:
    """The answer's cost over the best known, where that has a meaning. Raises `Breach` if it fails."""
    stated = {_checked_costs(instance, point): point.order for point in points}
    known = {tuple(costs_of(instance, order)): order for order in reference.orders}
    for costs, order in stated.items():
        if order is not None and max(costs) < reference.lower_bound:
            rule = f"The answer costs {max(costs)}, below our bound of {reference.lower_bound} on the optimum"
            raise Breach("oracle-fault", rule, _shown("Your order", order, costs), _OUR_FAULT)
    if expect.goal == "pareto":
        _judge_front(stated, known, reference)
    elif known:
        return _judge_cost(stated, known, expect)
    return None


def _checked_costs(instance: Instance, point: Point) -> Costs:
    if point.order is None:
        return point.costs or ()
    if problems := order_problems(instance, point.order):
        keeps_every_job = Counter(point.order) == Counter(range(instance.job_count))
        rule = "breaks a precedence" if keeps_every_job else "does not list every job exactly once"
        order = f"Your order: {listed(map(quoted, point.order[: 2 * instance.job_count]))}"
        raise Breach("infeasible", f"The order {rule}: {problems[0].rstrip('.')}", order)
    costs = tuple(costs_of(instance, point.order))
    shown = _shown("Your order", point.order, costs)
    if point.value is not None and point.value != max(costs):
        rule = f"The stated value is {quoted(point.value)}, but the order costs {max(costs)}"
        raise Breach("wrong", rule, shown, *_likely_cause(point.value, costs))
    if point.costs is not None and point.costs != costs:
        rule = f"The stated costs are {listed(map(quoted, point.costs))}, but the order costs {listed(costs)}"
        raise Breach("wrong", rule, shown)
    return costs


def _likely_cause(stated: Exact, costs: Costs) -> list[str]:
    for bits in (64, 32):
        half = 2 ** (bits - 1)
        signed = max((cost + half) % 2**bits - half for cost in costs)
        if max(costs) >= half and stated in (signed, max(0, signed), max(cost % 2**bits for cost in costs)):
            return [f"The stated value is what {bits}-bit arithmetic would give: a sum has overflowed."]
    if abs(Fraction(stated - max(costs))) * 10**5 < max(costs):
        return ["The two are very close: was the value computed or printed as a float?"]
    return []


def _judge_cost(
    stated: dict[Costs, Order | None], known: dict[Costs, Order], expect: Expectation
) -> Fraction:
    ((costs, order),) = stated.items()
    best = min(known, key=max)
    value, least = max(costs), max(best)
    if value <= expect.ratio * least:
        return Fraction(value, min(value, least)) if value else Fraction(1)
    rule = (
        "is not optimal" if expect.goal == "optimal" else f"costs more than {expect.ratio} times the optimum"
    )
    raise Breach(
        "wrong",
        f"The order {rule}: it costs {value}, and another costs {least}",
        _shown("Your order", order, costs),
        _shown("Better order", known[best], best),
        better=known[best],
    )


def _judge_front(stated: dict[Costs, Order | None], known: dict[Costs, Order], reference: Reference) -> None:
    """Points that are ours are efficient when the reference is complete, so only the others are compared."""
    for costs, order in stated.items():
        if reference.complete and costs in known:
            continue
        yours = _shown("Your point", order, costs)
        for rival, better in chain(known.items(), stated.items()):
            if rival != costs and _covers(rival, costs):
                rule = f"The front lists {listed(costs)}, which is dominated by {listed(rival)}"
                raise Breach("wrong", rule, yours, _shown("Better order", better, rival), better=better)
        if reference.complete and order is not None:
            raise Breach(
                "oracle-fault", "The answer has a point that our efficient set lacks", yours, _OUR_FAULT
            )
        if reference.complete or max(costs) < reference.lower_bound:
            raise Breach("wrong", f"The front lists {listed(map(quoted, costs))}, which no schedule costs")
    for costs, order in known.items():
        if costs not in stated and not any(_covers(point, costs) for point in stated):
            rule = f"The front is incomplete: no point in it is as good as {listed(costs)}"
            raise Breach("wrong", rule, _shown("Missed order", order, costs), better=order)


def _covers(costs: Costs, other: Costs) -> bool:
    return all(map(le, costs, other))


def _shown(label: str, order: Order | None, costs: Costs) -> str:
    jobs = "" if order is None else f"{listed(order)} "
    return f"{label + ':':<14}{jobs}costs {listed(costs)} by scenario, {max(costs)} at worst"
