"""Every statement of Paper.v is proved, and `check_paper` notices when one is not."""

import re

import pytest

from proofs_checks.claims.registry import our_paper
from proofs_checks.coq import NotBuilt, check_paper, compiling
from proofs_checks.coq.theorems import CLAIMS_PROVED
from verified import SolverFault

EXAMPLE = "Example truth_example : True. Proof. easy. Qed."
PROOF = "Theorem truth_holds : truth. Proof. easy. Qed."


def test_every_statement_is_proved_and_assumes_nothing(proofs):
    theorems = {theorem.name: theorem for theorem in check_paper().theorems}
    assert [name for name, theorem in theorems.items() if not theorem.assumes_nothing] == []
    assert set(CLAIMS_PROVED) <= set(theorems)
    assert theorems["lemma_1"].summary.startswith("Lemma 1.")
    assert theorems["lemma_1"].statement.endswith("completion I s order j / 2 <= fractional I δ s j.")
    assert theorems["lemma_1"].claims == ("lemma-1",)


def test_the_claims_named_are_the_audits():
    named = {claim for claims in CLAIMS_PROVED.values() for claim in claims}
    assert named <= {claim.id for claim in our_paper().contents}


def test_no_file_admits_a_proof_or_turns_off_a_check():
    forbidden = re.compile(r"\b(Admitted|admit|Axiom|Parameter|Conjecture|Unset|bypass_check)\b")
    files = compiling.sources("**/*.v")
    assert [file.name for file in files if forbidden.search(file.read_text(encoding="utf-8"))] == []


def test_without_coq_it_says_what_to_install(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(NotBuilt, match="apt-get install coq"):
        check_paper()


@pytest.fixture
def check_a_paper(proofs, tmp_path, monkeypatch):
    """Checks a paper of one statement, given the text of its proofs."""
    monkeypatch.setattr(compiling, "SOURCES", tmp_path)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    (tmp_path / "paper").mkdir()

    def check(text, statement="(** It is so. *)\nDefinition truth : Prop := 1 = 1."):
        (tmp_path / "Paper.v").write_text(f"(** * Statements *)\n\n{statement}\n")
        (tmp_path / "paper" / "Examples.v").write_text(f"From Schedproof Require Export Paper. {text}")
        return check_paper().theorems[0]

    return check


def test_a_changed_proof_is_checked_again_and_an_admitted_one_is_shown(check_a_paper):
    assert check_a_paper(f"{PROOF} {EXAMPLE}").assumes_nothing
    admitted = check_a_paper(f"Theorem truth_holds : truth. Admitted. {EXAMPLE}")
    assert not admitted.assumes_nothing
    assert admitted.assumptions.split() == ["Axioms:", "truth_holds", ":", "truth"]


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        (EXAMPLE, "truth_holds was not found"),
        (PROOF, "truth_example was not found"),
        (f"Definition truth := True. {PROOF} {EXAMPLE}", "expected to have type"),
        (f"Theorem truth_holds : truth. Proof. Qed. {EXAMPLE}", "Examples.v` failed"),
    ],
    ids=["no proof", "no example", "another statement", "a failing proof"],
)
def test_a_statement_that_is_not_proved_is_a_fault(check_a_paper, text, complaint):
    with pytest.raises(SolverFault, match=complaint.replace(" ", r"\s+")):
        check_a_paper(text)


def test_a_statement_cannot_ride_on_another(check_a_paper):
    two = "(** Two. *)\nDefinition truth : Prop := 1 = 1.\nDefinition more : Prop := False."
    with pytest.raises(SolverFault, match="each statement a paragraph"):
        check_a_paper(f"{PROOF} {EXAMPLE}", two)
