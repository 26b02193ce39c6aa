"""The engine for large instances: against brute force where that reaches, and against the checker beyond."""

import random
from fractions import Fraction
from itertools import combinations, permutations
from operator import sub
from types import SimpleNamespace

import pytest

from verified.algorithms.protocol import Budget
from verified.algorithms.search.large import first_answer, keep_improving, outcome_by_each_rule, rounds
from verified.algorithms.search.problem import BestSoFar, Problem
from verified.checkers.certificate import CertificateError
from verified.checkers.lower_bound import certified_by
from verified.checkers.schedule import costs_of, order_problems
from verified.generators import generate
from verified.model.instance import Instance, Scenario
from verified.model.numbers import normalised
from verified.model.precedence import topological_order
from verified.solving import objective_for

KINDS = ("common p", "common w", "both vary")
NUMBERS = {
    "small": lambda rng: rng.randint(1, 20),
    "zeros": lambda rng: rng.choice((0, 0, 1, 3)),
    "fractions": lambda rng: normalised(Fraction(rng.randint(0, 30), rng.randint(1, 7))),
    "sums past 64 bits": lambda rng: rng.randint(0, 2 ** rng.choice((30, 50, 60))),
    "past floats": lambda rng: 2**60 + rng.randint(0, 9),
    "huge": lambda rng: rng.randrange(10**400),
    "spread": lambda rng: rng.randint(0, 9) * 10 ** rng.choice((0, 20, 200, 700)),
}


def drawn(rng, kind, number, jobs, scenarios, density):
    def rows(common):
        fresh = [tuple(number(rng) for _ in range(jobs)) for _ in range(scenarios)]
        return fresh[:1] * scenarios if common else fresh

    arcs = tuple(arc for arc in combinations(rng.sample(range(jobs), jobs), 2) if rng.random() < density)
    return Instance(tuple(map(Scenario, rows(kind == "common p"), rows(kind == "common w"))), arcs)


def start_for(instance, budget=None):
    problem = Problem(instance)
    order = topological_order(problem.jobs, problem.arcs)
    return BestSoFar(problem, budget or Budget(), order, max(problem.costs(order)))


def certified(instance, certificate):
    return certified_by(instance, certificate).bound


def checked_gap(instance, outcome):
    assert not order_problems(instance, outcome.order)
    assert certified(instance, outcome.certificate) == outcome.lower_bound
    value = max(costs_of(instance, outcome.order))
    return Fraction(value - outcome.lower_bound, value or 1)


def rule_of(outcome):
    return next((step[0] for step in outcome.certificate["steps"]), None)


@pytest.mark.parametrize("numbers", NUMBERS)
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("packed_from", [0, 10**6])
def test_every_rule_brackets_the_optimum_of_cost_and_of_regret(kind, numbers, packed_from, monkeypatch):
    monkeypatch.setattr("verified.algorithms.search.problem.LEAST_PACKED_SIZE", packed_from)
    rng = random.Random(kind + numbers)
    for _ in range(12):
        shape = rng.randint(1, 5), rng.randint(1, 4), rng.choice((0, 0, 0.3, 1))
        instance = drawn(rng, kind, NUMBERS[numbers], *shape)
        orders = permutations(range(instance.job_count))
        table = {order: costs_of(instance, order) for order in orders if not order_problems(instance, order)}
        optima = [min(column) for column in zip(*table.values(), strict=True)]
        for criterion, offsets in ("cost", [0] * len(optima)), ("regret", optima):
            values = {order: max(map(sub, costs, offsets)) for order, costs in table.items()}
            objective = objective_for(instance, criterion)
            for outcome in outcome_by_each_rule(instance, objective.offsets):
                assert outcome.lower_bound <= min(values.values())
                assert outcome.optimal == (outcome.lower_bound == values[outcome.order])
                certificate = objective.certificate(outcome.certificate, outcome.lower_bound)
                assert certified_by(instance, certificate, criterion=criterion).bound == outcome.lower_bound


@pytest.mark.parametrize("numbers", ["small", "zeros", "fractions", "huge"])
@pytest.mark.parametrize("density", [0, 0.03])
@pytest.mark.parametrize("kind", KINDS)
def test_the_gap_is_narrow_whatever_the_numbers(kind, density, numbers):
    instance = drawn(random.Random(1), kind, NUMBERS[numbers], 60, 3, density)
    best = start_for(instance)
    first_answer(best)
    assert checked_gap(instance, best.outcome()) < (0.2 if kind == "both vary" else 0.03)


@pytest.mark.parametrize(
    ("family", "jobs", "scenarios", "widest"),
    [("prec", 400, 3, 0.001), ("times", 400, 30, 0.001), ("general", 200, 20, 0.01)],
)
def test_a_first_answer_is_close_and_always_the_same(family, jobs, scenarios, widest):
    instance = generate(family, jobs=jobs, scenarios=scenarios, seed=5)
    first, second = start_for(instance), start_for(instance)
    first_answer(first)
    first_answer(second)
    assert checked_gap(instance, first.outcome()) < widest
    assert first.outcome() == second.outcome()


def test_weight_flows_along_a_long_chain_and_through_jobs_of_no_length():
    """All the weight is at the end of one chain, so only the flows can show that it has to wait."""
    jobs = 3000
    p, w = [job % 2 for job in range(jobs)], [0] * (jobs - 1) + [1]
    instance = Instance.of(p, w, [(job, job + 1) for job in range(jobs - 1)])
    (outcome,) = outcome_by_each_rule(instance)
    assert checked_gap(instance, outcome) == 0


def test_each_rule_on_pairs_improves_on_the_last():
    instance = generate("general", jobs=80, scenarios=4, seed=2)
    outcomes = outcome_by_each_rule(instance)
    assert list(map(rule_of, outcomes)) == ["squares", "pairs", "bound"]
    squares, pairs, cycles = (checked_gap(instance, outcome) for outcome in outcomes)
    assert 0.15 > squares > pairs > cycles


def test_the_checker_refuses_a_bound_any_higher():
    """The margin for rounding errors gives nothing away."""
    for kind in KINDS:
        for density in 0, 0.1:
            instance = drawn(random.Random(3), kind, NUMBERS["small"], 30, 3, density)
            for outcome in outcome_by_each_rule(instance):
                with pytest.raises(CertificateError):
                    certified(instance, outcome.certificate | {"bound": outcome.lower_bound + 1})


def test_regret_is_what_the_schedule_minimises():
    """One scenario is far dearer, so the schedule of least cost neglects the other."""
    light, heavy = generate("weights", jobs=200, scenarios=2, seed=4).scenarios
    instance = Instance((light, Scenario(heavy.p, tuple(5 * weight for weight in heavy.w))))
    offsets = [outcome_by_each_rule(Instance((alone,)))[0].lower_bound for alone in instance.scenarios]
    (outcome,) = outcome_by_each_rule(instance, offsets)
    regret = max(map(int.__sub__, costs_of(instance, outcome.order), offsets))
    assert 0.99 * regret < outcome.lower_bound <= regret
    certificate = objective_for(instance, "regret").certificate(outcome.certificate, outcome.lower_bound)
    assert certified_by(instance, certificate, criterion="regret").bound == outcome.lower_bound


@pytest.mark.parametrize(("affordable", "rule", "named"), [(0, "squares", 8), (7, "bound", 7)])
def test_a_proof_too_dear_to_check_gives_way_to_a_cheaper_one(monkeypatch, affordable, rule, named):
    monkeypatch.setattr(
        rounds.PairRelaxation,
        "_pairs_seconds",
        lambda _, count, cycles=0: 0 if count <= affordable else 10**6,
    )
    instance = generate("general", jobs=100, scenarios=8, seed=1)
    best = start_for(instance)
    first_answer(best)
    outcome = best.outcome()
    assert (rule_of(outcome), len(outcome.certificate["steps"][0][1]) // 2) == (rule, named)
    assert checked_gap(instance, outcome) < 0.1


def test_without_a_limit_it_ends_by_itself(monkeypatch):
    monkeypatch.setattr(rounds, "LAST_WORK", 2**22)
    instance = generate("prec", jobs=300, scenarios=3)
    best = start_for(instance)
    keep_improving(best)
    assert 0 < checked_gap(instance, best.outcome()) < 0.002


def test_with_a_limit_it_goes_on_until_only_the_check_has_time(monkeypatch):
    monkeypatch.setattr(rounds, "LAST_WORK", 1)
    best = start_for(generate("general", jobs=300, scenarios=3), Budget(0.2))
    keep_improving(best)
    assert best.budget.expired()
    assert best.budget.reserved > 0


def test_a_proof_that_would_not_be_ready_in_time_is_not_begun(monkeypatch):
    clock, begun = SimpleNamespace(now=0), []

    def slow_proofs(*_):
        begun.append(clock.now)
        clock.now += 40
        return ()

    def slow_annealing(*_):
        clock.now += 5

    monkeypatch.setattr("verified.algorithms.protocol.time", SimpleNamespace(perf_counter=lambda: clock.now))
    monkeypatch.setattr(rounds.PairRelaxation, "proofs", slow_proofs)
    monkeypatch.setattr(rounds.Rounds, "_anneal", slow_annealing)
    keep_improving(start_for(generate("general", jobs=30, scenarios=3), Budget(100)))
    assert (begun, clock.now) == ([5, 50], 100)


def test_a_proof_that_is_slow_to_check_comes_with_quicker_ones(monkeypatch):
    monkeypatch.setattr(rounds.PairRelaxation, "_pairs_seconds", lambda *_: 3)
    instance = generate("general", jobs=1000, scenarios=3)

    def interrupt_at_a_narrow_gap(value, bound):
        budget.interrupted = bound > 0.96 * value

    budget = Budget(progress=interrupt_at_a_narrow_gap)
    best = start_for(instance, budget)
    best.prove(0, list)
    keep_improving(best)
    outcome = best.outcome()
    assert list(map(rule_of, outcome.weaker)) == ["squares", None]
    assert checked_gap(instance, outcome) < 0.04 < checked_gap(instance, outcome.weaker[0]) < 0.15
