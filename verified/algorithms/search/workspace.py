"""The kernel's memory for one solve, seen from Python."""

import mmap
from typing import Any

import numpy as np
from numpy.typing import NDArray

from verified.algorithms.search import layout
from verified.algorithms.search.lines import Lines
from verified.algorithms.search.loader import Advance
from verified.algorithms.search.partial_order import PartialOrder
from verified.algorithms.search.problem import Step

TABLE_ENTRIES = 2**24  # of each plane
FIRST_STACK_ENTRIES = 2**20


def untouched(shape: tuple[int, ...], dtype: np.dtype[Any]) -> NDArray[Any]:
    """Zeros whose pages cost nothing until used. NumPy's own would be cleared two megabytes at a time."""
    private = {"flags": mmap.MAP_PRIVATE} if hasattr(mmap, "MAP_PRIVATE") else {}
    return np.ndarray(shape, dtype, mmap.mmap(-1, int(np.prod(shape)) * dtype.itemsize, **private))


class Workspace:
    """An LP over a pool of the scenarios, and the tree search on it."""

    def __init__(self, advance: Advance, lines: Lines) -> None:
        self._advance, self.lines, arrays = advance, lines, lines.arrays
        self.arrays, self.wide = arrays, not arrays.exact
        scenarios, jobs = arrays.p.shape
        width = jobs * (jobs - 1) // 2 + 1
        room = min(scenarios, layout.MAX_POOL, TABLE_ENTRIES // width)
        self._memory = untouched((1,), layout.STATE)
        self._table = untouched((2, room, width), np.dtype(float))
        self._stack = untouched((FIRST_STACK_ENTRIES,), np.dtype(float))
        self._addresses = [array.ctypes.data for array in (self._memory, self._table, self._stack)]
        self.jobs, self.pool = jobs, set[int]()
        s = self.state = self._memory[0]
        s["jobs"], s["words"], s["pool_room"], s["width"] = jobs, -(-jobs // 64), room, width
        s["active"], s["stack_size"] = width - 1, self._stack.size
        s["anchored"] = arrays.problem.common_p or arrays.problem.common_w
        masks = b"".join(mask.to_bytes(8 * layout.WORDS, "little") for mask in lines.order.after)
        s["required"][:jobs] = np.frombuffer(masks, "<i8").reshape(jobs, -1)
        s["pair"][: width - 1] = np.arange(width - 1)

        s["unit"] = lines.scaled(lines.offset + 1)
        # Multipliers get just the digits that keep their rounding well under one unit of cost.
        digits = min(lines.exponent + 12, 48)
        s["resolution"] = 2.0**digits
        s["shift"] = lines.exponent if digits + lines.exponent <= 50 else 0
        self._late_shift = lines.exponent - int(s["shift"])

    def advance(self, work: int) -> int:
        """Run the kernel until it needs us or has done `work`, which counts roughly in nanoseconds."""
        self.state["pause_at"] = self.state["work"] + work
        return self._advance(*self._addresses)

    def aim(self, target: int, value: int) -> None:
        """Look for schedules under `target`, and report any under `value`."""
        self.state["cutoff"] = self.lines.scaled(target - 1)
        self.state["best"] = self.lines.scaled(value) - self.state["unit"] / 2 - 2 * self.state["noise"]

    def admit(self, scenarios: list[int]) -> bool:
        """Add scenarios to the pool, at any point of the search. Whether any was new and found room."""
        s, start = self.state, len(self.pool)
        new = [each for each in scenarios if each not in self.pool and self.lines.matters(each)]
        if not (scenarios := new[: s["pool_room"] - start]):
            return False
        self.pool.update(scenarios)
        added, pairs, active = slice(start, len(self.pool)), s["width"] - 1, s["active"]
        bases, slopes = self.lines.of(scenarios, s["pair"][:pairs])
        terms = slopes * s["x"][:pairs]
        tail = np.hstack([bases[:, None], terms[:, active:][:, ::-1]]).cumsum(axis=1)[:, ::-1]
        self._table[layout.SLOPE, added, :pairs], self._table[layout.TAIL, added, active:] = slopes, tail
        s["cost"][added] = tail[:, 0] + terms[:, :active].sum(axis=1)
        s["scenario"][added], s["pool"] = scenarios, len(self.pool)
        s["magnitude"] = max(s["magnitude"], (abs(bases) + abs(slopes).sum(axis=1)).max())
        s["tolerance"] = max(min(1e-7, s["unit"] / 16), 1e-13 * s["magnitude"])
        s["noise"] = s["magnitude"] * (pairs + 16) * 2.0**-51 if self.wide else 0
        return True

    def violated_scenarios(self) -> list[int]:
        """The few scenarios in which the LP's solution is dearer than in the pool."""
        pairs = self.state["pair"][: self.state["width"] - 1]
        x = self.state["x"][: len(pairs)]
        low, high, ahead = self.lines.low[pairs], self.lines.high[pairs], np.eye(self.jobs)
        ahead[low, high], ahead[high, low] = x, 1 - x
        costs = np.einsum("sj,sj->s", np.einsum("si,ij->sj", self.arrays.p, ahead), self.arrays.w)
        violated = np.flatnonzero(costs > costs[list(self.pool)].max() * (1 + 1e-9))
        most = max(4, len(self.pool) // 4)
        dearest: list[int] = violated[np.argsort(-costs[violated], kind="stable")[:most]].tolist()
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
