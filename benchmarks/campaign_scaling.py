"""How a campaign scales: `python benchmarks/campaign_scaling.py [memory | workers]`.

Needs Linux, two idle cores, and about four minutes.
"""

import sys
import tempfile
from functools import partial
from pathlib import Path
from statistics import median

from runner import Table, require, run, timed

from proofs_checks.campaigns import Plan, run_campaign
from proofs_checks.runs.executors import local_processes

IN_GIVEN_ORDER = """
import json, sys
for line in sys.stdin:
    print(json.dumps({"order": list(range(len(json.loads(line)["scenarios"][0]["p"])))}), flush=True)
"""


def campaign(plan: Plan, **options) -> None:
    with tempfile.TemporaryDirectory() as folder:
        summary = run_campaign(plan, folder, **options)
    require(summary.verdict == "pass", summary.text())


def peak_mebibytes() -> float:
    """This process's own peak: getrusage would carry over that of the process that started it."""
    line = next(line for line in Path("/proc/self/status").read_text().splitlines() if "VmHWM" in line)
    return int(line.split()[1]) / 1024


def memory(cases: int = 100_000) -> None:
    """The driver's peak memory as cases grow, in the `oracle` campaign on a trivial solver."""
    table = Table("Cases", "The driver's peak memory")

    def read_memory(summary) -> None:
        if summary.cases in (cases // 10, cases // 2, cases):
            table.row(f"{summary.cases:,}", f"{peak_mebibytes():.1f} MiB")

    solver = [sys.executable, "-S", "-c", IN_GIVEN_ORDER]
    options = {"expect": "feasible", "persistent": True, "max_jobs": 3}
    campaign(Plan(name="oracle", cases=cases, seed=0, command=solver, options=options), progress=read_memory)


def workers(cases: int = 3000, rounds: int = 3) -> None:
    """The `solvers` campaign on one worker and on two, start-up included, in turns since machines drift."""
    table = Table("Round", "One worker", "Two workers", "Gain")
    plan, gains = Plan(name="solvers", cases=cases, seed=0), []
    for number in range(1, rounds + 1):
        one, two = (timed(partial(campaign, plan, executor=local_processes(count)))[1] for count in (1, 2))
        gains.append(one / two)
        table.row(number, f"{one:.1f} s", f"{two:.1f} s", f"{gains[-1]:.2f}×")
    table.row("**Median**", "", "", f"{median(gains):.2f}×")


if __name__ == "__main__":
    run(memory, workers)
