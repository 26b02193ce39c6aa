"""A schedule and a bound by fictitious play (Brown 1951), where the rows are mixes.

Schedule and adversary answer each other in turn: Smith's order for the average of the rows so far, and then
the worst row for that order. No order is worth less than its cost in an average of rows, so the least cost in
that average is a lower bound. Later rows count for more, as in the method of Frank and Wolfe (1956).
"""

from array import array
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import count
from math import inf
from operator import add
from typing import TypeVar

from verified.algorithms.protocol import Budget, Outcome, OutOfTime
from verified.algorithms.search import native
from verified.algorithms.search.check_time import check_seconds
from verified.algorithms.search.large.proofs import PairPrices, Shift, relax_proof
from verified.algorithms.search.large.relaxations import MOST_PAIR_PRODUCTS, MOST_SQUARE_PRODUCTS
from verified.algorithms.search.large.table import Table, whole, zeros
from verified.algorithms.search.models.listed import search_scenario
from verified.algorithms.search.problem import BestSoFar, Row
from verified.algorithms.smith import order_within, smith_order
from verified.model.instance import Scenario
from verified.model.numbers import Exact, normalised
from verified.model.precedence import Arc
from verified.objectives.on_ranges import RangeCost

Number = TypeVar("Number", int, Exact)

TURNS_WITHOUT_A_LIMIT = 200
PLAYING_PART = 0.8  # of the time left; the rest is for the proof
LONGEST_CHECK_SECONDS = 20.0
FINISHING_TURNS = 15
FLOW_BITS = 8  # A mix is made so much longer, so that rounding the flows on the precedences costs nothing.
FLOW_WORK_AN_ENTRY, MOST_FLOW_WORK = 20_000, 2**28


def turns(budget: Budget, most: int | None = None) -> Iterator[int]:
    """Counts from 1, at least once, until the budget expires or, without a limit, for a fixed while."""
    last = most or (TURNS_WITHOUT_A_LIMIT if budget.remaining() == inf else inf)
    for turn in count(1):
        yield turn
        if turn >= last or budget.expired():
            return


def play(best: BestSoFar, most_turns: int | None = None) -> None:
    """Improve the schedule and the bound of a problem that has an adversary."""
    problem, order = best.problem, best.order
    mix: Counter[int] = Counter()
    times = weights = [0] * problem.jobs
    with best.budget.keeping_to(PLAYING_PART):
        for turn in turns(best.budget, most_turns):
            costs = problem.costs(order)
            best.offer(order, problem.value_of(costs))
            for scenario, share in problem.worst_row(costs):
                mix[scenario] += turn * share
                times = _plus(times, turn * share, problem.p[scenario])
                weights = _plus(weights, turn * share, problem.w[scenario])
            order = _answer(times, weights, problem.arcs, best.budget)
    with suppress(OutOfTime):
        _prove(
            best,
            {scenario: share << FLOW_BITS for scenario, share in mix.items()} if problem.arcs else dict(mix),
        )


def _answer(p: Row, w: Row, arcs: Sequence[Arc], budget: Budget) -> tuple[int, ...]:
    """Smith's order, or under precedences Sidney's."""
    if arcs:
        with suppress(OutOfTime):
            return tuple(_decomposed(p, w, arcs, budget, work=0)[0])
    return order_within(smith_order(p, w), arcs)


def _decomposed(
    p: Row, w: Row, arcs: Sequence[Arc], budget: Budget, work: int
) -> tuple[Sequence[int], list[int]]:
    """A feasible order of one scenario, and the weight that each precedence moves in a bound on it."""
    table, flows = Table([p], [w], budget, arcs, [0]), zeros(len(arcs))
    order = native.call("large_relax_common", table.layout, array("d", [1]), flows, work, budget=budget)
    return order, [whole(flow, table.weight_shifts[0]) for flow in flows]


def _shifts(best: BestSoFar, mix: dict[int, int]) -> list[Shift]:
    """For common times, or in the mirror image common weights. The order that comes with them is offered."""
    problem, turn = best.problem, 1 if best.problem.common_p else -1
    if not problem.arcs:
        return []
    common, varying = (problem.p, problem.w)[::turn]
    mixed = [0] * problem.jobs
    for scenario, share in mix.items():
        mixed = _plus(mixed, share, varying[scenario])
    arcs = problem.arcs if problem.common_p else [(after, before) for before, after in problem.arcs]
    with best.budget.keeping_to(PLAYING_PART):
        work = min(FLOW_WORK_AN_ENTRY * (problem.jobs + len(arcs)), MOST_FLOW_WORK)
        order, flows = _decomposed(common[0], mixed, arcs, best.budget, work)
    best.offer(order[::turn], problem.value(order[::turn]))
    return [(before, after, flow) for (before, after), flow in zip(problem.arcs, flows, strict=True) if flow]


def _prove(best: BestSoFar, mix: dict[int, int]) -> None:
    problem, budget = best.problem, best.budget
    bits, products = sum(mix.values()).bit_length(), problem.jobs**2 * len(mix)
    seconds = check_seconds(problem, products, bits)
    if problem.common_p or problem.common_w:
        proof, seconds = relax_proof(problem, mix, _shifts(best, mix), budget), 0.0
    elif products <= MOST_PAIR_PRODUCTS and seconds < min(
        budget.seconds_for_a_check() / 2, LONGEST_CHECK_SECONDS
    ):
        proof = PairPrices(problem, mix, {}, best.order, budget).by_pairs(0)
    elif (products := problem.jobs * len(mix) ** 2) <= MOST_SQUARE_PRODUCTS:
        proof = PairPrices(problem, mix, {}, best.order, budget).by_squares()
        seconds = check_seconds(problem, products, 2 * bits)
    else:
        return
    best.prove(proof.bound, [proof.step].copy, seconds)


def play_on_ranges(objective: RangeCost, budget: Budget) -> Outcome:
    """The same for a budget on very many jobs, in linear memory: the average row is itself a scenario."""
    instance, ranges = objective.instance, objective.ranges
    times: Sequence[Exact] = [0] * instance.job_count
    weights, total = times, 0
    order = order_within(smith_order(ranges.p, ranges.w), instance.precedences)
    started = budget.seconds()
    met: list[tuple[Exact, tuple[int, ...]]] = []
    # Proving and checking the average take as long as many turns, so that time is kept back.
    with budget.keeping_to(PLAYING_PART):
        for turn in turns(budget):
            row = objective.worst_row(order)
            met = [min([*met, (row.value(order), order)])]
            times, weights = _plus(times, turn, row.scenario.p), _plus(weights, turn, row.scenario.w)
            total += turn
            order = order_within(smith_order(times, weights), instance.precedences)
            budget.lag = FINISHING_TURNS * (budget.seconds() - started) / turn
    budget.lag = 0.0
    p, w = (tuple(normalised(Fraction(x, total)) for x in row) for row in (times, weights))
    with budget.unreported():
        *_, alone = search_scenario(instance, Scenario(p, w), budget)
    value, order = min([*met, (objective.value(alone.order), alone.order)])
    spares = tuple(Outcome(order, False, spare.lower_bound, spare.certificate) for spare in alone.weaker)
    return Outcome(order, value == alone.lower_bound, alone.lower_bound, alone.certificate, weaker=spares)


def _plus(sums: Iterable[Number], factor: int, row: Iterable[Number]) -> list[Number]:
    return list(map(add, sums, [factor * number for number in row]))
