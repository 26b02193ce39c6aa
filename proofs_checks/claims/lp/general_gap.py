"""Beyond §3: when both p and w vary, the gap is at least n."""

from proofs_checks.claims.lp.definitions import *
from proofs_checks.claims.lp.gap import both_sides, scenario_weighs_one_job
from proofs_checks.claims.lp.ordering import lp_cost_by_jobs, ordering_keeps_cost
from proofs_checks.claims.lp.ties import CYCLIC_FAMILY, cyclic_instance

one_nth = 1 / real(n)


def scenario_cost(s: Expr) -> Expr:
    return cost(n, lambda j: cyclic_times(s, j), lambda j: family_weights(s, j), pi)


def row_at(point: Table) -> Row:
    return lambda s: lp_cost(n, lambda j: cyclic_times(s, j), lambda j: family_weights(s, j), point)


@Lemma
def cyclic_row_is_one_variable() -> Step:
    def times(j: Expr) -> Expr:
        return cyclic_times(s, j)

    waiting = total(n, lambda i: when(i != s, delta(i, s) * times(i)))
    return Step(
        implies(n >= 2, within(s, n), row_at(delta)(s) == delta(successor(s), s)),
        by=[
            lp_cost_by_jobs(p=times, w=lambda j: family_weights(s, j)),
            scenario_weighs_one_job(f=lambda j: lp_completion(n, times, delta, j)),
            termwise(waiting == total(n, lambda i: when(i == successor(s), delta(i, s)))),
            sum_of_one_term(j=successor(s), f=lambda i: delta(i, s)),
        ],
        unfold=[lp_completion],
    )


@Lemma
def no_distance_is_negative() -> Step:
    return Step(
        implies(x * n == 1, within(a, n), within(j, n), forwards(a, j, x) >= 0),
        by=[
            product_monotone(x=x, y=0, z=n),
            [product_monotone(x=least, y=real(a) - j, z=x) for least in (0, 0 - real(n))],
        ],
    )


@Lemma
def circle_is_feasible() -> Step:
    """Going from one job to another and back, or round three jobs, makes at least one whole turn."""

    def meets_pair(i: Expr, j: Expr) -> Expr:
        there, back = around_the_circle(i, j), around_the_circle(j, i)
        return implies(i != j, (there >= 0) & (there + back == 1))

    first, second = arbitrary_pair(n, meets_pair)
    return Step(
        is_lp_solution(n, around_the_circle),
        by=[quotient_cancels(x=1, y=n), no_distance_is_negative(x=one_nth, a=first, j=second)],
        unfold=[is_lp_solution, pair_constraints, triangle_constraints],
    )


@Lemma
def successor_is_one_step_away() -> Step:
    return Step(implies(x * n == 1, n >= 2, within(s, n), forwards(successor(s), s, x) == x))


@Lemma
def circle_costs_one_share() -> Step:
    row = row_at(around_the_circle)
    return Step(
        implies(n >= 2, cyclic_value(n, around_the_circle) == one_nth),
        by=[
            [
                quotient_cancels(x=1, y=n),
                largest_is_least_bound(f=row, x=one_nth),
                largest_bounds_each(f=row, j=0),
            ],
            [
                [
                    cyclic_row_is_one_variable(delta=around_the_circle, s=each),
                    successor_is_one_step_away(x=one_nth, s=each),
                ]
                for each in (arbitrary(every(n, lambda s: row(s) <= one_nth)), 0)
            ],
        ],
        unfold=[cyclic_value, lp_value],
    )


@Lemma
def last_job_pays_for_its_successor() -> Step:
    last = earliest(n, lambda j: ALWAYS, lambda j: 0 - pi(j))
    return Step(
        implies(n >= 2, is_schedule(n, pi), cyclic_cost(n, pi) >= 1),
        by=[
            earliest_is_first(holds=lambda j: ALWAYS, pi=lambda j: 0 - pi(j)),
            cyclic_row_is_one_variable(delta=ordering(pi), s=last),
            ordering_keeps_cost(p=lambda j: cyclic_times(last, j), w=lambda j: family_weights(last, j)),
            largest_bounds_each(f=scenario_cost, j=last),
        ],
        unfold=[cyclic_cost, worst_cost, is_schedule, distinct],
        at=[0, last, successor(last)],
    )


@Proof
def lp_gap_general() -> Argument:
    value = cyclic_value(n, around_the_circle)

    def statement(gap: Expr) -> Expr:
        return Statement(
            given={"there are two jobs": n >= 2, "π is any schedule": is_schedule(n, pi)},
            then={
                "the point that measures distances round the cycle is feasible": is_lp_solution(
                    n, around_the_circle
                ),
                "its objective is 1/n": value == one_nth,
                "π costs at least n times as much": gap * value <= cyclic_cost(n, pi),
            },
        )

    data = {"n": 3, "pi": [2, 3, 1]}
    return Argument(
        Step(
            statement(n),
            by=[
                [circle_is_feasible(), circle_costs_one_share(), last_job_pays_for_its_successor()],
                [quotient_cancels(x=1, y=n), product_congruent(x=value, y=one_nth, z=n)],
            ],
        ),
        abstraction="The LP's value is at most the objective of any feasible point, and π may be an optimal "
        "schedule. So the optimum is at least n times the LP's value.",
        glossary=LP,
        examples=[data],
        variants=[FalseVariant("the gap is at least n + 1", statement(n + 1), data)],
        ties=[CYCLIC_FAMILY],
    )


def cyclic_gap_is_large(n: int, *, excess: int = 0) -> list[str]:
    bound, best = both_sides(cyclic_instance(n))
    holds = best > 0 and best >= (n + excess) * bound
    return unless(holds, f"the optimum {best} is less than {n + excess} times the LP's value {bound}")


_CYCLES = Sweep(
    cyclic_gap_is_large,
    over=lambda most: range(2, most + 1),
    size=ByEffort(5, 10, 14),
    describe="the cyclic family for each n from 2 to {size}, both sides solved exactly",
)
LP_GAP_GENERAL = Claim(
    id="lp-gap-general",
    title="When both p and w vary, the gap on n jobs can be n",
    statement="If scenario h gives time 1 to job h+1 and weight 1 to job h, cyclically, with zeros "
    "elsewhere, the optimum is at least n times the LP's value.",
    section=Section.LP,
    source="§3",
    beyond_paper=True,
    proof=lp_gap_general,
    evidence=(_CYCLES,),
    twins=(Twin("The gap is at least n + 1", _CYCLES.against(partial(cyclic_gap_is_large, excess=1))),),
    note="So no rounding can stay within a constant factor of this LP's value unless p or w is common.",
)
