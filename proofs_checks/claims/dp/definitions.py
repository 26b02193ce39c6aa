"""§4: profiles, cells, the schedules of a cell, and dominance.

As in the paper, jobs of one profile are not told apart: a schedule is the sequence τ of its jobs' profiles.
"""

from proofs_checks.claims.model.definitions import *

p, w = all_p, all_w
P, W, N = variables("P W N", "Int")
cells, whole_p, whole_w = variables("cells p w", "IntSeqSeq")
c, c_prime, counts = variables("c c_prime counts", "IntSeq")
u, v = variables("u v", "RealSeq")

PROFILES = {
    "m": "the number of scenarios",
    "k": "the number of profiles",
    "p": "p(s, a) is the time of profile a in scenario s",
    "w": "w(s, a) is the weight of profile a in scenario s",
    "P": "a bound on the times",
    "W": "a bound on the weights",
    "c": "a cell: c(a) is its number of jobs of profile a",
    "counts": "the last cell: the instance has counts(a) jobs of profile a, the paper's nₐ",
    "tau": "a schedule: τ(i) is the profile of the job in place i + 1",
}


def same(size: Operand, one: Row, other: Row) -> Expr:
    return every(size, lambda i: one(i) == other(i))


def at_most(size: Operand, one: Row, other: Row) -> Expr:
    return every(size, lambda i: one(i) <= other(i))


def jobs_in(cell: Row) -> Expr:
    """The paper's n(c)."""
    return total(k, cell)


def one_more(cell: Row, profile: Expr) -> Row:
    """The cell that has one more job of this profile."""
    return lambda a: cell(a) + choose(a == profile, 1, 0)


def in_table(cell: Row) -> Expr:
    return every(k, lambda a: (cell(a) >= 0) & (cell(a) <= counts(a)))


def numbers_bounded(times: Expr, weights: Expr) -> Expr:
    """The range of a profile, as dp-profiles repairs it."""
    return every(
        m,
        lambda s: every(
            k, lambda a: both(times(s, a) >= 0, times(s, a) <= P, weights(s, a) >= 0, weights(s, a) <= W)
        ),
    )


def same_profile(one: Expr, other: Expr) -> Expr:
    return every(m, lambda s: (whole_p(s, one) == whole_p(s, other)) & (whole_w(s, one) == whole_w(s, other)))


profiles_differ = every_pair(k, lambda a, b: implies(same_profile(a, b), a == b))

# The N listed cells are all different.
all_different = every_pair(N, lambda i, j: implies(same(k, cells(i), cells(j)), i == j))

is_neighbour = define(
    "is_neighbour",
    [k, c, c_prime],
    (jobs_in(c_prime) == jobs_in(c) - 1)
    & every(k, lambda a: (c_prime(a) >= c(a) - 1) & (c_prime(a) <= c(a))),
    means="the second cell is in T_c: the printed formula, with the repair as its last condition",
)
fills_cell = define(
    "fills_cell",
    [n, k, tau, c],
    every(n, lambda i: within(tau(i), k)) & every(k, lambda a: count(n, lambda i: tau(i) == a) == c(a)),
    means="the first n profiles of τ are a schedule of the jobs of the cell c",
)
sequence_cost = define(
    "sequence_cost",
    [n, p, w, tau, s],
    cost(n, lambda i: p(s, tau(i)), lambda i: w(s, tau(i)), lambda i: i + 1),
    means="the cost in scenario s of the first n jobs of τ",
    written="val_s",
)
appended_cost = define(
    "appended_cost",
    [k, p, w, c, t, s],
    w(s, t) * total(k, lambda a: c(a) * p(s, a)),
    means="what a last job of profile t adds, in scenario s, to a schedule of the cell c",
    written="step_s",
)
dominates = define(
    "dominates",
    [m, u, v],
    both(at_most(m, u, v), some(m, lambda s: u(s) < v(s))),
    means="the vector u is nowhere larger than v, and differs from it",
)


def val(jobs: Operand, sequence: Row) -> Row:
    """The paper's val(π): the costs of a schedule, one for each scenario."""
    return lambda s: sequence_cost(jobs, p, w, sequence, s)
