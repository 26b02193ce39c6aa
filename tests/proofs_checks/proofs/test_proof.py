"""The checks around a theorem can fail."""

from dataclasses import replace

import pytest

from proofs_checks.proofs import Check, Proof, ProofFailed
from proofs_checks.proofs.kernel import rules
from proofs_checks.proofs.lemmas.algebra import square_nonnegative
from proofs_checks.proofs.notation import implies
from proofs_checks.proofs.proof import Argument, Tie, Twin
from proofs_checks.proofs.symbols import x
from proofs_checks.proofs.tactics import Step
from proofs_checks.proofs.ties import lp, scheduling, vertex_cover

GROWS = Argument(
    Step(implies(x > 1, x * x > x), by=square_nonnegative()),
    abstraction="None.",
    example={"x": 2},
    twins=[Twin("from 0 on", implies(x > 0, x * x > x), {"x": 1})],
)


def test_a_sound_argument_passes():
    proof = Proof("grows", GROWS)
    assert [obligation.name for obligation in proof.obligations] == ["square_nonnegative", "grows"]
    assert proof.check_example() == Check("the hypotheses can be met", True, "x = 2")
    assert proof.check_twins() == (
        Check("from 0 on", True, "the kernel refuses it, and it is false for x = 1"),
    )


def test_a_false_claim_gives_no_proof():
    with pytest.raises(ProofFailed):
        Proof("grows", replace(GROWS, step=Step(x * x > x)))


def test_an_example_outside_the_hypotheses_fails():
    assert not Proof("grows", replace(GROWS, example={"x": 0})).check_example().passed


def test_a_twin_needs_a_real_counterexample():
    twin = replace(GROWS.twins[0], counterexample={"x": 3})
    assert Proof("grows", replace(GROWS, twins=[twin])).check_twins() == (
        Check("from 0 on", False, "it is true for x = 3"),
    )


def test_a_solver_that_proves_anything_is_caught_by_the_twin(monkeypatch):
    proof = Proof("grows", GROWS)
    monkeypatch.setattr(rules, "ask_z3", lambda text: "unsat")
    assert not proof.check_twins()[0].passed


def test_a_time_out_does_not_reject_a_twin(monkeypatch):
    proof = Proof("grows", GROWS)
    monkeypatch.setattr(rules, "ask_z3", lambda text: "unknown")
    with pytest.raises(ProofFailed, match="unknown"):
        proof.check_twins()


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
