"""Public Hypothesis strategies for robust scheduling instances.

@given(instances(kind="common-p", precedences=True, max_jobs=6))
def test_my_solver(instance): ...
"""

from collections.abc import Sequence
from typing import Unpack

from hypothesis import strategies as st

from proofs_checks.sampling.domain import Domain
from proofs_checks.sampling.options import InstanceOptions, domain_and_traps
from proofs_checks.sampling.traps import TRAPS, trap_instance
from verified.model.instance import Instance
from verified.model.precedence import topological_order

__all__ = ["TRAPS", "instances", "schedules"]


def instances(**options: Unpack[InstanceOptions]) -> st.SearchStrategy[Instance]:
    """Instances with whole numbers, aimed at the named `traps`.

    `kind` is general, common-p, common-w, single, unit-p, unit-w, interval or budget. `precedences` allows
    arcs without forcing them. Numbers lie in `min_value`..`max_value`, and no schedule costs more than
    `max_cost` in any scenario. Unless `max_jobs` and `max_scenarios` say otherwise, there are up to 6
    jobs and 4 scenarios. Examples shrink towards few jobs, few scenarios and small numbers.
    """
    return _instances(*domain_and_traps(**options))


def schedules(instance: Instance) -> st.SearchStrategy[tuple[int, ...]]:
    """Orders of the instance's jobs that keep its precedences. Every such order can occur."""

    def feasible(wanted: Sequence[int]) -> tuple[int, ...]:
        return tuple(topological_order(instance.job_count, instance.precedences, key=wanted.index))

    return st.permutations(range(instance.job_count)).map(feasible)


@st.composite
def _instances(draw: st.DrawFn, domain: Domain, traps: tuple[str, ...]) -> Instance:
    return trap_instance(lambda low, high: draw(st.integers(low, high)), domain, traps)
