"""Names the likely cause of a failure: another problem that the solver solves correctly.

A *rival explanation* says what the solver minimises instead. It fits an answer if the order is optimal by
that measure and a stated value agrees with it. On tiny instances many explanations fit by chance, so while
one does, the solver is asked about instances on which they differ. One is named only if it fits every answer.

Each measure grows with the cost in every scenario, so its optimum lies in the efficient set. On ranges, an
explanation names another instance, and the order must be optimal for that.
"""

import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from itertools import chain
from math import ceil, floor
from operator import mul
from random import Random

from proofs_checks.oracle.answers import Point, read_answer
from proofs_checks.oracle.failure import Breach, Failure, Order
from proofs_checks.oracle.judge import Costs
from proofs_checks.oracle.settings import Settings
from proofs_checks.oracle.solvers import Solver
from proofs_checks.sampling.traps import trap_instance
from verified.checkers.schedule import costs_of, order_problems, value_of
from verified.errors import InputError, SolverFault, Undecided
from verified.model.instance import Instance, Ranges, Scenario
from verified.model.numbers import Exact
from verified.model.tolerance import is_within
from verified.objectives import objective_from
from verified.solving import optimum, pareto_front, value

# A solver of another problem fails within a few dozen cases, so a long run need not be remembered.
_MOST_ANSWERS = 2000
# Beyond this, hundreds of efficient sets would take seconds.
_MOST_JOBS = 6
_PROBES = 30
_PROBE_JOBS = 5
_PROBE_SCENARIOS = 3
_PROBE_SECONDS = 10
_LEAST_WRONG_ANSWERS = 3
# A mean is seldom printed exactly.
_MEAN_TOLERANCE = Fraction(1, 10**5)


@dataclass
class Remembering:
    """A solver whose first answer to each small instance is kept, if it can be read."""

    solver: Solver
    settings: Settings
    answers: dict[Instance, Point] = field(default_factory=dict)

    def ask(self, instance: Instance) -> str:
        return self._kept(instance, self.solver.ask(instance))

    def ask_afresh(self, instance: Instance) -> str:
        return self._kept(instance, self.solver.ask_afresh(instance))

    def _kept(self, instance: Instance, output: str) -> str:
        wanted = instance.job_count <= _MOST_JOBS and self.settings.expect.goal != "pareto"
        if wanted and len(self.answers) < _MOST_ANSWERS and instance not in self.answers:
            with suppress(Breach):
                answer = read_answer(output, instance, self.settings.dialect, front=False)
                self.answers[instance] = answer.points[0]
        return output


@dataclass
class _Seen:
    """An answer, with the measures by which it might be right."""

    instance: Instance
    order: Order
    value: Exact | None
    criterion: str

    @cached_property
    def front(self) -> list[Costs]:
        return [point.costs for point in pareto_front(self.instance)]

    @cached_property
    def optima(self) -> Costs:
        return tuple(map(min, zip(*self.front, strict=True)))

    @cached_property
    def own_work(self) -> Costs:
        """Σ p w in each scenario, by which completion times cost more than start times in every order."""
        return tuple(sum(map(mul, scenario.p, scenario.w)) for scenario in self.instance.scenarios)

    def measure(self, criterion: str) -> Callable[[Costs], Exact]:
        return objective_from(self.instance, criterion, self.optima).value_of

    def by_start_times(self, costs: Costs) -> Exact:
        return value_of(costs, self.own_work)

    def as_asked(self, costs: Costs) -> Exact:
        return self.measure(self.criterion)(costs)

    def minimises(self, measure: Callable[[Costs], Exact], *other_values: Callable[[Costs], Exact]) -> bool:
        """Whether the order is optimal by `measure`, and a stated value is that, the true one, or another."""
        if order_problems(self.instance, self.order):
            return False
        costs = tuple(costs_of(self.instance, self.order))
        values = (worth(costs) for worth in (measure, self.as_asked, *other_values))
        return measure(costs) == min(map(measure, self.front)) and (
            self.value is None or any(is_within(self.value, each, _MEAN_TOLERANCE) for each in values)
        )

    def solves(self, instance: Instance | None, criterion: str = "") -> bool:
        """Whether the order is optimal for another instance or criterion. No order is optimal for None."""
        if instance is None or order_problems(self.instance, self.order):
            return False
        criterion = criterion or self.criterion
        return value(instance, self.order, criterion) == optimum(instance, criterion=criterion).value

    def is_right(self) -> bool:
        if not self.instance.ranges:
            return self.minimises(self.as_asked)
        return self.solves(self.instance)

    def as_list(self, scenarios: Callable[[Ranges], list[Scenario]]) -> Instance:
        assert self.instance.ranges
        return Instance(tuple(scenarios(self.instance.ranges)), self.instance.precedences)

    def with_budget(self, changed: Callable[[Exact], Exact]) -> Instance | None:
        ranges = self.instance.ranges
        return (
            None if not ranges or ranges.budget is None else self.instance.with_budget(changed(ranges.budget))
        )

    def ignores_probabilities(self) -> bool:
        equal = tuple(replace(each, probability=None) for each in self.instance.scenarios)
        return self.minimises(objective_from(Instance(equal), self.criterion, self.optima).value_of)

    def minimises_scenario(self, index: int) -> bool:
        return self.minimises(lambda costs: costs[index])

    def lists_positions(self) -> bool:
        jobs = range(self.instance.job_count)
        if sorted(self.order) != list(jobs):
            return False
        return replace(self, order=tuple(map(self.order.index, jobs))).minimises(self.as_asked)


@dataclass(frozen=True)
class _Rival:
    """Of several in one `family` that fit, the first says the most."""

    family: str
    sentence: str
    fits: Callable[[_Seen], bool]


_START_TIMES = "it sums start times, where the cost is the weighted sum of completion times"
_RIVALS = (
    _Rival(
        "regret",
        "it minimises the worst regret (if that is meant, pass --criterion regret)",
        lambda seen: seen.minimises(seen.measure("regret")),
    ),
    _Rival(
        "cost",
        "it minimises the worst cost (if that is meant, leave out --criterion)",
        lambda seen: seen.minimises(max),
    ),
    _Rival(
        "mean",
        "it minimises the mean, or the sum, of the scenarios' costs",
        lambda seen: seen.minimises(sum, lambda costs: Fraction(sum(costs), len(costs))),
    ),
    _Rival("mean", "it takes the scenarios as equally likely", _Seen.ignores_probabilities),
    _Rival("one", "it minimises one scenario alone, the first", lambda seen: seen.minimises_scenario(0)),
    _Rival("one", "it minimises one scenario alone, the last", lambda seen: seen.minimises_scenario(-1)),
    _Rival(
        "one",
        "it gives an order that minimises one scenario alone, though the best may be optimal in none",
        lambda seen: any(map(seen.minimises_scenario, range(seen.instance.scenario_count))),
    ),
    _Rival("start", _START_TIMES, lambda seen: seen.minimises(seen.by_start_times)),
    _Rival("start", _START_TIMES, lambda seen: seen.minimises(seen.as_asked, seen.by_start_times)),
    _Rival(
        "positions",
        "it lists each job's position, where the order must list the jobs from first to last",
        _Seen.lists_positions,
    ),
)


def _middle(ranges: Ranges) -> list[Scenario]:
    return [ranges.at(dict.fromkeys(range(len(ranges.widths)), Fraction(1, 2)))]


def _widest_raised(ranges: Ranges) -> list[Scenario]:
    widest = sorted(range(len(ranges.widths)), key=lambda figure: -ranges.widths[figure])
    budget = len(widest) if ranges.budget is None else ranges.budget
    return [ranges.at({figure: max(0, min(1, budget - spent)) for spent, figure in enumerate(widest)})]


def _on_one(scenarios: Callable[[Ranges], list[Scenario]]) -> Callable[[_Seen], bool]:
    return lambda seen: seen.solves(seen.as_list(scenarios))


_RIVALS_ON_RANGES = (
    _Rival("few", "it solves only the midpoints of the ranges", _on_one(_middle)),
    _Rival("few", "it solves only the bottoms of the ranges", _on_one(lambda ranges: [ranges.bottom])),
    _Rival("few", "it solves only the tops of the ranges, all at once", _on_one(lambda ranges: [ranges.top])),
    _Rival(
        "few",
        "it solves only the two extremes, with every figure at its bottom or every figure at its top",
        _on_one(lambda ranges: [ranges.bottom, ranges.top]),
    ),
    _Rival("few", "it spends the budget on the widest ranges, whatever the order", _on_one(_widest_raised)),
    _Rival("budget", "it rounds the budget down", lambda seen: seen.solves(seen.with_budget(floor))),
    _Rival("budget", "it rounds the budget up", lambda seen: seen.solves(seen.with_budget(ceil))),
    replace(_RIVALS[0], fits=lambda seen: seen.solves(seen.instance, "regret")),
    replace(_RIVALS[1], fits=lambda seen: seen.solves(seen.instance, "cost")),
)


def likely_cause(failure: Failure, solver: Remembering) -> str | None:
    """A sentence on the rival explanations that fit every answer, the failure's included, if any does."""
    if failure.verdict not in ("wrong", "infeasible") or failure.instance not in solver.answers:
        return None
    try:
        return _fitting(solver)
    except (SolverFault, Undecided, InputError):
        # Without our efficient set nothing is known about the cause, and the failure stands as it is.
        return None


def _fitting(solver: Remembering) -> str | None:
    rivals = list(_RIVALS_ON_RANGES if solver.settings.domain.varying_sides else _RIVALS)
    answers = wrong = 0
    small_first = sorted(solver.answers, key=lambda instance: instance.job_count)
    for instance in chain(small_first, _probed(solver)):
        point = solver.answers[instance]
        seen = _Seen(instance, point.order or (), point.value, solver.settings.expect.criterion)
        rivals = [rival for rival in rivals if rival.fits(seen)]
        if not rivals:
            return None
        answers += 1
        wrong += not seen.is_right()
    if wrong < _LEAST_WRONG_ANSWERS:
        return None
    sentences: dict[str, str] = {}
    for rival in rivals:
        sentences.setdefault(rival.family, rival.sentence)
    return (
        f"Likely cause: {'; or '.join(sentences.values())}."
        f" That fits all {answers} answers seen on up to {_MOST_JOBS} jobs."
    )


def _probed(solver: Remembering) -> Iterator[Instance]:
    """Further instances with varied numbers, each once the solver has answered it."""
    domain = solver.settings.domain
    jobs = max(domain.min_jobs, min(domain.job_limit, _PROBE_JOBS))
    scenarios = max(domain.min_scenarios, min(domain.scenario_limit, _PROBE_SCENARIOS))
    domain = replace(domain, min_jobs=jobs, max_jobs=jobs, min_scenarios=scenarios, max_scenarios=scenarios)
    random, deadline = Random(solver.settings.seed), time.monotonic() + _PROBE_SECONDS
    for _ in range(_PROBES):
        instance = trap_instance(random.randint, domain, ["uniform"])
        if time.monotonic() < deadline and instance not in solver.answers:
            with suppress(Breach):
                solver.ask(instance)
            if instance in solver.answers:
                yield instance
