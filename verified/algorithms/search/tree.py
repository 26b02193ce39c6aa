"""The native tree search (native/tree/), with Python answering whatever it cannot decide in floats."""

import time
from array import array
from collections.abc import Iterator
from contextlib import contextmanager
from enum import IntEnum

from verified.algorithms.protocol import OutOfTime
from verified.algorithms.search import native
from verified.algorithms.search.crew import Crew
from verified.algorithms.search.exact import ExactSearch
from verified.algorithms.search.lines import Lines
from verified.algorithms.search.native import Reply
from verified.algorithms.search.partial_order import PartialOrder
from verified.algorithms.search.proof import HEADER, PassProof

MOST_JOBS = 1024  # `kMostJobs` in native/tree/order.hpp
PROOF_PART = 3  # of the memory, for a proof's log. As lists it takes about four times as much.
LONE_WORK = 5_000_000  # a search that takes less is not worth starting threads for
BRIEF_SECONDS = 0.15  # Ctrl-C can wait for the end of a round that takes no longer
LAG_IN_TURNS = 1.5  # one to finish, and a half for freeing the memory
GUARD_BITS = 12  # a multiplier has this many bits more than a slope, so rounding it costs little
MOST_MULTIPLIER_BITS = 50


class Branching(IntEnum):
    """How a node is split: on one pair, or on which job takes the first or the last open place."""

    PAIR = 0
    FIRST = 1
    LAST = 2


class Outdated(Exception):
    """A far better schedule was found, so the floats should be scaled afresh."""


class Tree:
    """The core's state for one instance: the root's LP, and below it a pass for each way of branching."""

    def __init__(self, lines: Lines, memory: int) -> None:
        """Past `memory` bytes, open nodes drop their LPs and solve them again, and proofs go to a file."""
        self.lines, self.standing = lines, lines.standing
        self.pooled = 0  # how many scenarios the LP looks at
        self.is_full = False  # whether the root's LP has outgrown its memory
        self._memory = memory
        self._crew = Crew(self.standing.budget.threads)
        self._round_seconds = 0.0
        self._work = 0  # of all passes
        self._handle = array("Q", [0])
        self._multiplier_bits = min(lines.exponent + GUARD_BITS, MOST_MULTIPLIER_BITS)
        self._cycle_bits = min(lines.exponent, MOST_MULTIPLIER_BITS - self._multiplier_bits)

    @contextmanager
    def opened(self) -> Iterator["Tree"]:
        lines, problem = self.lines, self.standing.problem
        try:
            native.call(
                "tree_open",
                self._handle,
                problem.jobs,
                lines.order.as_words(),
                array("H", self.standing.order),
                len(lines.scenarios),
                lines.numbers(),
                lines.exact,
                lines.scaled(lines.origin + 1),
                2.0**self._multiplier_bits,
                2.0**self._cycle_bits,
                problem.common_p or problem.common_w,
                self._memory,
            )
            yield self
        finally:
            self._crew.close()
            native.call("tree_close", self._handle)
            if not self.standing.budget.expired():
                self.standing.budget.lag = 0.0

    def new_proof(self) -> PassProof:
        return PassProof(self.lines, self.lines.exponent - self._cycle_bits, self._memory // PROOF_PART)

    def advance_root(self) -> tuple[bool, int]:
        """Work on the root's LP for a moment. Whether it is solved, and the work so far."""
        started = time.perf_counter()
        reply = Reply(native.call("tree_advance_root", self._handle, *self._goal(self.standing.value)))
        self._allow_for(time.perf_counter() - started)
        done, work, _ = self._progress(reply)
        self.is_full = bool(reply.number())
        return done, work

    def root_bound(self) -> tuple[int, PassProof] | None:
        """What the root's multipliers prove, whether or not its LP was solved to the end."""
        log = memoryview(native.call("tree_root_proof", self._handle))
        if not log:
            return None
        proof = self.new_proof()
        proof.add_log(0, log)
        return min(
            self.lines.unscaled_ceiling(log.cast("B").cast("d")[HEADER - 1]), self.standing.value
        ), proof

    def advance(self, current: "Pass") -> None:
        """Run one round of the pass. Raises `OutOfTime` and `Outdated`."""
        budget, started = self.standing.budget, time.perf_counter()
        if self._work > LONE_WORK:
            self._crew.call_in()
        numbers = native.call(
            "tree_advance",
            self._handle,
            current.branching,
            current.rounds == 0,
            *self._goal(current.target),
            self._crew.handle,
            budget=budget,
            brief=self._round_seconds < BRIEF_SECONDS,
        )
        self._round_seconds = time.perf_counter() - started
        reply = Reply(numbers)
        current.rounds += 1
        current.done, work, current.nodes = self._progress(reply)
        self._work += work - current.work
        current.work = work
        lanes = reply.number()
        self._allow_for(self._round_seconds / lanes)
        for _ in range(lanes):
            segment = reply.number()
            current.proof.add_log(segment, reply.items())
            too_fine = reply.items()
            if too_fine:
                exact = ExactSearch(self.standing, current.target)
                exact.run(PartialOrder.from_words(self.standing.problem.jobs, too_fine))
                current.proof.add_steps(segment, exact.steps)
        for giver, segment in reply.pairs():
            current.proof.open_segment(segment, after=giver)

    def _allow_for(self, turn_seconds: float) -> None:
        """A turn cannot be cut short, and on a huge LP it takes up to a second."""
        budget = self.standing.budget
        budget.lag = max(budget.lag, LAG_IN_TURNS * turn_seconds)

    def _goal(self, target: int) -> tuple[float, float]:
        if self.standing.budget.expired():
            raise OutOfTime
        if self.lines.outdated():
            raise Outdated
        value = self.standing.value
        return self.lines.scaled(value), self.lines.scaled(min(target, value) - 1)

    def _progress(self, reply: Reply) -> tuple[bool, int, int]:
        done, work, nodes, self.pooled = reply.take(4)
        value, order = reply.real(), reply.items().tolist()
        if order and self.lines.exact:
            self.standing.offer(order, self.lines.unscaled_ceiling(value))
        elif order:
            self.standing.offer(order, max(self.standing.problem.costs(order)))
        return bool(done), work, nodes


class Pass:
    """One complete search for a schedule below the target. `Tree.advance` carries it on."""

    def __init__(self, tree: Tree, branching: Branching, target: int) -> None:
        self.branching, self.target, self.proof = branching, target, tree.new_proof()
        self.done, self.rounds, self.nodes = False, 0, 0
        self.work = 0  # roughly in nanoseconds. Unlike a clock, it is the same in every run.
