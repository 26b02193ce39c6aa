"""§3: Theorem 5 without precedences."""

from proofs_checks.claims.lp.definitions import *
from proofs_checks.claims.lp.exact import schedule_is_lp_solution
from proofs_checks.claims.lp.fractional import Fractional, half_integral_sweep
from proofs_checks.claims.lp.gap import tied_family
from proofs_checks.claims.lp.lower_bound import OPTIMALITY, is_optimal, schedule_keeps_value, value_at, worst
from proofs_checks.claims.lp.schulz import all_nonnegative, lemma_1, stretched, worst_cost_stretches
from proofs_checks.claims.lp.ties import RELAXATION
from proofs_checks.claims.model.mirror import mirror_keeps_worst_cost
from proofs_checks.claims.model.ties import COSTS, MIRROR
from reductions.integrality_gap import gap_instance
from verified.algorithms.lp import relaxation
from verified.algorithms.lp.rounding import round_order
from verified.checkers.ratio import ratio_problems
from verified.checkers.schedule import order_problems
from verified.model.transforms import mirrored
from verified.solving import optimum

# The LP of the mirror: swap p with w, and δ(i, j) with δ(j, i).


@Lemma
def mirror_keeps_row() -> Step:
    def delay(i: Expr, j: Expr) -> Expr:
        return when(i != j, delta(i, j) * p(i) * w(j))

    mirrored_delays = double_total(n, lambda i, j: when(i != j, delta(j, i) * w(i) * p(j)))
    return Step(
        lp_cost(n, w, p, flipped(delta)) == lp_cost(n, p, w, delta),
        by=[
            termwise(total(n, lambda j: w(j) * p(j)) == total(n, lambda j: p(j) * w(j))),
            termwise(mirrored_delays == double_total(n, flipped(delay)), depth=2),
            sums_commute(m=n, table=delay),
        ],
        unfold=[lp_cost],
    )


@Lemma
def mirror_keeps_lp_value() -> Step:
    def mirrored(s: Expr) -> Expr:
        return lp_cost(n, weights(s), times(s), flipped(delta))

    def original(s: Expr) -> Expr:
        return lp_cost(n, times(s), weights(s), delta)

    scenario = arbitrary(every(m, lambda s: mirrored(s) == original(s)))
    return Step(
        lp_value(n, m, weights, times, flipped(delta)) == lp_value(n, m, times, weights, delta),
        by=[
            largest_congruent(n=m, f=mirrored, g=original),
            mirror_keeps_row(p=times(scenario), w=weights(scenario)),
        ],
        unfold=[lp_value],
    )


@Lemma
def mirror_keeps_pairs() -> Step:
    claim = implies(pair_constraints(n, delta), pair_constraints(n, flipped(delta)))
    return Step(claim, unfold=[pair_constraints])


@Lemma
def mirror_keeps_triangles() -> Step:
    claim = implies(triangle_constraints(n, delta), triangle_constraints(n, flipped(delta)))
    return Step(claim, unfold=[triangle_constraints])


@Lemma
def mirror_keeps_lp_solution() -> Step:
    return Step(
        implies(is_lp_solution_under(n, arc, delta), is_lp_solution_under(n, flipped(arc), flipped(delta))),
        by=[mirror_keeps_pairs(), mirror_keeps_triangles()],
        unfold=[is_lp_solution_under],
    )


# The theorem, and its checks.


ABSTRACTION = (
    "With common weights the paper appeals to symmetry: swap times with weights, and reverse δ and the "
    f"schedule. σ may be an optimal schedule. {OPTIMALITY}"
)
GLOSSARY = LP | {"pi": "the rounded schedule: π(j) is the place of job j", "sigma": "any schedule"}
INSTANCE = {
    "there is a scenario": m >= 1,
    "no time or weight is negative": all_nonnegative(times) & all_nonnegative(weights),
}
instance = both(*INSTANCE.values())
same_times = every(n, lambda i: f(i) == p(i))


def is_common(numbers: Expr) -> Expr:
    return every(m, lambda s: every(n, lambda j: numbers(s, j) == numbers(0, j)))


def guarantee(ratio: Operand) -> dict[str, Expr]:
    return {
        "π costs at most twice the LP's value": worst(pi) <= ratio * value_at(delta),
        "so it costs at most twice what σ does": worst(pi) <= ratio * worst(sigma),
    }


@Lemma
def same_times_same_lp_completion() -> Step:
    def waiting(row: Row) -> Expr:
        return total(n, lambda i: when(i != j, delta(i, j) * row(i)))

    return Step(
        implies(same_times, within(j, n), lp_completion(n, f, delta, j) == lp_completion(n, p, delta, j)),
        by=termwise(waiting(f) == waiting(p)),
        unfold=[lp_completion],
        at=[j],
    )


@Lemma
def same_times_same_rounding() -> Step:
    def in_order(i: Expr, j: Expr) -> Expr:
        return implies(pi(i) <= pi(j), lp_completion(n, f, delta, i) <= lp_completion(n, f, delta, j))

    return Step(
        implies(same_times, is_rounding(n, p, delta, pi), is_rounding(n, f, delta, pi)),
        by=[same_times_same_lp_completion(j=job) for job in arbitrary_pair(n, in_order)],
        unfold=[is_rounding],
    )


@Lemma
def rounding_doubles_at_most() -> Step:
    """Lemma 1 in every scenario."""
    s = arbitrary(every(m, lambda s: stretched(2, times(s))))
    return Step(
        implies(
            instance,
            is_common(times),
            pair_constraints(n, delta),
            is_rounding(n, times(0), delta, pi),
            worst(pi) <= 2 * value_at(delta),
        ),
        by=[
            same_times_same_rounding(f=times(s), p=times(0)),
            [lemma_1(p=times(s), j=arbitrary(stretched(2, times(s)))), worst_cost_stretches(x=2)],
        ],
        unfold=[nonnegative],
    )


def both_cases_double_at_most() -> Facts:
    """The mirror of an instance with common weights has common times, the same costs and the same LP."""
    return [
        rounding_doubles_at_most(),
        rounding_doubles_at_most(times=weights, weights=times, delta=flipped(delta), pi=reverse(pi)),
        [mirror_keeps_pairs(), mirror_keeps_lp_value(), mirror_keeps_worst_cost()],
    ]


@Proof
def two_approximation() -> Argument:
    def statement(ratio: Operand) -> Expr:
        common_times = {
            "the times do not vary": is_common(times),
            "π sorts the jobs by C̃": is_rounding(n, times(0), delta, pi),
        }
        common_weights = {
            "the weights do not vary": is_common(weights),
            "π reversed sorts them by the C̃ of the mirror": is_rounding(
                n, weights(0), flipped(delta), reverse(pi)
            ),
        }
        return Statement(
            given=INSTANCE
            | {
                "π and σ are schedules": is_schedule(n, pi) & is_schedule(n, sigma),
                "δ meets the constraints on pairs": pair_constraints(n, delta),
                "δ is optimal for the LP": is_optimal(is_lp_solution(n, ordering(sigma))),
            },
            then={
                "common times": Statement(given=common_times, then=guarantee(ratio)),
                "common weights": Statement(given=common_weights, then=guarantee(ratio)),
            },
        )

    family = tied_family(4) | {"sigma": [4, 3, 2, 1]}
    return Argument(
        Step(
            statement(2),
            by=[both_cases_double_at_most(), schedule_is_lp_solution(pi=sigma), schedule_keeps_value()],
        ),
        abstraction=f"{ABSTRACTION} δ need not meet the triangle constraints, so an LP without them will "
        "do too.",
        glossary=GLOSSARY,
        letters=PAPER_LETTERS,
        examples=[family, family | {"times": family["weights"], "weights": family["times"]}],
        shows={"π costs more than the LP's value": value_at(delta) < worst(pi)},
        variants=[FalseVariant("ratio 3/2", statement(Fraction(3, 2)), family)],
        ties=[COSTS, MIRROR, RELAXATION],
    )


@calls_a_method
def rounding_is_within(instance: Instance, *, ratio: Exact = 2, exact_method: str = "z3") -> Finding:
    """LP ≤ optimum ≤ rounded value ≤ ratio × LP, and method lp answers with just that bound and value.

    The score is the rounded value over the optimum.
    """
    if not (instance.has_common_p or instance.has_common_w):
        return Finding(applies=False)
    common_p = instance if instance.has_common_p else mirrored(instance)
    solved = relaxation(common_p)
    order = round_order(solved.completion, common_p.precedences)[:: 1 if instance.has_common_p else -1]
    if infeasible := order_problems(instance, order):
        return Finding(infeasible)
    value, best = value_of(instance, order), optimum(instance, exact_method, SOLVER_SECONDS).value
    problems = ratio_problems(value, solved.bound, ratio) + unless(
        solved.bound <= best <= value, f"the optimum {best} is not between {solved.bound} and {value}"
    )
    problems = problems or _method_differs(instance, value, solved.bound)
    if problems or not value:
        return Finding(problems, score=0)
    loss = Fraction(value) / best
    point: dict[str, Exact] = {"n": instance.job_count, "ratio": loss, "gap": Fraction(value) / solved.bound}
    return Finding(score=loss, point=point)


def _method_differs(instance: Instance, value: Exact, bound: Exact) -> list[str]:
    result = solved_by("lp", instance)
    answer = f"method lp gives the value {result.value} and the bound {result.lower_bound}"
    return unless((result.value, result.lower_bound) == (value, bound), f"{answer}, not {value} and {bound}")


@calls_a_method
def method_keeps_its_guarantee(instance: Instance) -> list[str]:
    """For instances too large for Z3 or an LP in integers. The certified bound stands for the optimum."""
    result = solved_by("lp", instance)
    problems = unless(result.certificate is not None, "no multipliers come with the bound")
    return problems + ratio_problems(value_of(instance, result.order), result.lower_bound, 2)


def rounding_sorts(case: Fractional) -> list[str]:
    """At any point, since at the optimal ones of small instances two C̃ are seldom close."""
    completion = case.completion()
    in_order = [completion[job] for job in round_order(completion)]
    return unless(in_order == sorted(completion), f"the rounding takes the C̃ in the order {shown(in_order)}")


def larger_instances(*families: str) -> Sample:
    return generated_sample(
        method_keeps_its_guarantee,
        *families,
        jobs=ByEffort(None, 24, 48),
        most_scenarios=30,
        cases=ByEffort(0, 6, 100),
    )


def steered_searches(*, precedences: bool) -> list[Search]:
    return [
        instance_search(
            rounding_is_within,
            kind=kind,
            precedences=precedences,
            min_jobs=2,
            max_scenarios=6,
            jobs=ByEffort(5, 5 if precedences else 6, 7),
            cases=ByEffort(15, 70, 2500),
            plot="ratios",
        )
        for kind in ("common-p", "common-w")
    ]


_THREE_HALVES = Twin(
    "The rounded schedule costs at most 3/2 times the LP's value",
    Sweep(
        partial(rounding_is_within, ratio=Fraction(3, 2)),
        over=lambda most: map(gap_instance, range(1, most + 1)),
        size=ByEffort(6, 6, 6),
        describe="the gap family for each n up to {size}",
    ),
)
TWO_APPROXIMATION = Claim(
    id="two-approximation",
    title="With common p or w, rounding the LP at most doubles the optimum",
    statement="With common p, the order by non-decreasing C̃ costs at most twice the LP's value, and so "
    "at most twice the optimum. With common w the same holds after swapping p with w.",
    section=Section.LP,
    source="§3, Theorem 5",
    proof=two_approximation,
    kernel_assumes=("Some order sorts the jobs by C̃.",),
    depends_on=("lemma-1", "lp-lower-bound", "symmetry"),
    evidence=(
        *steered_searches(precedences=False),
        larger_instances("weights", "times"),
        half_integral_sweep(rounding_sorts),
    ),
    twins=(_THREE_HALVES,),
    note="That an LP of polynomial size is solved in polynomial time is standard, and is not checked here.",
)
