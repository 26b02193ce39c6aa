"""Time `solve`, its check included, against CP-SAT, HiGHS and SCIP, and on two threads against one.

    pip install -e ".[bench]"
    python benchmarks/compare.py [headline | regret | long | threads]

A shape, for `--shapes`, is written FAMILY:JOBS:SCENARIOS.
"""

import sys
from collections import Counter
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from statistics import geometric_mean
from typing import NamedTuple

from peers import Run, fastest_peer, run_ours
from runner import Shape, Table, at_least, at_most, duration, require, run

from verified import Instance, solve

HEADLINE = (
    "general:100:2 weights:100:3 prec:80:3 general:40:5 weights:60:3 general:16:16 weights:40:5 "
    "times:40:5 prec:40:5 general:40:2 unweighted:20:10 cover:15:35"
)
REGRET = "unweighted:20:10 weights:40:5 general:16:16 general:30:4 prec:40:5"
LONG = "cover:25:80 cover:30:100 general:30:30 general:40:10"
SEEDS = 3

MEAN_SPEEDUP, LEAST_SPEEDUP = 400, 80
CHECK_TO_SEARCH = 0.15
GAIN_OF_TWO_THREADS = 1.7
LASTING_SECONDS = 1  # a shorter search is largely over before a second core can be brought in
SHIFT_SECONDS = 1


class Match(NamedTuple):
    """Two runs on one instance."""

    shape: Shape
    ours: Run
    rival: Run

    @property
    def speedup(self) -> float:
        return self.rival.seconds / self.ours.seconds


def play(shapes: str, seeds: int, runs: Callable[[Instance], tuple[Run, Run]], workers: int) -> list[Match]:
    """Make our run and its rival's on every instance, and require that they agree on the optimum."""

    def match(case: tuple[Shape, int]) -> Match:
        shape, seed = case
        ours, rival = runs(shape.instance(seed))
        name = f"{shape}, seed {seed}"
        print(f"{name}: {ours.seconds:.4f} s against {rival.seconds:.4f} s ({rival.solver})", file=sys.stderr)
        require(rival.value in (None, ours.value), f"{name}: we prove {ours.value}, the rival {rival.value}")
        return Match(shape, ours, rival)

    with ThreadPoolExecutor(workers) as pool:
        return list(pool.map(match, product(map(Shape.parse, shapes.split()), range(seeds))))


def against_peers(
    shapes: str, seeds: int, limit: float, workers: int, criterion: str = "cost"
) -> list[Match]:
    """For regret a peer is told each scenario's own optimum, which `solve` has to find and prove."""

    def runs(instance: Instance) -> tuple[Run, Run]:
        offsets = [0] * instance.scenario_count
        if criterion == "regret":
            offsets = [solve(Instance((each,), instance.precedences)).value for each in instance.scenarios]
        ours = run_ours(instance, limit, threads=1, criterion=criterion)
        return ours, fastest_peer(instance, limit, offsets)

    return play(shapes, seeds, runs, workers)


def by_shape(matches: list[Match]) -> dict[str, list[Match]]:
    shapes = dict.fromkeys(match.shape for match in matches)
    groups = {str(shape): [match for match in matches if match.shape == shape] for shape in shapes}
    return groups | {"**All**": matches}


def mean_time(runs: Iterable[Run]) -> str:
    return duration(geometric_mean(each.seconds for each in runs))


def print_speedups(matches: list[Match]) -> None:
    require(all(match.ours.value is not None for match in matches), "`solve` left an instance open")
    table = Table("Instances", "`solve`", "Fastest peer", "Speed-up", "Least", "Which peer")
    for name, group in by_shape(matches).items():
        _, ours, peers = zip(*group, strict=True)
        gains = [match.speedup for match in group]
        wins = Counter(peer.solver for peer in peers).most_common()
        which = ", ".join(f"{solver} {count}" for solver, count in wins)
        mean, least = geometric_mean(gains), min(gains)
        table.row(name, mean_time(ours), mean_time(peers), f"{mean:.0f}×", f"{least:.0f}×", which)


def headline(shapes: str = HEADLINE, seeds: int = SEEDS, limit: float = 30, workers: int = 1) -> None:
    """The speed-up over the fastest peer. Use at most one worker a core."""
    matches = against_peers(shapes, seeds, limit, workers)
    print_speedups(matches)
    at_least("The mean speed-up", geometric_mean(match.speedup for match in matches), MEAN_SPEEDUP)
    at_least("The least speed-up", min(match.speedup for match in matches), LEAST_SPEEDUP)


def regret(shapes: str = REGRET, seeds: int = SEEDS, limit: float = 10, workers: int = 1) -> None:
    """The same for regret."""
    print_speedups(against_peers(shapes, seeds, limit, workers, "regret"))


def long(shapes: str = LONG, seeds: int = SEEDS, limit: float = 10, workers: int = 1) -> None:
    """How many harder instances are solved within the limit, and the shifted mean of the times."""

    def cell(runs: tuple[Run, ...]) -> str:
        solved = [each.seconds for each in runs if each.value is not None and each.seconds <= limit]
        counted = solved + [limit] * (len(runs) - len(solved))
        mean = geometric_mean(seconds + SHIFT_SECONDS for seconds in counted) - SHIFT_SECONDS
        return f"{len(solved)} of {len(runs)}, {mean:.2f} s"

    matches = against_peers(shapes, seeds, limit, workers)
    table = Table("Instances", "`solve`", "Fastest peer")
    for name, group in by_shape(matches).items():
        _, ours, peers = zip(*group, strict=True)
        table.row(name, cell(ours), cell(peers))


def threads(shapes: str = LONG, seeds: int = SEEDS, limit: float = 60) -> None:
    """On the harder instances, what the check costs on one thread, and what a second thread gains."""

    def runs(instance: Instance) -> tuple[Run, Run]:
        return run_ours(instance, limit, threads=2), run_ours(instance, limit, threads=1)

    def gain(group: list[Match]) -> float:
        return geometric_mean(match.speedup for match in group)

    def check_to_search(group: list[Match]) -> float:
        return geometric_mean(match.rival.seconds / match.rival.search_seconds - 1 for match in group)

    matches = play(shapes, seeds, runs, workers=1)
    require(all(match.rival.value is not None for match in matches), "one thread left an instance open")
    groups = by_shape(matches)
    lasting = [match for match in matches if match.rival.search_seconds > LASTING_SECONDS]
    require(bool(lasting), f"no search took over {LASTING_SECONDS} s")
    if lasting:
        groups[f"**The {len(lasting)} searches of over {LASTING_SECONDS} s**"] = lasting
        at_most("Check ÷ search", check_to_search(lasting), CHECK_TO_SEARCH)
        at_least("Two threads against one", gain(lasting), GAIN_OF_TWO_THREADS)
    table = Table("Instances", "One thread", "Check ÷ search", "Two threads", "Gain")
    for name, group in groups.items():
        _, two, one = zip(*group, strict=True)
        table.row(
            name, mean_time(one), f"{check_to_search(group):.2f}", mean_time(two), f"{gain(group):.2f}×"
        )


if __name__ == "__main__":
    run(headline, regret, long, threads)
