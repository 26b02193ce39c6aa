"""An instance of robust single machine scheduling (Definition 1, with precedences)."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, cast

from verified.display.displayed import Displayed
from verified.errors import InputError
from verified.model.documents import checked_budget, document_of_rows, instance_fields
from verified.model.numbers import Exact, normalised, to_json
from verified.model.precedence import Arc
from verified.model.ranges import Ranges
from verified.model.scenario import Scenario

if TYPE_CHECKING:
    from verified.display.table import Table

__all__ = ["Instance", "Ranges", "Scenario", "require_instance"]


@dataclass(frozen=True)
class Instance(Displayed):
    """Jobs 0..n−1 under one or more scenarios. An arc (a, b) in `precedences` puts a before b.

    An instance on `ranges` has no list: see `Ranges` for any use of its `scenarios` as one.

    `from_dict`, `of` and `load` validate their input; the bare constructor trusts it.
    """

    scenarios: tuple[Scenario, ...]
    precedences: tuple[Arc, ...] = ()
    jobs: tuple[str, ...] | None = None
    # A reader's questions that matter only to some criteria, or to a "budget", by the names of those.
    doubts: Mapping[str, str] = field(default_factory=dict, compare=False, repr=False)

    @staticmethod
    def from_dict(data: object) -> "Instance":
        """The instance that a JSON document describes. Raises `InputError`, naming the place."""
        return Instance.over(*instance_fields(data))

    @staticmethod
    def over(
        scenarios: tuple[Scenario, ...] | Ranges,
        precedences: tuple[Arc, ...] = (),
        jobs: tuple[str, ...] | None = None,
    ) -> "Instance":
        """The bare constructor, for a list or for ranges."""
        return Instance(cast("tuple[Scenario, ...]", scenarios), precedences, jobs)

    @staticmethod
    def of(p: Any, w: Any, precedences: Any = (), jobs: Any = None) -> "Instance":
        """The instance with these times and weights, each one shared row or a row for each scenario."""
        return Instance.from_dict(document_of_rows(p, w, precedences, jobs))

    def with_budget(self, budget: object, place: str = "budget") -> "Instance":
        """The same ranges under this budget. Raises `InputError`, naming `place`."""
        if "budget" in self.doubts:
            raise InputError(self.doubts["budget"], place)
        ranges = self.ranges or Ranges((), ())
        checked = checked_budget(budget, (ranges.p_max is not None) + (ranges.w_max is not None), place)
        return Instance.over(
            replace(ranges, budget=checked, pass_for_a_list=False), self.precedences, self.jobs
        )

    @property
    def ranges(self) -> Ranges | None:
        held: object = self.scenarios
        return held if isinstance(held, Ranges) else None

    @property
    def has_probabilities(self) -> bool:
        if self.ranges:
            return False
        given = [scenario.probability for scenario in self.scenarios]
        return None not in given and any(given)

    @cached_property
    def probabilities(self) -> tuple[Exact, ...]:
        """They sum to 1, also after scenarios were taken from the list. They are equal if none is given."""
        are_given = self.has_probabilities
        given = [(scenario.probability or 0) if are_given else 1 for scenario in self.scenarios]
        total = sum(given)
        return tuple(normalised(Fraction(chance, total)) for chance in given)

    @property
    def job_count(self) -> int:
        return len((self.ranges or self.scenarios[0]).p)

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
        document: dict[str, Any]
        if self.ranges:
            document = {"format": 2, **self.ranges.to_dict()}
        elif self.has_probabilities:
            pairs = zip(self.scenarios, self.probabilities, strict=True)
            listed = [scenario.to_dict() | {"probability": to_json(chance)} for scenario, chance in pairs]
            document = {"format": 2, "scenarios": listed}
        else:
            document = {"format": 1, "scenarios": [scenario.to_dict() for scenario in self.scenarios]}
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
