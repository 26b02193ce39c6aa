"""A run on the user's own instances: each answer with its gap to a certified optimum or bound."""

import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction

from proofs_checks.oracle.failure import Breach, Order, printable
from proofs_checks.oracle.reference import Reference, as_our_fault, reference_within
from proofs_checks.oracle.saved_run import Baseline, digest_of, without_names
from proofs_checks.oracle.settings import Settings
from proofs_checks.oracle.solvers import Solver
from proofs_checks.oracle.trial import assess
from proofs_checks.runs.bounds import Bounds
from proofs_checks.sampling.layers import layers, with_layers
from verified import Reading
from verified.errors import InputError, Refusal
from verified.model.instance import Instance
from verified.model.numbers import Exact, normalised
from verified.model.numerals import numeral
from verified.model.transforms import whole_numbers
from verified.objectives import type_on
from verified.objectives.relative_regret import RelativeRegret


@dataclass(frozen=True, kw_only=True)
class Row:
    """One instance. `value` is what the solver's order is worth, and `bounds` enclose the optimum.

    All are in the units of the file, though the solver got whole numbers whose costs are `scale` times those.
    """

    name: str
    verdict: str = "pass"
    problem: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    """What the reader left out of its file, or doubted."""
    digest: str | None = None
    jobs: int | None = None
    scale: int = 1
    seconds: float = 0
    order: Order | None = None
    value: Exact | None = None
    bounds: Bounds | None = None
    baseline: Exact | None = None
    tolerated: bool = False

    @property
    def gap(self) -> Exact | None:
        return None if self.value is None or self.bounds is None else self.bounds.gap(self.value)

    @property
    def gap_text(self) -> str:
        return "" if self.bounds is None or self.gap is None else self.bounds.gap_text(self.gap)

    def ended(self, verdict: str, rule: str, *details: str) -> "Row":
        return replace(self, verdict=verdict, problem=(f"{rule}.", *details))


@dataclass(frozen=True)
class SetRun:
    """Judges instances one by one. Our own solver has `time_limit` seconds for each."""

    solver: Solver
    settings: Settings
    time_limit: float
    baseline: Baseline | None = None

    def row(self, name: str, read: Callable[[], Reading]) -> Row:
        """The outcome on one instance. Whatever goes wrong is in the row, so that the rest still run."""
        try:
            found = read()
        except InputError as error:
            return Row(name=name).ended("unreadable", printable(str(error)))
        original = found.instance
        instance = without_names(original)
        whole, scale = whole_numbers(Instance(layers(instance)))
        instance = with_layers(instance, whole.scenarios)
        digest = digest_of(original)
        before = self.baseline.value_for(digest, name) if self.baseline else None
        row = Row(name=name, digest=digest, jobs=instance.job_count, scale=scale, baseline=before)
        row = replace(row, notes=tuple(found.notes))
        started = time.monotonic()
        try:
            try:
                output = self.solver.ask(instance)
            finally:
                row = replace(row, seconds=time.monotonic() - started)
            type_on(original, self.settings.expect.criterion)
            with as_our_fault():
                reference = reference_within(instance, self.settings.expect.criterion, self.time_limit)
        except Breach as breach:
            return row.ended(breach.verdict, breach.rule, *breach.details)
        except Refusal as refusal:
            return row.ended("unreadable", printable(str(refusal)))
        return self._judged(row, instance, output, reference)

    def _judged(self, row: Row, instance: Instance, output: str, reference: Reference) -> Row:
        expect, dialect = self.settings.expect, self.settings.dialect
        # A schedule that is merely not good enough still has a gap to report.
        trial = assess(instance, output, replace(expect, goal="feasible"), reference, dialect)
        if trial.failure:
            return row.ended(trial.failure.verdict, trial.failure.rule, *trial.failure.details)
        objective = reference.objective(instance, expect)
        if objective is None:
            return row.ended("undecided", "The scenarios' own optima were not certified within --time-limit")
        (order,) = trial.orders
        scale = 1 if isinstance(objective, RelativeRegret) else row.scale  # A ratio has no unit.
        value, ours, lower = (
            normalised(Fraction(number, scale))
            for number in (
                objective.value(order),
                objective.value(reference.orders[0]),
                reference.lower_bound,
            )
        )
        bounds = Bounds(lower, min(value, ours))
        row = replace(row, order=order, value=value, bounds=bounds, tolerated=trial.tolerated)
        if failure := assess(instance, output, expect, reference, dialect).failure:
            return row.ended(failure.verdict, failure.rule, *failure.details)
        if row.baseline is not None and value > row.baseline:
            return row.ended(
                "worse", f"The value is {numeral(value)}; in the baseline it was {numeral(row.baseline)}"
            )
        if expect.goal != "feasible" and bounds.judge(lambda least: value > expect.ratio * least) == "open":
            return row.ended("undecided", f"Within --time-limit, {expect} was neither confirmed nor refuted")
        return row
