"""Budgets, CVaR, OWA and relative regret: `solve`, its check included, against the better of HiGHS and SCIP.

pip install -e ".[bench]"
python benchmarks/risk_and_budgets.py [peers | hundred-jobs | published-rows]
"""

import random
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import product
from statistics import geometric_mean
from typing import NamedTuple

import published
from compact_models import peer_at_work
from peers import Run, run_ours, run_within
from runner import Shape, Table, at_least, at_most, duration, require, run, timed

from verified import Instance, solve

MEAN_SPEEDUP = 30
WARM_UP_JOBS = 8
FLOAT_ERROR = 1e-5  # by which a peer's "optimal" order may be worse than ours
OWA = "owa=10,9,8,7,6,5,4,3,2,1"


class Family(NamedTuple):
    """For `budget`, the shape's last number is the budget. Times, deviations and weights are 1 to 100."""

    shape: Shape
    criterion: str = "cost"

    def instance(self, seed: int) -> Instance:
        if self.shape.family != "budget":
            return self.shape.instance(seed)
        rng = random.Random(seed)
        p, more, w = (rng.choices(range(1, 101), k=self.shape.jobs) for _ in range(3))
        tops = list(map(sum, zip(p, more, strict=True)))
        return Instance.from_dict({"p": p, "p_max": tops, "w": w, "budget": self.shape.scenarios})

    def __str__(self) -> str:
        if self.shape.family == "budget":
            return f"{self.shape.jobs} jobs, budget {self.shape.scenarios}"
        return f"{self.shape}, {'owa' if self.criterion == OWA else self.criterion}"


FAMILIES = (
    *(Family(Shape("budget", jobs, budget)) for jobs, budget in ((20, 5), (30, 6), (40, 8))),
    *(
        Family(Shape(family, 30, scenarios), criterion)
        for scenarios, criterion in ((200, "cvar=0.9"), (10, OWA), (5, "relative-regret"))
        for family in ("times", "general")
    ),
)


def peers(seeds: int = 2, limit: float = 10, workers: int = 2) -> None:
    """A run that does not finish counts as the limit."""

    def match(case: tuple[Family, int]) -> tuple[Run, Run]:
        family, seed = case
        instance, best = family.instance(seed), Run("none", limit)
        small = family._replace(shape=family.shape._replace(jobs=WARM_UP_JOBS)).instance(seed)
        ours = run_ours(instance, limit, warm_up=small, threads=1, criterion=family.criterion)
        for peer in "HiGHS", "SCIP":
            theirs = run_within(
                best.seconds, partial(peer_at_work, peer, instance, family.criterion, best.seconds)
            )
            best = theirs if theirs and theirs.seconds < best.seconds else best
        print(f"{family}, seed {seed}: {ours.seconds:.4f} s against {best.seconds:.4f} s", file=sys.stderr)
        if ours.value is None:
            return ours._replace(seconds=limit), best
        agrees = (
            best.value is None or ours.value <= best.value <= ours.value * (1 + FLOAT_ERROR) + FLOAT_ERROR
        )
        require(agrees, f"{family}, seed {seed}: we prove {ours.value}, and {best.solver} {best.value}")
        return ours, best

    with ThreadPoolExecutor(workers) as pool:
        matches = list(pool.map(match, product(FAMILIES, range(seeds))))
    table = Table("Instances", "`solve`", "Solved", "Better peer", "Solved", "Speed-up")
    groups = {str(family): matches[k * seeds : (k + 1) * seeds] for k, family in enumerate(FAMILIES)}
    gains = {}
    for name, group in (groups | {"**All**": matches}).items():
        sides = list(zip(*group, strict=True))
        times = [geometric_mean(each.seconds for each in side) for side in sides]
        solved = [f"{sum(each.value is not None for each in side)} of {len(side)}" for side in sides]
        gains[name] = times[1] / times[0]
        table.row(name, duration(times[0]), solved[0], duration(times[1]), solved[1], f"{gains[name]:.0f}×")
    at_least("Mean speed-up", gains["**All**"], MEAN_SPEEDUP)
    at_least("Least speed-up of a family", min(gains.values()), 1)


def hundred_jobs(seeds: int = 3, limit: float = 10) -> None:
    """The certified gap under a budget of 20."""
    family, table = Family(Shape("budget", 100, 20)), Table("Instance", "Time", "Gap")
    for seed in range(seeds):
        result, seconds = timed(partial(solve, family.instance(seed), time_limit=limit))
        table.row(f"{family}, seed {seed}", duration(seconds), f"{float(result.gap):.3%}")
        at_most(f"The gap of seed {seed}, in percent", float(100 * result.gap), 0.5)


def published_rows() -> None:
    """Bold and Goerigk's 120 optima, each read, solved and checked."""
    if not published.DATA.is_dir():
        print("skipping the published instances: ../shared/data is absent", file=sys.stderr)
        return

    warnings.simplefilter("ignore")  # The reader notes its closing job each time.

    def confirm() -> None:
        for case in published.bold_goerigk_cases():
            instance = published.bold_goerigk_instance(case)
            result = solve(instance)
            require(instance.ranges is not None, f"{case} was read as a list of scenarios")
            require(result.certified and result.value == case.optimum, f"{case}: we find {result.value}")

    at_most("Seconds for Bold and Goerigk's rows", timed(confirm)[1], 10)


if __name__ == "__main__":
    run(peers, hundred_jobs, published_rows)
