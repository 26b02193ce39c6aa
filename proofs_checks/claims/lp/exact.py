"""§3: over distinct indices, the 0/1 solutions of the program are the schedules, at their costs."""

from itertools import combinations

from proofs_checks.claims.lp.definitions import *
from proofs_checks.claims.lp.ordering import ordering_keeps_cost, ordering_meets_pairs
from proofs_checks.claims.lp.program import Matrix, antisymmetric, is_feasible, row_value
from proofs_checks.claims.lp.ties import PROGRAM
from proofs_checks.claims.model.ties import COSTS

integral = every_pair(n, lambda i, j: implies(i != j, (delta(i, j) == 0) | (delta(i, j) == 1)))
solution = is_lp_solution(n, delta) & integral
two_jobs = within(a, n) & within(j, n)


def placed(job: Expr) -> Expr:
    return place_by(n, delta, job)


def _is_kept(one: Expr, other: Expr) -> Expr:
    return implies(one != other, delta(one, other) == ordering(placed)(one, other))


@Lemma
def schedule_is_lp_solution() -> Step:
    return Step(
        implies(is_schedule(n, pi), is_lp_solution(n, ordering(pi))),
        by=ordering_meets_pairs(),
        unfold=[is_schedule, distinct, is_lp_solution, triangle_constraints],
    )


@Lemma
def solution_is_transitive() -> Step:
    return Step(
        implies(solution, two_jobs, within(t, n), before(j)(a), before(a)(t), before(j)(t)),
        unfold=[is_lp_solution, pair_constraints, triangle_constraints],
        at=[a, j, t],
    )


@Lemma
def earlier_job_has_smaller_place() -> Step:
    """If a is before j, so are all the jobs before a."""
    up_to_a = count(n, before(a)) + count(n, lambda i: i == a)
    return Step(
        implies(solution, two_jobs, before(j)(a), placed(a) < placed(j)),
        by=[
            termwise(up_to_a <= count(n, before(j)), lambda i: solution_is_transitive(t=i)),
            [sum_of_one_term(j=a, f=unit), [tally_is_count(holds=before(job)) for job in (a, j)]],
        ],
        unfold=[place_by],
    )


@Lemma
def places_keep_the_solution() -> Step:
    return Step(
        implies(solution, two_jobs, a != j, (placed(a) != placed(j)) & _is_kept(a, j)),
        by=[earlier_job_has_smaller_place(), earlier_job_has_smaller_place(a=j, j=a)],
        unfold=[is_lp_solution, pair_constraints],
        at=[a, j],
    )


@Lemma
def place_by_is_a_place() -> Step:
    return Step(
        implies(within(j, n), (placed(j) >= 1) & (placed(j) <= n)),
        by=[
            termwise(count(n, before(j)) + count(n, lambda i: i == j) <= total(n, unit)),
            [sum_of_one_term(f=unit), sum_of_ones(), tally_is_count(holds=before(j))],
        ],
        unfold=[place_by],
    )


@Lemma
def solution_gives_a_schedule() -> Step:
    pairs = (
        arbitrary_pair(n, lambda i, j: implies(placed(i) == placed(j), i == j)),
        arbitrary_pair(n, _is_kept),
    )
    return Step(
        implies(solution, is_schedule(n, placed) & every_pair(n, _is_kept)),
        by=[
            [places_keep_the_solution(a=first, j=second) for first, second in pairs],
            place_by_is_a_place(j=arbitrary(every(n, lambda j: (placed(j) >= 1) & (placed(j) <= n)))),
        ],
        unfold=[is_schedule, distinct],
    )


@Lemma
def row_ignores_the_diagonal() -> Step:
    def delays(point: Table) -> Expr:
        return double_total(n, lambda i, j: when(i != j, point(i, j) * p(i) * w(j)))

    return Step(
        implies(every_pair(n, _is_kept), lp_cost(n, p, w, delta) == lp_cost(n, p, w, ordering(placed))),
        by=termwise(delays(delta) == delays(ordering(placed)), depth=2),
        unfold=[lp_cost],
    )


@Proof
def ilp_exact() -> Argument:
    def statement(constraints: Expr) -> Expr:
        return Statement(
            given={},
            then={
                "every schedule is a solution": Statement(
                    given={"σ is a schedule": is_schedule(n, sigma)},
                    then={
                        "its ordering variables are feasible": is_lp_solution(n, ordering(sigma)),
                        "their row is its cost": lp_cost(n, p, w, ordering(sigma)) == cost(n, p, w, sigma),
                    },
                ),
                "every solution is a schedule": Statement(
                    given={"δ is feasible": constraints, "its entries are 0 or 1": integral},
                    then={
                        "counting the jobs before each gives a schedule": is_schedule(n, placed),
                        "δ is that schedule's ordering variables": every_pair(n, _is_kept),
                        "its row is that schedule's cost": lp_cost(n, p, w, delta) == cost(n, p, w, placed),
                    },
                ),
            },
        )

    data = {"n": 3, "p": [1, 2, 4], "w": [3, 0, 1], "sigma": [2, 3, 1]}
    return Argument(
        Step(
            statement(is_lp_solution(n, delta)),
            by=[
                [schedule_is_lp_solution(pi=sigma), solution_gives_a_schedule(), row_ignores_the_diagonal()],
                [ordering_keeps_cost(pi=each) for each in (sigma, placed)],
            ],
            unfold=[is_schedule],
        ),
        abstraction="p and w are those of any one scenario; the schedule of a solution is the same for all. "
        "So the least t that a 0/1 solution allows is the worst cost of its schedule.",
        glossary=LP | {"sigma": "a schedule: σ(j) is the place of job j"},
        examples=[data | {"delta": [[0, 0, 1], [1, 0, 1], [0, 0, 0]]}],
        variants=[
            FalseVariant(
                "the triangle constraints can be dropped",
                statement(pair_constraints(n, delta)),
                data | {"delta": [[0, 1, 0], [0, 0, 1], [1, 0, 0]]},
            )
        ],
        ties=[COSTS, PROGRAM],
    )


def solution_is_a_schedule(delta: Matrix, *, triangles: bool = True) -> Finding:
    n = len(delta)
    order = tuple(sorted(range(n), key=lambda j: sum(row[j] for row in delta)))
    is_order = all(delta[i][j] == 1 for i, j in combinations(order, 2))
    if is_feasible(delta, triangles=triangles) != is_order:
        return Finding(
            ["a schedule is no solution" if is_order else "a solution is no schedule: δ has a cycle"]
        )
    if not is_order:
        return Finding(tags=("with a cycle",))
    # Both costs are bilinear in p and w, so if they agree on unit vectors they agree on all data.
    units = [tuple(int(i == j) for i in range(n)) for j in range(n)]
    scenarios = (Scenario(p, w) for p in units for w in units)
    agree = all(row_value(each, delta) == value_of(Instance((each,)), order) for each in scenarios)
    return Finding(unless(agree, f"the program misprices the order {shown(order)}"), tags=("schedules",))


_POINTS = Sweep(
    solution_is_a_schedule,
    over=lambda most: (delta for n in range(1, most + 1) for delta in antisymmetric(n, (0, 1))),
    size=ByEffort(4, 5, 6),
    describe="every 0/1 point with δᵢⱼ + δⱼᵢ = 1 on up to {size} jobs, for all times and weights",
    must_meet=("schedules", "with a cycle"),
)
ILP_EXACT = Claim(
    id="ilp-exact",
    title="The repaired program's 0/1 solutions are the schedules",
    statement="Over distinct indices, the 0/1 solutions of the program are exactly the schedules, and each "
    "scenario's row is that schedule's cost.",
    section=Section.LP,
    source="§3",
    proof=ilp_exact,
    evidence=(
        _POINTS,
        generated_sample(
            partial(method_finds_the_optimum, method="milp"),
            "general",
            "prec",
            jobs=ByEffort(5, 5, 7),
            cases=ByEffort(6, 10, 200),
        ),
    ),
    twins=(
        Twin(
            "The triangle constraints can be dropped",
            _POINTS.against(partial(solution_is_a_schedule, triangles=False)),
        ),
    ),
    note="The sample runs method milp, which solves this program, as users do.",
)
