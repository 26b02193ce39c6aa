"""What a time limit buys on large instances, and whether it holds: `python benchmarks/large.py`.

Each time is the wall time of the whole `solve`, the check of its certificate included.
"""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

from runner import Shape, Table, at_most, duration, require, run, timed

from verified import Instance, solve

FIRST_SEED = 100  # the engine was tuned on lower ones
LEAST_PART_USED = 0.8


class Case(NamedTuple):
    shape: str
    limit: float
    target: float | None = None  # for the gap, in percent
    with_precedences: bool = False  # those of family `prec`
    criterion: str = "cost"

    def instance(self, seed: int) -> Instance:
        shape = Shape.parse(self.shape)
        instance = shape.instance(seed)
        if not self.with_precedences:
            return instance
        return replace(instance, precedences=Shape("prec", shape.jobs, 1).instance(seed).precedences)

    def __str__(self) -> str:
        criterion = "" if self.criterion == Case._field_defaults["criterion"] else f", {self.criterion}"
        return f"{Shape.parse(self.shape)}{' with precedences' * self.with_precedences}{criterion}"


GAPS = (
    Case("prec:400:3", 10, target=0.2),
    Case("prec:2000:3", 10, target=0.2),
    Case("general:2000:5", 10, target=3),
    Case("general:500:20", 10, target=1),
    Case("prec:20000:3", 10),
    Case("general:10000:5", 10, target=2),
    Case("prec:100000:3", 10),
    Case("general:100000:5", 10),
    Case("prec:2000:3", 1),
    Case("general:2000:5", 1),
    Case("general:2000:5", 1, with_precedences=True),
    Case("times:2000:100", 1, with_precedences=True),
    Case("prec:2000:3", 0.1),
    Case("general:2000:5", 0.1),
)
LIMITS = (
    Case("general:60:30", 2),
    Case("cover:50:200", 2),
    Case("general:1000:1000", 2),
    Case("general:20:50000", 2),
    Case("near-tied:1000:5", 2),
    Case("long:40:10", 2),
    Case("long:20000:5", 2),
    Case("general:20000:5", 2, criterion="regret"),
    Case("general:100000:10", 0),
    Case("general:10:1000000", 5),
    Case("general:1000000:10", 5),
    Case("prec:1000000:3", 5),
)


def gaps(seeds: int = 1) -> None:
    """The certified gap."""
    tabulate(GAPS, seeds)


def limits(seeds: int = 1) -> None:
    """Each engine, long numbers, and the largest instances that can be read."""
    tabulate(LIMITS, seeds)


def tabulate(cases: tuple[Case, ...], seeds: int) -> None:
    solve(Shape("general", 2000, 2).instance(0), "search", 0.2)  # loads the libraries
    table = Table("Instances", "Limit", "Longest run", "Widest gap")
    for case in cases:
        runs = [measure(case, FIRST_SEED + seed) for seed in range(seeds)]
        seconds, gap = map(max, zip(*runs, strict=True))
        table.row(case, f"{case.limit} s", duration(seconds), f"{gap:.2g}%")
        if case.target is not None:
            at_most(f"The gap of {case}, in percent", gap, case.target)


def measure(case: Case, seed: int) -> tuple[float, float]:
    """The seconds taken, and the gap in percent of the schedule's value."""
    result, seconds = timed(
        partial(solve, case.instance(seed), "search", case.limit, criterion=case.criterion)
    )
    require(seconds <= max(case.limit + 1, 1.2 * case.limit), f"{case} overran {case.limit} s")
    require(result.certified or seconds >= LEAST_PART_USED * case.limit, f"{case} gave up early")
    return seconds, float(100 * result.gap)


if __name__ == "__main__":
    run(gaps, limits)
