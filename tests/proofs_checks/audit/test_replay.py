"""A saved audit of three small claims, altered in every way that must not go unnoticed."""

import json
import shutil
from dataclasses import replace

import pytest

from proofs_checks import proofs
from proofs_checks.audit import Effort, Status
from proofs_checks.audit.folder import require_usable, write_audit
from proofs_checks.audit.replay import findings_in
from proofs_checks.audit.runner import run_audit
from proofs_checks.claims.registry import our_paper
from verified.errors import InputError

WITNESS = "evidence/dp-table-size/witness.json"
TRIVIAL = "(set-logic ALL)\n(assert false)\n(check-sat)\n"


def paper():
    """The paper's claims, with a merely bounded one added, and with an erratum that rests on no theorem."""
    known = our_paper().claims
    erratum = replace(known["dp-table-size"].erratum, repair_claim=None)
    changed = {
        **known,
        "on-cases": replace(known["lc-cycle"], id="on-cases", proof=None, expected=Status.BOUNDED),
        "dp-table-size": replace(known["dp-table-size"], erratum=erratum),
    }
    return replace(our_paper(), contents=changed.values())


def audit_of(*ids):
    return run_audit(paper(), ids, effort=Effort.QUICK)


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    folder = tmp_path_factory.mktemp("audit")
    write_audit(folder, audit_of("lc-cycle", "on-cases", "dp-table-size"), "the report")
    return folder


@pytest.fixture
def folder(saved, tmp_path):
    return shutil.copytree(saved, tmp_path / "copy")


def replayed(folder):
    return findings_in(folder, paper())


def edit(path, change):
    document = json.loads(path.read_text())
    change(document)
    path.write_text(json.dumps(document))


def edit_claim(folder, name, change):
    edit(folder / "audit.json", lambda audit: change(next(c for c in audit["claims"] if c["id"] == name)))


def test_an_untouched_audit_stands(folder):
    result = replayed(folder)
    obligations = len(list(folder.glob("evidence/obligations/*.smt2")))
    assert (result.exit_code, result.witnesses, result.obligations) == (0, 3, obligations)
    assert result.solvers == proofs.available_solvers()


def test_every_file_of_the_evidence_is_needed(folder, monkeypatch):
    monkeypatch.setattr(proofs, "reprove", lambda text, solver: "unsat")
    files = sorted(folder.glob("evidence/*/*"))
    assert len(files) > 5
    for path in files:
        content = path.read_bytes()
        path.unlink()
        result = replayed(folder)
        assert result.exit_code == 1
        assert path.name in result.failures[0]
        path.write_bytes(content)


@pytest.mark.parametrize("text", [TRIVIAL, TRIVIAL.replace("false", "true"), "", "(echo 1)", None])
def test_an_obligation_must_be_the_proofs_own(folder, text):
    first, second, *_ = sorted(folder.glob("evidence/obligations/*"))
    first.write_text(second.read_text() if text is None else text)
    result = replayed(folder)
    assert result.exit_code == 1
    assert all(first.name in failure for failure in result.failures)


def test_a_witness_cannot_stand_in_for_another(folder):
    shutil.copy(folder / "evidence/on-cases/twin-1.json", folder / WITNESS)
    assert replayed(folder).failures == [f"{WITNESS}: it differs from the witness in audit.json"]


@pytest.mark.parametrize(
    ("instance", "cause"),
    [
        ({"p": [1, 2, 3], "w": [1, 1, 1]}, "it is no counterexample"),
        ({"p": [1, 1], "w": [1, 1]}, "something other than what was recorded"),
        ({"p": [-1], "w": [1]}, "not a case of this check"),
    ],
)
def test_a_witness_altered_everywhere_alike_is_still_caught(folder, instance, cause):
    forged = {"format": 1, "scenarios": [instance]}

    def forge(holder):
        holder["witness"]["instance"] = forged

    edit_claim(folder, "dp-table-size", lambda claim: (forge(claim), forge(claim["evidence"][0])))
    edit(folder / WITNESS, forge)
    (folder / WITNESS).with_name("instance.json").write_text(json.dumps(forged))
    [failure] = replayed(folder).failures
    assert cause in failure


@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("on-cases", lambda claim: claim.update(status="proved")),
        ("on-cases", lambda claim: claim.update(statement="P = NP")),
        ("on-cases", lambda claim: claim["evidence"][0].update(range="every size")),
        ("on-cases", lambda claim: claim["evidence"][0].update(kind="proof")),
        ("on-cases", lambda claim: claim["evidence"][0].update(cases=0)),
        ("on-cases", lambda claim: claim["evidence"][1].pop("witness")),
        ("on-cases", lambda claim: claim["evidence"][1].update(slot=5)),
        ("on-cases", lambda claim: claim["evidence"].pop()),
        ("on-cases", lambda claim: claim.update(id="no-such-claim")),
        ("dp-table-size", lambda claim: claim.update(witness={})),
        ("dp-table-size", lambda claim: claim["evidence"].pop()),
        ("lc-cycle", lambda claim: claim["evidence"][0]["obligations"].pop()),
        ("lc-cycle", lambda claim: claim["evidence"][0]["theorem"].update(statement="false")),
        ("lc-cycle", lambda claim: claim["evidence"].pop(1)),
    ],
)
def test_the_document_must_follow_from_its_evidence(folder, name, change):
    edit_claim(folder, name, change)
    assert replayed(folder).exit_code == 1


def test_part_of_an_audit_cannot_pass_for_the_whole(folder):
    edit(folder / "audit.json", lambda audit: audit.update(whole_paper=True))
    assert "audit.json: lemma-1 is missing" in replayed(folder).failures


def test_nothing_to_check_is_not_a_pass(tmp_path):
    write_audit(tmp_path, audit_of("lc-hardness"), "")
    assert replayed(tmp_path).exit_code == 3


@pytest.mark.parametrize(
    "change",
    [
        lambda audit: audit.update(format=2),
        lambda audit: audit.update(format=True),
        lambda audit: audit.update(effort=[]),
        lambda audit: audit.pop("seed"),
        lambda audit: audit.update(claims=3),
        lambda audit: audit.update(claims=[None]),
        lambda audit: audit["claims"][0].update(id=[]),
        lambda audit: audit["claims"][0].update(evidence=[[]]),
        lambda audit: audit["claims"][0]["evidence"][0].update(problems=[1]),
        lambda audit: audit["claims"][0]["evidence"][0].update(slot=[]),
        lambda audit: audit["claims"][0]["evidence"][0].update(obligations=["../../elsewhere"]),
    ],
)
def test_a_malformed_document_is_bad_input(folder, change):
    edit(folder / "audit.json", change)
    with pytest.raises(InputError, match=r"audit\.json"):
        replayed(folder)


def test_the_lack_of_cvc5_is_stated_and_its_doubt_is_no_pass(folder, monkeypatch):
    monkeypatch.setattr(proofs, "available_solvers", lambda: ("z3",))
    result = replayed(folder)
    assert (result.exit_code, "cvc5 is not installed" in " ".join(result.lines())) == (0, True)
    monkeypatch.setattr(proofs, "available_solvers", lambda: ("z3", "cvc5"))
    monkeypatch.setattr(proofs, "reprove", lambda text, solver: "unsat" if solver == "z3" else "unknown")
    result = replayed(folder)
    assert (result.exit_code, result.doubts[0].endswith("cvc5 answers unknown")) == (3, True)


def test_a_new_audit_replaces_the_old_one_and_nothing_else(folder):
    (folder / "evidence/on-cases/notes.txt").write_text("mine")
    write_audit(folder, audit_of("dp-table-size"), "")
    left = {path.relative_to(folder / "evidence").as_posix() for path in folder.glob("evidence/*/*")}
    assert left == {"on-cases/notes.txt", "dp-table-size/witness.json", "dp-table-size/instance.json"}
    assert replayed(folder).exit_code == 0


def test_a_folder_with_someone_elses_page_is_refused(tmp_path):
    (tmp_path / "index.html").write_text("my site")
    with pytest.raises(InputError, match="choose another folder"):
        require_usable(tmp_path)
    with pytest.raises(InputError, match="is a file"):
        require_usable(tmp_path / "index.html")
