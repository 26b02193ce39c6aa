"""The tables of a result."""

from itertools import accumulate

from verified.display.instance_tables import names_column, scenario_columns
from verified.display.table import Column, Table, short_number
from verified.model.instance import Scenario
from verified.model.numbers import Exact, normalised
from verified.model.result import Result


def result_tables(result: Result) -> dict[str, Table]:
    """Without its instance, a result has no completion times and no names for its scenarios."""
    instance, values = result.instance and result.listed(result.instance), result.scenario_values

    def completions(scenario: Scenario) -> list[Exact]:
        return list(map(normalised, accumulate(scenario.p[job] for job in result.order)))

    schedule = [
        Column("place", range(1, len(result.order) + 1)),
        Column("job", result.order_names or result.order),
        *(scenario_columns(instance, "completion", instance.has_common_p, completions) if instance else ()),
    ]
    if worst := result.worst_scenario:
        rows = {"p": worst.p, "w": worst.w}
        schedule += [
            Column(f"{k} worst", [row[j] for j in result.order], f"{k} worst") for k, row in rows.items()
        ]
    places = range(len(values))
    is_named = instance is not None and any(scenario.name for scenario in instance.scenarios)
    names = list(map(instance.scenario_name, places)) if instance and is_named else None
    scenarios = [names_column("scenario", names, places), Column("cost", result.costs)]
    if result.scenario_optima is not None:
        scenarios += [Column("own_optimum", result.scenario_optima), Column(result.criterion, values)]
    if instance and result.is_a_mean and not result.criterion.startswith("owa"):
        scenarios.append(Column("probability", instance.probabilities))
    largest = max(values)
    scenarios.append(Column("worst", [value == largest for value in values]))
    return {"schedule": Table(schedule, keys=2), "scenarios": Table(scenarios)}


def headline(result: Result) -> str:
    if result.status == "optimal":
        status = "optimal, certified" if result.certified else "optimal, without a certificate"
    else:
        status = f"lower bound {short_number(result.lower_bound)}"
    what = f"Value under {result.criterion}:" if result.is_a_mean else f"Worst-case {result.criterion}"
    return f"{what} {short_number(result.value)} ({status})"
