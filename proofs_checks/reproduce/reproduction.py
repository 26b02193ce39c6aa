"""A judged table, and its totals."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from proofs_checks.reproduce.evidence import Evidence
from proofs_checks.reproduce.groups import Group, grouped, verdict_counts
from proofs_checks.reproduce.rows import Row, RowVerdict
from proofs_checks.runs.wording import json_figure
from verified.display.displayed import Displayed
from verified.model.criterion import Criterion
from verified.model.numbers import Exact, to_json
from verified.version import VERSION

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from verified.display.table import Table

REPRODUCTION_FORMAT = 1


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
class Reproduction(Displayed):
    """`rows` are in the table's order. `notes` say how the table and its instances were read.

    `options` are the reader's options for every instance. `complete` is false if the run was stopped.
    `group_by` has the headings of the columns by which `groups` sums up the rows.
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
    group_by: tuple[str, ...] = ()

    _main_table = "rows"

    def __repr__(self) -> str:
        return f"Reproduction({self.table!r}, {self.counts})"

    @property
    def checker(self) -> str:
        """The first of the `checkers` that judged. Each instance's evidence names its own."""
        return self.checkers[0]

    @property
    def counts(self) -> dict[RowVerdict, int]:
        return verdict_counts(self.rows)

    @cached_property
    def methods(self) -> list[Group]:
        return grouped(self.rows)

    @cached_property
    def groups(self) -> list[Group]:
        return grouped(self.rows, self.group_by) if self.group_by else []

    @property
    def exit_code(self) -> int:
        """1 if the table states something false, else 2 if a row is unreadable, else 3 if one is open."""
        if any(row.is_false for row in self.rows):
            return 1
        return 2 if self.counts["unreadable"] else 3 if self.counts["open"] else 0

    @property
    def objective(self) -> str:
        """What the values are, in words."""
        criteria = {row.entry.options.get("criterion", self.criterion) for row in self.rows} or {
            self.criterion
        }
        if len(criteria) > 1:
            return "value under each row's criterion"
        criterion = criteria.pop()
        return f"worst {criterion}" if criterion in ("cost", "regret") else f"value under {criterion}"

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
            **({"groups": [group.to_dict() for group in self.groups]} if self.group_by else {}),
            "notes": self.notes,
            "rows": [row.to_dict() for row in self.rows],
            "instances": [instance.to_dict() for instance in self.instances],
        }

    def plot(self) -> "Figure":
        """Each method's gaps, as a Matplotlib figure."""
        from proofs_checks.reproduce.exports.figures import gaps_picture

        return gaps_picture(self)

    def _tables(self) -> "dict[str, Table]":
        from proofs_checks.reproduce.exports.tables import reproduction_tables

        return reproduction_tables(self)

    def _remarks(self) -> list[str]:
        from proofs_checks.reproduce import wording

        return [wording.headline(self), *wording.findings(self), *self.notes]
