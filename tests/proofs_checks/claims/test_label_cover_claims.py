from fractions import Fraction
from itertools import permutations

import pytest
from hypothesis import given

from proofs_checks.audit import witness
from proofs_checks.audit.evidence import Effort
from proofs_checks.audit.gathering import gather
from proofs_checks.audit.observation import Outcome, Role
from proofs_checks.claims.label_cover import cases, errata, log_gap, soundness, ties
from proofs_checks.claims.label_cover.optimal_orders import optimal_orders, with_forced_order
from proofs_checks.strategies import instances
from reductions import LabelCover
from reductions.label_cover import construction
from reductions.label_cover.problem import labeling_value
from reductions.label_cover.solver import minimum_labeling
from verified import Instance, solve
from verified.checkers.schedule import order_problems
from verified.errors import InputError
from verified.model.evaluate import worst_cost


def printed_witness(claim):
    return gather(claim.erratum.search, role=Role.PRINTED, effort=Effort.QUICK, seed="0").witness


@given(instances(max_jobs=5))
def test_optimal_orders_are_all_the_orders_of_least_cost(instance):
    costs = {order: worst_cost(instance, order) for order in permutations(range(instance.job_count))}
    least = min(costs.values())
    assert optimal_orders(instance) == [order for order, cost in costs.items() if cost == least]


def test_the_exact_value_witness_is_in_the_range_of_theorem_2():
    found = printed_witness(errata.EXACT_VALUE)
    problem = LabelCover.from_dict(found["problem"])
    assert (len(problem.edges), problem.labels, found["gap"]) == (3, 3, 2)
    assert labeling_value(minimum_labeling(problem)) == 3
    assert solve(Instance.from_dict(found["instance"]), "z3").value == Fraction(19, 9)


@pytest.fixture
def fresh_instances():
    """The sweeps remember their instances, which must not outlive a change to the reduction."""
    cases._built.cache_clear()
    yield
    cases._built.cache_clear()


@pytest.mark.parametrize(
    "keeps",
    [
        lambda problem, edge, label, gap: label < gap,
        lambda problem, edge, label, gap: problem.edges[edge].map[label] < gap,
    ],
    ids=["left labels", "right labels"],
)
def test_a_reduction_that_ignores_labels_from_g_on_fails_log_hardness(monkeypatch, fresh_instances, keeps):
    listed = construction.counted_pairs

    def low_labels_only(problem, gap):
        return (pairs for pairs in listed(problem, gap) if all(keeps(problem, *pair, gap) for pair in pairs))

    def fate():
        return gather(
            log_gap.LOG_HARDNESS.evidence[0], role=Role.SUPPORT, effort=Effort.QUICK, seed="0"
        ).outcome

    assert fate() is Outcome.HELD
    monkeypatch.setattr(construction, "counted_pairs", low_labels_only)
    cases._built.cache_clear()
    assert fate() is Outcome.FAILED
    assert not ties.SCENARIO_LIST.check(seed=0, cases=25).passed


@pytest.mark.parametrize(
    ("tie", "function", "fault"),
    [
        (ties.INVERSIONS, "rotation", lambda width, label: list(range(width))),
        (ties.SCENARIO_COSTS, "cross_term_bound", lambda edges, gap: Fraction(gap - 1, edges**2)),
        (ties.VALUES, "counted_pairs", lambda problem, gap: ()),
        (ties.LABELINGS, "inverted_labels", lambda positions: [0]),
    ],
)
def test_a_fault_in_the_reduction_fails_its_tie(monkeypatch, tie, function, fault):
    monkeypatch.setattr(construction, function, fault)
    assert not tie.check(seed=0, cases=25).passed


def test_the_soundness_step_fails_first_on_k33_with_the_first_block_reversed():
    found = printed_witness(errata.SOUNDNESS_STEP)
    assert (found["gap"], len(LabelCover.from_dict(found["problem"]).edges)) == (3, 9)
    assert labeling_value(minimum_labeling(LabelCover.from_dict(found["problem"]))) == 1
    assert found["order"] == [2, 1, 0, *range(3, 27)]
    assert worst_cost(Instance.from_dict(found["instance"]), found["order"]) < 3


def test_a_witness_cannot_bring_another_instance():
    found = printed_witness(errata.INTEGER_DATA)
    found["instance"]["scenarios"].pop()
    with pytest.raises(InputError, match="not the reduction of this problem"):
        witness.read(errata.data_are_integers, found)


def test_soundness_counts_both_sides_of_the_gap_for_g_2_and_3():
    seen = gather(soundness.SOUNDNESS.evidence[0], role=Role.SUPPORT, effort=Effort.QUICK, seed="0")
    # Of the 27 ways to put constant maps on K₃,₁, 3 agree and 3! are all different.
    assert seen.outcome is Outcome.HELD
    assert (seen.counts["yes-instance, g = 3"], seen.counts["no-instance, g = 3"]) == (3, 6)
    assert (seen.counts["yes-instance, g = 2"], seen.counts["no-instance, g = 2"]) == (34, 28)
    assert seen.counts["val > g"] == 6


def test_an_arc_is_forced_only_by_a_term_above_the_known_cost():
    assert with_forced_order(Instance.of([0, 3], [3, 0])).precedences == ((0, 1),)
    assert with_forced_order(Instance.of([3, 0], [0, 3])).precedences == ()


@given(instances(max_jobs=4))
def test_every_optimal_schedule_keeps_the_forced_order(instance):
    costs = {order: worst_cost(instance, order) for order in permutations(range(instance.job_count))}
    forced = with_forced_order(instance)
    assert not any(order_problems(forced, order) for order in costs if costs[order] == min(costs.values()))
