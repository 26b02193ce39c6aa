"""The cases of the oracle, the assertions and users' claims, and the climb towards those that nearly fail."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import count, cycle, groupby, islice
from random import Random

from proofs_checks.oracle.boundaries import boundary_cases
from proofs_checks.oracle.edits import neighbour, with_a_scenario_reweighted
from proofs_checks.oracle.reference import OPTIMUM_JOBS
from proofs_checks.sampling.domain import Domain
from proofs_checks.sampling.layers import layers
from proofs_checks.sampling.tiny import tiny_instances, tiny_sizes
from proofs_checks.sampling.traps import TRAPS, trap_instance
from verified.model.instance import Instance
from verified.model.objective import Objective
from verified.objectives import Cost

_LARGE_SHARE = 0.1
_EDGE_SHARE = 0.15
# The widths of the bit masks and buffers that solvers keep jobs in.
_WIDTHS = (8, 16, 32, 64, 128, 256, 512)
_LARGEST_A_ROUND = 10
_EVEN_SHARE = 0.4
_BATCH = 300
_PATIENCE = 200
_CLIMBERS = 3
_CLIMBING_SHARE = 0.6
_FRESH_SHARE = 0.1
_REWEIGHTED_SHARE = 0.3
_LEAST_WEIGHT = 1e-9
_TINY_SHARE = 0.12
_HARD_SHARE = 0.12
_MOST_HARD_CASES = 300
# The faults that these two find show on few instances, so they get more of them.
_MIX = (*TRAPS, "near-ties", "near-ties", "uniform")


class CaseSource:
    """Hands out instances of a domain, never the same one twice, as a function of `random` alone.

    `with_extremes` adds the edge sizes and the skewed draws. `with_hard` adds a sweep of tiny instances, and
    those that are hard for the `objective`. What is drawn without either never changes, since `corpus` and
    the campaigns promise the same instances in every release.
    """

    def __init__(
        self,
        domain: Domain,
        random: Random,
        *,
        with_extremes: bool = True,
        with_hard: bool = False,
        objective: type[Objective] = Cost,
        traps: Sequence[str] = TRAPS,
    ) -> None:
        self._domain = domain
        self._random = random
        self._with_extremes = with_extremes
        self._with_hard = with_hard
        self._objective = objective
        self._traps = traps
        self._mix = [trap for trap in _MIX if trap in traps]
        self._seen: set[int] = set()
        self._nearest_by_shape: dict[tuple[int, int], tuple[Fraction, Instance]] = {}

    def cases(
        self, total: int, *, first: Sequence[Instance] = (), boundaries: bool = True, steered: bool = False
    ) -> Iterator[Instance]:
        """All of `first`, then boundary cases, edge sizes, tiny, hard and growing ones, up to `total` in all.

        When `steered`, the last half or so climbs from the highest scores that `record` has been told.
        """
        opening = list(filter(self._is_new, first))
        if boundaries:
            # Half of a short run is kept for generated cases, so that it still reaches the largest size.
            room = max(0, total - len(opening) + 1) // 2
            opening += filter(self._is_new, boundary_cases(self._domain)[:room])
        yield from opening
        left = max(0, total - len(opening))
        for instance in self._at_the_edges(left) if self._with_extremes else ():
            left -= 1
            yield instance
        to_climb = int(left * (_CLIMBING_SHARE if self._with_hard else 1 / 2)) if steered else 0
        for instance in self._tiny_and_hard(left, with_tiny=boundaries) if self._with_hard else ():
            left -= 1
            yield instance
        for instance in self._growing(left - to_climb):
            left -= 1
            yield instance
        yield from islice(self._climbing(), left)

    def record(self, instance: Instance, score: Fraction) -> None:
        """Note how nearly a case failed, from 0 to 1. An equal score replaces the old, to cross plateaus."""
        shape = instance.job_count, len(layers(instance)) if self._with_hard else 0
        if instance.job_count <= OPTIMUM_JOBS and score >= self._nearest_by_shape.get(shape, (score,))[0]:
            self._nearest_by_shape[shape] = score, instance

    def _is_new(self, instance: Instance) -> bool:
        """Whether this is the first time that the instance is offered."""
        before = len(self._seen)
        numbers = instance.ranges or tuple((s.p, s.w, s.probability) for s in instance.scenarios)
        self._seen.add(hash((numbers, instance.precedences)))
        return len(self._seen) > before

    def _at_the_edges(self, total: int) -> Iterator[Instance]:
        for jobs in _edge_sizes(total, self._domain):
            # Small sizes meet every trap later on. A hard one now would hold up the tiny cases.
            traps = self._mix if jobs > OPTIMUM_JOBS else ["small"]
            domain = replace(self._domain, min_jobs=jobs, max_jobs=jobs)
            yield from islice(self._drawn_evenly(domain, traps), 1)

    def _tiny_and_hard(self, total: int, *, with_tiny: bool) -> Iterator[Instance]:
        from proofs_checks.sampling.hard import hard_instances

        domain, room = self._domain, int(total * _TINY_SHARE) * with_tiny
        tiny = (each for size in tiny_sizes(domain, room // 3) for each in tiny_instances(domain, size))
        yield from islice(filter(self._is_new, tiny), room)
        hard = hard_instances(domain, self._random, from_optima=self._objective.needs_optima)
        yield from filter(self._is_new, islice(hard, min(int(total * _HARD_SHARE), _MOST_HARD_CASES)))

    def _growing(self, total: int) -> Iterator[Instance]:
        """Up to `total` instances whose sizes rise to the domain's limit."""
        sizes = (_size_at((place + 1) / total, self._domain) for place in range(total))
        for (_, jobs), batch in groupby(enumerate(sizes), key=lambda pair: (pair[0] // _BATCH, pair[1])):
            yield from self._of_size(jobs, len(list(batch)))

    def _climbing(self) -> Iterator[Instance]:
        """Instances near those that scored highest, or any while there is none, until no new one is found."""
        domain = self._domain
        small = replace(domain, max_jobs=max(domain.min_jobs, min(domain.max_jobs, OPTIMUM_JOBS)))
        yield from self._new_ones(self._near_the_worst(small) for _ in count())

    def _near_the_worst(self, domain: Domain) -> Instance:
        random = self._random
        leaders = sorted(self._nearest_by_shape.values(), key=lambda pair: pair[0])
        if not leaders or random.random() < _FRESH_SHARE:
            return trap_instance(random.randint, domain, self._mix)
        if self._with_hard and random.random() < 1 / 2:
            # Every shape gets its turn, or a bound that is tight on one would hold the climb there.
            # Small ones get more, since they have fewer numbers to get right.
            weights = [
                float(score / (leaders[-1][0] or 1)) ** 4 / (each.job_count * len(layers(each)))
                for score, each in leaders
            ]
            instance = random.choices(leaders, [weight + _LEAST_WEIGHT for weight in weights])[0][1]
        else:
            instance = random.choice([*leaders[-_CLIMBERS:], leaders[-1]])[1]
        if self._with_hard and random.random() < _REWEIGHTED_SHARE:
            instance = with_a_scenario_reweighted(instance, random, domain)
        return neighbour(instance, random, domain, steps=random.randint(1, 3))

    def _of_size(self, jobs: int, total: int) -> Iterator[Instance]:
        """A third is drawn with a liking for extremes and repeats; the rest is spread evenly."""
        domain = replace(self._domain, min_jobs=jobs, max_jobs=jobs)
        skewed = total // 3 if self._with_extremes and jobs <= OPTIMUM_JOBS else 0
        drawn = (trap_instance(_skewed_draws(self._random), domain, self._traps) for _ in range(skewed))
        fresh = list(filter(self._is_new, drawn))
        yield from fresh
        yield from islice(self._drawn_evenly(domain, self._mix), total - len(fresh))

    def _drawn_evenly(self, domain: Domain, traps: Sequence[str]) -> Iterator[Instance]:
        return self._new_ones(trap_instance(self._random.randint, domain, traps) for _ in count())

    def _new_ones(self, candidates: Iterator[Instance]) -> Iterator[Instance]:
        misses = 0
        while misses < _PATIENCE:
            instance = next(candidates)
            misses += 1
            if self._is_new(instance):
                misses = 0
                yield instance


def _skewed_draws(random: Random) -> Callable[[int, int], int]:
    """A `randint` that often gives an end of the range, a number that it gave before, or a short one."""
    given: list[int] = []

    def draw(low: int, high: int) -> int:
        short = low + random.getrandbits(random.randint(0, (high - low).bit_length()))
        number = random.choice([low, high, random.choice(given or [low]), short, short])
        if random.random() < _EVEN_SHARE or not low <= number <= high:
            number = random.randint(low, high)
        given.append(number)
        return number

    return draw


def _edge_sizes(cases: int, domain: Domain) -> list[int]:
    """The sizes to try early in a run of so many cases: the largest, and those next to a power of two.

    They come in rounds of rising size. One of each will do where the even spread takes in every size.
    """
    limit = domain.job_limit
    near = [
        width + step for width in _WIDTHS for step in (-1, 0, 1) if domain.min_jobs <= width + step < limit
    ]
    by_urgency = [limit, *reversed(near), *[limit] * (_LARGEST_A_ROUND - 1)]
    length = len(by_urgency)
    wanted = max(length, int(cases * _EDGE_SHARE)) if limit > OPTIMUM_JOBS else 1 + len(near)
    sizes = list(islice(cycle(by_urgency), min(wanted, cases // 2)))
    return [jobs for start in range(0, len(sizes), length) for jobs in sorted(sizes[start : start + length])]


def _size_at(progress: float, domain: Domain) -> int:
    """Even over the sizes whose optimum is cheap; the last tenth grows geometrically to the limit."""
    least, limit = max(2, domain.min_jobs), domain.job_limit
    if least > OPTIMUM_JOBS:
        return round(least * math.pow(limit / least, progress))
    small = min(limit, OPTIMUM_JOBS)
    small_share = 1 - _LARGE_SHARE if limit > small else 1
    if progress <= small_share:
        return min(small, least + int(progress / small_share * (small - least + 1)))
    return max(small + 1, round(small * (limit / small) ** ((progress - small_share) / _LARGE_SHARE)))
