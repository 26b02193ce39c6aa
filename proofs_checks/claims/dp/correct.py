"""§4.1, Lemma 2: every cell holds exactly the efficient vectors."""

from collections.abc import Iterable
from itertools import permutations
from operator import le

from proofs_checks.claims.dp.cells import (
    appending_fills_next_cell,
    counts_agree,
    empty_schedule_costs_nothing,
    one_more_job,
    only_the_empty_cell_has_no_jobs,
    same_cell_same_schedules,
    uses_profiles,
)
from proofs_checks.claims.dp.formal_table import *
from proofs_checks.claims.dp.predecessors import Predecessors, printed_predecessors
from proofs_checks.claims.dp.red import (
    as_good,
    covered_vector_dominates_no_entry,
    covering_entry,
    every_offer_is_covered,
    offers_as_good,
    one_entry_covers,
    reduced,
)
from proofs_checks.claims.dp.step import appending_adds_step
from proofs_checks.claims.dp.ties import FAST_TABLE, PLAIN_TABLE, SCHEDULES
from verified.algorithms.dp.plain import Costs, efficient, fill_table, predecessor_cells, profiles_of
from verified.checkers.schedule import costs_of

# The half of Lemma 2 that the paper leaves out: every entry is the cost of a schedule of its cell. Following
# `parent` back from an entry of n jobs loses one job a step, so it reaches the empty cell after n. The
# profiles met on the way, read forwards, are the schedule.


built_by_offers = both(in_cells, starts_at_zero, only_offers)
of_n_jobs = within(e, E) & (jobs_in(cell(e)) == n)
costs_agree = same(m, M(e), val(n, tau))


def attains(jobs: Expr, sequence: Row, entry: Expr) -> Expr:
    return fills_cell(jobs, k, sequence, cell(entry)) & same(m, M(entry), val(jobs, sequence))


@Lemma
def offer_grows_like_a_schedule() -> Step:
    """Appending a job adds the same to an entry as to any schedule of its cell."""
    profile = tau(n - 1)
    grown = one_more(cell(e), profile)
    return Step(
        implies(
            n >= 1,
            fills_cell(n - 1, k, tau, cell(e)),
            within(profile, k),
            offer(e, profile)(s) - M(e, s) == val(n, tau)(s) - val(n - 1, tau)(s),
        ),
        by=[appending_fills_next_cell(c_prime=cell(e), c=grown), appending_adds_step(c=grown)],
        unfold=[offered],
    )


@Lemma
def empty_entry_is_attained() -> Step:
    return Step(
        implies(in_cells, starts_at_zero, within(e, E), has_no_jobs(e), n == 0, attains(n, tau, e)),
        by=[
            only_the_empty_cell_has_no_jobs(c=cell(e)),
            empty_schedule_costs_nothing(c=cell(e), s=arbitrary(costs_agree)),
        ],
        at=[e],
    )


@Lemma
def entry_extends_its_parent() -> Step:
    return Step(
        implies(
            comes_from_parent(e),
            n >= 1,
            tau(n - 1) == last(e),
            attains(n - 1, tau, parent(e)),
            attains(n, tau, e),
        ),
        by=[
            appending_fills_next_cell(c_prime=cell(parent(e)), c=cell(e)),
            offer_grows_like_a_schedule(e=parent(e), s=arbitrary(costs_agree)),
        ],
    )


@Lemma
def parent_has_one_job_fewer() -> Step:
    claim = comes_from_parent(e) & (jobs_in(cell(e)) == jobs_in(cell(parent(e))) + 1)
    return Step(
        implies(only_offers, within(e, E), ~has_no_jobs(e), claim),
        by=one_more_job(t=last(e), c=cell(e), c_prime=cell(parent(e))),
        at=[e],
    )


@Lemma
def ancestors_lose_one_job_each() -> Step:
    earlier = ancestor(t, parent, e)
    return Step(
        implies(
            only_offers, of_n_jobs, t >= 0, t <= n, within(earlier, E) & (jobs_in(cell(earlier)) == n - t)
        ),
        by=parent_has_one_job_fewer(e=ancestor(t - 1, parent, e)),
        induction=t,
    )


@Lemma
def ancestors_are_attained() -> Step:
    """The first t jobs of e's schedule attain its ancestor of t jobs."""
    earlier = ancestor(n - t, parent, e)
    prefix: dict[str, TermLike] = {"e": earlier, "n": t, "tau": schedule_of(e)}
    return Step(
        implies(built_by_offers, of_n_jobs, t >= 0, t <= n, attains(t, schedule_of(e), earlier)),
        by=[
            [ancestors_lose_one_job_each(t=n - t), empty_entry_is_attained(**prefix)],
            [parent_has_one_job_fewer(e=earlier), entry_extends_its_parent(**prefix)],
            unfolded(ancestor(n - (t - 1), parent, e)),
        ],
        unfold=[read_back],
        induction=t,
    )


@Lemma
def entry_is_attained() -> Step:
    return Step(
        implies(built_by_offers, of_n_jobs, n >= 0, attains(n, schedule_of(e), e)),
        by=[ancestors_are_attained(t=n), unfolded(ancestor(n - n, parent, e))],
    )


# The half of Lemma 2 that the paper proves: a cell holds something as good as each of its schedules. By
# induction on the jobs: the entry that covers all but the last offers a vector as good as the whole.


misses_no_offer = both(in_cells, starts_at_zero, keeps_the_rest)


def cell_after(jobs: Expr) -> Row:
    """The cell of the first jobs of τ."""
    return lambda a: tally(jobs, lambda i: tau(i) == a)


@Lemma
def schedule_fills_its_own_cell() -> Step:
    def counted_alike(a: Expr) -> Facts:
        return tally_is_count(holds=lambda i: tau(i) == a)

    is_own_cell = same(k, c, cell_after(n))
    return Step(
        fills_cell(n, k, tau, c) == (uses_profiles & is_own_cell),
        by=[counted_alike(arbitrary(goal)) for goal in (counts_agree, is_own_cell)],
        unfold=[fills_cell],
    )


@Lemma
def last_job_makes_one_more() -> Step:
    claim = same(k, cell_after(n), one_more(cell_after(n - 1), tau(n - 1)))
    return Step(implies(n >= 1, claim), by=unfolded(cell_after(n)(arbitrary(claim))))


@Lemma
def empty_schedule_is_covered() -> Step:
    entry, _ = witness(E, has_no_jobs)
    return Step(
        implies(in_cells, starts_at_zero, n == 0, covered(cell_after(n), val(n, tau))),
        by=[
            one_entry_covers(e=entry, c=cell_after(n), v=val(n, tau)),
            only_the_empty_cell_has_no_jobs(c=cell(entry)),
            unfolded(cell_after(n)(arbitrary(is_in(entry, cell_after(n))))),
            empty_schedule_costs_nothing(c=cell(entry), s=arbitrary(at_most(m, M(entry), val(n, tau)))),
        ],
    )


@Lemma
def covering_entry_offers_enough() -> Step:
    scenario = arbitrary(at_most(m, offer(e, tau(n - 1)), val(n, tau)))
    return Step(
        implies(
            n >= 1,
            uses_profiles,
            covers(e, cell_after(n - 1), val(n - 1, tau)),
            as_good(e, tau(n - 1), cell_after(n), val(n, tau)),
        ),
        by=[
            [schedule_fills_its_own_cell(n=n - 1, c=cell(e)), last_job_makes_one_more()],
            offer_grows_like_a_schedule(s=scenario),
        ],
        unfold=[offers_as_good],
        at=[n - 1],
    )


@Lemma
def prefixes_are_covered() -> Step:
    entry = covering_entry(cell_after(n - 1), val(n - 1, tau))
    return Step(
        implies(
            misses_no_offer,
            n >= 0,
            uses_profiles,
            at_most(k, cell_after(n), counts),
            covered(cell_after(n), val(n, tau)),
        ),
        by=[
            [empty_schedule_is_covered(), last_job_makes_one_more(), covering_entry_offers_enough(e=entry)],
            every_offer_is_covered(e=entry, t=tau(n - 1), c=cell_after(n), v=val(n, tau)),
        ],
        induction=n,
    )


@Lemma
def schedule_is_covered() -> Step:
    return Step(
        implies(
            misses_no_offer, n >= 0, at_most(k, c, counts), fills_cell(n, k, tau, c), covered(c, val(n, tau))
        ),
        by=[
            [prefixes_are_covered(), schedule_fills_its_own_cell()],
            one_entry_covers(e=covering_entry(cell_after(n), val(n, tau)), v=val(n, tau)),
        ],
    )


# Both halves together.


cell_of_n_jobs = in_table(c) & (jobs_in(c) == n)
is_scheduled = fills_cell(n, k, tau, c)


def is_attained(entry: Expr, jobs: Expr = n) -> Expr:
    schedule = schedule_of(entry, jobs)
    return fills_cell(jobs, k, schedule, c) & same(m, M(entry), val(jobs, schedule))


all_attained = every(E, lambda e: implies(is_in(e, c), is_attained(e)))
none_dominated = every(E, lambda e: implies(is_in(e, c), ~dominates(m, val(n, tau), M(e))))


@Lemma
def entry_of_the_cell_is_attained() -> Step:
    return Step(
        implies(built_by_offers, cell_of_n_jobs, within(e, E), is_in(e, c), is_attained(e)),
        by=[
            [termwise(jobs_in(cell(e)) == jobs_in(c)), only_the_empty_cell_has_no_jobs()],
            [entry_is_attained(), same_cell_same_schedules(tau=schedule_of(e), c_prime=cell(e))],
        ],
    )


@Lemma
def cell_covers_its_schedules() -> Step:
    return Step(
        implies(misses_no_offer, cell_of_n_jobs, is_scheduled, covered(c, val(n, tau))),
        by=[schedule_is_covered(), only_the_empty_cell_has_no_jobs()],
    )


@Lemma
def all_entries_are_attained() -> Step:
    claim = implies(built_by_offers, cell_of_n_jobs, all_attained)
    return Step(claim, by=entry_of_the_cell_is_attained(e=arbitrary(all_attained)))


@Lemma
def all_entries_are_efficient() -> Step:
    return Step(
        implies(reduced, covered(c, val(n, tau)), none_dominated),
        by=covered_vector_dominates_no_entry(v=val(n, tau), e=arbitrary(none_dominated)),
    )


@Proof
def dp_correct() -> Argument:
    def statement(without: Expr | None = None) -> Expr:
        recurrence = {caption: rule for caption, rule in RECURRENCE.items() if rule is not without}
        return Statement(
            given=recurrence | {"c is a cell of the table, with n jobs": cell_of_n_jobs},
            then={
                "every entry of c is the cost of a schedule of c": all_attained,
                "whatever the schedule": Statement(
                    given={"τ is a schedule of c": is_scheduled},
                    then={
                        "some entry of c equals or dominates its cost": covered(c, val(n, tau)),
                        "it dominates no entry of c": none_dominated,
                    },
                ),
            },
        )

    whole = {"c": [1, 1], "n": 2}
    return Argument(
        Step(
            statement(),
            by=[all_entries_are_attained(), cell_covers_its_schedules(), all_entries_are_efficient()],
        ),
        abstraction="The table is given as the list of all its vectors, called entries, so M_c is the set "
        "of entries whose cell is c. An entry offers to each cell with one more job its own vector plus "
        "what that job adds; by dp-neighbours these are the offers of the repaired T_c. The table starts at "
        "the cell without jobs, from which one step gives the paper's cells of one job. Each entry names an "
        "offer that it is, by `parent` and `last`; any table that obeys the recurrence has such names. A "
        "schedule is the sequence of its jobs' profiles. Times and weights are any real numbers.",
        glossary=TABLE | {"n": "the number of jobs in c"},
        indices=ENTRY_LETTERS,
        examples=[table | whole | {"tau": [1, 0]} for table in (TRADE_OFF, DOMINATED)],
        shows={
            "a schedule whose cost is stored": stored(c, val(n, tau)),
            "a schedule whose cost is dominated": ~stored(c, val(n, tau)),
        },
        variants=[
            FalseVariant("Red may be left out", statement(drops_beaten), UNREDUCED | whole | {"tau": [0, 1]}),
            FalseVariant(
                "Red may lose a point", statement(keeps_the_rest), ONE_LOST | whole | {"tau": [1, 0]}
            ),
        ],
        ties=[PLAIN_TABLE, FAST_TABLE, SCHEDULES],
    )


Reduce = Callable[[Iterable[Costs]], Iterable[Costs]]


def cells_hold_the_efficient_vectors(
    instance: Instance, *, reduce: Reduce | None = None, predecessors: Predecessors = predecessor_cells
) -> Finding:
    if instance.precedences:
        return Finding(applies=False)
    profiles = profiles_of(instance)
    table = fill_table(profiles, predecessors=predecessors, reduce=reduce or efficient)
    for place, vectors in table.items():
        jobs = [job for profile, count in zip(profiles, place, strict=True) for job in profile.jobs[:count]]
        achieved = {tuple(costs_of(instance, order)) for order in permutations(jobs)}
        if problem := next(_differences(set(vectors), achieved), None):
            return Finding([f"the cell {shown(place)} {problem}"])
    return Finding(tags=("with several efficient vectors",) if len(table[max(table)]) > 1 else ())


def _differences(held: set[Costs], achieved: set[Costs]) -> Iterator[str]:
    for vector in sorted(held):
        if vector not in achieved:
            yield f"holds {shown(vector)}, which no schedule attains"
        elif any(other != vector and all(map(le, other, vector)) for other in achieved):
            yield f"holds {shown(vector)}, which is dominated"
    for vector in sorted(achieved):
        if not any(all(map(le, other, vector)) for other in held):
            yield f"holds nothing as good as {shown(vector)}"


def lossy_reduce(vectors: Iterable[Costs]) -> list[Costs]:
    kept = efficient(vectors)
    return kept[:-1] or kept


_CELLS = grid_sweep(cells_hold_the_efficient_vectors, grids=(Grid(2, 2, 1), Grid(3, 2, 1), Grid(5, 2, 1)))
DYNAMIC_PROGRAM = Headline(
    name="the dynamic program",
    says="If the number of scenarios, the times and the weights are bounded by constants, the problem is "
    "solved in polynomial time.",
    not_formal=(
        "A program that fills the table takes a time proportional to the count of its steps. No machine is "
        "modelled.",
    ),
)
DP_CORRECT = Claim(
    id="dp-correct",
    title="A table that obeys the repaired recurrence holds exactly the efficient vectors",
    kernel_assumes=(TABLE_EXISTS,),
    statement="With T_c repaired, every vector in a cell is the cost of a schedule of that cell's jobs, "
    "none is dominated, and every schedule of those jobs costs at least as much as one of them.",
    section=Section.DP,
    source="§4.1, Lemma 2",
    proof=dp_correct,
    headline=DYNAMIC_PROGRAM,
    depends_on=("dp-neighbours", "dp-step"),
    evidence=(
        _CELLS,
        grid_sweep(cells_hold_the_efficient_vectors, grids=(Grid(3, 1, 2), Grid(4, 1, 2), Grid(3, 2, 2))),
        instance_search(
            cells_hold_the_efficient_vectors,
            min_scenarios=2,
            jobs=ByEffort(4, 5, 6),
            cases=ByEffort(20, 70, 2000),
        ),
    ),
    twins=(
        Twin(
            "Red may lose a point",
            _CELLS.against(partial(cells_hold_the_efficient_vectors, reduce=lossy_reduce)),
        ),
        Twin("Red may be left out", _CELLS.against(partial(cells_hold_the_efficient_vectors, reduce=sorted))),
        Twin(
            "T_c may stay as printed",
            _CELLS.against(
                partial(cells_hold_the_efficient_vectors, predecessors=printed_predecessors),
                size=Grid(3, 1, 2),
            ),
        ),
    ),
    note="The printed proof shows that every schedule is covered, not that every vector is attained; both "
    "are proved here. Read m for k as the range of its index l, and M_c′ for M_c where it bounds the "
    "shorter schedule.",
)
