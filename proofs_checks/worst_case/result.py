"""What `worst_case` returns."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from proofs_checks.oracle.failure import Order, listed
from proofs_checks.runs.wording import counted, json_figure
from verified.display.displayed import Displayed
from verified.display.instance_tables import instance_tables
from verified.display.table import Column, Table
from verified.model.evaluate import scenario_costs
from verified.model.instance import Instance
from verified.model.numbers import Exact, normalised, to_json
from verified.model.numerals import numeral
from verified.model.result import Result
from verified.objectives import objective_from, objective_type

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True)
class WorstCase(Displayed):
    """The worst instance found, the heuristic's `order` and its `value` there, and the certified `optimum`.

    `upper_bound` is proved for all data of this kind and size from `min_value` up, fractions included. It
    is `tight` if no smaller bound holds. Where it is None, `reason` says why, and `unbounded` whether it is
    known that no bound holds.
    """

    instance: Instance
    order: Order
    value: Exact
    optimum: Result
    kind: str
    min_value: int
    upper_bound: Exact | None = None
    tight: bool = False
    unbounded: bool = False
    reason: str | None = None

    @property
    def jobs(self) -> int:
        return self.instance.job_count

    @property
    def scenarios(self) -> int:
        return self.instance.scenario_count

    @property
    def criterion(self) -> str:
        return self.optimum.criterion

    @property
    def ratio(self) -> Exact:
        return ratio_of(self.value, self.optimum.value)

    @property
    def size(self) -> str:
        return f"{counted(self.jobs, 'job')}, {counted(self.scenarios, 'scenario')}"

    @property
    def proved(self) -> str:
        """What is known of the worst ratio over all data, for a cell of a table."""
        if self.upper_bound is None:
            return "unbounded" if self.unbounded else "nothing"
        return f"{'exactly' if self.tight else 'at most'} {ratio_text(self.upper_bound)}"

    def __str__(self) -> str:
        verb, optimum = objective_type(self.criterion).verb, self.optimum
        lines = [
            f"{self.size}: a ratio of {ratio_text(self.ratio)} on",
            *(f"  p = {listed(each.p)}, w = {listed(each.w)}" for each in self.instance.scenarios),
            f"The heuristic's order {listed(self.order)} {verb} {numeral(self.value)}, "
            f"and the optimal order {listed(optimum.order)} {verb} {numeral(optimum.value)}.",
        ]
        return "\n".join([*lines, *self._remarks()])

    def to_dict(self) -> dict[str, Any]:
        return {
            "jobs": self.jobs,
            "scenarios": self.scenarios,
            "kind": self.kind,
            "criterion": self.criterion,
            "min_value": self.min_value,
            "ratio": to_json(self.ratio),
            "upper_bound": json_figure(self.upper_bound),
            "tight": self.tight,
            "unbounded": self.unbounded,
            "reason": self.reason,
            "instance": self.instance.to_dict(),
            "order": list(self.order),
            "value": to_json(self.value),
            "optimum": self.optimum.to_dict(),
        }

    def plot(self) -> "Figure":
        """The heuristic's schedule above the optimal one, as a Matplotlib figure."""
        from verified.display.schedule import Drawn, schedules_picture

        optimum = self.optimum
        objective = objective_from(self.instance, self.criterion, optimum.scenario_optima)
        values = objective.row_values(scenario_costs(self.instance, self.order))
        schedules = [
            Drawn(f"The heuristic's order, with a ratio of {ratio_text(self.ratio)}", self.order, values),
            Drawn("An optimal order", optimum.order, optimum.scenario_values),
        ]
        return schedules_picture(self.instance, schedules, self.criterion)

    def _tables(self) -> dict[str, Table]:
        orders = [
            Column("schedule", ["heuristic", "optimal"]),
            Column("order", [listed(self.order), listed(self.optimum.order)]),
            Column("value", [self.value, self.optimum.value], f"Worst {self.criterion}"),
        ]
        return {"ratio": ratios_table([self]), **instance_tables(self.instance), "orders": Table(orders)}

    def _remarks(self) -> list[str]:
        if self.upper_bound is None:
            return [f"No bound: {self.reason}."]
        return [f"Proved: the supremum over all data of this size is {self.proved}."]


def ratios_table(cases: Sequence[WorstCase]) -> Table:
    return Table(
        [
            Column("jobs", [case.jobs for case in cases]),
            Column("scenarios", [case.scenarios for case in cases]),
            Column("ratio", [case.ratio for case in cases], "Ratio found", ratio_text),
            Column(
                "upper_bound", [case.upper_bound for case in cases], "Proved", [case.proved for case in cases]
            ),
        ],
        keys=2,
    )


def ratio_of(value: Exact, optimum: Exact) -> Exact:
    """An optimal value has the ratio 1, even if it is 0."""
    return 1 if value == optimum else normalised(Fraction(value, optimum))


def ratio_text(ratio: Exact) -> str:
    return numeral(ratio) + f" ({float(ratio):.4f})" * (ratio.denominator > 1)
