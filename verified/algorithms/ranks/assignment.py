"""One exact assignment of jobs to ranks: by the native core if the prices fit it, or else in Python."""

from collections.abc import Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from verified.algorithms.protocol import Budget, OutOfTime
from verified.algorithms.search import native
from verified.objectives.assignment import cheapest_assignment

Table: TypeAlias = NDArray[Any]
BRIEF_JOBS = 200  # up to here an assignment takes a few milliseconds


class Assigned(NamedTuple):
    ranks: list[int]
    duals: list[int]  # of the ranks, the least being 0
    price: int


def column(numbers: Sequence[int], largest_price: int) -> Table:
    """The numbers as a column, in a type that holds every sum of an assignment with prices of this size."""
    fits = largest_price * len(numbers) < 2**60
    return np.array(numbers, dtype=np.int64 if fits else object)[:, None]


def assign(prices: Table, budget: Budget) -> Assigned:
    """The cheapest ranks, for a row of prices for each job. Raises `OutOfTime`."""
    count = len(prices)
    if prices.dtype == object:
        places, _, duals = cheapest_assignment(prices.tolist(), budget.require_time)
    else:
        reply = native.call("ranks_assign", count, prices, budget=budget, brief=count <= BRIEF_JOBS).tolist()
        if not reply:
            raise OutOfTime
        places, duals = reply[:count], reply[count:]
    lowest, price = min(duals), int(prices[np.arange(count), places].sum())
    return Assigned([place + 1 for place in places], [dual - lowest for dual in duals], price)
