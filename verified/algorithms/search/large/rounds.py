"""Rounds of doubling work, each of which raises the bound and then lowers the schedule's value."""

from array import array
from collections.abc import Sequence
from contextlib import suppress
from math import inf

from verified.algorithms.protocol import Budget, Outcome, OutOfTime
from verified.algorithms.search import native
from verified.algorithms.search.large.pace import Pace
from verified.algorithms.search.large.proofs import ProvedBound
from verified.algorithms.search.large.relaxations import PairRelaxation, Relaxation, SmithRelaxation
from verified.algorithms.search.large.table import Table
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

QUICK_CHECK_SECONDS = 1.5  # a dearer proof is dropped at Ctrl-C
UNLIMITED_CHECK_SECONDS = 20.0
FIRST_ANSWER_CHECK_PART = 0.3  # of the time left
CHECK_PART = 0.75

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
    Rounds(best, FIRST_ANSWER_CHECK_PART, QUICK_CHECK_SECONDS).run(min(work, MOST_FIRST_ANSWER_WORK))


def keep_improving(best: BestSoFar) -> None:
    """Improve the schedule and the bound until only the time for their check is left.

    Without a time limit it ends when the gap stops narrowing, or after a fixed amount of work. No guarantee
    on the gap.
    """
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
    rounds = Rounds(best, CHECK_PART, QUICK_CHECK_SECONDS)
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
        self._table = Table(p[:1] if self._common else p, w, arcs, problem.offsets)
        self._pace = Pace(problem, self._table.bits)
        kind = SmithRelaxation if self._common else PairRelaxation
        self.relaxation: Relaxation = kind(problem, self._table, self._pace, self._budget)
        self._check_time = check_part * self._time_left()
        self._longest_check = longest_check
        self._proved = ProvedBound(best.bound, [])
        self._proved_check = 0.0
        self._proving_seconds = 0.0  # in the last round that made proofs
        self._reserved_before = self._budget.reserved  # for the proof that `best` came with

    def run(self, last_work: float, patience: float = inf) -> None:
        """Rounds until the gap closes, the budget expires, or one has had `last_work`.

        A round with more work than `patience` is also the last if it gains little.
        """
        best, problem = self._best, self._best.problem
        work = FIRST_WORK_AN_ENTRY * (problem.jobs * problem.scenarios + len(problem.arcs))
        with suppress(OutOfTime):
            self._first_round(work)
            while work < last_work and self._gap() > 0:
                work, gap_before = int(min(2 * work, last_work)), self._gap()
                self._round(work)
                if work > patience and WORTHWHILE_PART * (gap_before - self._gap()) < gap_before:
                    break
        if not self._budget.interrupted:
            best.prove(self._proved.bound, [self._proved.step].copy)

    def _gap(self) -> int:
        return self._best.value - self._proved.bound

    def _first_round(self, work: int) -> None:
        """It sets time aside for its proof, since multipliers cut short are far better than none."""
        self._pace.measure_machine()
        self._reserve(self._pace.first_proof)
        self.relaxation.improve(work)
        self._anneal(work)
        self._prove(work)

    def _round(self, work: int) -> None:
        self._pace.measure_machine()
        for stage in self.relaxation.improve, self._anneal:
            self._require_time()
            stage(work)
        self._prove(work)

    def _prove(self, work: int) -> None:
        self._require_time()
        # Exact sums cannot be cut short, so a proof that would not be ready in time is never begun.
        if self._proving_seconds > self._budget.remaining():
            return
        started = self._budget.seconds()
        allowed = min(self._check_time, self._time_left()) / self._pace.factor() - self._pace.finishing
        seconds = min(allowed, self._longest_check)
        for proof, check in self.relaxation.proofs(self._best.order, work, seconds):
            self._keep(proof, check)
            self._require_time()
        self._proving_seconds = self._budget.seconds() - started

    def _anneal(self, work: int) -> None:
        table, best = self._table, self._best
        work_an_entry = work // (table.jobs * table.scenarios)
        widest = min(table.jobs, SMITH_RADIUS) if self._common else table.jobs
        radius = max(LEAST_RADIUS, min(work_an_entry // (2 * FEWEST_SWEEPS), widest))
        sweeps = max(1, work_an_entry // (2 * radius + MOVE_WORK))
        # While the moves are still too short to mend the schedule, there is nothing to shake loose.
        heat = HEAT if sweeps > FEWEST_SWEEPS else 0.0
        starts = array("q", self._turned(best.order)), self.relaxation.suggestion
        arguments = table.layout, self.relaxation.shares, *starts, radius, sweeps, heat
        order = self._turned(native.call("large_anneal", *arguments, budget=self._budget).tolist())
        best.offer(order, max(best.problem.costs(order)))

    def _turned(self, order: Sequence[int]) -> Sequence[int]:
        """An order of the problem as one of the table, or the reverse."""
        return order[::-1] if self._mirrored else order

    def _keep(self, proof: ProvedBound, seconds: float) -> None:
        if proof.bound <= self._proved.bound or self._checking(seconds) > self._time_left():
            return
        self._proved, self._proved_check, self._reserved_before = proof, seconds, 0.0
        if seconds <= QUICK_CHECK_SECONDS:
            self._best.prove(proof.bound, [proof.step].copy)
        else:
            self._best.report(proof.bound)

    def _reserve(self, seconds: float) -> None:
        self._budget.reserved = max(self._reserved_before, self._checking(seconds))

    def _require_time(self) -> None:
        self._reserve(self._proved_check)
        if self._budget.expired():
            raise OutOfTime

    def _checking(self, rule_seconds: float) -> float:
        return (self._pace.finishing + rule_seconds) * self._pace.factor()

    def _time_left(self) -> float:
        return self._budget.remaining() + self._budget.reserved
