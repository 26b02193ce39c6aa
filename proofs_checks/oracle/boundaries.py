"""The cases that every run starts with: the smallest instances on which solvers are known to slip."""

from proofs_checks.sampling.domain import Domain, Rows
from verified.model.instance import Instance
from verified.model.precedence import Arc


def boundary_cases(domain: Domain) -> list[Instance]:
    """Distinct instances of the domain. The first is the plainest, so that slips of protocol show on it."""
    fitted = []
    for p, w, arcs in _boundaries(domain):
        if len(p[0]) <= domain.job_limit and (domain.precedences or not arcs):
            rows = (w, p) if domain.is_common("w") and len(p) > 1 else (p, w)
            fitted.append(domain.fitted(*rows, arcs))
    return [instance for instance in dict.fromkeys(fitted) if domain.admits(instance)]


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
