"""§2.1: the ordering scenarios make every optimal schedule keep order (1)."""

from proofs_checks.claims.label_cover.cases import Reduced
from proofs_checks.claims.label_cover.charges import job_has_a_pair
from proofs_checks.claims.label_cover.definitions import *
from proofs_checks.claims.label_cover.optimal_orders import optimal_orders
from proofs_checks.claims.label_cover.ranges import every_instance
from proofs_checks.claims.label_cover.ties import NO_INSTANCE, SCENARIO_COSTS, VALUES
from proofs_checks.claims.label_cover.values import (
    arbitrary_numbers,
    cross_terms_vanish,
    inverts_at_most,
    ordering,
    value_at_most,
)


def by_number(number: Expr) -> Expr:
    """The schedule that runs the jobs in the order of their numbers."""
    return number + 1


@Lemma
def numbers_follow_blocks() -> Step:
    return Step(
        implies(R >= 1, within(j, jobs), within(k, jobs), block(j) < block(k), j < k),
        by=[job_has_a_pair(), job_has_a_pair(j=k), multiples_are_apart(q=block(j), k=block(k), b=R)],
        unfold=[job],
    )


@Lemma
def by_number_keeps_order() -> Step:
    one, other = two_arbitrary(jobs, lambda i, j: implies(block(i) < block(j), by_number(i) < by_number(j)))
    return Step(
        implies(R >= 1, is_schedule(jobs, by_number) & keeps_order(m, R, by_number)),
        by=numbers_follow_blocks(j=one, k=other),
        unfold=[is_schedule, distinct, keeps_order],
    )


@Lemma
def ordered_schedule_is_cheap() -> Step:
    """It inverts at most g pairs of a scenario, and g + 1/3 is below m²."""
    one, other = arbitrary_numbers(inverts_at_most(g))
    return Step(
        implies(sizes, g <= m, is_schedule(jobs, pi), keeps_order(m, R, pi), value(pi) < square),
        by=[
            termwise(inverted_pairs(digits(one, m), digits(other, R)) <= total(g, lambda i: 1)),
            [sum_of_ones(n=g), cross_terms_vanish(), product_monotone(x=2, y=m, z=m)],
            value_at_most(y=g, z=g + 1),
        ],
    )


@Lemma
def ordering_completion() -> Step:
    """A job ends at time m or later if a job of a later block comes no later than it."""

    def delay(number: Expr) -> Expr:
        return when(pi(number) <= pi(j), ordering_time(e)(number))

    ends = completion(jobs, ordering_time(e), pi, j)
    delayed = both(within(k, jobs), block(k) > e, pi(k) <= pi(j))
    return Step(
        implies(m >= 2, (ends >= 0) & implies(delayed, ends >= m)),
        by=term_at_most_sum(n=jobs, f=delay, j=k),
        unfold=[completion],
    )


@Lemma
def disorder_is_dear() -> Step:
    """If job k of a later block comes before job j, the ordering scenario of j's block costs m²."""

    def ends(number: Expr) -> Expr:
        return completion(jobs, ordering_time(block(j)), pi, number)

    def charge(number: Expr) -> Expr:
        return ordering_weight(block(j))(number) * ends(number)

    stray = arbitrary(every(jobs, lambda number: charge(number) >= 0))
    return Step(
        implies(
            sizes, within(j, jobs), within(k, jobs), block(j) < block(k), pi(k) <= pi(j), square <= value(pi)
        ),
        by=[
            [job_has_a_pair(), job_has_a_pair(j=k), largest_bounds_each(n=m - 1, f=ordering, j=block(j))],
            [unfolded(ordering(block(j))), term_at_most_sum(n=jobs, f=charge)],
            [ordering_completion(e=block(j), j=stray), product_monotone(x=0, y=ends(stray), z=m)],
            [ordering_completion(e=block(j)), product_monotone(x=m, y=ends(j), z=m)],
        ],
        unfold=[schedule_value, larger],
    )


@Lemma
def cheap_schedule_keeps_order() -> Step:
    one, other = two_arbitrary(jobs, lambda i, j: implies(block(i) < block(j), pi(i) < pi(j)))
    return Step(
        implies(sizes, value(pi) < square, keeps_order(m, R, pi)),
        by=disorder_is_dear(j=one, k=other),
        unfold=[keeps_order],
    )


@Proof
def lc_ordering() -> Argument:
    def statement(cheap: Expr) -> Statement:
        return Statement(
            given={
                **SIZES,
                "the gap is at most the number of edges": g <= m,
                **SCHEDULE,
                "π is no worse than running the jobs by their numbers, as an optimal schedule is": cheap,
            },
            then={
                "that order is a schedule": is_schedule(jobs, by_number),
                "π keeps order (1)": keeps_order(m, R, pi),
            },
        )

    return Argument(
        Step(
            statement(value(pi) <= value(by_number)),
            by=[
                by_number_keeps_order(),
                ordered_schedule_is_cheap(pi=by_number),
                cheap_schedule_keeps_order(),
            ],
        ),
        abstraction=f"{ANY_GRAPH} An optimal schedule is no worse than any other. The theorem asks this only "
        "against one schedule, which makes it stronger.",
        examples=[NO_INSTANCE],
        variants=[
            FalseVariant(
                "every schedule keeps order (1)", statement(ALWAYS), NO_INSTANCE | {"pi": [3, 4, 1, 2]}
            )
        ],
        ties=[SCENARIO_COSTS, VALUES],
        glossary=GLOSSARY,
        indices=INDICES,
    )


def optima_keep_block_order(case: Reduced, *, dropped: int = 0) -> Finding:
    scenarios = case.instance.scenarios[dropped:]
    if not scenarios or case.edge_count < max(2, case.gap):
        return Finding(applies=False)
    for order in optimal_orders(Instance(scenarios)):
        blocks = [job // case.problem.labels for job in order]
        if blocks != sorted(blocks):
            return Finding([f"the optimal schedule {list(order)} leaves order (1)"])
    return Finding()


ORDERING = Claim(
    id="lc-ordering",
    title="Optimal schedules keep the blocks in order",
    statement="With m ≥ 2 edges and g ≤ m, every optimal schedule runs the blocks one after another, in "
    "the order of their edges: order (1).",
    section=Section.LABEL_COVER,
    source="§2.1, Ordering Scenarios",
    proof=lc_ordering,
    depends_on=("lc-cross-terms",),
    evidence=(every_instance(optima_keep_block_order),),
    twins=(
        Twin(
            "They do so without the first ordering scenario.",
            every_instance(partial(optima_keep_block_order, dropped=1)),
        ),
    ),
)
