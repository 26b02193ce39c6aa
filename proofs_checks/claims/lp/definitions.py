"""§3: the LP, its fractional completion times, and their rounding."""

from proofs_checks.claims.model.definitions import *

LP = ALL_SCENARIOS | {"delta": "δ(i, j) is the ordering variable for “job i before job j”"}

# The constraints are over distinct indices: as printed they would ask for 2δ(i, i) = 1.
pair_constraints = define(
    "pair_constraints",
    [n, delta],
    every_pair(n, lambda i, j: implies(i != j, (delta(i, j) >= 0) & (delta(i, j) + delta(j, i) == 1))),
    means="δ meets the LP's constraints on pairs of different jobs",
)
triangle_constraints = define(
    "triangle_constraints",
    [n, delta],
    every_pair(
        n,
        lambda i, j: every(
            n, lambda h: implies(i != j, j != h, h != i, delta(i, j) + delta(j, h) + delta(h, i) >= 1)
        ),
    ),
    means="δ meets the LP's constraints on triples of different jobs",
)
is_lp_solution = define(
    "is_lp_solution",
    [n, delta],
    both(pair_constraints(n, delta), triangle_constraints(n, delta)),
    means="δ is a feasible point of the LP",
)
arcs_are_fixed = every_pair(n, lambda i, j: implies(arc(i, j), delta(i, j) == 1))
is_lp_solution_under = define(
    "is_lp_solution_under",
    [n, arc, delta],
    both(pair_constraints(n, delta), triangle_constraints(n, delta), arcs_are_fixed),
    means="δ is a feasible point of the LP, with δ(i, j) = 1 wherever i must precede j",
)

lp_cost = define(
    "lp_cost",
    [n, p, w, delta],
    total(n, lambda j: p(j) * w(j)) + double_total(n, lambda i, j: when(i != j, delta(i, j) * p(i) * w(j))),
    means="the left side of the LP's row for one scenario, with times p and weights w",
)
lp_value = define(
    "lp_value",
    [n, m, all_p, all_w, delta],
    largest(m, lambda s: lp_cost(n, all_p(s), all_w(s), delta)),
    means="the LP's objective at δ: the least t that every scenario's row allows",
)
lp_completion = define(
    "lp_completion",
    [n, p, delta, j],
    p(j) + total(n, lambda i: when(i != j, delta(i, j) * p(i))),
    means="the fractional completion time of job j",
    written="C̃_j",
)


def _fractional(job: Expr) -> Expr:
    return lp_completion(n, p, delta, job)


_sorted = every_pair(n, lambda i, j: implies(pi(i) <= pi(j), _fractional(i) <= _fractional(j)))
is_rounding = define(
    "is_rounding", [n, p, delta, pi], _sorted, means="π takes the jobs by non-decreasing C̃, ties in any way"
)
is_rounding_under = define(
    "is_rounding_under",
    [n, arc, p, delta, pi],
    _sorted & every_pair(n, lambda i, j: implies(arc(i, j), _fractional(i) == _fractional(j), pi(i) < pi(j))),
    means="π takes the jobs by non-decreasing C̃, and of two tied jobs takes first one that must precede",
)


def ordering(schedule: Row) -> Table:
    """The 0/1 ordering variables of a schedule."""
    return lambda i, j: when(schedule(i) < schedule(j), 1)


def before(job: Expr) -> Row:
    """The jobs that a 0/1 point puts before this one."""
    return lambda i: (i != job) & (delta(i, job) == 1)


place_by = define(
    "place_by", [n, delta, j], tally(n, before(j)) + 1, means="the place that a 0/1 point δ gives to job j"
)


def halves(i: Expr, j: Expr) -> Expr:
    return real(Fraction(1, 2))


def family_weights(scenario: Expr, job: Expr) -> Expr:
    """Both gap families have a scenario for each job, which weighs it alone."""
    return when(job == scenario, 1)


family_value = define(
    "family_value",
    [n, delta],
    lp_value(n, n, common(unit), family_weights, delta),
    means="the LP's objective at δ on the paper's family: n jobs of time 1, and scenario s weighs job s "
    "alone",
)
family_cost = define(
    "family_cost",
    [n, pi],
    worst_cost(n, n, common(unit), family_weights, pi),
    means="the worst cost of π on that family",
)


def successor(job: Expr) -> Expr:
    return choose(job + 1 < n, job + 1, 0)


def cyclic_times(scenario: Expr, job: Expr) -> Expr:
    return when(job == successor(scenario), 1)


cyclic_value = define(
    "cyclic_value",
    [n, delta],
    lp_value(n, n, cyclic_times, family_weights, delta),
    means="the LP's objective at δ on the cyclic family: in scenario s only the job after s takes time, and "
    "only job s has weight",
)
cyclic_cost = define(
    "cyclic_cost",
    [n, pi],
    worst_cost(n, n, cyclic_times, family_weights, pi),
    means="the worst cost of π on that family",
)


def forwards(i: Expr, j: Expr, step: Expr) -> Expr:
    """How far it is from j forwards to i, on a circle of length 1 with the jobs `step` apart."""
    return (real(i) - j) * step + when(i < j, 1)


def around_the_circle(i: Expr, j: Expr) -> Expr:
    return forwards(i, j, 1 / real(n))
