"""`audit` and `replay` as a user runs them, around one quick audit of the whole paper."""

import json
import re
import subprocess
import sys
from html.parser import HTMLParser
from pathlib import Path

import pytest

from proofs_checks.claims.registry import our_paper

DOCS = Path(__file__).resolve().parents[3] / "docs"
STRENGTH = {"tested": 1, "bounded": 2, "proved": 3}


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    """The folder of a quick audit, and the document that it printed."""
    home = tmp_path_factory.mktemp("home")
    command = [sys.executable, "-m", "schedproof", "audit", "--effort", "quick", "--json", "--out", "out"]
    done = subprocess.run(command, cwd=home, capture_output=True, text=True, timeout=600)
    assert done.returncode == 0, done.stderr
    assert list(home.iterdir()) == [home / "out"]
    return home / "out", json.loads(done.stdout)


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.ids, self.links = [], [], []
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.ids += [value for name, value in attributes if name == "id"]
        self.links += [value for name, value in attributes if name.endswith(("href", "src"))]


def test_every_claim_ends_as_recorded(whole):
    folder, document = whole
    assert json.loads((folder / "audit.json").read_text()) == document
    claims = {claim["id"]: claim for claim in document["claims"] + document["own_code"]}
    assert {name: claim["status"] for name, claim in claims.items()} == {
        name: claim.expected for name, claim in our_paper().claims.items()
    }
    for claim in claims.values():
        assert {"statement", "source", "depends_on", "evidence"} <= set(claim)
        assert bool(claim["witness"]) == bool(claim["repair"]) == (claim["status"] == "refuted")
        beneath = [claims[name]["status"] for name in claim["depends_on"]]
        assert all(STRENGTH.get(claim["status"], 0) <= STRENGTH[s] for s in beneath if s != "cited")
        for seen in claim["evidence"]:
            assert all(claims[name]["status"] == "cited" for name in seen.get("theorem", {}).get("cited", ()))


def test_the_report_is_self_contained_and_every_link_works(whole):
    folder, document = whole
    text = (folder / "index.html").read_text(encoding="utf-8")
    page = Page(text)
    assert not re.search(r"https?://|@import", text)
    assert not {"script", "link", "img", "iframe"} & set(page.tags)
    assert page.tags.count("figure") == 3
    assert len(page.ids) == len(set(page.ids))
    assert {claim["id"] for claim in document["claims"]} <= set(page.ids)
    for link in page.links:
        assert link[1:] in page.ids if link.startswith("#") else (folder / link).is_file(), link
    assert page.tags.count("math") > 1000
    assert text.index("results stand") < text.index("must do differently") < text.index('id="errata"')


@pytest.mark.slow
def test_the_whole_audit_replays(whole, cli):
    result = cli("replay", whole[0], "--json")
    document = json.loads(result.stdout)
    assert (result.exit_code, document["verdict"], document["problems"]) == (0, "held", [])
    assert document["obligations"] == len(list(whole[0].glob("evidence/obligations/*")))


def test_a_claim_alone_repeats_its_evidence_and_the_seed_changes_it(whole, cli):
    def alone(*options):
        result = cli("audit", "lemma-1", "--effort", "quick", "--json", "--workers", 1, *options)
        return json.loads(result.stdout)

    [in_the_whole] = (claim for claim in whole[1]["claims"] if claim["id"] == "lemma-1")
    assert alone()["claims"] == [in_the_whole]
    assert alone("--seed", 1)["claims"] != [in_the_whole]


def test_the_errata_page_names_each_erratum_under_its_grade(whole):
    sections = (DOCS / "errata.md").read_text(encoding="utf-8").split("\n## ")
    for claim in whole[1]["claims"]:
        if claim["erratum"]:
            [section] = (text for text in sections if text.lower().startswith(claim["erratum"]["grade"]))
            assert f"`{claim['id']}`" in section


def test_the_table_gives_the_witness_and_the_repair(cli):
    result = cli("audit", "dp-table-size", "--effort", "quick", "--workers", 1)
    text = " ".join(result.stdout.split())
    assert result.exit_code == 0
    assert "dp-table-size refuted" in text
    assert "p: [1], w: [1]" in text
    assert "Repair: The table has at most (n+1)^k cells." in text
    assert "results stand" not in text


def test_the_list_checks_nothing(cli):
    parts = json.loads(cli("audit", "--list", "--json").stdout)
    listed = parts["claims"] + parts["own_code"]
    assert [claim["id"] for claim in listed] == list(our_paper().claims)
    assert "status" not in listed[0]
    assert "lemma-1" in cli("audit", "--list").stdout


def test_a_finished_campaign_is_added_and_earns_no_status(cli, tmp_path):
    assert cli("campaign", "vertex-cover", "--vertices", 4, "--out", tmp_path, "--workers", 1).exit_code == 0
    result = cli("audit", "vc-upper-bound", "--effort", "quick", "--campaign", tmp_path, "--json")
    seen = json.loads(result.stdout)["claims"][0]["evidence"][-1]
    assert (result.exit_code, seen["kind"], seen["outcome"], seen["cases"]) == (0, "campaign", "held", 15)
    assert "checks no claim" in cli("audit", "lemma-1", "--campaign", tmp_path).stderr
    for journal in tmp_path.glob("*.jsonl"):
        journal.write_text("")
    result = cli("audit", "--campaign", tmp_path)
    assert (result.exit_code, "not finished" in result.stderr) == (2, True)


def test_replay_hands_an_oracle_failure_over(cli, tmp_path):
    solver = [sys.executable, "-c", "print('{\"order\": []}')"]
    assert cli("oracle", "--cases", 3, "--out", tmp_path, "--", *solver).exit_code == 1
    for command in [], ["--", *solver]:
        result = cli("replay", tmp_path, *command)
        assert (result.exit_code, "infeasible" in result.stdout) == (1, True)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["audit", "lemma-2"], "did you mean lemma-1"),
        (["audit", "--campaign", "{folder}"], "campaign"),
        (["replay", "{folder}"], "holds no audit.json"),
        (["replay", "{folder}/absent"], "no such folder"),
        (["replay", "{folder}", "--", "solver"], "no oracle failure"),
    ],
)
def test_bad_usage_exits_2_with_a_reason(cli, tmp_path, arguments, message):
    result = cli(*(argument.format(folder=tmp_path) for argument in arguments))
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr


def test_asking_for_coq_where_there_is_none_says_how_to_get_it(cli, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    result = cli("audit", "lemma-1", "--prover", "coq")
    assert (result.exit_code, result.stdout, "install" in result.stderr.lower()) == (3, "", True)
