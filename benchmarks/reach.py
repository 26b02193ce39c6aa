"""How far `search` reaches, and what it costs to start: `python benchmarks/reach.py`.

Every optimum is certified and checked. Exits 1 if one differs from the published value or a target is missed.
"""

import json
import multiprocessing
import resource
import sys
import warnings
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import published
from runner import Shape, Table, command, duration, require, run, timed

from reductions.readers import read_hypergraph
from reductions.vertex_cover.construction import build_instance
from verified import Instance, check, solve

MOST_SECONDS, MOST_MEGABYTES = 60, 2000
SHAPES = "weights:200:3 general:100:3 near-tied:200:5 near-tied:500:5 long:25:4"
Case = tuple[Callable[[], Instance], int | None]  # how to make the instance, and its published optimum


def steiner(points: int) -> Instance:
    return build_instance(read_hypergraph(published.DATA / "steiner" / f"data.{points}"))


def groups() -> dict[str, list[Case]]:
    found: dict[str, list[Case]] = {
        f"{shape}, seeds 0 to 4": [(partial(shape.instance, seed), None) for seed in range(5)]
        for shape in map(Shape.parse, SHAPES.split())
    }
    if not published.DATA.is_dir():
        print("skipping the published instances: ../shared/data is absent", file=sys.stderr)
        return found
    found["Steiner system, 15 points"] = [(partial(steiner, 15), None)]
    found["Steiner system, 27 points"] = [(partial(steiner, 27), None)]
    found["`prec_sumc`"] = [
        (partial(published.prec_sumc_instance, jobs), optimum)
        for jobs, optimum in published.PREC_SUMC_OPTIMA.items()
    ]
    for case in published.bold_goerigk_cases():
        if case.jobs in (10, 20):
            cases = found.setdefault(f"`bold_goerigk`, {case.jobs} jobs", [])
            cases.append((partial(published.bold_goerigk_instance, case), case.optimum))
    return found


def measure(case: Case) -> tuple[bool, float, float, int]:
    """Whether the optimum is certified and as published; seconds to solve and to check; megabytes so far."""
    warnings.simplefilter("ignore")
    instance = case[0]()
    result = solve(instance, "search", MOST_SECONDS, check_certificate=False)
    verdict, check_seconds = timed(lambda: check(instance, result))
    right = verdict.optimal and case[1] in (None, result.value)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> (20 if sys.platform == "darwin" else 10)
    return right, result.seconds, check_seconds, peak


def start() -> None:
    """The whole of `schedproof solve`, from the start of the process to the checked answer."""
    table = Table("Jobs", "`schedproof solve`")
    with TemporaryDirectory() as folder:
        for jobs in 8, 40:
            file = Path(folder, "instance.json")
            file.write_text(json.dumps(Shape("weights", jobs, 5).instance(0).to_dict()), encoding="utf-8")
            finished = command("solve", file, "--json")
            require(finished.exit_code == 0, finished.stderr)
            table.row(jobs, duration(finished.seconds))


def reach() -> None:
    """Each group in a process of its own, so that its peak memory is known."""
    table = Table("Instances", "Certified", "Mean solve", "Longest solve", "Longest check", "Peak memory")
    for name, cases in groups().items():
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
            right, solves, checks, peaks = zip(*pool.map(measure, cases), strict=True)
        times = map(duration, (sum(solves) / len(solves), max(solves), max(checks)))
        table.row(name, f"{sum(right)} of {len(right)}", *times, f"{max(peaks)} MB")
        require(all(right), f"{name}: an optimum is not certified, or not the published one")
        require(max(solves) + max(checks) < MOST_SECONDS, f"{name}: over {MOST_SECONDS} s")
        require(max(peaks) < MOST_MEGABYTES, f"{name}: over {MOST_MEGABYTES} MB")


if __name__ == "__main__":
    run(start, reach)
