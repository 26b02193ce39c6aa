"""§4.1: the step of the dynamic program, which appends one job."""

from operator import sub

from proofs_checks.claims.dp.cells import occurrences
from proofs_checks.claims.dp.definitions import *
from proofs_checks.claims.dp.ties import SCHEDULES
from verified.algorithms.dp import plain
from verified.checkers.schedule import costs_of, order_problems

u_after, v_after, added = variables("u_after v_after added", "RealSeq")

length = total(n, lambda i: p(s, tau(i)))


@Lemma
def cell_fixes_length() -> Step:
    """Add the times up by profile instead of by place."""

    def part(a: Expr, i: Expr) -> Expr:
        return when(a == tau(i), p(s, a))

    def one_profile(a: Expr) -> Facts:
        return [
            termwise(total(n, lambda i: part(a, i)) == p(s, a) * occurrences(a)),
            product_congruent(x=occurrences(a), y=c(a), z=p(s, a)),
        ]

    by_profile = total(k, lambda a: c(a) * p(s, a))
    return Step(
        implies(fills_cell(n, k, tau, c), length == by_profile),
        by=[
            termwise(
                length == total(n, lambda i: total(k, lambda a: part(a, i))),
                lambda i: sum_of_one_term(n=k, j=tau(i), f=p(s)),
            ),
            sums_commute(m=n, n=k, table=part),
            termwise(total(k, lambda a: total(n, lambda i: part(a, i))) == by_profile, one_profile),
        ],
        unfold=[fills_cell],
    )


@Lemma
def last_job_ends_at_length() -> Step:
    """The last job delays no other, and waits for all."""

    def ends(jobs: Expr, j: Expr) -> Expr:
        return completion(jobs, lambda i: p(s, tau(i)), lambda i: i + 1, j)

    before, after = val(n - 1, tau)(s), val(n, tau)(s)
    return Step(
        implies(n >= 1, after == before + w(s, tau(n - 1)) * length),
        by=[
            unfolded(after),
            termwise(
                total(n - 1, lambda j: w(s, tau(j)) * ends(n, j)) == before,
                lambda j: [
                    unfolded(ends(n, j)),
                    unfolded(ends(n - 1, j)),
                    product_congruent(x=ends(n, j), y=ends(n - 1, j), z=w(s, tau(j))),
                ],
            ),
            termwise(ends(n, n - 1) == length),
            product_congruent(x=ends(n, n - 1), y=length, z=w(s, tau(n - 1))),
        ],
    )


@Lemma
def appending_adds_step() -> Step:
    claim = val(n, tau)(s) == val(n - 1, tau)(s) + appended_cost(k, p, w, c, tau(n - 1), s)
    return Step(
        implies(n >= 1, fills_cell(n, k, tau, c), claim),
        by=[last_job_ends_at_length(), cell_fixes_length()],
        unfold=[appended_cost],
    )


def grows(before: Row, after: Row, by: Row) -> Expr:
    return every(m, lambda s: after(s) == before(s) + by(s))


@Lemma
def shift_keeps_dominance() -> Step:
    kept = dominates(m, u_after, v_after) == dominates(m, u, v)
    return Step(implies(grows(u, u_after, added), grows(v, v_after, added), kept), unfold=[dominates])


@Proof
def dp_step() -> Argument:
    def step_vector(s: Expr) -> Expr:
        return appended_cost(k, p, w, c, t, s)

    def without_own_time(s: Expr) -> Expr:
        return step_vector(s) - w(s, t) * p(s, t)

    def adds(sequence: Expr, vector: Row) -> Expr:
        return grows(val(n - 1, sequence), val(n, sequence), vector)

    def statement(vector: Row) -> Expr:
        return Statement(
            given={
                "there is a job": n >= 1,
                "τ is a schedule of c that ends with profile t": fills_cell(n, k, tau, c) & (tau(n - 1) == t),
                "so is σ": fills_cell(n, k, sigma, c) & (sigma(n - 1) == t),
            },
            then={
                "the last job of τ adds a vector that depends on c and t alone": adds(tau, vector),
                "that of σ adds the same": adds(sigma, vector),
                "τ dominates σ just when it does without that job": (
                    dominates(m, val(n, tau), val(n, sigma))
                    == dominates(m, val(n - 1, tau), val(n - 1, sigma))
                ),
            },
        )

    data = {"n": 3, "m": 2, "k": 2, "t": 1, "c": [1, 2], "p": [[1, 2], [0, 3]], "w": [[2, 1], [1, 1]]}
    better, worse = [0, 1, 1], [1, 0, 1]
    examples = [data | {"tau": better, "sigma": worse}, data | {"tau": worse, "sigma": better}]
    return Argument(
        Step(
            statement(step_vector),
            by=[
                [
                    appending_adds_step(tau=each, s=arbitrary(adds(each, step_vector)))
                    for each in (tau, sigma)
                ],
                shift_keeps_dominance(
                    u=val(n - 1, tau),
                    v=val(n - 1, sigma),
                    u_after=val(n, tau),
                    v_after=val(n, sigma),
                    added=step_vector,
                ),
            ],
        ),
        abstraction="A schedule of a cell is the sequence of its jobs' profiles. The first n − 1 jobs of τ "
        "and of σ are any two schedules of the cell that has one job of profile t fewer than c.",
        glossary=PROFILES | {"n": "the number of jobs in c", "t": "a profile", "sigma": "another schedule"},
        examples=examples,
        variants=[
            FalseVariant("the new job's own time is left out", statement(without_own_time), examples[0])
        ],
        ties=[SCHEDULES],
    )


def last_job_adds_a_fixed_vector(case: Scheduled, *, counts_itself: bool = True) -> Finding:
    instance, order = case
    if order_problems(instance, order):
        return Finding(applies=False)
    profiles = plain.profiles_of(instance)
    last = next(index for index, profile in enumerate(profiles) if order[-1] in profile.jobs)
    counted = order if counts_itself else order[:-1]
    cell = tuple(sum(job in counted for job in profile.jobs) for profile in profiles)
    claimed = plain.appended_cost(profiles, cell, last)
    added = tuple(map(sub, costs_of(instance, order), costs_of(instance, order[:-1])))
    return Finding(unless(added == claimed, f"the last job adds {shown(added)}, not {shown(claimed)}"))


_STEPS = schedule_sweep(last_job_adds_a_fixed_vector, grids=(Grid(2, 2, 1), Grid(3, 2, 1), Grid(4, 2, 1)))
DP_STEP = Claim(
    id="dp-step",
    title="The last job adds a fixed vector",
    statement="Appending a job of profile α to any schedule of a cell adds w(α) times the total time, its "
    "own included. That vector does not depend on the schedule, so dominance is kept.",
    section=Section.DP,
    source="§4.1",
    proof=dp_step,
    evidence=(_STEPS,),
    twins=(
        Twin(
            "The last job's own time can be left out",
            _STEPS.against(partial(last_job_adds_a_fixed_vector, counts_itself=False)),
        ),
    ),
)
