"""On ranges and risk too, the native checker and the Python one are held to the proved one."""

from collections import Counter
from dataclasses import replace
from itertools import islice
from random import Random

import pytest

from proofs_checks.campaigns import Plan, run_campaign
from proofs_checks.claims.own_code.checkers import forgery_is_rejected
from proofs_checks.claims.own_code.model_forgeries import MODEL_FORGERIES
from proofs_checks.families import generate
from proofs_checks.proved_checker import check
from proofs_checks.proved_checker.differential.comparison import compared, specimens
from proofs_checks.proved_checker.differential.models import model_originals
from proofs_checks.proved_checker.differential.specimen import MODEL_FEATURES
from schedproof import solve, value
from verified.checkers import certificate


def test_they_agree_with_every_rule_both_accepted_and_rejected(checker):
    seen = Counter()
    for specimen, is_damaged in islice(specimens(Random(0), model_originals), 4000):
        finding = compared(checker, specimen)
        assert not finding.problems, specimen
        assert is_damaged or "accepted" in finding.tags, specimen
        seen.update(finding.tags)
    wanted = [f"{how}: {feature}" for feature in MODEL_FEATURES for how in ("accepted", "rejected")]
    assert [tag for tag in wanted if not seen[tag]] == []


def test_the_proved_checker_rejects_every_forgery(program):
    assert [name for name in MODEL_FORGERIES if forgery_is_rejected(name, checker="coq")] == []


@pytest.mark.parametrize("precedences", [(), ((0, 1),)])
@pytest.mark.parametrize(
    ("family", "size", "criterion"),
    [
        ("budget", {"jobs": 14}, "cost"),
        ("budget", {"jobs": 6}, "regret"),
        ("budget-unweighted", {"jobs": 14}, "cost"),
        ("interval", {"jobs": 10}, "cost"),
        ("interval", {"jobs": 4}, "regret"),
        ("interval-unweighted", {"jobs": 7}, "regret"),
        *(
            ("general", {"jobs": 10, "scenarios": 3}, criterion)
            for criterion in ("relative-regret", "expected", "cvar=0.5", "owa=3,2,1")
        ),
    ],
)
def test_it_certifies_the_solvers_order_and_values_another(program, family, size, criterion, precedences):
    instance = replace(generate(family, seed=1, **size), precedences=precedences)
    result = solve(instance, criterion=criterion, threads=1)
    verdict = check(instance, result)
    assert (verdict.optimal, verdict.value, verdict.checker) == (True, result.value, "coq")
    order = list(range(instance.job_count))
    assert check(instance, {"order": order}, criterion=criterion).value == value(instance, order, criterion)
    assert check(instance, {"order": order, "criterion": criterion}, reference=result).optimum == result.value
    assert not check(instance, {"order": order[1:]}, criterion=criterion).valid


def test_the_campaign_catches_a_faulty_python_checker(program, tmp_path, monkeypatch):
    def in_process(work, numbers):
        return ((number, work(number)) for number in numbers)

    plan = Plan(name="model-checkers", cases=300, seed=0)
    assert run_campaign(plan, tmp_path / "sound", executor=in_process).verdict == "pass"
    monkeypatch.setattr(certificate, "is_admitted", lambda *_: True)
    assert run_campaign(plan, tmp_path / "faulty", executor=in_process).failures
