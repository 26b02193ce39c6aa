"""Precedences and the exact bound of a set of multipliers, on n × n arrays."""

from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from verified.model.instance import Instance
from verified.model.numbers import Exact, normalised
from verified.model.precedence import descendant_masks
from verified.model.transforms import whole_numbers

Flags = NDArray[np.bool_]


def forced_pairs(instance: Instance) -> Flags:
    """Entry (i, j) says whether the precedences put i before j, directly or not."""
    masks = descendant_masks(instance.job_count, instance.precedences)
    return np.array([[mask >> job & 1 for job in range(len(masks))] for mask in masks], dtype=bool)


def direct_pairs(forced: Flags) -> Flags:
    """The forced pairs with no job forced between them. The other pairs' triangles are sums of theirs."""
    direct: Flags = forced & (forced.astype(np.float32) @ forced == 0)
    return direct


def exact_bound(instance: Instance, forced: Flags, shares: list[int], triangles: list[list[int]]) -> Exact:
    """The lower bound that multipliers on the scenarios and triangles prove, in Python's integers."""
    whole, scale = whole_numbers(instance)
    price = np.zeros(forced.shape, dtype=object)
    for share, scenario in zip(shares, whole.scenarios, strict=True):
        if share:
            price += np.outer(np.array(scenario.p, dtype=object) * share, np.array(scenario.w, dtype=object))
    total = np.trace(price)
    for i, j, k, share in triangles:
        for pair in (i, j), (j, k), (k, i):
            price[pair] -= share * scale
        total += share * scale
    is_open = np.triu(~(forced | forced.T), 1)
    total += price[forced].sum() + np.minimum(price, price.T)[is_open].sum()
    return normalised(Fraction(total, sum(shares) * scale))
