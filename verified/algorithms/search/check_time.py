"""Roughly how long a proof takes to check, so that a search with a time limit picks one that fits.

A wrong guess costs only the quality of the bound: `verified.examining` cuts a late check off.
"""

from verified.algorithms.search.problem import Problem

# For a product and its addition, by the bits of the sum. These are the widths of the native checker.
_PRODUCT_SECONDS = {63: 1.2e-9, 127: 4e-9, 448: 4e-8}
# Longer numbers go to Python, whose time grows with the square of their length.
_PYTHON_SECONDS, _SQUARED_BIT_SECONDS = 1.5e-7, 5e-13


def check_seconds(problem: Problem, products: float, multiplier_bits: int) -> float:
    """For a check that comes to so many products of a price and a multiplier."""
    bits = (problem.largest_product * problem.jobs**2).bit_length() + multiplier_bits
    in_python = _PYTHON_SECONDS + _SQUARED_BIT_SECONDS * bits**2
    return products * next(
        (seconds for width, seconds in _PRODUCT_SECONDS.items() if bits <= width), in_python
    )
