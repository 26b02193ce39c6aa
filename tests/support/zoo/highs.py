"""A real MIP solver, used as most people would use it."""

import os
from contextlib import contextmanager
from itertools import combinations

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp


def default_gap(instance):
    """Potts' model in HiGHS with its default gap and tolerances"""
    jobs = range(instance.job_count)
    pairs = list(combinations(jobs, 2))
    rows = []
    for s in instance.scenarios:
        fixed = sum(s.p[j] * s.w[j] for j in jobs) + sum(s.p[j] * s.w[i] for i, j in pairs)
        rows.append(([s.p[i] * s.w[j] - s.p[j] * s.w[i] for i, j in pairs] + [-1], -np.inf, -fixed))
    for i, j, k in combinations(jobs, 3):
        rows.append(([{(i, j): 1, (j, k): 1, (i, k): -1}.get(pair, 0) for pair in pairs] + [0], 0, 1))
    with _no_stdout():
        solution = milp(
            [0] * len(pairs) + [1],
            constraints=LinearConstraint(*(np.array(part, float) for part in zip(*rows, strict=True))),
            integrality=[1] * len(pairs) + [0],
            bounds=Bounds(0, [1] * len(pairs) + [np.inf]),
        ).x
    if solution is None:
        return list(jobs)
    later = [j if round(first) else i for (i, j), first in zip(pairs, solution, strict=False)]
    return sorted(jobs, key=later.count)


@contextmanager
def _no_stdout():
    """HiGHS prints the odd debugging line, which would land in the table."""
    saved = os.dup(1)
    with open(os.devnull, "w") as sink:  # noqa: PTH123
        os.dup2(sink.fileno(), 1)
    try:
        yield
    finally:
        os.dup2(saved, 1)
        os.close(saved)
