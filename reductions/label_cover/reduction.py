"""Label Cover behind the common interface."""

from collections.abc import Sequence

from reductions.interface import Gap, Reduction
from reductions.label_cover.construction import (
    build_instance,
    cross_term_bound,
    extract_labeling,
    labeling_order,
)
from reductions.label_cover.problem import LabelCover, Labeling, labeling_value
from reductions.label_cover.solver import minimum_labeling
from verified.checkers.labeling import labeling_problems
from verified.errors import InputError
from verified.model.instance import Instance


class LabelCoverReduction(Reduction[Labeling]):
    """The reduction of §2.1, whose scenarios count up to `gap` labels at a vertex."""

    value_name = "val"

    def __init__(self, problem: LabelCover, *, gap: int) -> None:
        if gap < 1:
            raise InputError(f"expected at least 1, got {gap}", "gap")
        self.problem = problem
        self.g = gap

    def build(self) -> Instance:
        return build_instance(self.problem, self.g)

    def forward(self, solution: Labeling) -> tuple[int, ...]:
        return labeling_order(self.problem, solution)

    def back(self, order: Sequence[int]) -> Labeling:
        return extract_labeling(self.problem, order)

    def gap(self, value: int) -> Gap:
        """At least g exactly when val >= g; at most min(val, g) plus the cross terms, which are below 1."""
        upper = min(value, self.g) + cross_term_bound(len(self.problem.edges), self.g)
        return Gap(self.g if value >= self.g else 0, upper)

    def solve_source(self, *, time_limit: float | None = None) -> Labeling:
        return minimum_labeling(self.problem, time_limit=time_limit)

    def value(self, solution: Labeling) -> int:
        return labeling_value(solution)

    def problems(self, solution: Labeling) -> list[str]:
        return labeling_problems(self.problem.edges, solution, self.problem.labels)

    def describe(self, solution: Labeling) -> list[dict[str, object]]:
        return [{side: name, "labels": sorted(solution[side, name])} for side, name in self.problem.incident]

    def notices(self) -> list[str]:
        most = min(self.problem.labels, max(map(len, self.problem.incident.values())))
        if self.g <= most:
            return []
        return [f"no vertex has {self.g} edges and {self.g} labels, so there is no counting scenario"]
