"""Every objective against its definition."""

from proofs_checks.claims.own_code.definitions import *
from proofs_checks.claims.own_code.models import models_are_as_defined
from verified.checking import check
from verified.solving import objective_for


@calls_a_method
def values_are_as_defined(instance: Instance, *, defined_as: str | None = None) -> list[str]:
    """For the best and the worst order: the value, the worst row, the worst of all rows, and `check`."""
    problems = []
    for criterion in CRITERIA:
        values = values_by_definition(instance, defined_as or criterion)
        objective = objective_for(instance, criterion, threads=1)
        for order in min(values, key=values.__getitem__), max(values, key=values.__getitem__):
            found: dict[str, Exact | None] = {
                "the objective": objective.value(order),
                "its worst row": objective.worst_row(order).value(order),
                "the worst of its rows": max(row.value(order) for row in objective.rows()),
            }
            for checker in CHECKERS:
                verdict = check(instance, {"order": order}, criterion=criterion, threads=1, checker=checker)
                found[f"the {checker} checker"] = verdict.value
            problems += [
                f"the {criterion} of the order {shown(order)} is {values[order]}, but {source} gives {value}"
                for source, value in found.items()
                if value != values[order]
            ]
    return problems[:1]


_SAMPLE = trap_sample(values_are_as_defined, jobs=ByEffort(4, 4, 6), cases=ByEffort(30, 60, 1000))
OWN_OBJECTIVES = own_claim(
    id="own-objectives",
    title="Every objective has the value that its definition gives",
    statement=f"For each criterion ({', '.join(CRITERIA)}), the objective, its rows and the checkers give an "
    "order the value that the criterion's definition gives it. So they do on ranges, with a budget and "
    "under the risk criteria, where `solve` also finds the least such value.",
    expected=Status.TESTED,
    evidence=(_SAMPLE, trap_sample(models_are_as_defined, jobs=ByEffort(3, 3, 4), cases=ByEffort(4, 6, 200))),
    twins=(Twin("Regret is cost", _SAMPLE.against(partial(values_are_as_defined, defined_as="cost"))),),
)
