"""The LP relaxation of §3 and its rounding: the 2-approximation of Theorem 5."""

from verified.algorithms.lp.method import lp, relaxation
from verified.algorithms.lp.plain import plain_relaxation
from verified.algorithms.lp.solution import Relaxation

__all__ = ["Relaxation", "lp", "plain_relaxation", "relaxation"]
