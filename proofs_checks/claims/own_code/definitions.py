"""What each criterion means, written afresh with no logic in common with the code that it judges."""

from itertools import accumulate
from operator import mul, sub

from proofs_checks.claims.language import *
from verified.model.result import Result
from verified.objectives import OBJECTIVES
from verified.solving import optimum

Costs = Sequence[Exact]

# The value of an order, from its cost in each scenario and each scenario's least cost. An objective that
# is missing here leaves the audit undecided.
VALUE: dict[str, Callable[[Costs, Costs], Exact]] = {
    "cost": lambda costs, least: max(costs),
    "regret": lambda costs, least: max(map(sub, costs, least)),
}
CRITERIA = tuple(kind.criterion for kind in OBJECTIVES)
CHECKERS = ("native", "python")

own_claim = partial(Claim, section=Section.OWN_CODE, source="schedproof", of_our_code=True)


def values_of_costs(vectors: Sequence[Costs], criterion: str) -> list[Exact]:
    """The value of each vector of costs. Each scenario's least cost must be among them."""
    least = [min(column) for column in zip(*vectors, strict=True)]
    return [VALUE[criterion](costs, least) for costs in vectors]


def values_by_definition(instance: Instance, criterion: str) -> dict[tuple[int, ...], Exact]:
    """Every feasible order, with its value."""

    def cost(scenario: Scenario, order: tuple[int, ...]) -> Exact:
        ends = accumulate(scenario.p[job] for job in order)
        weighted: Exact = sum(map(mul, ends, (scenario.w[job] for job in order)))
        return weighted

    orders = list(all_orders(instance))
    vectors = [[cost(scenario, order) for scenario in instance.scenarios] for order in orders]
    return dict(zip(orders, values_of_costs(vectors, criterion), strict=True))


def optimal_result(instance: Instance, method: str, criterion: str) -> Result:
    """The answer that a user gets. Its order, its costs and any certificate have passed the checkers."""
    return optimum(instance, method, SOLVER_SECONDS, criterion=criterion, threads=1)
