"""The instances that a solver promises to handle."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import isqrt

from proofs_checks.sampling.layers import extremes
from verified.errors import InputError
from verified.model.instance import Instance

LISTED_KINDS = ("general", "common-p", "common-w", "single", "unit-p", "unit-w")
# The kinds on ranges, each with the sides that may vary together, the commonest first.
_VARYING = {
    "interval": ("p", "p", "w", "pw"),
    "interval-p": ("p",),
    "interval-unit-w": ("p",),
    "budget": ("p", "p", "w"),
    "budget-p": ("p",),
}
KINDS = (*LISTED_KINDS, *_VARYING)
DOUBLE_LIMIT = 2**53 - 1
INT32_LIMIT = 2**31 - 1

Rows = list[list[int]]


@dataclass(frozen=True, kw_only=True)
class Domain:
    """A class of instances with whole numbers, and limits on their size.

    `min_value` and `max_value` bound each time and weight that the kind does not fix at 1. `max_cost` bounds,
    in each scenario, the total time multiplied by the total weight, and with it every cost.
    """

    kind: str = "general"
    precedences: bool = False
    min_jobs: int = 1
    max_jobs: int = 8
    min_scenarios: int = 1
    max_scenarios: int = 8
    min_value: int = 0
    max_value: int = DOUBLE_LIMIT
    max_cost: int = DOUBLE_LIMIT
    most_ranges: int | None = None
    """How many figures may have a range that is more than a point. Regret lists their corners."""
    has_probabilities: bool = False

    def __post_init__(self) -> None:
        if self.kind not in KINDS:
            raise InputError(f"kind={self.kind!r}: expected one of {', '.join(KINDS)}")
        for name, least in (
            ("min_jobs", 1),
            ("max_jobs", self.min_jobs),
            ("min_scenarios", 1),
            ("max_scenarios", self.min_scenarios),
            ("min_value", 0),
        ):
            require_whole(name, getattr(self, name), least)
        least_total = self.min_jobs if self._has_units else 1
        require_whole("max_cost", self.max_cost, max(least_total, (self.min_jobs * self.min_value) ** 2))
        require_whole("max_value", self.max_value, self.min_value)
        if self.kind == "single" and self.min_scenarios > 1:
            raise InputError(f"min_scenarios={self.min_scenarios}: kind='single' has just one")

    def is_unit(self, side: str) -> bool:
        """Whether every time is 1, for the side "p", or every weight, for "w"."""
        return self.kind.endswith(f"unit-{side}")

    def is_common(self, side: str) -> bool:
        """Whether that side is the same in every scenario."""
        return self.kind == f"common-{side}" or self.is_unit(side)

    def least(self, side: str) -> int:
        return 1 if self.is_unit(side) else self.min_value

    @property
    def varying_sides(self) -> tuple[str, ...]:
        """Which of "p" and "w" may have ranges in one instance. Nothing, if its scenarios are listed."""
        return _VARYING.get(self.kind, ())

    @property
    def has_budget(self) -> bool:
        return self.kind.startswith("budget")

    @property
    def has_fractional_budget(self) -> bool:
        return self.kind == "budget"

    @property
    def _has_units(self) -> bool:
        return self.is_unit("p") or self.is_unit("w")

    @property
    def job_limit(self) -> int:
        """`max_jobs`, or fewer where even the least values would cost too much."""
        if self.min_value == 0:
            return min(self.max_jobs, self.max_cost) if self._has_units else self.max_jobs
        return min(self.max_jobs, isqrt(self.max_cost) // self.min_value)

    @property
    def scenario_limit(self) -> int:
        """The most scenarios that an instance of this kind may have."""
        return 1 if self.kind == "single" else self.max_scenarios

    def safe_value(self, jobs: int) -> int:
        """The largest number that all times and weights of so many jobs may take at once."""
        return max(self.min_value, min(self.max_value, isqrt(self.max_cost) // jobs))

    def admits(self, instance: Instance) -> bool:
        """Whether the instance is of this class and within every limit."""
        return (
            self.min_jobs <= instance.job_count <= self.max_jobs
            and self._admits_form(instance)
            and (self.precedences or not instance.precedences)
            and (self.kind != "common-p" or instance.has_common_p)
            and (self.kind != "common-w" or instance.has_common_w)
            and all(
                isinstance(value, int) and least <= value <= most
                for side in "pw"
                for least, most in [self._limits(side, self.max_value)]
                for scenario in extremes(instance)
                for value in getattr(scenario, side)
            )
            and all(max(1, sum(s.p)) * max(1, sum(s.w)) <= self.max_cost for s in extremes(instance))
        )

    def _admits_form(self, instance: Instance) -> bool:
        ranges = instance.ranges
        if ranges is None:
            return (
                not self.varying_sides
                and self.min_scenarios <= instance.scenario_count <= self.scenario_limit
                and (self.has_probabilities or not instance.has_probabilities)
            )
        return (
            "p" * bool(ranges.p_max) + "w" * bool(ranges.w_max) in self.varying_sides
            and min(ranges.widths) >= 0
            and self.has_budget == (ranges.budget is not None)
            and (self.has_fractional_budget or (ranges.budget or 0).denominator == 1)
            and (self.most_ranges is None or sum(map(bool, ranges.widths)) <= self.most_ranges)
        )

    def fitted(self, p: Rows, w: Rows, arcs: Sequence[tuple[int, int]] = ()) -> Instance:
        """A listed instance near these rows that has this kind and keeps the limits on values."""
        if self.kind == "common-p":
            p = [p[0]] * len(p)
        if self.kind == "common-w":
            w = [w[0]] * len(w)
        most = self.max_value
        while True:
            p, w = _clipped(p, *self._limits("p", most)), _clipped(w, *self._limits("w", most))
            totals = (max(1, sum(a)) * max(1, sum(b)) for a, b in zip(p, w, strict=True))
            if max(totals) <= self.max_cost:
                return Instance.of(p, w, precedences=arcs)
            # Halving the ceiling spares the small numbers, in which the traps lie.
            most = max(max(row) for row in p + w) // 2

    def _limits(self, side: str, most: int) -> tuple[int, int]:
        return (1, 1) if self.is_unit(side) else (self.min_value, most)


def _clipped(rows: Rows, least: int, most: int) -> Rows:
    return [[max(least, min(most, value)) for value in row] for row in rows]


def require_whole(name: str, value: object, least: int) -> None:
    """Refuse an argument that is not an integer of at least `least`."""
    if not isinstance(value, int) or isinstance(value, bool) or value < least:
        raise InputError(f"{name}={value!r}: expected a whole number of at least {least}")
