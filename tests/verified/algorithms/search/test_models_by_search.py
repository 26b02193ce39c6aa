"""`search` on ranges, budgets, relative regret and risk. `solve` has every certificate checked on the way."""

import random
from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.models import listed_cases, range_cases, values_by_definition
from verified import Instance, SolverFault, check, solve
from verified.algorithms.search import targets
from verified.algorithms.search.adversary import Adversary
from verified.algorithms.search.models import averaging, mixes
from verified.generators import generate
from verified.objectives.on_ranges import RangeCost
from verified.objectives.risk import CVaR

RISKS = ("expected", "cvar=0.7", "cvar=0.123456789123", "owa=9,5,5,2,1,0", "relative-regret")


def arcs(jobs, seed):
    return generate("prec", jobs=jobs, scenarios=1, seed=seed).precedences[: jobs * (seed % 2)]


def budgeted(jobs, budget, seed, largest=100):
    rng = random.Random(seed)
    p, w, more = ([rng.randint(1, largest) for _ in range(jobs)] for _ in range(3))
    key, low = rng.choice([("p_max", p), ("w_max", w)])
    tops = [a + b for a, b in zip(low, more, strict=True)]
    return Instance.from_dict({"p": p, "w": w, key: tops, "budget": budget, "precedences": arcs(jobs, seed)})


def listed(jobs, seed):
    family = ("general", "weights", "times")[seed % 3]
    return replace(generate(family, jobs=jobs, scenarios=6, seed=seed), precedences=arcs(jobs, seed))


def test_the_optimum_is_that_of_the_definition():
    @settings(max_examples=300)
    @given(st.one_of(range_cases(), listed_cases()), st.sampled_from(["native", "python"]))
    def agrees(case, checker):
        instance, criterion = case
        result = solve(instance, criterion=criterion, checker=checker)
        assert result.certified
        assert result.value == min(values_by_definition(instance, criterion).values())
        assert check(instance, result).optimal

    agrees()


@pytest.mark.parametrize("budget", [0, 2, Fraction(7, 3), 9])
@pytest.mark.parametrize("largest", [2, 100, 10**20])
def test_a_budget_agrees_with_brute_force(budget, largest):
    for seed in range(3):
        instance = budgeted(6, budget, seed, largest)
        assert solve(instance).value == solve(instance, "brute").value


@pytest.mark.parametrize("criterion", RISKS)
def test_a_risk_agrees_with_brute_force(criterion):
    for seed in range(6):
        instance = listed(6, seed)
        assert (
            solve(instance, criterion=criterion).value == solve(instance, "brute", criterion=criterion).value
        )


def test_a_budget_has_the_optimum_of_its_listed_corners():
    for seed in range(4):
        instance = budgeted(16, 3, seed)
        assert solve(instance).value == solve(Instance(instance.ranges.corners(), instance.precedences)).value


def test_the_worst_cost_is_an_ordered_weighted_average():
    for seed in range(6):
        instance = listed(20, seed)
        assert solve(instance, criterion="owa=1,0,0,0,0,0").value == solve(instance).value


def test_the_proof_is_the_same_on_any_number_of_threads_and_holds_in_little_memory(monkeypatch):
    instance = budgeted(36, 7, 2)
    alone = solve(instance, threads=1)
    assert alone.certified
    assert solve(instance, threads=3).certificate == alone.certificate
    monkeypatch.setattr(targets, "MEMORY_BYTES", 2_000_000)
    assert solve(instance).value == alone.value


@pytest.mark.parametrize("seed", range(6))
def test_without_a_tree_the_bound_and_the_schedule_enclose_the_optimum(seed, monkeypatch):
    cases = [(budgeted(14, Fraction(5, 2), seed), "cost"), (listed(14, seed), "cvar=0.6")]
    optima = [solve(instance, criterion=criterion).value for instance, criterion in cases]
    monkeypatch.setattr(mixes, "MOST_SLOPES", 0)
    monkeypatch.setattr(averaging, "TURNS_WITHOUT_A_LIMIT", 40)
    for (instance, criterion), optimum in zip(cases, optima, strict=True):
        result = solve(instance, criterion=criterion)
        assert 0.7 * optimum < result.lower_bound <= optimum <= result.value < 1.3 * optimum


@pytest.mark.parametrize("limit", [0, 0.02])
@pytest.mark.parametrize("criterion", ["cost", *RISKS])
def test_a_stopped_search_has_a_certified_bound(criterion, limit):
    instance = budgeted(90, 20, 0) if criterion == "cost" else listed(90, 0)
    result = solve(instance, time_limit=limit, criterion=criterion)
    assert check(instance, result).certified_bound == result.lower_bound


def test_an_adversary_that_takes_too_much_is_caught(monkeypatch):
    monkeypatch.setattr(
        mixes, "Adversary", lambda whole, total, *rest, fixed: Adversary(whole, total + 1, *rest, fixed)
    )
    with pytest.raises(SolverFault):
        solve(budgeted(8, 2, 0))


def test_a_wrong_value_or_worst_scenario_never_leaves(monkeypatch):
    appraise = RangeCost.appraise
    monkeypatch.setattr(
        RangeCost,
        "appraise",
        lambda self, order: appraise(self, order)._replace(worst_scenario=self.ranges.top),
    )
    with pytest.raises(SolverFault, match="worst scenario"):
        solve(budgeted(8, 2, 0))
    monkeypatch.setattr(CVaR, "value_of", lambda _, costs: max(costs))
    with pytest.raises(SolverFault, match="value is"):
        solve(listed(5, 0), "brute", criterion="cvar=0.5", check_certificate=False)


@pytest.mark.parametrize("family", ["weights", "times"])
def test_without_a_tree_the_precedences_still_count_in_the_bound(family):
    instance = replace(generate(family, jobs=1100, scenarios=4, seed=1), precedences=arcs(1100, 1))
    assert solve(instance, criterion="cvar=0.5").gap < 0.01
