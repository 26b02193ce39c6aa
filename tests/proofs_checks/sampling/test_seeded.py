import shutil
import subprocess
import sys

import hypothesis
import pytest
import sampled
from hypothesis import strategies as st
from sampled import sample

from proofs_checks.sampling.seeded import SearchReport, find_counterexample
from verified.errors import Undecided


def test_a_counterexample_is_shrunk_and_keeps_its_problems():
    found = find_counterexample(st.integers(0, 999), lambda n: [f"{n} is big"] * (n > 41), cases=99, seed=0)
    assert (found.counterexample, found.problems) == (42, ("42 is big",))


def test_only_checked_cases_are_counted():
    assert find_counterexample(st.integers(0, 4), lambda _: [], cases=99, seed=0) == SearchReport(5)


def test_a_search_that_checks_nothing_is_undecided():
    with pytest.raises(Undecided):
        find_counterexample(st.integers(0, 4), lambda _: hypothesis.assume(False), cases=9, seed=0)
    with pytest.raises(Undecided):
        sample(st.integers(), cases=0, seed=0)


def test_an_error_in_the_check_is_no_counterexample():
    with pytest.raises(ZeroDivisionError):
        find_counterexample(st.integers(), lambda n: [1 / n], cases=9, seed=0)


@pytest.mark.parametrize("name", ["_get_local_constants", "CONSTANTS_CACHE"])
def test_a_rename_inside_hypothesis_does_not_pass_unnoticed(monkeypatch, name):
    monkeypatch.delattr(f"hypothesis.internal.conjecture.providers.{name}")
    with pytest.raises(Undecided, match=name):
        sample(st.integers(), cases=3, seed=0)


def test_the_seed_alone_decides_and_no_file_is_written(tmp_path):
    (tmp_path / "literals.py").write_text(f"NUMBERS = {list(range(70_000, 70_050))}")
    shutil.copy(sampled.__file__, tmp_path)
    script = (
        "import literals; from hypothesis import strategies as st;"
        "from sampled import sample;"
        "print(sample(st.integers(0, 10**6), cases=300, seed=5))"
    )
    run = subprocess.run([sys.executable, "-Bc", script], cwd=tmp_path, capture_output=True, text=True)
    assert run.stdout.strip() == str(sample(st.integers(0, 10**6), cases=300, seed=5))
    assert run.stdout.strip() != str(sample(st.integers(0, 10**6), cases=300, seed=6))
    assert {path.name for path in tmp_path.iterdir()} == {"literals.py", "sampled.py"}
