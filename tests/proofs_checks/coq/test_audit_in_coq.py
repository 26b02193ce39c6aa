"""`audit --prover coq`, with the real Coq."""

import json

import pytest
from markupsafe import escape

from proofs_checks.claims.registry import our_paper


@pytest.mark.slow
@pytest.mark.usefixtures("proofs")
def test_it_names_its_provers_shows_their_statements_and_replays(cli, tmp_path):
    options = "--prover", "coq", "--effort", "quick", "--workers", 1, "--json", "--out", tmp_path
    result = cli("audit", "lemma-1", "lc-cycle", "own-checkers", *options)
    document = json.loads(result.stdout)
    assert result.exit_code == 0
    assert {each["id"]: each["provers"] for each in document["claims"]} == {
        "lc-cycle": ["z3"],
        "lemma-1": ["z3", "coq"],
    }
    assert any("the coq checker" in seen["range"] for seen in document["own_code"][0]["evidence"])

    page = (tmp_path / "index.html").read_text(encoding="utf-8")
    for theorem in document["formalisations"]["coq"]["theorems"]:
        assert theorem["assumptions"] == "Closed under the global context"
        assert escape(theorem["statement"]) in page
        assert all(our_paper().claims[name].has_theorem for name in theorem["claims"])

    replayed = cli("replay", tmp_path, "--json", "--workers", 1)
    assert (replayed.exit_code, json.loads(replayed.stdout)["provers"]) == (0, ["coq"])
