"""Small changes to an instance of whole numbers, for shrinking it and for searching near it."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from itertools import product
from random import Random
from typing import Any, TypeAlias

from proofs_checks.sampling.domain import Domain
from proofs_checks.sampling.layers import layers, with_layers
from verified.model.instance import Instance

# A layer, 0 for its times or 1 for its weights, and a job.
Cell: TypeAlias = tuple[int, int, int]


def value_at(instance: Instance, cell: Cell) -> int:
    scenario = layers(instance)[cell[0]]
    return int((scenario.p, scenario.w)[cell[1]][cell[2]])


def with_values(instance: Instance, values: Mapping[Cell, int]) -> Instance:
    rows = [[list(scenario.p), list(scenario.w)] for scenario in layers(instance)]
    for (scenario, side, job), value in values.items():
        rows[scenario][side][job] = value
    pairs = zip(layers(instance), rows, strict=True)
    return with_layers(instance, [replace(old, p=tuple(p), w=tuple(w)) for old, (p, w) in pairs])


def cell_groups(instance: Instance) -> list[list[Cell]]:
    """Numbers that may have to change together, from all of them down to each alone."""
    scenarios, sides, jobs = (
        [range(count), *([index] for index in range(count) if count > 1)]
        for count in (len(layers(instance)), 2, instance.job_count)
    )
    groups = [list(product(*choice)) for choice in product(scenarios, sides, jobs)]
    return sorted(groups, key=len, reverse=True)


def with_jobs(instance: Instance, jobs: Sequence[int]) -> Instance:
    """The instance whose job k is `jobs[k]`. A repeated job's first copy alone keeps its precedences."""
    scenarios = tuple(
        replace(s, p=tuple(s.p[job] for job in jobs), w=tuple(s.w[job] for job in jobs))
        for s in layers(instance)
    )
    place = {job: jobs.index(job) for job in jobs}
    arcs = tuple((place[a], place[b]) for a, b in instance.precedences if a in place and b in place)
    return with_layers(replace(instance, precedences=arcs, jobs=None), scenarios)


def without_jobs(instance: Instance, dropped: Collection[int]) -> Instance:
    """The instance less these jobs, with the precedences that ran through them kept."""
    arcs = list(instance.precedences)
    for job in dropped:
        bridges = [(a, d) for a, b in arcs if b == job for c, d in arcs if c == job]
        arcs = list(dict.fromkeys(arcs + bridges))
    kept = [job for job in range(instance.job_count) if job not in dropped]
    return with_jobs(replace(instance, precedences=tuple(arcs)), kept)


def neighbour(instance: Instance, random: Random, domain: Domain, *, steps: int) -> Instance:
    """The instance after some random changes. One that would leave the domain is skipped."""
    changes = (*[_new_number] * 6, _finer, _copied_job, _one_job_fewer, _shuffled_scenario)
    for change in random.choices(changes, k=steps):
        changed = change(instance, random)
        if domain.admits(changed):
            instance = changed
    return instance


def with_a_scenario_reweighted(instance: Instance, random: Random, domain: Domain) -> Instance:
    """One scenario is repeated, dropped or scaled, which moves a mean of them much and their worst little."""
    if instance.ranges:
        return instance
    scenarios = list(instance.scenarios)
    chosen = scenarios.pop(random.randrange(len(scenarios)))
    side, percent = "p" if domain.is_common("w") else "w", random.choice((50, 80, 125, 200))
    row: dict[str, Any] = {side: tuple(number * percent // 100 for number in getattr(chosen, side))}
    scenarios += random.choice(([chosen, chosen], [chosen, chosen], [replace(chosen, **row)], []))
    changed = replace(instance, scenarios=tuple(scenarios)) if scenarios else instance
    return changed if domain.admits(changed) else instance


def _new_number(instance: Instance, random: Random) -> Instance:
    scenario, side = random.randrange(len(layers(instance))), random.randrange(2)
    job, other_job = (random.randrange(instance.job_count) for _ in range(2))
    old, other = (value_at(instance, (scenario, side, which)) for which in (job, other_job))
    near = round(old * random.uniform(0.7, 1.4)) if old.bit_length() < 1000 else old
    new = random.choice(
        (0, 1, other, other + 1, old + 1, old - 1, old // 2, 2 * old, 10 * old + 1, near, near)
    )
    if instance.ranges:
        return with_values(instance, {(scenario, side, job): max(0, new)})
    shared = (instance.has_common_p, instance.has_common_w)[side] and random.random() < 0.8
    scenarios = range(instance.scenario_count) if shared else [scenario]
    return with_values(instance, {(each, side, job): new for each in scenarios})


def _finer(instance: Instance, random: Random) -> Instance:
    """Scaling changes no ratio, and lets later steps of 1 be smaller ones."""
    cells = product(range(len(layers(instance))), [random.randrange(2)], range(instance.job_count))
    return with_values(instance, {cell: 3 * value_at(instance, cell) for cell in cells})


def _copied_job(instance: Instance, random: Random) -> Instance:
    return with_jobs(instance, [*range(instance.job_count), random.randrange(instance.job_count)])


def _one_job_fewer(instance: Instance, random: Random) -> Instance:
    return without_jobs(instance, [random.randrange(instance.job_count)])


def _shuffled_scenario(instance: Instance, random: Random) -> Instance:
    """One more scenario: an old one with the row that varies shuffled. On ranges, another budget."""
    if instance.ranges:
        has_budget = instance.ranges.budget is not None
        return instance.with_budget(random.randint(1, instance.job_count)) if has_budget else instance
    old = random.choice(instance.scenarios)
    if instance.has_common_p and (not instance.has_common_w or random.random() < 0.5):
        new = replace(old, w=tuple(random.sample(old.w, len(old.w))))
    else:
        new = replace(old, p=tuple(random.sample(old.p, len(old.p))))
    return replace(instance, scenarios=(*instance.scenarios, new))
