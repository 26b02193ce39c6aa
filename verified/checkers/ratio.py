"""Is a value within a promised factor of a bound?"""

from verified.model.numbers import Exact


def ratio_problems(value: Exact, bound: Exact, ratio: Exact) -> list[str]:
    """value ≤ ratio × bound. Nothing is divided, so a bound of 0 demands a value of 0."""
    return [f"the value {value} exceeds {ratio} × {bound}"] if value > ratio * bound else []
