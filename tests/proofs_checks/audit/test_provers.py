"""A second prover, played by a function that returns what such a prover would."""

import json
from dataclasses import replace

import pytest
import rich
import squares_paper

from proofs_checks.audit.document import audit_document
from proofs_checks.audit.folder import write_audit
from proofs_checks.audit.provers import CheckedTheorem, Formalisation
from proofs_checks.audit.replay import replay_audit
from proofs_checks.audit.runner import run_audit
from proofs_checks.report.page import report_page
from proofs_checks.report.table import closing_table
from verified.errors import InputError, Undecided

THEOREM = CheckedTheorem(
    name="odd_sums",
    summary="They sum to squares.",
    statement="forall n, 0 <= n -> odds n = n * n",
    assumptions="Closed under the global context",
    assumes_nothing=True,
    claims=["odd-sums"],
)


def paper_with(theorem=THEOREM, prover=None):
    paper = squares_paper.paper()
    claim = paper.claims["odd-sums"]
    on_request = replace(claim.evidence[0], prover="coq", describe="what needs Coq", plot=None)
    claim = replace(claim, evidence=(on_request, claim.evidence[0]), kernel_assumes=("The sum exists.",))
    checked = Formalisation(version="8.16", definitions="Fixpoint odds", theorems=[theorem])
    return replace(
        paper, contents=[claim, paper.claims["squares-grow"]], provers={"coq": prover or (lambda _: checked)}
    )


def not_installed(progress):
    raise Undecided("Coq is not installed")


def printed(audit, capsys):
    rich.print(closing_table(audit))
    return " ".join(capsys.readouterr().out.split())


@pytest.fixture
def folder(tmp_path):
    write_audit(tmp_path, run_audit(paper_with(), provers=["coq"]), "")
    return tmp_path


def test_it_is_not_run_unless_asked_for(capsys):
    audit = run_audit(paper_with(prover=not_installed), ["odd-sums"])
    [entry] = audit_document(audit)["claims"]
    assert (audit.exit_code, entry["provers"], len(entry["evidence"])) == (0, [], 2)
    assert "Taken as given: The sum exists." in printed(audit, capsys)


def test_its_statements_and_assumptions_are_shown(capsys):
    audit = run_audit(paper_with(), ["odd-sums"], provers=["coq"])
    [entry] = audit_document(audit)["claims"]
    assert (audit.exit_code, entry["provers"], len(entry["evidence"])) == (0, ["coq"], 3)
    table, page = printed(audit, capsys), report_page(audit)
    assert "odd_sums Closed under the global context" in table
    assert "Taken as given" not in table
    assert "<pre>forall n, 0 &lt;= n -&gt; odds n = n * n</pre>" in page
    assert "Fixpoint odds" in page


def test_a_proof_with_an_axiom_proves_nothing_and_fails_the_audit(capsys, tmp_path):
    paper = paper_with(replace(THEOREM, assumptions="Axioms: magic", assumes_nothing=False))
    audit = run_audit(paper, provers=["coq"])
    assert (audit.exit_code, audit.claims[0].provers) == (1, [])
    assert "Axioms: magic" in printed(audit, capsys)
    write_audit(tmp_path, audit, "")
    assert replay_audit(tmp_path, paper).exit_code == 1


def test_replay_has_it_check_again_and_does_not_pass_without_it(folder):
    result = replay_audit(folder, paper_with())
    assert (result.exit_code, result.document["provers"]) == (0, ["coq"])
    result = replay_audit(folder, paper_with(prover=not_installed))
    assert (result.exit_code, "Coq is not installed" in result.text()) == (3, True)


def rewrite(folder, change):
    document = json.loads((folder / "audit.json").read_text())
    change(document)
    (folder / "audit.json").write_text(json.dumps(document))


@pytest.mark.parametrize(
    "change",
    [
        lambda audit: audit["formalisations"]["coq"]["theorems"][0].update(statement="P = NP"),
        lambda audit: audit["formalisations"]["coq"].update(definitions="Definition odds n := n * n"),
        lambda audit: audit["formalisations"].update(lean=audit["formalisations"]["coq"]),
        lambda audit: audit["claims"][1].update(provers=["coq"]),
        lambda audit: audit["claims"][1].pop("provers"),
        lambda audit: audit.pop("formalisations"),
    ],
)
def test_what_the_prover_did_not_say_does_not_replay(folder, change):
    rewrite(folder, change)
    assert replay_audit(folder, paper_with()).exit_code == 1


def test_a_malformed_record_is_bad_input(folder):
    rewrite(folder, lambda audit: audit["formalisations"]["coq"].update(theorems=[{"name": 1}]))
    with pytest.raises(InputError, match="formalisations"):
        replay_audit(folder, paper_with())
