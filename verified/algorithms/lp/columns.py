"""The LP for common p without precedences at scale: `columns_exact`, with floats choosing the multipliers."""

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linprog

from verified.algorithms.lp.columns_exact import mixed_bound
from verified.algorithms.lp.floats import Floats, FloatTrouble, roundings, unit_scaled
from verified.algorithms.lp.solution import Relaxation
from verified.algorithms.protocol import Budget, OutOfTime
from verified.algorithms.smith import dual_certificate
from verified.model.instance import Instance

_RELATIVE_GAP = 1e-10
_MOST_ROUNDS = 600
# Querying close to the best multipliers so far, not at the master's, damps its zigzag.
_SMOOTHING = 0.8


def column_relaxation(instance: Instance, budget: Budget) -> Relaxation:
    """An exactly valid bound, near the LP's optimum. O(n log n + nm) a round; memory O(nm)."""
    game = _Game(instance)
    best = query = np.full(instance.scenario_count, 1 / instance.scenario_count)
    queries, columns, lower = [], [], -np.inf
    mix, upper, proposed = np.ones(1), np.inf, None
    for _ in range(_MOST_ROUNDS):
        if budget.expired():
            raise OutOfTime
        costs = game.w @ game.completion(query)
        if query @ costs > lower:
            best, lower = query, query @ costs
        if proposed is None or proposed @ costs < upper * (1 - _RELATIVE_GAP / 10):
            queries.append(query)
            columns.append(costs)
            mix, proposed, upper = _master(np.array(columns), lower, upper)
            query = _SMOOTHING * best + (1 - _SMOOTHING) * proposed
        elif query is proposed:
            break
        else:
            query = proposed
        if upper - lower <= _RELATIVE_GAP * upper:
            break

    # Sorting again is cheaper than keeping every order of 100,000 jobs.
    completion = sum(part * game.completion(queries[index]) for index, part in enumerate(mix) if part > 0)
    bound, shares = max((mixed_bound(instance, shares), shares) for shares in roundings(best))
    return Relaxation(bound, np.asarray(completion).tolist(), dual_certificate(shares), exact=False)


class _Game:
    def __init__(self, instance: Instance) -> None:
        self.p: Floats = unit_scaled([instance.scenarios[0].p])[0][0]
        self.w, _ = unit_scaled([scenario.w for scenario in instance.scenarios])

    def completion(self, shares: Floats) -> Floats:
        """The completion times of Smith's order for the mixed weights."""
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            order: NDArray[np.intp] = np.argsort(self.p / (shares @ self.w))
        times = np.empty_like(self.p)
        times[order] = np.cumsum(self.p[order])
        return times


def _master(columns: Floats, lower: float, upper: float) -> tuple[Floats, Floats, float]:
    """The mix of the orders with the least worst cost, the multipliers on the scenarios, and that cost."""
    count, scenarios = columns.shape
    # Late columns agree in their first eight digits; centring and stretching keeps HiGHS's tolerances apt.
    unit = max(min(upper, columns.max()) - lower, 1e-5 * lower) or 1.0
    answer = linprog(
        np.append(np.zeros(count), 1),
        A_ub=np.hstack([(columns.T - lower) / unit, -np.ones((scenarios, 1))]),
        b_ub=np.zeros(scenarios),
        A_eq=np.append(np.ones(count), 0)[None],
        b_eq=[1],
        bounds=[(0, None)] * count + [(None, None)],
        options={"presolve": False},
    )
    if not answer.success or answer.x is None:
        raise FloatTrouble(answer.message)
    mix, shares = np.maximum(answer.x[:count], 0), np.maximum(-answer.ineqlin.marginals, 0)
    return mix, shares / shares.sum(), float((mix @ columns).max() / mix.sum())
