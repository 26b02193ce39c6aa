"""The instances of §3 on which the LP's bound is furthest from the optimum."""

from fractions import Fraction

from verified.errors import InputError
from verified.model.instance import Instance


def gap_instance(jobs: int) -> Instance:
    """Return n unit jobs and n scenarios, scenario h weighing only job h.

    Every schedule costs n and the LP's value is (n+1)/2.
    """
    if jobs < 1:
        raise InputError(f"the gap family needs at least 1 job, got {jobs}")
    return Instance.of([1] * jobs, [[int(j == h) for j in range(jobs)] for h in range(jobs)])


def gap_ratio(jobs: int) -> Fraction:
    """Return 2n/(n+1), the optimum of `gap_instance(n)` over its LP value."""
    return Fraction(2 * jobs, jobs + 1)
