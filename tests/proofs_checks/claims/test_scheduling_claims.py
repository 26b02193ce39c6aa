"""The claims of §1, §3 and §4: known values, and faults in our own code that they must notice."""

from fractions import Fraction
from functools import partial
from math import comb

import pytest

from proofs_checks import proofs
from proofs_checks.audit import Effort, Status, examine
from proofs_checks.audit.gathering import gather
from proofs_checks.audit.observation import Role
from proofs_checks.claims.dp import correct, predecessors
from proofs_checks.claims.dp import ties as table_ties
from proofs_checks.claims.instances import Grid, least_value, method_finds_the_optimum, precedence_sweep
from proofs_checks.claims.lp import approximation, exact, gap
from proofs_checks.claims.lp import precedences as with_precedences
from proofs_checks.claims.lp.ties import cyclic_instance
from proofs_checks.claims.model import smith
from proofs_checks.claims.registry import our_paper
from reductions.integrality_gap import gap_instance
from verified.algorithms.dp import plain, table
from verified.algorithms.protocol import Outcome
from verified.algorithms.registry import METHODS, Entry
from verified.model.instance import Instance
from verified.model.precedence import topological_order


def problems(check, case, **variant):
    return list(examine(lambda: check(case, **variant)).problems)


def test_the_registry_is_complete():
    claims = our_paper().claims
    assert {name for name, claim in claims.items() if claim.expected is Status.PROVED} == set(
        proofs.proved_claims()
    )
    assert [
        name for name, claim in claims.items() if not (claim.twins or claim.erratum or claim.citation)
    ] == []


def test_a_grid_holds_every_multiset_of_jobs_once():
    instances = list(Grid(3, 2, 1))
    assert len(set(instances)) == len(instances) == sum(comb(16 + n - 1, n) for n in (1, 2, 3))


def test_a_precedence_sweep_holds_every_partial_order_once():
    sweep = precedence_sweep(least_value, grids=(Grid(3, 1, 0),) * 3)
    instances = list(sweep.over(Grid(3, 1, 0)))
    assert len(set(instances)) == len(instances) == 1 + 3 + 19


def test_the_printed_table_returns_a_value_that_no_schedule_has():
    instance = Instance.of([1, 2, 2], [1, 1, 2])
    printed = problems(
        predecessors.table_gives_the_optimum, instance, predecessors=predecessors.printed_predecessors
    )
    assert printed == ["the table gives 10, and the optimum is 12"]
    assert problems(predecessors.table_gives_the_optimum, instance) == []


def test_the_printed_table_is_right_with_two_profiles():
    for instance in Grid(2, 1, 2):
        assert not problems(
            correct.cells_hold_the_efficient_vectors, instance, predecessors=predecessors.printed_predecessors
        )


def test_a_zero_job_breaks_cross_multiplying_but_not_smith():
    instance = Instance.of([2, 0, 1], [1, 0, 1])
    assert problems(smith.rule_is_optimal, instance, rule=smith.cross_multiplying_order)
    assert not problems(smith.rule_is_optimal, instance)


def test_a_tie_breaks_the_plain_sort_but_not_the_repair():
    instance = Instance.of([0, 1], [1, 1], [[1, 0]])
    assert "job 1 must precede job 0" in problems(with_precedences.plain_sort_is_feasible, instance)[0]
    assert not problems(with_precedences.topological_rounding_is_sorted, instance)


@pytest.mark.parametrize("n", [2, 3, 5])
def test_the_gap_families_have_their_values(n):
    assert gap.both_sides(gap_instance(n)) == (Fraction(n + 1, 2), least_value(gap_instance(n)))
    assert gap.both_sides(cyclic_instance(n)) == (
        Fraction(1, n),
        least_value(cyclic_instance(n)),
    )


def test_a_mispriced_row_is_noticed(monkeypatch):
    monkeypatch.setattr(exact, "row_value", lambda scenario, delta: 0)
    assert problems(exact.solution_is_a_schedule, ((0, 1), (0, 0))) == [
        "the program misprices the order (0, 1)"
    ]


def test_a_rounding_that_sorts_the_wrong_way_is_noticed(monkeypatch):
    right = approximation.round_order
    monkeypatch.setattr(approximation, "round_order", lambda times, arcs: right([-t for t in times], arcs))
    search = approximation.TWO_APPROXIMATION.evidence[0]
    assert gather(search, role=Role.SUPPORT, effort=Effort.DEFAULT, seed="0").outcome == "failed"


def test_a_rounding_that_drops_the_fractions_is_noticed(monkeypatch):
    right = approximation.round_order
    monkeypatch.setattr(approximation, "round_order", lambda times: right([t // 1 for t in times]))
    sweep = approximation.TWO_APPROXIMATION.evidence[-1]
    assert gather(sweep, role=Role.SUPPORT, effort=Effort.QUICK, seed="0").outcome == "failed"


def test_a_red_that_loses_a_vector_is_noticed(monkeypatch):
    monkeypatch.setattr(correct, "efficient", lambda vectors: plain.efficient(vectors)[:1])
    sweep = correct.DP_CORRECT.evidence[0]
    assert gather(sweep, role=Role.SUPPORT, effort=Effort.QUICK, seed="0").outcome == "failed"


def test_the_vector_count_fails_without_red(monkeypatch):
    monkeypatch.setattr(plain, "efficient", sorted)
    for sweep in our_paper().claims["dp-vector-count"].evidence:
        assert gather(sweep, role=Role.SUPPORT, effort=Effort.QUICK, seed="0").outcome == "failed"


@pytest.mark.parametrize(
    "spoil",
    [
        {"reduce": sorted},
        {"reduce": correct.lossy_reduce},
        {"predecessors": predecessors.printed_predecessors},
    ],
)
def test_a_wrong_plain_table_does_not_obey_the_recurrence(monkeypatch, spoil):
    monkeypatch.setattr(plain, "fill_table", partial(plain.fill_table, **spoil))
    assert not table_ties.PLAIN_TABLE.check(seed=0, cases=25).passed


def test_a_fast_table_that_loses_vectors_does_not_obey_the_recurrence(monkeypatch):
    right = table.efficient_rows
    monkeypatch.setattr(table, "efficient_rows", lambda costs, budget: right(costs, budget)[:1])
    assert not table_ties.FAST_TABLE.check(seed=0, cases=25).passed


@pytest.mark.usefixtures("as_worker")
@pytest.mark.parametrize(
    ("method", "claim", "place"),
    [
        ("smith", "smith-optimal", 1),
        ("milp", "ilp-exact", 1),
        ("lp", "lp-lower-bound", 1),
        ("lp", "two-approximation", 0),
        ("lp", "two-approximation-precedence", 0),
        *((method, "own-methods", 1) for method in ("brute", "z3", "dp", "search")),
        ("search", "own-engines", 0),
    ],
)
def test_the_evidence_runs_the_methods_that_users_run(monkeypatch, method, claim, place):
    def backwards(instance, *_):
        jobs = topological_order(instance.job_count, instance.precedences, key=lambda job: -job)
        yield Outcome(jobs, optimal=True)

    right = Entry.load
    monkeypatch.setattr(Entry, "load", lambda entry: backwards if entry is METHODS[method] else right(entry))
    evidence = our_paper().claims[claim].evidence[place]
    assert gather(evidence, role=Role.SUPPORT, effort=Effort.QUICK, seed="0").outcome == "failed"


def test_an_answer_that_the_checker_rejects_is_a_failure(monkeypatch):
    monkeypatch.setattr(Entry, "load", lambda entry: lambda *_: iter([Outcome((0, 0), optimal=True)]))
    (problem,) = problems(method_finds_the_optimum, Instance.of([1, 2], [1, 1]), method="brute")
    assert "its checker rejects" in problem


@pytest.mark.parametrize("seed", ["1", "2"])
@pytest.mark.parametrize(
    ("name", "jobs"),
    [("smith-iff", 2), ("rounding-ties", 2), ("dp-predecessors", 3), ("dp-profile-count", 2)],
)
def test_the_search_shrinks_each_witness_to_the_fewest_jobs(name, jobs, seed):
    seen = gather(our_paper().claims[name].erratum.search, role=Role.PRINTED, effort=Effort.QUICK, seed=seed)
    instance = Instance.from_dict(seen.witness["instance"])
    assert (instance.job_count, instance.scenario_count) == (jobs, 1)
