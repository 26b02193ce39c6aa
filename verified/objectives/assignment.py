"""The assignment problem in exact integers, with the duals that prove the answer."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

# With prices below this in size, no sum that the method forms overflows 64 bits.
_MACHINE_PRICES = 2**59


class Assignment(NamedTuple):
    """No price is below its row's dual plus its column's, and the chosen prices equal that sum."""

    column_of: list[int]
    row_duals: list[int]
    column_duals: list[int]


def cheapest_assignment(
    prices: Sequence[Sequence[int]], watch: Callable[[], None] = lambda: None
) -> Assignment:
    """Give each row its own column, at the least total price.

    The Hungarian method, O(n³): each row in turn joins by a shortest augmenting path in the reduced prices.
    `watch` is called before each, and may raise to stop the work.
    """
    import numpy as np

    size = len(prices)
    largest = max((max(map(abs, row)) for row in prices), default=0)
    table = np.array(prices, dtype=np.int64 if largest * size < _MACHINE_PRICES else object)
    row_duals, column_duals = np.zeros((2, size), dtype=table.dtype)
    row_of, column_of = np.full((2, size), -1)
    for start in range(size):
        watch()
        distance, reached_from = table[start] - column_duals, np.full(size, start)
        is_open = np.ones(size, dtype=bool)
        while True:
            candidates = np.flatnonzero(is_open)
            column = candidates[distance[candidates].argmin()]
            length, row = distance[column], row_of[column]
            if row < 0:
                break
            is_open[column] = False
            onwards = table[row] - column_duals + (length - row_duals[row])
            shorter = is_open & (onwards < distance)
            distance[shorter], reached_from[shorter] = onwards[shorter], row
        slack = length - distance[~is_open]
        row_duals[row_of[~is_open]] += slack
        column_duals[~is_open] -= slack
        row_duals[start] = length
        while column >= 0:
            row = row_of[column] = reached_from[column]
            column_of[row], column = column, column_of[row]
    return Assignment(column_of.tolist(), row_duals.tolist(), column_duals.tolist())
