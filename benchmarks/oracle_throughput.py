"""The oracle's own cost: cases a second of its CPU time, with --persistent and up to 8 jobs.

    python benchmarks/oracle_throughput.py [--cases 2000] [--seed 0]

The solver is the C++ adapter. Its time is left out; generating, solving, certifying and judging count.
"""

import argparse
import subprocess
import tempfile
import time
from pathlib import Path

from proofs_checks.oracle.run import run_command
from proofs_checks.oracle.settings import Settings

ADAPTER = Path(__file__).resolve().parents[1] / "docs" / "examples" / "adapters" / "solver.cpp"
RUNS = {
    "(defaults)": {},
    "--precedences": {"precedences": True},
    "--class common-p": {"kind": "common-p"},
    "--expect ratio=2": {"expect": "ratio=2"},
    "--expect feasible": {"expect": "feasible"},
}


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--cases", type=int, default=2000)
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    print("| Options | Verdict | Cases a second |\n|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        solver = str(Path(folder) / "solver")
        subprocess.run(["c++", "-O2", "-std=c++17", "-o", solver, ADAPTER], check=True)
        for name, options in RUNS.items():
            started = time.process_time()
            report = run_command([solver], Settings.of(persistent=True, **vars(arguments), **options))
            print(
                f"| {name} | {report.verdict} | {report.cases / (time.process_time() - started):.0f} |",
                flush=True,
            )


if __name__ == "__main__":
    main()
