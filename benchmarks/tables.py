"""The tables and the figure that compare.py makes of its records.

A record has an instance's `family` and `seed`, the `limit`, and `runs`: by solver, the `seconds` taken and
the optimal `value`, which is None if the run did not prove one.
"""

from collections import Counter
from pathlib import Path
from statistics import geometric_mean

SHIFT_SECONDS = 1.0
LASTING_SECONDS = 1  # a shorter run is largely over before a second core can be brought in
OURS = "search"


def by_family(records: list[dict]) -> dict[str, list[dict]]:
    families: dict[str, list[dict]] = {}
    for record in records:
        families.setdefault(record["family"], []).append(record)
    return families


def with_total(records: list[dict]) -> dict[str, list[dict]]:
    return by_family(records) | {"**All**": records}


def is_solved(record: dict, run: dict) -> bool:
    return run["value"] is not None and run["seconds"] <= record["limit"]


def counted_seconds(record: dict, run: dict) -> float:
    return run["seconds"] if is_solved(record, run) else record["limit"]


def best_peer(record: dict, peer: str = "") -> tuple[str, dict]:
    """The fastest `peer/model` on the instance, of one peer or of all, or `none`; and its run."""
    runs = record["runs"].items()
    solved = [
        (name, run) for name, run in runs if "/" in name and name.startswith(peer) and is_solved(record, run)
    ]
    unsolved = "none", {"seconds": record["limit"], "value": None}
    return min(solved, key=lambda entry: entry[1]["seconds"], default=unsolved)


def speedup(record: dict) -> float:
    return best_peer(record)[1]["seconds"] / record["runs"][OURS]["seconds"]


def mean_of(records: list[dict], solver: str, key: str = "seconds") -> float:
    return geometric_mean(record["runs"][solver][key] for record in records)


def print_speedups(records: list[dict]) -> None:
    print("| Family | `solve`, check included | Its search alone | Fastest peer | Which | Speed-up | Least |")
    print("|---|--:|--:|--:|---|--:|--:|")
    for family, group in with_total(records).items():
        whole, search = (1000 * mean_of(group, OURS, key) for key in ("seconds", "search_seconds"))
        peer = geometric_mean(best_peer(record)[1]["seconds"] for record in group)
        wins = Counter(best_peer(record)[0].removesuffix("/pairs") for record in group)
        which = ", ".join(f"{name} {count}" for name, count in wins.most_common())
        gains = list(map(speedup, group))
        print(
            f"| {family} | {whole:.1f} ms | {search:.1f} ms | {peer:.2f} s | {which} "
            f"| {geometric_mean(gains):.0f}× | {min(gains):.0f}× |"
        )


def print_solved(records: list[dict], peers: list[str]) -> None:
    """How many each solver finishes within the limit, and the geometric mean of its times shifted by 1 s."""
    print("| Family |", " | ".join(["`solve`, check included", *peers]), "|")
    print("|---|" + "--:|" * (1 + len(peers)))
    for family, group in with_total(records).items():
        cells = []
        for solver in OURS, *peers:
            runs = [
                (each, each["runs"][OURS] if solver == OURS else best_peer(each, solver)[1]) for each in group
            ]
            mean = geometric_mean(counted_seconds(*run) + SHIFT_SECONDS for run in runs) - SHIFT_SECONDS
            cells.append(f"{sum(is_solved(*run) for run in runs)} of {len(runs)}, {mean:.2f} s")
        print(f"| {family} |", " | ".join(cells), "|")


def print_versions(records: list[dict]) -> None:
    """A run of the other version that did not finish counts as the time it took, which favours it."""
    print("| Family | Other | Finished | This | Finished | Speed-up |")
    print("|---|--:|--:|--:|--:|--:|")
    for family, group in with_total(records).items():
        other, this = (mean_of(group, solver) for solver in ("other", OURS))
        finished = [sum(r["runs"][solver]["value"] is not None for r in group) for solver in ("other", OURS)]
        print(
            f"| {family} | {other:.2f} s | {finished[0]} of {len(group)} | {this:.2f} s "
            f"| {finished[1]} of {len(group)} | {other / this:.1f}× |"
        )


def lasting(records: list[dict]) -> list[dict]:
    return [record for record in records if record["runs"]["one thread"]["seconds"] > LASTING_SECONDS]


def print_threads(records: list[dict]) -> None:
    print("| Instances | One thread | Two threads | Gain | In the search alone | Two separate runs |")
    print("|---|--:|--:|--:|--:|--:|")
    groups = with_total(records)
    if lasting(records):
        groups[f"**The {len(lasting(records))} of over {LASTING_SECONDS} s**"] = lasting(records)
    for name, group in groups.items():
        one, two, at_once = (mean_of(group, run) for run in ("one thread", OURS, "two at once"))
        search_gain = mean_of(group, "one thread", "search_seconds") / mean_of(group, OURS, "search_seconds")
        cells = (
            f"{one:.2f} s | {two:.2f} s | {one / two:.2f}× | {search_gain:.2f}× | {2 * one / at_once:.2f}×"
        )
        print(f"| {name} | {cells} |")


def plot(records: list[dict], path: Path) -> None:
    """One line an instance, from our time to the fastest peer's."""
    from matplotlib.figure import Figure

    families = by_family(records)
    figure = Figure(figsize=(8, 1.2 + 0.36 * len(families)), layout="constrained")
    axes = figure.subplots()
    styles = {
        "solve, check included": ("#0072b2", "o"),
        "fastest peer": ("#d55e00", "s"),
        "no peer finished": ("#d55e00", ">"),
    }
    points: dict[str, list[tuple[float, float]]] = {label: [] for label in styles}
    for row, group in enumerate(families.values()):
        for index, record in enumerate(group):
            y, ours = row + 0.6 * ((index + 0.5) / len(group) - 0.5), record["runs"][OURS]["seconds"]
            winner, theirs = best_peer(record)
            axes.plot([ours, theirs["seconds"]], [y, y], color="0.85", linewidth=1, zorder=1)
            points["solve, check included"].append((ours, y))
            points["no peer finished" if winner == "none" else "fastest peer"].append((theirs["seconds"], y))
    for label, (colour, marker) in styles.items():
        if points[label]:
            axes.scatter(*zip(*points[label], strict=True), s=18, color=colour, marker=marker, label=label)
    axes.set(xscale="log", xlabel="seconds to a proven optimum")
    axes.set_yticks(range(len(families)), list(families))
    axes.invert_yaxis()
    axes.spines[["top", "right"]].set_visible(False)
    figure.legend(loc="outside upper center", ncols=3, frameon=False)
    figure.savefig(path, dpi=110)
