"""Rounds of doubling work, each of which raises the bound and then lowers the schedule's value."""

from collections.abc import Sequence
from contextlib import suppress
from math import inf

from verified.algorithms.protocol import Budget, Outcome, OutOfTime
from verified.algorithms.search import native
from verified.algorithms.search.large.relaxations import PairRelaxation, Relaxation, SmithRelaxation
from verified.algorithms.search.large.table import Table
from verified.algorithms.search.packed import words
from verified.algorithms.search.problem import BestSoFar, Problem
from verified.model.criterion import Offsets
from verified.model.instance import Instance
from verified.model.precedence import topological_order

# Work is counted in visits to one job in one scenario, about a nanosecond each.
FIRST_WORK_AN_ENTRY = 200  # less would be lost beside a round's exact arithmetic
# A first answer should cost little beside the tree's first LP.
FIRST_ANSWER_WORK_AN_ENTRY = 2000  # with common p or w
FIRST_ANSWER_WORK_A_PAIR = 50  # otherwise, in each scenario
MOST_FIRST_ANSWER_WORK = 2**28
SURVEY_WORK = 2**17
# Without a time limit, the last round is one that narrows the gap by less than a fiftieth.
LEAST_LAST_WORK, LAST_WORK = 2**24, 2**30
WORTHWHILE_PART = 50

FIRST_ROUND_PART = 0.5  # of the time left
FIRST_ANSWER_CHECK_SECONDS = 1.5
UNLIMITED_CHECK_SECONDS = 20.0
FIRST_ANSWER_CHECK_PART = 0.3  # of the time left
CHECK_PART = 0.5

FEWEST_SWEEPS = 10
MOVE_WORK = 30  # for each scenario, beside the places priced
LEAST_RADIUS = 4
SMITH_RADIUS = 32  # with common p or w the relaxation leaves every job close to its place
HEAT = 0.5


def first_answer(best: BestSoFar) -> None:
    """Improve the schedule and the bound with a little counted work, before a tree search.

    No guarantee on the gap. The schedule depends on the instance alone, unless the budget expires.
    """
    problem = best.problem
    common = problem.common_p or problem.common_w
    work_an_entry = FIRST_ANSWER_WORK_AN_ENTRY if common else FIRST_ANSWER_WORK_A_PAIR * problem.jobs
    work = work_an_entry * (problem.jobs * problem.scenarios + len(problem.arcs))
    with suppress(OutOfTime):
        Rounds(best, FIRST_ANSWER_CHECK_PART, FIRST_ANSWER_CHECK_SECONDS).run(
            min(work, MOST_FIRST_ANSWER_WORK)
        )


def keep_improving(best: BestSoFar) -> None:
    """Improve the schedule and the bound until only the time for their check is left.

    Without a time limit it ends when the gap stops narrowing, or after a fixed amount of work. No guarantee
    on the gap.
    """
    with suppress(OutOfTime):
        if best.budget.remaining() == inf:
            rounds = Rounds(best, CHECK_PART, UNLIMITED_CHECK_SECONDS)
            rounds.run(LAST_WORK, patience=max(LEAST_LAST_WORK, rounds.relaxation.work_for_every_rule()))
        else:
            Rounds(best, CHECK_PART, inf).run(inf)


def outcome_by_each_rule(instance: Instance, offsets: Offsets = None) -> list[Outcome]:
    """The engine's schedule with a certificate by each rule that it has for the instance.

    `search` keeps the engine for large instances. This lets a small one test it against brute force.
    """
    problem, budget = Problem(instance, offsets), Budget()
    order = topological_order(problem.jobs, problem.arcs)
    best = BestSoFar(problem, budget, order, max(problem.costs(order)))
    rounds = Rounds(best, CHECK_PART, FIRST_ANSWER_CHECK_SECONDS)
    rounds.run(SURVEY_WORK)
    outcomes = []
    for proof in rounds.relaxation.proof_by_each_rule(best.order):
        alone = BestSoFar(problem, budget, best.order, best.value)
        alone.prove(max(proof.bound, 0), ([proof.step] if proof.bound > 0 else []).copy)
        outcomes.append(alone.outcome())
    return outcomes


class Rounds:
    """A proof's check may take `check_part` of the time now left, and at most `longest_check` seconds."""

    def __init__(self, best: BestSoFar, check_part: float, longest_check: float) -> None:
        self._best, self._budget = best, best.budget
        problem = best.problem
        self._mirrored = problem.common_w and not problem.common_p
        self._common = problem.common_p or problem.common_w
        p, w, arcs = problem.p, problem.w, problem.arcs
        if self._mirrored:
            p, w, arcs = w, p, tuple((after, before) for before, after in arcs)
        self._table = Table(p[:1] if self._common else p, w, self._budget, arcs, problem.offsets)
        kind = SmithRelaxation if self._common else PairRelaxation
        self.relaxation: Relaxation = kind(problem, self._table, self._budget)
        self._longest_check = min(longest_check, check_part * self._budget.seconds_for_a_check())
        self._proving_seconds = 0.0  # in the last round that made proofs

    def run(self, last_work: float, patience: float = inf) -> None:
        """Rounds until the gap closes or one has had `last_work`. Raises `OutOfTime`.

        A round with more work than `patience` is also the last if it gains little.
        """
        problem = self._best.problem
        work = FIRST_WORK_AN_ENTRY * (problem.jobs * problem.scenarios + len(problem.arcs))
        self._first_round(work)
        while work < last_work and self._gap() > 0:
            work, gap_before = int(min(2 * work, last_work)), self._gap()
            self._round(work)
            if work > patience and WORTHWHILE_PART * (gap_before - self._gap()) < gap_before:
                break

    def _gap(self) -> int:
        return self._best.value - self._best.bound

    def _first_round(self, work: int) -> None:
        """It sets time aside for its proof, since multipliers cut short are far better than none."""
        with self._budget.keeping_to(FIRST_ROUND_PART):
            self.relaxation.improve(work)
            self._anneal(work)
        self._prove(work)

    def _round(self, work: int) -> None:
        for stage in self.relaxation.improve, self._anneal:
            self._budget.require_time()
            stage(work)
        self._prove(work)

    def _prove(self, work: int) -> None:
        budget = self._budget
        budget.require_time()
        if self._proving_seconds > budget.remaining():  # The time is better spent on the schedule.
            return
        started = budget.seconds()
        seconds = min(self._longest_check, budget.seconds_for_a_check())
        for proof, check in self.relaxation.proofs(self._best.order, work, seconds):
            if check <= budget.seconds_for_a_check():
                self._best.prove(proof.bound, [proof.step].copy, check)
            budget.require_time()
        self._proving_seconds = budget.seconds() - started

    def _anneal(self, work: int) -> None:
        table, best = self._table, self._best
        work_an_entry = work // (table.jobs * table.scenarios)
        widest = min(table.jobs, SMITH_RADIUS) if self._common else table.jobs
        radius = max(LEAST_RADIUS, min(work_an_entry // (2 * FEWEST_SWEEPS), widest))
        sweeps = max(1, work_an_entry // (2 * radius + MOVE_WORK))
        # While the moves are still too short to mend the schedule, there is nothing to shake loose.
        heat = HEAT if sweeps > FEWEST_SWEEPS else 0.0
        starts = words(self._turned(best.order)), self.relaxation.suggestion
        arguments = table.layout, self.relaxation.shares, *starts, radius, sweeps, heat
        order = self._turned(native.call("large_anneal", *arguments, budget=self._budget).tolist())
        best.offer(order, max(best.problem.costs(order)))

    def _turned(self, order: Sequence[int]) -> Sequence[int]:
        """An order of the problem as one of the table, or the reverse."""
        return order[::-1] if self._mirrored else order
