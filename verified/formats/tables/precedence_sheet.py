"""Precedences on a sheet of their own: a pair in each row, or a job and a list."""

from verified import limits
from verified.errors import InputError
from verified.formats.cells.sheet import Sheet, filled, text_of
from verified.formats.tables.grid import Grid
from verified.formats.tables.links import JobFinder, lists_in
from verified.formats.tables.roles import Header, best_columns
from verified.formats.tables.words import words_in
from verified.model.precedence import Arc

NO_ENDS = "precedences need two columns headed before and after, or job and predecessors"
_PAIRS = (
    *(("before", "after"), ("from", "to"), ("source", "target"), ("first", "then"), ("first", "second")),
    *(("pred", "succ"), ("predecessor", "successor"), ("predecessors", "successors"), ("earlier", "later")),
    *(("i", "j"), ("u", "v")),
)


def ends_of_arcs(header: Header) -> list[tuple[int, int]]:
    """Pairs of columns, of which the first lists jobs that come before those in the second."""
    titles = [
        " ".join(word for word in words_in(title) if word not in ("job", "task")) for title in header.titles
    ]
    jobs = best_columns(header.headings, "job")[:1]
    before = [(column, job) for job in jobs for column in header.columns("predecessors")]
    after = [(job, column) for job in jobs for column in header.columns("successors")]
    pairs = [(titles.index(a), titles.index(b)) for a, b in _PAIRS if a in titles and b in titles]
    # A column `id` or `no` may only number the pairs.
    is_by_job = bool(before or after) and "" in titles and header.titles[titles.index("")] != ""
    return before + after if is_by_job or not pairs else pairs[:1]


def arcs_on(grid: Grid, finder: JobFinder) -> list[Arc]:
    ends = ends_of_arcs(grid.header)
    if not ends:
        raise InputError(NO_ENDS)
    arcs: list[Arc] = []
    for pair in ends:
        lists = [lists_in(grid, column, finder) for column in pair]
        # A job may have no predecessor, but a predecessor must have its job.
        may_stand_alone = [column in grid.header.columns("job") for column in pair]
        for index, (before, after) in enumerate(zip(*lists, strict=True)):
            if bool(before) != bool(after) and not may_stand_alone[bool(after)]:
                raise InputError(
                    f"one job of the pair is missing; {grid.advice(index)}", grid.row_place(index)
                )
            limits.require_at_most(len(arcs) + len(before) * len(after), limits.PRECEDENCES, "precedences")
            arcs += [(first, second) for first in before for second in after]
    return arcs


def lists_pairs_of_jobs(sheet: Sheet, jobs: list[str]) -> bool:
    """Whether a sheet is two columns of job names, under headings that we do not know or under none."""
    names = set(jobs)
    rows = [[text_of(cell) for cell in cells if cell != ""] for _, cells in sheet.top() if filled(cells) == 2]
    # Numbers may be anything, such as a job and its place in an order.
    pairs = [row for row in rows if names.issuperset(row) and not all(map(str.isdecimal, row))]
    return bool(pairs) and len(pairs) >= len(rows) - 1
