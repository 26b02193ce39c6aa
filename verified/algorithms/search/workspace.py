"""The kernel's memory for one solve, seen from Python."""

import mmap
from typing import Any

import numpy as np
from numpy.typing import NDArray

from verified.algorithms.search import layout
from verified.algorithms.search.floats import Arrays
from verified.algorithms.search.loader import Advance
from verified.algorithms.search.partial_order import PartialOrder
from verified.algorithms.search.problem import Step

TABLE_ENTRIES = 2**24  # of each plane


def untouched(shape: tuple[int, ...], dtype: np.dtype[Any]) -> NDArray[Any]:
    """Zeros whose pages cost nothing until used. NumPy's own would be cleared two megabytes at a time."""
    private = {"flags": mmap.MAP_PRIVATE} if hasattr(mmap, "MAP_PRIVATE") else {}
    return np.ndarray(shape, dtype, mmap.mmap(-1, int(np.prod(shape)) * dtype.itemsize, **private))


class Workspace:
    """An LP over a pool of the scenarios, and the tree search on it."""

    def __init__(self, advance: Advance, arrays: Arrays, order: PartialOrder) -> None:
        self._advance, self.arrays = advance, arrays
        scenarios, jobs = arrays.p.shape
        width = jobs * (jobs - 1) // 2 + 1
        room = min(scenarios, layout.MAX_POOL, TABLE_ENTRIES // width)
        self._memory = untouched((1,), layout.STATE)
        self._table = untouched((4, room, width), np.dtype(float))
        self._stack = untouched((2**20,), np.dtype(float))
        self._addresses = [array.ctypes.data for array in (self._memory, self._table, self._stack)]
        self.jobs, self.pool = jobs, set[int]()
        s = self.state = self._memory[0]
        s["jobs"], s["words"], s["pool_room"], s["width"] = jobs, -(-jobs // 64), room, width
        s["active"], s["stack_size"] = width - 1, self._stack.size
        s["anchored"] = arrays.problem.common_p or arrays.problem.common_w
        masks = b"".join(mask.to_bytes(8 * layout.WORDS, "little") for mask in order.after)
        s["required"][:jobs] = np.frombuffer(masks, "<i8").reshape(jobs, -1)
        self._high, self._low = np.tril_indices(jobs, -1)
        s["pair"][: width - 1] = np.arange(width - 1)

        magnitude = float((arrays.p.sum(axis=1) * arrays.w.sum(axis=1)).max())
        s["unit"], s["magnitude"] = arrays.scaled(1), 2 * magnitude
        s["noise"] = 0 if arrays.exact else magnitude * (width + 4 * jobs + 16) * 2.0**-51
        # Multipliers get just the digits that keep their rounding well under one unit of cost.
        digits = min(arrays.exponent + 12, 48)
        s["resolution"] = 2.0**digits
        s["shift"] = arrays.exponent if digits + arrays.exponent <= 50 else 0
        self._late_shift = arrays.exponent - int(s["shift"])

    def advance(self, work: int) -> int:
        """Run the kernel until it needs us or has done `work`, which counts roughly in nanoseconds."""
        self.state["pause_at"] = self.state["work"] + work
        return self._advance(*self._addresses)

    def aim(self, target: int, value: int) -> None:
        """Look for schedules under `target`, and report any under `value`."""
        self.state["cutoff"] = self.arrays.scaled(target - 1)
        self.state["best"] = self.arrays.scaled(2 * value - 1) / 2 - 2 * self.state["noise"]

    def admit(self, scenarios: list[int]) -> bool:
        """Add scenarios to the pool, at any point of the search. Whether any was new and found room."""
        s, start = self.state, len(self.pool)
        scenarios = [each for each in scenarios if each not in self.pool][: s["pool_room"] - start]
        if not scenarios:
            return False
        self.pool.update(scenarios)
        lines, pairs, active = slice(start, len(self.pool)), s["width"] - 1, s["active"]
        p, w = self.arrays.p[scenarios], self.arrays.w[scenarios]
        low, high = self._low[s["pair"][:pairs]], self._high[s["pair"][:pairs]]
        slopes = p[:, low] * w[:, high] - p[:, high] * w[:, low]
        terms = slopes * s["x"][:pairs]
        backwards = (p * w.cumsum(axis=1)).sum(axis=1, keepdims=True)
        tail = np.hstack([backwards, terms[:, active:][:, ::-1]]).cumsum(axis=1)[:, ::-1]
        self._table[layout.SLOPE, lines, :pairs], self._table[layout.TAIL, lines, active:] = slopes, tail
        self._table[layout.TIMES, lines, : self.jobs], self._table[layout.WEIGHTS, lines, : self.jobs] = p, w
        s["cost"][lines] = tail[:, 0] + terms[:, :active].sum(axis=1)
        s["scenario"][lines], s["pool"] = scenarios, len(self.pool)
        return True

    def violated_scenarios(self) -> list[int]:
        """The few scenarios, pooled or not, in which the LP's solution most exceeds its objective."""
        pairs = self.state["pair"][: self.state["width"] - 1]
        x = self.state["x"][: len(pairs)]
        ahead = np.eye(self.jobs)
        ahead[self._low[pairs], self._high[pairs]], ahead[self._high[pairs], self._low[pairs]] = x, 1 - x
        costs = np.einsum("sj,sj->s", self.arrays.p @ ahead, self.arrays.w)
        violated = np.flatnonzero(costs > self.state["objective"] + 1e-6)
        dearest: list[int] = violated[np.argsort(-costs[violated], kind="stable")[:4]].tolist()
        return dearest

    def grow_stack(self, most_entries: int) -> bool:
        if self._stack.size >= most_entries:
            return False
        old, self._stack = self._stack, untouched((4 * self._stack.size,), np.dtype(float))
        self._stack[: old.size] = old
        self._addresses[2], self.state["stack_size"] = self._stack.ctypes.data, self._stack.size
        return True

    def order(self, field: str) -> list[int]:
        order: list[int] = self.state[field][: self.jobs].tolist()
        return order

    def partial_order(self) -> PartialOrder:
        def masks(field: str) -> list[int]:
            return [
                int.from_bytes(row.astype("<i8").tobytes(), "little")
                for row in self.state[field][: self.jobs]
            ]

        return PartialOrder(masks("after"), masks("before"))

    def take_log(self) -> NDArray[np.int64]:
        log: NDArray[np.int64] = self.state["log"][: self.state["log_size"]].copy()
        self.state["log_size"] = 0
        return log

    def steps(self, log: NDArray[np.int64]) -> list[Step]:
        numbers, at = log.tolist(), 0
        steps: list[Step] = []
        while at < len(numbers):
            rule, middle = numbers[at], at + 3 + numbers[at + 1]
            end = middle + numbers[at + 2]
            if rule <= layout.FIX:
                cycles = numbers[middle:end]
                if self._late_shift:
                    cycles[3::4] = [weight << self._late_shift for weight in cycles[3::4]]
                steps.append([layout.RULE_NAMES[rule], numbers[at + 3 : middle], cycles])
            else:
                steps.append([layout.RULE_NAMES[rule], *numbers[at + 3 : end]])
            at = end
        return steps
