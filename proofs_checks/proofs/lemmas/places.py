"""Counting places: what follows from no two jobs sharing one."""

from proofs_checks.proofs.definitions.lp import ordering
from proofs_checks.proofs.definitions.scheduling import Row, completion, cost, distinct, is_schedule, reverse
from proofs_checks.proofs.folds import count, every, total
from proofs_checks.proofs.lemmas.extremes import earliest, earliest_is_first
from proofs_checks.proofs.lemmas.pairs import ordering_keeps_cost, ordering_meets_pairs, schulz_identity
from proofs_checks.proofs.lemmas.sums import sum_of_one_term, sum_of_ones, termwise
from proofs_checks.proofs.notation import Expr, Operand, both, implies, real, when, within
from proofs_checks.proofs.symbols import a, holds, j, n, pi, t, x
from proofs_checks.proofs.tactics import Facts, Lemma, Step, unfolded, witness

members = count(n, holds)
places_of_members = total(n, lambda j: when(holds(j), pi(j)))


def jobs_in_window(after: Operand, width: Expr) -> Expr:
    return count(n, lambda i: (pi(i) > after) & (pi(i) <= after + width))


def indicator(i: Expr) -> Expr:
    return when(holds(i), 1)


@Lemma
def one_job_a_place() -> Step:
    occupant, found = witness(n, lambda i: pi(i) == t)
    occupants = count(n, lambda i: pi(i) == t)
    return Step(
        implies(distinct(n, pi), occupants <= 1),
        by=[
            found,
            termwise(occupants <= count(n, lambda i: i == occupant)),
            sum_of_one_term(j=occupant, f=lambda i: 1),
        ],
        unfold=[distinct],
        at=[occupant],
    )


@Lemma
def window_holds_its_width() -> Step:
    at_the_end = count(n, lambda i: pi(i) == a + t)
    return Step(
        implies(distinct(n, pi), t >= 0, jobs_in_window(a, t) <= t),
        by=[
            termwise(jobs_in_window(a, t) <= 0),
            termwise(jobs_in_window(a, t) <= jobs_in_window(a, t - 1) + at_the_end),
            one_job_a_place(t=a + t),
        ],
        induction=t,
    )


@Lemma
def place_counts_jobs() -> Step:
    """Exactly π(j) jobs come no later than j: neither they nor the rest can overfill their places."""
    so_far = count(n, lambda i: pi(i) <= pi(j))
    return Step(
        implies(is_schedule(n, pi), within(j, n), so_far == pi(j)),
        by=[
            termwise(so_far <= jobs_in_window(0, pi(j))),
            window_holds_its_width(a=0, t=pi(j)),
            termwise(total(n, lambda i: 1) <= so_far + jobs_in_window(pi(j), n - pi(j))),
            window_holds_its_width(a=pi(j), t=n - pi(j)),
            sum_of_ones(),
        ],
        unfold=[is_schedule],
        at=[j],
    )


@Lemma
def reverse_is_schedule() -> Step:
    return Step(implies(is_schedule(n, pi), is_schedule(n, reverse(pi))), unfold=[is_schedule, distinct])


@Lemma
def unit_cost_sums_places() -> Step:
    """With unit times, and weight 1 on the members of a set, the cost is the sum of their places."""
    claim = cost(n, lambda i: 1, indicator, pi) == places_of_members
    return Step(
        implies(is_schedule(n, pi), claim),
        by=termwise(claim, lambda j: place_counts_jobs(j=j)),
        unfold=[completion],
    )


@Lemma
def ranks_add_up() -> Step:
    """The ranks of a set's members among themselves add up to 1 + 2 + … + its size."""
    return Step(
        implies(distinct(n, pi), 2 * cost(n, indicator, indicator, pi) == members * members + members),
        by=[
            ordering_meets_pairs(),
            schulz_identity(p=indicator, delta=ordering(pi)),
            ordering_keeps_cost(p=indicator, w=indicator),
            termwise(total(n, lambda j: indicator(j) * indicator(j)) == members),
        ],
    )


@Lemma
def places_at_least() -> Step:
    """A set whose members are all at place a or later has places that add up to a + (a + 1) + … or more."""

    def rank_fits_in_window(j: Expr) -> Facts:
        width = pi(j) - a + 1
        return [
            termwise(completion(n, indicator, pi, j) <= jobs_in_window(a - 1, width)),
            window_holds_its_width(a=a - 1, t=width),
        ]

    shifted_ranks = cost(n, indicator, indicator, pi) + (real(a) - 1) * members
    return Step(
        implies(
            distinct(n, pi),
            every(n, lambda i: implies(holds(i), pi(i) >= a)),
            places_of_members >= members * a + members * (members - 1) / 2,
        ),
        by=[termwise(shifted_ranks <= places_of_members, rank_fits_in_window), ranks_add_up()],
    )


@Lemma
def places_at_most() -> Step:
    """The places of a set of x jobs add up to n + (n − 1) + … or less: look at the schedule from its end."""
    from_the_end = total(n, lambda j: when(holds(j), reverse(pi)(j)))
    return Step(
        implies(is_schedule(n, pi), members == x, places_of_members <= x * n - x * (x - 1) / 2),
        by=[
            reverse_is_schedule(),
            unfolded(is_schedule(n, reverse(pi))),
            places_at_least(pi=reverse(pi), a=1),
            termwise(places_of_members + from_the_end == (real(n) + 1) * members),
        ],
    )


def latest(chosen: Row) -> Expr:
    """The member of a set that is scheduled last."""
    return earliest(n, chosen, lambda v: 0 - pi(v))


@Lemma
def last_member_is_late() -> Step:
    """A set that has a member has a last one, whose place is at least the size of the set."""
    last = latest(holds)
    return Step(
        implies(
            is_schedule(n, pi),
            within(j, n),
            holds(j),
            both(within(last, n), holds(last), members <= pi(last)),
        ),
        by=[
            earliest_is_first(pi=lambda v: 0 - pi(v)),
            termwise(members <= count(n, lambda v: pi(v) <= pi(last))),
            place_counts_jobs(j=last),
        ],
        at=[j],
    )
