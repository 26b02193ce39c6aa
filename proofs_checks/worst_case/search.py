"""Looks for data on which a heuristic does badly, by asking it and nothing else.

Worst cases tend to have few kinds of job, many zeros, and ties that the heuristic breaks the wrong way. So
each climb starts from such data, and its moves make and keep ties. A climb is steered by an *estimate*: the
heuristic's value over that of a rival order found by local search. That never exceeds the true ratio, and
costs far less. The exact solver is called only when a climb ends above the record.
"""

import math
import random
import time
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from proofs_checks.oracle.failure import Order
from proofs_checks.worst_case.asking import HeuristicFailed
from proofs_checks.worst_case.result import WorstCase, ratio_of
from proofs_checks.worst_case.shape import Shape
from verified.algorithms.protocol import Budget
from verified.algorithms.smith import quick_order
from verified.model.instance import Instance
from verified.model.numbers import Exact
from verified.model.objective import Objective
from verified.objectives import objective_from, objective_type
from verified.regret import scenario_optima
from verified.solving import solve

_STARTS_A_CLIMB = 40
_STEPS_A_FIGURE = 12  # without a gain, before a climb ends
_TEMPERATURES = (0, 0.003, 0.02)
_MOST_KINDS_OF_JOB = 4
_LEAST_SOLVING_SECONDS = 1
_SOLVING_SHARE = 1 / 3  # of the time left, for one instance
_COARSEST_GRIDS = 25


class _Trial(NamedTuple):
    estimate: Exact
    figures: list[int]
    order: Order
    rival: Order


class Search:
    """`worst` is the record. A ratio needs an optimum above 0, so data with none is kept as `infinite`.

    A heuristic that fails on zeros is kept from them thereafter, and that is kept as `failure`.
    `unsolved` is the highest estimate of an instance whose optimum could not be certified in time.
    """

    def __init__(self, shape: Shape, criterion: str, ask: Callable[[Instance], Order], seed: int) -> None:
        self._shape, self._criterion, self._ask = shape, criterion, ask
        self._random = random.Random(seed)
        self._least = shape.least
        self._record: _Trial | None = None
        self._deadline = math.inf
        self.worst: WorstCase | None = None
        self.infinite: Instance | None = None
        self.unsolved: Exact = 1
        self.failure: HeuristicFailed | None = None
        self._offer(self._trial([max(1, shape.least)] * shape.size))

    @property
    def ratio(self) -> Exact:
        return self.worst.ratio if self.worst else 1

    def run(
        self, deadline: float, patience: int, hints: Sequence[Sequence[Exact]], goal: Exact | None = None
    ) -> None:
        """Until the deadline, the `goal`, or `patience` climbs for each figure without a record."""
        self._deadline, idle = deadline, 0
        for hint in hints:
            self._offer(self._trial(self._whole(hint)))
        while idle < patience * self._shape.size and self.ratio != goal and self._has_time():
            starts = (self._trial(self._start()) for _ in range(_STARTS_A_CLIMB) if self._has_time())
            start = max(starts, key=lambda trial: trial.estimate, default=None)
            if self._record and (start is None or self._random.random() < 1 / 3):
                start = self._trial(self._scaled_up(self._record.figures), self._record.rival)
            if start:
                # At large sizes the start, with its few kinds of job, may be all that can be solved in time.
                records = [self._offer(start), self._offer(self._climb(start))]
                idle = 0 if any(records) else idle + 1

    def shrink(self, deadline: float) -> None:
        """Make the record's numbers smaller, while its ratio does not fall."""
        self._deadline = deadline
        while (record := self._record) and self._has_time():
            trials = (self._trial(each, record.rival) for each in self._smaller(record.figures))
            if not any(self._offer(trial) for trial in trials if sum(trial.figures) < sum(record.figures)):
                return

    def _has_time(self) -> bool:
        return time.monotonic() < self._deadline

    def _trial(self, figures: list[int], rival: Order | None = None) -> _Trial:
        figures = [max(self._least, min(self._shape.most, figure)) for figure in figures]
        instance = self._shape.instance(figures)
        try:
            order = self._ask(instance)
        except HeuristicFailed as failure:
            if 0 not in figures:
                raise
            self._least, self.failure = 1, failure
            return self._trial(figures, rival)
        objective = objective_type(self._criterion).of(
            instance, lambda listed: scenario_optima(listed, Budget())
        )
        rival = _improved(objective, min(rival or quick_order(instance), order, key=objective.value))
        value, least = objective.value(order), objective.value(rival)
        if value and not least:
            self.infinite = self.infinite or instance
        return _Trial(ratio_of(value, least) if least else 1, figures, order, rival)

    def _offer(self, trial: _Trial) -> bool:
        """Whether the trial is a new record, by its exact ratio and then by the size of its numbers."""
        if self._record and (trial.estimate == 1 or _rank(trial) <= _rank(self._record)):
            return False
        instance = self._shape.instance(trial.figures)
        seconds = max(_LEAST_SOLVING_SECONDS, _SOLVING_SHARE * (self._deadline - time.monotonic()))
        best = solve(instance, "auto", seconds, criterion=self._criterion, threads=1, catch_interrupt=False)
        if not best.certified:
            self.unsolved = max(self.unsolved, trial.estimate)
            return False
        value = objective_from(instance, self._criterion, best.scenario_optima).value(trial.order)
        if value and not best.value:
            self.infinite = self.infinite or instance
            return False
        self.worst = WorstCase(instance, trial.order, value, best, self._shape.kind, self._shape.least)
        self._record = trial._replace(estimate=self.worst.ratio, rival=best.order)
        return True

    def _climb(self, start: _Trial) -> _Trial:
        best = current = start
        temperature, idle = self._random.choice(_TEMPERATURES), 0
        while idle < _STEPS_A_FIGURE * self._shape.size and self._has_time():
            idle += 1
            figures = self._moved(current.figures)
            while self._random.random() < 1 / 3:
                figures = self._moved(figures)
            if figures == current.figures:
                continue
            trial = self._trial(figures, current.rival)
            if trial.estimate / current.estimate >= 1 - temperature * self._random.expovariate(1):
                current = trial
            if trial.estimate > best.estimate:
                best, idle = trial, 0
        return best

    def _start(self) -> list[int]:
        """A few kinds of job, each of which spreads its time or weight evenly over some scenarios."""
        shape, chance = self._shape, self._random
        kinds = chance.randint(2, _MOST_KINDS_OF_JOB)
        kind_of = sorted(chance.randrange(kinds) for _ in range(shape.jobs))
        if chance.random() < 1 / 4:
            kinds, kind_of = shape.jobs, list(range(shape.jobs))
        figures = [0] * shape.size
        for side in shape.sides:
            # Whole multiples of `total` divide evenly over up to 4 scenarios, and nearly so over more.
            total = min(shape.most, chance.choice((12, 12, 60, shape.most // 12 * 12 or 1)))
            tie_sums, tie_sizes, tilt = (
                chance.random() < 2 / 3,
                chance.random() < 2 / 3,
                chance.randint(-1, 1),
            )
            lines = chance.sample(side, len(side))
            for kind in range(kinds):
                # Each kind takes the scenarios that follow the last one's, so that kinds seldom overlap.
                width = chance.choice((1, chance.randint(1, len(side)), max(1, len(side) - 1)))
                size = total if tie_sizes else round(total ** chance.random())
                share = (size // width if tie_sums else size) + tilt * kind * (total > 12)
                for job in (job for job in range(shape.jobs) if kind_of[job] == kind):
                    for line in lines[:width]:
                        figures[line * shape.jobs + job] = share
                lines = lines[width:] + lines[:width]
        return figures

    def _moved(self, figures: list[int]) -> list[int]:
        """One random change, to one job or to all the jobs that are like it."""
        shape, chance = self._shape, self._random
        jobs = [figures[job :: shape.jobs] for job in range(shape.jobs)]
        index, other = chance.randrange(shape.jobs), chance.randrange(shape.jobs)
        side, job = chance.choice(shape.sides), list(jobs[index])
        line, second = chance.choice(side), chance.choice(side)
        step = chance.choice((-1, 1)) * int(max(2, *figures) ** chance.random())
        match chance.randrange(9):
            case 0:
                job[line] += step
            case 1:
                job[line] = chance.choice((0, 1, chance.choice(figures)))
            case 2:
                job[line], job[second] = job[second], job[line]
            case 3 | 4:  # The job's total stays.
                moved = min(abs(step), job[line] - self._least)
                job[line] -= moved
                job[second] += moved
            case 5:
                job = jobs[other]
            case 6:
                job, jobs[other] = jobs[other], jobs[index]
            case 7:  # Its total ties with another's.
                job[line] += sum(jobs[other][each] - job[each] for each in side) + chance.randint(-1, 1)
            case _:  # A whole scenario changes.
                factor = 2 ** chance.uniform(-1, 1)
                jobs = [
                    [round(x * factor) if at == line else x for at, x in enumerate(each)] for each in jobs
                ]
                job = jobs[index]
        changed, with_its_like = jobs[index], chance.random() < 1 / 3
        jobs = [
            job if at == index or (with_its_like and each == changed) else each
            for at, each in enumerate(jobs)
        ]
        return [max(self._least, each[line]) for line in range(shape.lines) for each in jobs]

    def _scaled_up(self, figures: list[int]) -> list[int]:
        """The same data on a finer grid, where a tie can be broken for less."""
        room = self._shape.most // max(1, *figures)
        factor = self._random.choice((1, min(2, room), room))
        return [figure * factor if figure > self._least else figure for figure in figures]

    def _whole(self, point: Sequence[Exact]) -> list[int]:
        scale: Exact = math.lcm(*(figure.denominator for figure in point))
        if max(point) * scale > self._shape.most:
            scale = Fraction(self._shape.most, max(point))
        return [round(figure * scale) for figure in point]

    def _smaller(self, figures: list[int]) -> Iterator[list[int]]:
        jobs = self._shape.jobs
        for side in self._shape.sides:
            cells = range(side[0] * jobs, (side[-1] + 1) * jobs)
            largest = max(figures[cell] for cell in cells)
            exact = largest // (math.gcd(*(figures[cell] for cell in cells)) or 1)
            for top in (exact, *range(1, min(largest, _COARSEST_GRIDS))):
                if top < largest and self._has_time():
                    yield [
                        round(Fraction(x * top, largest)) if at in cells else x
                        for at, x in enumerate(figures)
                    ]
        for cell, figure in enumerate(figures):
            for less in sorted({0, figure // 2, figure - 1}):
                if self._least <= less < figure and self._has_time():
                    yield [*figures[:cell], less, *figures[cell + 1 :]]


def _rank(trial: _Trial) -> tuple[Exact, int]:
    return trial.estimate, -sum(trial.figures)


def _improved(objective: Objective, start: Sequence[int]) -> Order:
    """The order after moving one job at a time to its best place, while that helps. Floats only steer."""
    rows, order = objective.rows(), list(start)
    p, w = (np.array([getattr(row.scenario, side) for row in rows], float) for side in "pw")
    values = np.array([row.value(order) for row in rows], float)
    later = np.tri(len(order), k=-1).T
    for _ in range(len(order) ** 2):
        delay = p[:, order, None] * w[:, None, order]
        # passing[row, i, j] is the change if the jobs in places i and j, with i first, pass each other.
        passing = (delay.transpose(0, 2, 1) - delay) * later
        backwards = passing[:, ::-1].cumsum(axis=1)[:, ::-1].transpose(0, 2, 1)
        after = values[:, None, None] + passing.cumsum(axis=2) + backwards
        source, target = divmod(int(after.max(axis=0).argmin()), len(order))
        if after[:, source, target].max() >= values.max():
            break
        values = after[:, source, target]
        order.insert(target, order.pop(source))
    return tuple(order)
