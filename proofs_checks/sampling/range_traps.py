"""Ranges and probabilities, aimed at the places where solvers of those models go wrong.

As in `traps`, every choice comes from `pick(low, high)`, and a lower one means a simpler instance.
"""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction

from proofs_checks.sampling.domain import Domain
from verified.model.instance import Instance, Ranges
from verified.model.numbers import Exact, normalised

Pick = Callable[[int, int], int]
Range = tuple[Exact, Exact]


def _as_drawn(pick: Pick, ranges: list[Range]) -> list[Range]:
    return ranges


def _nested(pick: Pick, ranges: list[Range]) -> list[Range]:
    """Nearly one midpoint for all, so that only the widths tell the jobs apart."""
    least, most = min(low for low, _ in ranges), max(high for _, high in ranges)
    insets = [(most - least) * pick(0, 4) // 8 for _ in ranges]
    return [(least + inset, max(least + inset, most - inset - pick(0, 1))) for inset in insets]


def _some_fixed(pick: Pick, ranges: list[Range]) -> list[Range]:
    """Wide ranges among single points, which lie on both sides of their midpoints."""
    return [(low, high) if pick(0, 1) else ((low + high) // 2,) * 2 for low, high in ranges]


def _equal_widths(pick: Pick, ranges: list[Range]) -> list[Range]:
    """Then the place of a job alone decides where the budget goes."""
    width = max(high - low for low, high in ranges)
    return [
        (max(high, min(ranges)[0] + width) - width, max(high, min(ranges)[0] + width)) for _, high in ranges
    ]


_PATTERNS = (_as_drawn, _as_drawn, _nested, _some_fixed, _equal_widths)


def on_ranges(pick: Pick, domain: Domain, listed: Instance) -> Instance:
    """Ranges that run between the first scenario's numbers and the last's, and that the domain admits."""
    first, last, jobs = listed.scenarios[0], listed.scenarios[-1], listed.job_count
    varying = domain.varying_sides[pick(0, len(domain.varying_sides) - 1)]
    rows: dict[str, tuple[Exact, ...]] = {}
    room = 2 * jobs if domain.most_ranges is None else domain.most_ranges
    for side in "pw":
        ranges = [
            (min(pair), max(pair)) for pair in zip(getattr(first, side), getattr(last, side), strict=True)
        ]
        if side not in varying:
            # Equal weights, or equal times, have algorithms of their own.
            rows[side] = (ranges[0][1],) * jobs if pick(0, 2) == 2 else getattr(first, side)
            continue
        ranges = _PATTERNS[pick(0, len(_PATTERNS) - 1)](pick, ranges)
        while sum(low < high for low, high in ranges) > room // len(varying):
            wide = [job for job, (low, high) in enumerate(ranges) if low < high]
            job = wide[pick(0, len(wide) - 1)]
            ranges[job] = (ranges[job][0],) * 2
        rows[side], rows[f"{side}_max"] = zip(*ranges, strict=True)
    while True:
        drawn = Ranges(
            rows["p"], rows["w"], rows.get("p_max"), rows.get("w_max"), _budget(pick, domain, jobs)
        )
        instance = Instance.over(drawn, listed.precedences)
        if domain.admits(instance):
            return instance
        # The tops together can cost more than either scenario did.
        rows = {
            key: tuple(max(domain.least(key[0]), value // 2) for value in row) for key, row in rows.items()
        }


def _budget(pick: Pick, domain: Domain, jobs: int) -> Exact | None:
    """Mostly small. Also none at all, more than can be spent, and fractions."""
    if not domain.has_budget:
        return None
    whole = (1, 1, 2, pick(0, jobs + 1), jobs // 2)[pick(0, 4)]
    is_fraction = domain.has_fractional_budget and pick(0, 2) == 2
    return normalised(max(0, whole - 1) + Fraction(pick(1, 3), 4)) if is_fraction else whole


def with_probabilities(pick: Pick, instance: Instance) -> Instance:
    """Half stay equally likely. The others get chances from 0 to ten times another's."""
    if not pick(0, 1):
        return instance
    odds = [(1, 2, 3, 10, 0)[pick(0, 4 if index else 3)] for index in range(instance.scenario_count)]
    chances = (normalised(Fraction(each, sum(odds))) for each in odds)
    scenarios = zip(instance.scenarios, chances, strict=True)
    return replace(instance, scenarios=tuple(replace(each, probability=chance) for each, chance in scenarios))
