"""The scenarios as NumPy arrays: scaled floats to search with, and integers to evaluate with."""

from collections.abc import Sequence
from itertools import chain
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from verified.algorithms.search.problem import Problem, Row

Floats: TypeAlias = NDArray[np.float64]


class Arrays:
    """Costs computed from `p` and `w` are the true ones divided by 2**`exponent`, up to rounding.

    The scaling puts every product of a time and a weight in [0, 1], so no size of number overflows.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self._whole = None
        p, w = (_small_integers(rows) for rows in (problem.p, problem.w))
        if p is not None and w is not None and int(p.max()) * int(w.max()) * problem.jobs**2 < 2**53:
            self._whole = p, w
            self.exponent = int((p.max(axis=1) * w.max(axis=1)).max()).bit_length()
            self.p: Floats = p.astype(np.float64)
            self.w: Floats = np.ldexp(w.astype(np.float64), -self.exponent)
            return
        p_bits = [max(row).bit_length() for row in problem.p]
        self.exponent = max(bits + max(row).bit_length() for bits, row in zip(p_bits, problem.w, strict=True))
        self.p = _divided(problem.p, p_bits)
        self.w = _divided(problem.w, [self.exponent - bits for bits in p_bits])

    @property
    def exact(self) -> bool:
        """Whether floats hold every cost, and every sum of slopes, without rounding."""
        return self._whole is not None

    def worst(self, order: Sequence[int]) -> tuple[int, int]:
        """An order's exact value, and a scenario that attains it."""
        if self._whole is None:
            costs = self.problem.costs(order)
            return max(costs), costs.index(max(costs))
        p, w = self._whole
        each = np.einsum("sj,sj->s", p[:, order].cumsum(axis=1), w[:, order])
        return int(each.max()), int(each.argmax())


def _small_integers(rows: list[Row]) -> NDArray[np.int64] | None:
    shape = len(rows), len(rows[0])
    try:
        return np.fromiter(chain.from_iterable(rows), np.int64, shape[0] * shape[1]).reshape(shape)
    except OverflowError:
        return None


def _divided(rows: list[Row], shifts: list[int]) -> Floats:
    return np.array(
        [[value / (1 << shift) for value in row] for row, shift in zip(rows, shifts, strict=True)]
    )
