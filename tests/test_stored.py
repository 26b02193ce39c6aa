"""Files that a release wrote must open in every later one. Add folders to `stored`; never regenerate one."""

import json
import tarfile
from pathlib import Path

import pytest

RELEASES = sorted((Path(__file__).parent / "stored").iterdir())


@pytest.fixture(params=RELEASES, ids=lambda folder: folder.name)
def stored(request):
    return request.param


@pytest.mark.parametrize(
    ("instance", "result", "optimal"),
    [
        ("instance.json", "result-search.json", True),
        ("instance.json", "front.json", False),
        ("larger-instance.json", "larger-result-search.json", True),
        ("larger-instance.json", "larger-result-lp.json", False),
    ],
)
def test_results(cli, stored, instance, result, optimal):
    verdict = json.loads(cli("check", stored / instance, stored / result, "--json").stdout)
    assert (verdict["valid"], verdict["optimal"], verdict["unverified"]) == (True, optimal, [])


def test_an_oracle_failure(cli, stored):
    replayed = cli("replay", stored / "oracle-failure")
    assert replayed.exit_code == 1
    assert "not optimal" in replayed.stdout


def test_a_campaign(cli, stored):
    audited = cli("audit", "vc-lower-bound", "--effort", "quick", "--campaign", stored / "campaign", "--json")
    (claim,) = json.loads(audited.stdout)["claims"]
    assert [entry["cases"] for entry in claim["evidence"] if entry["kind"] == "campaign"] == [15]


def test_an_audit(cli, stored, tmp_path):
    with tarfile.open(stored / "audit.tar.xz") as archive:
        for member in filter(tarfile.TarInfo.isfile, archive):
            (tmp_path / member.name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / member.name).write_bytes(archive.extractfile(member).read())
    replayed = json.loads(cli("replay", tmp_path, "--json").stdout)
    assert (replayed["verdict"], replayed["problems"]) == ("held", [])
