"""The verdict on one entry of a table, from the evidence on its instance."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, Literal, TypeAlias

from proofs_checks.reproduce.entry import Entry, Printed
from proofs_checks.reproduce.evidence import Evidence
from proofs_checks.runs.bounds import Bounds
from verified.model.numbers import Exact, to_json
from verified.model.numerals import long_repr, numeral, parse_numeral, percent, readable

RowVerdict: TypeAlias = Literal["optimal", "suboptimal", "impossible", "open", "unreadable"]
VERDICTS: tuple[RowVerdict, ...] = ("optimal", "suboptimal", "impossible", "open", "unreadable")
# A miss this small is likely to be the noise of floating point.
_NOISE = Fraction(1, 10**6)
_MISSING = "the value is missing"


@dataclass(frozen=True)
class Row:
    """A value of the table with its verdict. `entry` is what the table states.

    `gap` is (claimed − lower_bound) / claimed. Where `optimum` is None it is the most that the gap can be.
    `best` is the least value of a schedule in hand. `tolerated` says that the verdict rests on the tolerance.
    """

    entry: Entry
    verdict: RowVerdict
    reason: str
    claimed: Exact | None
    optimum: Exact | None
    lower_bound: Exact | None
    best: Exact | None
    gap: Exact | None
    tolerated: bool

    __repr__ = long_repr

    @property
    def instance(self) -> str:
        return self.entry.instance

    @property
    def method(self) -> str:
        return self.entry.method

    @property
    def is_false(self) -> bool:
        """Whether the table states something untrue. A heuristic's value that can be beaten is not that."""
        if self.verdict == "suboptimal" and self.claimed is not None and self.best is not None:
            return _overstates(self.entry, self.claimed, self.best)
        return self.verdict == "impossible"

    @property
    def has_no_value(self) -> bool:
        """Whether it is a run without a value, and any bound that it states is true."""
        return self.entry.claims_nothing or (self.entry.gave_no_value and self.reason == _MISSING)

    def to_dict(self) -> dict[str, Any]:
        figures = {key: getattr(self, key) for key in ("claimed", "optimum", "lower_bound", "gap", "best")}
        return {
            "instance": self.instance,
            "verdict": self.verdict,
            **{key: None if figure is None else to_json(figure) for key, figure in figures.items()},
            "method": self.method,
            "reason": self.reason,
            "tolerated": self.tolerated,
            "stated": self.entry.to_dict(),
        }


def judged(entry: Entry, evidence: Evidence, tolerance: Exact) -> Row:
    """The row for one entry. `questions.judged_rows` does it for a whole table."""
    # A solver's decimals carry the noise of floating point, whether or not the user allows for it.
    has_noise = entry.solver_gap is not None and any(f and f.value % 1 for f in (entry.value, entry.bound))
    verdict, reason = _verdict(entry, evidence, max(tolerance, _NOISE * has_noise))
    tolerated = _verdict(entry, evidence, _NOISE * has_noise)[0] != verdict
    if tolerated:
        reason += "; accepted within the tolerance"
    elif has_noise and _verdict(entry, evidence, 0)[0] != verdict:
        reason += "; accepted as a solver's rounding"
    elif verdict in ("impossible", "suboptimal") and _verdict(entry, evidence, _NOISE)[0] == "optimal":
        reason += "; if that is a solver's rounding, give --tolerance 1e-6"
    value = _exact_value(entry, evidence) or entry.value
    claimed = entry.value or value
    gap: Exact | None = 0 if verdict == "optimal" else None
    if verdict in ("suboptimal", "open") and value is not None and (bounds := _bounds(evidence)):
        gap = bounds.gap(value.value)
    figures = (evidence.optimum, evidence.bound, evidence.best)
    row = Row(entry, verdict, reason, claimed.value if claimed else None, *figures, gap, tolerated)
    if row.is_false and entry.question:
        return replace(row, verdict="unreadable", reason=f"{reason}, but {entry.question}", gap=None)
    return row


def _bounds(evidence: Evidence) -> Bounds | None:
    return None if evidence.bound is None or evidence.best is None else Bounds(evidence.bound, evidence.best)


def _verdict(entry: Entry, evidence: Evidence, tolerance: Exact) -> tuple[RowVerdict, str]:
    if entry.trouble or evidence.is_unreadable:
        return "unreadable", entry.trouble or evidence.trouble or ""
    value = _exact_value(entry, evidence) or entry.value
    is_missing = entry.value is None and entry.order is None and not entry.gave_no_value
    if (bounds := _bounds(evidence)) is None:
        return ("unreadable", _MISSING) if is_missing else ("open", evidence.trouble or "")
    bound, best = bounds
    # A number picks from a collection, which may not be the one meant.
    if "instances" in entry.options and (mismatch := size_mismatch(entry, evidence)):
        return "unreadable", mismatch
    if refutation := _refutation(entry, evidence, bound, best, tolerance):
        return "impossible", refutation
    if entry.order in evidence.unread_orders:
        return "unreadable", f"its order cannot be read: {evidence.unread_orders[entry.order]}"
    between = f"the optimum lies between {readable(bound)} and {readable(best)}"
    if value is None:
        is_open = entry.gave_no_value and entry.bound is not None and entry.bound.is_above(bound, tolerance)
        return ("open", between) if is_open else ("unreadable", _MISSING)
    # The tolerance is for a printed figure. The cost of an order is exact.
    if value.is_above(best, tolerance if value is entry.value else 0):
        held = f"{'the optimum is' if bound == best else 'a schedule has the value'} {readable(best)}"
        if entry.says_optimal and not _overstates(entry, value.value, best):
            gap = percent(parse_numeral(entry.solver_gap or "0"))
            return "suboptimal", f'{held}; the solver\'s "optimal" holds, as it means within {gap}'
        return "suboptimal", "it is stated to be optimal, but " * entry.says_optimal + held
    return ("optimal", f"the optimum is {readable(best)}") if bound == best else ("open", between)


def size_mismatch(entry: Entry, evidence: Evidence) -> str | None:
    """Says so if the row's number of jobs is not the instance's. One reader adds a closing job."""
    if entry.size and evidence.job_count - int(entry.size) not in (0, 1):
        return f"it has {entry.size} jobs, but the file's instance has {evidence.job_count}"
    return None


def _overstates(entry: Entry, value: Exact, best: Exact) -> bool:
    """Whether a value above `best` is called optimal, and is further from it than its solver's gap."""
    gap = parse_numeral(entry.solver_gap or "0")
    return entry.says_optimal and (not gap or value * (1 - gap) > best)


def _refutation(entry: Entry, evidence: Evidence, bound: Exact, best: Exact, tolerance: Exact) -> str | None:
    """Why the entry cannot be true, if it cannot."""
    value, stated_bound = entry.value, entry.bound
    if entry.order in evidence.order_faults:
        return f"its order is no schedule: {evidence.order_faults[entry.order]}"
    own = _exact_value(entry, evidence)
    if value and own and not value.agrees_with(own.value, tolerance):
        return f"its own order has the value {readable(own.value)}"
    if value and value.is_below(bound, tolerance):
        return f"no schedule has a value below {readable(bound)}"
    if stated_bound and stated_bound.is_above(best, tolerance):
        return f"its lower bound {stated_bound.text} is beaten by a schedule of value {readable(best)}"
    if value and stated_bound and stated_bound.is_above(value.value + value.half_unit, tolerance):
        return f"its lower bound {stated_bound.text} is above its own value"
    if entry.says_infeasible:
        return f"it is stated to be infeasible, but a schedule has the value {readable(best)}"
    return None


def _exact_value(entry: Entry, evidence: Evidence) -> Printed | None:
    """The value of the entry's own order, if it has one that is a schedule."""
    if entry.order not in evidence.order_values:
        return None
    value = evidence.order_values[entry.order]
    return Printed(numeral(value), value, 0)
