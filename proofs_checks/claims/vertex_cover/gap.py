"""§2.2: the two bounds give gaps of 6/5 and 4/3 between the hypergraphs that are hard to tell apart."""

from collections.abc import Mapping
from typing import Any

from proofs_checks.claims.vertex_cover.definitions import *
from proofs_checks.claims.vertex_cover.lower_bound import vc_lower_bound
from proofs_checks.claims.vertex_cover.ranges import cover_number, every_class, least_cost
from proofs_checks.claims.vertex_cover.ties import BOUNDS, COVERS
from proofs_checks.claims.vertex_cover.upper_bound import vc_upper_bound
from reductions import Hypergraph
from reductions.vertex_cover.bounds import lower_bound, upper_bound
from reductions.vertex_cover.construction import build_instance

# What the three gap theorems of §2.2 share: their hypotheses, their examples and their arithmetic.


yes, no = variables("yes no", "BoolSeqSeq")
m_yes, m_no = variables("m_yes m_no", "Int")
(epsilon,) = variables("epsilon", "Real")

small, large = (Fraction(1, 2) + epsilon) * n, (1 - epsilon) * n
sizes = both(epsilon > 0, epsilon < 1, n >= 1)

# The paper's ε′, by which 3(1 − ε)n over (1/2 + ε)n + 2n falls short of 6/5; and its analogue for graphs.
TRIPLE_LOSS, GRAPH_LOSS = 42 * epsilon / (25 + 10 * epsilon), 20 * epsilon / (9 + 6 * epsilon)

TWO_HYPERGRAPHS = {
    "n": "the number of vertices of each hypergraph",
    "epsilon": "the ε of the cited hardness result",
    "yes": "the yes-instance: whether an edge has a vertex",
    "m_yes": "the number of its edges",
    "cover": "a small cover of the yes-instance",
    "sigma": "a schedule for the yes-instance",
    "no": "the no-instance: whether an edge has a vertex",
    "m_no": "the number of its edges",
    "pi": "any schedule for the no-instance",
}
EDGE_INDICES = INDICES | {"m_yes": "e f", "m_no": "e f"}
ABSTRACTION = (
    "In a no-instance every cover has at least (1 − ε)n vertices. The theorem asks this only of one set that "
    "is extracted from π, which makes it stronger. Since π is any schedule, the two optima differ by more "
    "than the ratio, whose loss tends to 0 with ε. The example has the fewest vertices for which the ratio "
    "is above 1. Of the complete hypergraph, which is a no-instance, it keeps just the edges that decide the "
    "extracted set and the value."
)


def both_instances(uniformity: int, placement: Mapping[str, Expr], extracted_from: Row) -> dict[str, Expr]:
    """The hypotheses: a yes-instance with a schedule that places its cover so, and a no-instance."""
    found = extracted_set(m_no, no, extracted_from)
    return {
        "ε is between 0 and 1, and there is a vertex": sizes,
        f"each hypergraph has an edge, and each edge has {uniformity} vertices": both(
            m_yes >= 1, is_uniform(n, m_yes, yes, uniformity), m_no >= 1, is_uniform(n, m_no, no, uniformity)
        ),
        "σ and π are schedules": is_schedule(n, sigma) & is_schedule(n, pi),
        "the yes-instance has a cover of at most (1/2 + ε)n vertices": is_cover(n, m_yes, yes, cover)
        & (count(n, cover) <= small),
        **placement,
        "in the no-instance the extracted set, if it is a cover, has at least (1 − ε)n vertices": implies(
            is_cover(n, m_no, no, found), large <= count(n, found)
        ),
    }


def example_with_gap(uniformity: int, vertices: int, *, backwards: bool = False) -> Values:
    """The yes-instance meets UB with one edge, and the no-instance meets LB with its runs of neighbours."""
    every_vertex, loss = range(vertices), Fraction(uniformity - 1, vertices)
    covered = int((Fraction(1, 2) + loss) * vertices)
    dearest = {covered - 1, *every_vertex[1 - uniformity :]}
    runs = [range(start, start + uniformity) for start in range(vertices - uniformity + 1)]
    schedule = [vertices - vertex if backwards else vertex + 1 for vertex in every_vertex]
    return {
        "n": vertices,
        "epsilon": loss,
        "m_yes": 1,
        "yes": [[vertex in dearest for vertex in every_vertex]],
        "cover": [vertex < covered for vertex in every_vertex],
        "sigma": schedule,
        "m_no": len(runs),
        "no": [[vertex in run for vertex in every_vertex] for run in runs],
        "pi": schedule,
    }


# The fewest vertices for which ε = (k − 1)/n, the least that a no-instance allows, gives a ratio above 1.
TRIPLE_VERTICES, GRAPH_VERTICES = 17, 7


def estimates(uniformity: int) -> tuple[Expr, Expr]:
    """The paper's estimates of LB from below and UB from above, over n."""
    return uniformity * (1 - epsilon), Fraction(1, 2) + epsilon + (uniformity - 1)


def equals_estimates(uniformity: int, ratio: Expr) -> Expr:
    lower, upper = estimates(uniformity)
    return ratio == lower / upper


def separation(uniformity: int, limit: Fraction, loss: Expr) -> Step:
    ratio = limit - loss
    lower, upper = estimates(uniformity)
    apart = implies(x <= UB(uniformity, small, n), LB(uniformity, large) <= y, ratio * x < y)
    top, bottom = map(Expr, loss.term.args)
    return Step(
        implies(sizes, apart & equals_estimates(uniformity, ratio)),
        by=[
            [quotient_cancels(x=top, y=bottom), quotient_is_unique(x=lower, y=upper, z=ratio)],
            [factor_cancels(x=0, y=ratio, z=upper), product_monotone(y=upper * n, z=ratio)],
            product_congruent(x=ratio * upper, y=lower, z=n),
        ],
        unfold=[LB, UB],
    )


@Lemma
def triples_separate() -> Step:
    return separation(3, Fraction(6, 5), TRIPLE_LOSS)


@Lemma
def graphs_separate() -> Step:
    return separation(2, Fraction(4, 3), GRAPH_LOSS)


# The gaps with unit times.


yes_value, no_value = unit_time_value(n, m_yes, yes, sigma), unit_time_value(n, m_no, no, pi)


def gap_argument(
    uniformity: int, limit: Fraction, loss: Expr, arithmetic: Lemma, *, vertices: int, cited: str
) -> Argument:
    ratio, example = limit - loss, example_with_gap(uniformity, vertices)
    lower, upper = LB(uniformity, large), UB(uniformity, small, n)
    given = both_instances(uniformity, {"σ runs that cover first": comes_first(n, cover, sigma)}, pi)
    claim = Statement(
        given=given,
        then={
            f"π costs more than {limit} − ε′ times what σ costs": ratio * yes_value < no_value,
            "LB and UB are that far apart": ratio * upper < lower,
            "the ratio is the paper's estimate of LB/UB": equals_estimates(uniformity, ratio),
        },
    )
    return Argument(
        Step(
            claim,
            by=[
                vc_upper_bound(k=uniformity, m=m_yes, edge=yes, pi=sigma, c=small),
                vc_lower_bound(k=uniformity, m=m_no, edge=no, c=large),
                [arithmetic(x=yes_value, y=no_value), arithmetic(x=upper, y=lower)],
            ],
        ),
        abstraction=ABSTRACTION,
        examples=[example],
        shows={"the ratio is above 1": ratio > 1},
        variants=[
            FalseVariant(
                "the ratio loses nothing", implies(*given.values(), limit * yes_value < no_value), example
            )
        ],
        ties=[COVERS, BOUNDS],
        glossary=TWO_HYPERGRAPHS,
        indices=EDGE_INDICES,
        cited=(cited,),
    )


@Proof
def vc_gap() -> Argument:
    return gap_argument(
        3, Fraction(6, 5), TRIPLE_LOSS, triples_separate, vertices=TRIPLE_VERTICES, cited="vc-hardness"
    )


@Proof
def vc_gap_ugc() -> Argument:
    return gap_argument(
        2, Fraction(4, 3), GRAPH_LOSS, graphs_separate, vertices=GRAPH_VERTICES, cited="vc-hardness-ugc"
    )


BOTH_SIDES = ("yes-instance", "no-instance")

HARDNESS = Claim(
    id="vc-hardness",
    title="Hypergraph vertex cover is hard",
    statement="For k ≥ 3 and any ε > 0, it is NP-hard to tell k-uniform hypergraphs with a cover of "
    "(1/(k−1) + ε)n vertices from those that need (1 − ε)n.",
    section=Section.VERTEX_COVER,
    source="§2.2",
    citation="Dinur, Guruswami, Khot and Regev, STOC (2003).",
)

HARDNESS_UGC = Claim(
    id="vc-hardness-ugc",
    title="Harder still under Unique Games",
    statement="Under the Unique Games Conjecture, for k ≥ 2 the same holds for (1/k + ε)n against (1 − ε)n.",
    section=Section.VERTEX_COVER,
    source="§2.2, after Theorem 4",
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


def limiting_ratio(k: Any, yes_share: Any, no_share: Any) -> Any:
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
    found = limiting_ratio(k, sympy.Rational(1, 2) + epsilon, 1 - epsilon)
    stated = sympy.Rational(ratio) - loss[0] * epsilon / (loss[1] + loss[2] * epsilon)
    return [
        *unless(sympy.cancel(found - stated) == 0, f"the ratio is {found}, not {stated}"),
        *unless(sympy.limit(found, epsilon, 0) == sympy.Rational(ratio), f"it does not tend to {ratio}"),
    ]


def _gap_evidence(*, k: int, size: ByEffort, ratio: Fraction, loss: tuple[int, int, int]) -> dict[str, Any]:
    sweep = every_class(optimum_tells_the_sides_apart, uniformity=k, size=size, must_meet=BOTH_SIDES)
    limit = Symbolic(
        partial(ratio_tends_to, k=k, ratio=ratio, loss=loss),
        describe="LB((1−ε)n)/UB((1/2+ε)n) as n grows, and then as ε shrinks",
        size=ByEffort(None, None, 0),
    )
    twins = (
        Twin("The ratio tends to 3/2.", limit.against(partial(limit.check, ratio=Fraction(3, 2)))),
        Twin(
            "A yes-instance always costs less than UB(n/2).",
            sweep.against(partial(optimum_tells_the_sides_apart, lowered_by=1)),
        ),
    )
    return {"evidence": (sweep, limit), "twins": twins}


_FROM_GAP_TO_HARDNESS = (
    "An algorithm whose ratio is below the gap would tell the two kinds of hypergraph apart.",
    "The instance can be built in polynomial time.",
    "The cited result is read as counting vertices, as the paper reads it, and not as weighing them.",
)
UNIQUE_GAMES = Headline(
    name="The remark after Theorem 4",
    says="Under the Unique Games Conjecture, it is NP-hard to approximate within less than 4/3.",
    not_formal=_FROM_GAP_TO_HARDNESS,
)
THEOREM_4 = Headline(
    name="Theorem 4",
    says="With unit times, or with unit weights, it is NP-hard to approximate within less than 6/5.",
    not_formal=_FROM_GAP_TO_HARDNESS,
)

GAP = Claim(
    id="vc-gap",
    title="With unit times, a small cover put first wins by a factor of almost 6/5",
    kernel_assumes=(COVER_CAN_GO_FIRST,),
    statement="Take two 3-uniform hypergraphs on n vertices, one with a cover of (1/2+ε)n vertices and one "
    "that needs (1−ε)n. With unit times, the optimum of the second is more than 6/5 − ε′ times that of the "
    "first, where ε′ = 42ε/(25 + 10ε).",
    section=Section.VERTEX_COVER,
    source="§2.2, Theorem 4",
    headline=THEOREM_4,
    proof=vc_gap,
    depends_on=("vc-hardness", "vc-lower-bound", "vc-upper-bound"),
    **_gap_evidence(k=3, size=ByEffort(5, 5, 6), ratio=Fraction(6, 5), loss=(42, 25, 10)),
)

GAP_UGC = Claim(
    id="vc-gap-ugc",
    title="For graphs, a small cover put first wins by a factor of almost 4/3",
    kernel_assumes=(COVER_CAN_GO_FIRST,),
    statement="For graphs the bounds are 2c + 1 and c + n. So a graph that needs a cover of (1−ε)n vertices "
    "gives an optimum more than 4/3 − ε′ times that of a graph with a cover of (1/2+ε)n, where ε′ = 20ε/(9 + "
    "6ε).",
    section=Section.VERTEX_COVER,
    source="§2.2, after Theorem 4",
    headline=UNIQUE_GAMES,
    proof=vc_gap_ugc,
    depends_on=("vc-hardness-ugc", "vc-lower-bound", "vc-upper-bound"),
    **_gap_evidence(k=2, size=ByEffort(4, 5, 7), ratio=Fraction(4, 3), loss=(20, 9, 6)),
)
