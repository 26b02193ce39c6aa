"""How a campaign scales: its rate with one worker and with two, and the driver's memory as cases grow.

    python benchmarks/campaign_scaling.py [--cases 3000]

The rates come from the `solvers` campaign, once as a whole and once from each worker's first shard on,
which leaves out loading the solvers. The memory comes from the `oracle` campaign on a trivial solver, whose
cases are cheap enough to reach 100,000. Needs two idle cores, Linux, and about four minutes.
"""

import argparse
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from proofs_checks.campaigns import Plan, run_campaign
from proofs_checks.campaigns.executors import local_processes

ROUNDS = 3
IN_GIVEN_ORDER = """
import json, sys
for line in sys.stdin:
    print(json.dumps({"order": list(range(len(json.loads(line)["scenarios"][0]["p"])))}), flush=True)
"""


def rates(cases, workers):
    """Cases a second over the whole run, and once every worker has finished a shard."""
    readings = []
    with tempfile.TemporaryDirectory() as folder:
        summary = run_campaign(
            Plan(name="solvers", cases=cases, seed=0),
            folder,
            executor=local_processes(workers),
            progress=lambda so_far: readings.append((time.perf_counter(), so_far.cases)),
        )
    if summary.verdict != "pass":
        sys.exit(summary.text())
    (start, _), (warm, cases_when_warm), (end, _) = readings[0], readings[workers], readings[-1]
    return cases / (end - start), (cases - cases_when_warm) / (end - warm)


def peak_mebibytes():
    """This process's own peak: getrusage would carry over that of the process that started it."""
    line = next(line for line in Path("/proc/self/status").read_text().splitlines() if "VmHWM" in line)
    return int(line.split()[1]) / 1024


def drive(cases):
    """Run one campaign as this process's only work, and print its peak memory."""
    plan = Plan(
        name="oracle",
        cases=cases,
        seed=0,
        command=[sys.executable, "-S", "-c", IN_GIVEN_ORDER],
        options={"expect": "feasible", "persistent": True, "max_jobs": 3},
    )
    readings = {}

    def read_memory(summary):
        if summary.cases in (cases // 10, cases // 2, cases):
            readings[summary.cases] = peak_mebibytes()

    with tempfile.TemporaryDirectory() as folder:
        summary = run_campaign(plan, folder, progress=read_memory)
    if summary.verdict != "pass":
        sys.exit(summary.text())
    for done, peak in readings.items():
        print(f"driver's peak memory after {done:,} cases: {peak:.1f} MiB")


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--cases", type=int, default=3000, help="cases for each of the two rates")
    parser.add_argument("--memory-only", type=int, metavar="CASES", help="just the memory, up to CASES")
    options = parser.parse_args()
    if options.memory_only:
        drive(options.memory_only)
        return
    rates(100, workers=1)  # The search kernel may have to be compiled first.
    # Taken in turns, because a virtual machine's speed drifts.
    rounds = [[rates(options.cases, workers) for workers in (1, 2)] for _ in range(ROUNDS)]
    for index, label in enumerate(("whole run", "after start-up")):
        pairs = [(one[index], two[index]) for one, two in rounds]
        shown = ", ".join(f"{together:.1f}/{alone:.1f}" for alone, together in pairs)
        ratio = statistics.median(together / alone for alone, together in pairs)
        print(f"{label}: two workers give {ratio:.2f} times one (median; rates {shown})")
    subprocess.run([sys.executable, __file__, "--memory-only", "100000"], check=True)


if __name__ == "__main__":
    main()
