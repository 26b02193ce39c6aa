"""Objectives whose rows are too many to list, though each is a mix of a few listed scenarios."""

from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, chain
from typing import TypeAlias

Shares: TypeAlias = tuple[tuple[int, int], ...]  # a row: scenarios, each with a share that is not 0


def flat(shares: Iterable[tuple[int, int]]) -> list[int]:
    """As a certificate lists a mix."""
    return [*chain.from_iterable(shares)]


@dataclass(frozen=True)
class Adversary:
    """Finds the worst row by handing out a `total` of shares, to the dearest scenarios first.

    A scenario gets no more than its limit `by_scenario`, nor than the limit `by_rank` of its place among the
    dearest. One of the two lists is constant, which is why greed is best (Edmonds 1970). If `fixed` is not 0,
    scenario 0 always has that share, and is not ranked. Shares are whole, and stand for so many
    `denominator`-ths. No cost may be negative.

        CVaR, expected   by_scenario holds the probabilities, divided by the tail's
        OWA              by_rank holds the weights
        a budget         scenario 0 is the nominal one, and each other holds one job's deviation alone
    """

    denominator: int
    total: int
    by_scenario: Sequence[int]
    by_rank: Sequence[int]
    fixed: int = 0

    def worst(self, costs: Sequence[int]) -> Shares:
        row, left = [(0, self.fixed)] if self.fixed else [], self.total
        dearest = sorted(range(len(row), len(costs)), key=costs.__getitem__, reverse=True)
        for scenario, limit in zip(dearest, self.by_rank, strict=False):
            if not left:
                break
            if share := min(left, limit, self.by_scenario[scenario]):
                row.append((scenario, share))
                left -= share
        return tuple(row)

    @cached_property
    def width(self) -> int:
        """The most scenarios that it looks at before the total is handed out, the fixed one included."""
        first = int(self.fixed > 0)
        least = map(min, sorted(self.by_scenario[first:]), self.by_rank)
        handed_out = [0, *accumulate(least)][:-1]
        return first + sum(so_far < self.total for so_far in handed_out)

    @property
    def bits(self) -> int:
        """Floats hold each share divided by 2 to this power, so that none is over 1."""
        return (self.denominator - 1).bit_length()

    def figures(self) -> "array[float]":
        """As native/tree/adversary.hpp takes them."""
        return array(
            "d", [self.width, 1 << self.bits, self.fixed, self.total, *self.by_scenario, *self.by_rank]
        )
