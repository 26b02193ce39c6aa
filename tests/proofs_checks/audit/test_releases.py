"""Audits outlive the claims that they were made of. The archive holds audits written by release 0.1.0."""

import json
import shutil
import tarfile
from dataclasses import replace
from pathlib import Path

import pytest

from proofs_checks import proofs
from proofs_checks.audit import Effort, Twin, releases
from proofs_checks.audit.folder import write_audit
from proofs_checks.audit.replay import findings_in
from proofs_checks.audit.runner import run_audit
from proofs_checks.claims.registry import our_paper

TRIVIAL = "(set-logic ALL)\n(assert false)\n(check-sat)\n"


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    folder = tmp_path_factory.mktemp("released")
    with tarfile.open(Path(__file__).parents[2] / "stored/0.1/more-audits.tar.xz") as archive:
        for member in filter(tarfile.TarInfo.isfile, archive):
            (folder / member.name).parent.mkdir(parents=True, exist_ok=True)
            (folder / member.name).write_bytes(archive.extractfile(member).read())
    return folder


@pytest.fixture
def folder(released, tmp_path):
    return shutil.copytree(released / "deep-7", tmp_path / "copy")


@pytest.fixture
def _agreeable_solvers(monkeypatch):
    """What fails with these fails without any help from a solver."""
    monkeypatch.setattr(proofs, "reprove", lambda text, solver: "unsat")


def replayed(folder, **changed):
    return findings_in(folder, replace(our_paper(), contents={**our_paper().claims, **changed}.values()))


def edit_claim(folder, name, change):
    document = json.loads((folder / "audit.json").read_text())
    change(next(claim for claim in document["claims"] if claim["id"] == name))
    (folder / "audit.json").write_text(json.dumps(document))


@pytest.mark.usefixtures("_agreeable_solvers")
@pytest.mark.parametrize("name", ["quick-1", "default-3", "deep-7"])
def test_every_witness_of_a_released_audit_is_checked_again(released, name):
    result = replayed(released / name)
    assert (result.failures, result.doubts, result.release) == ([], [], "0.1.0")
    witnesses = [path for path in (released / name).glob("evidence/*/*.json") if path.stem != "instance"]
    assert result.witnesses == len(witnesses)


def test_its_own_obligations_are_proved_again_and_a_reworded_claim_is_named(folder):
    result = replayed(
        folder, **{"lc-cycle": replace(our_paper().claims["lc-cycle"], statement="Other words.")}
    )
    assert (result.exit_code, result.obligations) == (0, len(list(folder.glob("evidence/obligations/*"))))
    assert "lc-cycle" in result.to_dict()["reworded"]
    assert "Reworded since" in " ".join(result.lines())


@pytest.mark.usefixtures("_agreeable_solvers")
@pytest.mark.parametrize("spoil", [lambda own, other: other, lambda *_: TRIVIAL, lambda own, _: own + ";"])
def test_an_obligation_must_be_the_one_that_was_released(folder, spoil):
    first, second, *_ = sorted(folder.glob("evidence/obligations/*"))
    first.write_text(spoil(first.read_text(), second.read_text()))
    [failure] = replayed(folder).failures
    assert first.name in failure


@pytest.mark.usefixtures("_agreeable_solvers")
@pytest.mark.parametrize(
    "change",
    [
        lambda claim: claim.update(statement="P = NP"),
        lambda claim: claim.update(status="bounded"),
        lambda claim: claim["evidence"][0]["obligations"].pop(),
        lambda claim: claim["evidence"][0]["theorem"].update(statement="false"),
        lambda claim: claim["evidence"].pop(1),
        lambda claim: claim["evidence"].pop(),
        lambda claim: claim["evidence"][-1].update(range="every size"),
    ],
)
def test_an_altered_document_is_not_taken_for_a_reworded_one(folder, change):
    edit_claim(folder, "lc-cycle", change)
    assert replayed(folder).exit_code == 1


@pytest.mark.usefixtures("_agreeable_solvers")
def test_a_released_witness_must_still_be_one(folder):
    path = folder / "evidence/lc-cycle/twin-1.json"
    forged = {"order": [0, 1, 2]}
    path.write_text(json.dumps(json.loads(path.read_text()) | {"witness": forged}))
    edit_claim(folder, "lc-cycle", lambda claim: claim["evidence"][-1].update(witness=forged))
    assert replayed(folder).failures == ["evidence/lc-cycle/twin-1.json: it is no counterexample"]


@pytest.mark.slow
def test_todays_audit_replays_when_its_claims_have_all_changed(tmp_path):
    claim = replace(our_paper().claims["lc-cycle"], depends_on=(), retired={})
    paper = replace(our_paper(), contents=[claim], records=tmp_path)
    releases.write_record(paper)
    audit = run_audit(paper, effort=Effort.QUICK)
    write_audit(tmp_path / "audit", audit, "")

    def replayed_under(later):
        return findings_in(tmp_path / "audit", replace(paper, contents=[later]))

    edit_claim(tmp_path / "audit", claim.id, lambda entry: entry["evidence"][2].update(cases=99))
    assert replayed_under(claim).exit_code == 1, "unchanged claims vouch even for the counts of their ties"

    later = replace(claim, title="Another title", proof=None, evidence=())
    reworded = tuple(Twin("Other words", twin.evidence) for twin in claim.twins)
    result = replayed_under(replace(later, twins=reworded))
    assert (result.exit_code, result.reworded) == (0, [claim.id])

    result = replayed_under(replace(later, twins=()))
    assert (result.exit_code, "is gone" in result.doubts[0]) == (3, True)
    retired = {releases.signature(twin.evidence.check): twin.evidence.check for twin in claim.twins}
    assert replayed_under(replace(later, twins=(), retired=retired)).exit_code == 0


def test_a_signature_names_one_check_of_a_claim_in_the_same_way_in_every_process():
    for claim in our_paper().claims.values():
        names = [releases.signature(twin.evidence.check) for twin in claim.twins]
        assert not any("<lambda>" in name or " at 0x" in name for name in names), claim.id


@pytest.mark.slow
def test_the_record_of_this_version_is_that_of_its_claims():
    """If it is not, run `python -m proofs_checks.claims`; first move on, if this version is released."""
    assert json.loads(releases.record_path(our_paper()).read_text(encoding="utf-8")) == releases.record_of(
        our_paper().claims
    )
