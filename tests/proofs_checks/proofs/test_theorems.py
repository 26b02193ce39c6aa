"""Every registered theorem, with its example, twins and ties, and its obligations in both solvers."""

import os
import pkgutil
import re
import subprocess
import sys
from hashlib import sha256
from importlib import import_module

import pytest

from proofs_checks import claims
from proofs_checks.claims.registry import our_paper
from proofs_checks.proofs import available_solvers, lemmas, proof_of, proved_claims, reprove
from proofs_checks.proofs.kernel.rules import record
from proofs_checks.proofs.tactics import Lemma

each_claim = pytest.mark.parametrize("claim", proved_claims())


def all_obligations():
    return {obligation for claim in proved_claims() for obligation in proof_of(claim).obligations}


@each_claim
def test_the_last_obligation_is_the_claim(claim):
    proof = proof_of(claim)
    assert proof.obligations[-1].name == claim
    assert proof.statement.startswith("For all ")


@each_claim
def test_the_examples_meet_the_hypotheses_and_reach_every_branch(claim):
    result = proof_of(claim).check_examples()
    assert result.passed, result.detail


@each_claim
def test_a_reader_is_told_what_every_part_means(claim):
    display = proof_of(claim).display
    assert all(clause.caption for clause in (*display.body.given, *display.body.then))
    assert [each.letter.text for each in display.variables if not each.meaning] == []
    assert [each.name for each in display.definitions if not each.means] == []


@each_claim
def test_no_title_speaks_of_complexity_since_no_theorem_does(claim):
    assert not re.search(r"\bNP\b|\bhard|polynomial.time", our_paper().claims[claim].title)


@each_claim
def test_false_twins_are_rejected(claim):
    checks = proof_of(claim).check_variants()
    assert checks
    assert [check for check in checks if not check.passed] == []


@each_claim
def test_definitions_agree_with_the_code(claim):
    checks = proof_of(claim).check_ties(seed=proved_claims().index(claim), cases=10)
    assert bool(checks) == (claim not in ("log-exponent", "dp-running-time"))
    assert [check for check in checks if not check.passed] == []


@pytest.mark.slow
@pytest.mark.parametrize("solver", ["z3", "cvc5"])
def test_every_obligation_is_proved_again_from_its_text(solver):
    if solver not in available_solvers():
        pytest.skip(f"{solver} is not installed")
    assert [name for name, text in sorted(all_obligations()) if reprove(text, solver) != "unsat"] == []


def test_obligations_have_one_text_a_name_and_no_quantifier():
    obligations = all_obligations()
    assert len({name.lower() for name, _ in obligations}) == len(obligations)
    assert not any("(forall" in text or "(exists" in text for _, text in obligations)


def test_every_lemma_serves_a_claim():
    modules = [
        import_module(module.name)
        for package in (lemmas, claims)
        for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}.")
    ]
    written = {each for module in modules for each in vars(module).values() if isinstance(each, Lemma)}
    assert {record(lemma.theorem).name for lemma in written} <= {name for name, _ in all_obligations()}


def test_another_process_exports_the_same_text():
    """It proves less, in another order and with other hashes. Replay relies on this."""
    program = (
        "import hashlib; from proofs_checks.proofs import proof_of; "
        "print(hashlib.sha256(ascii(proof_of('two-approximation').obligations).encode()).hexdigest())"
    )
    all_obligations()
    environment = os.environ | {"PYTHONHASHSEED": "12345"}
    run = subprocess.run([sys.executable, "-c", program], capture_output=True, check=True, env=environment)
    here = sha256(ascii(proof_of("two-approximation").obligations).encode()).hexdigest()
    assert run.stdout.decode().strip() == here


def test_listing_the_claims_loads_no_solver():
    program = (
        "import sys, proofs_checks.proofs as p; p.proved_claims(); print({'z3', 'cvc5'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "set()"
