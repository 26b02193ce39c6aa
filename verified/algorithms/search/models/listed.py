"""The models that come down to a list of scenarios, each less a constant."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from operator import mul
from typing import Any

from verified.algorithms.protocol import Budget, Outcome
from verified.algorithms.search.method import search_problem
from verified.algorithms.search.models.rewriting import PLACE_OF_MIX, rewritten, with_mixes
from verified.algorithms.search.problem import Problem, Step
from verified.algorithms.smith import smith_order
from verified.model.instance import Instance, Scenario
from verified.model.numbers import to_json
from verified.model.objective import Certificate
from verified.objectives.on_ranges import CornerRegret
from verified.objectives.relative_regret import RelativeRegret

# In these steps only a mix names a scenario, so the rows that no mix names can be left out.
_RULES_WITHOUT_OTHER_ROWS = {"bound", "fix", "smith", "relax", "first", "last", "empty", "swap"}


def search_scenario(instance: Instance, scenario: Scenario, budget: Budget) -> Iterator[Outcome]:
    """The optimum of one scenario within the ranges, which is a lower bound on the cost of all of them."""
    problem = Problem(Instance((scenario,), instance.precedences))
    keys = {"units": _units(problem), "rows": [_row(problem, 0)]}
    for outcome in search_problem(problem, budget):
        yield rewritten(outcome, lambda _: keys)


def search_corners(objective: CornerRegret, budget: Budget) -> Iterator[Outcome]:
    """Regret on ranges. A row of the certificate is a corner, with an optimal order of it as the rival."""
    corners, proofs = objective.corners, objective.corners.optima.proofs
    problem = Problem(corners.instance, corners.offsets)
    heading: Certificate = {"units": _units(problem)}

    def row(index: int) -> dict[str, Any]:
        rival = proofs[index]["order"] if proofs else smith_order(problem.p[index], problem.w[index])
        return _row(problem, index) | {"rival": list(rival)}

    def keys(certificate: Certificate) -> Certificate:
        used = _rows_used(certificate["steps"])
        if used is None:
            return heading | {"rows": list(map(row, range(problem.scenarios)))}
        number = {index: place for place, index in enumerate(used)}

        def renumbered(mix: list[int]) -> list[int]:
            return [
                x for index, share in zip(mix[::2], mix[1::2], strict=True) for x in (number[index], share)
            ]

        return heading | {"rows": list(map(row, used)), "steps": with_mixes(certificate["steps"], renumbered)}

    for outcome in search_problem(problem, budget):
        yield rewritten(outcome, keys)


def search_relative_regret(objective: RelativeRegret, budget: Budget) -> Iterator[Outcome]:
    """Plain regret, once each scenario is multiplied by about `scale` ÷ its optimum.

    Exact factors would need the least common multiple of all the optima. Rounded up, they raise a relative
    regret by less than the dearest cost ÷ `scale`. Two that differ do so by at least 1 ÷ the largest
    optimum², and so keep their order. Hence the optimum stays one, and a proof of it stays a proof.
    """
    plain = Problem(objective.instance, objective.scenario_optima)
    largest = max(plain.offsets)
    scale = plain.largest_product * plain.jobs**2 * largest**2 + 1
    factors = [-(-scale // optimum) for optimum in plain.offsets]
    # This unit makes any bound on the rounded rows one on the true rows.
    problem = plain.multiplied(factors, value_unit=Fraction(1, scale + largest))

    def on_true_rows(mix: list[int]) -> list[int]:
        changed = mix[:]
        changed[1::2] = map(mul, mix[1::2], map(factors.__getitem__, mix[::2]))
        return changed

    for found in search_problem(problem, budget):
        outcome = rewritten(found, lambda proof: {"steps": with_mixes(proof["steps"], on_true_rows)})
        if outcome.optimal:
            value = objective.value(outcome.order)
            certificate = (outcome.certificate or {}) | {"bound": to_json(value)}
            outcome = replace(outcome, lower_bound=value, certificate=certificate)
        yield outcome


def _rows_used(steps: Iterable[Step]) -> list[int] | None:
    """None if the steps may depend on all of them."""
    used: set[int] = set()
    for step in steps:
        if step[0] not in _RULES_WITHOUT_OTHER_ROWS:
            return None
        if step[0] in PLACE_OF_MIX:
            used.update(step[PLACE_OF_MIX[step[0]]][::2])
    return sorted(used)


def _units(problem: Problem) -> list[int | str]:
    return [to_json(problem.time_unit), to_json(problem.weight_unit)]


def _row(problem: Problem, index: int) -> dict[str, Any]:
    return {"p": list(problem.p[index]), "w": list(problem.w[index])}
