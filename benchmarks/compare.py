"""Time `solve`, its check included, against CP-SAT, HiGHS and SCIP, and compare all optima.

    pip install -e ".[bench]"
    python benchmarks/compare.py headline --out DIR   the speed-up over the fastest peer
    python benchmarks/compare.py regret               the same for regret
    python benchmarks/compare.py long                 how many long searches each solver finishes
    python benchmarks/compare.py versions --other PYTHON   the long searches beside another installation
    python benchmarks/compare.py threads              the long searches on one thread and on two

Exits 1 if two optima differ or a target is missed.
"""

import argparse
import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from statistics import geometric_mean
from typing import NamedTuple

import tables
from peers import PEERS, entrants
from tables import OURS

from proofs_checks.families import generate
from verified import Instance, solve


class Part(NamedTuple):
    families: str
    limit: float
    target: float | None = None  # for the geometric mean of the speed-ups


LONG = "cover:25:80 cover:30:100 general:30:30 general:40:10"
PARTS = {
    "headline": Part(
        "general:100:2 weights:100:3 prec:80:3 general:40:5 weights:60:3 general:16:16 weights:40:5 "
        "times:40:5 prec:40:5 general:40:2 unweighted:20:10 cover:15:35",
        limit=30,
        target=200,
    ),
    "regret": Part("weights:40:5 general:16:16 general:30:4 prec:40:5 unweighted:20:10", limit=10),
    "long": Part(LONG, limit=10),
    "versions": Part(LONG, limit=20, target=4),
    "threads": Part(LONG, limit=60, target=1.6),
}
ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
GRACE_SECONDS = 120  # for starting, for building a model, and for a check that outlasts the limit


def run(solver: str, instance: Instance, limit: float, python: str = sys.executable, **more: object) -> dict:
    """One solver on one instance, in a new process."""
    request = {"solver": solver, "instance": instance.to_dict(), "limit": limit, "options": {}} | more
    command = [python, Path(__file__).with_name("peers.py")]
    try:
        done = subprocess.run(
            command,
            input=json.dumps(request),
            capture_output=True,
            text=True,
            env=os.environ | ONE_THREAD,
            timeout=limit + GRACE_SECONDS,
        )
    except subprocess.TimeoutExpired:
        return {"seconds": limit, "search_seconds": limit, "value": None}
    if done.returncode:
        sys.exit(f"{solver} failed:\n{done.stderr}")
    return json.loads(done.stdout.splitlines()[-1])


def measure(options: argparse.Namespace, earlier: list[dict], family: str) -> list[dict]:
    name, jobs, scenarios = family.split(":")
    label, records = f"{name} {jobs}×{scenarios}", []
    for seed in options.seeds:
        instance = generate(name, jobs=int(jobs), scenarios=int(scenarios), seed=seed)
        if options.part == "versions":
            runs = run_versions(instance, options)
        elif options.part == "threads":
            runs = run_threads(instance, options.limit)
        else:
            criterion = "regret" if options.part == "regret" else "cost"
            ours = run(OURS, instance, options.limit, options={"threads": 1, "criterion": criterion})
            kept = [
                r["runs"]
                for r in earlier
                if (r["family"], r["seed"], r["limit"]) == (label, seed, options.limit)
            ]
            favourite = tables.best_peer(records[-1])[0] if records else None
            runs = (kept[0] if kept else run_peers(instance, options, favourite)) | {OURS: ours}
        records.append({"family": label, "seed": seed, "limit": options.limit, "runs": runs})
        times = ", ".join(f"{solver} {each['seconds']:.3f}" for solver, each in runs.items())
        print(f"{label} seed {seed}: {times}", file=sys.stderr)
    return records


def run_peers(instance: Instance, options: argparse.Namespace, favourite: str | None) -> dict[str, dict]:
    """A run is stopped once it has lost: to any other, or in part `long` to the same peer on another model.

    The `favourite` goes first, so that the others can be stopped sooner. For regret, a peer is told each
    scenario's own optimum, which `solve` has to find and prove within its time.
    """
    offsets = None
    if options.part == "regret":
        offsets = [solve(Instance((each,), instance.precedences)).value for each in instance.scenarios]
    runs: dict[str, dict] = {}
    for entrant in sorted(entrants(instance), key=lambda entrant: entrant != favourite):
        rivals = entrant.partition("/")[0] if options.part == "long" else ""
        limit = min(
            [options.limit, *(each["seconds"] for name, each in runs.items() if name.startswith(rivals))]
        )
        runs[entrant] = run(entrant, instance, limit, offsets=offsets)
    return runs


def run_versions(instance: Instance, options: argparse.Namespace) -> dict[str, dict]:
    return {
        "other": run(OURS, instance, options.limit, options.other),
        OURS: run(OURS, instance, options.limit),
    }


def run_threads(instance: Instance, limit: float) -> dict[str, dict]:
    """Two runs on one thread each, at the same time, show how much the machine's second core is worth."""
    runs = {
        "one thread": run(OURS, instance, limit, options={"threads": 1}),
        OURS: run(OURS, instance, limit, options={"threads": 2}),
    }
    with ThreadPoolExecutor(2) as pool:
        twins = pool.map(lambda _: run(OURS, instance, limit, options={"threads": 1}), range(2))
        return runs | {"two at once": max(twins, key=lambda twin: twin["seconds"])}


def failures(records: list[dict], part: str) -> list[str]:
    found = []
    for record in records:
        name = f"{record['family']} seed {record['seed']}"
        optima = {solver: run["value"] for solver, run in record["runs"].items() if run["value"] is not None}
        if len(set(optima.values())) > 1:
            found.append(f"{name}: the optima differ: {optima}")
        if optima and OURS not in optima:
            found.append(f"{name}: search did not finish, and another did")
    if part == "versions":
        gain = tables.mean_of(records, "other") / tables.mean_of(records, OURS)
    elif part == "threads":
        lasting = tables.lasting(records)
        gain = tables.mean_of(lasting, "one thread") / tables.mean_of(lasting, OURS) if lasting else 0
    else:
        gain = geometric_mean(map(tables.speedup, records))
    target = PARTS[part].target
    if target and gain < target:
        found.append(f"the mean speed-up is {gain:.2f}, under the target of {target}")
    return found


def parsed_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("part", choices=PARTS)
    parser.add_argument("--families", nargs="+", metavar="FAMILY:JOBS:SCENARIOS")
    parser.add_argument("--seeds", nargs="+", type=int, default=[0, 1, 2])
    parser.add_argument("--limit", type=float, help="seconds a run (default: 10 to 60, by part)")
    parser.add_argument("--workers", type=int, default=1, help="families run at once, at most one a core")
    parser.add_argument(
        "--other", metavar="PYTHON", help="the Python in which the other version is installed"
    )
    parser.add_argument("--out", type=Path, help="folder for PART.json, and for the headline performance.png")
    parser.add_argument(
        "--keep-peers", action="store_true", help="take the peers' runs from --out's PART.json"
    )
    options = parser.parse_args()
    if options.part == "versions" and not options.other:
        parser.error("part versions needs --other")
    if options.part in ("versions", "threads") and options.workers > 1:
        parser.error(f"part {options.part} needs every core to itself")
    if options.keep_peers and not options.out:
        parser.error("--keep-peers needs --out")
    options.families = options.families or PARTS[options.part].families.split()
    options.limit = options.limit or PARTS[options.part].limit
    return options


def main() -> int:
    options = parsed_options()
    stored = options.out and options.out / f"{options.part}.json"
    earlier = json.loads(stored.read_text())["records"] if options.keep_peers else []
    with ThreadPoolExecutor(options.workers) as pool:
        groups = pool.map(partial(measure, options, earlier), options.families)
        records = [record for group in groups for record in group]
    if options.part == "versions":
        tables.print_versions(records)
    elif options.part == "threads":
        tables.print_threads(records)
    elif options.part == "long":
        tables.print_solved(records, list(PEERS))
    else:
        tables.print_speedups(records)
    if options.out:
        options.out.mkdir(parents=True, exist_ok=True)
        stored.write_text(json.dumps({"format": 2, "records": records}))
        if options.part == "headline":
            tables.plot(records, options.out / "performance.png")
    missed = failures(records, options.part)
    for failure in missed:
        print(failure, file=sys.stderr)
    return int(bool(missed))


if __name__ == "__main__":
    sys.exit(main())
