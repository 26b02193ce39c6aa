"""From the hardness of vertex cover and the two bounds to the ratios 6/5 and 4/3."""

from fractions import Fraction
from functools import partial
from typing import Any

from proofs_checks.audit import ByEffort, Claim, Finding, Section, Status, Symbolic, Twin, unless
from proofs_checks.claims.vertex_cover.ranges import cover_number, every_class, least_cost
from reductions import Hypergraph
from reductions.vertex_cover.bounds import lower_bound, upper_bound
from reductions.vertex_cover.construction import build_instance
from verified.model.instance import Instance, Scenario
from verified.model.transforms import mirrored

_BOTH_SIDES = ("yes-instance", "no-instance")

HARDNESS = Claim(
    id="vc-hardness",
    title="Hypergraph vertex cover is hard",
    statement="For k ≥ 3 and any ε > 0, it is NP-hard to tell k-uniform hypergraphs with a cover of "
    "(1/(k−1) + ε)n vertices from those that need (1 − ε)n.",
    section=Section.VERTEX_COVER,
    source="§2.2",
    expected=Status.CITED,
    citation="Dinur, Guruswami, Khot and Regev, STOC (2003).",
)

HARDNESS_UGC = Claim(
    id="vc-hardness-ugc",
    title="Harder still under Unique Games",
    statement="Under the Unique Games Conjecture, for k ≥ 2 the same holds for (1/k + ε)n against (1 − ε)n.",
    section=Section.VERTEX_COVER,
    source="§2.2, after Theorem 4",
    expected=Status.CITED,
    citation="Khot and Regev, IEEE Conference on Computational Complexity (2003).",
)


def optimum_tells_the_sides_apart(hypergraph: Hypergraph, *, lowered_by: int = 0) -> Finding:
    """Yes: half the vertices cover. No: so many are needed that LB passes the yes side's UB."""
    if (k := hypergraph.uniformity) is None:
        return Finding(applies=False)
    n, c = hypergraph.vertex_count, cover_number(hypergraph)
    threshold = upper_bound(n // 2, n, uniformity=k)
    yes = c <= n // 2
    if not yes and lower_bound(c, uniformity=k) <= threshold:
        return Finding(applies=False)
    optimum = least_cost(build_instance(hypergraph))
    problem = f"the cover is {c} of {n}, but the optimum {optimum} is on the other side of the gap"
    separated = (optimum <= threshold - lowered_by) == yes
    return Finding(unless(separated, problem), tags=("yes-instance" if yes else "no-instance",))


def _limiting_ratio(k: Any, yes_share: Any, no_share: Any) -> Any:
    """LB on the no side over UB on the yes side as n grows, from the functions that users run."""
    import sympy

    n = sympy.Symbol("n", positive=True)
    lower = sympy.Poly(lower_bound(no_share * n, uniformity=k), n)
    upper = sympy.Poly(upper_bound(yes_share * n, n, uniformity=k), n)
    return sympy.cancel(lower.LC() / upper.LC())


def ratio_tends_to(*, k: int, ratio: Fraction, loss: tuple[int, int, int]) -> list[str]:
    """The ratio is `ratio` − aε/(b + cε) for `loss` = (a, b, c), when the yes side is (1/2 + ε)n."""
    import sympy

    epsilon = sympy.Symbol("epsilon", positive=True)
    found = _limiting_ratio(k, sympy.Rational(1, 2) + epsilon, 1 - epsilon)
    stated = sympy.Rational(ratio) - loss[0] * epsilon / (loss[1] + loss[2] * epsilon)
    return [
        *unless(sympy.cancel(found - stated) == 0, f"the ratio is {found}, not {stated}"),
        *unless(sympy.limit(found, epsilon, 0) == sympy.Rational(ratio), f"it does not tend to {ratio}"),
    ]


def _gap_evidence(*, k: int, size: ByEffort, ratio: Fraction, loss: tuple[int, int, int]) -> dict[str, Any]:
    sweep = every_class(optimum_tells_the_sides_apart, uniformity=k, size=size, must_meet=_BOTH_SIDES)
    limit = Symbolic(
        partial(ratio_tends_to, k=k, ratio=ratio, loss=loss),
        describe="LB((1−ε)n)/UB((1/2+ε)n) as n grows, and then as ε shrinks",
    )
    twins = (
        Twin("The ratio tends to 3/2.", limit.against(partial(limit.check, ratio=Fraction(3, 2)))),
        Twin(
            "A yes-instance always costs less than UB(n/2).",
            sweep.against(partial(optimum_tells_the_sides_apart, lowered_by=1)),
        ),
    )
    return {"evidence": (sweep, limit), "twins": twins}


GAP = Claim(
    id="vc-gap",
    title="Unit times: NP-hard below 6/5",
    statement="LB((1−ε)n)/UB((1/2+ε)n) exceeds 6/5 − ε′, where ε′ = 42ε/(25 + 10ε). So with unit times it "
    "is NP-hard to approximate the problem within any factor below 6/5.",
    section=Section.VERTEX_COVER,
    source="§2.2, Theorem 4",
    expected=Status.PROVED,
    depends_on=("vc-hardness", "vc-lower-bound", "vc-upper-bound"),
    **_gap_evidence(k=3, size=ByEffort(5, 5, 6), ratio=Fraction(6, 5), loss=(42, 25, 10)),
)

GAP_UGC = Claim(
    id="vc-gap-ugc",
    title="Under Unique Games, hard below 4/3",
    statement="For graphs the bounds are 2c + 1 and c + n. Under the Unique Games Conjecture they rule out "
    "any factor below 4/3.",
    section=Section.VERTEX_COVER,
    source="§2.2, after Theorem 4",
    expected=Status.PROVED,
    depends_on=("vc-hardness-ugc", "vc-lower-bound", "vc-upper-bound"),
    **_gap_evidence(k=2, size=ByEffort(4, 6, 7), ratio=Fraction(4, 3), loss=(20, 9, 6)),
)


def unweighted_form_agrees(hypergraph: Hypergraph, *, all_times_one: bool = False) -> Finding:
    if not hypergraph.edges:
        return Finding(applies=False)
    unit_time = build_instance(hypergraph)
    unweighted = mirrored(unit_time)
    if all_times_one:
        unweighted = Instance(tuple(Scenario(s.w, s.w) for s in unweighted.scenarios))
    first, second = least_cost(unit_time), least_cost(unweighted)
    problems = [
        *unless(all(set(s.w) == {1} for s in unweighted.scenarios), "some weight is not 1"),
        *unless(first == second, f"the optimum is {first} with unit times and {second} with unit weights"),
    ]
    return Finding(problems)


_MIRRORS = every_class(unweighted_form_agrees, uniformity=3, size=ByEffort(4, 5, 6))

UNWEIGHTED = Claim(
    id="vc-unweighted",
    title="The same gap with unit weights",
    statement="Giving every job weight 1, and time 1 in the scenarios of its edges and 0 in the others, "
    "keeps the optimum. So Theorem 4 holds for the unweighted problem too.",
    section=Section.VERTEX_COVER,
    source="§2.2, Theorem 4",
    expected=Status.BOUNDED,
    depends_on=("symmetry", "vc-gap"),
    evidence=(_MIRRORS,),
    twins=(
        Twin(
            "The optimum is kept if the times are left at 1 as well.",
            _MIRRORS.against(partial(unweighted_form_agrees, all_times_one=True)),
        ),
    ),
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
        found = _limiting_ratio(k, yes_share, 1)
        as_good = sympy.solveset(found >= ratio, k, sympy.Interval(2, sympy.oo)) & sympy.S.Integers
        ratios = {int(size): found.subs(k, size) for size in as_good} if as_good.is_finite_set else None
        problems += unless(ratios == dict.fromkeys(best, ratio), f"{ratio} or more is reached by {ratios}")
    return problems


_UNIFORMITIES = Symbolic(best_uniformities, describe="the k ≥ 2 whose ratio reaches 6/5, and 4/3")

UNIFORMITY = Claim(
    id="vc-uniformity",
    title="No other edge size does better",
    statement="With these bounds, edges of size k give k(k−1)/(k²−2k+2) ≤ 6/5, and under the Unique Games "
    "Conjecture k²/(k²−k+1) ≤ 4/3, for every whole k ≥ 2. k = 4 ties with k = 3 at 6/5.",
    section=Section.VERTEX_COVER,
    source="§2.2, last paragraph",
    expected=Status.PROVED,
    depends_on=("vc-lower-bound", "vc-upper-bound"),
    evidence=(_UNIFORMITIES,),
    twins=(Twin("Only k = 3 reaches 6/5.", _UNIFORMITIES.against(partial(best_uniformities, np_best=(3,)))),),
)
