"""Published instances with their optima, read from the public data (credits in docs/verify-a-result.md)."""

import json
from collections.abc import Iterator
from itertools import combinations
from pathlib import Path
from typing import NamedTuple

from verified import Instance, Scenario, load

DATA = Path(__file__).resolve().parents[2] / "shared" / "data"
PREC_SUMC_OPTIMA = {10: 228, 20: 1041, 30: 1855, 50: 6183}


class BoldGoerigk(NamedTuple):
    line: int
    jobs: int
    gamma: int
    optimum: int


def bold_goerigk_cases(data: Path = DATA) -> Iterator[BoldGoerigk]:
    """The 120 rows of Bold and Goerigk's table of min-max optima."""
    for row in (data / "bold_goerigk" / "minmax_results.txt").read_text().splitlines()[1:]:
        line, jobs, gamma, _, _, optimum, *_ = row.split()
        yield BoldGoerigk(int(line), int(jobs), int(gamma), round(float(optimum)))


def bold_goerigk_instance(case: BoldGoerigk, data: Path = DATA) -> Instance:
    """A scenario for each choice of Γ delayed jobs. A last job of length 0 adds the Σp of their objective."""
    row = (data / "bold_goerigk" / f"instances{case.jobs}.txt").read_text().splitlines()[case.line]
    nominal, deviation = map(json.loads, row.split("\t")[1:])
    jobs = range(case.jobs)
    weights = (1,) * (case.jobs + 1)
    scenarios = tuple(
        Scenario((*(nominal[job] + deviation[job] * (job in delayed) for job in jobs), 0), weights)
        for delayed in combinations(jobs, case.gamma)
    )
    return Instance(scenarios, tuple((job, case.jobs) for job in jobs))


def prec_sumc_instance(jobs: int, data: Path = DATA) -> Instance:
    return load(data / "prec_sumc" / f"instance{jobs}.txt")
