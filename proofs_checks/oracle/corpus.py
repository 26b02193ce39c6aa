"""A fixed list of instances with their answers, for projects that want no Python in their CI."""

from collections.abc import Iterator
from random import Random
from typing import Any

from proofs_checks.oracle.cases import CaseSource
from proofs_checks.oracle.reference import OPTIMUM_JOBS
from proofs_checks.oracle.settings import Settings
from proofs_checks.oracle.solvers import request_document
from verified.errors import InputError, SolverFault
from verified.model.instance import Instance
from verified.model.result import Result
from verified.objectives import type_on
from verified.solving import optimum, pareto_front

CORPUS_FORMAT = 1
_SECONDS_A_CASE = 60
_KEYS = ("value", "order", "costs", "lower_bound", "criterion", "scenario_optima", "worst_scenario")


def corpus_entries(settings: Settings) -> Iterator[dict[str, Any]]:
    """Each instance with a certified optimum, and with its efficient set if that is what `settings` expects.

    Every release gives the same instances for the same settings.
    """
    with_fronts = settings.expect.goal == "pareto"
    if with_fronts and settings.domain.max_jobs > OPTIMUM_JOBS:
        raise InputError(f"efficient sets are exported for at most {OPTIMUM_JOBS} jobs", "--max-jobs")
    source = CaseSource(settings.domain, Random(f"corpus/{settings.seed}"), with_extremes=False)
    for instance in source.cases(settings.cases):
        result = _certified(instance, settings.expect.criterion).to_dict()
        entry = {"format": CORPUS_FORMAT, "instance": request_document(instance)}
        entry |= {key: result[key] for key in _KEYS if key in result}
        if with_fronts:
            entry["front"] = [point.to_dict() for point in pareto_front(instance)]
        yield entry | {"certificate": result["certificate"]}


def _certified(instance: Instance, criterion: str) -> Result:
    method = "search" if type_on(instance, criterion).is_plain else "auto"
    result = optimum(instance, method, _SECONDS_A_CASE, criterion=criterion)
    if not result.certified:
        raise SolverFault(f"method {result.method} gave an optimum without its certificate")
    return result
