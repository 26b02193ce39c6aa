"""Method `lp`: pick the cheapest way to solve the relaxation, and round it."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from verified.algorithms.lp.columns_exact import exact_column_relaxation
from verified.algorithms.lp.plain import plain_relaxation
from verified.algorithms.lp.rounding import round_order
from verified.algorithms.lp.solution import Relaxation
from verified.algorithms.protocol import Budget, Outcome
from verified.algorithms.smith import quick_order
from verified.errors import Refusal
from verified.model.evaluate import worst_cost
from verified.model.instance import Instance
from verified.model.numbers import Exact
from verified.model.transforms import mirrored

MOST_JOBS_BY_PAIRS = 1000
NO_GUARANTEE = "both p and w vary, so the 2-approximation guarantee of Theorem 5 does not apply"
NOT_CONVERGED = "the bound is valid, but may lie below the LP's optimum"


def lp(instance: Instance, budget: Budget) -> Iterator[Outcome]:
    """A schedule with value ≤ 2 × lower_bound when p or w is common (Theorem 5); otherwise no guarantee."""
    if instance.has_common_w and not instance.has_common_p:
        for outcome in lp(mirrored(instance), budget):
            yield _unmirrored(outcome)
        return
    solved = relaxation(instance, budget)
    yield Outcome(
        round_order(solved.completion, instance.precedences),
        lower_bound=solved.bound,
        certificate=solved.certificate,
        notes=(NO_GUARANTEE,) * (not instance.has_common_p) + (NOT_CONVERGED,) * (not solved.converged),
    )


def relaxation(instance: Instance, budget: Budget | None = None) -> Relaxation:
    """The LP solved exactly where that is quick, else in floats, and exactly again if those fall short."""
    budget = budget or Budget()
    jobs, scenarios = instance.job_count, instance.scenario_count
    sortable = instance.has_common_p and not instance.precedences
    if not sortable and jobs > MOST_JOBS_BY_PAIRS:
        raise Refusal(
            f"with precedences, or when both p and w vary, method lp takes up to {MOST_JOBS_BY_PAIRS} jobs, "
            f"not {jobs}; method search with a time limit gives a schedule and a bound"
        )
    if sortable and (scenarios == 1 or (jobs <= 200 and scenarios <= 8)):
        return exact_column_relaxation(instance, budget)
    if jobs <= 12 and jobs * jobs * scenarios <= 10_000:
        return plain_relaxation(instance, budget)
    exact_is_affordable = (sortable and scenarios <= 12) or (jobs <= 20 and scenarios <= 100)
    for solved in _in_floats(instance, budget):
        keeps_promise = not instance.has_common_p or _rounded_value(instance, solved) <= 2 * solved.bound
        if keeps_promise and solved.bound >= 0 and (solved.converged or not exact_is_affordable):
            return solved
    if sortable and 8 * scenarios < jobs * jobs:
        return exact_column_relaxation(instance, budget)
    return plain_relaxation(instance, budget)


def _in_floats(instance: Instance, budget: Budget) -> Iterator[Relaxation]:
    """Attempts in floats, the fastest first. Each can fail when the numbers span many orders of magnitude."""
    with budget.setup():
        from verified.algorithms.lp.closure import CutPricing
        from verified.algorithms.lp.columns import SmithPricing, column_relaxation
        from verified.algorithms.lp.cuts import cut_relaxation
        from verified.algorithms.lp.floats import FloatTrouble

    if instance.has_common_p and instance.job_count > (60 if instance.precedences else 150):
        with suppress(FloatTrouble):
            yield column_relaxation((CutPricing if instance.precedences else SmithPricing)(instance), budget)
    if instance.job_count <= MOST_JOBS_BY_PAIRS:
        with suppress(FloatTrouble):
            scale = worst_cost(instance, quick_order(instance)) or 1
            solved = cut_relaxation(instance, scale, budget)
            while 0 < 10 * (value := _rounded_value(instance, solved)) < scale:
                scale = value
                solved = cut_relaxation(instance, scale, budget)
            yield solved


def _rounded_value(instance: Instance, solved: Relaxation) -> Exact:
    return worst_cost(instance, round_order(solved.completion, instance.precedences))


def _unmirrored(outcome: Outcome) -> Outcome:
    certificate = dict(outcome.certificate or {})
    if "triangles" in certificate:
        certificate["triangles"] = [[k, j, i, share] for i, j, k, share in certificate["triangles"]]
    return replace(outcome, order=outcome.order[::-1], certificate=certificate)
