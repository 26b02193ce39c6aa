import hashlib
import json
from collections import Counter
from fractions import Fraction
from itertools import count, permutations

import pytest
from zoo import faults, parts
from zoo.catalogue import CORRECT, WRONG, Exhibit, any_schedule

from proofs_checks.oracle import minimise, reference, trial
from proofs_checks.oracle.failure import Failure
from proofs_checks.oracle.relations import variants
from proofs_checks.oracle.run import Interrupted, run_solver
from proofs_checks.oracle.settings import Settings
from proofs_checks.oracle.shrink import shrink
from proofs_checks.oracle.solvers import Function
from proofs_checks.sampling.domain import Domain
from verified import Instance, SolverFault
from verified.checkers.schedule import order_problems
from verified.model.precedence import topological_order


@pytest.mark.parametrize(
    "exhibit", [each for each in WRONG if not each.slow], ids=lambda exhibit: exhibit.name
)
def test_each_wrong_solver_is_caught_and_shrunk(exhibit):
    for seed in range(2):
        report = exhibit.run(seed=seed)
        assert exhibit.is_met_by(report), report.explanation()
        assert report.settings.domain.admits(report.failure.instance)


@pytest.mark.parametrize("exhibit", CORRECT, ids=lambda exhibit: exhibit.name)
def test_each_correct_solver_passes(exhibit):
    report = exhibit.run(cases=100, max_jobs=6)
    assert (report.verdict, report.cases, report.most_jobs) == ("pass", 100, 6)


def test_doubles_order_ratios_correctly_while_costs_stay_below_two_to_the_53():
    assert Exhibit(faults.double_ratios, "pass", {"kind": "single"}).run().verdict == "pass"


def asked(shard=0, earlier=(), **options):
    seen = []

    def solver(instance):
        seen.append(instance)
        return topological_order(instance.job_count, instance.precedences)

    settings = Settings.of(**{"expect": "feasible", "cases": 80} | options)
    assert run_solver(Function(solver), settings, shard=shard, earlier=earlier).cases == len(seen)
    return seen


@pytest.mark.parametrize("kind", ["general", "common-p", "common-w", "single", "unit-p", "unit-w"])
@pytest.mark.parametrize(
    "limits", [{}, {"min_value": 2, "max_value": 9}, {"max_value": 2**31 - 1, "max_jobs": 30}]
)
def test_cases_are_distinct_and_grow_within_the_limits(kind, limits):
    cases = asked(kind=kind, precedences=True, **limits)
    assert len(set(cases)) == 80
    assert all(map(Settings.of(kind=kind, precedences=True, **limits).domain.admits, cases))
    assert (cases[0].job_count, cases[-1].job_count) == (1, limits.get("max_jobs", 8))
    assert any(case.precedences for case in cases)


def test_a_large_max_value_bounds_costs_and_a_small_one_does_not():
    costs = [Settings.of(max_value=value).domain.max_cost for value in (None, 10**6, 2**31 - 1, 2**70)]
    assert costs == [2**53 - 1, 2**53 - 1, 2**31 - 1, 2**70]
    assert Settings.of(min_value=2**53, max_value=2**60).domain.job_limit == 8


def test_the_seed_and_the_shard_fix_the_cases():
    assert asked(shard=3, seed=1) == asked(shard=3, seed=1)
    assert asked(shard=3, seed=1) != asked(shard=4, seed=1) != asked(shard=4, seed=2)


def test_a_campaign_of_release_0_2_keeps_its_cases():
    seen = []
    for options in {"expect": "feasible"}, {"expect": "ratio=1e30", "precedences": True}:
        solver = Function(lambda each: seen.append(each.to_dict()) or any_schedule(each))
        run_solver(solver, Settings.of(cases=100, max_jobs=5, **options), shard=1, with_hard=False)
    assert hashlib.sha256(json.dumps(seen).encode()).hexdigest()[:12] == "a76fd7c45300"


def test_a_small_domain_ends_the_run_and_counts_no_case_twice():
    assert len(asked(kind="single", max_jobs=1, max_value=1)) == 4


def test_earlier_failures_run_first_unless_the_limits_exclude_them():
    old = Failure("wrong", Instance.of([7, 8, 9], [4, 5, 6]), "rule")
    assert asked(earlier=[old])[0] == old.instance
    assert old.instance not in asked(earlier=[old], max_value=5)


def test_a_failure_that_does_not_repeat_is_flaky():
    calls = count()
    report = run_solver(Function(lambda i: [] if next(calls) == 3 else parts.best_by(i)), Settings.of())
    assert (report.verdict, report.cases) == ("flaky", 4)


def test_a_fault_of_our_solver_is_not_laid_on_theirs(monkeypatch):
    def broken(instance, criterion):
        raise SolverFault("rejected")

    monkeypatch.setattr(reference, "optimum", broken)
    assert run_solver(Function(parts.best_by), Settings.of()).verdict == "oracle-fault"


def test_steering_finds_a_worse_ratio_than_the_cases_that_it_starts_from():
    ratios = []

    def solver(instance):
        order = faults.best_single_scenario(instance)
        ratios.append(
            Fraction(parts.worst(instance, order), parts.worst(instance, parts.best_by(instance)) or 1)
        )
        return order

    ratio, _ = Exhibit(solver, "pass").run(cases=300, max_jobs=4, min_value=1, expect="ratio=1e30").worst
    assert ratio == max(ratios) > max(ratios[:130]) > 1


def test_shrinking_reaches_the_exact_minimum_and_keeps_chains():
    def fails(instance):
        heavy = [job for job in range(instance.job_count) if any(s.w[job] >= 7 for s in instance.scenarios)]
        return any(a in heavy and b in heavy for a, b in instance.precedences)

    large = Instance.of(
        [5, 6, 7, 8], [[1, 2, 3, 4], [10**12, 2, 9, 99]], precedences=[(0, 1), (1, 3), (2, 3)]
    )
    small = shrink(large, fails, domain=Domain(precedences=True, min_value=1))
    assert small == Instance.of([1, 1], [7, 7], precedences=[(0, 1)])


def test_shrinking_stops_at_its_time_limit_and_at_ctrl_c():
    hurried = Exhibit(faults.overflow_32, "wrong").run(shrink_time=0)
    assert (hurried.verdict, "ran out of time" in hurried.explanation()) == ("wrong", True)

    def interrupt(doing, done, total):
        if doing.startswith("Shrinking"):
            raise KeyboardInterrupt

    stopped = run_solver(Function(faults.overflow_32), Settings.of(), watch=interrupt)
    assert (stopped.verdict, "interrupted" in stopped.explanation()) == ("wrong", True)


def test_every_variant_keeps_feasibility_and_the_ranking_of_orders():
    instance = Instance.of([[3, 0, 2, 5], [1, 4, 2, 2]], [[1, 5, 2, 0], [6, 1, 2, 3]], precedences=[(3, 1)])
    forms = variants(instance, Domain(precedences=True))
    assert len(forms) == 4
    for form, scale in zip(forms, (1, 3, 1, 1), strict=True):
        for order in permutations(range(4)):
            assert form.back(form.there(order)) == order
            assert parts.costs(form.instance, form.there(order)) == form.costs_there(
                parts.costs(instance, order)
            )
            assert parts.worst(form.instance, form.there(order)) == scale * parts.worst(instance, order)
            assert bool(order_problems(form.instance, form.there(order))) == bool(
                order_problems(instance, order)
            )


def test_without_an_optimum_a_solver_is_held_to_its_own_other_answers(monkeypatch):
    monkeypatch.setattr(trial, "reference_for", lambda *_: reference.Reference())
    settings = Settings.of(cases=40, max_jobs=4)
    caught = run_solver(Function(lambda instance: range(instance.job_count)), settings)
    assert (caught.verdict, "The solver itself found" in caught.explanation()) == ("wrong", True)
    passed = run_solver(Function(parts.best_by), settings)
    assert (passed.verdict, passed.bounded_cases) == ("pass", 40)


def test_a_fault_that_needs_many_jobs_is_found_and_shrunk_to_that_many(monkeypatch):
    monkeypatch.setattr(minimise, "_MOST_SMALLER_TRIES", 10)

    def gives_up(instance):
        order = faults.double_ratios(instance)
        return order if instance.job_count < 15 else order[::-1]

    report = run_solver(Function(gives_up), Settings.of(kind="single", max_jobs=40, cases=60))
    assert report.verdict == "wrong"
    assert report.failure.instance.job_count == 15


def test_the_largest_size_and_those_around_powers_of_two_come_early_and_are_reported():
    sizes = [case.job_count for case in asked(max_jobs=70, cases=200)]
    assert set(sizes[:45]) >= {7, 8, 9, 15, 16, 17, 31, 32, 33, 63, 64, 65, 70}
    assert sizes.count(70) >= 5
    settings = Settings.of(expect="feasible", max_jobs=70, cases=200)
    report = run_solver(Function(lambda instance: range(instance.job_count)), settings)
    assert report.to_dict()["sizes"] == {str(jobs): cases for jobs, cases in Counter(sizes).items()}
    assert f", 33 to 64 ({sum(32 < jobs <= 64 for jobs in sizes)}), " in report.explanation()
    assert f", 70 ({sizes.count(70)})." in report.explanation()


@pytest.mark.parametrize("seed", range(3))
def test_a_64_bit_mask_is_caught_at_once(seed):
    exhibit = Exhibit(faults.mask_64, "infeasible", {"expect": "feasible", "max_jobs": 65})
    report = exhibit.run(seed=seed, cases=100, shrink_time=0)
    assert (report.verdict, report.cases < 40, report.most_jobs) == ("infeasible", True, 65)


@pytest.mark.parametrize(("least", "most"), [(3, 5), (8, 8), (9, 40), (20, None)])
def test_no_instance_has_fewer_jobs_than_asked(least, most):
    sizes = {case.job_count for case in asked(min_jobs=least, max_jobs=most, cases=30)}
    assert (min(sizes), max(sizes)) == (least, most or least)


def test_shrinking_and_climbing_keep_to_the_fewest_jobs():
    assert Exhibit(faults.averaging, "wrong").run(min_jobs=3, max_jobs=4).failure.instance.job_count == 3
    climbing = Exhibit(faults.first_scenario, "pass", {"kind": "single", "expect": "ratio=2"})
    assert climbing.run(min_jobs=11, cases=4).sizes == {11: 4}


def test_a_failure_that_needs_huge_numbers_suggests_a_limit_that_avoids_it():
    exhibit = Exhibit(faults.float_ratios, "wrong", {"kind": "single"})
    assert "--max-value 1000" in exhibit.run().explanation()
    assert exhibit.run(max_value=1000, cases=60).verdict == "pass"
    assert (
        "--max-value"
        not in Exhibit(faults.cross_multiplying, "wrong", {"kind": "single"}).run().explanation()
    )


def test_a_cause_is_not_named_if_one_answer_contradicts_it():
    def mostly_the_mean(instance):
        return parts.best_by(instance) if instance.job_count == 5 else faults.averaging(instance)

    assert "Likely cause" not in Exhibit(mostly_the_mean, "wrong").run().explanation()


def test_start_times_are_named_where_only_the_stated_value_shows_them():
    def solver(instance):
        order, (scenario,) = faults.first_scenario(instance), instance.scenarios
        return {
            "order": order,
            "value": parts.worst(instance, order) - sum(map(int.__mul__, scenario.p, scenario.w)),
        }

    assert "Likely cause: it sums start times" in Exhibit(solver, "wrong").run(kind="single").explanation()


def test_ctrl_c_stays_an_interrupt_and_carries_the_cases_passed():
    calls = count()

    def solver(instance):
        if next(calls) == 7:
            raise KeyboardInterrupt
        return parts.best_by(instance)

    with pytest.raises(Interrupted, match="7 of 500 cases had passed") as raised:
        run_solver(Function(solver), Settings.of())
    assert (raised.value.report.verdict, raised.value.report.cases) == ("interrupted", 7)
