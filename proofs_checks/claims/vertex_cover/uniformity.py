"""§2.2: no other size of edge gives a larger gap."""

from proofs_checks.claims.vertex_cover.definitions import *
from proofs_checks.claims.vertex_cover.gap import limiting_ratio
from proofs_checks.claims.vertex_cover.ties import BOUNDS

(alpha,) = variables("alpha", "Real")

limit_gap = define(
    "limit_gap",
    [k, alpha],
    k / (alpha + k - 1),
    means="what LB(k, n)/UB(k, αn, n) tends to as n grows: the gap when a yes-instance has a cover of αn "
    "vertices",
)


@Proof
def vc_uniformity() -> Argument:
    dinur, khot_regev = limit_gap(k, 1 / (k - 1)), limit_gap(k, 1 / k)

    def statement(best: Expr) -> Statement:
        return Statement(
            given={"an edge has at least two vertices": k >= 2},
            then={
                "LB grows with slope k": LB(k, n) == k * n + LB(k, 0),
                "UB grows with slope α + k − 1": UB(k, alpha * n, n) == (alpha + k - 1) * n + UB(k, 0, 0),
                "with α = 1/(k − 1) the gap is at most 6/5": dinur <= Fraction(6, 5),
                "it is 6/5 just for k = 3 and k = 4": (dinur == Fraction(6, 5)) == best,
                "with α = 1/k the gap is at most 4/3": khot_regev <= Fraction(4, 3),
                "it is 4/3 just for k = 2": (khot_regev == Fraction(4, 3)) == (k == 2),
            },
        )

    two, four = ({"k": size, "n": 9, "alpha": Fraction(1, 3)} for size in (2, 4))
    return Argument(
        Step(statement((k == 3) | (k == 4)), unfold=[LB, UB, limit_gap]),
        abstraction="LB and UB are linear in n, so their ratio tends to the ratio of their slopes, "
        "limit_gap. The cited results give α = 1/(k − 1), and α = 1/k under the Unique Games Conjecture. The "
        "theorem is about these bounds, not about every possible reduction.",
        examples=[two, four],
        variants=[FalseVariant("only k = 3 reaches 6/5", statement(k == 3), four)],
        ties=[BOUNDS],
        glossary={
            "k": "the size of an edge",
            "n": "the number of vertices",
            "alpha": "the fraction of the vertices that cover a yes-instance",
        },
        cited=("vc-hardness", "vc-hardness-ugc"),
    )


def best_uniformities(*, np_best: tuple[int, ...] = (3, 4)) -> list[str]:
    """Solves ratio(k) >= the paper's ratio over the reals, and lists the whole k in the solution."""
    import sympy

    k = sympy.Symbol("k", real=True)
    problems = []
    for yes_share, ratio, best in (
        (1 / (k - 1), sympy.Rational(6, 5), np_best),
        (1 / k, sympy.Rational(4, 3), (2,)),
    ):
        found = limiting_ratio(k, yes_share, 1)
        as_good = sympy.solveset(found >= ratio, k, sympy.Interval(2, sympy.oo)) & sympy.S.Integers
        ratios = {int(size): found.subs(k, size) for size in as_good} if as_good.is_finite_set else None
        problems += unless(ratios == dict.fromkeys(best, ratio), f"{ratio} or more is reached by {ratios}")
    return problems


_UNIFORMITIES = Symbolic(
    best_uniformities, describe="the k ≥ 2 whose ratio reaches 6/5, and 4/3", size=ByEffort(None, None, 0)
)
UNIFORMITY = Claim(
    id="vc-uniformity",
    title="With these bounds no other edge size does better",
    statement="With these bounds, edges of size k give k(k−1)/(k²−2k+2) ≤ 6/5, and under the Unique Games "
    "Conjecture k²/(k²−k+1) ≤ 4/3, for every whole k ≥ 2. k = 4 ties with k = 3 at 6/5.",
    section=Section.VERTEX_COVER,
    source="§2.2, last paragraph",
    proof=vc_uniformity,
    depends_on=("vc-lower-bound", "vc-upper-bound"),
    evidence=(_UNIFORMITIES,),
    twins=(Twin("Only k = 3 reaches 6/5.", _UNIFORMITIES.against(partial(best_uniformities, np_best=(3,)))),),
)
