"""Ranges, budgets and the risk criteria against their definitions, by brute force over orders and corners.

The reference here shares no code with the objectives, the solver or the checkers.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import accumulate, permutations, product
from math import floor
from operator import mul
from random import Random
from typing import NamedTuple

from proofs_checks.audit import Finding, unless
from proofs_checks.campaigns.shard import Campaign, Shard, shards_of
from proofs_checks.oracle.shrink import shrink
from proofs_checks.sampling.domain import Domain
from proofs_checks.sampling.layers import layers, with_layers
from proofs_checks.sampling.traps import TRAPS, trap_instance
from verified.checking import check
from verified.errors import Refusal, Undecided
from verified.formats.json_text import dumps, parse_json
from verified.model.instance import Instance, Ranges, Scenario
from verified.model.numbers import Exact, normalised
from verified.solving import optimum, value

_SHARD = 100
_JOBS = (1, 2, 3, 3, 3, 4, 4, 4, 5)
_MOST_RANGES = 5
_SECONDS_A_SOLVE = 120
# Cases take these turns: a kind of instance, and the name of a criterion.
_TURNS = (
    *(("budget", "cost"), ("interval", "cost"), ("budget", "cost")),
    *(("interval", "regret"), ("interval-unit-w", "regret"), ("budget", "regret")),
    *(("general", "relative-regret"), ("general", "expected"), ("general", "cvar"), ("general", "owa")),
)


class Posed(NamedTuple):
    instance: Instance
    criterion: str


def model_is_solved(case: Posed) -> Finding:
    """Our optimum is the true one and is certified, and `check` and `value` give any order its true value."""
    instance, criterion = case
    values = values_by_definition(instance, criterion)
    try:
        result = optimum(instance, time_limit=_SECONDS_A_SOLVE, criterion=criterion, threads=1)
    except Refusal as refusal:
        raise Undecided(str(refusal)) from None
    least, worst_order = min(values.values()), max(values, key=values.__getitem__)
    verdict = check(instance, parse_json(dumps(result.to_dict())), criterion=criterion)
    found = {
        "the optimum": (result.value, least),
        "the value of our order": (result.value, values.get(result.order)),
        "the value of the worst order": (value(instance, worst_order, criterion), values[worst_order]),
        "its checked value": (
            check(instance, {"order": worst_order}, criterion=criterion).value,
            values[worst_order],
        ),
    }
    problems = [f"{what} is {true}, not {ours}" for what, (ours, true) in found.items() if ours != true]
    problems += unless(verdict.optimal, f"the optimum is not certified: {'; '.join(verdict.problems)}")
    form = "a list" if not instance.ranges else "ranges" if instance.ranges.budget is None else "a budget"
    return Finding(problems, tags=[f"{criterion.partition('=')[0]} on {form}"])


def values_by_definition(instance: Instance, criterion: str) -> dict[tuple[int, ...], Exact]:
    name, _, listed = criterion.partition("=")
    parameters = [Fraction(number) for number in listed.split(",") if number]
    scenarios = list(_corners(instance.ranges) if instance.ranges else instance.scenarios)
    costs = {
        order: [sum(map(mul, (s.w[j] for j in order), accumulate(s.p[j] for j in order))) for s in scenarios]
        for order in permutations(range(instance.job_count))
        if all(order.index(before) < order.index(after) for before, after in instance.precedences)
    }
    optima = list(map(min, zip(*costs.values(), strict=True)))
    odds = [1 if each.probability is None else each.probability for each in scenarios]

    def mean(figures: Sequence[Exact], weights: Sequence[Exact]) -> Fraction:
        return Fraction(sum(map(mul, figures, weights)), sum(weights))

    measures: dict[str, Callable[[list[Exact]], Exact]] = {
        "cost": max,
        "regret": lambda row: max(cost - least for cost, least in zip(row, optima, strict=True)),
        "relative-regret": lambda row: max(map(Fraction, row, optima)) - 1,
        "expected": lambda row: mean(row, odds),
        # Rockafellar and Uryasev: the least, over t, of t + E[(cost − t)⁺] / (1 − α).
        "cvar": lambda row: min(
            t + mean([max(0, c - t) for c in row], odds) / (1 - parameters[0]) for t in row
        ),
        "owa": lambda row: mean(sorted(row, reverse=True), parameters),
    }
    return {order: measures[name](row) for order, row in costs.items()}


def _corners(ranges: Ranges) -> Iterator[Scenario]:
    """Every scenario in the budget whose figures use none of their range, all, or the budget's fraction."""
    jobs, budget = len(ranges.p), ranges.budget
    ends = list(
        zip(ranges.p + ranges.w, (ranges.p_max or ranges.p) + (ranges.w_max or ranges.w), strict=True)
    )
    uses = {0, 1} if budget is None else {0, 1, budget - floor(budget)}
    for used in product(*(uses if low < high else [0] for low, high in ends)):
        if budget is None or sum(used) <= budget:
            figures = tuple(low + use * (high - low) for use, (low, high) in zip(used, ends, strict=True))
            yield Scenario(figures[:jobs], figures[jobs:])


def _draw(random: Random, kind: str, name: str) -> tuple[Posed, Domain]:
    """One in ten has up to 60 digits a number, and one in ten has fractions."""
    numbers, jobs = random.randrange(10), random.choice(_JOBS)
    domain = Domain(
        kind=kind,
        precedences=random.random() < 0.3,
        max_jobs=jobs,
        max_scenarios=5,
        min_value=int(name == "relative-regret"),
        most_ranges=_MOST_RANGES,
        has_probabilities=name in ("expected", "cvar"),
    )
    if numbers == 0:
        domain = replace(domain, max_value=10**60, max_cost=10**130)
    instance = trap_instance(random.randint, replace(domain, min_jobs=jobs), TRAPS)
    if numbers == 1:
        unit = Fraction(1, random.randint(2, 12))
        scaled = [
            replace(each, p=tuple(normalised(time * unit) for time in each.p)) for each in layers(instance)
        ]
        instance = with_layers(instance, scaled)
    if name == "cvar":
        name += f"={random.choice(('0', '0.25', '1/3', '0.5', '0.9'))}"
    if name == "owa":
        count = instance.scenario_count
        weights = sorted((random.randint(1 if index == 0 else 0, 4) for index in range(count)), reverse=True)
        name += f"={','.join(map(str, weights))}"
        domain = replace(domain, min_scenarios=count, max_scenarios=count)
    return Posed(instance, name), domain


def _run(shard: Shard) -> None:
    random = shard.random()
    for number in shard.case_numbers(_SHARD):
        case, domain = _draw(random, *_TURNS[number % len(_TURNS)])

        def smallest(case: Posed, still_fails: Callable[[Posed], bool], domain: Domain = domain) -> Posed:
            if not domain.admits(case.instance):  # The shrinker takes whole numbers only.
                return case
            small = shrink(
                case.instance, lambda each: still_fails(Posed(each, case.criterion)), domain=domain
            )
            return Posed(small, case.criterion)

        shard.put_to_checks(case, ["by-definition"], shrink=smallest)


CAMPAIGN = Campaign(
    shard_count=shards_of(_SHARD),
    run=_run,
    describe=lambda plan: (
        f"ranges, budgets and risk criteria on up to {max(_JOBS)} jobs, against every order and corner, "
        f"with zeros, ties, fractions, long numbers and precedences, from seed {plan.seed}"
    ),
    checks={"by-definition": model_is_solved},
)
