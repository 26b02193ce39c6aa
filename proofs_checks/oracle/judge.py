"""Decides whether an answer keeps its promise. Every cost is recomputed from its order."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import chain
from operator import le
from typing import TypeAlias

from proofs_checks.oracle.answers import Answer, Point
from proofs_checks.oracle.failure import Breach, Order, listed
from proofs_checks.oracle.reference import Reference
from proofs_checks.oracle.settings import Expectation
from verified.checkers.schedule import costs_of, order_problems
from verified.model.instance import Instance
from verified.model.numbers import Exact
from verified.model.numerals import numeral, quoted
from verified.model.objective import Listed, Objective
from verified.model.tolerance import is_within

Costs: TypeAlias = tuple[Exact, ...]

_OUR_FAULT = "This is a fault of schedproof, not of the solver. Please report it with this instance."
# The errors of doubles, of a MIP solver's feasibility tolerance, and of printing six digits.
_USUAL_TOLERANCES = ("1e-9", "1e-6", "1e-5")


def require_a_schedule(instance: Instance, order: Order, base: int) -> None:
    """Raises an `infeasible` breach, which counts jobs from `base`."""
    if not order_problems(instance, order):
        return
    jobs = range(instance.job_count)
    stranger = next((job for job in order if job not in jobs), None)
    if stranger is None:
        numbered = replace(instance, jobs=tuple(str(job + base) for job in jobs))
        problem = order_problems(numbered, order)[0]
    else:
        problem = f"{quoted(stranger + base)} is not a job: jobs count from {base} to {jobs[-1] + base}"
    keeps_every_job = sorted(order) == list(jobs)
    rule = "breaks a precedence" if keeps_every_job else "does not list every job exactly once"
    shown = f"Your order: {_jobs(order[: 2 * len(jobs)], base)}"
    raise Breach("infeasible", f"The order {rule}: {problem}", shown)


@dataclass
class Judge:
    """Judges an answer whose orders are schedules. Afterwards, `tolerated` says if it needed the tolerance.

    Orders are shown with jobs counted from `index_base`, as the solver counts them.
    """

    instance: Instance
    answer: Answer
    expect: Expectation
    objective: Objective
    reference: Reference
    index_base: int
    tolerated: bool = False

    def ratio(self) -> Fraction | None:
        """The answer's value over the best known, where that has a meaning. Raises `Breach` if it fails."""
        if self.expect.goal != "pareto":
            return self._judge_schedule(self.answer.points[0])
        known = {self._costs(order): order for order in self.reference.orders}
        stated = {self._checked_costs(point, known): point.order for point in self.answer.points}
        for order in filter(None, stated.values()):
            self._require_within_our_bound(order)
        self._judge_front(stated, known)
        return None

    def _judge_schedule(self, point: Point) -> Fraction | None:
        order = point.order or ()
        value = self._value(order)
        if point.value is not None and not self._accepts([point.value], [value]):
            stated = self.answer.as_printed(point.value)
            rule = f"The stated value is {stated}, but the order {self._worth(order)}"
            costs = self.objective.appraise(order).costs
            is_whole = all(isinstance(cost, int) for cost in costs)
            advice = (is_whole and _overflow(point.value, costs)) or _rounding([point.value], [value])
            raise Breach("wrong", rule, self._shown("Your order", order), *advice)
        self._require_within_our_bound(order)
        if not self.reference.orders or self.expect.goal == "feasible":
            return None
        best = min(self.reference.orders, key=self._value)
        least = self._value(best)
        if value <= self.expect.ratio * least:
            return Fraction(value, min(value, least)) if value else Fraction(1)
        rule = "is not optimal"
        if self.expect.goal == "ratio":
            rule = f"{self.objective.verb} more than {self.expect.ratio} times the optimum"
        rule = f"The order {rule}: it {self._worth(order)}, and another {self._worth(best)}"
        raise Breach(
            "wrong", rule, self._shown("Your order", order), self._shown("Better order", best), better=best
        )

    def _require_within_our_bound(self, order: Order) -> None:
        if self._value(order) < self.reference.lower_bound:
            bound = numeral(self.reference.lower_bound)
            rule = f"The answer {self._worth(order)}, below our bound of {bound} on the optimum"
            raise Breach("oracle-fault", rule, self._shown("Your order", order), _OUR_FAULT)

    def _checked_costs(self, point: Point, known: Iterable[Costs]) -> Costs:
        if point.order is None:
            return self._meant(point.costs or (), known)
        costs = self._costs(point.order)
        if point.costs is not None and not self._accepts(point.costs, costs):
            rule = f"The stated costs are {self._printed(point.costs)}, but the order costs {listed(costs)}"
            raise Breach(
                "wrong", rule, self._shown("Your order", point.order), *_rounding(point.costs, costs)
            )
        return costs

    def _meant(self, stated: Costs, known: Iterable[Costs]) -> Costs:
        """Costs that come without an order mean the nearest known point, if that is within the tolerance."""
        if not self.expect.tolerance:
            return stated
        nearest = _nearest(stated, known)
        return nearest if self._accepts(stated, nearest) else stated

    def _accepts(self, stated: Iterable[Exact], true: Iterable[Exact]) -> bool:
        pairs = list(zip(stated, true, strict=True))
        accepted = all(is_within(*pair, self.expect.tolerance) for pair in pairs)
        self.tolerated |= accepted and any(said != exact for said, exact in pairs)
        return accepted

    def _judge_front(self, stated: dict[Costs, Order | None], known: dict[Costs, Order]) -> None:
        """Our points are efficient when the reference is complete, so only the others are compared."""
        complete = self.reference.complete
        for costs, order in stated.items():
            if complete and costs in known:
                continue
            listing = f"The front lists {self._printed(costs)}"
            advice = _rounding(costs, _nearest(costs, known)) if order is None else []
            yours = [] if order is None else [self._shown("Your point", order, costs)]
            for rival, better in chain(known.items(), stated.items()):
                if rival != costs and _covers(rival, costs):
                    rule = f"{listing}, which is dominated by {self._printed(rival)}"
                    theirs = self._shown("Better order", better, rival)
                    raise Breach("wrong", rule, *yours, theirs, *advice, better=better)
            if complete and order is not None:
                rule = "The answer has a point that our efficient set lacks"
                raise Breach("oracle-fault", rule, *yours, _OUR_FAULT)
            if complete or max(costs) < self.reference.lower_bound:
                raise Breach("wrong", f"{listing}, which no schedule costs", *advice)
        for costs, order in known.items():
            if costs not in stated and not any(_covers(point, costs) for point in stated):
                rule = f"The front is incomplete: no point in it is as good as {listed(costs)}"
                raise Breach("wrong", rule, self._shown("Missed order", order, costs), better=order)

    def _costs(self, order: Order) -> Costs:
        return tuple(costs_of(self.instance, order))

    def _value(self, order: Order) -> Exact:
        """On a list the costs are the checker's, which shares nothing with our solver."""
        return (
            self.objective.value(order)
            if self.instance.ranges
            else self.objective.value_of(self._costs(order))
        )

    def _worth(self, order: Order) -> str:
        return f"{self.objective.verb.replace('a regret of', 'regret')} {numeral(self._value(order))}"

    def _printed(self, costs: Costs) -> str:
        return f"[{', '.join(map(self.answer.as_printed, costs))}]"

    def _shown(self, label: str, order: Order | None, costs: Costs = ()) -> str:
        """A schedule with the figures behind its value. A point of a front may have only its `costs`."""
        start = f"{label + ':':<14}"
        if order is None:
            return f"{start}costs {listed(costs)} by scenario, {numeral(max(costs))} at worst"
        start += _jobs(order, self.index_base)
        value, costs, optima, worst = self.objective.appraise(order)
        if worst:
            least = f", where the optimum is {numeral(optima[0])}" if optima else ""
            return f"{start} costs {numeral(costs[0])} at p = {listed(worst.p)}, w = {listed(worst.w)}{least}"
        if not isinstance(self.objective, Listed):
            return f"{start} costs {listed(costs)} by scenario, and {self._worth(order)}"
        by_row = (
            f"with {self.objective.quantity}s {listed(self.objective.row_values(costs))}, " if optima else ""
        )
        return f"{start} costs {listed(costs)} by scenario, {by_row}{numeral(value)} at worst"


def _jobs(order: Order, base: int) -> str:
    return f"[{', '.join(quoted(job + base) for job in order)}]"


def _overflow(stated: Exact, costs: Costs) -> list[str]:
    for bits in (64, 32):
        half = 2 ** (bits - 1)
        signed = max((cost + half) % 2**bits - half for cost in costs)
        if max(costs) >= half and stated in (signed, max(0, signed), max(cost % 2**bits for cost in costs)):
            return [f"The stated value is what {bits}-bit arithmetic would give: a sum has overflowed."]
    return []


def _rounding(stated: Iterable[Exact], true: Iterable[Exact]) -> list[str]:
    pairs = list(zip(stated, true, strict=True))
    if any(said != exact for said, exact in pairs):
        for tolerance in _USUAL_TOLERANCES:
            if all(is_within(*pair, Fraction(tolerance)) for pair in pairs):
                return [f"That is very close. If it was computed as a float, pass --tolerance {tolerance}."]
    return []


def _nearest(costs: Costs, others: Iterable[Costs]) -> Costs:
    def distance(other: Costs) -> Exact:
        return sum(max(a - b, b - a) for a, b in zip(costs, other, strict=True))

    return min(others, key=distance, default=costs)


def _covers(costs: Costs, other: Costs) -> bool:
    return all(map(le, costs, other))
