"""A large instance in machine integers, on which the native core makes exact sums (native/large/packed.cpp).

A time limit cannot cut these sums short, so at a million jobs they must not be left to Python.
"""

import ctypes
import struct
from collections.abc import Sequence
from itertools import chain, starmap

from verified.algorithms.search import native
from verified.model.precedence import Arc

WORD_BITS = 64
MOST_WORD, MOST_SUM = 2**63 - 1, 2**126


class Layout(ctypes.Structure):
    """`Packed` in packed.cpp."""

    _fields_ = (
        *((name, ctypes.c_int64) for name in ("jobs", "scenarios")),
        *((name, ctypes.c_char_p) for name in ("times", "weights")),
    )


class PackedRows:
    """Raises `OverflowError` if the times or the weights of a scenario might not add up within a word."""

    def __init__(self, p: Sequence[Sequence[int]], w: Sequence[Sequence[int]]) -> None:
        self._jobs, self._scenarios = len(p[0]), len(p)
        times, weights = _joined(p), _joined(w)
        self._layout = Layout(self._jobs, self._scenarios, times, weights)
        self._mirror_image = Layout(self._jobs, self._scenarios, weights, times)
        self.largest_time, self.largest_weight = native.call("packed_largest", self._layout)
        if self._jobs * max(self.largest_time, self.largest_weight) > MOST_WORD:
            raise OverflowError

    def costs(self, order: Sequence[int]) -> list[int]:
        return _wide_numbers(native.call("packed_costs", self._layout, words(order)))

    def optima(self, scenarios: range) -> list[int]:
        """The least cost of any order in each, whatever the precedences."""
        return _wide_numbers(native.call("packed_optima", self._layout, scenarios.start, len(scenarios)))

    def quick_order(self, arcs: Sequence[Arc]) -> list[int]:
        """As `smith.quick_order`, but ratios are compared in floats."""
        ends = words([*chain.from_iterable(arcs)])
        return native.call("packed_quick_order", self._layout, len(arcs), ends).tolist()

    def relaxed_cost(self, multipliers: Sequence[int], shifts: Sequence[int], *, mirrored: bool) -> int:
        """`least` of the rule `relax`. Each shift is three numbers. Raises `OverflowError`."""
        common, varying = self.largest_time, self.largest_weight
        if mirrored:
            common, varying = varying, common
        all_weight = self._jobs * varying * sum(multipliers) + 3 * sum(shifts[2::3])
        if all_weight * self._jobs * max(common, 1) > MOST_SUM:
            raise OverflowError
        layout = self._mirror_image if mirrored else self._layout
        reply = native.call("packed_relax", layout, words(multipliers), len(shifts) // 3, words(shifts))
        return _wide_numbers(reply)[0]


def words(numbers: Sequence[int]) -> bytearray:
    """As 64-bit integers, several times sooner than by `array`. Raises `OverflowError`."""
    return bytearray(_joined([numbers]))


def _joined(rows: Sequence[Sequence[int]]) -> bytes:
    try:
        return b"".join(starmap(struct.Struct(f"{len(rows[0])}q").pack, rows))
    except struct.error:
        raise OverflowError from None


def _wide_numbers(halves: Sequence[int]) -> list[int]:
    highs, lows = halves[::2], halves[1::2]
    if not any(highs) and min(lows) >= 0:
        return list(lows)
    return [(high << WORD_BITS) + low % (1 << WORD_BITS) for high, low in zip(highs, lows, strict=True)]
