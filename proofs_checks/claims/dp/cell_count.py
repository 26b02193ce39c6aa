"""§4.1: the number of cells."""

from functools import partial

from proofs_checks.audit import ByEffort, Claim, Erratum, Grade, Status, Twin, unless
from proofs_checks.claims.dp.definitions import (
    PROFILES,
    N,
    all_different,
    c,
    cells,
    counts,
    in_table,
    jobs_in,
)
from proofs_checks.claims.dp.pigeonholes import different_vectors_are_few
from proofs_checks.claims.dp.ties import CELLS
from proofs_checks.claims.instances import Grid, grid_sweep, instance_search
from proofs_checks.claims.sections import Section
from proofs_checks.proofs.folds import every, power
from proofs_checks.proofs.lemmas.choosing import term_at_most_sum
from proofs_checks.proofs.notation import Expr, implies, within
from proofs_checks.proofs.proof import Argument, FalseVariant, Proof
from proofs_checks.proofs.statement import Statement
from proofs_checks.proofs.symbols import k, n
from proofs_checks.proofs.tactics import Lemma, Step, arbitrary
from verified.algorithms.dp.plain import fill_table, profiles_of
from verified.model.instance import Instance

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
    expected=Status.REFUTED,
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
    expected=Status.PROVED,
    proof=dp_cell_count,
    evidence=(_TABLES,),
    twins=(Twin("It has at most n^k", _TABLES.against(partial(cells_are_few, extra=0))),),
    note="This is the repair of dp-table-size.",
)
