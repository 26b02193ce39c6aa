"""§4.1, Lemma 2: every cell holds exactly the efficient vectors."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import permutations
from operator import le

from proofs_checks.audit import ByEffort, Claim, Finding, Headline, Status, Twin
from proofs_checks.claims.dp.attained import built_by_offers, entry_is_attained
from proofs_checks.claims.dp.cells import only_the_empty_cell_has_no_jobs, same_cell_same_schedules
from proofs_checks.claims.dp.covered import misses_no_offer, schedule_is_covered
from proofs_checks.claims.dp.definitions import c, dominates, fills_cell, in_table, jobs_in, same, val
from proofs_checks.claims.dp.examples import DOMINATED, ONE_LOST, TRADE_OFF, UNREDUCED
from proofs_checks.claims.dp.formal_table import (
    ENTRY_LETTERS,
    RECURRENCE,
    TABLE,
    E,
    M,
    cell,
    covered,
    drops_beaten,
    e,
    is_in,
    keeps_the_rest,
    schedule_of,
    stored,
)
from proofs_checks.claims.dp.predecessors import Predecessors, printed_predecessors
from proofs_checks.claims.dp.red import covered_vector_dominates_no_entry, reduced
from proofs_checks.claims.dp.ties import FAST_TABLE, PLAIN_TABLE, SCHEDULES
from proofs_checks.claims.instances import Grid, grid_sweep, instance_search, shown
from proofs_checks.claims.sections import Section
from proofs_checks.proofs.folds import every
from proofs_checks.proofs.lemmas.sums import termwise
from proofs_checks.proofs.notation import Expr, implies, within
from proofs_checks.proofs.proof import Argument, FalseVariant, Proof
from proofs_checks.proofs.statement import Statement
from proofs_checks.proofs.symbols import k, m, n, tau
from proofs_checks.proofs.tactics import Lemma, Step, arbitrary
from verified.algorithms.dp.plain import Costs, efficient, fill_table, predecessor_cells, profiles_of
from verified.checkers.schedule import costs_of
from verified.model.instance import Instance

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
    title="With T_c repaired, every cell holds exactly the efficient vectors",
    statement="With T_c repaired, every vector in a cell is the cost of a schedule of that cell's jobs, "
    "none is dominated, and every schedule of those jobs costs at least as much as one of them.",
    section=Section.DP,
    source="§4.1, Lemma 2",
    expected=Status.PROVED,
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
            cases=ByEffort(20, 120, 2000),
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
