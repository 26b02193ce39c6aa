"""The program, its relaxation, C̃ and the rounding, against `verified.algorithms`."""

from itertools import combinations, permutations

from proofs_checks.claims.lp.definitions import *
from proofs_checks.claims.lp.program import Matrix, matrix
from proofs_checks.claims.model.ties import places, random_instance, random_order, values_of
from reductions.integrality_gap import gap_instance, gap_ratio
from verified.algorithms.lp import Relaxation, relaxation
from verified.algorithms.lp.rounding import round_order
from verified.algorithms.pairs import PairModel
from verified.algorithms.pairs import Row as Constraint
from verified.model.evaluate import worst_cost as computed_worst_cost


def cyclic_instance(n: int) -> Instance:
    """Scenario h costs 1 if job h + 1 precedes job h, cyclically, and otherwise 0."""
    units = [[int(job == h) for job in range(n)] for h in range(n)]
    return Instance.of([*units[1:], units[0]], units)


def _point_behind(instance: Instance, solved: Relaxation) -> Matrix | None:
    """A δ with the bound and the C̃ that the code reports, since it reports no δ.

    Z3 only finds it; the definitions then check it. C̃ has a meaning only with common times.
    """
    import z3

    context, jobs = z3.Context(), range(instance.job_count)

    def number(value: Exact) -> z3.ArithRef:
        return z3.RealVal(value, context)

    upper = {(i, j): z3.Real(f"d_{i}_{j}", context) for i, j in combinations(jobs, 2)}
    before = upper | {(j, i): 1 - variable for (i, j), variable in upper.items()}
    solver = z3.SimpleSolver(context)
    solver.add([variable >= 0 for variable in before.values()])
    solver.add([before[pair] == 1 for pair in instance.precedences])
    triangles = ((i, j, h) for i, j, h in permutations(jobs, 3) if i < min(j, h))
    solver.add([before[i, j] + before[j, h] + before[h, i] >= 1 for i, j, h in triangles])
    for each in instance.scenarios[: 1 if instance.has_common_p else None]:
        ends = [
            sum((before[i, j] * number(each.p[i]) for i in jobs if i != j), number(each.p[j])) for j in jobs
        ]
        if instance.has_common_p:
            solver.add([end == number(time) for end, time in zip(ends, solved.completion, strict=True)])
        else:
            solver.add(
                sum(end * number(w) for end, w in zip(ends, each.w, strict=True)) <= number(solved.bound)
            )
    if solver.check() != z3.sat:
        return None
    model = solver.model()
    return matrix(
        len(jobs), [model.eval(each, model_completion=True).as_fraction() for each in upper.values()]
    )


def _relaxation(rng: Random, *, common_times: bool, arcs: bool) -> Pairs:
    instance = random_instance(rng, common_times=common_times, arcs=arcs)
    solved = relaxation(instance)
    point = _point_behind(instance, solved)
    if point is None:
        yield "no such point", solved
        return
    values = values_of(instance, round_order(solved.completion, instance.precedences)) | {"delta": point}
    yield evaluate(is_lp_solution(n, delta) & is_lp_solution_under(n, arc, delta), values), True
    yield evaluate(lp_value(n, m, times, weights, delta), values), solved.bound
    if common_times:
        for job, time in enumerate(solved.completion):
            yield evaluate(lp_completion(n, p, delta, j), values | {"j": job}), time
        rounded = is_rounding(n, p, delta, pi) & is_rounding_under(n, arc, p, delta, pi)
        yield evaluate(is_schedule(n, pi) & rounded, values), True


def _program(rng: Random) -> Pairs:
    """At a random 0/1 point, the rows that methods milp and z3 are given."""
    instance = random_instance(rng)
    model = PairModel(instance)
    chosen = [rng.randint(0, 1) for _ in model.variable]
    point = [0, *chosen]
    values = values_of(instance, model.jobs) | {"delta": matrix(instance.job_count, chosen)}

    def shortfall(row: Constraint) -> int:
        return row.floor - sum(entry * point[variable] for variable, entry in row.coefficients.items())

    feasible = all(shortfall(row) <= 0 for row in model.triangle_rows().values())
    yield evaluate(is_lp_solution(n, delta), values), feasible
    for scenario, row in enumerate(model.scenario_rows()):
        formal = evaluate(lp_cost(n, times(s), weights(s), delta), values | {"s": scenario})
        yield formal * model.scale, shortfall(row)
    if feasible:
        formal = [evaluate(place_by(n, delta, j), values | {"j": job}) for job in model.jobs]
        yield formal, places(model.order_at(point))


def _same_numbers(instance: Instance, formal_times: Table) -> Pairs:
    for number, scenario in enumerate(instance.scenarios):
        for job in range(instance.job_count):
            values = {"n": instance.job_count, "s": number, "j": job}
            formal = evaluate(formal_times(s, j), values), evaluate(family_weights(s, j), values)
            yield formal, (scenario.p[job], scenario.w[job])


def _family(rng: Random) -> Pairs:
    jobs = rng.randint(1, 6)
    instance = gap_instance(jobs)
    values = values_of(instance, random_order(rng, jobs))
    yield from _same_numbers(instance, common(unit))
    value = evaluate(family_value(n, halves), values)
    yield value, relaxation(instance).bound
    yield Fraction(evaluate(family_cost(n, pi), values), value), gap_ratio(jobs)


def _cyclic_family(rng: Random) -> Pairs:
    jobs = rng.randint(2, 5)
    instance, order = cyclic_instance(jobs), random_order(rng, jobs)
    values = values_of(instance, order)
    yield from _same_numbers(instance, cyclic_times)
    yield evaluate(cyclic_value(n, around_the_circle), values), relaxation(instance).bound
    yield evaluate(cyclic_cost(n, pi), values), computed_worst_cost(instance, order)


PROGRAM = Tie("the constraints, the rows and place_by against verified.algorithms.pairs", _program)
BOUND = Tie(
    "lp_value against the bound of verified.algorithms.lp, with precedences and varying times",
    partial(_relaxation, common_times=False, arcs=True),
)
RELAXATION = Tie(
    "C̃, lp_value and the rounding against verified.algorithms.lp",
    partial(_relaxation, common_times=True, arcs=False),
)
RELAXATION_WITH_ARCS = Tie(
    "C̃, lp_value and the rounding against verified.algorithms.lp, with precedences",
    partial(_relaxation, common_times=True, arcs=True),
)
FAMILY = Tie(
    "the formal family and its gap against reductions.integrality_gap", _family, case_fraction=Fraction(2, 5)
)
CYCLIC_FAMILY = Tie(
    "the formal cyclic family against verified.algorithms.lp", _cyclic_family, case_fraction=Fraction(2, 5)
)
