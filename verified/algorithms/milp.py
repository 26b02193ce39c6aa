"""Method `milp`: the repaired Potts program on SciPy's HiGHS, confirmed in exact arithmetic."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from scipy import optimize, sparse

from verified.algorithms.pairs import PairModel
from verified.algorithms.protocol import Budget, Outcome
from verified.algorithms.search import search
from verified.model.criterion import Offsets
from verified.model.evaluate import worst_cost
from verified.model.instance import Instance
from verified.model.numerals import numeral
from verified.model.precedence import topological_order

# HiGHS overruns its limit a little, and its schedule is lost unless it arrives in time.
_PART_OF_TIME = 0.8
_LARGEST_COEFFICIENT = 10**6


def milp(instance: Instance, budget: Budget, offsets: Offsets = None) -> Iterator[Outcome]:
    """Find the optimum with the mixed integer solver HiGHS.

    Guarantee: HiGHS's optimum rests on floats, so an outcome is optimal only once `search` has confirmed it.
    Method: solve Potts' program (see `pairs`) with every triangle and no gap.
    Cost: exponential; the program alone has O(n³) rows. Source: §3 of the paper; C. N. Potts, "An algorithm
    for the single machine sequencing problem with precedence constraints", Mathematical Programming Study 13
    (1980), 78-87.
    """
    order = highs_order(instance, budget, offsets)
    if order is None:
        for exact in search(instance, budget, offsets):
            yield replace(exact, notes=("HiGHS found no schedule; this one is from the exact search",))
        return
    yield Outcome(order, notes=("HiGHS's schedule was not confirmed in exact arithmetic",))
    value = worst_cost(instance, order, offsets)
    for exact in search(instance, budget, offsets):
        if worst_cost(instance, exact.order, offsets) < value:
            yield replace(
                exact, notes=(f"HiGHS stopped at {numeral(value)}; the exact search found this schedule",)
            )
        else:
            yield replace(exact, order=order, costs=None)


def highs_order(instance: Instance, budget: Budget, offsets: Offsets = None) -> tuple[int, ...] | None:
    """The schedule that HiGHS takes for optimal, or its best at the time limit."""
    model = PairModel(instance, offsets)
    scenarios = list(model.scenario_rows())
    rows = [*scenarios, *model.triangle_rows().values()]
    # Huge coefficients overflow floats, and near 10⁸ they have misled HiGHS's presolve.
    largest = max(abs(entry) for row in scenarios for entry in (row.floor, *row.coefficients.values()))
    units = [max(1, largest // _LARGEST_COEFFICIENT)] * len(scenarios) + [1] * (len(rows) - len(scenarios))
    entries, row_numbers, variables = zip(
        *(
            (entry / units[index] if variable else 1.0, index, variable)
            for index, row in enumerate(rows)
            for variable, entry in row.coefficients.items()
        ),
        strict=True,
    )
    matrix = sparse.csr_array((entries, (row_numbers, variables)), shape=(len(rows), model.variable_count))
    floors = [row.floor / unit for row, unit in zip(rows, units, strict=True)]
    is_pair = np.arange(model.variable_count) > 0
    answer = optimize.milp(
        np.where(is_pair, 0.0, 1.0),
        constraints=optimize.LinearConstraint(matrix, lb=floors),
        integrality=is_pair.astype(int),
        bounds=optimize.Bounds(0, np.where(is_pair, 1, np.inf)),
        options={"mip_rel_gap": 0, "time_limit": _PART_OF_TIME * budget.remaining()},
    )
    if answer.x is None:
        return None
    place = {job: index for index, job in enumerate(model.order_at([round(x) for x in answer.x.tolist()]))}
    return topological_order(instance.job_count, instance.precedences, place.__getitem__)
