"""Rows of whole numbers as the floats that the native core reads."""

import ctypes
import struct
from array import array
from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from itertools import chain

from verified.algorithms.protocol import Budget
from verified.algorithms.search.packed import words
from verified.algorithms.search.problem import Row
from verified.model.precedence import Arc

# Longer numbers are scaled down, so that even the square of a cost stays far within the range of floats.
TIME_BITS = 100
PRODUCT_BITS = 200
NUMBERS_BETWEEN_LOOKS = 1000


class Layout(ctypes.Structure):
    """`Table` in ../native/large/table.hpp."""

    _fields_ = (
        *((name, ctypes.c_int64) for name in ("jobs", "scenarios", "arc_count", "common_p")),
        *((name, ctypes.c_void_p) for name in ("times", "weights", "offsets", "arc_list")),
    )


class Table:
    """Costs computed from these floats are the true ones divided by 2**`exponent`, up to rounding.

    `p` has a row for each row of `w`, or one for all. Weights may be negative. Raises `OutOfTime`.
    """

    def __init__(
        self,
        p: Sequence[Row],
        w: Sequence[Row],
        budget: Budget,
        arcs: Sequence[Arc] = (),
        offsets: Sequence[int] = (),
    ) -> None:
        self.jobs, self.scenarios = len(w[0]), len(w)
        repeats = len(w) // len(p)
        watching = partial(budget.watching, stride=1 + NUMBERS_BETWEEN_LOOKS // self.jobs)
        time_bits = [max(row).bit_length() for row in watching(p)] * repeats
        weight_bits = [max(max(row), -min(row)).bit_length() for row in watching(w)]
        # A scenario without times or without weights costs nothing, however long its other numbers.
        product_bits = [a + b if a and b else 0 for a, b in zip(time_bits, weight_bits, strict=True)]
        self.bits = max(product_bits)
        self.bits_apart = self.bits - min(filter(None, product_bits), default=0)
        self.exponent = max(0, self.bits - PRODUCT_BITS)
        time_shifts = [max(0, bits - TIME_BITS) for bits in time_bits]
        self.weight_shifts = [self.exponent - shift for shift in time_shifts]

        times, weights = array("d"), array("d")
        for row, shift in zip(watching(p), time_shifts, strict=False):
            times += _floats(row, shift)
        for row, shift, bits in zip(watching(w), self.weight_shifts, product_bits, strict=True):
            weights += _floats(row, shift) if bits else zeros(self.jobs)
        self._arrays = (
            times,
            weights,
            _floats(offsets, self.exponent),
            array("q", words([*chain.from_iterable(arcs)])),
        )
        addresses = [numbers.buffer_info()[0] for numbers in self._arrays]
        self.layout = Layout(self.jobs, self.scenarios, len(arcs), len(p) == 1, *addresses)
        self.layout_without_arcs = Layout(self.jobs, self.scenarios, 0, len(p) == 1, *addresses)


def zeros(count: int) -> "array[float]":
    return array("d", [0]) * count


def whole(number: float, shift: int) -> int:
    """`number` times 2**`shift`, rounded, even if no float could hold that."""
    return round(Fraction(number) * Fraction(2) ** shift if shift else number)


def _floats(row: Sequence[int], shift: int) -> "array[float]":
    if shift > 0:
        divisor = 1 << shift
        return array("d", [number / divisor for number in row])
    scaled = [number << -shift for number in row] if shift else row
    return array("d", struct.pack(f"{len(row)}d", *scaled))  # four times as quick as from the numbers
