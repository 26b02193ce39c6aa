"""§3: the family on which the LP has the value (n + 1)/2 and the optimum is n."""

from functools import cache

from proofs_checks.claims.lp.definitions import *
from proofs_checks.claims.lp.ordering import lp_cost_by_jobs, schulz_identity
from proofs_checks.claims.lp.ties import FAMILY, RELAXATION
from proofs_checks.claims.model.places import last_member_is_late, latest, place_counts_jobs
from reductions.integrality_gap import gap_instance
from verified.algorithms.lp import plain_relaxation

optimum = family_cost(n, pi)
midpoint = (real(n) + 1) / 2


def value_at(solution: Table) -> Expr:
    return family_value(n, solution)


def row_at(solution: Table) -> Row:
    return lambda s: lp_cost(n, unit, lambda j: family_weights(s, j), solution)


def scenario_cost(s: Expr) -> Expr:
    return cost(n, unit, lambda j: family_weights(s, j), pi)


def tied_family(jobs: int) -> dict[str, object]:
    """The family with δ = 1/2, where every C̃ is the same."""
    return {
        "n": jobs,
        "m": jobs,
        "p": [1] * jobs,
        "times": [[1] * jobs] * jobs,
        "weights": [[int(job == scenario) for job in range(jobs)] for scenario in range(jobs)],
        "delta": [[Fraction(1, 2)] * jobs] * jobs,
        "pi": list(range(1, jobs + 1)),
    }


@Lemma
def scenario_weighs_one_job() -> Step:
    weighted = total(n, lambda j: family_weights(s, j) * f(j))
    return Step(
        implies(within(s, n), weighted == f(s)),
        by=[termwise(weighted == total(n, lambda j: when(j == s, f(j)))), sum_of_one_term(j=s)],
    )


@Lemma
def scenario_costs_its_place() -> Step:
    return Step(
        implies(is_schedule(n, pi), within(s, n), (scenario_cost(s) == pi(s)) & (pi(s) <= n)),
        by=[scenario_weighs_one_job(f=lambda j: completion(n, unit, pi, j)), place_counts_jobs(j=s)],
        unfold=[cost, completion, is_schedule],
        at=[s],
    )


@Lemma
def family_costs_n() -> Step:
    """Some job is last."""
    last = latest(lambda j: ALWAYS)
    return Step(
        implies(n >= 1, is_schedule(n, pi), optimum == n),
        by=[
            largest_is_least_bound(f=scenario_cost, x=n),
            scenario_costs_its_place(s=arbitrary(every(n, lambda s: scenario_cost(s) <= n))),
            last_member_is_late(holds=lambda j: ALWAYS, j=0),
            termwise(count(n, lambda j: ALWAYS) == total(n, unit)),
            sum_of_ones(),
            scenario_costs_its_place(s=last),
            largest_bounds_each(f=scenario_cost, j=last),
        ],
        unfold=[family_cost, worst_cost],
    )


@Lemma
def row_is_one_completion() -> Step:
    return Step(
        implies(within(s, n), row_at(delta)(s) == lp_completion(n, unit, delta, s)),
        by=[
            lp_cost_by_jobs(p=unit, w=lambda j: family_weights(s, j)),
            scenario_weighs_one_job(f=lambda j: lp_completion(n, unit, delta, j)),
        ],
    )


@Lemma
def halves_row() -> Step:
    waiting = total(n, lambda i: when(i != s, halves(i, s) * unit(i)))
    return Step(
        implies(within(s, n), row_at(halves)(s) == midpoint),
        by=[
            row_is_one_completion(delta=halves),
            termwise(2 * waiting + count(n, lambda i: i == s) == total(n, unit)),
            [sum_of_one_term(j=s, f=unit), sum_of_ones()],
        ],
        unfold=[lp_completion],
    )


@Lemma
def halves_cost() -> Step:
    row = row_at(halves)
    return Step(
        implies(n >= 1, value_at(halves) == midpoint),
        by=[
            largest_is_least_bound(f=row, x=midpoint),
            halves_row(s=arbitrary(every(n, lambda s: row(s) <= midpoint))),
            [largest_bounds_each(f=row, j=0), halves_row(s=0)],
        ],
        unfold=[family_value, lp_value],
    )


@Lemma
def average_of_rows() -> Step:
    return Step(implies(x >= 1, x * x + x <= 2 * y * x, (x + 1) / 2 <= y))


@Lemma
def no_solution_is_better() -> Step:
    """The n rows add up to n(n + 1)/2 by Schulz's identity, so the largest is at least (n + 1)/2."""
    rows = total(n, lambda j: unit(j) * lp_completion(n, unit, delta, j))
    return Step(
        implies(n >= 1, pair_constraints(n, delta), midpoint <= value_at(delta)),
        by=[
            [schulz_identity(p=unit), lp_cost_by_jobs(p=unit, w=unit)],
            [termwise(total(n, lambda j: unit(j) * unit(j)) == total(n, unit)), sum_of_ones()],
            termwise(
                rows <= value_at(delta) * total(n, unit),
                lambda j: [row_is_one_completion(s=j), largest_bounds_each(f=row_at(delta), j=j)],
            ),
            average_of_rows(x=total(n, unit), y=value_at(delta)),
        ],
        unfold=[family_value, lp_value],
    )


@Lemma
def halves_are_feasible() -> Step:
    return Step(is_lp_solution(n, halves), unfold=[is_lp_solution, pair_constraints, triangle_constraints])


@Lemma
def gap_tends_to_two() -> Step:
    gap = 2 - 2 / (real(n) + 1)
    return Step(
        implies(n >= 1, x == n, y == midpoint, x / y == gap),
        by=[
            quotient_cancels(x=2, y=real(n) + 1),
            product_congruent(x=y, y=midpoint, z=gap),
            quotient_is_unique(z=gap),
        ],
    )


@Proof
def lp_gap() -> Argument:
    def statement(least: Expr) -> Expr:
        return Statement(
            given={
                "there is a job": n >= 1,
                "δ is any feasible point": is_lp_solution(n, delta),
                "π is any schedule": is_schedule(n, pi),
            },
            then={
                "the point with 1/2 everywhere is feasible": is_lp_solution(n, halves),
                "its objective is (n + 1)/2": value_at(halves) == midpoint,
                "δ is no better": least <= value_at(delta),
                "π costs n": optimum == n,
                "so the gap falls short of 2 by 2/(n + 1)": optimum / value_at(halves)
                == 2 - 2 / (real(n) + 1),
            },
        )

    data = {name: tied_family(3)[name] for name in ("n", "delta", "pi")}
    return Argument(
        Step(
            statement(midpoint),
            by=[
                [halves_are_feasible(), halves_cost(), no_solution_is_better(), family_costs_n()],
                gap_tends_to_two(x=optimum, y=value_at(halves)),
            ],
            unfold=[is_lp_solution],
        ),
        abstraction="δ = 1/2 is a solution of value (n + 1)/2 and no solution δ is better, so that is the "
        "LP's optimum. Every schedule π costs n. The limit is given by its exact distance from 2, which is "
        "2/(n + 1).",
        glossary=LP,
        examples=[data],
        shows={"there is a gap": value_at(halves) < optimum},
        variants=[FalseVariant("the LP's value is at least (n + 2)/2", statement((real(n) + 2) / 2), data)],
        ties=[FAMILY, RELAXATION],
    )


POTTS_GAP = Claim(
    id="potts-gap",
    title="The gap with one scenario and precedences",
    statement="For one scenario with precedences, the relaxation of Potts' program has integrality gap 2.",
    section=Section.LP,
    source="§1",
    citation="Chekuri and Motwani, Discrete Applied Mathematics 98 (1999).",
)


def both_sides(instance: Instance) -> tuple[Exact, Exact]:
    """The LP's value and the optimum, when each scenario weighs one job. O(2ⁿ · n²).

    A scenario's cost then depends only on which jobs precede that one, so subsets can stand for orders.
    """
    weighed = [[each for each in instance.scenarios if each.w[job]] for job in range(instance.job_count)]
    assert sum(map(len, weighed)) == instance.scenario_count

    @cache
    def best(jobs: frozenset[int]) -> Exact:
        def ending_with(last: int) -> Exact:
            costs = (each.w[last] * sum(each.p[job] for job in jobs) for each in weighed[last])
            return max([best(jobs - {last}), *costs])

        return min(map(ending_with, jobs), default=0)

    return plain_relaxation(instance).bound, best(frozenset(range(instance.job_count)))


def family_has_its_gap(n: int, *, excess: Exact = 0) -> Finding:
    bound, best = both_sides(gap_instance(n))
    claimed = Fraction(n + 1, 2) + excess
    problems = unless(bound == claimed, f"the LP's value is {bound}, not {claimed}")
    problems += unless(best == n, f"the optimum is {best}, not {n}")
    return Finding(problems, point={"n": n, "gap": Fraction(best) / bound})


def gap_tends_to(*, limit: int = 2) -> list[str]:
    import sympy

    n = sympy.Symbol("n", positive=True)
    found = sympy.limit(n / ((n + 1) / 2), n, sympy.oo)
    return unless(found == limit, f"the limit is {found}, not {limit}")


_FAMILY = Sweep(
    family_has_its_gap,
    over=lambda most: range(1, most + 1),
    size=ByEffort(6, 10, 15),
    describe="the family for each n up to {size}, both sides solved exactly",
    plot="gap-family",
)
INTEGRALITY_GAP = Headline(
    name="the LP's gap",
    says="With common times, the integrality gap of the LP is 2.",
    not_formal=("The worst gap on n jobs, 2n/(n+1), tends to 2.",),
)
LP_GAP = Claim(
    id="lp-gap",
    title="On the paper's family the gap is 2 − 2/(n+1)",
    statement="With n unit jobs and n scenarios that each weigh one job, the LP's value is (n+1)/2 and the "
    "optimum is n. The gap 2n/(n+1) tends to 2.",
    section=Section.LP,
    source="§3",
    headline=INTEGRALITY_GAP,
    proof=lp_gap,
    evidence=(
        _FAMILY,
        Symbolic(gap_tends_to, size=ByEffort(None, None, 0), describe="the limit of 2n/(n+1), in SymPy"),
    ),
    twins=(
        Twin("The LP's value is n/2", _FAMILY.against(partial(family_has_its_gap, excess=Fraction(-1, 2)))),
    ),
)
