"""A judged table, and its totals."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from proofs_checks.reproduce.evidence import Evidence
from proofs_checks.reproduce.rows import VERDICTS, Row, RowVerdict
from proofs_checks.runs.wording import json_figure
from verified.model.criterion import Criterion
from verified.model.numbers import Exact, normalised, to_json
from verified.version import VERSION

REPRODUCTION_FORMAT = 1
# An exact mean of thousands of gaps would have a denominator of thousands of digits.
_PLACES_IN_A_MEAN = 15


class Method(NamedTuple):
    """One method's rows. The gaps are over those that have one, which impossible rows do not.

    With `has_open_gaps`, some are measured to a bound, and so may be larger than the true gaps.
    """

    name: str
    counts: dict[RowVerdict, int]
    gaps: list[Exact]
    has_open_gaps: bool

    @property
    def mean_gap(self) -> Exact | None:
        rounded = [round(Fraction(gap), _PLACES_IN_A_MEAN) for gap in self.gaps]
        return normalised(Fraction(sum(rounded), len(rounded))) if rounded else None

    @property
    def worst_gap(self) -> Exact | None:
        return max(self.gaps, default=None)

    def to_dict(self) -> dict[str, Any]:
        gaps = {"mean_gap": json_figure(self.mean_gap), "worst_gap": json_figure(self.worst_gap)}
        return {"method": self.name, "counts": self.counts} | gaps


class Examination(NamedTuple):
    """One instance of the table, with all its rows. `certificate` is our result's path within the folder."""

    rows: list[Row]
    evidence: Evidence
    digest: str | None = None
    certificate: str | None = None

    @property
    def label(self) -> str:
        return self.rows[0].entry.label

    @property
    def is_improved(self) -> bool:
        """Whether our schedule beats every value that the table prints for it."""
        return {row.verdict for row in self.rows if row.claimed is not None} == {"suboptimal"}

    def to_dict(self) -> dict[str, Any]:
        entry, evidence = self.rows[0].entry, self.evidence
        return {
            "instance": self.label,
            "file": entry.file,
            "options": entry.options,
            "digest": self.digest,
            "read": evidence.summary,
            "order": evidence.order,
            "value": json_figure(evidence.value),
            "lower_bound": json_figure(evidence.bound),
            "certificate": self.certificate,
            "checker": evidence.checker,
        }


@dataclass(frozen=True, repr=False)
class Reproduction:
    """`rows` are in the table's order. `notes` say how the table and its instances were read.

    `options` are the reader's options for every instance. `complete` is false if the run was stopped.
    """

    table: str
    rows: list[Row]
    instances: list[Examination]
    criterion: Criterion
    checkers: list[str]
    tolerance: Exact
    options: dict[str, Any]
    notes: list[str]
    complete: bool

    def __repr__(self) -> str:
        return f"Reproduction({self.table!r}, {self.counts})"

    @property
    def checker(self) -> str:
        """The first of the `checkers` that judged. Each instance's evidence names its own."""
        return self.checkers[0]

    @property
    def counts(self) -> dict[RowVerdict, int]:
        return _counted(self.rows)

    @cached_property
    def methods(self) -> list[Method]:
        grouped = defaultdict(list)
        for row in self.rows:
            grouped[row.method].append(row)
        return [
            Method(
                name,
                _counted(rows),
                [row.gap for row in rows if row.gap is not None],
                any(row.gap is not None and row.optimum is None for row in rows),
            )
            for name, rows in grouped.items()
        ]

    @property
    def exit_code(self) -> int:
        """1 if the table states something false, else 2 if a row is unreadable, else 3 if one is open."""
        if any(row.is_false for row in self.rows):
            return 1
        return 2 if self.counts["unreadable"] else 3 if self.counts["open"] else 0

    def to_dict(self) -> dict[str, Any]:
        return {
            "format": REPRODUCTION_FORMAT,
            "version": VERSION,
            "table": self.table,
            "criterion": self.criterion,
            "checker": self.checker,
            "tolerance": to_json(self.tolerance),
            "options": self.options,
            "complete": self.complete,
            "counts": self.counts,
            "methods": [method.to_dict() for method in self.methods],
            "notes": self.notes,
            "rows": [row.to_dict() for row in self.rows],
            "instances": [instance.to_dict() for instance in self.instances],
        }


def _counted(rows: list[Row]) -> dict[RowVerdict, int]:
    counts = Counter(row.verdict for row in rows)
    return {verdict: counts[verdict] for verdict in VERDICTS}
