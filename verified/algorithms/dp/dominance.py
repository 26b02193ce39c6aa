"""Red, vectorised. Exact: it only compares integers."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from verified.algorithms.protocol import Budget, OutOfTime

_BLOCK = 256


def efficient_rows(costs: NDArray[Any], budget: Budget) -> NDArray[np.intp]:
    """The indices of the rows that no other dominates, one for each vector, in lexicographic order.

    O(N log N) for up to two columns, else O(N · kept · m).
    """
    if costs.dtype == object:
        # Ranks compare as the big integers do, at machine speed.
        costs = np.column_stack([np.unique(column, return_inverse=True)[1] for column in costs.T])
    # In this order a row can be dominated or repeated only by an earlier one.
    order = np.lexsort(costs.T[::-1])
    if costs.shape[1] <= 2:
        last = costs[order, -1]
        keep = np.ones(len(order), dtype=bool)
        keep[1:] = last[1:] < np.minimum.accumulate(last)[:-1]
        return order[keep]
    columns = np.ascontiguousarray(costs[order, 1:].T)
    kept = np.zeros(0, dtype=np.intp)
    for start in range(0, len(order), _BLOCK):
        if budget.expired():
            raise OutOfTime
        block = np.arange(start, min(start + _BLOCK, len(order)))
        rivals = np.concatenate([kept, block])
        covered = rivals < block[:, None]
        for column in columns:
            covered &= column[rivals] <= column[block, None]
        kept = np.concatenate([kept, block[~covered.any(axis=1)]])
    return order[kept]
