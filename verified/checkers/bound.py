"""The lower bound that a "dual" certificate proves (specified in docs/lp.md).

Let δ_ij be 1 when i precedes j. A schedule's value is at least the λ-average of its scenario costs, and
δ_ij + δ_jk + δ_ki − 1 ≥ 0 on every triangle. Subtracting μ times those leaves a linear function of δ,
which is at least what it is with each pair taken the cheaper way round.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cmp_to_key
from operator import mul
from typing import Any

from verified.checkers.work_limits import made_whole, require_few_enough_pairs
from verified.errors import InputError
from verified.model.criterion import Offsets
from verified.model.instance import Instance, Scenario
from verified.model.numbers import Exact, exact, normalised
from verified.model.numerals import numeral, quoted

Triangle = tuple[int, int, int, Exact]


class BadMultipliers(ValueError):
    """The certificate proves nothing about this instance."""


def bound_problems(instance: Instance, bound: Exact, certificate: Mapping[str, Any]) -> list[str]:
    """The certificate shows that no schedule has a value below `bound`."""
    try:
        proven = dual_bound(instance, certificate)
    except BadMultipliers as error:
        return [str(error)]
    if proven < bound:
        return [f"the certificate proves a lower bound of {numeral(proven)}, not {numeral(bound)}"]
    return []


def dual_bound(instance: Instance, certificate: Mapping[str, Any], offsets: Offsets = None) -> Exact:
    """The bound on the worst cost, or with the scenarios' optima as `offsets` on the worst regret.

    O(nm + n log n) without "triangles" when p or w is common, else O(n²m + triangles).
    """
    mix, triangles = read_multipliers(instance, certificate)
    used, multipliers = [instance.scenarios[s] for s in mix], list(mix.values())
    if triangles is not None:
        total = _by_pairs(used, multipliers, triangles, instance.precedences)
    elif _have_one([scenario.p for scenario in used]):
        total = _by_sorting(used[0].p, _mixed([scenario.w for scenario in used], multipliers))
    elif _have_one([scenario.w for scenario in used]):
        total = _by_sorting(_mixed([scenario.p for scenario in used], multipliers), used[0].w)
    else:
        total = _by_pairs(used, multipliers, [], [])
    taken_off = 0 if offsets is None else sum(multiplier * offsets[s] for s, multiplier in mix.items())
    return max(0, normalised(Fraction(total - taken_off, sum(multipliers))))


def read_multipliers(
    instance: Instance, certificate: Mapping[str, Any]
) -> tuple[dict[int, int], list[Triangle] | None]:
    """The scenarios' multipliers that are not zero, and the triangles if the certificate has that key.

    Multiplying all the multipliers by one number leaves the bound as it is, so they are made whole.
    """
    listed = certificate.get("scenarios")
    if not isinstance(listed, list) or len(listed) != instance.scenario_count:
        raise BadMultipliers(
            f"the certificate needs a list of {instance.scenario_count} scenario multipliers"
        )
    mix = {s: multiplier for s, multiplier in enumerate(map(_multiplier, listed)) if multiplier}
    if not mix:
        raise BadMultipliers("the scenario multipliers are all zero")
    has_triangles = "triangles" in certificate
    triangles = list(_triangles(certificate.get("triangles", []), instance.job_count))
    used = [instance.scenarios[s] for s in mix]
    by_pairs = has_triangles or not (_have_one([s.p for s in used]) or _have_one([s.w for s in used]))
    written = [*mix.values(), *(triangle[3] for triangle in triangles)]
    whole = iter(made_whole(instance, written, len(mix), by_pairs=by_pairs))
    whole_mix = {s: next(whole) for s in mix}
    return whole_mix, [(i, j, k, next(whole)) for i, j, k, _ in triangles] if has_triangles else None


def _have_one(rows: Sequence[Sequence[Exact]]) -> bool:
    return all(row == rows[0] for row in rows)


def _multiplier(entry: object) -> Exact:
    if type(entry) is int and entry >= 0:
        return entry
    try:
        return exact(entry)
    except InputError as error:
        raise BadMultipliers(f"bad multiplier: {error}") from None


def _triangles(listed: object, job_count: int) -> Iterator[Triangle]:
    if not isinstance(listed, list):
        raise BadMultipliers("the certificate's triangles must be a list")
    for entry in listed:
        if not isinstance(entry, list) or len(entry) != 4:
            raise BadMultipliers("a triangle is [i, j, k, multiplier]")
        i, j, k, multiplier = entry
        if any(type(job) is not int or not 0 <= job < job_count for job in (i, j, k)) or len({i, j, k}) < 3:
            raise BadMultipliers(f"{quoted(entry[:3])} are not three different jobs")
        yield i, j, k, _multiplier(multiplier)


def _mixed(rows: Sequence[Sequence[Exact]], multipliers: Sequence[Exact]) -> list[Exact]:
    return [sum(map(mul, column, multipliers)) for column in zip(*rows, strict=True)]


def _by_sorting(p: Sequence[Exact], w: Sequence[Exact]) -> Exact:
    """Σ p_j w_j + Σ_{i<j} min(p_i w_j, p_j w_i): in the sorted list the earlier job gives the minimum."""

    def compare(a: tuple[Exact, Exact], b: tuple[Exact, Exact]) -> int:
        difference = a[0] * b[1] - b[0] * a[1]
        return (difference > 0) - (difference < 0)

    # A job with a zero adds 0 to each of its pairs, and (0, 0) would make the comparison intransitive.
    jobs = [job for job in zip(p, w, strict=True) if all(job)]
    # A rough order first leaves the exact sort little to do.
    jobs.sort(key=lambda job: job[0] * 2**160 // job[1])
    jobs.sort(key=cmp_to_key(compare))
    total: Exact = 0
    elapsed: Exact = 0
    for time, weight in jobs:
        elapsed += time
        total += elapsed * weight
    return total


def _by_pairs(
    scenarios: Sequence[Scenario],
    multipliers: Sequence[Exact],
    triangles: Sequence[Triangle],
    arcs: Sequence[tuple[int, int]],
) -> Exact:
    job_count = len(scenarios[0].p)
    require_few_enough_pairs(job_count)
    times = [list(map(mul, column, multipliers)) for column in zip(*(s.p for s in scenarios), strict=True)]
    weights = list(zip(*(s.w for s in scenarios), strict=True))
    rebate: dict[tuple[int, int], Exact] = defaultdict(int)
    total: Exact = 0
    for i, j, k, multiplier in triangles:
        total += multiplier
        for pair in (i, j), (j, k), (k, i):
            rebate[pair] += multiplier

    def price(first: int, second: int) -> Exact:
        delay: Exact = sum(map(mul, times[first], weights[second]))
        return delay - rebate.get((first, second), 0)

    follows = _reachable(job_count, arcs)
    for j in range(job_count):
        total += price(j, j)
        for i in range(j):
            if follows[i] >> j & 1:
                total += price(i, j)
            elif follows[j] >> i & 1:
                total += price(j, i)
            else:
                total += min(price(i, j), price(j, i))
    return total


def _reachable(job_count: int, arcs: Sequence[tuple[int, int]]) -> list[int]:
    """Warshall's transitive closure, a bit set for each job."""
    follows = [0] * job_count
    for before, after in arcs:
        follows[before] |= 1 << after
    for middle in {before for before, _ in arcs}:
        follows = [row | follows[middle] if row >> middle & 1 else row for row in follows]
    return follows
