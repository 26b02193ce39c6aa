"""The two targets of `worst-case`, each timed as a whole command: `search` and `proof`."""

import json
from fractions import Fraction
from pathlib import Path
from tempfile import TemporaryDirectory

from runner import Table, at_least, at_most, command, duration, require, run

BY_MEAN = Path(__file__).resolve().parents[1] / "docs" / "examples" / "heuristics.py:by_mean"
BY_MEAN_TIME = """
def by_mean_time(instance):
    return sorted(range(instance.job_count), key=lambda j: sum(s.p[j] for s in instance.scenarios))
"""


def worst(heuristic, *options):
    finished = command("worst-case", heuristic, "--json", *options)
    (case,) = json.loads(finished.stdout)["cases"]
    return case, finished.seconds


def search(seeds: int = 3, time_limit: float = 18):
    """Sorting by mean weight, with unit times, 8 jobs and 4 scenarios."""
    table = Table("Seed", "Ratio", "Largest number", "Time")
    for seed in range(seeds):
        size = ("--class", "unit-p", "--jobs", 8, "--scenarios", 4)
        case, seconds = worst(BY_MEAN, *size, "--seed", seed, "--time-limit", time_limit)
        ratio = float(Fraction(case["ratio"]))
        largest = max(max(scenario["w"]) for scenario in case["instance"]["scenarios"])
        table.row(seed, f"{ratio:.4f}", largest, duration(seconds))
        at_least(f"Ratio with seed {seed}", ratio, 2.6)
        at_most(f"Largest number with seed {seed}", largest, 1000)
        at_most(f"Seconds with seed {seed}", seconds, 20)


def proof(jobs: int = 5):
    """The exact worst ratio of sorting by the mean, with 2 scenarios."""
    table = Table("Class", "Ratio found", "Proved", "Time")
    with TemporaryDirectory() as folder:
        file = Path(folder, "mine.py")
        file.write_text(BY_MEAN_TIME)
        for kind, heuristic in ("unit-p", BY_MEAN), ("unit-w", f"{file}:by_mean_time"):
            case, seconds = worst(heuristic, "--class", kind, "--jobs", jobs, "--time-limit", 58)
            table.row(kind, case["ratio"], case["upper_bound"], duration(seconds))
            require(case["tight"], f"{kind}: no exact bound: {case['reason']}")
            at_most(f"Seconds for {kind}", seconds, 60)


if __name__ == "__main__":
    run(search, proof)
