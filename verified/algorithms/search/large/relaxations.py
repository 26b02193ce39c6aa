"""The multipliers of the bound, in floats, and the proofs that come of rounding them."""

from abc import ABC, abstractmethod
from array import array
from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from math import comb, inf, isqrt, ldexp
from typing import TypeAlias

from verified.algorithms.protocol import Budget, steps_between_looks
from verified.algorithms.search import native
from verified.algorithms.search.check_time import check_seconds
from verified.algorithms.search.large.proofs import Mix, PairPrices, ProvedBound, Shift, relax_proof
from verified.algorithms.search.large.table import Table, whole, zeros
from verified.algorithms.search.problem import Problem

Priced: TypeAlias = tuple[ProvedBound, float]  # with the seconds that its check should take

SMITH_SHARE_BITS = 40
PAIR_SHARE_BITS = 12  # the checker's time grows with the length of these multipliers
MOST_EXTRA_SHARE_BITS = 50  # for scenarios far larger than others, whose shares are as much smaller
MOST_FLOWS = 4_000_000  # scenarios × precedences; past it the bound on pairs ignores the precedences
MOST_SHARE_WORK = 2**27  # more refines the shares of the pairs by nothing that shows
MOST_CYCLES = 300_000
CYCLE_WORK = 200  # for each scenario
PAIRS_A_WORK = 4

# What the checker spends on sorting a job and on a precedence, as products, and on a cycle.
SORT_PRODUCTS, ARC_PRODUCTS, CYCLE_SECONDS = 50, 100, 2e-6
# Past these it refuses a step, however much time there is (docs/certificate.md).
MOST_PAIR_PRODUCTS, MOST_SQUARE_PRODUCTS = 10**11, 10**10


class Relaxation(ABC):
    """Shares of the scenarios, and flows on the precedences."""

    def __init__(self, problem: Problem, table: Table, budget: Budget) -> None:
        self.problem, self.table, self.budget = problem, table, budget
        self.shares = array("d", [1 / problem.scenarios]) * problem.scenarios
        self.suggestion = array("q")

    @abstractmethod
    def improve(self, work: int) -> None:
        """Raise the bound, and leave in `suggestion` a feasible order of the table's jobs."""

    @abstractmethod
    def proofs(self, order: Sequence[int], work: int, seconds: float) -> Iterator[Priced]:
        """The best that take about `work` to find and `seconds` to check. `order` is a good schedule."""

    @abstractmethod
    def proof_by_each_rule(self, order: Sequence[int]) -> list[ProvedBound]:
        """Whatever they take to find and to check."""

    def work_for_every_rule(self) -> int:
        """With less, `proofs` may not yet try the strongest."""
        return 0

    def _check_seconds(self, products: int, share_bits: int) -> float:
        bits = share_bits + min(self.table.bits_apart, MOST_EXTRA_SHARE_BITS)
        return check_seconds(self.problem, products + ARC_PRODUCTS * len(self.problem.arcs), bits)

    def _resolution(self, shares: Sequence[float], bits: int) -> float:
        """What a share of 1 becomes as a whole multiplier."""
        return ldexp(1 / max(shares), bits + min(self.table.bits_apart, MOST_EXTRA_SHARE_BITS))

    def _shifts(self, flows: Sequence[float], multiplier: float, scenario: int) -> list[Shift]:
        exponent = self.table.weight_shifts[scenario]
        arcs = self.budget.watching(
            zip(self.problem.arcs, flows, strict=False), steps_between_looks(abs(exponent))
        )
        return [(before, after, whole(flow * multiplier, exponent)) for (before, after), flow in arcs if flow]


class SmithRelaxation(Relaxation):
    """For common p or w. Its best bound is that of the LP on completion times (Queyranne and Wang 1991)."""

    def __init__(self, problem: Problem, table: Table, budget: Budget) -> None:
        super().__init__(problem, table, budget)
        self._flows = zeros(len(problem.arcs))

    def improve(self, work: int) -> None:
        arguments = self.table.layout, self.shares, self._flows, work
        self.suggestion = native.call("large_relax_common", *arguments, budget=self.budget)

    def proofs(self, order: Sequence[int], work: int, seconds: float) -> Iterator[Priced]:
        yield self._proof(), self._check_seconds(SORT_PRODUCTS * self.problem.jobs, SMITH_SHARE_BITS)

    def proof_by_each_rule(self, order: Sequence[int]) -> list[ProvedBound]:
        return [self._proof()]

    def _proof(self) -> ProvedBound:
        resolution = self._resolution(self.shares, SMITH_SHARE_BITS)
        return relax_proof(
            self.problem, _mix(self.shares, resolution), self._shifts(self._flows, resolution, 0), self.budget
        )


class PairRelaxation(Relaxation):
    """For instances in which p and w both vary."""

    def __init__(self, problem: Problem, table: Table, budget: Budget) -> None:
        super().__init__(problem, table, budget)
        fits = problem.scenarios * len(problem.arcs) <= MOST_FLOWS
        self._layout = table.layout if fits else table.layout_without_arcs
        self._arcs = len(problem.arcs) if fits else 0
        self._flows = zeros(problem.scenarios * self._arcs)
        self._rounds = 0

    def improve(self, work: int) -> None:
        # The first flows are the blend's. Later ones are each scenario's own, and are kept.
        self._rounds += 1
        flow_rows = self.problem.scenarios if self._rounds == 1 and self._arcs else 0
        arguments = self.table.layout, self.shares, self._flows, flow_rows
        self.suggestion = native.call("large_start_pairs", *arguments, budget=self.budget)
        self._raise(self.shares, self._flows, work)

    def proofs(self, order: Sequence[int], work: int, seconds: float) -> Iterator[Priced]:
        jobs = self.problem.jobs
        wanted = len(self._pair_mix(self.shares))
        count = _most(wanted, self._pairs_seconds, seconds)
        due = comb(jobs, 2) * count <= PAIRS_A_WORK * work
        # The first round tries the squares anyway: they may be all that there is time for.
        if count < wanted or not due or self._rounds == 1:
            few = min(_most(wanted, self._squares_seconds, seconds), isqrt(work // jobs))
            if few:
                yield self._prices_from(few, order, work).by_squares(), self._squares_seconds(few)
        if count and due:
            most_cycles = _most(
                min(work // (CYCLE_WORK * count), MOST_CYCLES), partial(self._pairs_seconds, count), seconds
            )
            proof = self._prices_from(count, order, work).by_pairs(most_cycles)
            yield proof, self._pairs_seconds(count, proof.cycles)

    def proof_by_each_rule(self, order: Sequence[int]) -> list[ProvedBound]:
        prices = self._prices(self.shares, self._flows, order)
        return [prices.by_squares(), prices.by_pairs(0), prices.by_pairs(comb(len(order), 2))]

    def work_for_every_rule(self) -> int:
        return comb(self.problem.jobs, 2) * self.problem.scenarios // PAIRS_A_WORK

    def _pairs_seconds(self, scenarios: int, cycles: int = 0) -> float:
        squared_jobs = self.problem.jobs**2
        if squared_jobs * self._rows_named(scenarios) > MOST_PAIR_PRODUCTS:
            return inf
        return self._check_seconds(squared_jobs * (scenarios + 1), PAIR_SHARE_BITS) + cycles * CYCLE_SECONDS

    def _squares_seconds(self, scenarios: int) -> float:
        if self.problem.jobs * self._rows_named(scenarios) ** 2 > MOST_SQUARE_PRODUCTS:
            return inf
        squaring_bits = 2 * PAIR_SHARE_BITS + self.table.bits
        return self._check_seconds(4 * self.problem.jobs * scenarios**2, squaring_bits)

    def _rows_named(self, scenarios: int) -> int:
        """A shift may name any scenario, so with precedences the checker's limits count them all."""
        return self.problem.scenarios if self.problem.arcs else scenarios

    def _raise(self, shares: "array[float]", flows: "array[float]", work: int) -> None:
        work = work if self._arcs else min(work, MOST_SHARE_WORK)
        native.call("large_relax_pairs", self._layout, shares, flows, work, budget=self.budget)

    def _prices_from(self, count: int, order: Sequence[int], work: int) -> PairPrices:
        """Prices from the `count` scenarios of largest share, whose multipliers make up for the rest."""
        shares, flows = self.shares, self._flows
        if count < len(self._pair_mix(shares)):
            kept = sorted(range(len(shares)), key=shares.__getitem__)[-count:]
            total = sum(self.shares[scenario] for scenario in kept)
            shares, flows = zeros(len(shares)), flows[:]
            for scenario in kept:
                shares[scenario] = self.shares[scenario] / total
            self._raise(shares, flows, work)
        return self._prices(shares, flows, order)

    def _prices(self, shares: Sequence[float], flows: Sequence[float], order: Sequence[int]) -> PairPrices:
        mix, arcs = self._pair_mix(shares), self._arcs
        shifts = {s: self._shifts(flows[s * arcs : (s + 1) * arcs], mix[s], s) for s in mix}
        return PairPrices(self.problem, mix, shifts, order, self.budget)

    def _pair_mix(self, shares: Sequence[float]) -> Mix:
        return _mix(shares, self._resolution(shares, PAIR_SHARE_BITS))


def _mix(shares: Sequence[float], resolution: float) -> Mix:
    multipliers = (round(share * resolution) for share in shares)
    return {scenario: multiplier for scenario, multiplier in enumerate(multipliers) if multiplier}


def _most(wanted: int, price: Callable[[int], float], allowed: float) -> int:
    """The largest count up to `wanted` whose price is allowed, or 0."""
    return bisect_right(range(1, wanted + 1), allowed, key=price)
