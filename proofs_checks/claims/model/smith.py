"""§1: Smith's rule."""

from functools import cmp_to_key
from itertools import combinations, pairwise

from proofs_checks.claims.model.definitions import *
from proofs_checks.claims.model.mirror import cost_by_pairs, delay
from proofs_checks.claims.model.ties import COSTS, SMITH
from verified.algorithms.smith import smith_order

SCHEDULES = (
    "A schedule is the paper's π: a one-to-one function from the jobs 0, …, n − 1 to the places 1, …, n. "
    "Times and weights are any real numbers that the hypotheses allow, so whole numbers and zeros are "
    "covered."
)

(i,) = variables("i", "Int")
smith_hypotheses = both(nonnegative(n, p), nonnegative(n, w), is_schedule(n, pi), is_schedule(n, sigma))


def mutual_delay(schedule: Expr, one: Expr, other: Expr) -> Expr:
    return delay(p, w, schedule, one, other) + delay(p, w, schedule, other, one)


@Lemma
def ratios_cross_multiply() -> Step:
    first, second = p(i) / w(i), p(j) / w(j)
    return Step(
        implies(w(i) > 0, w(j) > 0, first <= second, p(i) * w(j) <= p(j) * w(i)),
        by=[
            product_monotone(x=first, y=second, z=w(i) * w(j)),
            [quotient_cancels(x=p(i), y=w(i)), product_congruent(x=first * w(i), y=p(i), z=w(j))],
            [quotient_cancels(x=p(j), y=w(j)), product_congruent(x=second * w(j), y=p(j), z=w(i))],
        ],
    )


@Lemma
def smith_orders_each_pair_best() -> Step:
    return Step(
        implies(
            smith_hypotheses,
            follows_smith(n, p, w, pi),
            within(i, n),
            within(j, n),
            mutual_delay(pi, i, j) <= mutual_delay(sigma, i, j),
        ),
        by=[ratios_cross_multiply(), ratios_cross_multiply(i=j, j=i)],
        unfold=[nonnegative, is_schedule, distinct, follows_smith],
        at=[i, j],
    )


@Proof
def smith_optimal() -> Argument:
    """Twice a cost is the sum, over all pairs of jobs, of how much the two delay each other."""

    def statement(rule: Expr) -> Expr:
        return Statement(
            given={
                "no time or weight is negative": nonnegative(n, p) & nonnegative(n, w),
                "π is a schedule that follows Smith's rule": is_schedule(n, pi) & rule,
                "σ is any schedule": is_schedule(n, sigma),
            },
            then={"π costs no more than σ": cost(n, p, w, pi) <= cost(n, p, w, sigma)},
        )

    def twice_the_cost(schedule: Expr) -> Expr:
        forwards = double_total(n, lambda i, j: delay(p, w, schedule, i, j))
        return forwards + double_total(n, lambda i, j: delay(p, w, schedule, j, i))

    by_pairs = [
        [cost_by_pairs(pi=each), sums_commute(m=n, table=partial(delay, p, w, each))] for each in (pi, sigma)
    ]
    comparison = termwise(
        twice_the_cost(pi) <= twice_the_cost(sigma),
        lambda j, i: smith_orders_each_pair_best(i=i, j=j),
        depth=2,
    )
    neighbours_only = every(
        n, lambda i: every(n, lambda j: implies(pi(i) + 1 == pi(j), p(i) * w(j) <= p(j) * w(i)))
    )
    data = {"n": 3, "p": [2, 0, 1], "w": [1, 0, 1]}
    return Argument(
        Step(statement(follows_smith(n, p, w, pi)), by=[by_pairs, comparison]),
        abstraction=SCHEDULES,
        glossary=ONE_SCENARIO,
        shows={"σ costs more": cost(n, p, w, pi) < cost(n, p, w, sigma)},
        examples=[data | {"pi": [2, 3, 1], "sigma": [1, 2, 3]}],
        variants=[
            FalseVariant(
                "cross-multiplying neighbours is enough, with a (0, 0) job",
                statement(neighbours_only),
                data | {"pi": [1, 2, 3], "sigma": [2, 3, 1]},
            )
        ],
        ties=[COSTS, SMITH],
    )


Rule = Callable[[Sequence[Exact], Sequence[Exact]], tuple[int, ...]]


def rule_is_optimal(instance: Instance, *, rule: Rule = smith_order) -> Finding:
    if instance.scenario_count > 1 or instance.precedences:
        return Finding(applies=False)
    order = rule(instance.scenarios[0].p, instance.scenarios[0].w)
    value, best = value_of(instance, order), least_value(instance)
    return Finding(
        unless(value == best, f"the order {shown(order)} costs {value}, and the optimum is {best}")
    )


def cross_multiplying_order(p: Sequence[Exact], w: Sequence[Exact]) -> tuple[int, ...]:
    """A common slip: a (0, 0) job ties with every other, so this comparison is not transitive."""

    def compare(i: int, j: int) -> int:
        return (p[i] * w[j] > p[j] * w[i]) - (p[i] * w[j] < p[j] * w[i])

    return tuple(sorted(range(len(p)), key=cmp_to_key(compare)))


SMITH_OPTIMAL = Claim(
    id="smith-optimal",
    title="Smith's rule is optimal for one scenario",
    statement="With one scenario, any order by non-decreasing p/w, with the jobs of weight 0 last, has the "
    "least Σ wⱼCⱼ.",
    section=Section.MODEL,
    source="§1",
    proof=smith_optimal,
    evidence=(
        grid_sweep(rule_is_optimal, grids=(Grid(3, 1, 2), Grid(4, 1, 3), Grid(5, 1, 4))),
        instance_search(
            partial(method_finds_the_optimum, method="smith"), kind="single", cases=ByEffort(20, 80, 2000)
        ),
    ),
    twins=(
        Twin(
            "Sorting with the comparison pᵢwⱼ < pⱼwᵢ is optimal too, even with a job that has p = w = 0",
            instance_search(
                partial(rule_is_optimal, rule=cross_multiplying_order),
                kind="single",
                traps=("zeros",),
                cases=ByEffort(500, 500, 500),
            ),
        ),
    ),
)


def _ratios(instance: Instance) -> list[Fraction]:
    """Each p/w of a one-scenario instance; nothing where the printed rule would divide by 0."""
    p, w = instance.scenarios[0].p, instance.scenarios[0].w
    defined = instance.scenario_count == 1 and not instance.precedences and all(w)
    return list(map(Fraction, p, w)) if defined else []


def some_order_obeys_the_iff(instance: Instance) -> Finding:
    ratio = _ratios(instance)
    obeyed = not ratio or any(
        all(ratio[i] <= ratio[j] and not ratio[j] <= ratio[i] for i, j in combinations(order, 2))
        for order in all_orders(instance)
    )
    problem = f"no order obeys the rule for the ratios {shown(ratio)}: tied jobs must each precede the other"
    return Finding(unless(obeyed, problem), applies=bool(ratio))


def every_tie_break_is_optimal(instance: Instance) -> Finding:
    if not (ratio := _ratios(instance)):
        return Finding(applies=False)
    orders = (
        order for order in all_orders(instance) if all(ratio[i] <= ratio[j] for i, j in pairwise(order))
    )
    values, best = {value_of(instance, order) for order in orders}, least_value(instance)
    return Finding(unless(values == {best}, f"sorted orders cost {shown(sorted(values))}, not {best}"))


SMITH_IFF = Claim(
    id="smith-iff",
    title="Smith's rule as an “if and only if”",
    statement="Job i is scheduled before job j if and only if pᵢ/wᵢ ≤ pⱼ/wⱼ.",
    section=Section.MODEL,
    source="§1",
    erratum=Erratum(
        grade=Grade.BOUNDARY,
        search=instance_search(
            some_order_obeys_the_iff, kind="single", min_value=1, cases=ByEffort(200, 200, 200)
        ),
        repair="Sort by non-decreasing p/w and break ties in any way. Put jobs of weight 0 last.",
        repair_check=every_tie_break_is_optimal,
        repair_claim="smith-optimal",
    ),
    evidence=(grid_sweep(every_tie_break_is_optimal, grids=(Grid(3, 1, 2), Grid(4, 1, 2), Grid(5, 1, 3))),),
    note="The first half of the same sentence states the rule correctly.",
)
