import json
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest

import schedproof as sp
from proofs_checks.audit import Effort
from proofs_checks.audit.runner import run_audit
from proofs_checks.own_claims import paper_in
from proofs_checks.own_claims.nearness import comparisons_of

EXAMPLES = Path(__file__).parents[3] / "docs" / "examples"
MINE = '''"""My conjectures."""
import schedproof as sp
print("loading")

@sp.claim(kind="single", max_jobs=3)
def given_order_is_optimal(instance):
    """Any order will do."""
    print("checking")
    return sp.value(instance, range(instance.job_count)) <= sp.optimum(instance).value

@sp.claim(kind="unit-p", max_jobs=3, max_scenarios=2)
def times_are_one(instance):
    return set(instance.scenarios[0].p) == {1}
'''


@pytest.fixture(autouse=True)
def _own_search_path(monkeypatch):
    monkeypatch.setattr(sys, "path", list(sys.path))


@pytest.fixture
def mine(tmp_path):
    (tmp_path / "mine.py").write_text(MINE)
    return tmp_path / "mine.py"


def judged(mine, body, options="max_jobs=3, max_scenarios=2"):
    mine.write_text(f"import schedproof as sp\n@sp.claim({options})\ndef mine(instance):\n    {body}\n")
    return run_audit(paper_in(mine), effort=Effort.QUICK, workers=0).claims[0]


def test_a_file_is_audited_reported_and_replayed(cli, mine, tmp_path):
    out = tmp_path / "report"
    audited = cli("audit", mine, "--effort", "quick", "--json", "--out", out)
    false, true = json.loads(audited.stdout)["claims"]
    assert (audited.exit_code, false["id"], false["status"]) == (1, "given-order-is-optimal", "refuted")
    assert false["witness"]["instance"]["scenarios"] == [{"p": [1, 0], "w": [0, 1]}]
    assert (false["problems"], true["status"]) == (["a counterexample: 1 <= 0 is false"], "bounded")
    page = (out / "index.html").read_text()
    assert ("My conjectures" in page, "Mastrolilli" in page, "twin" in page.partition("<body")[2]) == (
        True,
        False,
        False,
    )

    unnamed = cli("replay", out)
    assert (unnamed.exit_code, "--claims" in unnamed.stderr) == (2, True)
    replayed = cli("replay", out, "--claims", mine, "--workers", 1)
    assert (replayed.exit_code, "still refute their claims" in replayed.stdout) == (1, True)
    mine.write_text(MINE.replace("<= sp.optimum", ">= sp.optimum"))
    assert "it is no counterexample" in cli("replay", out, "--claims", mine, "--workers", 1).stdout


def test_a_claim_that_holds_replays_until_its_code_changes(cli, mine, tmp_path):
    out = tmp_path / "report"
    assert cli("audit", mine, "times-are-one", "--effort=quick", "--workers=1", "--out", out).exit_code == 0
    assert cli("replay", out, "--claims", mine, "--workers=1").exit_code == 0
    mine.write_text(MINE.replace("== {1}", "== {2}"))
    assert cli("replay", out, "--claims", mine, "--workers=1").exit_code == 1


@pytest.mark.parametrize(
    ("body", "status", "doubt"),
    [
        ("return None", "undecided", "it applied to no case"),
        ("return 1 / instance.scenarios[0].w[0] > 0", "undecided", "mine.py:4: ZeroDivisionError"),
        ("assert instance.job_count < 3; return True", "undecided", "mine.py:4: AssertionError, on {"),
        ("raise SystemExit(0)", "undecided", "mine.py:4: SystemExit"),
        ("return instance.job_count - 1", "undecided", "a value of type int"),
        ("return max(instance.scenarios[0].w) > 50 or None", "tested", None),
        ("import numpy; return numpy.min(instance.scenarios[0].w) >= 0", "bounded", None),
    ],
)
def test_a_status_says_no_more_than_its_evidence(mine, body, status, doubt):
    judgement = judged(mine, body)
    assert (judgement.status, list(judgement.failures), judgement.refutation) == (status, [], None)
    assert doubt in judgement.doubts[0] if doubt else not judgement.doubts


def test_a_claim_beyond_any_sweep_is_only_tested(mine):
    assert judged(mine, "return instance.job_count == 7", "min_jobs=7, max_jobs=7").status == "tested"


def test_a_counterexample_with_large_numbers_is_shrunk(mine):
    refutation = judged(mine, "return instance.job_count < 2 or max(instance.scenarios[0].p) < 77").refutation
    assert sorted(refutation.witness["instance"]["scenarios"][0]["p"]) == [0, 77]


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("x = 1", "mine.py: holds no claim"),
        ("x = 1\nimport no_such_module", "mine.py:2: ModuleNotFoundError"),
        ("x = 1\ndef f(:", "mine.py:2: SyntaxError"),
        ("import schedproof as sp\nsp.claim(kind='mixed')", "mine.py:2: InputError: kind='mixed'"),
        ("import schedproof as sp\nsp.claim(max_job=3)", "max_jobs"),
    ],
)
def test_a_bad_file_is_refused_at_its_line(cli, mine, code, message):
    mine.write_text(code)
    refused = cli("audit", mine)
    assert (refused.exit_code, message in refused.stderr) == (2, True)


def test_pytest_collects_claims(mine):
    mine.write_text(MINE + "\n@sp.claim(max_jobs=1)\ndef empty(instance): pass\n")
    command = [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", mine]
    done = subprocess.run(command, cwd=mine.parent, capture_output=True, text=True, timeout=300)
    assert "2 failed, 1 passed" in done.stdout
    assert "given-order-is-optimal is refuted: 1 <= 0 is false on" in done.stdout
    assert "empty is undecided: it applied to no case" in done.stdout


def test_nearness_is_read_from_what_a_claim_returns():
    limit = 8

    def small(instance):
        return instance.job_count > 5 or all(time <= limit for time in instance.scenarios[0].p)

    compared = comparisons_of(small)(sp.Instance.of([2, 6], [1, 1]))
    assert [(str(each), each.nearness) for each in compared[1:]] == [
        ("2 <= 8", Fraction(1, 4)),
        ("6 <= 8", Fraction(3, 4)),
    ]
    assert comparisons_of(eval("lambda instance: True"))(None) == []


@pytest.mark.parametrize(
    ("file", "name", "jobs"),
    [
        ("claims_short.py", "hardest-scenario-decides", 2),
        ("claims.py", "within-m-if-both-vary", 2),
        ("claims.py", "better-ratios-may-go-first", 3),
    ],
)
def test_the_false_examples_are_refuted_on_few_jobs(file, name, jobs):
    (judgement,) = run_audit(paper_in(EXAMPLES / file), [name], workers=0).claims
    assert sp.Instance.from_dict(judgement.refutation.witness["instance"]).job_count == jobs


def test_the_true_example_holds(cli):
    audited = cli("audit", EXAMPLES / "claims.py", "within-m-if-times-are-common", "--effort=quick")
    assert (audited.exit_code, "evidence, and not a proof" in audited.stdout) == (0, True)
