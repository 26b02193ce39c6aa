"""§3: Theorem 5 with precedences. The triangle inequalities make C̃ grow along every arc."""

from itertools import pairwise, permutations

from proofs_checks.claims.lp.approximation import (
    ABSTRACTION,
    GLOSSARY,
    INSTANCE,
    both_cases_double_at_most,
    guarantee,
    is_common,
    larger_instances,
    mirror_keeps_lp_solution,
    steered_searches,
)
from proofs_checks.claims.lp.definitions import *
from proofs_checks.claims.lp.fractional import Fractional, half_integral_sweep
from proofs_checks.claims.lp.lower_bound import feasible_rival, is_optimal, lp_lower_bound, rival_solves_lp
from proofs_checks.claims.lp.schulz import all_nonnegative
from proofs_checks.claims.lp.ties import RELAXATION_WITH_ARCS
from proofs_checks.claims.model.mirror import mirror_keeps_precedences
from proofs_checks.claims.model.ties import COSTS, MIRROR
from verified.algorithms.lp import plain_relaxation
from verified.algorithms.lp.rounding import round_order
from verified.checkers.schedule import order_problems

feasible = is_lp_solution_under(n, arc, delta)
along_arc = both(within(a, n), within(j, n), a != j, arc(a, j))


def wait_for(i: Expr, job: Expr) -> Expr:
    return when(i != job, delta(i, job) * p(i))


@Lemma
def successor_waits_as_long() -> Step:
    """By the triangle on t, j and a, job t is at least as much before j as it is before a."""
    return Step(
        implies(
            nonnegative(n, p),
            feasible,
            along_arc,
            within(t, n),
            when(t == a, p(t)) + wait_for(t, a) <= wait_for(t, j),
        ),
        by=product_monotone(x=delta(t, a), y=delta(t, j), z=p(t)),
        unfold=[nonnegative, is_lp_solution_under, pair_constraints, triangle_constraints],
        at=[a, j, t],
    )


@Lemma
def lp_completion_follows_arcs() -> Step:
    earlier = total(n, lambda i: when(i == a, p(i))) + total(n, lambda i: wait_for(i, a))
    return Step(
        implies(
            nonnegative(n, p),
            feasible,
            along_arc,
            lp_completion(n, p, delta, a) <= lp_completion(n, p, delta, j),
        ),
        by=[
            termwise(earlier <= total(n, lambda i: wait_for(i, j)), lambda i: successor_waits_as_long(t=i)),
            sum_of_one_term(j=a, f=p),
        ],
        unfold=[nonnegative, lp_completion],
        at=[j],
    )


@Lemma
def feasible_point_meets_pairs() -> Step:
    return Step(implies(feasible, pair_constraints(n, delta)), unfold=[is_lp_solution_under])


@Lemma
def rounding_respects_arcs() -> Step:
    before, after = arbitrary_pair(n, lambda i, j: implies(arc(i, j), pi(i) < pi(j)))
    return Step(
        implies(nonnegative(n, p), feasible, is_rounding_under(n, arc, p, delta, pi), respects(n, arc, pi)),
        by=lp_completion_follows_arcs(a=before, j=after),
        unfold=[respects, is_rounding_under],
    )


@Lemma
def rounding_of_common_times() -> Step:
    """What Theorem 5 without precedences needs, and what the precedences add."""
    first = times(0)
    return Step(
        implies(
            m >= 1,
            all_nonnegative(times),
            feasible,
            is_rounding_under(n, arc, first, delta, pi),
            is_rounding(n, first, delta, pi) & respects(n, arc, pi),
        ),
        by=rounding_respects_arcs(p=first),
        unfold=[nonnegative, is_rounding, is_rounding_under],
        at=[0],
    )


# Job 0 must precede job 1, but δ goes round the cycle 0, 1, 2 and gives job 1 the least C̃.
CYCLIC: dict[str, object] = {
    "n": 3,
    "m": 1,
    "times": [[1, 1, 5]],
    "weights": [[0, 1, 0]],
    "arc": [[False, True, False], [False] * 3, [False] * 3],
    "delta": [[0, 1, 0], [0, 0, 1], [1, 0, 0]],
    "pi": [2, 1, 3],
    "sigma": [1, 2, 3],
}

# Job 1 must precede job 0, which takes no time and so has the same C̃.
TIED: dict[str, object] = {
    "n": 2,
    "m": 2,
    "times": [[0, 1], [0, 1]],
    "weights": [[1, 1], [2, 0]],
    "arc": [[False, False], [True, False]],
    "delta": [[0, 0], [1, 0]],
    "pi": [2, 1],
    "sigma": [2, 1],
}


@Proof
def two_approximation_precedence() -> Argument:
    def statement(solution: Expr, rounding: Expr) -> Expr:
        common_times = {
            "the times do not vary": is_common(times),
            "π sorts the jobs by C̃, and breaks ties by the precedences": rounding,
        }
        common_weights = {
            "the weights do not vary": is_common(weights),
            "π reversed does the same in the mirror": (
                is_rounding_under(n, flipped(arc), weights(0), flipped(delta), reverse(pi))
            ),
        }
        outcome = {"π keeps the precedences": respects(n, arc, pi)} | guarantee(2)
        return Statement(
            given=INSTANCE
            | {
                "π is a schedule": is_schedule(n, pi),
                "σ is any schedule that keeps the precedences": feasible_rival,
                "δ is feasible for the LP": solution,
                "δ is optimal": is_optimal(rival_solves_lp),
            },
            then={
                "common times": Statement(given=common_times, then=outcome),
                "common weights": Statement(given=common_weights, then=outcome),
            },
        )

    rounding = is_rounding_under(n, arc, times(0), delta, pi)
    return Argument(
        Step(
            statement(feasible, rounding),
            by=[
                [lp_lower_bound(), both_cases_double_at_most(), rounding_of_common_times()],
                rounding_of_common_times(
                    times=weights, arc=flipped(arc), delta=flipped(delta), pi=reverse(pi)
                ),
                [mirror_keeps_lp_solution(), mirror_keeps_precedences(), feasible_point_meets_pairs()],
            ],
        ),
        abstraction=f"{ABSTRACTION} The mirror also has every precedence reversed. Sorting by C̃, and tied "
        "jobs by any topological order, gives such a π: that is the repair of rounding-ties.",
        glossary=GLOSSARY,
        letters=PAPER_LETTERS,
        examples=[TIED, TIED | {"times": [[1, 1], [0, 2]], "weights": [[1, 0], [1, 0]]}],
        variants=[
            FalseVariant(
                "the triangle constraints are not needed",
                statement(pair_constraints(n, delta) & arcs_are_fixed, rounding),
                CYCLIC,
            ),
            FalseVariant(
                "ties may be broken in any way",
                statement(feasible, is_rounding(n, times(0), delta, pi)),
                TIED | {"pi": [1, 2]},
            ),
        ],
        ties=[COSTS, MIRROR, RELAXATION_WITH_ARCS],
    )


def arcs_keep_completion_in_order(case: Fractional, *, triangles: bool = True) -> Finding:
    """Wherever δ_ij = 1, as on an arc, C̃_j ≥ C̃_i + p_j: so sorting by C̃ can keep every arc."""
    if not case.is_point(triangles=triangles):
        return Finding(applies=False)
    completion = case.completion()
    return Finding(
        [
            f"job {i} must precede job {j}, but C̃ = {shown(completion)}"
            for i, j in permutations(range(len(case.p)), 2)
            if case.delta[i][j] == 1 and completion[j] < completion[i] + case.p[j]
        ][:1]
    )


THEOREM_5 = Headline(
    name="Theorem 5",
    says="With common times or common weights there is a polynomial-time 2-approximation, "
    "also with precedences.",
    not_formal=(
        "The LP has an optimal point.",
        "The LP has polynomial size, so solving it and sorting take polynomial time.",
    ),
)
TWO_APPROXIMATION_PRECEDENCE = Claim(
    id="two-approximation-precedence",
    title="With precedences too, rounding is feasible and at most doubles the optimum",
    statement="Fix δᵢⱼ = 1 on every arc and break ties in C̃ topologically. With common p or common w, the "
    "rounded schedule keeps the precedences and costs at most twice the optimum.",
    section=Section.LP,
    source="§3, Theorem 5",
    kernel_assumes=("Some order sorts the jobs by C̃, and breaks ties by the precedences.",),
    headline=THEOREM_5,
    proof=two_approximation_precedence,
    depends_on=("two-approximation",),
    evidence=(
        *steered_searches(precedences=True),
        larger_instances("prec"),
        half_integral_sweep(arcs_keep_completion_in_order, only=" that keeps the triangle constraints"),
    ),
    twins=(
        Twin(
            "C̃ rises along every arc even without the triangle constraints",
            half_integral_sweep(partial(arcs_keep_completion_in_order, triangles=False)),
        ),
    ),
)


# What the rounding must do when two jobs have the same C̃.


_TIED_ARC = "in which a job ties with one that must precede it"


def plain_sort_is_feasible(instance: Instance) -> Finding:
    # Two jobs of time 0 tie too, but would make a poor witness.
    if not (instance.has_common_p and all(instance.scenarios[0].p[job] for job, _ in instance.precedences)):
        return Finding(applies=False)
    completion = plain_relaxation(instance).completion
    order = sorted(range(instance.job_count), key=completion.__getitem__)
    sorting = f"sorting by C̃ = {shown(completion)} gives the order {shown(order)}"
    return Finding([f"{sorting}, but {broken}" for broken in order_problems(instance, order)])


def topological_rounding_is_sorted(instance: Instance) -> Finding:
    if not instance.has_common_p:
        return Finding(applies=False)
    completion = plain_relaxation(instance).completion
    order = round_order(completion, instance.precedences)
    is_sorted = all(completion[i] <= completion[j] for i, j in pairwise(order))
    problems = order_problems(instance, order) + unless(is_sorted, f"{shown(order)} is not sorted by C̃")
    tied = any(completion[i] == completion[j] for i, j in instance.precedences)
    return Finding(problems, tags=(_TIED_ARC,) if tied else ())


_TIES = instance_search(
    topological_rounding_is_sorted,
    kind="common-p",
    precedences=True,
    traps=("small", "zeros"),
    jobs=ByEffort(4, 5, 6),
    cases=ByEffort(20, 120, 2000),
)
ROUNDING_TIES = Claim(
    id="rounding-ties",
    title="Ties in C̃ are left open, and can break a precedence",
    statement="The paper says to schedule by non-decreasing C̃, also with precedences, and is silent on "
    "ties. Read as allowing any tie-break, it would make every order by non-decreasing C̃ a feasible "
    "schedule.",
    section=Section.LP,
    source="§3, before Theorem 5",
    erratum=Erratum(
        grade=Grade.OUTPUT,
        search=_TIES.against(plain_sort_is_feasible, size=4),
        repair="When rounding the LP, break ties in C̃ in an order that keeps the precedences.",
        repair_check=topological_rounding_is_sorted,
        omission=True,
        repair_claim="two-approximation-precedence",
    ),
    evidence=(
        precedence_sweep(
            topological_rounding_is_sorted,
            grids=(Grid(2, 1, 1), Grid(3, 1, 1), Grid(3, 1, 2)),
            must_meet=(_TIED_ARC,),
        ),
        _TIES,
    ),
    note="Ties matter only when the later job has time 0, which §1 allows. Theorem 5 is not affected.",
)
