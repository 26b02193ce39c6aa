"""§4.1: the repaired T_c holds just the cells with one job fewer."""

from itertools import product
from typing import NamedTuple

from proofs_checks.claims.dp.cells import one_more_job, only_the_empty_cell_has_no_jobs
from proofs_checks.claims.dp.definitions import *
from proofs_checks.claims.dp.predecessors import (
    Predecessors,
    cells_up_to,
    printed_predecessors,
    repaired_predecessors,
)
from proofs_checks.claims.dp.ties import NEIGHBOURS
from proofs_checks.claims.model.places import pigeonhole
from verified.algorithms.dp.plain import predecessor_cells

all_neighbours = every(N, lambda i: is_neighbour(k, c, cells(i)))


def _removed(earlier: Row) -> Expr:
    """A profile of which the two cells have different numbers."""
    return witness(k, lambda a: earlier(a) != c(a))[0]


def _lacks(earlier: Row, profile: Expr) -> Expr:
    return same(k, c, one_more(earlier, profile))


@Lemma
def neighbour_lacks_one_job() -> Step:
    """The totals differ, so some profile has lost a job. The other losses then add up to 0."""
    profile, found = witness(k, lambda a: c_prime(a) != c(a))
    restored = one_more(c_prime, profile)

    def other_losses(a: Expr) -> Expr:
        return c(a) - restored(a)

    return Step(
        implies(is_neighbour(k, c, c_prime), within(profile, k) & _lacks(c_prime, profile)),
        by=[
            [found, termwise(jobs_in(c) == jobs_in(c_prime)), one_more_job(t=profile, c=restored)],
            termwise(jobs_in(other_losses) + jobs_in(restored) == jobs_in(c)),
            only_the_empty_cell_has_no_jobs(c=other_losses),
        ],
        unfold=[is_neighbour],
        at=[profile],
    )


@Lemma
def one_job_fewer_is_a_neighbour() -> Step:
    claim = implies(within(t, k), _lacks(c_prime, t), is_neighbour(k, c, c_prime))
    return Step(claim, by=one_more_job(), unfold=[is_neighbour])


@Lemma
def removed_job_fixes_neighbour() -> Step:
    one, other = cells(j), cells(t)
    return Step(
        implies(
            is_neighbour(k, c, one),
            is_neighbour(k, c, other),
            _removed(one) == _removed(other),
            same(k, one, other),
        ),
        by=[neighbour_lacks_one_job(c_prime=each) for each in (one, other)],
    )


@Lemma
def neighbours_are_few() -> Step:
    def removed(i: Expr) -> Expr:
        return _removed(cells(i))

    first, second = arbitrary_pair(N, lambda i, j: implies(removed(i) == removed(j), i == j))
    stray = arbitrary(every(N, lambda i: within(removed(i), k)))
    return Step(
        implies(k >= 0, all_neighbours, all_different, k >= N),
        by=[
            pigeonhole(n=N, m=k, image=removed),
            [removed_job_fixes_neighbour(j=first, t=second), neighbour_lacks_one_job(c_prime=cells(stray))],
        ],
        unfold=[distinct],
    )


@Proof
def dp_neighbours() -> Argument:
    lacks_a_job = some(k, lambda a: _lacks(c_prime, a))

    def statement(in_T: Expr, most: Expr) -> Expr:
        return Statement(
            given={
                "there is a profile": k >= 1,
                "N cells are listed, all in T_c": all_neighbours,
                "they are all different": all_different,
            },
            then={
                "c′ is in T_c just when it is c less one job": in_T == lacks_a_job,
                "the list has at most k cells": most >= N,
            },
        )

    repaired = is_neighbour(k, c, c_prime)
    printed = (jobs_in(c_prime) == jobs_in(c) - 1) & every(k, lambda a: c_prime(a) >= c(a) - 1)
    data = {"k": 3, "c": [1, 1, 1], "N": 3, "cells": [[0, 1, 1], [1, 0, 1], [1, 1, 0]]}
    inside, outside = data | {"c_prime": [1, 0, 1]}, data | {"c_prime": [2, 0, 0]}
    return Argument(
        Step(
            statement(repaired, k),
            by=[
                [neighbour_lacks_one_job(), neighbours_are_few()],
                one_job_fewer_is_a_neighbour(t=arbitrary(every(k, lambda a: ~_lacks(c_prime, a)))),
            ],
            at=[_removed(c_prime)],
        ),
        abstraction="To count T_c, the theorem takes any list of different cells in it. Cells are any "
        "vectors of k whole numbers, so it also holds of those that lie in the table.",
        glossary=PROFILES
        | {"c_prime": "another cell", "N": "the length of the list", "cells": "cells(i, ·) is a listed cell"},
        letters={"c_prime": "c′"},
        examples=[inside, outside],
        variants=[
            FalseVariant("T_c as printed holds just those cells too", statement(printed, k), outside),
            FalseVariant("T_c has fewer than k cells", statement(repaired, k - 1), inside),
        ],
        ties=[NEIGHBOURS],
    )


class Place(NamedTuple):
    """A cell of the table whose last cell is ``counts``."""

    cell: tuple[int, ...]
    counts: tuple[int, ...]


def neighbours_lack_one_job(place: Place, *, predecessors: Predecessors = repaired_predecessors) -> list[str]:
    found = sorted(predecessors(*place))
    cells = sorted({other for other, _ in found})
    listed = f"the cell {shown(place.cell)} is built from {', '.join(map(shown, cells))}"
    return unless(found == sorted(predecessor_cells(*place)) and len(cells) <= len(place.cell), listed)


_PLACES = Sweep(
    neighbours_lack_one_job,
    over=lambda most: (
        Place(cell, counts)
        for k in range(1, most + 1)
        for counts in product((1, 2), repeat=k)
        for cell in cells_up_to(counts)
    ),
    size=ByEffort(3, 4, 5),
    describe="every cell of every table of up to {size} profiles with one or two jobs each",
)
DP_NEIGHBOURS = Claim(
    id="dp-neighbours",
    title="With T_c repaired, a cell is built from at most k others",
    statement="With c′ᵢ ≤ cᵢ added, T_c holds exactly the cells with one of c's jobs removed: at most k "
    "of them.",
    section=Section.DP,
    source="§4.1",
    proof=dp_neighbours,
    evidence=(_PLACES,),
    twins=(
        Twin(
            "The same holds without the added condition",
            _PLACES.against(partial(neighbours_lack_one_job, predecessors=printed_predecessors)),
        ),
    ),
)
