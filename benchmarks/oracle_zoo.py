"""The oracle's power and its cost: `python benchmarks/oracle_zoo.py [catches | throughput]`."""

import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path
from statistics import median_low

from runner import Table, require, run, timed

from proofs_checks.oracle.run import run_command
from proofs_checks.oracle.settings import Settings

ROOT = Path(__file__).resolve().parents[1]
ADAPTER = ROOT / "docs" / "examples" / "adapters" / "solver.cpp"
PROMISES = (
    {},
    {"precedences": True},
    {"kind": "common-p"},
    {"expect": "ratio=2"},
    {"expect": "feasible"},
)


def flags(options: dict[str, object]) -> str:
    def flag(name: str, value: object) -> str:
        name = "--class" if name == "kind" else f"--{name.replace('_', '-')}"
        return name if value is True else f"{name} {value}"

    return f"`{' '.join(flag(*option) for option in options.items())}`" if options else ""


def catches(seeds: int = 10, only: list[str] | None = None) -> None:
    """How soon the oracle catches each wrong solver of the tests' zoo, and that it passes the right ones."""
    sys.path.append(str(ROOT / "tests" / "support"))
    from zoo.catalogue import CORRECT, WRONG

    exhibits = [each for each in WRONG + CORRECT if not only or each.name in only]
    require(bool(exhibits), "the zoo has no such solver")
    figures = "Seeds", "Cases, median", "Cases, most", "Jobs in the witness"
    table = Table("Solver", "Options", "Verdict", *figures, labels=3)
    for exhibit in exhibits:
        reports = [exhibit.run(seed=seed) for seed in range(seeds)]
        right = sum(map(exhibit.is_met_by, reports))
        cases = [report.cases for report in reports]
        jobs = sorted({report.failure.instance.job_count for report in reports if report.failure})
        labels = exhibit.solver.__doc__, flags(exhibit.options), f"`{exhibit.verdict}`"
        table.row(*labels, f"{right}/{seeds}", median_low(cases), max(cases), ", ".join(map(str, jobs)))
        require(right == seeds, f"{exhibit.name} did not get its verdict, cause and small witness")


def throughput(cases: int = 2000, seed: int = 0) -> None:
    """Cases a second of the oracle's own processor time, with --persistent. The solver's time is left out."""
    table = Table("Options", "Verdict", "Cases a second", labels=2)
    with tempfile.TemporaryDirectory() as folder:
        solver = str(Path(folder, "solver"))
        subprocess.run(["c++", "-O2", "-std=c++17", "-o", solver, ADAPTER], check=True)
        for options in PROMISES:
            settings = Settings.of(persistent=True, cases=cases, seed=seed, **options)
            report, seconds = timed(partial(run_command, [solver], settings), time.process_time)
            table.row(flags(options) or "(defaults)", report.verdict, round(report.cases / seconds))


if __name__ == "__main__":
    run(catches, throughput)
