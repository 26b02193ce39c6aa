"""The instances of §3 on which the LP's bound is furthest from the optimum."""

from fractions import Fraction

from reductions.hypergraph import Hypergraph
from reductions.vertex_cover.construction import build_instance
from verified import limits
from verified.errors import InputError
from verified.model.instance import Instance


def gap_instance(jobs: int) -> Instance:
    """Return n unit jobs and n scenarios, scenario h weighing only job h.

    Every schedule costs n and the LP's value is (n+1)/2. This is the vertex cover reduction of n
    edges of one vertex each, where LB = UB = n.
    """
    if jobs < 1:
        raise InputError(f"the gap family needs at least 1 job, got {jobs}")
    limits.require_instance_size(jobs, jobs)
    return build_instance(Hypergraph.of([job] for job in range(jobs)))


def gap_ratio(jobs: int) -> Fraction:
    """Return 2n/(n+1), the optimum of `gap_instance(n)` over its LP value."""
    return Fraction(2 * jobs, jobs + 1)
