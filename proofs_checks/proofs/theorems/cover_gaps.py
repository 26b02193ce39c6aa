"""§2.2: the gaps that follow from LB and UB. Theorem 4, its variant for graphs, and the best uniformity."""

from fractions import Fraction
from itertools import combinations

from proofs_checks.proofs.definitions.scheduling import is_schedule
from proofs_checks.proofs.definitions.vertex_cover import (
    LB,
    UB,
    comes_first,
    cover,
    extracted_set,
    is_cover,
    is_uniform,
    reduced_cost,
)
from proofs_checks.proofs.folds import count
from proofs_checks.proofs.kernel.rules import Theorem
from proofs_checks.proofs.lemmas.algebra import (
    factor_cancels,
    product_congruent,
    product_monotone,
    quotient_cancels,
    quotient_is_unique,
)
from proofs_checks.proofs.notation import Expr, both, define, implies, real, variables
from proofs_checks.proofs.proof import Argument, Twin, Values
from proofs_checks.proofs.registry import proof_of
from proofs_checks.proofs.symbols import k, n, pi, sigma, x, y
from proofs_checks.proofs.tactics import Lemma, Step, use
from proofs_checks.proofs.ties.vertex_cover import BOUNDS, COVERS

yes, no = variables("yes no", "BoolSeqSeq")
m_yes, m_no = variables("m_yes m_no", "Int")
alpha, epsilon = variables("alpha epsilon", "Real")

small, large = (Fraction(1, 2) + epsilon) * n, (1 - epsilon) * n
yes_cost, no_cost = reduced_cost(n, m_yes, yes, sigma), reduced_cost(n, m_no, no, pi)
sizes = both(epsilon > 0, epsilon < 1, n >= 1)

# The paper's ε′, by which 3(1 − ε)n over (1/2 + ε)n + 2n falls short of 6/5; and its analogue for graphs.
TRIPLE_LOSS, GRAPH_LOSS = 42 * epsilon / (25 + 10 * epsilon), 20 * epsilon / (9 + 6 * epsilon)


def gap(uniformity: int, ratio: Expr, *arithmetic: Expr) -> Expr:
    """Any schedule of a no-instance costs over `ratio` times the cover-first schedule of a yes-instance."""
    extracted = extracted_set(m_no, no, pi)
    return implies(
        sizes,
        both(m_yes >= 1, is_uniform(n, m_yes, yes, uniformity), is_cover(n, m_yes, yes, cover)),
        both(count(n, cover) <= small, is_schedule(n, sigma), comes_first(n, cover, sigma)),
        both(m_no >= 1, is_uniform(n, m_no, no, uniformity), is_schedule(n, pi)),
        implies(is_cover(n, m_no, no, extracted), large <= count(n, extracted)),
        both(ratio * yes_cost < no_cost, *arithmetic),
    )


def bounds(uniformity: int) -> list[Theorem]:
    return [
        use(proof_of("vc-upper-bound").theorem, k=uniformity, m=m_yes, edge=yes, pi=sigma, c=small),
        use(proof_of("vc-lower-bound").theorem, k=uniformity, m=m_no, edge=no, c=large),
    ]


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


def gap_argument(uniformity: int, limit: Fraction, loss: Expr, arithmetic: Lemma, cited: str) -> Argument:
    ratio, example = limit - loss, all_edges_against_half(uniformity, 4)
    lower, upper = LB(uniformity, large), UB(uniformity, small, n)
    return Argument(
        Step(
            gap(uniformity, ratio, ratio * upper < lower, equals_estimates(uniformity, ratio)),
            by=[bounds(uniformity), arithmetic(x=yes_cost, y=no_cost), arithmetic(x=upper, y=lower)],
        ),
        abstraction="`yes` has a cover of at most (1/2 + ε)n vertices, which σ puts first. In `no` every "
        "cover has at least (1 − ε)n; the theorem asks this only of the set extracted from π, which is any "
        "schedule. So the two optima differ by more than the ratio, whose loss tends to 0 with ε. That the "
        "two kinds are hard to tell apart is the cited result; complexity classes are not formal here.",
        example=example,
        twins=[Twin("the ratio loses nothing", gap(uniformity, real(limit)), example)],
        ties=[COVERS, BOUNDS],
        cited=(cited,),
    )


def all_edges_against_half(uniformity: int, vertices: int) -> Values:
    """All edges, against those that meet the first half of the vertices."""
    edges = [[v in chosen for v in range(vertices)] for chosen in combinations(range(vertices), uniformity)]
    order, half = list(range(1, vertices + 1)), vertices // 2
    covered = [members for members in edges if any(members[:half])]
    return {
        "n": vertices,
        "epsilon": Fraction(uniformity - 1, vertices),
        "m_yes": len(covered),
        "yes": covered,
        "cover": [v < half for v in range(vertices)],
        "sigma": order,
        "m_no": len(edges),
        "no": edges,
        "pi": order,
    }


def vc_gap() -> Argument:
    return gap_argument(3, Fraction(6, 5), TRIPLE_LOSS, triples_separate, "vc-hardness")


def vc_gap_ugc() -> Argument:
    return gap_argument(2, Fraction(4, 3), GRAPH_LOSS, graphs_separate, "vc-hardness-ugc")


# What LB(k, n)/UB(k, αn, n) tends to as n grows: the gap when a yes-instance has a cover of αn vertices.
limit_gap = define("limit_gap", [k, alpha], k / (alpha + k - 1))


def vc_uniformity() -> Argument:
    dinur, khot_regev = limit_gap(k, 1 / (k - 1)), limit_gap(k, 1 / k)

    def statement(best: Expr) -> Expr:
        return implies(
            k >= 2,
            both(
                LB(k, n) == k * n + LB(k, 0),
                UB(k, alpha * n, n) == (alpha + k - 1) * n + UB(k, 0, 0),
                dinur <= Fraction(6, 5),
                (dinur == Fraction(6, 5)) == best,
                khot_regev <= Fraction(4, 3),
                (khot_regev == Fraction(4, 3)) == (k == 2),
            ),
        )

    four = {"k": 4, "n": 9, "alpha": Fraction(1, 3)}
    return Argument(
        Step(statement((k == 3) | (k == 4)), unfold=[LB, UB, limit_gap]),
        abstraction="The first two conclusions show that LB and UB are linear in n, so that their ratio "
        "tends to the ratio of their slopes, limit_gap. The cited results give α = 1/(k − 1), and α = 1/k "
        "under the Unique Games Conjecture. The theorem is about these bounds, not about every possible "
        "reduction.",
        example=four,
        twins=[Twin("only k = 3 reaches 6/5", statement(k == 3), four)],
        ties=[BOUNDS],
        cited=("vc-hardness", "vc-hardness-ugc"),
    )
