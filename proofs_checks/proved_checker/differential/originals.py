"""Small instances with valid certificates: the solvers' own, and random ones that are only just valid."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import permutations
from math import ceil
from random import Random
from typing import Any

from proofs_checks.proved_checker.differential.growing import (
    random_amount,
    random_mix,
    tree_of_arcs,
    tree_of_places,
)
from proofs_checks.proved_checker.differential.specimen import Specimen
from verified.checkers.certificate import ONE_STEP_RULES, CertificateError, Problem, Step, cost, mixed
from verified.checkers.schedule import order_problems
from verified.checkers.work_limits import problem_of
from verified.errors import Refusal
from verified.formats.json_text import dumps, parse_json
from verified.model.criterion import Criterion
from verified.model.instance import Instance, Scenario
from verified.model.numbers import Exact, normalised, to_json
from verified.solving import solve

MOST_JOBS_ENUMERATED = 5
MOST_JOBS_SOLVED = 12
_LARGEST_NUMBERS = (1, 3, 3, 20, 20, 10**25)


def originals(random: Random) -> Iterator[Specimen]:
    """Without end. Those on one instance follow one another."""
    while True:
        criterion: Criterion = random.choice(("cost", "regret"))
        yield from _from_solvers(random_instance(random, random.randint(1, MOST_JOBS_SOLVED)), criterion)
        for _ in range(2):
            instance = random_instance(random, random.randint(1, MOST_JOBS_ENUMERATED))
            yield from _made_up(random, instance, criterion)


def random_instance(random: Random, jobs: int) -> Instance:
    """With zeros, ties, fractions, long numbers, common or unit rows, symmetries and precedences."""
    largest, scenarios = random.choice(_LARGEST_NUMBERS), random.randint(1, 4)

    def rows(kind: str) -> list[tuple[Exact, ...]]:
        unit = Fraction(random.randint(1, 6), random.choice((1, 1, 4, 15)))
        numbers = [
            [1 if kind == "unit" else random.randint(0, largest) for _ in range(jobs)]
            for _ in range(scenarios)
        ]
        if kind == "turning":
            numbers = [numbers[0][s:] + numbers[0][:s] for s in range(jobs)]
        return [tuple(normalised(number * unit) for number in row) for row in numbers]

    p_kind, w_kind = random.choice(
        [("any", "any"), ("any", "any"), ("common", "any"), ("unit", "any"), ("unit", "turning")]
    )
    p, w = rows(p_kind), rows(w_kind)
    if p_kind != "any":
        p = p[:1] * len(w)
    if random.random() < 0.5:
        p, w = w, p
    order, density = random.sample(range(jobs), jobs), random.choice((0, 0, 0.3))
    arcs = [(a, b) for place, a in enumerate(order) for b in order[place + 1 :] if random.random() < density]
    return Instance(tuple(map(Scenario, p, w)), tuple(arcs))


def _from_solvers(instance: Instance, criterion: Criterion) -> Iterator[Specimen]:
    for method in "search", "lp", "smith":
        try:
            result = solve(
                instance,
                method,
                criterion=criterion,
                threads=1,
                check_certificate=False,
                catch_interrupt=False,
            )
        except Refusal:
            continue
        stored = parse_json(dumps(result.to_dict()))
        yield Specimen(instance, list(result.order), criterion, stored["certificate"])


def _made_up(random: Random, instance: Instance, criterion: Criterion) -> Iterator[Specimen]:
    problem = problem_of(instance)
    orders = [list(order) for order in permutations(range(instance.job_count))]
    orders = [order for order in orders if not order_problems(instance, order)]
    costs = [[cost(p, w, order) for order in orders] for p, w in zip(problem.p, problem.w, strict=True)]
    offsets = [min(row) if criterion == "regret" else 0 for row in costs]
    optimum = min(max(x - y for x, y in zip(row, offsets, strict=True)) for row in zip(*costs, strict=True))
    heading: dict[str, Any] = {"format": 2, "criterion": criterion}
    if criterion == "regret" and instance.precedences:
        bests = [orders[row.index(min(row))] for row in costs]
        heading["optima"] = [proof_of_optimum(random, instance, s, best) for s, best in enumerate(bests)]

    problem = replace(problem, limits=[offset + optimum - 1 for offset in offsets])
    trees = [tree_of_arcs(random, problem)]
    for side, rows in ("p", problem.p), ("w", problem.w):
        if all(number == 1 for row in rows for number in row):
            trees += (tree_of_places(random, problem, rule, side) for rule in ("places", "sets"))
    proofs = [(optimum, steps) for steps in trees if steps]
    proofs += _one_step_proofs(random, problem, offsets)
    bodies = [_tree(problem, target, steps) for target, steps in proofs] + [_dual(random, problem)]
    for body in bodies:
        yield Specimen(instance, random.choice(orders), criterion, heading | body)


def _tree(problem: Problem, target: int, steps: list[Step] | None) -> dict[str, Any]:
    return {"kind": "tree", "bound": to_json(target * problem.unit), "steps": steps}


def proof_of_optimum(random: Random, instance: Instance, s: int, best: list[int]) -> dict[str, Any]:
    alone = problem_of(Instance((instance.scenarios[s],), instance.precedences))
    least = cost(alone.p[0], alone.w[0], best)
    steps = tree_of_arcs(random, replace(alone, limits=[least - 1]))
    return {"order": best, "certificate": {"format": random.choice((1, 2))} | _tree(alone, least, steps)}


def _one_step_proofs(
    random: Random, problem: Problem, offsets: list[int]
) -> Iterator[tuple[int, list[Step]]]:
    """One step with random multipliers, and the highest target that it reaches."""
    mix = random_mix(random, len(problem.p))
    arcs = random.choices(problem.precedences, k=random.randrange(4)) if problem.precedences else []
    moved = [[a, b, random_amount(random, problem, mix)] for a, b in arcs]
    shifts = [number for each in moved for number in (random.randrange(len(problem.p)), *each)]
    steps: list[Step] = [
        ["smith", mix],
        ["relax", random.choice("pw"), mix, [number for each in moved for number in each]],
        ["pairs", mix, shifts],
        ["squares", mix, shifts, 1 + random_amount(random, problem, mix)],
    ]
    for step in steps:
        try:
            multipliers, least = ONE_STEP_RULES[step[0]](problem, step)
        except CertificateError:
            continue
        target = ceil(Fraction(least - mixed(multipliers, offsets), sum(mix[1::2])))
        if target >= 0:
            yield target, [step]


def _dual(random: Random, problem: Problem) -> dict[str, Any]:
    def multiplier(least: int) -> int | str:
        return to_json(Fraction(random.randint(least, 5), random.randint(1, 3)))

    jobs = problem.jobs
    body: dict[str, Any] = {"kind": "dual", "scenarios": [multiplier(0) for _ in problem.p]}
    body["scenarios"][random.randrange(len(problem.p))] = multiplier(1)
    if len(jobs) >= 3 and random.random() < 0.7:
        body["triangles"] = [[*random.sample(jobs, 3), multiplier(0)] for _ in range(random.randrange(4))]
    return body
