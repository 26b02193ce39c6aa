"""Ranges with equal weights: regret against the better of HiGHS and SCIP, and the reach at 100 jobs.

pip install -e ".[bench]"
python benchmarks/equal_weights.py [peers | hundred-jobs]
"""

import random
import sys
from functools import partial
from itertools import product
from statistics import geometric_mean

from peers import Run, run_ours, run_within
from regret_model import peer_at_work
from runner import Table, at_least, at_most, duration, require, run, timed

from verified import Instance, solve

MEAN_SPEEDUP, MOST_GAP_PERCENT = 30, 10
WARM_UP_JOBS = 14
FAMILIES = "doubling", "independent"


def drawn(family: str, jobs: int, seed: int) -> Instance:
    """`doubling`: times of 10 to 50, which may grow by up to as much. Else times and widths are 1 to 100."""
    draw = random.Random(seed).randint
    low = [draw(10, 50) if family == "doubling" else draw(1, 100) for _ in range(jobs)]
    high = [time + (draw(0, time) if family == "doubling" else draw(1, 100)) for time in low]
    return Instance.from_dict({"p": low, "p_max": high, "w": [1] * jobs})


def _match(family: str, jobs: int, seed: int, limit: float) -> tuple[Run, Run]:
    instance, best = drawn(family, jobs, seed), Run("none", limit)
    ours = run_ours(instance, limit, drawn(family, WARM_UP_JOBS, seed), threads=1, criterion="regret")
    for entrant in product(("HiGHS", "SCIP"), (True, False)):
        theirs = run_within(best.seconds, partial(peer_at_work, *entrant, instance, best.seconds))
        best = theirs if theirs and theirs.seconds < best.seconds else best
    name = f"{family}, {jobs} jobs, seed {seed}"
    print(f"{name}: {ours.seconds:.4f} s against {best.seconds:.4f} s", file=sys.stderr)
    require(ours.value is not None, f"{name}: we did not finish")
    require(best.value in (None, ours.value), f"{name}: we prove {ours.value}, {best.solver} {best.value}")
    return ours, best


def peers(seeds: int = 2, limit: float = 10) -> None:
    """Each peer tries both forms of the model. One that does not finish counts as the limit."""
    table, gains = Table("Instances", "`solve`", "Better peer", "Solved by it", "Speed-up"), []
    for family, jobs in product(FAMILIES, (20, 25, 30)):
        ours, theirs = zip(*(_match(family, jobs, seed, limit) for seed in range(seeds)), strict=True)
        times = [geometric_mean(each.seconds for each in side) for side in (ours, theirs)]
        gains.append(times[1] / times[0])
        solved = f"{sum(each.value is not None for each in theirs)} of {seeds}"
        table.row(f"{family}, {jobs} jobs", *map(duration, times), solved, f"{gains[-1]:.0f}×")
    at_least("Mean speed-up", geometric_mean(gains), MEAN_SPEEDUP)
    at_least("Least speed-up of a family", min(gains), 1)


def hundred_jobs(seeds: int = 1, limit: float = 10) -> None:
    """The optimum under a budget of 20, and the certified gap of regret."""
    table = Table("Instance", "Budget: time", "Regret: time", "Regret: gap")
    for family, seed in product(FAMILIES, range(seeds)):
        instance, name = drawn(family, 100, seed), f"{family}, seed {seed}"
        cost, cost_seconds = timed(partial(solve, instance.with_budget(20), time_limit=limit))
        regret, seconds = timed(partial(solve, instance, time_limit=limit, criterion="regret"))
        table.row(name, duration(cost_seconds), duration(seconds), f"{float(regret.gap):.1%}")
        require(cost.status == "optimal", f"{name}: the budget is not solved")
        at_most(f"Seconds for the budget, {name}", cost_seconds, limit)
        at_most(f"The gap of regret in percent, {name}", float(100 * regret.gap), MOST_GAP_PERCENT)


if __name__ == "__main__":
    run(peers, hundred_jobs)
