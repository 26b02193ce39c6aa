"""What one sheet gives: its jobs, their figures and their precedences."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TypeAlias

from verified.formats.cells.sheet import text_of
from verified.formats.tables.grid import Grid
from verified.formats.tables.layout import Layout
from verified.formats.tables.links import JobFinder, linked_jobs
from verified.model.numbers import Exact
from verified.model.precedence import Arc

# A number for each job, by the scenario's name. The name "" serves all scenarios.
ByScenario: TypeAlias = dict[str, list[Exact]]


@dataclass(frozen=True)
class Table:
    """`scenarios` has their names, in order, and is empty if the sheet names none.

    With `tops` for p or w, the times or weights are the bottoms of ranges.
    """

    grid: Grid
    layout: Layout
    jobs: list[str]
    job_of_row: list[int]
    scenarios: list[str]
    times: ByScenario
    weights: ByScenario
    scenario_of_row: list[int] = field(default_factory=list)
    probabilities: dict[str, Exact] = field(default_factory=dict)
    tops: dict[str, list[Exact]] = field(default_factory=dict)
    budget: Exact | None = None

    @property
    def name(self) -> str:
        return self.grid.sheet.name or ""

    def columns(self, role: str) -> list[int]:
        """The columns that gave the times, or the weights."""
        return [column for column in self.layout.columns(role) if self.grid.is_taken(column)]

    def finder(self) -> JobFinder:
        column = self.layout.job_id
        ids = [] if column is None else map(text_of, self.grid.take(column))
        return JobFinder(self.jobs, [pair for pair in zip(ids, self.job_of_row, strict=False) if pair[0]])

    def arcs(self) -> Iterator[Arc]:
        before, after = self.layout.predecessors, self.layout.successors
        if before or after:
            finder = self.finder()
            for column in before + after:
                for job, others in linked_jobs(self.grid, column, self.job_of_row, finder).items():
                    yield from ((job, other) if column in after else (other, job) for other in others)
