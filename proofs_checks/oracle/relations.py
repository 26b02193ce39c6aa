"""Other forms of an instance, on which a correct solver must do equally well."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from random import Random

from proofs_checks.oracle.edits import with_jobs
from proofs_checks.oracle.failure import Order
from proofs_checks.sampling.domain import Domain
from verified.model.instance import Instance
from verified.model.numbers import Exact
from verified.model.transforms import mirrored


@dataclass(frozen=True)
class Variant:
    """An instance, with maps of orders `there` and `back` that keep feasibility and dominance.

    `costs_there` gives an order's costs on this form from its costs on the original.
    """

    change: str
    instance: Instance
    there: Callable[[Order], Order] = tuple
    back: Callable[[Order], Order] = tuple
    costs_there: Callable[[tuple[Exact, ...]], tuple[Exact, ...]] = tuple


def variants(instance: Instance, domain: Domain, *, is_plain: bool = True) -> list[Variant]:
    """Relabelling, scaling, duplication and symmetry, as far as they stay in the domain.

    Unless the objective `is_plain`, a repeated scenario may change it, so the jobs are only renumbered.
    """
    jobs = Random(instance.job_count).sample(range(instance.job_count), instance.job_count)
    renumbered = Variant(
        "the jobs renumbered",
        with_jobs(instance, jobs),
        there=lambda order: tuple(map(jobs.index, order)),
        back=lambda order: tuple(jobs[job] for job in order),
    )
    if instance.ranges or not is_plain:
        return [renumbered]
    scenarios = instance.scenarios
    tripled = tuple(replace(scenario, p=tuple(3 * time for time in scenario.p)) for scenario in scenarios)
    forms = [
        renumbered,
        Variant(
            "the times scaled",
            replace(instance, scenarios=tripled),
            costs_there=lambda costs: tuple(3 * cost for cost in costs),
        ),
        Variant(
            "a scenario repeated",
            replace(instance, scenarios=(scenarios[-1], *scenarios)),
            costs_there=lambda costs: (costs[-1], *costs),
        ),
        Variant("times and weights swapped", mirrored(instance), there=_reversed, back=_reversed),
    ]
    return [form for form in forms if domain.admits(form.instance)]


def _reversed(order: Order) -> Order:
    return order[::-1]
