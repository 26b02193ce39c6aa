"""The linear ordering model that both solver formats spell: x_i_j, for i < j, says that i is before j."""

import json
from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations
from math import comb, lcm
from typing import NamedTuple, TypeAlias

from verified import limits
from verified.formats.writers.compact_models import Constraint, constraints
from verified.model.criterion import Offsets
from verified.model.instance import Instance
from verified.model.objective import Objective, Row
from verified.objectives import Cost, Regret
from verified.objectives.on_ranges import RangeCost
from verified.objectives.risk import Risk

_NAME_WIDTH = 30

# What a model minimises: an objective, or the worst of the scenarios' costs less these constants.
Goal: TypeAlias = Objective | Offsets


class CostRow(NamedTuple):
    """`scale` × (a row's value) = `constant` + Σ coefficient × variable, all in integers.

    The model asks that `left`, which is scaled alike, be no less.
    """

    scale: int
    constant: int
    terms: list[tuple[int, str]]
    left: list[tuple[int, str]]


def variable(first: int, second: int) -> str:
    """The variable of two jobs, true when the one with the lower number is before the other."""
    return f"x_{min(first, second)}_{max(first, second)}"


def variables(instance: Instance) -> list[str]:
    """All the variables, once the model is known to be small enough to write."""
    size = instance.job_count
    terms = 6 * comb(size, 3) + (size if instance.ranges else instance.scenario_count) * comb(size, 2)
    limits.require_at_most(terms, limits.MODEL_TERMS, f"terms in the model of {size:,} jobs")
    return [variable(i, j) for i, j in combinations(range(size), 2)]


def triangles(instance: Instance) -> Iterator[tuple[str, str, str]]:
    """For i < j < k, the variables of (i, j), (j, k) and (i, k): if the first two agree, all three do."""
    for i, j, k in combinations(range(instance.job_count), 3):
        yield variable(i, j), variable(j, k), variable(i, k)


def cost_rows(instance: Instance, goal: Goal) -> list[CostRow]:
    if goal is None and instance.ranges:
        goal = RangeCost(instance)
    if isinstance(goal, Objective):
        listed = list(constraints(goal))
    else:
        pairs = zip(instance.scenarios, goal or [0] * instance.scenario_count, strict=True)
        listed = [Constraint(Row(((1, scenario),), offset)) for scenario, offset in pairs]
    size = instance.job_count
    limits.require_at_most(len(listed) * comb(size, 2), limits.MODEL_TERMS, "terms in the model")
    return [_cost_row(constraint, size) for constraint in listed]


def _cost_row(constraint: Constraint, size: int) -> CostRow:
    """Each job pays for its own time, and the later job of each pair pays for the earlier one's."""
    row, left = constraint
    parts = []
    for share, scenario in row.mix:
        p_scale, w_scale = (lcm(*(number.denominator for number in own)) for own in (scenario.p, scenario.w))
        p = [int(time * p_scale) for time in scenario.p]
        w = [int(weight * w_scale) for weight in scenario.w]
        parts.append((Fraction(share, p_scale * w_scale), p, w))
    factors = [row.offset, *(part[0] for part in parts), *(factor for factor, _ in left)]
    scale = lcm(*(factor.denominator for factor in factors))
    constant = -int(row.offset * scale)
    coefficients = dict.fromkeys(combinations(range(size), 2), 0)
    for factor, p, w in parts:
        p = [int(factor * scale) * time for time in p]
        constant += sum(time * weight for time, weight in zip(p, w, strict=True))
        for i, j in coefficients:
            constant += p[j] * w[i]
            coefficients[i, j] += p[i] * w[j] - p[j] * w[i]
    terms = [(coefficient, variable(*pair)) for pair, coefficient in coefficients.items() if coefficient]
    return CostRow(scale, constant, terms, [(int(factor * scale), name) for factor, name in left])


def legend(instance: Instance, goal: Goal) -> list[str]:
    """Comment lines. Names appear only here, escaped to one short line of ASCII, so none becomes syntax."""
    kind = goal if isinstance(goal, Objective) else Cost if goal is None else Regret
    quantity = kind.quantity if isinstance(kind, Risk) else f"worst {kind.quantity}"
    lines = [
        f"Robust single machine scheduling: minimise z, the {quantity}.",
        "For i < j, x_i_j says that job i is before job j. Jobs and scenarios count from 0.",
    ]
    named = [(f"job {job}", name) for job, name in enumerate(instance.jobs or ())]
    listed = () if instance.ranges else instance.scenarios
    named += [(f"scenario {index}", s.name) for index, s in enumerate(listed) if s.name]
    for what, name in named:
        lines.append(f"{what}: {json.dumps(name[:_NAME_WIDTH])}{'...' * (len(name) > _NAME_WIDTH)}")
    return lines
