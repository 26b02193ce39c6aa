"""Between the schedules of Definition 1, which place jobs, and those of §4, which list profiles.

α(j) is the profile of job j. π and τ *match* when τ lists each job's profile at that job's place. Every π has
a matching τ, every τ has a matching π, and the two cost the same.
"""

from proofs_checks.claims.dp.cells import counts_agree, uses_profiles
from proofs_checks.claims.dp.definitions import *
from proofs_checks.claims.model.places import job_in_place, place_is_taken, sum_by_places

(alpha,) = variables("alpha", "IntSeq")


def _like(sequence: Row, job: Expr) -> Row:
    """Where the sequence has this job's profile."""
    return lambda i: sequence(i) == alpha(job)


place_in = define(
    "place_in",
    [n, alpha, tau, j],
    member(n, _like(tau, j), tally(j, _like(alpha, j))) + 1,
    means="the place of job j when the places of each profile in τ go to its jobs in turn",
)
objective = define(
    "objective",
    [n, m, p, w, alpha, pi],
    worst_cost(n, m, lambda s, j: p(s, alpha(j)), lambda s, j: w(s, alpha(j)), pi),
    means="the worst cost of π when each job j has the numbers of its profile α(j)",
)


def placed(sequence: Row) -> Row:
    """The π that matches a τ."""
    return lambda job: place_in(n, alpha, sequence, job)


def listed(i: Expr) -> Expr:
    """The τ that matches π."""
    return alpha(job_in_place(i + 1))


def value(schedule: Row) -> Expr:
    return objective(n, m, p, w, alpha, schedule)


def match(schedule: Row, sequence: Row) -> Expr:
    return every(n, lambda j: sequence(schedule(j) - 1) == alpha(j))


matching = is_schedule(n, pi) & match(pi, tau)
same_jobs = fills_cell(n, k, alpha, c) & fills_cell(n, k, tau, c)


def _job_ends(job: Expr) -> Expr:
    return completion(n, lambda i: p(s, alpha(i)), pi, job)


def _place_ends(place: Expr) -> Expr:
    return completion(n, lambda i: p(s, tau(i)), lambda i: i + 1, place)


def _scenario_cost(s: Expr) -> Expr:
    return cost(n, lambda j: p(s, alpha(j)), lambda j: w(s, alpha(j)), pi)


@Lemma
def matching_keeps_completion() -> Step:
    return Step(
        implies(matching, _job_ends(j) == _place_ends(pi(j) - 1)),
        by=sum_by_places(
            g=lambda i: when(pi(i) <= pi(j), p(s, alpha(i))),
            f=lambda i: when(i + 1 <= pi(j) - 1 + 1, p(s, tau(i))),
        ),
        unfold=[completion],
    )


@Lemma
def matching_keeps_cost() -> Step:
    def of_job(job: Expr) -> Expr:
        return w(s, alpha(job)) * _job_ends(job)

    def of_place(place: Expr) -> Expr:
        return w(s, tau(place)) * _place_ends(place)

    job = arbitrary(every(n, lambda j: of_job(j) == of_place(pi(j) - 1)))
    return Step(
        implies(matching, _scenario_cost(s) == val(n, tau)(s)),
        by=[sum_by_places(g=of_job, f=of_place), matching_keeps_completion(j=job)],
        unfold=[cost, sequence_cost],
    )


@Lemma
def matching_keeps_value() -> Step:
    scenario = arbitrary(every(m, lambda s: _scenario_cost(s) == val(n, tau)(s)))
    return Step(
        implies(matching, value(pi) == largest(m, val(n, tau))),
        by=[largest_congruent(n=m, f=_scenario_cost, g=val(n, tau)), matching_keeps_cost(s=scenario)],
        unfold=[objective, worst_cost],
    )


@Lemma
def matching_keeps_cell() -> Step:
    profile, place = arbitrary(counts_agree), arbitrary(uses_profiles) + 1
    return Step(
        implies(matching, fills_cell(n, k, alpha, c), fills_cell(n, k, tau, c)),
        by=[
            sum_by_places(g=lambda j: when(alpha(j) == profile, 1), f=lambda i: when(tau(i) == profile, 1)),
            place_is_taken(t=place),
        ],
        unfold=[fills_cell],
        at=[job_in_place(place)],
    )


@Lemma
def schedule_has_a_sequence() -> Step:
    place = pi(arbitrary(match(pi, listed))) - 1 + 1
    return Step(
        implies(is_schedule(n, pi), match(pi, listed)),
        by=place_is_taken(t=place),
        unfold=[is_schedule, distinct],
        at=[job_in_place(place)],
    )


@Lemma
def job_finds_a_place() -> Step:
    """τ has as many places for j's profile as there are such jobs, so it has one for j's turn."""
    place, turn = placed(tau)(j) - 1, tally(j, _like(alpha, j))
    claim = both(within(place, n), tau(place) == alpha(j), tally(place, _like(tau, j)) == turn)
    return Step(
        implies(same_jobs, within(j, n), claim),
        by=[
            [tally_is_count(holds=_like(each, j)) for each in (alpha, tau)],
            [tally_is_count(n=j, holds=_like(alpha, j)), tally_passes_a_member(holds=_like(alpha, j))],
            member_has_its_tally(holds=_like(tau, j), j=turn),
        ],
        unfold=[fills_cell, place_in],
        at=[j, alpha(j)],
    )


@Lemma
def sequence_has_a_schedule() -> Step:
    """Two jobs in one place would have the same profile and the same turn."""
    schedule = placed(tau)
    first, second = arbitrary_pair(n, lambda i, j: implies(schedule(i) == schedule(j), i == j))
    stray = arbitrary(every(n, lambda j: (schedule(j) >= 1) & (schedule(j) <= n)))
    return Step(
        implies(same_jobs, is_schedule(n, schedule) & match(schedule, tau)),
        by=[
            [job_finds_a_place(j=job) for job in (first, second, stray, arbitrary(match(schedule, tau)))],
            tally_passes_a_member(holds=_like(alpha, first), j=first, n=second),
            tally_passes_a_member(holds=_like(alpha, first), j=second, n=first),
        ],
        unfold=[is_schedule, distinct],
    )
