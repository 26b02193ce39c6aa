"""Cells and their schedules: the empty cell, and one job more."""

from proofs_checks.claims.dp.definitions import *

# n(c) as a whole number, so that it can be the length of a schedule.
size_of = recursive("size_of", [k, c], base=0, step=lambda before: before + c(k - 1))

all_zero = every(k, lambda a: c(a) == 0)
uses_profiles = every(n, lambda i: within(tau(i), k))


def occurrences(profile: Expr, sequence: Row = tau, jobs: Operand = n) -> Expr:
    return count(jobs, lambda i: sequence(i) == profile)


counts_agree = same(k, lambda a: occurrences(a), c)


@Lemma
def size_is_whole() -> Step:
    return Step(jobs_in(c) == size_of(k, c), induction=k)


@Lemma
def only_the_empty_cell_has_no_jobs() -> Step:
    claim = (jobs_in(c) >= 0) & ((jobs_in(c) == 0) == all_zero)
    return Step(implies(every(k, lambda a: c(a) >= 0), claim), induction=k)


@Lemma
def one_more_job() -> Step:
    return Step(
        implies(within(t, k), same(k, c, one_more(c_prime, t)), jobs_in(c) == jobs_in(c_prime) + 1),
        by=[
            termwise(jobs_in(c) == jobs_in(c_prime) + count(k, lambda a: a == t)),
            sum_of_one_term(n=k, j=t, f=lambda a: 1),
        ],
    )


@Lemma
def empty_schedule_costs_nothing() -> Step:
    return Step(
        implies(n == 0, all_zero, fills_cell(n, k, tau, c) & (val(n, tau)(s) == 0)),
        by=[unfolded(occurrences(arbitrary(counts_agree))), unfolded(val(n, tau)(s))],
        unfold=[fills_cell],
    )


@Lemma
def appending_fills_next_cell() -> Step:
    return Step(
        implies(
            n >= 1,
            fills_cell(n - 1, k, tau, c_prime),
            within(tau(n - 1), k),
            same(k, c, one_more(c_prime, tau(n - 1))),
            fills_cell(n, k, tau, c),
        ),
        by=unfolded(occurrences(arbitrary(counts_agree))),
        unfold=[fills_cell],
    )


@Lemma
def same_cell_same_schedules() -> Step:
    claim = implies(same(k, c_prime, c), fills_cell(n, k, tau, c_prime), fills_cell(n, k, tau, c))
    return Step(claim, unfold=[fills_cell])


@Lemma
def cell_counts_its_schedule() -> Step:
    """A cell that n jobs fill has n(c) = n, and no negative count."""
    profile = arbitrary(every(k, lambda a: c(a) >= 0))
    by_profile = total(k, lambda a: total(n, lambda i: when(tau(i) == a, 1)) * 1)
    return Step(
        implies(n >= 0, fills_cell(n, k, tau, c), every(k, lambda a: c(a) >= 0) & (jobs_in(c) == n)),
        by=[
            sum_regrouped(m=k, image=tau, f=lambda i: 1, g=lambda a: 1),
            [
                termwise(jobs_in(c) == by_profile),
                termwise(total(n, lambda i: real(1) * 1) == total(n, lambda i: 1)),
            ],
            [sum_of_ones(), termwise(occurrences(profile) >= 0)],
        ],
        unfold=[fills_cell],
    )
