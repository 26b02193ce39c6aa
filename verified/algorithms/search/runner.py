"""One compiled search, with Python answering whatever the kernel cannot decide in floats."""

import gc

import numpy as np
from numpy.typing import NDArray

from verified.algorithms.protocol import OutOfTime
from verified.algorithms.search import layout
from verified.algorithms.search.exact import ExactSearch
from verified.algorithms.search.problem import Standing, Step
from verified.algorithms.search.workspace import Workspace

WORK_AT_ONCE = 1_000_000
WHOLE_POOL_ENTRIES = 50_000  # with no more scenarios × pairs than this, adding them lazily does not pay
MOST_PROOF_NUMBERS = 50_000_000  # about 1.5 GB once written out
MOST_STACK_ENTRIES = 2**26
MOST_EXACT_ENTRIES = 10_000_000


class OutOfRoom(Exception):
    """The LP outgrew the memory set aside for it."""


class Outdated(Exception):
    """A far better schedule was found: the floats should be scaled afresh."""


class Proof:
    """The steps of one search: pieces of the kernel's log, and steps made in Python."""

    def __init__(self, space: Workspace) -> None:
        self._space = space
        self._pieces: list[NDArray[np.int64] | list[Step]] = []
        self.size = 0

    @property
    def kept(self) -> bool:
        return self.size <= MOST_PROOF_NUMBERS

    def add(self, piece: NDArray[np.int64] | list[Step]) -> None:
        self.size += len(piece) * (50 if isinstance(piece, list) else 1)
        self._pieces.append(piece)
        if not self.kept:
            self._pieces.clear()

    def steps(self) -> list[Step]:
        steps: list[Step] = []
        collecting = gc.isenabled()
        gc.disable()  # it would scan millions of new lists again and again, and none is garbage
        try:
            for piece in self._pieces:
                steps += piece if isinstance(piece, list) else self._space.steps(piece)
        finally:
            if collecting:
                gc.enable()
        return steps


class Runner:
    """Solves the root, then searches below it for one target after another, branching by `rule`."""

    def __init__(self, standing: Standing, space: Workspace, rule: int) -> None:
        self.standing, self.space, self.state = standing, space, space.state
        self.state["rule"] = rule
        self.target, self.proof = standing.value, Proof(space)
        self._work_before = 0

    @property
    def work(self) -> int:
        """Effort spent on the present target. Unlike a clock, it is the same in every run."""
        return int(self.state["work"]) - self._work_before

    def solve_root(self) -> None:
        space, scenarios = self.space, self.standing.problem.scenarios
        space.admit(
            [space.arrays.worst(space.lines.order.extension if space.wide else self.standing.order)[1]]
        )
        if scenarios <= 8 or scenarios * self.state["width"] <= WHOLE_POOL_ENTRIES:
            space.admit(list(range(scenarios)))
        looked_at = 0
        while True:
            solved = self.step() == layout.ROOT_SOLVED
            # Looking costs scenarios × jobs², so it waits until the kernel has worked as long.
            if len(space.pool) < scenarios and (solved or self.work > looked_at + scenarios * space.jobs**2):
                looked_at = self.work
                if space.admit(space.violated_scenarios()):
                    self.state["depth"], self.state["phase"], solved = 0, layout.SOLVE, False
            if solved:
                return

    def root_bound(self) -> tuple[int, Proof]:
        """What the root's multipliers prove, whether or not its LP was solved to the end."""
        self.state["phase"] = layout.CERTIFY
        if self.space.advance(0) == layout.BETTER_ORDER:
            self._consider(self.space.order("found"))
        proof = Proof(self.space)
        proof.add(self.space.take_log())
        return min(self.space.lines.unscaled_ceiling(self.state["gain"]), self.standing.value), proof

    def begin(self, target: int) -> None:
        self.target, self.proof, self._work_before = target, Proof(self.space), int(self.state["work"])
        self.state["phase"] = layout.REWIND

    def step(self) -> int:
        """Run the kernel for about a millisecond, deal with what it reports, and return that."""
        standing, space = self.standing, self.space
        if standing.budget.expired():
            raise OutOfTime
        space.aim(min(self.target, standing.value), standing.value)
        event = space.advance(WORK_AT_ONCE)
        if self.state["log_size"]:
            self.proof.add(space.take_log())
        if event == layout.BETTER_ORDER:
            self._consider(space.order("found"))
        elif event == layout.TOO_FINE or (
            event == layout.WHOLE_SOLUTION and not self._consider(space.order("order"))
        ):
            self._finish_node_exactly()
        elif event == layout.BASIS_FULL or (
            event == layout.STACK_FULL and not space.grow_stack(MOST_STACK_ENTRIES)
        ):
            raise OutOfRoom
        if space.lines.outdated(standing.value):
            raise Outdated
        return event

    def _consider(self, order: list[int]) -> bool:
        """Take the order if it is better, and its worst scenario if new. Whether that changes the node."""
        value, scenario = self.space.arrays.worst(order)
        lowers_target = value < min(self.target, self.standing.value)
        self.standing.offer(order, value)
        return self.space.admit([scenario]) or lowers_target

    def _finish_node_exactly(self) -> None:
        if self.state["active"] * self.standing.problem.scenarios > MOST_EXACT_ENTRIES:
            raise OutOfRoom
        exact = ExactSearch(self.standing, self.target)
        exact.run(self.space.partial_order())
        self.proof.add(exact.steps)
        self.state["phase"] = layout.NEXT_CASE
