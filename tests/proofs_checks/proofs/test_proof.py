"""The checks around a theorem can fail."""

from dataclasses import replace
from unittest.mock import ANY

import pytest

from proofs_checks.claims.lp import ties as lp
from proofs_checks.claims.model import ties as scheduling
from proofs_checks.claims.vertex_cover import ties as vertex_cover
from proofs_checks.proofs import Proof, ProofFailed
from proofs_checks.proofs.kernel import rules
from proofs_checks.proofs.lemmas.algebra import square_nonnegative
from proofs_checks.proofs.notation import implies
from proofs_checks.proofs.proof import Argument, FalseVariant, SafeguardResult, Tie
from proofs_checks.proofs.symbols import x
from proofs_checks.proofs.tactics import Step

GROWS = Argument(
    Step(implies(x > 1, x * x > x), by=square_nonnegative()),
    abstraction="None.",
    examples=[{"x": 2}],
    variants=[FalseVariant("from 0 on", implies(x > 0, x * x > x), {"x": 1})],
)


def proved(argument):
    @Proof
    def grows():
        return argument

    assert grows.theorem
    return grows


def test_a_sound_argument_passes():
    proof = proved(GROWS)
    assert [obligation.name for obligation in proof.obligations] == ["square_nonnegative", "grows"]
    assert proof.check_examples() == SafeguardResult(ANY, True, "x = 2")
    assert proof.check_variants() == (
        SafeguardResult("from 0 on", True, "the kernel refuses it, and it is false for x = 1"),
    )


def test_a_false_claim_gives_no_proof():
    with pytest.raises(ProofFailed):
        proved(replace(GROWS, step=Step(x * x > x)))


def test_an_example_outside_the_hypotheses_fails():
    assert not proved(replace(GROWS, examples=[{"x": 0}])).check_examples().passed


def test_a_twin_needs_a_real_counterexample():
    twin = replace(GROWS.variants[0], counterexample={"x": 3})
    assert proved(replace(GROWS, variants=[twin])).check_variants() == (
        SafeguardResult("from 0 on", False, "it is true for x = 3"),
    )


def test_a_solver_that_proves_anything_is_caught_by_the_twin(monkeypatch):
    proof = proved(GROWS)
    monkeypatch.setattr(rules, "ask_z3", lambda text: "unsat")
    assert not proof.check_variants()[0].passed


def test_a_time_out_does_not_reject_a_twin(monkeypatch):
    proof = proved(GROWS)
    monkeypatch.setattr(rules, "ask_z3", lambda text: "unknown")
    with pytest.raises(ProofFailed, match="unknown"):
        proof.check_variants()


def test_a_tie_that_compares_nothing_fails():
    assert not Tie("empty", lambda rng: iter(())).check(seed=0, cases=3).passed
    assert not scheduling.COSTS.check(seed=0, cases=0).passed


@pytest.mark.parametrize(
    ("tie", "module", "name", "spoil"),
    [
        (scheduling.COSTS, scheduling.model, "worst_cost", lambda cost: cost + 1),
        (scheduling.SMITH, scheduling, "smith_order", lambda order: order[::-1]),
        (vertex_cover.BOUNDS, vertex_cover, "lower_bound", lambda bound: bound + 1),
        (vertex_cover.COVERS, vertex_cover, "extract_cover", lambda cover: cover - {0}),
        (lp.RELAXATION, lp, "round_order", lambda order: order[::-1]),
        (lp.RELAXATION, lp, "relaxation", lambda solved: replace(solved, bound=solved.bound + 1)),
        (
            lp.RELAXATION,
            lp,
            "relaxation",
            lambda solved: replace(solved, completion=[0] * len(solved.completion)),
        ),
    ],
)
def test_a_tie_notices_wrong_code(monkeypatch, tie, module, name, spoil):
    right = getattr(module, name)
    monkeypatch.setattr(module, name, lambda *args, **options: spoil(right(*args, **options)))
    assert not tie.check(seed=0, cases=25).passed
