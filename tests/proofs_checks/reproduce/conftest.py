import json
import shutil
from pathlib import Path

import pytest

from proofs_checks.reproduce import reproduce
from proofs_checks.runs import executors

EXAMPLES = Path(__file__).resolve().parents[3] / "docs" / "examples"


@pytest.fixture
def solved(monkeypatch):
    """Runs tasks in this process, which is quick and within reach of a patch. Lists the files examined."""
    files = []

    def execute(work, tasks):
        for task in tasks:
            files.append(task.file)
            yield task, work(task)

    monkeypatch.setattr(executors, "local_processes", lambda _: execute)
    return files


@pytest.fixture
def no_plots(monkeypatch):
    monkeypatch.setattr("proofs_checks.reproduce.exports.plots", lambda _: [])


@pytest.fixture
def data(tmp_path):
    """Optima: `three` 35 (its regret 4), `workshop` 83.5 and `third` 1/3."""
    folder = tmp_path / "data"
    folder.mkdir()
    shutil.copy(EXAMPLES / "three-jobs.csv", folder / "three.csv")
    shutil.copy(EXAMPLES / "workshop.json", folder)
    (folder / "third.json").write_text(json.dumps({"scenarios": [{"p": ["1/3"], "w": [1]}]}))
    return folder


@pytest.fixture
def judge(tmp_path, data, solved):
    def run(text, **options):
        table = tmp_path / "table.csv"
        table.write_bytes(text if isinstance(text, bytes) else text.encode())
        return reproduce(table, data, **options)

    return run
