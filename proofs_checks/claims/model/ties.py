"""Schedules, costs, Smith's rule and the mirror, against `verified`."""

from itertools import combinations

from proofs_checks.claims.model.definitions import *
from verified.algorithms.smith import smith_order
from verified.checkers.schedule import order_problems
from verified.model import evaluate as model
from verified.model.transforms import mirrored

# Small random instances, rich in zeros, ties and fractions, and their data as the definitions read it.


_NUMBERS: tuple[Exact, ...] = (0, 0, 1, 1, 2, 3, 7, Fraction(1, 2), Fraction(5, 3))


def random_instance(
    rng: Random, *, jobs: int = 0, common_times: bool = False, arcs: bool = False
) -> Instance:
    """An instance of so many jobs, or else of up to five."""
    jobs, scenarios = jobs or rng.randint(1, 5), rng.randint(1, 3)

    def rows(count: int) -> list[list[Exact]]:
        return [rng.choices(_NUMBERS, k=jobs) for _ in range(count)]

    precedences = [pair for pair in combinations(random_order(rng, jobs), 2) if arcs and rng.random() < 0.3]
    return Instance.of(rows(1) * scenarios if common_times else rows(scenarios), rows(scenarios), precedences)


def random_order(rng: Random, jobs: int) -> list[int]:
    return rng.sample(range(jobs), jobs)


def places(order: Sequence[int]) -> list[int]:
    """The paper's π for a list of jobs, first to last."""
    return [order.index(job) + 1 for job in range(len(order))]


def values_of(instance: Instance, order: Sequence[int]) -> dict[str, object]:
    """The shared variables for an instance and a schedule. p and w are those of the first scenario."""
    jobs = range(instance.job_count)
    return {
        "n": instance.job_count,
        "m": instance.scenario_count,
        "p": instance.scenarios[0].p,
        "w": instance.scenarios[0].w,
        "times": [scenario.p for scenario in instance.scenarios],
        "weights": [scenario.w for scenario in instance.scenarios],
        "arc": [[(before, after) in instance.precedences for after in jobs] for before in jobs],
        "pi": places(order),
    }


def _costs(rng: Random) -> Pairs:
    instance = random_instance(rng, arcs=True)
    order = random_order(rng, instance.job_count)
    values = values_of(instance, order)
    for job, time in enumerate(model.completion_times(instance.scenarios[0].p, order)):
        yield evaluate(completion(n, p, pi, j), values | {"j": job}), time
    for scenario, computed in enumerate(model.scenario_costs(instance, order)):
        yield evaluate(cost(n, times(s), weights(s), pi), values | {"s": scenario}), computed
    yield evaluate(worst_cost(n, m, times, weights, pi), values), model.worst_cost(instance, order)
    yield evaluate(is_schedule(n, pi) & respects(n, arc, pi), values), not order_problems(instance, order)


def _smith(rng: Random) -> Pairs:
    instance = random_instance(rng)
    order = smith_order(instance.scenarios[0].p, instance.scenarios[0].w)
    yield evaluate(is_schedule(n, pi) & follows_smith(n, p, w, pi), values_of(instance, order)), True


def _mirror(rng: Random) -> Pairs:
    instance = random_instance(rng, arcs=True)
    order = random_order(rng, instance.job_count)
    values, mirror = values_of(instance, order), mirrored(instance)
    for scenario, computed in enumerate(model.scenario_costs(mirror, order[::-1])):
        yield evaluate(cost(n, weights(s), times(s), reverse(pi)), values | {"s": scenario}), computed
    yield evaluate(respects(n, flipped(arc), reverse(pi)), values), not order_problems(mirror, order[::-1])


COSTS = Tie("completion, cost, worst_cost and respects against verified.model.evaluate", _costs)
SMITH = Tie("follows_smith on the orders of verified.algorithms.smith", _smith)
MIRROR = Tie("the formal mirror against verified.model.transforms.mirrored", _mirror)
