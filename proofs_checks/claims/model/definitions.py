"""§1: schedules, their costs, and Smith's rule."""

from proofs_checks.claims.language import *

Row = Callable[[Expr], Expr]
Table = Callable[[Expr, Expr], Expr]

# Every scenario's times and weights, under the paper's letters: p(s, j) and w(s, j).
all_p, all_w = variables("p w", "RealSeqSeq")

nonnegative = define(
    "nonnegative", [n, f], every(n, lambda i: f(i) >= 0), means="none of the n numbers f is negative"
)
distinct = define(
    "distinct",
    [n, pi],
    every_pair(n, lambda i, j: implies(pi(i) == pi(j), i == j)),
    means="π is one-to-one",
)
is_schedule = define(
    "is_schedule",
    [n, pi],
    distinct(n, pi) & every(n, lambda j: (pi(j) >= 1) & (pi(j) <= n)),
    means="π gives the n jobs the places 1 to n, one each",
)
respects = define(
    "respects",
    [n, arc, pi],
    every_pair(n, lambda i, j: implies(arc(i, j), pi(i) < pi(j))),
    means="π keeps every precedence",
)

# Definition 1.
completion = define(
    "completion",
    [n, p, pi, j],
    total(n, lambda i: when(pi(i) <= pi(j), p(i))),
    means="the time at which job j completes in the schedule π",
    written="C_j",
)
cost = define(
    "cost",
    [n, p, w, pi],
    total(n, lambda j: w(j) * completion(n, p, pi, j)),
    means="the weighted sum of completion times in one scenario, with times p and weights w",
)
worst_cost = define(
    "worst_cost",
    [n, m, all_p, all_w, pi],
    largest(m, lambda s: cost(n, all_p(s), all_w(s), pi)),
    means="the objective of Definition 1: the cost of π in its worst scenario",
)

follows_smith = define(
    "follows_smith",
    [n, p, w, pi],
    every_pair(n, lambda i, j: implies(pi(i) < pi(j), w(j) > 0, (w(i) > 0) & (p(i) / w(i) <= p(j) / w(j)))),
    means="π takes the jobs by non-decreasing p/w, with those of weight 0 last and ties in any way",
)

# What the variables of a theorem about one scenario stand for, and those of one about all scenarios.
ONE_SCENARIO = {
    "n": "the number of jobs",
    "p": "p(j) is the time of job j",
    "w": "w(j) is the weight of job j",
    "pi": "a schedule: π(j) is the place of job j",
    "sigma": "another schedule",
    "arc": "arc(i, j) says that job i must precede job j",
}
ALL_SCENARIOS = ONE_SCENARIO | {
    "m": "the number of scenarios",
    "times": "p(s, j) is the time of job j in scenario s",
    "weights": "w(s, j) is the weight of job j in scenario s",
}
PAPER_LETTERS = {"times": "p", "weights": "w"}


def reverse(schedule: Row) -> Row:
    return lambda job: n + 1 - schedule(job)


def unit(job: Expr) -> Expr:
    return real(1)


def flipped(relation: Table) -> Table:
    return lambda i, j: relation(j, i)


def common(row: Row) -> Table:
    """The same row in every scenario."""
    return lambda scenario, job: row(job)
