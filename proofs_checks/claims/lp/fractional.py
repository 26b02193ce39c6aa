"""Points of the LP, optimal or not, and the ranges of them that checks go through."""

from itertools import product
from typing import Any, NamedTuple

from proofs_checks.claims.lp.definitions import *
from proofs_checks.claims.lp.program import Matrix, antisymmetric, is_feasible, matrix

HALF = Fraction(1, 2)


class Fractional(NamedTuple):
    """Common times, and a value for each ordering variable."""

    p: tuple[Exact, ...]
    delta: Matrix

    def completion(self) -> list[Exact]:
        """C̃_j = p_j + Σ_{i≠j} δ_ij p_i."""
        jobs = range(len(self.p))
        return [self.p[j] + sum(self.delta[i][j] * self.p[i] for i in jobs if i != j) for j in jobs]

    def is_point(self, *, triangles: bool) -> bool:
        square = all(len(row) == len(self.p) for row in (self.delta, *self.delta))
        return square and min(self.p) >= 0 and is_feasible(self.delta, triangles=triangles)


def half_integral_sweep(check: Check, *, only: str = "") -> Sweep:
    """A sweep whose size is the most jobs and the largest time."""

    def points(size: tuple[int, int]) -> Iterator[Fractional]:
        for n in range(1, size[0] + 1):
            for delta in antisymmetric(n, (HALF, 0, 1)):
                yield from (Fractional(p, delta) for p in product(range(size[1] + 1), repeat=n))

    def describe(size: tuple[int, int]) -> str:
        return f"every δ in {{0, ½, 1}}{only} on up to {size[0]} jobs with whole times from 0 to {size[1]}"

    return Sweep(check, over=points, size=ByEffort((3, 1), (3, 3), (4, 2)), describe=describe)


def fractional_search(check: Check) -> Search:
    def strategy(most: int) -> Any:
        from hypothesis import strategies as st

        def on(n: int) -> Any:
            twelfths = st.integers(0, 12).map(lambda count: Fraction(count, 12))
            above = st.tuples(*[twelfths] * (n * (n - 1) // 2))
            return st.builds(Fractional, st.tuples(*[st.integers(0, 50)] * n), above.map(partial(matrix, n)))

        return st.one_of([on(n) for n in range(1, most + 1)])

    return Search(
        check,
        strategy=strategy,
        size=ByEffort(5, 7, 9),
        cases=ByEffort(20, 200, 3000),
        describe="generated times and δ in twelfths on up to {size} jobs",
    )
