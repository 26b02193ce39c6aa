"""Each objective as a few linear rows: the adversary's problem is a linear program, and this is its dual."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from verified.errors import Refusal
from verified.model.numbers import Exact
from verified.model.objective import Objective, Row
from verified.model.ranges import Ranges
from verified.model.scenario import Scenario
from verified.objectives.on_ranges import CornerRegret, RangeCost, RivalRegret
from verified.objectives.risk import OWA, CVaR, Expected


class Constraint(NamedTuple):
    """Σ factor × variable ≥ the row's value. `z` is minimised, and no variable is negative."""

    row: Row
    left: Sequence[tuple[Exact, str]] = ((1, "z"),)


def require_compact(kind: type[Objective]) -> None:
    if kind is CornerRegret:
        raise Refusal(
            "regret on ranges has a compact model only if all weights, or all times, are equal and fixed, "
            "with no precedences and no budget; `solve` takes it as it is"
        )


def constraints(objective: Objective) -> Iterator[Constraint]:
    require_compact(type(objective))
    instance = objective.instance
    match objective:
        case RangeCost():
            yield from _budgeted(objective.ranges)
        case RivalRegret():
            yield from _against_rivals(objective.ranges, objective.is_mirrored)
        case Expected():
            yield Constraint(Row(tuple(zip(instance.probabilities, instance.scenarios, strict=True))))
        case CVaR():
            excesses = [(-cap, f"u{s}") for s, cap in enumerate(objective.caps)]
            yield Constraint(Row(()), [(1, "z"), (-1, "t"), *excesses])
            for s, scenario in enumerate(instance.scenarios):
                yield Constraint(Row(((1, scenario),)), [(1, "t"), (1, f"u{s}")])
        case OWA():
            yield _sum_of_duals(instance.scenario_count, 0)
            for s, scenario in enumerate(instance.scenarios):
                for place, weight in enumerate(objective.weights):
                    yield Constraint(Row(((weight, scenario),)), [(1, f"u{s}"), (1, f"v{place}")])
        case _:
            yield from map(Constraint, objective.rows())


def _budgeted(ranges: Ranges) -> Iterator[Constraint]:
    """Bertsimas and Sim: `t` is the price of the budget, and `u` what a job's deviation costs beyond it."""
    if ranges.budget is None:
        yield Constraint(Row(((1, ranges.top),)))
        return
    free = [figure for figure, width in enumerate(ranges.widths) if width]
    excesses = [(-1, f"u{figure}") for figure in free]
    yield Constraint(Row(((1, ranges.bottom),)), [(1, "z"), (-ranges.budget, "t"), *excesses])
    for figure in free:
        yield Constraint(
            Row(((1, ranges.at({figure: 1})), (-1, ranges.bottom))), [(1, "t"), (1, f"u{figure}")]
        )


def _against_rivals(ranges: Ranges, is_mirrored: bool) -> Iterator[Constraint]:
    """Montemanni: the dual of the rival's assignment. All prices are raised, to keep the duals positive."""
    side = ranges.mirrored() if is_mirrored else ranges
    jobs = range(len(side.p))
    raised = sum(side.w) * max(side.top.p, default=0)
    yield _sum_of_duals(len(jobs), len(jobs) * raised)
    for job in jobs:
        for figure in sorted({side.p[job], side.top.p[job]}):
            alone = tuple(figure * (other == job) for other in jobs)
            scenario = Scenario(side.w, alone) if is_mirrored else Scenario(alone, side.w)
            for rank in jobs:
                in_rival = figure * side.w[job] * (rank + 1)
                yield Constraint(Row(((1, scenario),), in_rival - raised), [(1, f"u{job}"), (1, f"v{rank}")])


def _sum_of_duals(count: int, offset: Exact) -> Constraint:
    duals = [(-1, f"{letter}{index}") for letter in "uv" for index in range(count)]
    return Constraint(Row((), offset), [(1, "z"), *duals])
