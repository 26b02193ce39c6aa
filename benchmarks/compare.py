"""Time `search` against CP-SAT, HiGHS and SCIP, compare all optima, and plot the result.

    pip install -e ".[bench]"
    python benchmarks/compare.py --stop-slower --out DIR

Exits 1 if two optima differ or a target is missed.
"""

import argparse
import json
import os
import subprocess
import sys
from pathlib import Path
from statistics import geometric_mean

from peers import PEERS

from proofs_checks.families import generate

SUITE = (
    "weights:40:5 weights:60:3 weights:100:3 times:40:5 general:16:16 general:40:2 general:40:5 "
    "general:100:2 prec:40:5 prec:80:3 cover:15:35"
)
TARGET_SPEEDUP = 15
ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}


def run(solver: str, instance: str, limit: float) -> dict:
    """One solver on one instance, in a new process. A run that does not finish counts as its limit."""
    command = [sys.executable, Path(__file__).with_name("peers.py"), solver, str(limit)]
    try:
        done = subprocess.run(
            command,
            input=instance,
            capture_output=True,
            text=True,
            env=os.environ | ONE_THREAD,
            timeout=2 * limit + 60,
        )
    except subprocess.TimeoutExpired:
        return {"seconds": limit, "value": None}
    if done.returncode:
        sys.exit(f"{solver} failed:\n{done.stderr}")
    return json.loads(done.stdout.splitlines()[-1])


def measure(family: str, seeds: list[int], limit: float, *, stop_slower: bool) -> list[dict]:
    name, jobs, scenarios = family.split(":")
    records, peers = [], list(PEERS)
    for seed in seeds:
        instance = json.dumps(generate(name, jobs=int(jobs), scenarios=int(scenarios), seed=seed).to_dict())
        runs, best = {"search": run("search", instance, limit)}, limit
        for peer in peers:
            runs[peer] = run(peer, instance, best if stop_slower else limit)
            best = min(best, runs[peer]["seconds"])
        # The winner goes first next time, so that the others can be stopped sooner.
        peers.sort(key=lambda peer: (runs[peer]["value"] is None, runs[peer]["seconds"]))
        winner = peers[0] if runs[peers[0]]["value"] is not None else None
        label = f"{name} {jobs}×{scenarios}"
        records.append({"family": label, "seed": seed, "winner": winner, "peer_seconds": best, "runs": runs})
        print(
            f"{label} seed {seed}: {runs['search']['seconds']:.4f} s, {winner} {best:.2f} s", file=sys.stderr
        )
    return records


def speedup(record: dict) -> float:
    return record["peer_seconds"] / record["runs"]["search"]["seconds"]


def by_family(records: list[dict]) -> dict[str, list[dict]]:
    families: dict[str, list[dict]] = {}
    for record in records:
        families.setdefault(record["family"], []).append(record)
    return families


def print_table(records: list[dict]) -> None:
    print("| Family | `search` | Its check | Fastest peer | Which | Speed-up | Least |")
    print("|---|--:|--:|--:|---|--:|--:|")
    for family, group in (by_family(records) | {"**All**": records}).items():
        solve, check = (
            1000 * geometric_mean(record["runs"]["search"][key] for record in group)
            for key in ("seconds", "check_seconds")
        )
        peer = geometric_mean(record["peer_seconds"] for record in group)
        winners = [record["winner"] or "none" for record in group]
        which = ", ".join(f"{name} {winners.count(name)}" for name in (*PEERS, "none") if name in winners)
        gains = list(map(speedup, group))
        print(
            f"| {family} | {solve:.1f} ms | {check:.1f} ms | {peer:.2f} s | {which} "
            f"| {geometric_mean(gains):.0f}× | {min(gains):.0f}× |"
        )


def failures(records: list[dict]) -> list[str]:
    found = []
    for record in records:
        name, ours = f"{record['family']} seed {record['seed']}", record["runs"]["search"]
        optima = {solver: run["value"] for solver, run in record["runs"].items() if run["value"] is not None}
        if len(set(optima.values())) > 1:
            found.append(f"{name}: the optima differ: {optima}")
        if ours["value"] is None:
            found.append(f"{name}: search did not finish")
        if ours["check_seconds"] > 3 * ours["seconds"] + 1:
            found.append(f"{name}: the check took over three times the solve plus a second")
    for family, group in by_family(records).items():
        if geometric_mean(map(speedup, group)) < 1:
            found.append(f"{family}: slower than its fastest peer")
    if geometric_mean(map(speedup, records)) < TARGET_SPEEDUP:
        found.append(f"the mean speed-up is under {TARGET_SPEEDUP}")
    return found


def plot(records: list[dict], path: Path) -> None:
    """One line an instance, from our time to the fastest peer's."""
    from matplotlib.figure import Figure

    families = by_family(records)
    figure = Figure(figsize=(8, 1.2 + 0.36 * len(families)), layout="constrained")
    axes = figure.subplots()
    points: dict[str, list[tuple[float, float]]] = {"search": [], "fastest peer": [], "no peer finished": []}
    for row, group in enumerate(families.values()):
        for index, record in enumerate(group):
            y, ours = row + 0.6 * ((index + 0.5) / len(group) - 0.5), record["runs"]["search"]["seconds"]
            axes.plot([ours, record["peer_seconds"]], [y, y], color="0.85", linewidth=1, zorder=1)
            points["search"].append((ours, y))
            points["fastest peer" if record["winner"] else "no peer finished"].append(
                (record["peer_seconds"], y)
            )
    styles = ("#0072b2", "o"), ("#d55e00", "s"), ("#d55e00", ">")
    for (label, marks), (colour, marker) in zip(points.items(), styles, strict=True):
        if marks:
            axes.scatter(*zip(*marks, strict=True), s=18, color=colour, marker=marker, label=label)
    axes.set(xscale="log", xlabel="seconds to a proven optimum")
    axes.set_yticks(range(len(families)), list(families))
    axes.invert_yaxis()
    axes.spines[["top", "right"]].set_visible(False)
    figure.legend(loc="outside upper center", ncols=3, frameon=False)
    figure.savefig(path, dpi=110)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("families", nargs="*", default=SUITE.split(), metavar="FAMILY:JOBS:SCENARIOS")
    parser.add_argument("--seeds", nargs="+", type=int, default=[0, 1, 2])
    parser.add_argument("--limit", type=float, default=20, help="seconds a run (default 20)")
    parser.add_argument("--stop-slower", action="store_true", help="stop a peer once another has beaten it")
    parser.add_argument("--out", type=Path, help="folder for runs.json and performance.png")
    options = parser.parse_args()
    run("search", json.dumps(generate("general", jobs=20, scenarios=3, seed=0).to_dict()), 300)  # compiles
    records = []
    for family in options.families:
        records += measure(family, options.seeds, options.limit, stop_slower=options.stop_slower)
    print_table(records)
    if options.out:
        options.out.mkdir(parents=True, exist_ok=True)
        (options.out / "runs.json").write_text(json.dumps({"format": 1, "records": records}))
        plot(records, options.out / "performance.png")
    for failure in (missed := failures(records)):
        print(failure, file=sys.stderr)
    return int(bool(missed))


if __name__ == "__main__":
    sys.exit(main())
