"""Method `search` for ranges, budgets, relative regret and risk. Its certificates have format 3.

- `mixes`: a budget and the risk criteria, whose rows are mixes of a few scenarios. The tree search asks an
  adversary for them as it goes.
- `averaging`: a quick answer for the same, and the only one where a tree would not fit.
- `listed`: the models that come down to a list of scenarios, each less a constant.
"""

from collections.abc import Iterator

from verified.algorithms.protocol import Budget, Outcome
from verified.algorithms.search.models import listed, mixes
from verified.algorithms.search.problem import Problem
from verified.errors import Refusal
from verified.model.instance import Instance
from verified.model.objective import Objective, ScenarioOptima
from verified.objectives.on_ranges import CornerRegret, RangeCost, RivalRegret
from verified.objectives.relative_regret import RelativeRegret
from verified.objectives.risk import Risk


def search_model(objective: Objective, budget: Budget) -> Iterator[Outcome]:
    """As `search`, for an objective that is not plain."""
    match objective:
        case RangeCost() if objective.ranges.budget is None:
            return listed.search_scenario(objective.instance, objective.ranges.top, budget)
        case RangeCost() | Risk():
            return mixes.search_mixes(objective, budget)
        case CornerRegret():
            return listed.search_corners(objective, budget)
        case RivalRegret():
            return listed.search_corners(CornerRegret.of(objective.instance, _by_smiths_rule), budget)
        case RelativeRegret():
            return listed.search_relative_regret(objective, budget)
    raise Refusal(f"method search does not know the criterion {objective.criterion}; method brute can")


def _by_smiths_rule(corners: Instance) -> ScenarioOptima:
    problem = Problem(corners)
    return ScenarioOptima(problem.unscaled(problem.optima(range(problem.scenarios))))
