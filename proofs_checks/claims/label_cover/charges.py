"""Lemmas on how the jobs of §2.1 are numbered, and on what a counting scenario charges for them."""

from proofs_checks.claims.label_cover.definitions import *

# Lemmas on how the jobs of §2.1 are numbered: job e·R + a belongs to the label a of edge e.


@Lemma
def job_is_in_block() -> Step:
    number = job(R, e, a)
    return Step(
        implies(
            within(e, m),
            within(a, R),
            both(within(number, jobs), block(number) == e, remainder(number, R) == a),
        ),
        by=[
            division_is_unique(s=number, b=R, q=e, r=a),
            [multiples_are_apart(q=e, k=m, b=R), multiples_are_apart(q=-1, k=e, b=R)],
        ],
        unfold=[job],
    )


@Lemma
def job_has_a_pair() -> Step:
    label = remainder(j, R)
    return Step(
        implies(
            R >= 1, within(j, jobs), both(within(block(j), m), within(label, R), j == job(R, block(j), label))
        ),
        by=[division(s=j, b=R), multiples_are_apart(q=m - 1, k=block(j), b=R)],
        unfold=[job],
    )


@Lemma
def pair_is_in_block() -> Step:
    """A pair's job and the next one are two jobs of its block."""
    own, following = job(R, e, a), next_job(R, e, a)
    return Step(
        implies(
            R >= 2,
            within(e, m),
            within(a, R),
            both(*(within(each, jobs) & (block(each) == e) for each in (own, following)), own != following),
        ),
        by=[job_is_in_block(), job_is_in_block(a=choose(a + 1 < R, a + 1, 0))],
        unfold=[next_job],
    )


@Lemma
def places_differ() -> Step:
    claim = implies(is_schedule(n, pi), within(j, n), within(k, n), j != k, pi(j) != pi(k))
    return Step(claim, unfold=[is_schedule, distinct], at=[j, k])


# Lemmas on the cost of a counting scenario: each of its g pairs is charged, 1 or more if inverted.


scenario_cost = counting_cost(m, R, g, edges, labels, pi)


def time_of(i: Expr) -> Expr:
    return scale(m, edges(i))


def done_by(number: Expr) -> Expr:
    """When a job ends in the counting scenario."""
    return total(g, lambda i: when(pi(timed(i)) <= pi(number), time_of(i)))


def charge(i: Expr) -> Expr:
    """What the scenario's i-th weighted job costs."""
    return 1 / time_of(i) * done_by(weighted(i))


def is_inverted(i: Expr) -> Expr:
    return inverted(R, pi, edges(i), labels(i))


@Lemma
def pair_has_two_jobs() -> Step:
    own, following = weighted(k), timed(k)
    in_block = (within(each, jobs) & (block(each) == edges(k)) for each in (own, following))
    return Step(
        implies(sizes, pairs, within(k, g), both(*in_block, own != following, edges(k) >= 0)),
        by=pair_is_in_block(e=edges(k), a=labels(k)),
        unfold=[are_pairs],
        at=[k],
    )


def jobs_in_range(chosen: Row) -> Facts:
    return pair_has_two_jobs(k=arbitrary(every(g, lambda i: within(chosen(i), jobs))))


@Lemma
def completion_by_edges() -> Step:
    def no_later(number: Expr) -> Expr:
        return when(pi(number) <= pi(j), 1)

    ends = completion(jobs, counting_time, pi, j)
    return Step(
        implies(sizes, pairs, ends == done_by(j)),
        by=[
            termwise(ends == total(jobs, lambda number: counting_time(number) * no_later(number))),
            [sum_regrouped(n=g, m=jobs, image=timed, f=time_of, g=no_later), jobs_in_range(timed)],
            termwise(total(g, lambda i: time_of(i) * no_later(timed(i))) == done_by(j)),
        ],
    )


@Lemma
def cost_by_edges() -> Step:
    by_jobs = total(jobs, lambda number: counting_weight(number) * done_by(number))
    return Step(
        implies(sizes, pairs, scenario_cost == total(g, charge)),
        by=[
            termwise(scenario_cost == by_jobs, lambda number: completion_by_edges(j=number)),
            sum_regrouped(n=g, m=jobs, image=weighted, f=lambda i: 1 / time_of(i), g=done_by),
            jobs_in_range(weighted),
        ],
    )


@Lemma
def square_above_three() -> Step:
    return Step(implies(m >= 2, square >= 4))


@Lemma
def scale_at_least_one() -> Step:
    return Step(
        implies(m >= 2, scale(m, e) >= 1),
        by=[square_above_three(), power_at_least_one(n=e + 1, x=square)],
        unfold=[scale],
    )


@Lemma
def share_at_least() -> Step:
    return Step(implies(z >= 1, y >= 0, (1 / z * y >= 0) & implies(z <= y, 1 / z * y >= 1)))


@Lemma
def inverted_pair_costs_one() -> Step:
    def delay(i: Expr) -> Expr:
        return when(pi(timed(i)) <= pi(weighted(k)), time_of(i))

    return Step(
        implies(sizes, within(k, g), when(is_inverted(k), 1) <= charge(k)),
        by=[
            term_at_most_sum(n=g, f=delay, j=k),
            scale_at_least_one(e=edges(arbitrary(every(g, lambda i: delay(i) >= 0)))),
            [scale_at_least_one(e=edges(k)), share_at_least(z=time_of(k), y=done_by(weighted(k)))],
        ],
        unfold=[inverted],
    )


@Lemma
def cost_counts_inverted_pairs() -> Step:
    inversions = inverted_pairs(edges, labels)
    return Step(
        implies(sizes, pairs, inversions <= scenario_cost),
        by=[
            cost_by_edges(),
            termwise(inversions <= total(g, charge), lambda i: inverted_pair_costs_one(k=i)),
        ],
    )
