"""§4: the last cell of the table solves the min-max problem of Definition 1."""

from proofs_checks.claims.dp.cells import cell_counts_its_schedule
from proofs_checks.claims.dp.correct import (
    DYNAMIC_PROGRAM,
    entry_of_the_cell_is_attained,
    schedule_is_covered,
)
from proofs_checks.claims.dp.formal_table import *
from proofs_checks.claims.dp.jobs import (
    alpha,
    listed,
    matching_keeps_cell,
    matching_keeps_value,
    placed,
    schedule_has_a_sequence,
    sequence_has_a_schedule,
    value,
)
from proofs_checks.claims.dp.red import covering_entry
from proofs_checks.claims.dp.ties import JOBS
from verified.algorithms.dp.plain import Costs, plain_front

has_the_jobs = (n >= 0) & fills_cell(n, k, alpha, counts)
in_last_cell = within(e, E) & is_in(e, counts)
is_best = every(E, lambda d: implies(is_in(d, counts), largest(m, M(e)) <= largest(m, M(d))))
best_schedule = placed(schedule_of(e))


@Lemma
def largest_monotone() -> Step:
    return Step(implies(at_most(m, u, v), largest(m, u) <= largest(m, v)), unfold=[larger], induction=m)


@Lemma
def entry_is_a_schedules_value() -> Step:
    sequence = schedule_of(e)
    return Step(
        implies(
            is_filled,
            has_the_jobs,
            in_last_cell,
            is_schedule(n, best_schedule) & (value(best_schedule) == largest(m, M(e))),
        ),
        by=[
            [cell_counts_its_schedule(tau=alpha, c=counts), entry_of_the_cell_is_attained(c=counts)],
            [
                sequence_has_a_schedule(tau=sequence, c=counts),
                matching_keeps_value(pi=best_schedule, tau=sequence),
            ],
            largest_congruent(n=m, f=M(e), g=val(n, sequence)),
        ],
        unfold=[obeys_recurrence],
    )


@Lemma
def last_cell_covers_every_schedule() -> Step:
    return Step(
        implies(
            is_filled,
            has_the_jobs,
            is_schedule(n, pi),
            covered(counts, val(n, listed)) & (value(pi) == largest(m, val(n, listed))),
        ),
        by=[
            [schedule_has_a_sequence(), matching_keeps_cell(tau=listed, c=counts)],
            [matching_keeps_value(tau=listed), schedule_is_covered(tau=listed, c=counts)],
        ],
        unfold=[obeys_recurrence],
    )


@Proof
def dp_min_max() -> Argument:
    def statement(choice: Expr) -> Expr:
        return Statement(
            given={
                "the table is filled as in Lemma 2": is_filled,
                "the last cell counts the jobs of each profile": has_the_jobs,
                "π is any schedule of the jobs": is_schedule(n, pi),
            },
            then={
                "the last cell has an entry": some(E, lambda d: is_in(d, counts)),
                "its best entry gives the optimum": Statement(
                    given={
                        "e is in the last cell": in_last_cell,
                        "no entry there has a smaller largest cost": choice,
                    },
                    then={
                        "reading back from e gives a schedule": is_schedule(n, best_schedule),
                        "its worst cost is the largest cost in e": value(best_schedule) == largest(m, M(e)),
                        "π is no better": largest(m, M(e)) <= value(pi),
                    },
                ),
            },
        )

    rival = covering_entry(counts, val(n, listed))
    data = TRADE_OFF | {"n": 2, "alpha": [1, 0]}
    return Argument(
        Step(
            statement(is_best),
            by=[
                [entry_is_a_schedules_value(), last_cell_covers_every_schedule()],
                largest_monotone(u=M(rival), v=val(n, listed)),
            ],
        ),
        abstraction="The table is given as in dp-correct. Here schedules are those of Definition 1, which "
        "give each job a place, and costs are its costs: that the jobs of one profile need not be told "
        "apart is proved, not assumed.",
        glossary=TABLE
        | {
            "n": "the number of jobs",
            "alpha": "α(j) is the profile of job j",
            "pi": "a schedule: π(j) is the place of job j",
            "e": "an entry",
        },
        indices={"E": "d"},
        examples=[data | {"e": 4, "pi": [2, 1]}],
        shows={"π is worse than the best entry": largest(m, M(e)) < value(pi)},
        variants=[
            FalseVariant(
                "any entry of the last cell will do", statement(ALWAYS), data | {"e": 3, "pi": [1, 2]}
            )
        ],
        ties=[JOBS],
    )


def best_vector_is_optimal(instance: Instance, *, measure: Callable[[Costs], Exact] = max) -> Finding:
    if instance.precedences:
        return Finding(applies=False)
    chosen = min((point.costs for point in plain_front(instance)), key=measure)
    best = least_value(instance)
    return Finding(
        unless(max(chosen) == best, f"the vector {shown(chosen)} is chosen, but the optimum is {best}")
    )


DP_MIN_MAX = Claim(
    id="dp-min-max",
    title="The last cell of such a table solves the min-max problem",
    kernel_assumes=(TABLE_EXISTS,),
    statement="Of the vectors in the last cell, one whose largest entry is least gives the robust optimum.",
    section=Section.DP,
    source="§4",
    proof=dp_min_max,
    headline=DYNAMIC_PROGRAM,
    depends_on=("dp-correct",),
    evidence=(grid_sweep(best_vector_is_optimal, grids=(Grid(2, 2, 1), Grid(3, 2, 1), Grid(5, 2, 1))),),
    twins=(
        Twin(
            "The vector of least sum gives the robust optimum",
            grid_sweep(partial(best_vector_is_optimal, measure=sum), grids=(Grid(2, 2, 2),) * 3),
        ),
    ),
    note="The paper takes this step from Aissi, Bazgan and Vanderpooten; here it is proved.",
)
