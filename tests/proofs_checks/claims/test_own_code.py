"""The checks on our own code notice broken code. benchmarks/broken_code.py plants many more faults."""

from dataclasses import replace

import pytest

from proofs_checks.audit import Effort
from proofs_checks.audit.runner import run_audit
from proofs_checks.claims.own_code import definitions, engines
from proofs_checks.claims.own_code.forgeries import FORGERIES
from proofs_checks.claims.registry import our_paper
from proofs_checks.proved_checker.differential.specimen import RULES
from verified.objectives import OBJECTIVES, Regret


def failures(name):
    [check] = run_audit(our_paper(), [name], effort=Effort.QUICK, workers=0).own_code
    return check.failures


def test_every_objective_has_a_definition():
    assert set(definitions.VALUE) == {kind.criterion for kind in OBJECTIVES}


def test_every_rule_of_a_certificate_is_forged():
    assert {step[0] for forgery in FORGERIES.values() for step in forgery.steps} == set(RULES)


def test_a_wrong_regret_is_a_fault_of_ours(monkeypatch):
    monkeypatch.setattr(Regret, "row_values", lambda self, costs: tuple(costs))
    assert failures("own-objectives")[0].startswith("a fault of ours: the regret of the order")


def test_an_overstated_bound_of_the_engine_for_large_instances_is_a_fault_of_ours(monkeypatch):
    right = engines.outcome_by_each_rule

    def overstated(instance, offsets):
        return [replace(each, lower_bound=each.lower_bound + 1) for each in right(instance, offsets)]

    monkeypatch.setattr(engines, "outcome_by_each_rule", overstated)
    assert failures("own-engines")[0].startswith("a fault of ours")


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(1, 4))
def test_they_pass_and_reach_every_engine_on_other_seeds(seed):
    names = [name for name, claim in our_paper().claims.items() if claim.of_our_code]
    audit = run_audit(our_paper(), names, effort=Effort.QUICK, seed=seed, workers=1)
    assert [why for each in audit.own_code for why in (*each.failures, *each.doubts)] == []
