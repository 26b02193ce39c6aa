"""Driving the kernel: the root LP, then whole searches for ever higher targets.

A search for a target just above the bound decides nearly every pair by reduced cost and ends quickly. Each
finished search proves its target, so the bound rises steadily, no time is lost to a poor first schedule, and
the last search alone is the certificate.
"""

from dataclasses import dataclass, field
from math import log

import numpy as np
from numpy.typing import NDArray

from verified.algorithms.search import layout
from verified.algorithms.search.exact import ExactSearch
from verified.algorithms.search.floats import Arrays
from verified.algorithms.search.loader import Advance
from verified.algorithms.search.partial_order import PartialOrder
from verified.algorithms.search.problem import Standing, Step
from verified.algorithms.search.workspace import Workspace

WHOLE_POOL_ENTRIES = 50_000  # with no more scenarios × pairs than this, adding them lazily does not pay
QUICK_PROOF_NUMBERS = 500_000  # a bound short of the optimum is kept only if it is this quick to check
MOST_PROOF_NUMBERS = 50_000_000
MOST_STACK_ENTRIES = 2**26
GROWTH = 4.0
TRACE = False


class Stopped(Exception):
    """The budget, or the memory set aside for the search, ran out."""


@dataclass
class Proof:
    """The steps of one search so far: pieces of the kernel's log, and steps written in Python."""

    pieces: list[NDArray[np.int64] | list[Step]] = field(default_factory=list)
    size: int = 0


class CompiledSearch:
    def __init__(
        self, standing: Standing, order: PartialOrder, opening: list[Step], arrays: Arrays, advance: Advance
    ) -> None:
        self.standing, self.opening, self.arrays = standing, opening, arrays
        self.space = Workspace(advance, arrays, order)
        self.state = self.space.state
        self.target = standing.value
        self.proof = Proof()

    def run(self) -> None:
        try:
            self._solve_root()
            self._raise_targets()
        except Stopped:
            if self.state["depth"] == 0 and self.state["phase"] != layout.START:
                self._certify_root()

    def _solve_root(self) -> None:
        scenarios = self.standing.problem.scenarios
        self.space.admit([self.arrays.worst(self.standing.order)[1]])
        if scenarios * self.state["width"] <= WHOLE_POOL_ENTRIES or scenarios <= 8:
            self.space.admit(list(range(scenarios)))
        self.state["rule"] = layout.EMPTY
        self._run_until(layout.ROOT_SOLVED)
        while len(self.space.pool) < scenarios:
            costs = self.space.fractional_costs()
            violated = np.flatnonzero(costs > self.state["objective"] + 1e-6)
            if not self.space.admit(violated[np.argsort(-costs[violated], kind="stable")[:4]].tolist()):
                break
            self.state["depth"], self.state["phase"] = 0, layout.SOLVE
            self._run_until(layout.ROOT_SOLVED)
        self._certify_root()

    def _certify_root(self) -> None:
        self.state["phase"] = layout.CERTIFY
        self.space.advance()
        self.state["phase"] = layout.NEXT_CASE
        self._keep(self.arrays.unscaled_ceiling(max(self.state["gain"], 0.0)), Proof([self.space.take_log()]))

    def _raise_targets(self) -> None:
        standing = self.standing
        root = proved = standing.bound
        reach, growth = max(1, (standing.value - root) // 16), 1.5
        previous = None
        while not standing.solved:
            self.target = root + reach
            if standing.value - root <= reach * int(16 * growth**0.5) // 16:
                self.target = standing.value
            nodes = int(self.state["nodes"])
            self.proof = Proof()
            self._run_until(layout.TREE_CLOSED)
            nodes = int(self.state["nodes"]) - nodes
            proved = min(self.target, standing.value)
            if TRACE:
                print(
                    "   pass",
                    reach,
                    nodes,
                    standing.value - root,
                    self.proof.size,
                    round(standing.budget.seconds(), 4),
                )
            if proved == standing.value or self.proof.size <= QUICK_PROOF_NUMBERS:
                self._keep(proved, self.proof)
            standing.report(proved)
            if nodes < 10:
                growth = 2.0
            elif previous:
                power = max(log(nodes / previous[1]) / (log(reach) - log(previous[0])), 2.0)
                growth = min(max(GROWTH ** (1 / power), 1.05), 2.0)
            previous = reach, nodes
            reach = max(reach + 1, reach * int(1024 * growth) // 1024)

    def _keep(self, bound: int, proof: Proof) -> None:
        def steps() -> list[Step]:
            written = self.opening[:]
            for piece in proof.pieces:
                written += piece if isinstance(piece, list) else self.space.steps(piece)
            return written

        self.standing.prove(bound, steps)

    def _run_until(self, goal: int) -> None:
        standing, space = self.standing, self.space
        while not standing.budget.expired():
            space.aim(min(self.target, standing.value), standing.value)
            event = space.advance()
            if self.state["log_size"]:
                self.proof.pieces.append(space.take_log())
                self.proof.size += len(self.proof.pieces[-1])
            if event == goal:
                return
            if event == layout.BETTER_ORDER:
                self._consider(space.order("found"))
            elif event == layout.TOO_FINE or (
                event == layout.WHOLE_SOLUTION and not self._consider(space.order("order"))
            ):
                self._finish_node_exactly()
            elif (
                event == layout.BASIS_FULL
                or (event == layout.STACK_FULL and not space.grow_stack(MOST_STACK_ENTRIES))
                or self.proof.size > MOST_PROOF_NUMBERS
            ):
                standing.notes += (
                    "stopped: a proof of optimality would outgrow the memory set aside for it",
                )
                break
        raise Stopped

    def _consider(self, order: list[int]) -> bool:
        """Take the order if it is better, else a scenario that shows why not. Whether the node has changed."""
        value, scenario = self.arrays.worst(order)
        lowers_target = value < min(self.target, self.standing.value)
        self.standing.offer(order, value)
        return self.space.admit([scenario]) or lowers_target

    def _finish_node_exactly(self) -> None:
        if TRACE:
            print("   exact node")
        exact = ExactSearch(self.standing, self.target)
        if not exact.run(self.space.partial_order()):
            raise Stopped
        self.proof.pieces.append(exact.steps)
        self.state["phase"] = layout.NEXT_CASE
