"""The cases that every run starts with: the smallest instances on which solvers are known to slip."""

from dataclasses import replace
from fractions import Fraction

from proofs_checks.sampling.domain import Domain, Rows
from verified.model.instance import Instance, Ranges
from verified.model.numbers import Exact
from verified.model.precedence import Arc


def boundary_cases(domain: Domain) -> list[Instance]:
    """Distinct instances of the domain. The first is the plainest, so that slips of protocol show on it."""
    if domain.varying_sides:
        return list(filter(domain.admits, _on_ranges(domain)))
    fitted = []
    for p, w, arcs in _boundaries(domain):
        if len(p[0]) <= domain.job_limit and (domain.precedences or not arcs):
            rows = (w, p) if domain.is_common("w") and len(p) > 1 else (p, w)
            fitted.append(domain.fitted(*rows, arcs))
    return [instance for instance in dict.fromkeys(fitted) if domain.admits(instance)]


def _on_ranges(domain: Domain) -> list[Instance]:
    cases = [
        Ranges((1,), (1,), p_max=(2,)),
        Ranges((2, 1), (1, 1), p_max=(3, 2)),
        # The bottoms want one order, and the tops the other.
        Ranges((1, 2), (1, 1), p_max=(5, 3)),
        Ranges((1, 1), (1, 2), w_max=(5, 3)),
        # A range that is one point, and one that starts at 0.
        Ranges((2, 0), (1, 1), p_max=(2, 3)),
        Ranges((2, 3, 1), (1, 1, 1), p_max=(2, 3, 1)),
        Ranges((1, 2), (1, 2), p_max=(3, 2), w_max=(4, 2)),
    ]
    budgets: list[Exact | None] = [1, 0, 5, Fraction(1, 2)] if domain.has_budget else [None]
    return [Instance.over(replace(ranges, budget=budget)) for budget in budgets for ranges in cases]


def _boundaries(domain: Domain) -> list[tuple[Rows, Rows, list[Arc]]]:
    top = domain.safe_value(2)
    huge = max(domain.min_value, min(domain.max_value, domain.max_cost // 3 - 1))
    without_arcs = [
        ([[1]], [[1]]),
        ([[2, 1]], [[1, 2]]),
        ([[1, 2]], [[2, 1]]),
        # The best order is not its own inverse, which tells a list of jobs from a list of positions.
        ([[2, 3, 1]], [[1, 1, 1]]),
        ([[0]], [[0]]),
        ([[1, 1]], [[0, 1]]),
        ([[1, 0]], [[1, 1]]),
        ([[0, 0]], [[0, 0]]),
        ([[1, 2]], [[1, 2]]),
        # A (0, 0) job compares equal to both others under cross-multiplication.
        ([[2, 0, 1]], [[1, 0, 1]]),
        # Three profiles, on which the dynamic program as printed goes wrong (§4.1).
        ([[1, 2, 2]], [[1, 1, 2]]),
        ([[1, 1], [1, 1]], [[1, 0], [0, 1]]),
        ([[1, 1], [1, 1]], [[1, 1], [1, 2]]),
        ([[2, 1], [2, 1]], [[1, 3], [1, 3]]),
        ([[0, 0], [2, 1]], [[0, 0], [1, 1]]),
        # The order with the lower sum of costs has the higher worst cost.
        ([[1, 1], [1, 1]], [[5, 0], [3, 4]]),
        ([[1, 1, 1]] * 3, [[1, 0, 0], [0, 1, 0], [0, 0, 1]]),
        ([[top, top // 2]], [[top // 2, top]]),
        # The worse order costs just over 2³², or 2⁶⁴, and so wraps round to less than the better one.
        *(([[1, root - 1]], [[root, 1]]) for root in (2**16, 2**32) if root <= top),
        ([[huge, 1]], [[1, 2]]),
        ([[2, 1]], [[1, huge]]),
        # Ratios that differ by about 1/top², both ways round, so that no rule for ties gets both right.
        ([[top - 1, top]], [[top - 2, top - 1]]),
        ([[top, top - 1]], [[top - 1, top - 2]]),
    ]
    return [
        *((p, w, []) for p, w in without_arcs),
        ([[1, 2]], [[2, 1]], [(1, 0)]),
        # A job of length zero ties with its predecessor on completion time (§3).
        ([[0, 1]], [[1, 1]], [(1, 0)]),
        ([[0, 0, 0]], [[0, 0, 0]], [(2, 1), (1, 0)]),
        ([[3, 1, 2]], [[1, 9, 2]], [(0, 1)]),
        ([[1, 1, 1]], [[3, 2, 1]], [(2, 1), (1, 0), (2, 0)]),
    ]
