"""An instance of robust single machine scheduling (Definition 1, with precedences)."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

from verified.display.displayed import Displayed
from verified.errors import InputError
from verified.model.documents import INSTANCE_FORMAT, document_of_rows, instance_fields
from verified.model.numbers import to_json
from verified.model.precedence import Arc
from verified.model.scenario import Scenario

if TYPE_CHECKING:
    from verified.display.table import Table

__all__ = ["Instance", "Scenario", "require_instance"]


@dataclass(frozen=True)
class Instance(Displayed):
    """Jobs 0..n−1 under one or more scenarios. An arc (a, b) in `precedences` puts a before b.

    `from_dict`, `of` and `load` validate their input; the bare constructor trusts it.
    """

    scenarios: tuple[Scenario, ...]
    precedences: tuple[Arc, ...] = ()
    jobs: tuple[str, ...] | None = None
    # A reader's reason why the scenarios stand for the user's problem under the criterion `cost` alone.
    cost_only: str = field(default="", compare=False, repr=False)

    @staticmethod
    def from_dict(data: object) -> "Instance":
        """The instance that a JSON document describes. Raises `InputError`, naming the place."""
        return Instance(*instance_fields(data))

    @staticmethod
    def of(p: Any, w: Any, precedences: Any = (), jobs: Any = None) -> "Instance":
        """The instance with these times and weights, each one shared row or a row for each scenario."""
        return Instance.from_dict(document_of_rows(p, w, precedences, jobs))

    @property
    def job_count(self) -> int:
        return len(self.scenarios[0].p)

    @property
    def scenario_count(self) -> int:
        return len(self.scenarios)

    @cached_property
    def has_common_p(self) -> bool:
        return all(scenario.p == self.scenarios[0].p for scenario in self.scenarios)

    @cached_property
    def has_common_w(self) -> bool:
        return all(scenario.w == self.scenarios[0].w for scenario in self.scenarios)

    def job_name(self, job: int) -> str:
        return self.jobs[job] if self.jobs else str(job)

    def scenario_name(self, index: int) -> str:
        return self.scenarios[index].name or str(index)

    def to_dict(self) -> dict[str, Any]:
        """The JSON document, every scenario with its own `p` and `w`."""
        document: dict[str, Any] = {
            "format": INSTANCE_FORMAT,
            "scenarios": [
                ({} if scenario.name is None else {"name": scenario.name})
                | {"p": list(map(to_json, scenario.p)), "w": list(map(to_json, scenario.w))}
                for scenario in self.scenarios
            ],
        }
        if self.precedences:
            document["precedences"] = [list(arc) for arc in self.precedences]
        if self.jobs is not None:
            document["jobs"] = list(self.jobs)
        return document

    def _tables(self) -> "dict[str, Table]":
        from verified.display.instance_tables import instance_tables

        return instance_tables(self)


def require_instance(given: object) -> None:
    """Refuse, with advice, what is not an `Instance`."""
    if not isinstance(given, Instance):
        kind = type(given).__name__
        raise InputError(f"expected an Instance (from load or Instance.from_dict), got {kind}", "instance")
