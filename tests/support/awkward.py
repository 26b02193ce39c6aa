"""Instances full of zeros, ties, fractions and 60-digit numbers, and their costs by Definition 1."""

from fractions import Fraction
from itertools import combinations, permutations

from hypothesis import strategies as st

from verified import Instance

DESIGN_EXAMPLE = {
    "scenarios": [{"name": "rush", "p": [3, 1, 2], "w": [1, 5, 2]}, {"p": [3, 4, 2], "w": [6, 1, 2]}],
    "precedences": [[0, 2]],
    "jobs": ["cut", "drill", "paint"],
}

NUMBERS = [
    st.integers(0, 2),
    st.integers(0, 100),
    st.fractions(0, 5, max_denominator=7),
    st.integers(10**60, 10**60 + 3),
    st.sampled_from([0, 1, 3, Fraction(1, 10**30), 10**20, 10**60]),
]


@st.composite
def awkward_instances(draw, *, common="", precedences=True, min_jobs=1, max_jobs=5, max_scenarios=3):
    jobs = draw(st.integers(min_jobs, max_jobs))
    scenarios = draw(st.integers(1, max_scenarios))
    row = st.lists(draw(st.sampled_from(NUMBERS)), min_size=jobs, max_size=jobs)
    p, w = (
        [draw(row)] * scenarios if key in common else [draw(row) for _ in range(scenarios)] for key in "pw"
    )
    pairs = list(combinations(draw(st.permutations(range(jobs))), 2))
    arcs = draw(st.lists(st.sampled_from(pairs), max_size=jobs, unique=True)) if precedences and pairs else []
    return Instance.of(p, w, arcs)


def defined_costs(instance, order):
    return tuple(
        sum(s.w[job] * sum(s.p[i] for i in order[: place + 1]) for place, job in enumerate(order))
        for s in instance.scenarios
    )


def schedules(instance):
    for order in permutations(range(instance.job_count)):
        if all(order.index(before) < order.index(after) for before, after in instance.precedences):
            yield order


def defined_optimum(instance):
    return min(max(defined_costs(instance, order)) for order in schedules(instance))


def defined_front(instance):
    vectors = {defined_costs(instance, order) for order in schedules(instance)}
    return sorted(
        v
        for v in vectors
        if not any(u != v and all(a <= b for a, b in zip(u, v, strict=True)) for u in vectors)
    )
