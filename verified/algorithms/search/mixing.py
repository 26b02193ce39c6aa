"""Schedules and bounds from Smith's rule on a mix of the scenarios, in memory linear in the instance."""

from operator import mul

import numpy as np
from numpy.typing import NDArray

from verified.algorithms.search.floats import Arrays, Floats
from verified.algorithms.search.problem import Standing, cost
from verified.algorithms.smith import smith_order
from verified.model.precedence import topological_order

ROUNDS = 150


def improve_by_mixing(standing: Standing, arrays: Arrays) -> None:
    """Shift weight towards the dearest scenarios, and keep the best order and bound met on the way.

    With common p or w a mix is itself a scenario, and its optimum tends to the LP's bound. Otherwise only
    single scenarios give a bound.
    """
    problem = standing.problem
    # Moving a factor between a scenario's p and w changes no cost. This one gives all the same largest p,
    # or w if that is common, so that a mix of the rows is the mix of the scenarios.
    factor = np.maximum((arrays.w if problem.common_w else arrays.p).max(axis=1, keepdims=True), 1e-300)
    p, w = (
        (arrays.p * factor, arrays.w / factor) if problem.common_w else (arrays.p / factor, arrays.w * factor)
    )
    shares = best_shares = np.full(len(p), 1 / len(p))
    best_bound, best_value, best_order, step = -1.0, np.inf, None, 0.5
    for _ in range(ROUNDS):
        if standing.budget.expired():
            break
        order = _ratio_order(shares @ p, shares @ w)
        costs = np.einsum("sj,sj->s", p[:, order].cumsum(axis=1), w[:, order])
        if costs.max() < best_value:
            best_value, best_order = costs.max(), order
        if shares @ costs > best_bound:
            best_bound, best_shares = float(shares @ costs), shares
        else:
            step *= 0.7
        if not np.ptp(costs) or step < 1e-6:
            break
        shares = shares * np.exp(step * (costs - costs.max()) / np.ptp(costs))
        shares /= shares.sum()
    if best_order is None:
        return
    place = np.argsort(best_order).tolist()
    schedule = topological_order(problem.jobs, problem.arcs, place.__getitem__)
    standing.offer(schedule, arrays.worst(schedule)[0])
    if problem.common_p or problem.common_w:
        prove_by_mix(standing, {s: share for s, share in enumerate(map(round, best_shares * 2**30)) if share})
    else:
        prove_by_mix(standing, {_hardest_alone(p, w): 1})


def _ratio_order(p: Floats, w: Floats) -> NDArray[np.intp]:
    return np.argsort(np.arctan2(p, w / max(w.max(), 1e-300) * p.max()), kind="stable")


def _hardest_alone(p: Floats, w: Floats) -> int:
    orders = map(_ratio_order, p, w)
    return int(np.argmax([p[s, order].cumsum() @ w[s, order] for s, order in enumerate(orders)]))


def prove_by_mix(standing: Standing, shares: dict[int, int]) -> None:
    """Record Smith's optimum for a mix of scenarios that share p or w."""
    problem, weights = standing.problem, list(shares.values())
    common, varying = (problem.p, problem.w) if problem.common_p else (problem.w, problem.p)
    mixed = [sum(map(mul, weights, column)) for column in zip(*(varying[s] for s in shares), strict=True)]
    # Swapping p and w only reverses the best order, so it does not matter which of the two was mixed.
    row = common[next(iter(shares))]
    bound = -(-cost(row, mixed, smith_order(row, mixed)) // sum(weights))
    standing.prove(bound, lambda: [["smith", [number for item in shares.items() for number in item]]])
