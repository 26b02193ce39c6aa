"""§3: the relaxation bounds the optimum, whatever the times, the weights and the precedences."""

from dataclasses import replace

from proofs_checks.claims.lp.definitions import *
from proofs_checks.claims.lp.exact import schedule_is_lp_solution
from proofs_checks.claims.lp.ordering import ordering_keeps_cost
from proofs_checks.claims.lp.ties import BOUND
from proofs_checks.claims.model.ties import COSTS

OPTIMALITY = (
    "A hypothesis cannot range over all feasible points. That δ is optimal is therefore asked only against "
    "one, the ordering variables of σ, and only if they are feasible. That they are is proved."
)
_RAISED = "whose precedences raise the bound above the optimum without them"


def value_at(point: Table) -> Expr:
    return lp_value(n, m, times, weights, point)


def worst(schedule: Row) -> Expr:
    return worst_cost(n, m, times, weights, schedule)


def is_optimal(rival_is_feasible: Expr) -> Expr:
    return implies(rival_is_feasible, value_at(delta) <= value_at(ordering(sigma)))


feasible_rival = is_schedule(n, sigma) & respects(n, arc, sigma)
rival_solves_lp = is_lp_solution_under(n, arc, ordering(sigma))


@Lemma
def schedule_keeps_value() -> Step:
    def row(s: Expr) -> Expr:
        return lp_cost(n, times(s), weights(s), ordering(sigma))

    def scenario_cost(s: Expr) -> Expr:
        return cost(n, times(s), weights(s), sigma)

    s = arbitrary(every(m, lambda s: row(s) == scenario_cost(s)))
    return Step(
        implies(is_schedule(n, sigma), value_at(ordering(sigma)) == worst(sigma)),
        by=[
            largest_congruent(n=m, f=row, g=scenario_cost),
            ordering_keeps_cost(p=times(s), w=weights(s), pi=sigma),
        ],
        unfold=[is_schedule, lp_value, worst_cost],
    )


@Lemma
def schedule_meets_arcs() -> Step:
    return Step(
        implies(feasible_rival, rival_solves_lp),
        by=schedule_is_lp_solution(pi=sigma),
        unfold=[respects, is_lp_solution, is_lp_solution_under],
    )


@Proof
def lp_lower_bound() -> Argument:
    def statement(comparison: Expr) -> Expr:
        return Statement(
            given={
                "σ is any schedule that keeps the precedences": feasible_rival,
                "δ is optimal for the LP": is_optimal(rival_solves_lp),
            },
            then={
                "the ordering variables of σ are feasible": rival_solves_lp,
                "their objective is the worst cost of σ": value_at(ordering(sigma)) == worst(sigma),
                "so the LP's value is no larger": comparison,
            },
        )

    half = Fraction(1, 2)
    data = {
        "n": 3,
        "m": 2,
        "times": [[1, 1, 2], [1, 1, 3]],
        "weights": [[1, 0, 0], [0, 1, 0]],
        "arc": [[False, False, True], [False] * 3, [False] * 3],
        "delta": [[0, half, 1], [half, 0, 1], [0, 0, 0]],
        "sigma": [1, 2, 3],
    }
    return Argument(
        Step(statement(value_at(delta) <= worst(sigma)), by=[schedule_meets_arcs(), schedule_keeps_value()]),
        abstraction=f"Both times and weights may vary, and may be any real numbers. {OPTIMALITY}",
        glossary=LP | {"sigma": "a schedule: σ(j) is the place of job j"},
        letters=PAPER_LETTERS,
        examples=[data],
        shows={
            "δ is feasible, and better than σ": is_lp_solution_under(n, arc, delta)
            & (value_at(delta) < worst(sigma))
        },
        variants=[
            FalseVariant("the LP's value is the optimum", statement(value_at(delta) == worst(sigma)), data)
        ],
        ties=[COSTS, BOUND],
    )


@calls_a_method
def relaxation_is_a_bound(instance: Instance, *, tight: bool = False) -> Finding:
    """The bound that method lp reports to users, against the optimum."""
    result, best = solved_by("lp", instance), least_value(instance)
    bound = result.lower_bound
    holds = bound == best if tight else bound <= best
    problems = unless(holds, f"the LP's value is {bound}, and the optimum is {best}")
    problems += unless(result.certificate is not None, "no multipliers come with the bound")
    raised = instance.precedences and bound > least_value(replace(instance, precedences=()))
    return Finding(problems, tags=(_RAISED,) if raised else ())


_BOUNDS = grid_sweep(relaxation_is_a_bound, grids=(Grid(2, 2, 1), Grid(3, 2, 1), Grid(4, 2, 1)))
LP_LOWER_BOUND = Claim(
    id="lp-lower-bound",
    title="The relaxation bounds the optimum",
    statement="The LP's value is at most the optimum, also with precedences and when both p and w vary.",
    section=Section.LP,
    source="§3",
    proof=lp_lower_bound,
    depends_on=("ilp-exact",),
    evidence=(
        _BOUNDS,
        precedence_sweep(
            relaxation_is_a_bound, grids=(Grid(2, 1, 1), Grid(3, 1, 1), Grid(3, 2, 1)), must_meet=(_RAISED,)
        ),
        instance_search(
            relaxation_is_a_bound, precedences=True, jobs=ByEffort(4, 5, 6), cases=ByEffort(20, 80, 2000)
        ),
    ),
    twins=(
        Twin("The LP's value is the optimum", _BOUNDS.against(partial(relaxation_is_a_bound, tight=True))),
    ),
)
