"""Method `search` for ranges, budgets, relative regret and risk. Its certificates have format 3.

- `mixes`: a budget and the risk criteria, whose rows are mixes of a few scenarios. The tree search asks an
  adversary for them as it goes.
- `averaging`: a quick answer for the same, and the only one where a tree would not fit.
- `listed`: the models that come down to a list of scenarios, each less a constant.

Ranges with equal weights or times go to `verified.algorithms.ranks`.
"""

from collections.abc import Iterator

from verified.algorithms.protocol import Budget, Outcome
from verified.algorithms.search.models import listed, mixes
from verified.errors import Refusal
from verified.model.objective import Objective
from verified.objectives.on_ranges import CornerRegret, RangeCost
from verified.objectives.relative_regret import RelativeRegret
from verified.objectives.risk import Risk


def search_model(objective: Objective, budget: Budget) -> Iterator[Outcome]:
    """As `search`, for an objective that is not plain."""
    if objective.instance.ranges:
        from verified.algorithms.ranks import engine_for  # it loads NumPy

        if engine := engine_for(objective.instance, objective.criterion):
            return engine(budget)
    match objective:
        case RangeCost() if objective.ranges.budget is None:
            return listed.search_scenario(objective.instance, objective.ranges.top, budget)
        case RangeCost() | Risk():
            return mixes.search_mixes(objective, budget)
        case CornerRegret():
            return listed.search_corners(objective, budget)
        case RelativeRegret():
            return listed.search_relative_regret(objective, budget)
    raise Refusal(f"method search does not know the criterion {objective.criterion}; method brute can")
