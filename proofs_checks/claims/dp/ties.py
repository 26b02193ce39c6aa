"""The definitions of §4, and the recurrence itself, against both tables of `verified.algorithms.dp`."""

from proofs_checks.claims.dp.formal_table import *
from proofs_checks.claims.dp.jobs import alpha, placed, value
from proofs_checks.claims.dp.predecessors import cells_up_to
from proofs_checks.claims.model.ties import places, random_instance, random_order
from verified.algorithms.dp import plain
from verified.algorithms.dp.cells import levels
from verified.algorithms.dp.plain import Cell, Profile, Vectors
from verified.algorithms.protocol import Budget
from verified.checkers.schedule import costs_of
from verified.model.evaluate import scenario_costs
from verified.model.evaluate import worst_cost as computed_worst_cost
from verified.model.transforms import whole_numbers
from verified.solving import pareto_front

# Evaluating the recurrence takes time quadratic in the entries, so the tables are small.
_MOST_PROFILES = 3
_MOST_JOBS = 4


def _with_jobs(instance: Instance, jobs: Sequence[int]) -> Instance:
    return Instance.of(
        [[scenario.p[job] for job in jobs] for scenario in instance.scenarios],
        [[scenario.w[job] for job in jobs] for scenario in instance.scenarios],
    )


def _repetitive_instance(rng: Random) -> Instance:
    """An instance in which jobs share profiles."""
    drawn = random_instance(rng, jobs=rng.randint(2, _MOST_PROFILES))
    originals = range(drawn.job_count)
    jobs = [*originals, *rng.choices(originals, k=rng.randint(0, _MOST_JOBS - len(originals)))]
    return _with_jobs(drawn, rng.sample(jobs, len(jobs)))


def _last_cell(profiles: Sequence[Profile]) -> Cell:
    return tuple(len(profile.jobs) for profile in profiles)


def _values_of(profiles: Sequence[Profile]) -> dict[str, object]:
    profile_of = {job: a for a, profile in enumerate(profiles) for job in profile.jobs}
    return {
        "n": len(profile_of),
        "m": len(profiles[0].p),
        "k": len(profiles),
        "p": list(zip(*(profile.p for profile in profiles), strict=True)),
        "w": list(zip(*(profile.w for profile in profiles), strict=True)),
        "counts": _last_cell(profiles),
        "alpha": [profile_of[job] for job in sorted(profile_of)],
    }


def _random_sequence(rng: Random, profiles: Sequence[Profile]) -> list[int]:
    last_cell = _last_cell(profiles)
    return rng.sample(range(len(profiles)), sum(last_cell), counts=last_cell)


def _schedules(rng: Random) -> Pairs:
    instance = _repetitive_instance(rng)
    profiles = plain.profiles_of(instance)
    sequence = _random_sequence(rng, profiles)
    values = _values_of(profiles) | {"tau": sequence, "t": sequence[-1]}
    yield evaluate(fills_cell(n, k, tau, counts), values), True
    costs = scenario_costs(instance, plain.order_of(profiles, sequence))
    for scenario, step in enumerate(plain.appended_cost(profiles, _last_cell(profiles), sequence[-1])):
        yield evaluate(val(n, tau)(s), values | {"s": scenario}), costs[scenario]
        yield evaluate(appended_cost(k, p, w, counts, t, s), values | {"s": scenario}), step
    rival = scenario_costs(instance, random_order(rng, instance.job_count))
    beaten = rival not in plain.efficient([costs, rival])
    yield evaluate(dominates(m, u, v), values | {"u": costs, "v": rival}), beaten


def _jobs(rng: Random) -> Pairs:
    instance = _repetitive_instance(rng)
    profiles = plain.profiles_of(instance)
    sequence = _random_sequence(rng, profiles)
    order = plain.order_of(profiles, sequence)
    values = _values_of(profiles) | {"tau": sequence, "pi": places(order)}
    yield evaluate(fills_cell(n, k, alpha, counts), values), True
    yield [evaluate(placed(tau)(j), values | {"j": job}) for job in range(len(order))], places(order)
    yield evaluate(value(pi), values), computed_worst_cost(instance, order)


def _plain_table(instance: Instance) -> dict[Cell, Vectors]:
    return plain.fill_table(plain.profiles_of(instance))


def _fast_table(instance: Instance) -> dict[Cell, Vectors]:
    """That table skips cells and forgets the others, so each cell is asked for as an instance of its own."""
    profiles = plain.profiles_of(instance)

    def vectors(cell: Cell) -> Vectors:
        kinds = [a for a, jobs in enumerate(cell) for _ in range(jobs)]
        front = pareto_front(_with_jobs(instance, [profiles[a].jobs[0] for a in kinds]), "dp")
        return {point.costs: tuple(kinds[job] for job in point.order) for point in front}

    return {cell: vectors(cell) for cell in cells_up_to(_last_cell(profiles))}


def _entries_of(instance: Instance, table: dict[Cell, Vectors]) -> dict[str, object]:
    """The table as a list of entries. Each one's origin is read off the schedule that is stored with it."""
    profiles = plain.profiles_of(instance)
    entries = [(cell, costs) for cell, vectors in table.items() for costs in vectors]
    sequences = [table[cell][costs] for cell, costs in entries]

    def entry_of(sequence: Sequence[int]) -> int:
        cell = tuple(map(sequence.count, range(len(profiles))))
        entry = cell, tuple(costs_of(instance, plain.order_of(profiles, sequence)))
        return entries.index(entry) if entry in entries else -1

    return _values_of(profiles) | {
        "E": len(entries),
        "cell": [cell for cell, _ in entries],
        "M": [costs for _, costs in entries],
        "parent": [entry_of(sequence[:-1]) for sequence in sequences],
        "last": [sequence[-1] if sequence else 0 for sequence in sequences],
    }


def _recurrence(rng: Random, *, fill: Callable[[Instance], dict[Cell, Vectors]]) -> Pairs:
    instance = _repetitive_instance(rng)
    yield evaluate(is_filled, _entries_of(instance, fill(instance))), True


def _entries(rng: Random) -> Pairs:
    instance = _repetitive_instance(rng)
    values = _entries_of(instance, _plain_table(instance))
    yield evaluate(no_repeats, values), True
    yield evaluate(count(E, lambda e: is_in(e, counts)), values), len(pareto_front(instance, "dp"))


def _neighbours(rng: Random) -> Pairs:
    profiles = plain.profiles_of(_repetitive_instance(rng))
    last_cell = _last_cell(profiles)
    # With no order among the profiles, the fast table skips no cell.
    ways_in = {
        cell: ways
        for level in levels(profiles, [0] * len(profiles), Budget())
        for cell, ways in level.items()
    }
    cell = rng.choice(list(cells_up_to(last_cell))[1:])
    values = {"k": len(cell), "c": cell}
    formal = [
        other
        for other in cells_up_to(last_cell)
        if evaluate(is_neighbour(k, c, c_prime), values | {"c_prime": other})
    ]
    for ways in plain.predecessor_cells(cell, last_cell), ways_in[cell]:
        yield formal, sorted(earlier for earlier, _ in ways)


def _cells(rng: Random) -> Pairs:
    profiles = plain.profiles_of(_repetitive_instance(rng))
    table = plain.fill_table(profiles)
    values = _values_of(profiles) | {"N": len(table), "cells": list(table)}
    yield (
        evaluate((jobs_in(counts) == n) & every(N, lambda i: in_table(cells(i))) & all_different, values),
        True,
    )


def _different_profiles(rng: Random) -> Pairs:
    instance, _ = whole_numbers(_repetitive_instance(rng))
    yield evaluate(profiles_differ, _values_of(plain.profiles_of(instance))), True


SCHEDULES = Tie("the cost of a sequence, the step and dominance against verified.algorithms.dp", _schedules)
JOBS = Tie("the schedule of a sequence, and its worst cost, against verified.algorithms.dp", _jobs)
PLAIN_TABLE = Tie(
    "the recurrence on the table as written, verified.algorithms.dp.plain",
    partial(_recurrence, fill=_plain_table),
    case_fraction=Fraction(2, 5),
)
FAST_TABLE = Tie(
    "the recurrence on the table that `pareto_front` and method dp run",
    partial(_recurrence, fill=_fast_table),
    case_fraction=Fraction(2, 5),
)
ENTRIES = Tie(
    "the number of entries in the last cell against `pareto_front`", _entries, case_fraction=Fraction(2, 5)
)
NEIGHBOURS = Tie("the repaired T_c against the ways into a cell in both tables", _neighbours)
CELLS = Tie("the cells of verified.algorithms.dp.plain are different, and lie in the table", _cells)
DIFFERENT_PROFILES = Tie("the profiles of verified.algorithms.dp.plain are different", _different_profiles)
