"""The tables of an instance."""

from collections.abc import Callable, Iterator, Sequence

from verified.display.table import Column, Table
from verified.model.instance import Instance, Scenario
from verified.model.numbers import Exact


def instance_tables(instance: Instance) -> dict[str, Table]:
    jobs = [names_column("job", instance.jobs, range(instance.job_count))]
    more = {}
    if ranges := instance.ranges:
        rows = {"p": ranges.p, "p_max": ranges.p_max, "w": ranges.w, "w_max": ranges.w_max}
        jobs += [Column(key, row, key) for key, row in rows.items() if row is not None]
        if ranges.budget is not None:
            more["budget"] = Table([Column("budget", [ranges.budget])])
    else:
        jobs += scenario_columns(instance, "p", instance.has_common_p, lambda scenario: scenario.p)
        jobs += scenario_columns(instance, "w", instance.has_common_w, lambda scenario: scenario.w)
    if instance.has_probabilities:
        names = list(map(instance.scenario_name, range(instance.scenario_count)))
        more["scenarios"] = Table([Column("scenario", names), Column("probability", instance.probabilities)])
    arcs = [
        names_column("before", instance.jobs, [before for before, _ in instance.precedences]),
        names_column("after", instance.jobs, [after for _, after in instance.precedences]),
    ]
    return {"jobs": Table(jobs), "precedences": Table(arcs), **more}


def names_column(heading: str, names: Sequence[str] | None, places: Sequence[int]) -> Column:
    return Column(heading, [names[place] for place in places] if names else places)


def scenario_columns(
    instance: Instance, quantity: str, is_common: bool, values: Callable[[Scenario], Sequence[Exact]]
) -> Iterator[Column]:
    """One column if the scenarios agree on the quantity, and else one for each."""
    heading = quantity if len(quantity) == 1 else quantity.capitalize()
    for place, scenario in enumerate(instance.scenarios[: 1 if is_common else None]):
        suffix = "" if is_common else f" {instance.scenario_name(place)}"
        yield Column(quantity + suffix, values(scenario), heading + suffix)
