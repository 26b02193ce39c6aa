"""What holds for the fractional completion times C̃ at every point of the LP, optimal or not."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from itertools import product
from typing import Any, NamedTuple

from proofs_checks.audit import ByEffort, Claim, Finding, Search, Section, Status, Sweep, Twin
from proofs_checks.claims.lp.program import Matrix, antisymmetric, is_feasible, matrix
from verified.algorithms.lp.rounding import round_order
from verified.model.evaluate import completion_times
from verified.model.numbers import Exact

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


def half_integral_sweep(check: Callable[..., Finding], *, only: str = "") -> Sweep:
    """A sweep whose size is the most jobs and the largest time."""

    def points(size: tuple[int, int]) -> Iterator[Fractional]:
        for n in range(1, size[0] + 1):
            for delta in antisymmetric(n, (HALF, 0, 1)):
                yield from (Fractional(p, delta) for p in product(range(size[1] + 1), repeat=n))

    def describe(size: tuple[int, int]) -> str:
        return f"every δ in {{0, ½, 1}}{only} on up to {size[0]} jobs with whole times from 0 to {size[1]}"

    return Sweep(check, over=points, size=ByEffort((3, 1), (3, 3), (4, 2)), describe=describe)


def _fractional_search(check: Callable[..., Finding]) -> Search:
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


def schulz_inequality(case: Fractional, *, share: Fraction = HALF) -> Finding:
    if not case.is_point(triangles=False):
        return Finding(applies=False)
    completion = case.completion()
    # Counting every tied job as earlier covers all ways of sorting at once.
    loads = [
        sum(p for p, other in zip(case.p, completion, strict=True) if other <= own) for own in completion
    ]
    return Finding(
        [
            f"job {job} has C̃ = {own}, less than {share} of the time {load} up to it"
            for job, (own, load) in enumerate(zip(completion, loads, strict=True))
            if own < share * load
        ][:1]
    )


_SCHULZ = half_integral_sweep(schulz_inequality)
LEMMA_1 = Claim(
    id="lemma-1",
    title="Schulz's inequality",
    statement="Number the jobs by non-decreasing C̃ at any point of the LP. Then C̃ⱼ ≥ (p₁ + … + pⱼ)/2.",
    section=Section.LP,
    source="§3, Lemma 1",
    expected=Status.PROVED,
    evidence=(_SCHULZ, _fractional_search(schulz_inequality)),
    twins=(
        Twin(
            "The factor 1/2 can be raised to 2/3",
            _SCHULZ.against(partial(schulz_inequality, share=Fraction(2, 3)), size=(4, 1)),
        ),
    ),
    note="Zero times are allowed, and the triangle constraints are not needed.",
)


def stretch_is_bounded(case: Fractional, *, shift: Exact = 1) -> Finding:
    """The job in place j has C ≤ (1 + shift) j / (j + shift) · C̃."""
    if not case.is_point(triangles=False):
        return Finding(applies=False)
    fractional = case.completion()
    order = round_order(fractional)
    whole = completion_times(case.p, order)
    return Finding(
        [
            f"job {job}, in place {place}, has C = {whole[job]} and C̃ = {fractional[job]}"
            for place, job in enumerate(order, 1)
            if (place + shift) * whole[job] > (1 + shift) * place * fractional[job]
        ][:1]
    )


_STRETCH = half_integral_sweep(stretch_is_bounded)
SHARP_RATIO = Claim(
    id="sharp-ratio",
    title="The exact worst gap on n jobs",
    statement="With common p, the job that rounding puts in place j has C ≤ 2j/(j+1) · C̃. So the worst gap "
    "on n jobs is exactly 2n/(n+1), which the paper's family attains.",
    section=Section.LP,
    source="§3",
    beyond_paper=True,
    expected=Status.PROVED,
    depends_on=("lp-gap",),
    evidence=(_STRETCH, _fractional_search(stretch_is_bounded)),
    twins=(Twin("The factor is 3j/(2j+1)", _STRETCH.against(partial(stretch_is_bounded, shift=HALF))),),
)
