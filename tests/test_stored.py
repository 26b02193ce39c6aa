"""What a release wrote or showed must work in every later one. Add to `stored`; never regenerate it."""

import hashlib
import json
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path
from pkgutil import resolve_name

import pytest

import schedproof as sp

ROOT = Path(__file__).parents[1]
STORED = Path(__file__).parent / "stored"


@pytest.fixture(params=["0.1", "0.2"])
def stored(request):
    """What each release wrote. The pages of reports are left out, since nothing reads them."""
    return STORED / request.param


def unpacked(archive, folder):
    with tarfile.open(archive) as members:
        for member in filter(tarfile.TarInfo.isfile, members):
            (folder / member.name).parent.mkdir(parents=True, exist_ok=True)
            (folder / member.name).write_bytes(members.extractfile(member).read())
    return folder


@pytest.mark.parametrize(
    ("instance", "result", "optimal"),
    [
        ("0.1/instance.json", "0.1/result-search.json", True),
        ("0.1/instance.json", "0.1/front.json", False),
        ("0.1/larger-instance.json", "0.1/larger-result-search.json", True),
        ("0.1/larger-instance.json", "0.1/larger-result-lp.json", False),
        ("0.2/regret.json", "0.2/regret.result.json", True),
        ("0.1/instance.json", "0.2/front.json", False),
        ("0.2/cover.json", "0.2/cover.result.json", True),
    ],
)
def test_results(cli, instance, result, optimal):
    verdict = json.loads(cli("check", STORED / instance, STORED / result, "--json").stdout)
    assert (verdict["valid"], verdict["optimal"], verdict["unverified"]) == (True, optimal, [])


def test_an_oracle_failure(cli, stored):
    replayed = cli("replay", stored / "oracle-failure")
    assert replayed.exit_code == 1
    assert "not optimal" in replayed.stdout


def test_a_campaign(cli, stored):
    audited = cli("audit", "vc-lower-bound", "--effort", "quick", "--campaign", stored / "campaign", "--json")
    (claim,) = json.loads(audited.stdout)["claims"]
    assert [entry["cases"] for entry in claim["evidence"] if entry["kind"] == "campaign"] == [15]


def test_a_failure_that_a_campaign_saved_is_checked_again(cli):
    replayed = json.loads(cli("replay", STORED / "0.2" / "failed-campaign", "--json").stdout)
    assert [case["verdict"] for case in replayed["failures"]] == ["pass"]


def resuming(settings):
    """The command that began a campaign."""
    options = [f"--{key}={settings[key]}" for key in ("vertices", "cases", "seed") if key in settings]
    if settings["name"] == "oracle":
        options += ["--max-jobs=4", "--persistent", "--", *settings["command"]]
    return "campaign", settings["name"], "--out=campaign", "--workers=1", "--json", *options


@pytest.mark.parametrize("name", ["vertex-cover", "label-cover", "approximation", "solvers", "oracle"])
def test_an_unfinished_campaign_ends_as_its_own_release_would_have(cli, stored, tmp_path, monkeypatch, name):
    shutil.copytree(stored / "unfinished" / name, tmp_path / "campaign")
    shutil.copy(ROOT / "docs" / "examples" / "adapters" / "solver.py", tmp_path)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=":")
    journal = (tmp_path / "campaign" / "shards.jsonl").read_text()
    expected = json.loads((stored / "unfinished" / f"{name}.finished.json").read_text())
    resumed = cli(*resuming(expected["settings"]))
    assert "1 of" in resumed.stderr
    summary = json.loads(resumed.stdout)
    for key in "verdict", "shards", "range", "cases", "settings":
        assert summary[key] == expected[key]
    # Which rules prove a case is the solver's choice, and may change.
    of_cases = {tag: count for tag, count in expected["counts"].items() if not tag.startswith("certified by")}
    assert summary["counts"].items() >= of_cases.items()
    assert (tmp_path / "campaign" / "shards.jsonl").read_text().startswith(journal)


def test_generate_and_corpus_give_the_same_instances(cli, stored):
    for command, digest in json.loads((stored / "generated.json").read_text()).items():
        documents = list(map(json.loads, cli(*command.split()).stdout.splitlines()))
        if command.startswith("corpus"):
            documents = [[entry["instance"], entry["value"]] for entry in documents]
        assert hashlib.sha256(json.dumps(documents, sort_keys=True).encode()).hexdigest() == digest, command


@pytest.mark.parametrize("name", ["0.1/corpus.jsonl", "0.2/corpus-regret.jsonl", "0.2/corpus-front.jsonl"])
def test_a_corpus(name):
    verdicts = set()
    for entry in map(json.loads, (STORED / name).read_text().splitlines()):
        instance = sp.Instance.from_dict(entry.pop("instance"))
        if front := entry.pop("front", None):
            assert sp.check(instance, {"front": front}).valid
        verdicts.add(sp.check(instance, entry).optimal)
    assert verdicts == {True}


def test_every_name_that_the_manual_showed_imports(stored):
    for line in (stored / "names.txt").read_text().splitlines():
        module, _, names = line.partition(": ")
        for name in names.split():
            assert resolve_name(f"{module}:{name}") is not None


@pytest.mark.slow
def test_the_examples_that_the_manual_showed_run(stored, tmp_path):
    shutil.copytree(ROOT / "docs" / "examples", tmp_path / "docs" / "examples")
    for example in (stored / "manual").iterdir():
        shutil.copy(example, tmp_path / f"test_{example.stem.replace('-', '_')}.py")
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-q"], cwd=tmp_path, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout


@pytest.mark.parametrize(
    ("archive", "name"),
    [
        ("0.1/audit.tar.xz", ""),
        ("0.2/audits.tar.xz", "part"),
        pytest.param("0.2/audits.tar.xz", "whole", marks=pytest.mark.slow),
    ],
)
def test_an_audit(cli, tmp_path, archive, name):
    replayed = json.loads(cli("replay", unpacked(STORED / archive, tmp_path) / name, "--json").stdout)
    assert (replayed["verdict"], replayed["problems"]) == ("held", [])


def test_a_new_audit_replaces_a_stored_one(cli, tmp_path):
    folder = unpacked(STORED / "0.2" / "audits.tar.xz", tmp_path) / "part"
    assert cli("audit", "dp-table-size", "--effort", "quick", "--out", folder).exit_code == 0
    assert not (folder / "evidence" / "smith-iff").exists()


@pytest.mark.parametrize(
    ("name", "exit_code", "certificates", "rows"),
    [("reproduction", 0, 3, 9), ("reproduction-regret", 0, 1, 4), ("unfinished/reproduction", 3, 2, 9)],
)
def test_a_reproduction(cli, name, exit_code, certificates, rows):
    replayed = cli("replay", STORED / "0.2" / name, "--json")
    document = json.loads(replayed.stdout)
    assert (replayed.exit_code, document["problems"]) == (exit_code, [])
    assert (document["certificates"], sum(document["counts"].values())) == (certificates, rows)


def test_an_unfinished_reproduction_solves_only_what_it_lacks(cli, tmp_path):
    unfinished, study = STORED / "0.2" / "unfinished", ROOT / "docs" / "examples" / "study"
    out = shutil.copytree(unfinished / "reproduction", tmp_path / "out")
    resumed = cli("reproduce", unfinished / "results.csv", "--instances", study, "--out", out, "--json")
    assert "2 of 3 instances are already solved" in resumed.stderr
    assert json.loads(resumed.stdout)["counts"].items() >= {"optimal": 4, "suboptimal": 5}.items()
    assert cli("replay", out).exit_code == 0


def test_a_baseline(cli):
    saved, heuristic = STORED / "0.2" / "baseline", ROOT / "docs" / "examples" / "adapters" / "heuristic.py"
    options = ["--instances", saved / "instances", "--baseline", saved / "run.json", "--last-line"]
    run = cli("oracle", *options, "--index-base", 1, "--", sys.executable, heuristic, "{instance}")
    assert run.exit_code == 0


@pytest.mark.filterwarnings("ignore::verified.formats.InputNotice")
@pytest.mark.parametrize(
    ("name", "options", "scenarios"),
    [("ranges.csv", {}, 2), ("delays.txt", {"instances": 1, "gamma": 2}, 6)],
)
def test_programs_for_files_that_were_read_as_lists(cli, tmp_path, name, options, scenarios):
    path = ROOT / "docs" / "examples" / name
    flags = [word for key, value in options.items() for word in (f"--{key}", value)]
    instance = sp.load(path, **{key: [n] if key == "instances" else n for key, n in options.items()})
    best = sp.solve(instance).value
    assert instance.scenario_count == len(list(instance.scenarios)) == scenarios
    assert min(max(point.costs) for point in sp.pareto_front(instance)) == best
    for method in ("milp", "lp"):
        solved = cli("solve", path, "--method", method, "--out", tmp_path / "result.json", *flags)
        assert (solved.exit_code, f"Lower bound: {best}" in solved.stdout or method == "lp") == (0, True)
        assert cli("check", path, tmp_path / "result.json", *flags).exit_code == 0
    assert cli("pareto", path, *flags).exit_code == 0
    # The list stands for the ranges under cost alone.
    assert cli("solve", path, "--method", "milp", "--criterion", "regret", *flags).exit_code == 2
