"""§2.1: under order (1), the blocks add little to each other in a counting scenario."""

from proofs_checks.claims.label_cover.cases import Reduced
from proofs_checks.claims.label_cover.charges import (
    charge,
    cost_by_edges,
    cost_counts_inverted_pairs,
    done_by,
    is_inverted,
    pair_has_two_jobs,
    places_differ,
    scale_at_least_one,
    scenario_cost,
    square_above_three,
    time_of,
)
from proofs_checks.claims.label_cover.definitions import *
from proofs_checks.claims.label_cover.ranges import every_instance
from proofs_checks.claims.label_cover.ties import SCENARIO_COSTS
from proofs_checks.claims.model.places import one_job_a_place

whole, part, rest = variables("whole part rest", "Real")

excess = 1 / (square - 1)
in_order = both(distinct(g, edges), is_schedule(jobs, pi), keeps_order(m, R, pi))


def time_before(edge: Expr) -> Expr:
    """The processing time that the scenario puts on the edges before this one."""
    return total(g, lambda i: when(edges(i) < edge, time_of(i)))


@Lemma
def one_more_edge() -> Step:
    """The edges differ, so at most one of them is e − 1."""
    on_the_last = count(g, lambda i: edges(i) == e - 1)
    return Step(
        implies(sizes, distinct(g, edges), time_before(e) <= time_before(e - 1) + scale(m, e - 1)),
        by=[
            termwise(time_before(e) <= time_before(e - 1) + scale(m, e - 1) * on_the_last),
            one_job_a_place(n=g, pi=edges, t=e - 1),
            [scale_at_least_one(e=e - 1), product_monotone(x=on_the_last, y=1, z=scale(m, e - 1))],
        ],
    )


@Lemma
def scale_grows() -> Step:
    return Step(
        implies(e >= 0, scale(m, e) == scale(m, e - 1) * square),
        by=unfolded(power(e + 1, square)),
        unfold=[scale],
    )


@Lemma
def geometric_series() -> Step:
    return Step(
        implies(sizes, pairs, distinct(g, edges), (square - 1) * time_before(e) <= scale(m, e)),
        by=[
            termwise(time_before(e) <= 0, lambda i: pair_has_two_jobs(k=i)),
            [square_above_three(), scale_at_least_one(), scale_grows(), one_more_edge()],
            product_monotone(x=time_before(e), y=0, z=square - 1),
            product_monotone(x=time_before(e), y=time_before(e - 1) + scale(m, e - 1), z=square - 1),
        ],
        induction=e,
    )


@Lemma
def order_decides_delay() -> Step:
    delays = pi(timed(j)) <= pi(weighted(k))
    return Step(
        implies(
            sizes,
            pairs,
            in_order,
            within(j, g),
            within(k, g),
            delays,
            (edges(j) < edges(k)) | ((j == k) & is_inverted(k)),
        ),
        by=[
            [pair_has_two_jobs(k=j), pair_has_two_jobs()],
            places_differ(n=jobs, j=timed(k), k=weighted(k)),
        ],
        unfold=[keeps_order, distinct, inverted],
        at=[j, k, timed(j), weighted(k)],
    )


@Lemma
def only_earlier_edges_delay() -> Step:
    def own(i: Expr) -> Expr:
        return when(is_inverted(k), time_of(k))

    ends = done_by(weighted(k))
    return Step(
        implies(sizes, pairs, in_order, within(k, g), ends <= own(k) + time_before(edges(k))),
        by=[
            termwise(
                ends <= total(g, lambda i: when(i == k, own(i))) + time_before(edges(k)),
                lambda i: [order_decides_delay(j=i), scale_at_least_one(e=edges(i))],
            ),
            sum_of_one_term(n=g, j=k, f=own),
        ],
    )


@Lemma
def inverse_cancels() -> Step:
    return Step(implies(z > 0, (1 / z > 0) & (1 / z * (y * z) == y)))


@Lemma
def quotient_is_product() -> Step:
    return Step(
        implies(z > 0, y / z == 1 / z * y), by=[inverse_cancels(), quotient_is_unique(x=y, y=z, z=1 / z * y)]
    )


@Lemma
def share_at_most() -> Step:
    """Dividing whole ≤ part·z + rest by z, where the rest is at most z/y."""
    fraction = 1 / z * whole
    return Step(
        implies(
            z >= 1,
            y >= 1,
            whole <= part * z + rest,
            y * rest <= z,
            (fraction <= part + 1 / y) & implies(rest <= 0, fraction <= part),
        ),
        by=[
            product_monotone(x=whole, y=part * z + rest, z=1 / z),
            [inverse_cancels(y=part), inverse_cancels(y=1 / y), inverse_cancels(z=y, y=rest)],
            product_monotone(x=y * rest, y=z, z=1 / y),
            product_monotone(x=rest, y=1 / y * z, z=1 / z),
            product_monotone(x=rest, y=0, z=1 / z),
        ],
    )


@Lemma
def charge_at_most() -> Step:
    """Each edge is delayed by at most 1/(m² − 1), and the first not at all."""
    first, before = earliest(g, lambda i: i >= 0, edges), time_before(edges(k))
    own = when(is_inverted(k), 1)
    return Step(
        implies(
            sizes,
            pairs,
            in_order,
            within(k, g),
            within(first, g) & (charge(k) <= own + when(k != first, excess)),
        ),
        by=[
            [only_earlier_edges_delay(), geometric_series(e=edges(k))],
            [scale_at_least_one(e=edges(k)), square_above_three()],
            share_at_most(z=time_of(k), y=square - 1, whole=done_by(weighted(k)), part=own, rest=before),
            [earliest_is_first(n=g, holds=lambda i: i >= 0, pi=edges), termwise(before <= 0)],
        ],
        at=[k],
    )


@Lemma
def excesses_add_up() -> Step:
    others = total(g, lambda i: when(i != k, excess))
    return Step(
        implies(m >= 2, within(k, g), others == cross_term_bound(m, g)),
        by=[
            termwise(others + total(g, lambda i: when(i == k, excess)) == excess * total(g, lambda i: 1)),
            [sum_of_one_term(n=g, j=k, f=lambda i: excess), sum_of_ones(n=g)],
            [square_above_three(), quotient_is_product(y=g - 1, z=square - 1)],
            product_congruent(x=total(g, lambda i: 1), y=g, z=excess),
        ],
        unfold=[cross_term_bound],
    )


@Proof
def lc_cross_terms() -> Argument:
    """Under order (1) only earlier edges delay an edge, and their times form a geometric series."""
    first, inversions = earliest(g, lambda i: i >= 0, edges), inverted_pairs(edges, labels)
    others = total(g, lambda i: when(i != first, excess))

    def statement(order: Expr, bound: Expr) -> Statement:
        return Statement(
            given={
                **SIZES,
                "the scenario is that of g pairs on different edges": pairs & distinct(g, edges),
                **SCHEDULE,
                "π keeps order (1)": order,
            },
            then={
                "each inverted pair costs 1": inversions <= scenario_cost,
                "the rest of the cost is at most (g − 1)/(m² − 1)": scenario_cost <= inversions + bound,
            },
        )

    ordered, bound = keeps_order(m, R, pi), cross_term_bound(m, g)
    scenario = {"m": 2, "R": 2, "g": 2, "edges": [0, 1], "labels": [0, 0], "pi": [1, 2, 4, 3]}
    return Argument(
        Step(
            statement(ordered, bound),
            by=[
                [cost_counts_inverted_pairs(), cost_by_edges()],
                termwise(total(g, charge) <= inversions + others, lambda i: charge_at_most(k=i)),
                [charge_at_most(k=0), excesses_add_up(k=first)],
            ],
        ),
        abstraction=f"{NUMBERING} The cost is that of Definition 1, and the cross terms are what it has "
        "beyond the number of inverted pairs. The g edges need not share a vertex, so this covers the "
        "paper's counting scenarios and more.",
        examples=[scenario],
        shows={
            "a pair is inverted, and the cross terms are not 0": (inversions > 0)
            & (inversions < scenario_cost)
        },
        variants=[
            FalseVariant(
                "order (1) is not needed", statement(ALWAYS, bound), scenario | {"pi": [3, 4, 1, 2]}
            ),
            FalseVariant("there are no cross terms", statement(ordered, real(0)), scenario),
        ],
        ties=[SCENARIO_COSTS],
        glossary=GLOSSARY,
        indices=INDICES,
    )


def cross_terms_are_small(case: Reduced, *, less: int = 1) -> Finding:
    """Under (1), the terms p_i·w_j between blocks are the same for every schedule."""
    m, width = case.edge_count, case.problem.labels
    if m < 2:
        return Finding(applies=False)
    bound = Fraction(case.gap - 1, m * m - less)
    for scenario in case.instance.scenarios:
        weighed = [(job, weight) for job, weight in enumerate(scenario.w) if weight]
        cross = sum(sum(scenario.p[: job - job % width]) * weight for job, weight in weighed)
        if cross > bound:
            return Finding([f"the cross terms of a scenario sum to {cross}, above {bound}"])
    return Finding()


CROSS_TERMS = Claim(
    id="lc-cross-terms",
    title="Cross terms are negligible",
    statement="In a schedule that keeps order (1), a counting scenario costs 1 for each of its pairs that is "
    "inverted. What earlier blocks add to later ones is at most (g−1)/(m²−1) in all.",
    section=Section.LABEL_COVER,
    source="§2.1, Counting Scenarios",
    proof=lc_cross_terms,
    evidence=(every_instance(cross_terms_are_small),),
    twins=(Twin("They are at most (g−1)/m².", every_instance(partial(cross_terms_are_small, less=0))),),
    note="The paper says only that these terms are negligible; the bound is ours.",
)
