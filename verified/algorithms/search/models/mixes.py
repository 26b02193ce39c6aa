"""A budget and the risk criteria, as a problem with an adversary (docs/certificate.md, format 3)."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from math import comb, lcm

from verified.algorithms.protocol import Budget, Outcome, OutOfTime
from verified.algorithms.search.adversary import Adversary
from verified.algorithms.search.exact import ExactSearch
from verified.algorithms.search.method import OUT_OF_MEMORY
from verified.algorithms.search.models.averaging import play, play_on_ranges
from verified.algorithms.search.partial_order import PartialOrder
from verified.algorithms.search.problem import BestSoFar, Problem
from verified.algorithms.search.targets import MEMORY_BYTES, search_tree
from verified.algorithms.search.tree import MOST_JOBS
from verified.model.instance import Instance, Scenario
from verified.model.numbers import Exact
from verified.model.ranges import Ranges
from verified.objectives.on_ranges import RangeCost
from verified.objectives.risk import OWA, CVaR, Risk

MOST_SLOPES = 5_000_000  # scenarios × pairs, for a tree. Every pivot reads a good part of them.
FEW_SLOPES = 150_000  # With more, the first LP may outlast a limit, so a quicker answer comes first.
FIRST_TURNS = 30
# The tree adds shares times multipliers in one word, and a multiplier needs the rest of it.
MOST_SHARE_BITS = 30
TOO_LARGE = "too large for the tree search"


def search_mixes(objective: RangeCost | Risk, budget: Budget) -> Iterator[Outcome]:
    """An optimal schedule and its certificate, or at the time limit the best one and a certified bound."""
    instance = objective.instance
    pairs = comb(instance.job_count, 2)
    if isinstance(objective, Risk):
        problem = Problem(instance, adversary=_adversary_of(objective))
    elif pairs * (instance.job_count + 1) <= MOST_SLOPES:
        problem = _problem_with_budget(objective.ranges, instance)
    else:
        outcome = play_on_ranges(objective, budget)
        yield outcome if outcome.optimal else replace(outcome, notes=(TOO_LARGE,))
        return
    order = problem.quick_order()
    best = BestSoFar(problem, budget, order, problem.value(order))
    best.prove(0, list)
    slopes = pairs * problem.scenarios
    if slopes > FEW_SLOPES and budget.calls_for_rehearsal():
        yield replace(best.outcome(), costs=None)
    try:
        _improve(best, slopes)
    except MemoryError:
        best.notes += (OUT_OF_MEMORY,)
    yield replace(best.outcome(), costs=None)


def _improve(best: BestSoFar, slopes: int) -> None:
    problem, budget = best.problem, best.budget
    if problem.jobs > MOST_JOBS or slopes > MOST_SLOPES:
        play(best)
        best.notes += () if best.solved else (TOO_LARGE,)
        return
    is_too_fine = problem.adversary is not None and problem.adversary.bits > MOST_SHARE_BITS
    if slopes > FEW_SLOPES or is_too_fine or budget.expired():
        play(best, FIRST_TURNS)
    if best.solved:
        return
    with suppress(OutOfTime):
        if is_too_fine:
            exact = ExactSearch(best, best.value, MEMORY_BYTES)
            exact.run(PartialOrder.of(problem))
            best.prove(best.value, exact.steps.copy)
        else:
            search_tree(best)


def _adversary_of(objective: Risk) -> Adversary:
    if isinstance(objective, OWA):
        whole, weights = _over_one_denominator(objective.weights)
        return Adversary(whole, whole, [whole] * len(weights), weights)
    whole, caps = _over_one_denominator(
        objective.caps if isinstance(objective, CVaR) else objective.instance.probabilities
    )
    return Adversary(whole, whole, [min(cap, whole) for cap in caps], [whole] * len(caps))


def _over_one_denominator(shares: Sequence[Exact]) -> tuple[int, list[int]]:
    whole = lcm(*(share.denominator for share in shares))
    return whole, [share.numerator * (whole // share.denominator) for share in shares]


def _problem_with_budget(ranges: Ranges, instance: Instance) -> Problem:
    """Scenario 0 is the nominal one, and each other holds one job's deviation alone."""
    jobs, widths = len(ranges.p), ranges.widths
    on_times = any(widths[:jobs])
    deviations = widths[:jobs] if on_times else widths[jobs:]
    alone = [(0,) * job + (deviation,) + (0,) * (jobs - 1 - job) for job, deviation in enumerate(deviations)]
    scenarios = (Scenario(row, ranges.w) if on_times else Scenario(ranges.p, row) for row in alone)
    assert ranges.budget is not None
    whole = ranges.budget.denominator
    limits = [whole] * (jobs + 1)
    adversary = Adversary(whole, min(ranges.budget.numerator, whole * jobs), limits, limits, fixed=whole)
    return Problem(Instance((ranges.bottom, *scenarios), instance.precedences), adversary=adversary)
