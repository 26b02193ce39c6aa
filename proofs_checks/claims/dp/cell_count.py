"""§4.1: counting vectors of whole numbers, and so the cells."""

from proofs_checks.claims.dp.definitions import *
from proofs_checks.claims.dp.ties import CELLS
from proofs_checks.claims.model.places import pigeonhole
from verified.algorithms.dp.plain import fill_table, profiles_of

# There are only b^m vectors of m whole numbers below b. Every count of §4 is an instance.


(vector,) = variables("vector", "IntSeqSeq")


def _same_vector(one: Expr, other: Expr) -> Expr:
    return same(m, vector(one), vector(other))


def _has_digits(index: Expr) -> Expr:
    return every(m, lambda s: within(vector(index, s), b))


def _number(index: Expr) -> Expr:
    return number_of(m, b, vector(index))


@Lemma
def number_fixes_vector() -> Step:
    return Step(
        implies(_has_digits(j), _has_digits(t), _number(j) == _number(t), _same_vector(j, t)),
        by=[tuple_has_a_number(n=m, entries=vector(each)) for each in (j, t)],
    )


@Lemma
def different_vectors_are_few() -> Step:
    """Read as numbers in base b, they are different numbers below b^m."""
    first, second = arbitrary_pair(n, lambda i, j: implies(_number(i) == _number(j), i == j))
    stray = arbitrary(every(n, lambda i: within(_number(i), tuples(m, b))))
    return Step(
        implies(
            b >= 1,
            every(n, _has_digits),
            every_pair(n, lambda i, j: implies(_same_vector(i, j), i == j)),
            n <= power(m, b),
        ),
        by=[
            [pigeonhole(m=tuples(m, b), image=_number), tuples_is_power(n=m)],
            [number_fixes_vector(j=first, t=second), tuple_has_a_number(n=m, entries=vector(stray))],
        ],
        unfold=[distinct],
    )


@Lemma
def members_with_different_vectors_are_few() -> Step:
    """The same for the members of a set: list them."""

    def listed(i: Expr) -> Expr:
        return member(n, holds, i)

    size = tally(n, holds)
    indices = (
        *arbitrary_pair(size, lambda i, j: implies(_same_vector(listed(i), listed(j)), i == j)),
        arbitrary(every(size, lambda i: _has_digits(listed(i)))),
    )
    return Step(
        implies(
            b >= 1,
            every(n, lambda i: implies(holds(i), _has_digits(i))),
            every_pair(n, lambda i, j: implies(holds(i), holds(j), _same_vector(i, j), i == j)),
            count(n, holds) <= power(m, b),
        ),
        by=[
            different_vectors_are_few(n=size, vector=lambda i, s: vector(listed(i), s)),
            [tally_is_count(), [member_has_its_tally(j=i) for i in indices]],
        ],
        at=[listed(i) for i in indices],
    )


# The count of the cells, as printed and as repaired.


has_n_jobs = (n >= 0) & (jobs_in(counts) == n)


def _at_most_n(cell: Expr) -> Expr:
    return every(k, lambda a: within(cell(a), n + 1))


@Lemma
def no_count_exceeds_n() -> Step:
    claim = implies(has_n_jobs, in_table(c), _at_most_n(c))
    return Step(claim, by=term_at_most_sum(n=k, f=counts, j=arbitrary(_at_most_n(c))))


@Proof
def dp_cell_count() -> Argument:
    def statement(base: Expr) -> Expr:
        return Statement(
            given={
                "the instance has n jobs": has_n_jobs,
                "N cells of the table are listed": every(N, lambda i: in_table(cells(i))),
                "they are all different": all_different,
            },
            then={"the list is short": power(k, base) >= N},
        )

    stray = arbitrary(every(N, lambda i: _at_most_n(cells(i))))
    data = {"n": 2, "k": 1, "counts": [2], "N": 3, "cells": [[0], [1], [2]]}
    return Argument(
        Step(
            statement(n + 1),
            by=[
                different_vectors_are_few(n=N, m=k, b=n + 1, vector=cells),
                no_count_exceeds_n(c=cells(stray)),
            ],
        ),
        abstraction="To count the cells, the theorem takes any list of different ones.",
        glossary=PROFILES
        | {"n": "the number of jobs", "N": "the length of the list", "cells": "cells(i, ·) is a listed cell"},
        examples=[data],
        shows={"the bound is met": power(k, n + 1) == N},
        variants=[FalseVariant("n^k, as printed", statement(n), data)],
        ties=[CELLS],
    )


def cells_are_few(instance: Instance, *, extra: int = 1) -> list[str]:
    profiles = profiles_of(instance)
    cells, n, k = len(fill_table(profiles)), instance.job_count, len(profiles)
    bound = (n + extra) ** k
    return unless(cells <= bound, f"with n = {n} and k = {k} the table has {cells} cells, more than {bound}")


_TABLES = grid_sweep(cells_are_few, grids=(Grid(3, 1, 1), Grid(5, 1, 1), Grid(6, 1, 2)))
DP_TABLE_SIZE = Claim(
    id="dp-table-size",
    title="The size of the table",
    statement="With k different profiles the table has at most n^k cells.",
    section=Section.DP,
    source="§4.1",
    erratum=Erratum(
        grade=Grade.BOUNDARY,
        search=instance_search(partial(cells_are_few, extra=0), min_value=1, cases=ByEffort(200, 200, 200)),
        repair="The table has at most (n+1)^k cells.",
        repair_check=cells_are_few,
        repair_claim="dp-cell-count",
    ),
    evidence=(_TABLES,),
    note="The printed bound is one short when all jobs share a profile. The order of growth is the same.",
)


DP_CELL_COUNT = Claim(
    id="dp-cell-count",
    title="The table has at most (n+1)^k cells",
    statement="With n jobs of k different profiles, the table has at most (n+1)^k cells.",
    section=Section.DP,
    source="§4.1",
    proof=dp_cell_count,
    evidence=(_TABLES,),
    twins=(Twin("It has at most n^k", _TABLES.against(partial(cells_are_few, extra=0))),),
    note="This is the repair of dp-table-size.",
)
