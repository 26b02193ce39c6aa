"""The usual compact programs for a budget, CVaR, OWA and relative regret, as HiGHS and SCIP are given them.

Each is Potts' model on pairs, with the inner maximum replaced by its dual, and with each job put before those
that it dominates.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import permutations
from math import inf
from operator import ge, le

from models import Model, pairs
from peers import PEERS, Run
from runner import timed

from verified import Instance, Scenario
from verified.model.objective import Objective
from verified.model.precedence import Arc
from verified.objectives.on_ranges import RangeCost
from verified.objectives.relative_regret import RelativeRegret
from verified.objectives.risk import OWA, CVaR
from verified.solving import objective_for

RATIO_SCALE = 10_000  # so that a peer's absolute tolerance does not hide a better order


class Program:
    """Potts' model with a variable for the cost of each scenario. The variable added last is minimised."""

    def __init__(self, scenarios: Sequence[Scenario], dominance: set[Arc]) -> None:
        self.model = pairs(Instance(tuple(scenarios), tuple(sorted(dominance))), [0] * len(scenarios))
        self.model.bounds.pop()
        self.model.first_continuous = worst = len(self.model.bounds)
        rows = self.model.rows[-len(scenarios) :]
        del self.model.rows[-len(scenarios) :]
        # Each as a constant, and a coefficient for each of some variables.
        self.costs = [
            (-most, {v: c for v, c in zip(variables, coefficients, strict=True) if v != worst})
            for _, variables, coefficients, most in rows
        ]

    def variable(self, least: float = 0) -> int:
        self.model.bounds.append((least, inf))
        return len(self.model.bounds) - 1

    def at_least(self, terms: dict[int, float], scenario: int | None = None) -> None:
        """The terms add up to at least the scenario's cost, or at least 0."""
        constant, slopes = (0, {}) if scenario is None else self.costs[scenario]
        row = slopes | {variable: -factor for variable, factor in terms.items()}
        self.model.rows.append((None, list(row), list(row.values()), -constant))

    def minimising(self, terms: dict[int, float], scenario: int | None = None) -> Model:
        self.at_least({self.variable(): 1} | {v: -factor for v, factor in terms.items()}, scenario)
        return self.model


def _dominance(scenarios: Sequence[Scenario]) -> set[Arc]:
    """Each job before those that are nowhere shorter and nowhere heavier."""
    p, w = (list(zip(*(getattr(each, key) for each in scenarios), strict=True)) for key in "pw")
    return {
        (a, b)
        for a, b in permutations(range(len(p)), 2)
        if all(map(le, p[a], p[b])) and all(map(ge, w[a], w[b])) and (a < b or (p[a], w[a]) != (p[b], w[b]))
    }


def budget(objective: RangeCost) -> Model:
    """Bertsimas and Sim (2003), for ranges on the times."""
    ranges, jobs = objective.ranges, range(objective.instance.job_count)
    alone = [replace(ranges.bottom, p=tuple(ranges.widths[j] * (j == job) for j in jobs)) for job in jobs]
    # A lower range is not enough to dominate: it must also be narrower, or lie wholly below the other.
    p, w, top = ranges.p, ranges.w, ranges.top.p
    dominance = _dominance([ranges.bottom, Scenario(ranges.widths[: len(jobs)], w)])
    dominance |= {(a, b) for a, b in permutations(jobs, 2) if top[a] < p[b] and w[a] >= w[b]}
    program = Program([ranges.bottom, *alone], dominance)
    level, excesses = program.variable(), [program.variable() for _ in jobs]
    for job, excess in enumerate(excesses):
        program.at_least({level: 1, excess: 1}, 1 + job)
    return program.minimising({level: float(ranges.budget)} | dict.fromkeys(excesses, 1), 0)


def cvar(objective: CVaR) -> Model:
    """Rockafellar and Uryasev (2000)."""
    program = Program(objective.instance.scenarios, _dominance(objective.instance.scenarios))
    level, excesses = program.variable(), {program.variable(): float(cap) for cap in objective.caps}
    for scenario, excess in enumerate(excesses):
        program.at_least({level: 1, excess: 1}, scenario)
    return program.minimising({level: 1} | excesses)


def owa(objective: OWA) -> Model:
    """The dual of assigning weights to costs (Chassein and Goerigk 2015)."""
    scenarios = objective.instance.scenarios
    program = Program(scenarios, _dominance(scenarios))
    costs, by_cost, by_weight = ([program.variable(-inf) for _ in scenarios] for _ in range(3))
    for scenario, cost in enumerate(costs):
        program.at_least({cost: 1}, scenario)
        for dual, weight in zip(by_weight, objective.weights, strict=True):
            program.at_least({by_cost[scenario]: 1, dual: 1, cost: -float(weight)})
    return program.minimising(dict.fromkeys(by_cost + by_weight, 1))


def relative_regret(objective: RelativeRegret) -> Model:
    """The peer is told each scenario's own optimum."""
    program = Program(objective.instance.scenarios, _dominance(objective.instance.scenarios))
    ratio = program.variable()
    for scenario, optimum in enumerate(objective.scenario_optima):
        program.at_least({ratio: optimum / RATIO_SCALE}, scenario)
    return program.model


BUILDERS: dict[type[Objective], Callable[..., Model]] = {
    RangeCost: budget,
    CVaR: cvar,
    OWA: owa,
    RelativeRegret: relative_regret,
}


def peer_at_work(peer: str, instance: Instance, criterion: str, limit: float) -> Iterator[str | Run]:
    objective = objective_for(instance, criterion)
    model = BUILDERS[type(objective)](objective)
    loaded = PEERS[peer](model, limit)
    yield "started"
    status, seconds = timed(loaded.solve)
    if x := loaded.optimum(status):
        order = sorted(range(instance.job_count), key=model.places(list(map(round, x))).__getitem__)
        yield Run(peer, seconds, objective.value(order))
