"""The native tree search (native/tree/), with Python answering whatever it cannot decide in floats."""

import time
from array import array
from collections.abc import Iterator
from contextlib import contextmanager
from enum import IntEnum

from verified.algorithms.search import native
from verified.algorithms.search.crew import Crew
from verified.algorithms.search.exact import ExactSearch
from verified.algorithms.search.float_costs import FloatCosts
from verified.algorithms.search.native import Reply
from verified.algorithms.search.partial_order import PartialOrder
from verified.algorithms.search.problem import Step
from verified.algorithms.search.proof import HEADER, PassProof

MOST_JOBS = 1024  # `kMostJobs` in native/tree/order.hpp
PROOF_PART = 3  # of the memory, for a proof's log. As lists it takes about four times as much.
LONE_WORK = 5_000_000  # a search that takes less is not worth starting threads for
BRIEF_SECONDS = 0.15  # Ctrl-C can wait for the end of a round that takes no longer
LAG_IN_TURNS = 1.5  # one to finish, and a half for freeing the memory
GUARD_BITS = 12  # a multiplier has this many bits more than a slope, so rounding it costs little
MOST_MULTIPLIER_BITS = 50
# Floats that hold every cost may still blur a difference of 1 in the LP's long sums. Where that leaves more
# free pairs than this to Python, it pays to start again with what is huge taken out of the costs.
FEW_PAIRS = 100


class Branching(IntEnum):
    """How a node is split: on one pair, or on which job takes the first or the last open place."""

    PAIR = 0
    FIRST = 1
    LAST = 2


class Outdated(Exception):
    """The floats should be scaled afresh: a far better schedule was found, or they miss near-ties."""


class Tree:
    """The core's state for one instance: the root's LP, and below it a pass for each way of branching."""

    def __init__(self, floats: FloatCosts, memory: int) -> None:
        """Past `memory` bytes, open nodes drop their LPs and solve them again, and proofs go to a file."""
        self.floats, self.best = floats, floats.best
        self.pooled = 0  # how many scenarios the LP looks at
        self.is_full = False  # whether the root's LP has outgrown its memory
        self._memory = memory
        self._crew = Crew(self.best.budget.threads)
        self._round_seconds = 0.0
        self._work = 0  # of all passes
        self._handle = array("Q", [0])
        self.multiplier_bits = min(floats.exponent + GUARD_BITS, MOST_MULTIPLIER_BITS - floats.share_bits)
        self._cycle_bits = min(floats.exponent, MOST_MULTIPLIER_BITS - self.multiplier_bits)

    @contextmanager
    def opened(self) -> Iterator["Tree"]:
        floats, problem = self.floats, self.best.problem
        try:
            native.call(
                "tree_open",
                self._handle,
                problem.jobs,
                floats.order.as_words(),
                array("H", self.best.order),
                len(floats.scenarios),
                floats.numbers(),
                floats.exact,
                floats.scaled(floats.origin + 1),
                2.0**self.multiplier_bits,
                2.0**self._cycle_bits,
                problem.common_p or problem.common_w,
                self._memory,
                problem.adversary.figures() if problem.adversary else array("d", [0]),
            )
            yield self
        finally:
            self._crew.close()
            native.call("tree_close", self._handle)
            if not self.best.budget.expired():
                self.best.budget.lag = 0.0

    def new_proof(self) -> PassProof:
        return PassProof(self.floats, self.floats.exponent - self._cycle_bits, self._memory // PROOF_PART)

    def advance_root(self) -> tuple[bool, int]:
        """Work on the root's LP for a moment. Whether it is solved, and the work so far."""
        started = time.perf_counter()
        reply = Reply(native.call("tree_advance_root", self._handle, *self._goal(self.best.value)))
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
        return min(self.floats.unscaled_ceiling(log.cast("B").cast("d")[HEADER - 1]), self.best.value), proof

    def advance(self, current: "Pass") -> None:
        """Run one round of the pass. Raises `OutOfTime` and `Outdated`."""
        budget, started = self.best.budget, time.perf_counter()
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
                order = PartialOrder.from_words(self.best.problem.jobs, too_fine)
                current.proof.add_steps(segment, self._in_integers(order, current.target))
        for giver, segment in reply.pairs():
            current.proof.open_segment(segment, after=giver)

    def _in_integers(self, order: PartialOrder, target: int) -> list[Step]:
        if self.floats.exact and not self.best.problem.adversary and order.free_pair_count() > FEW_PAIRS:
            raise Outdated
        exact = ExactSearch(self.best, target, self._memory)
        exact.run(order)
        return exact.steps

    def _allow_for(self, turn_seconds: float) -> None:
        """A turn cannot be cut short, and on a huge LP it takes up to a second."""
        budget = self.best.budget
        budget.lag = max(budget.lag, LAG_IN_TURNS * turn_seconds)

    def _goal(self, target: int) -> tuple[float, float]:
        self.best.budget.require_time()
        if self.floats.outdated():
            raise Outdated
        value = self.best.value
        return self.floats.scaled(value), self.floats.scaled(min(target, value) - 1)

    def _progress(self, reply: Reply) -> tuple[bool, int, int]:
        done, work, nodes, self.pooled = reply.take(4)
        value, order = reply.real(), reply.items().tolist()
        if order and self.floats.exact:
            self.best.offer(order, self.floats.unscaled_ceiling(value))
        elif order:
            self.best.offer(order, self.best.problem.value(order))
        return bool(done), work, nodes


class Pass:
    """One complete search for a schedule below the target. `Tree.advance` carries it on."""

    def __init__(self, tree: Tree, branching: Branching, target: int) -> None:
        self.branching, self.target, self.proof = branching, target, tree.new_proof()
        self.done, self.rounds, self.nodes = False, 0, 0
        self.work = 0  # roughly in nanoseconds. Unlike a clock, it is the same in every run.
