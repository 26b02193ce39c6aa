"""The instances of the `solvers` campaign. Between them they reach every engine of `search`."""

from dataclasses import replace
from fractions import Fraction
from math import comb
from random import Random

from proofs_checks.sampling.domain import Domain
from proofs_checks.sampling.traps import TRAPS, trap_instance
from reductions.vertex_cover.construction import build_instance
from reductions.vertex_cover.generators import random_hypergraph
from verified.generators import generate
from verified.model.instance import Instance, Scenario
from verified.model.numbers import Exact, normalised
from verified.model.transforms import mirrored

# Jobs, and how often they are drawn. Most faults show on few jobs.
_JOBS = {1: 1, 2: 9, 3: 30, 4: 27, 5: 13, 6: 7, 7: 3, 8: 2, 9: 1, 10: 1, 11: 3, 13: 2, 16: 1}
MOST_JOBS = max(_JOBS)
ANY = Domain(precedences=True, max_jobs=MOST_JOBS, max_scenarios=6, max_value=10**60, max_cost=10**130)
# A tree branches only on larger instances. Those of 7 and 8 jobs are left out: Z3 would take all the time.
_BRANCHING_JOBS = (5, 6, 9, 10, 11, 12, 13, 14, 15, 16)
_BRANCHING_FAMILIES = ("weights", "times", "general", "prec", "unweighted")
_COVER_JOBS = (5, 6, 6, 9, 10, 11, 12)
_MOST_SCENARIOS = 8
# A few searches are long enough to be cut into the parts that threads share.
_LONG_CHANCE = 0.003
MOST_JOBS_OF_ALL = 20
_SEEDS = 2**32
_NEAR_TIED_WEIGHTS = (10**7, 2**31, 10**11, 10**20)
_FEW_JOBS = 8  # up to here other methods give a second opinion, so no copies are added
_COPIES = 3
_LONG_FACTOR = 10**200


def trap(random: Random) -> Instance:
    """One of the oracle's traps. One in ten has up to 60 digits a number, and one in ten has fractions."""
    jobs = random.choices(list(_JOBS), list(_JOBS.values()))[0]
    numbers = random.randrange(10)
    domain = ANY if numbers == 0 else Domain(max_scenarios=ANY.max_scenarios)
    domain = replace(domain, min_jobs=jobs, max_jobs=jobs, precedences=random.random() < 0.4)
    instance = trap_instance(random.randint, domain, TRAPS)
    if numbers != 1:
        return instance
    p_unit, w_unit = (Fraction(1, random.randint(1, 12)) for _ in range(2))
    scenarios = (
        Scenario(tuple(normalised(p * p_unit) for p in s.p), tuple(normalised(w * w_unit) for w in s.w))
        for s in instance.scenarios
    )
    return replace(instance, scenarios=tuple(scenarios))


def branching(random: Random) -> Instance:
    """A random instance of a benchmark's family, on which the LP seldom decides alone."""
    family, jobs = random.choice(_BRANCHING_FAMILIES), random.choice(_BRANCHING_JOBS)
    scenarios = random.randint(2, _MOST_SCENARIOS)
    if random.random() < _LONG_CHANCE:
        family, jobs, scenarios = "general", MOST_JOBS_OF_ALL, MOST_JOBS_OF_ALL
    return generate(family, jobs=jobs, scenarios=scenarios, seed=random.randrange(_SEEDS))


def constrained_cover(random: Random) -> Instance:
    """A cover with a precedence, which sends its weak LP to the tree that branches on places."""
    return replace(cover(random), precedences=((0, 1),))


def cover(random: Random) -> Instance:
    """A graph or a set of triples through the vertex cover reduction, or its mirror image."""
    jobs, size = random.choice(_COVER_JOBS), random.choice((2, 3))
    edges = random.randint(jobs, min(comb(jobs, size), 3 * jobs))
    instance = build_instance(random_hypergraph(jobs, edges, seed=random.randrange(_SEEDS), uniformity=size))
    return random.choice((instance, mirrored(instance)))


def near_tied(instance: Instance) -> Instance:
    """A relative of an instance of whole numbers, with common times of 1 to 3 and huge weights within ±3.

    Many jobs are tripled, because floats blur such ties only in long sums.
    """
    copies = range(1, 2 if instance.job_count <= _FEW_JOBS else 1 + _COPIES)
    first = instance.scenarios[0]
    level = _NEAR_TIED_WEIGHTS[int(sum(first.w)) % len(_NEAR_TIED_WEIGHTS)]
    p = tuple(1 + time // copy % 3 for copy in copies for time in first.p)
    weights = (
        tuple(
            level - 3 + (time + weight) // copy % 7
            for copy in copies
            for time, weight in zip(s.p, s.w, strict=True)
        )
        for s in instance.scenarios
    )
    return Instance(tuple(Scenario(p, w) for w in weights), instance.precedences)


def lengthened(instance: Instance) -> Instance:
    """A relative with hundreds of digits, in which only the last few can break the original's ties."""

    def long(row: tuple[Exact, ...]) -> tuple[Exact, ...]:
        return tuple(number * _LONG_FACTOR + last for number, last in zip(row, reversed(row), strict=True))

    return Instance(tuple(Scenario(long(s.p), long(s.w)) for s in instance.scenarios), instance.precedences)
