"""§4.1: a table, and what it means to be filled by the repaired recurrence.

The table is the list of all its vectors, called entries. Entry e is the vector M(e, ·) in the cell
cell(e, ·), so the paper's M_c is the set of the entries whose cell is c. An entry *offers* a vector to each
cell with one more job: its own, plus what that job adds. Red keeps just the offers that no other dominates.
"""

from proofs_checks.claims.dp.definitions import *

E, e, d = variables("E e d", "Int")
parent, last = variables("parent last", "IntSeq")
(cell,) = variables("cell", "IntSeqSeq")
(M,) = variables("M", "RealSeqSeq")

TABLE = PROFILES | {
    "E": "the number of entries: of vectors in all the cells together",
    "M": "M(e, s) is the cost in scenario s of entry e",
    "cell": "cell(e, ·) is the cell that holds entry e",
    "parent": "parent(e) is the entry from which e was made",
    "last": "last(e) is the profile of the job that was then appended",
}
ENTRY_LETTERS = {"E": "e d"}

offered = define(
    "offered",
    [k, p, w, cell, M, e, t, s],
    M(e, s) + appended_cost(k, p, w, one_more(cell(e), t), t, s),
    means="the cost in scenario s that results from entry e by appending a job of profile t",
    written="offer_s",
)


def offer(entry: Expr, profile: Expr) -> Row:
    return lambda s: offered(k, p, w, cell, M, entry, profile, s)


def leads_to(entry: Expr, profile: Expr, target: Row) -> Expr:
    """The entry's cell is in T_target, and lacks a job of this profile."""
    return same(k, target, one_more(cell(entry), profile))


def beats(entry: Expr, profile: Expr, target: Row, vector: Row) -> Expr:
    return leads_to(entry, profile, target) & dominates(m, offer(entry, profile), vector)


is_beaten = define(
    "is_beaten",
    [m, k, p, w, E, cell, M, c, v],
    some(E, lambda entry: some(k, lambda profile: beats(entry, profile, c, v))),
    means="some vector that is offered to the cell c dominates v",
    indices=ENTRY_LETTERS,
)


def beaten(target: Row, vector: Row) -> Expr:
    return is_beaten(m, k, p, w, E, cell, M, target, vector)


def is_in(entry: Expr, target: Row) -> Expr:
    return same(k, cell(entry), target)


def stores(entry: Expr, target: Row, vector: Row) -> Expr:
    return is_in(entry, target) & same(m, M(entry), vector)


def covers(entry: Expr, target: Row, vector: Row) -> Expr:
    return is_in(entry, target) & at_most(m, M(entry), vector)


def stored(target: Row, vector: Row) -> Expr:
    return some(E, lambda entry: stores(entry, target, vector))


def covered(target: Row, vector: Row) -> Expr:
    return some(E, lambda entry: covers(entry, target, vector))


def has_no_jobs(entry: Expr) -> Expr:
    return jobs_in(cell(entry)) == 0


def _follows_parent(entry: Expr) -> Expr:
    return both(
        within(parent(entry), E), within(last(entry), k), leads_to(parent(entry), last(entry), cell(entry))
    )


def _is_parents_offer(entry: Expr) -> Expr:
    return same(m, M(entry), offer(parent(entry), last(entry)))


def comes_from_parent(entry: Expr) -> Expr:
    return _follows_parent(entry) & _is_parents_offer(entry)


is_beaten_or_stored = define(
    "is_beaten_or_stored",
    [m, k, p, w, E, cell, M, c, v],
    beaten(c, v) | stored(c, v),
    means="v is in M_c, unless some vector that is offered to c dominates it",
    indices=ENTRY_LETTERS,
)


def offer_is_settled(entry: Expr, profile: Expr) -> Expr:
    return is_beaten_or_stored(m, k, p, w, E, cell, M, one_more(cell(entry), profile), offer(entry, profile))


in_cells = every(E, lambda e: in_table(cell(e)))
starts_at_zero = some(E, has_no_jobs) & every(
    E, lambda e: implies(has_no_jobs(e), every(m, lambda s: M(e, s) == 0))
)
_have_parents = every(E, lambda e: implies(~has_no_jobs(e), _follows_parent(e)))
_are_offers = every(E, lambda e: implies(~has_no_jobs(e), _is_parents_offer(e)))
only_offers = _have_parents & _are_offers
drops_beaten = every(E, lambda e: ~beaten(cell(e), M(e)))
keeps_the_rest = every(
    E, lambda e: every(k, lambda t: implies(cell(e, t) < counts(t), offer_is_settled(e, t)))
)

RECURRENCE = {
    "every entry lies in a cell of the table": in_cells,
    "the cell without jobs holds the zero vector, and no other": starts_at_zero,
    "every other entry has a parent, in a cell with one job fewer": _have_parents,
    "it is what that parent offers: its vector, plus what the job adds": _are_offers,
    "Red drops every offer that another dominates": drops_beaten,
    "Red keeps all the other offers": keeps_the_rest,
}
obeys_recurrence = define(
    "obeys_recurrence",
    [m, k, p, w, counts, E, cell, M, parent, last],
    both(*RECURRENCE.values()),
    means="the table is filled by the repaired recurrence: the hypotheses on the table in Lemma 2",
    indices=ENTRY_LETTERS,
)
is_filled = obeys_recurrence(m, k, p, w, counts, E, cell, M, parent, last)

# Each M_c is a set. Only counting needs this.
no_repeats = every_pair(E, lambda e, d: implies(stores(e, cell(d), M(d)), e == d))

ancestor = recursive(
    "ancestor", [n, parent, e], base=e, step=parent, means="the entry that is n parents back from e"
)
read_back = define(
    "read_back",
    [n, parent, last, e, j],
    last(ancestor(n - 1 - j, parent, e)),
    means="the profile in place j + 1 of the n-job schedule that is read back from entry e",
)


def schedule_of(entry: Expr, jobs: Expr = n) -> Row:
    return lambda i: read_back(jobs, parent, last, entry, i)


TABLE_EXISTS = "Some table obeys the recurrence."


# Tables filled by hand, for two jobs of different profiles in two scenarios. The entries are the empty cell,
# each job alone, and then those of the last cell: profile 0 first, profile 1 first.


_EXAMPLE_CELLS = ([0, 0], [1, 0], [0, 1], [1, 1], [1, 1])
_PARENTS = (0, 0, 0, 1, 2)
_LAST_PROFILES = (0, 0, 1, 1, 0)


def _table(weights: Sequence[Sequence[int]], vectors: Sequence[Sequence[int]]) -> dict[str, object]:
    """Unit times, and as many of the entries as there are vectors."""
    size = len(vectors)
    instance = {"m": 2, "k": 2, "p": [[1, 1], [1, 1]], "w": weights, "counts": [1, 1]}
    return instance | {
        "E": size,
        "cell": _EXAMPLE_CELLS[:size],
        "M": vectors,
        "parent": _PARENTS[:size],
        "last": _LAST_PROFILES[:size],
    }


# The scenarios want different jobs first, so both orders are efficient.
TRADE_OFF = _table([[2, 1], [1, 3]], [[0, 0], [2, 1], [1, 3], [4, 7], [5, 5]])
ONE_LOST = _table([[2, 1], [1, 3]], [[0, 0], [2, 1], [1, 3], [4, 7]])

# Both want profile 0 first, so Red must drop the other order.
DOMINATED = _table([[2, 1], [3, 1]], [[0, 0], [2, 3], [1, 1], [4, 5]])
UNREDUCED = _table([[2, 1], [3, 1]], [[0, 0], [2, 3], [1, 1], [4, 5], [5, 7]])
