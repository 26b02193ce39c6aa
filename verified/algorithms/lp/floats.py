"""Between exact numbers and the floats that guide HiGHS."""

from collections.abc import Sequence
from fractions import Fraction
from math import lcm

import numpy as np
from numpy.typing import NDArray

from verified.model.numbers import Exact

Floats = NDArray[np.float64]

CONVERGED = 1 - 1e-6


class FloatTrouble(ArithmeticError):
    """Floats cannot solve this program; an exact method has to."""


def unit_scaled(rows: Sequence[Sequence[Exact]]) -> tuple[Floats, Exact]:
    """The rows over their largest entry, and that entry. Numbers past the floats' range are safe."""
    largest = max(map(max, rows)) or 1
    if 1e-100 < largest < 1e100:
        return np.array(rows, dtype=np.float64) / float(largest), largest
    return np.array([[float(entry / largest) for entry in row] for row in rows]), largest


def roundings(multipliers: Floats) -> list[list[int]]:
    """Integer vectors nearly proportional to the multipliers; any of them proves some bound.

    One keeps all the float's digits. The other guesses small fractions, and so often hits the LP's
    optimum exactly on structured instances.
    """
    clean = np.maximum(multipliers, 0) / multipliers.max()
    candidates = [[int(entry) for entry in np.rint(clean * 2.0**52)]]
    guess = {entry: Fraction(entry).limit_denominator(1000) for entry in set(clean.tolist())}
    if all(abs(entry - fraction) < 1e-7 for entry, fraction in guess.items()):
        common = lcm(*(fraction.denominator for fraction in guess.values()))
        candidates.insert(0, [int(guess[entry] * common) for entry in clean.tolist()])
    return candidates
