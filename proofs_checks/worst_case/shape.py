"""The instances of one kind and size, each given by a list of its free figures."""

from collections.abc import Sequence
from itertools import count, cycle, islice
from typing import Any

from proofs_checks.sampling.domain import Domain
from verified.model.instance import Instance, Scenario
from verified.model.numbers import Exact


class Shape:
    """The figures lie in `lines`, each of which has one for every job: line k, job j is figure k·jobs + j.

    A line is the times, or the weights, of one scenario or of all. `sides` has the lines of times and those
    of weights, but leaves out a side that is all ones.
    """

    def __init__(self, kind: str, jobs: int, scenarios: int, least: int, most: int) -> None:
        self.kind, self.jobs, self.scenarios, self.least, self.most = kind, jobs, scenarios, least, most
        # Fitting different labels to the kind shows which lines it shares, and which it sets to 1.
        labels = count(2)
        p, w = ([[label] for label in islice(labels, scenarios)] for _ in "pw")
        fitted = Domain(kind=kind, min_scenarios=scenarios, max_scenarios=scenarios).fitted(p, w).scenarios
        sides = [[s.p[0] for s in fitted], [s.w[0] for s in fitted]]
        line_of = {label: line for line, label in enumerate(sorted({*sides[0], *sides[1]} - {1}))}
        self._p, self._w = ([line_of.get(label) for label in side] for side in sides)
        self.sides = [sorted({line_of[label] for label in side}) for side in sides if 1 not in side]
        self.lines = len(line_of)
        self.size = self.lines * jobs

    def instance(self, figures: Sequence[Any]) -> Instance:
        """The figures are exact numbers, or symbols that stand for them."""

        def line(index: int | None) -> tuple[Any, ...]:
            if index is None:
                return (1,) * self.jobs
            return tuple(figures[index * self.jobs : (index + 1) * self.jobs])

        return Instance(tuple(Scenario(line(p), line(w)) for p, w in zip(self._p, self._w, strict=True)))

    def figures_near(self, instance: Instance) -> list[Exact]:
        """An instance of another size, cut down, or filled up with empty jobs and repeated scenarios."""
        lines: dict[int | None, Sequence[Exact]] = {}
        for p, w, scenario in zip(self._p, self._w, cycle(instance.scenarios), strict=False):
            lines |= {p: scenario.p, w: scenario.w}
        return [x for line in range(self.lines) for x in (*lines[line], *[0] * self.jobs)[: self.jobs]]

    def renumbered(self, figures: Sequence[Any], order: Sequence[int]) -> list[Any]:
        """The figures of the same jobs, numbered by their places in `order`."""
        return [figures[line * self.jobs + job] for line in range(self.lines) for job in order]
