"""Each command, run again on its finished folder, and stopped by the system in the middle of a file.

A limit on the size of files does both for real. By default the kernel kills a process that passes it. Python
ignores that signal, and the write then fails as it does on a full disk.
"""

import json
import signal
import subprocess
import sys
from pathlib import Path

import pytest

pytest.importorskip("resource")

STOPPED = """
import resource, signal, sys
from schedproof.cli.app import main
size, ending = int(sys.argv.pop(1)), sys.argv.pop(1)
resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))
if ending == "killed":
    signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
main()
"""
UNSORTED = """
import json, sys
for line in sys.stdin:
    print(json.dumps({"order": list(range(len(json.loads(line)["scenarios"][0]["p"])))}), flush=True)
"""
SOLVER = ["--persistent", "--", sys.executable, "-Sc", UNSORTED]
# The first command, the second, and a size that stops the second after it has written what it can.
RUNS = {
    "audit": ("audit dp-table-size --effort quick", "audit lc-hardness --effort quick", 8000),
    "reproduce": ("reproduce table.csv --instances data", "reproduce table.csv --instances data", 8000),
    "campaign": ("campaign vertex-cover --vertices 3", "campaign vertex-cover --vertices 3", 200),
    "oracle": ("oracle --class single", "oracle --class single", 200),
    "oracle-set": ("oracle --instances data", "oracle --instances data", 200),
}


def files(folder):
    return {path: path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


def write_instance(time):
    Path("data/one.json").write_text(json.dumps({"scenarios": [{"p": [time, 1], "w": [1, 1]}]}))


@pytest.fixture(autouse=True)
def _in_a_study(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("proofs_checks.reproduce.exports.plots", lambda _: [])
    Path("data").mkdir()
    write_instance(2)
    # On the second instance the value is impossible, so no process is started to draw its gap.
    Path("table.csv").write_text("instance,value\none,4\n")


@pytest.mark.parametrize("name", RUNS)
def test_the_old_run_stays_until_the_new_is_whole(cli, name):
    *commands, size = RUNS[name]
    first, second = ([*words.split(), "--out", "out", *SOLVER * ("oracle" in name)] for words in commands)
    exit_code = cli(*first).exit_code
    before = files("out")
    before.pop(Path("out/solved.jsonl"), None)  # A journal only grows.
    write_instance(3)
    for ending, status in ("full", 2), ("killed", -signal.SIGXFSZ):
        command = [sys.executable, "-B", "-c", STOPPED, str(size), ending, *second]
        stopped = subprocess.run(command, capture_output=True, text=True, timeout=300)
        assert stopped.returncode == status, stopped.stderr
        assert files("out").items() >= before.items()
        assert any(path.suffix == ".tmp" for path in files("out")) == (ending == "killed")
    if name != "oracle-set":
        assert cli("replay", "out").exit_code == exit_code
    finished = cli(*second)
    assert not list(Path("out").rglob(".*"))
    if name == "reproduce":
        assert "1 of 1 instances are already solved" in finished.stderr
        assert "Verdicts that stand as recorded: 1 impossible" in cli("replay", "out").stdout


def test_ctrl_c_keeps_the_reports_of_a_finished_reproduction(cli, monkeypatch):
    command = RUNS["reproduce"][0].split()
    cli(*command, "--out", "out")
    before = files("out")
    write_instance(3)

    def interrupted(work, tasks):
        raise KeyboardInterrupt

    monkeypatch.setattr("proofs_checks.runs.executors.local_processes", lambda _: interrupted)
    stopped = cli(*command, "--out", "out")
    assert (stopped.exit_code, files("out")) == (3, before)
    assert "still those of the earlier run" in stopped.stderr
