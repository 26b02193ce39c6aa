"""Instances of 1|prec|ΣC in three blocks under `#` lines: n, then `job p`, then `before after`."""

from verified import limits
from verified.errors import InputError
from verified.formats.lines import fixed_numbers
from verified.formats.text import numbered_lines
from verified.model.instance import Instance

_SHAPES = ("jobs", "job p", "before after")


def read_prec_sumc(text: str) -> Instance:
    """One scenario with unit weights. Jobs keep their numbers, from 1, as names."""
    times: dict[int, int] = {}
    arcs = []
    job_count = block = 0
    block_has_lines = False
    for number, line in numbered_lines(text):
        if line.startswith("#"):
            block, block_has_lines = min(block + block_has_lines, 2), False
            continue
        place = f"line {number}"
        if block == 0 and block_has_lines:
            raise InputError("expected a `#` line before the processing times", place)
        block_has_lines = True
        values = fixed_numbers(line, number, _SHAPES[block])
        if block == 0:
            [job_count] = values
            limits.require_at_most(job_count, limits.JOBS, "jobs", place)
            continue
        for job in values[:block]:
            if not 1 <= job <= job_count:
                raise InputError(f"there is no job {job}: jobs count from 1 to {job_count}", place)
        if block == 2:
            arcs.append((values[0] - 1, values[1] - 1))
            limits.require_at_most(len(arcs), limits.PRECEDENCES, "precedences")
        elif values[0] in times:
            raise InputError(f"job {values[0]} is repeated", place)
        else:
            times[values[0]] = values[1]
    if not times or len(times) < job_count:
        missing = next(job for job in range(1, job_count + 2) if job not in times)
        raise InputError(f"the processing time of job {missing} is missing")
    jobs = range(1, job_count + 1)
    return Instance.of([times[job] for job in jobs], [1] * job_count, arcs, jobs)
