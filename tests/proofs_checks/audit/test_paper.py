"""A second paper gets an audit, a report and a replay of its own, with nothing of ours in them."""

import json
import re
from dataclasses import replace
from pathlib import Path

import pytest
import rich
import squares_paper

from proofs_checks.audit.folder import write_audit
from proofs_checks.audit.replay import findings_in
from proofs_checks.audit.runner import run_audit
from proofs_checks.claims.registry import our_paper
from proofs_checks.report.page import report_page
from proofs_checks.report.table import closing_table

PACKAGE = Path(__file__).parents[3] / "proofs_checks"


def words_of_ours(text):
    """The last section, on our own code, is a notion of the audit itself."""
    ours = our_paper()
    words = [*ours.authors.replace(" and", ",").split(", "), ours.title, *ours.sections[:-1], "transcription"]
    words += [*ours.plots, *(name for name in ours.claims if "-" in name)]
    return [word for word in words if re.search(rf"(?<![\w-]){re.escape(word)}(?![\w-])", text)]


@pytest.fixture(scope="module")
def audited(tmp_path_factory):
    folder = tmp_path_factory.mktemp("squares")
    audit = run_audit(squares_paper.paper(), workers=1)
    write_audit(folder, audit, report_page(audit))
    return audit, folder


def test_it_is_reported_under_its_own_title_and_in_its_own_words(audited, capsys):
    audit, folder = audited
    rich.print(closing_table(audit))
    page, document = ((folder / name).read_text(encoding="utf-8") for name in ("index.html", "audit.json"))
    assert [(each.claim.id, each.status) for each in audit.claims] == [
        ("odd-sums", "bounded"),
        ("squares-grow", "refuted"),
    ]
    assert json.loads(document)["paper"] == "“On Squares”"
    for expected in "Audit: On Squares", "<h3>Sums</h3>", "<h3>Growth</h3>", "The first 10 squares.":
        assert expected in page
    assert words_of_ours(capsys.readouterr().out + page + document) == []


def test_it_replays_against_its_own_paper_and_no_other(audited):
    _, folder = audited
    result = findings_in(folder, squares_paper.paper(), workers=0)
    assert (result.exit_code, result.witnesses) == (0, 2)
    [failure] = findings_in(folder, our_paper(), workers=0).failures
    assert "an audit of “On Squares”, not of Mastrolilli" in failure


def test_a_changed_copy_is_audited_as_changed_however_many_workers_are_asked_for():
    paper = squares_paper.paper()
    changed = replace(paper, contents=[replace(paper.claims["odd-sums"], evidence=())])
    assert run_audit(changed, workers=2).exit_code == 3


def test_a_campaigns_cases_are_counted_for_the_claims_that_they_bear_on():
    counts = {"yes, tight": 2, "yes, loose": 3, "no": 4}
    assert our_paper().cases_by_claim("label-cover", 9, counts) == {"lc-completeness": 5, "lc-soundness": 9}
    assert our_paper().cases_by_claim("label-cover", 4, {"no": 4}) == {"lc-soundness": 4}
    assert squares_paper.paper().cases_by_claim("label-cover", 9, counts) == {}


def test_the_machinery_holds_no_word_of_our_paper():
    files = [path for part in ("audit", "report") for path in (PACKAGE / part).rglob("*.[ph][yt]*")]
    texts = {path.name: path.read_text(encoding="utf-8") for path in files if path.suffix != ".pyc"}
    assert "report.html" in texts
    assert {name: words for name, text in texts.items() if (words := words_of_ours(text))} == {}
