"""§4.1: the formula for T_c as printed, which admits too many cells, and as repaired."""

from itertools import product
from operator import sub

from proofs_checks.claims.dp.definitions import *
from verified.algorithms.dp.plain import Cell, fill_table, profiles_of

Predecessors = Callable[[Cell, Cell], Iterator[tuple[Cell, int]]]


def cells_up_to(counts: Cell) -> Iterator[Cell]:
    return product(*(range(count + 1) for count in counts))


def printed_predecessors(cell: Cell, counts: Cell) -> Iterator[tuple[Cell, int]]:
    """T_c by its formula: n(c′) = n(c) − 1 and c′_i ≥ c_i − 1; then each t with c_t − c′_t = 1."""
    for other in cells_up_to(counts):
        drops = list(map(sub, cell, other))
        if sum(drops) == 1 and max(drops) <= 1:
            yield from ((other, t) for t, drop in enumerate(drops) if drop == 1)


def repaired_predecessors(cell: Cell, counts: Cell) -> Iterator[tuple[Cell, int]]:
    """The same formula with c′_i ≤ c_i added."""
    return (pair for pair in printed_predecessors(cell, counts) if min(map(sub, cell, pair[0])) >= 0)


def table_gives_the_optimum(
    instance: Instance, *, predecessors: Predecessors = repaired_predecessors
) -> Finding:
    if instance.precedences:
        return Finding(applies=False)
    table = fill_table(profiles_of(instance), predecessors=predecessors)
    value, best = min(map(max, table[max(table)])), least_value(instance)
    return Finding(unless(value == best, f"the table gives {value}, and the optimum is {best}"))


DP_PREDECESSORS = Claim(
    id="dp-predecessors",
    title="The formula for T_c admits too many cells",
    statement="Filling each cell c from the cells c′ with n(c′) = n(c) − 1 and every c′ᵢ ≥ cᵢ − 1 gives the "
    "optimum, since those are the cells with one job removed.",
    section=Section.DP,
    source="§4.1",
    erratum=Erratum(
        grade=Grade.OUTPUT,
        search=instance_search(
            partial(table_gives_the_optimum, predecessors=printed_predecessors),
            kind="single",
            min_value=1,
            traps=("small",),
            jobs=ByEffort(4, 4, 4),
            cases=ByEffort(500, 500, 500),
        ),
        repair="In the dynamic program, add c′ᵢ ≤ cᵢ to the definition of T_c, so that a cell is built "
        "only from cells with one of its own jobs removed.",
        repair_check=table_gives_the_optimum,
        repair_claim="dp-correct",
    ),
    evidence=(grid_sweep(table_gives_the_optimum, grids=(Grid(3, 1, 2), Grid(4, 1, 2), Grid(4, 1, 4))),),
    note="The paper's next sentence describes the right cells in words; only the formula admits more. "
    "From three profiles on it lets a cell drop two jobs and gain another, and the table then holds a "
    "value that no schedule has.",
)
