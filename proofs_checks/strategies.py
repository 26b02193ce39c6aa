"""Public Hypothesis strategies for robust scheduling instances.

@given(instances(kind="common-p", precedences=True, max_jobs=6))
def test_my_solver(instance): ...
"""

from collections.abc import Sequence

from hypothesis import strategies as st

from proofs_checks.sampling.domain import DOUBLE_LIMIT, Domain
from proofs_checks.sampling.traps import TRAPS, trap_instance
from verified.errors import InputError
from verified.model.instance import Instance
from verified.model.precedence import topological_order

__all__ = ["TRAPS", "instances", "schedules"]


def instances(
    *,
    kind: str = "general",
    precedences: bool = False,
    min_jobs: int = 1,
    max_jobs: int = 6,
    min_scenarios: int = 1,
    max_scenarios: int = 4,
    min_value: int = 0,
    max_value: int | None = None,
    max_cost: int = DOUBLE_LIMIT,
    traps: Sequence[str] = TRAPS,
) -> st.SearchStrategy[Instance]:
    """Instances with whole numbers, aimed at the named `traps`.

    `kind` is general, common-p, common-w, single, unit-p or unit-w. `precedences` allows arcs without
    forcing them. Times and weights lie in `min_value`..`max_value`, and no schedule costs more than
    `max_cost` in any scenario. Examples shrink towards few jobs, few scenarios and small numbers.
    """
    if isinstance(traps, str) or not traps or not set(traps) <= set(TRAPS):
        raise InputError(f"traps={traps!r}: expected a list of names from {', '.join(TRAPS)}")
    domain = Domain(
        kind=kind,
        precedences=precedences,
        min_jobs=min_jobs,
        max_jobs=max_jobs,
        min_scenarios=min_scenarios,
        max_scenarios=max_scenarios,
        min_value=min_value,
        max_value=max_cost if max_value is None else max_value,
        max_cost=max_cost,
    )
    return _instances(domain, tuple(traps))


def schedules(instance: Instance) -> st.SearchStrategy[tuple[int, ...]]:
    """Orders of the instance's jobs that keep its precedences. Every such order can occur."""

    def feasible(wanted: Sequence[int]) -> tuple[int, ...]:
        return tuple(topological_order(instance.job_count, instance.precedences, key=wanted.index))

    return st.permutations(range(instance.job_count)).map(feasible)


@st.composite
def _instances(draw: st.DrawFn, domain: Domain, traps: tuple[str, ...]) -> Instance:
    return trap_instance(lambda low, high: draw(st.integers(low, high)), domain, traps)
