import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from proofs_checks.oracle.run import run_command
from proofs_checks.oracle.settings import Settings

ADAPTERS = Path(__file__).resolve().parents[3] / "docs" / "examples" / "adapters"


def tool(name):
    return shutil.which(name) or pytest.skip(f"{name} is not installed")


@pytest.mark.parametrize("language", ["python", "c++", "javascript"])
def test_the_adapter_passes_in_both_modes(language, tmp_path):
    if language == "python":
        command = [sys.executable, str(ADAPTERS / "solver.py")]
    elif language == "javascript":
        command = [tool("node"), str(ADAPTERS / "solver.js")]
    else:
        command = [str(tmp_path / "solver")]
        subprocess.run([tool("c++"), "-std=c++17", "-o", *command, ADAPTERS / "solver.cpp"], check=True)
    for persistent, cases in ((True, 120), (False, 4)):
        report = run_command(
            command, Settings.of(precedences=True, max_jobs=5, cases=cases, persistent=persistent)
        )
        assert (report.verdict, report.cases) == ("pass", cases), report.explanation()
