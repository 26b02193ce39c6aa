"""§4.1: a cell holds polynomially many vectors.

Costs are whole numbers from 0 to n²PW. Two vectors that agree in all scenarios but the last are equal, or one
dominates the other. So after Red the vectors of a cell differ already in their first m − 1 costs.
"""

from proofs_checks.claims.dp.cell_count import members_with_different_vectors_are_few
from proofs_checks.claims.dp.cells import occurrences, only_the_empty_cell_has_no_jobs, size_is_whole, size_of
from proofs_checks.claims.dp.correct import Reduce, entry_of_the_cell_is_attained, is_attained
from proofs_checks.claims.dp.formal_table import *
from proofs_checks.claims.dp.profiles import largest_numbers
from proofs_checks.claims.dp.red import no_entry_dominates_another
from proofs_checks.claims.dp.step import appending_adds_step
from proofs_checks.claims.dp.ties import ENTRIES
from proofs_checks.claims.dp.value_bound import base, power_outgrows_its_successor, sequence_cost_is_bounded
from proofs_checks.proofs.kernel.terms import substitute
from verified.algorithms.dp import plain

(whole_M,) = variables("M", "IntSeqSeq")

sizes = both(m >= 1, n >= 1, P >= 1, W >= 1)
small_cell = in_table(c) & (jobs_in(c) <= n)
jobs = size_of(k, c)
held = count(E, lambda entry: is_in(entry, c))
ceiling = n * n * (P * W)
two_entries = both(within(d, E), is_in(d, c), within(e, E), is_in(e, c))


def whole(formula: Expr) -> Expr:
    """The same about a table of whole numbers."""
    return Expr(substitute(formula.term, {M.symbol: as_term(whole_M, M.term.sort)}))


@Lemma
def entry_has_a_schedule() -> Step:
    claim = both(jobs >= 0, jobs == jobs_in(c), is_attained(e, jobs))
    return Step(
        implies(is_filled, in_table(c), within(e, E), is_in(e, c), claim),
        by=[size_is_whole(), only_the_empty_cell_has_no_jobs(), entry_of_the_cell_is_attained(n=jobs)],
        unfold=[obeys_recurrence],
    )


@Lemma
def entry_is_bounded() -> Step:
    return Step(
        implies(
            is_filled,
            both(P >= 0, W >= 0, numbers_bounded(p, w), small_cell),
            both(within(e, E), is_in(e, c), within(s, m)),
            (M(e, s) >= 0) & (M(e, s) <= base),
        ),
        by=[entry_has_a_schedule(), sequence_cost_is_bounded(t=jobs, tau=schedule_of(e, jobs))],
        at=[s],
    )


@Lemma
def entries_are_incomparable() -> Step:
    return Step(
        implies(is_filled, two_entries, ~dominates(m, M(d), M(e))),
        by=no_entry_dominates_another(),
        unfold=[obeys_recurrence],
    )


@Lemma
def vector_fixes_entry() -> Step:
    profile = arbitrary(is_in(d, cell(e)))
    return Step(implies(no_repeats, two_entries, same(m, M(d), M(e)), d == e), at=[d, e, profile])


@Lemma
def other_costs_fix_the_last() -> Step:
    return Step(
        implies(
            ~dominates(m, M(d), M(e)), ~dominates(m, M(e), M(d)), same(m - 1, M(d), M(e)), same(m, M(d), M(e))
        ),
        unfold=[dominates],
    )


@Lemma
def entries_differ_before_the_last_cost() -> Step:
    return Step(
        implies(is_filled, no_repeats, two_entries, same(m - 1, M(d), M(e)), d == e),
        by=[
            [entries_are_incomparable(), entries_are_incomparable(d=e, e=d)],
            [other_costs_fix_the_last(), vector_fixes_entry()],
        ],
    )


@Lemma
def one_job_has_one_cost() -> Step:
    def by_its_job(sequence: Expr) -> Facts:
        return [
            appending_adds_step(tau=sequence),
            [unfolded(val(size, sequence)(s)) for size in (n, n - 1)],
            [unfolded(occurrences(tau(n - 1), sequence, size)) for size in (n, n - 1)],
        ]

    schedules = fills_cell(n, k, tau, c) & fills_cell(n, k, sigma, c)
    return Step(
        implies(n >= 0, n <= 1, schedules, val(n, tau)(s) == val(n, sigma)(s)),
        by=[by_its_job(tau), by_its_job(sigma)],
        unfold=[fills_cell],
        at=[n - 1, tau(n - 1)],
    )


@Lemma
def one_job_has_one_vector() -> Step:
    scenario = arbitrary(same(m, M(d), M(e)))
    return Step(
        implies(is_filled, no_repeats, in_table(c), jobs_in(c) <= 1, two_entries, d == e),
        by=[
            [entry_has_a_schedule(e=d), entry_has_a_schedule(), vector_fixes_entry()],
            one_job_has_one_cost(n=jobs, tau=schedule_of(d, jobs), sigma=schedule_of(e, jobs), s=scenario),
        ],
    )


hypotheses = both(sizes, numbers_bounded(p, w), whole(is_filled), whole(no_repeats), small_cell)


def _by_pigeonhole(length: Operand, why_different: Lemma) -> Facts:
    """The entries of c differ in their first `length` costs, each a whole number from 0 to n²PW."""

    def has_digits(entry: Expr) -> Expr:
        return every(length, lambda s: within(whole_M(entry, s), ceiling + 1))

    def differ(one: Expr, other: Expr) -> Expr:
        return implies(
            is_in(one, c), is_in(other, c), same(length, whole_M(one), whole_M(other)), one == other
        )

    stray = arbitrary(every(E, lambda entry: implies(is_in(entry, c), has_digits(entry))))
    first, second = arbitrary_pair(E, differ)
    return [
        members_with_different_vectors_are_few(
            n=E, m=length, b=ceiling + 1, holds=lambda entry: is_in(entry, c), vector=whole_M
        ),
        [ceiling_is_base(), entry_is_bounded(M=whole_M, e=stray, s=arbitrary(has_digits(stray)))],
        why_different(M=whole_M, d=first, e=second),
    ]


@Lemma
def ceiling_is_base() -> Step:
    return Step(implies(sizes, both(ceiling == base, ceiling >= n)))


@Lemma
def efficient_vectors_are_few() -> Step:
    claim = implies(hypotheses, held <= power(m - 1, ceiling + 1))
    return Step(claim, by=_by_pigeonhole(m - 1, entries_differ_before_the_last_cost))


@Lemma
def one_job_has_one_entry() -> Step:
    """Needed for n = P = W = 1, where the paper's bound is 1."""
    return Step(
        implies(hypotheses, n == 1, held <= 1),
        by=[_by_pigeonhole(0, one_job_has_one_vector), unfolded(power(0, ceiling + 1))],
    )


@Proof
def dp_vector_count() -> Argument:
    def statement(table: Expr) -> Expr:
        return Statement(
            given={
                "no size is 0": sizes,
                "times lie between 0 and P, and weights between 0 and W": numbers_bounded(p, w),
                "the table is filled as in Lemma 2": whole(table),
                "no cell lists a vector twice": whole(no_repeats),
                "c is a cell of the table, with at most n jobs": small_cell,
            },
            then={
                "Red leaves few entries in c": held <= power(m - 1, ceiling + 1),
                "they are within the paper's bound": held <= power(2 * m, base),
            },
        )

    without_red = both(*(rule for rule in RECURRENCE.values() if rule is not drops_beaten))
    data = {"n": 2, "P": 1, "W": 3, "c": [1, 1]}
    return Argument(
        Step(
            statement(is_filled),
            by=[
                [efficient_vectors_are_few(), power_outgrows_its_successor(x=base), ceiling_is_base()],
                [one_job_has_one_entry(), power_at_least_one(n=2 * m, x=base)],
            ],
        ),
        abstraction="The table is given as in dp-correct, and its costs are whole numbers, as they are when "
        "the times and weights are. With one scenario the first bound is 1.",
        glossary=TABLE | {"n": "the number of jobs"},
        indices=ENTRY_LETTERS,
        examples=[TRADE_OFF | data],
        shows={"a cell with several entries": held > 1},
        variants=[FalseVariant("Red may be left out", statement(without_red), UNREDUCED | data | {"m": 1})],
        ties=[ENTRIES],
    )


def vectors_are_few(instance: Instance, *, reduce: Reduce | None = None) -> Finding:
    """Both bounds, and the reason for them, since small tables stay far below a bound with m > 1."""
    (most_p, most_w), n, m = largest_numbers(instance), instance.job_count, instance.scenario_count
    most_cost = n * n * most_p * most_w
    if not most_cost:
        return Finding(applies=False)
    bound = min((most_cost + 1) ** (m - 1), most_cost ** (2 * m))
    table = plain.fill_table(plain.profiles_of(instance), reduce=reduce or plain.efficient)
    for place, vectors in table.items():
        beginnings = {vector[:-1] for vector in vectors}
        problems = unless(len(vectors) <= bound, f"holds {len(vectors)} vectors, more than {bound}")
        problems += unless(
            len(beginnings) == len(vectors), "holds vectors that differ in their last cost alone"
        )
        if problems:
            return Finding([f"the cell {shown(place)} {problems[0]}"])
    return Finding()


def cells_hold_one_vector(instance: Instance) -> list[str]:
    """False. Audits of version 0.1.0 hold a witness against it."""
    most = max(map(len, plain.fill_table(plain.profiles_of(instance)).values()))
    return unless(most == 1, f"a cell holds {most} vectors")


_ONE_SCENARIO = grid_sweep(vectors_are_few, grids=(Grid(2, 1, 2), Grid(3, 1, 2), Grid(5, 1, 3)))
_TWO_SCENARIOS = grid_sweep(vectors_are_few, grids=(Grid(2, 2, 1), Grid(3, 2, 1), Grid(5, 2, 1)))
_WITHOUT_RED = partial(vectors_are_few, reduce=sorted)
DP_VECTOR_COUNT = Claim(
    id="dp-vector-count",
    title="A cell holds at most (n²PW)^(2m) vectors",
    statement="If P and W are at least 1, no cell holds more than (n²PW)^(2m) efficient vectors. Indeed none "
    "holds more than (n²PW + 1)^(m−1).",
    section=Section.DP,
    source="§4.1",
    proof=dp_vector_count,
    depends_on=("dp-value-bound", "dp-correct"),
    evidence=(_ONE_SCENARIO, _TWO_SCENARIOS),
    twins=(
        Twin("With one scenario, Red may be left out", _ONE_SCENARIO.against(_WITHOUT_RED)),
        Twin("With two, Red may be left out", _TWO_SCENARIOS.against(_WITHOUT_RED)),
    ),
    note="The paper's bound follows from the size of the costs alone. The smaller one needs Red.",
    retired={"vectors_are_few(power=0)": cells_hold_one_vector},
)
