"""Counting places: what follows from no two jobs having the same one."""

from proofs_checks.claims.model.definitions import *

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


# A schedule fills every place, so a sum over its jobs is a sum over the places.


def occupants(place: Expr) -> Expr:
    return count(n, lambda j: pi(j) == place)


def job_in_place(place: Expr) -> Expr:
    """π⁻¹."""
    return witness(n, lambda j: pi(j) == place)[0]


@Lemma
def each_place_has_one_job() -> Step:
    """The places before t and those after it cannot hold all n jobs."""
    elsewhere = jobs_in_window(0, t - 1) + jobs_in_window(t, n - t)
    return Step(
        implies(is_schedule(n, pi), t >= 1, t <= n, occupants(t) == 1),
        by=[
            termwise(total(n, lambda j: 1) <= occupants(t) + elsewhere),
            [window_holds_its_width(a=0, t=t - 1), window_holds_its_width(a=t, t=n - t)],
            [sum_of_ones(), one_job_a_place()],
        ],
        unfold=[is_schedule],
    )


@Lemma
def place_is_taken() -> Step:
    job, found = witness(n, lambda j: pi(j) == t)
    return Step(
        implies(is_schedule(n, pi), t >= 1, t <= n, within(job, n) & (pi(job) == t)),
        by=[found, each_place_has_one_job(), termwise(occupants(t) <= 0)],
    )


@Lemma
def sum_by_places() -> Step:
    """g(j) belongs to job j, and f(i) to place i + 1."""

    def arrivals(i: Expr) -> Expr:
        return count(n, lambda j: pi(j) - 1 == i)

    def one_arrives(i: Expr) -> Facts:
        return [
            [termwise(arrivals(i) == occupants(i + 1)), each_place_has_one_job(t=i + 1)],
            product_congruent(x=arrivals(i), y=1, z=f(i)),
        ]

    return Step(
        implies(is_schedule(n, pi), every(n, lambda j: g(j) == f(pi(j) - 1)), total(n, g) == total(n, f)),
        by=[
            termwise(total(n, g) == total(n, lambda j: 1 * f(pi(j) - 1))),
            sum_regrouped(m=n, image=lambda j: pi(j) - 1, f=lambda j: 1, g=f),
            termwise(total(n, lambda i: arrivals(i) * f(i)) == total(n, f), one_arrives),
        ],
        unfold=[is_schedule],
    )


# One-to-one functions, and the pigeonhole principle.


(target,) = variables("target", "BoolSeq")


@Lemma
def injection_bounds_count() -> Step:
    """A one-to-one function sends no more indices into a set than the set has members."""

    def indicator(index: Expr) -> Expr:
        return when(target(index), 1)

    arrivals = total(m, lambda index: count(n, lambda i: image(i) == index) * indicator(index))
    sent = count(n, lambda i: target(image(i)))
    return Step(
        implies(distinct(n, image), image_in_range, sent <= count(m, target)),
        by=[
            sum_regrouped(f=lambda i: 1, g=indicator),
            termwise(sent == total(n, lambda i: 1 * indicator(image(i)))),
            termwise(arrivals <= count(m, target), lambda index: one_job_a_place(pi=image, t=index)),
        ],
    )


@Lemma
def pigeonhole() -> Step:
    """n different numbers from 0 to m − 1 need n ≤ m."""
    return Step(
        implies(m >= 0, distinct(n, image), image_in_range, n <= m),
        by=[
            injection_bounds_count(target=lambda index: index >= 0),
            termwise(total(n, lambda i: 1) <= count(n, lambda i: image(i) >= 0)),
            termwise(count(m, lambda index: index >= 0) <= total(m, lambda index: 1)),
            [sum_of_ones(), sum_of_ones(n=m)],
        ],
    )
