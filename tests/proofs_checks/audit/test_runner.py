"""Statuses and exit codes, on small claims about whole numbers."""

import re
import sys
from dataclasses import replace
from functools import partial
from importlib import import_module
from pathlib import Path

import pytest
import rich
from hypothesis import strategies as st

from proofs_checks import proofs
from proofs_checks.audit import (
    ByEffort,
    Claim,
    Effort,
    Erratum,
    Finding,
    Grade,
    Headline,
    Paper,
    Sample,
    Search,
    Status,
    Sweep,
    Twin,
    unless,
)
from proofs_checks.audit.document import claim_entry
from proofs_checks.audit.runner import run_audit
from proofs_checks.audit.selection import indexed
from proofs_checks.proofs.proof import SafeguardResult
from proofs_checks.report.page import report_page
from proofs_checks.report.table import closing_table
from proofs_checks.report.wording import headline
from verified.errors import InputError, Undecided


def below(n: int, *, limit: int = 10**9) -> list[str]:
    return unless(n < limit, f"{n} is not below {limit}")


def gives_up(n: int) -> list[str]:
    raise Undecided("out of time")


def crashes(n: int) -> list[str]:
    return [str(1 // 0)]


def never_applies(n: int) -> Finding:
    return Finding(["ignored"], applies=False)


def answers_with_a_bool(n: int) -> list[str]:
    return False


SWEEP = Sweep(below, over=range, size=ByEffort(5, 10, 20), describe="the numbers below {size}")
SEARCH = Search(
    below, strategy=lambda _: st.integers(0, 10**6), cases=ByEffort(20, 20, 20), describe="some numbers"
)
SMALL = partial(below, limit=3)
ERRATUM = Erratum(grade=Grade.BOUNDARY, search=SWEEP.against(SMALL), repair="Raise it.", repair_check=below)


def claim(name="a", **changes):
    fields = {"expected": Status.BOUNDED, "evidence": (SWEEP,), "twins": (Twin("3", SWEEP.against(SMALL)),)}
    return Claim(id=name, title=name, statement=name, section="Numbers", source="§1", **fields | changes)


def erratum(name="a", **changes):
    return claim(name, expected=Status.REFUTED, twins=(), erratum=replace(ERRATUM, **changes))


def audit(*claims, ids=(), **options):
    return run_audit(Paper(title="Numbers", contents=claims), ids, **options)


def ending(*claims, **options):
    result = audit(*claims, **options)
    return result.claims[0].status, result.exit_code


def test_a_sweep_earns_bounded_and_a_search_only_tested():
    assert ending(claim()) == ("bounded", 0)
    assert ending(claim(evidence=(SEARCH, SWEEP))) == ("bounded", 0)
    assert ending(claim(evidence=(SEARCH,), expected=Status.TESTED)) == ("tested", 0)


@pytest.mark.parametrize("expected", [Status.PROVED, Status.TESTED, Status.REFUTED, Status.CITED])
def test_the_expectation_is_compared_and_never_reported(expected):
    assert ending(claim(expected=expected)) == ("bounded", 1)


def test_an_expectation_may_be_left_out_only_where_the_claim_implies_it():
    said = {"id": "a", "title": "", "statement": "", "section": "", "source": ""}
    assert Claim(**said, erratum=ERRATUM).expected == "refuted"
    assert Claim(**said, citation="Someone").expected == "cited"
    assert Claim(**said, proof=proofs.proof_of("log-exponent")).expected == "proved"
    with pytest.raises(ValueError, match="needs `expected`"):
        Claim(**said, evidence=(SWEEP,))


def test_effort_sets_the_range_and_the_count():
    seen = audit(claim(), effort=Effort.DEEP).claims[0].observations[0]
    assert (seen.range, seen.cases) == ("the numbers below 20", 20)


def test_a_counterexample_is_shrunk_and_refutes_the_claim():
    result = audit(claim(evidence=(SWEEP, SEARCH.against(partial(below, limit=1000)))))
    entry = claim_entry(result.claims[0])
    assert (entry["status"], entry["witness"], result.exit_code) == ("refuted", {"n": 1000}, 1)


@pytest.mark.parametrize(
    "evidence",
    [
        SWEEP.against(gives_up),
        SEARCH.against(gives_up),
        SWEEP.against(crashes),
        SEARCH.against(crashes),
        SWEEP.against(never_applies),
        SWEEP.against(answers_with_a_bool),
        SWEEP.against(below, size=0),
        replace(SWEEP, must_meet=("no-instance",)),
    ],
)
def test_no_answer_is_neither_a_pass_nor_a_rejected_twin(evidence):
    assert ending(claim(evidence=(SWEEP, evidence))) == ("undecided", 3)
    assert ending(claim(twins=(Twin("odd", evidence),))) == ("undecided", 3)


def test_a_claim_needs_evidence_and_a_twin():
    assert ending(claim(evidence=())) == ("undecided", 3)
    assert ending(claim(twins=())) == ("undecided", 3)
    assert ending(claim(evidence=(replace(SWEEP, size=ByEffort(5, None, 5)),))) == ("undecided", 3)


def test_a_surviving_twin_fails_the_audit():
    result = audit(claim(twins=(Twin("too weak", SWEEP),)))
    assert (result.claims[0].failures, result.exit_code) == (["a false twin survived: too weak"], 1)
    assert result.claims[0].status == "undecided"


def test_a_failure_that_does_not_recur_is_no_witness():
    answers = [["only once"]]

    def flaky(n: int) -> list[str]:
        return answers.pop() if answers else []

    assert ending(claim(evidence=(SWEEP.against(flaky),))) == ("undecided", 3)


def test_a_repeated_case_counts_once():
    sample = Sample(
        below, draw=lambda random, _: random.randrange(4), cases=ByEffort(99, 99, 99), describe="4"
    )
    assert audit(claim(evidence=(sample,))).claims[0].observations[0].cases == 4


def test_a_claim_is_no_stronger_than_what_it_rests_on():
    top = claim("top", depends_on=("middle",), expected=Status.TESTED)
    middle = claim("middle", depends_on=("base", "outside"), expected=Status.TESTED)
    outside = claim("outside", citation="Someone", expected=Status.CITED, evidence=(), twins=())
    result = audit(
        top, middle, outside, claim("base", evidence=(SEARCH,), expected=Status.TESTED), ids=["top"]
    )
    assert [(each.status, each.limited_by) for each in result.claims] == [("tested", "middle")]
    assert [each.status for each in result.supporting] == ["tested", "cited", "tested"]
    assert result.exit_code == 0
    assert ending(claim(depends_on=("outside",)), outside) == ("bounded", 0)


@pytest.mark.parametrize(("check", "exit_code"), [(SMALL, 1), (gives_up, 3)])
def test_trouble_beneath_a_claim_reaches_it(check, exit_code):
    base = claim("base", evidence=(SWEEP.against(check),))
    assert ending(claim(depends_on=("base",)), base, ids=["a"]) == ("undecided", exit_code)


def test_an_erratum_needs_a_witness_and_a_repair_that_holds():
    entry = claim_entry(audit(erratum()).claims[0])
    assert (entry["status"], entry["witness"], entry["repair"]) == ("refuted", {"n": 3}, "Raise it.")
    assert ending(erratum()) == ("refuted", 0)
    assert ending(erratum(search=SWEEP)) == ("undecided", 1)
    assert ending(erratum(repair_check=SMALL)) == ("undecided", 1)
    assert ending(erratum(repair_check=never_applies)) == ("undecided", 3)
    assert ending(replace(erratum(), evidence=(SWEEP.against(SMALL),))) == ("undecided", 1)
    assert ending(erratum(repair_claim="b"), claim("b", evidence=()), ids=["a"]) == ("undecided", 3)


def test_only_the_kernel_earns_proved(monkeypatch):
    def log_exponent():
        gives_up(0)

    theorem = claim("log-exponent", proof=proofs.proof_of("log-exponent"), expected=Status.PROVED)
    assert ending(theorem) == ("proved", 0)
    with monkeypatch.context() as patch:
        patch.setattr(proofs.Proof, "check_examples", lambda _: SafeguardResult("example", False, "vacuous"))
        assert ending(theorem) == ("undecided", 1)
    with monkeypatch.context() as patch:
        patch.setattr(proofs.Proof, "check_variants", lambda _: (SafeguardResult("twin", False, "proved"),))
        assert ending(theorem) == ("undecided", 1)
    assert ending(replace(theorem, proof=proofs.Proof(log_exponent))) == ("undecided", 3)


def test_no_case_refutes_a_theorem_and_the_fault_is_ours(capsys):
    broken = {"expected": Status.PROVED, "evidence": (SWEEP.against(SMALL),)}
    theorem = claim("log-exponent", proof=proofs.proof_of("log-exponent"), **broken)
    result = audit(theorem, claim("above", depends_on=("log-exponent",)))
    assert ([each.status for each in result.claims], result.exit_code) == (["proved", "bounded"], 1)
    assert claim_entry(result.claims[0])["problems"] == ["a fault of ours: 3 is not below 3"]
    for text in shown(result, capsys):
        assert "found a fault of ours in 1 check" in text

    def log_exponent():
        gives_up(0)

    assert ending(replace(theorem, proof=proofs.Proof(log_exponent))) == ("undecided", 1)


def test_a_repair_that_fails_is_our_fault_and_a_counterexample_to_an_unproved_claim_is_not():
    mended, false = erratum(repair_check=SMALL), claim("b", evidence=(SWEEP.against(SMALL),))
    assert headline(audit(mended, false)) == "The audit failed on 1 claim. A fault of ours failed 1 other."


def test_a_check_on_our_own_code_is_counted_apart(capsys):
    result = audit(claim(), claim("ours", of_our_code=True, evidence=(SWEEP.against(SMALL),)))
    assert ([each.claim.id for each in result.claims], result.exit_code) == (["a"], 1)
    table, page = shown(result, capsys)
    assert "A fault of ours, and not of the paper" in table
    for text in table, page:
        assert "Our own code passed 0 of 1 check." in text
        assert "1 refuted" not in text


def test_results_beyond_the_paper_and_the_grades_of_errata_are_counted_apart(capsys):
    errata = (
        erratum("c", grade=Grade.OUTPUT),
        erratum("d", grade=Grade.OUTPUT),
        erratum("e", grade=Grade.PROOF_GAP),
    )
    for text in shown(audit(claim(), claim("b", beyond_paper=True), *errata), capsys):
        assert "2 bounded (1 of the paper, 1 beyond it)" in text
        assert re.search(r"2 slips change an algorithm.*s output. 1 slip leaves a gap in a proof.", text)


def test_a_dead_worker_leaves_its_claim_undecided(tmp_path, monkeypatch):
    (tmp_path / "dying.py").write_text(
        "import os\nfrom proofs_checks.audit import *\n"
        "def die(n: int): os._exit(9)\n"
        "@rebuilt_in_workers\n"
        "def paper(): return Paper(title='', contents=[Claim(id='a', title='', statement='', "
        "section='', source='', "
        "expected=Status.BOUNDED, evidence=(Sweep(die, over=lambda _: [1], describe=''),))])"
    )
    monkeypatch.syspath_prepend(tmp_path)
    result = run_audit(import_module("dying").paper(), workers=1)
    del sys.modules["dying"]
    assert result.exit_code == 3
    assert "code 9" in result.claims[0].doubts[0]


@pytest.mark.parametrize(
    ("claims", "message"),
    [
        ([claim(), claim()], "two claims"),
        ([claim(depends_on=("b",))], "no claim"),
        ([claim(depends_on=("b",)), claim("b", depends_on=("a",))], "each other"),
        ([erratum(), claim("b", depends_on=("a",))], "erratum"),
        ([claim(citation="Someone")], "cited"),
        ([erratum(follows_from="b"), claim("b")], "no erratum"),
        ([claim(proof=proofs.proof_of("log-exponent"))], "name the function after the claim"),
    ],
)
def test_definitions_that_do_not_fit_are_refused(claims, message):
    with pytest.raises(ValueError, match=message):
        indexed(claims)


def test_the_manuals_example_is_a_working_claim():
    page = Path(__file__).resolve().parents[3] / "docs" / "adding-a-claim.md"
    names = {}
    exec(page.read_text(encoding="utf-8").split("```python")[1].split("```")[0], names)
    assert ending(names["HEAVIEST_FIRST"], effort=Effort.QUICK) == ("bounded", 0)


def test_an_unknown_id_gets_a_suggestion():
    with pytest.raises(InputError, match="did you mean lemma-1"):
        audit(claim("lemma-1"), ids=["lemma1"])


def test_a_failed_audit_says_so_first_and_its_text_stays_text(capsys):
    result = audit(erratum(), claim("<b>[red]", evidence=(SWEEP.against(SMALL),)), claim("c", twins=()))
    rich.print(closing_table(result))
    table, page = capsys.readouterr().out, report_page(result)
    assert table.index("<b>[red]") < table.index("No false twin") < table.index("False as printed")
    for text in table, page:
        assert "The audit failed on 1 claim." in text
        assert "results stand" not in text
    assert "<b>[red]" not in page


def shown(result, capsys):
    """The closing table and the report, with each run of spaces as one."""
    rich.print(closing_table(result))
    return [" ".join(text.split()) for text in (capsys.readouterr().out, report_page(result))]


def test_an_omission_is_not_shown_as_printed(capsys):
    for text in shown(audit(erratum(omission=True), claim("b"), ids=["a"]), capsys):
        assert "One reading of the text" in text
        assert "1 slip is a typo or a matter of reading." in text
        assert not re.search(r"As printed|False as printed|printed detail", text)


def test_an_erratum_that_follows_from_another_is_not_counted_twice():
    claims = erratum(), erratum("b", follows_from="a")
    assert "1 slip is a typo" in headline(audit(*claims))
    assert "1 slip is a typo" in headline(audit(*claims, ids=["b"]))


def test_a_headline_shows_what_is_checked_cited_and_not_formal(capsys):
    result = Headline(name="Theorem 9", says="It is hard.", not_formal=("A gap is hardness.",))
    outside = replace(claim("c", expected=Status.CITED, evidence=(), twins=()), citation="X", title="Outside")
    claims = claim(headline=result, depends_on=("b",)), claim("b", depends_on=("c",)), outside
    table, page = shown(audit(*claims), capsys)
    assert "Theorem 9. It is hard. bounded a (a) cited Outside (c) not formal A gap is hardness." in table
    assert re.search(r"Checked</h5>.*Cited</h5> <p><a [^>]*>Outside.*Not formal</h5> <p>A gap is", page)
    assert "results stand" not in table + page
