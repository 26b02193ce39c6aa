"""Published instances with their optima, read from the public data (credits in docs/verify-a-result.md)."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from verified import Instance, load

DATA = Path(__file__).resolve().parents[2] / "shared" / "data"
PREC_SUMC_OPTIMA = {10: 228, 20: 1041, 30: 1855, 50: 6183}


class BoldGoerigk(NamedTuple):
    line: int
    jobs: int
    gamma: int
    optimum: int


def bold_goerigk_cases(data: Path = DATA) -> Iterator[BoldGoerigk]:
    """Bold and Goerigk's min-max optima for 10 and 20 jobs, 120 in all."""
    for row in (data / "bold_goerigk" / "minmax_results.txt").read_text().splitlines()[1:]:
        line, jobs, gamma, _, _, optimum, *_ = row.split()
        if int(jobs) in (10, 20):
            yield BoldGoerigk(int(line), int(jobs), int(gamma), round(float(optimum)))


def bold_goerigk_instance(case: BoldGoerigk, data: Path = DATA) -> Instance:
    return load(data / "bold_goerigk" / f"instances{case.jobs}.txt", instances=[case.line], gamma=case.gamma)


def prec_sumc_instance(jobs: int, data: Path = DATA) -> Instance:
    return load(data / "prec_sumc" / f"instance{jobs}.txt")
