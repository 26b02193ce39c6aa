"""What a reproduction says to people, on the terminal and in its files alike."""

from collections.abc import Iterator

from proofs_checks.reproduce.reproduction import Examination, Reproduction
from proofs_checks.reproduce.rows import Row, RowVerdict
from proofs_checks.runs.wording import counted, figure
from verified.formats.account import some_of
from verified.model.numbers import Exact
from verified.model.numerals import percent, readable

# Each verdict in an editor's word, and what it says of the row's value.
OUTCOMES: dict[RowVerdict, tuple[str, str]] = {
    "optimal": ("confirmed", "the certified optimum"),
    "suboptimal": ("improved on", "above the value of a schedule that we hold"),
    "impossible": ("impossible", "refuted by a certificate or a schedule"),
    "open": ("open", "between our bound and our best schedule"),
    "unreadable": ("unreadable", "missing, or its instance is"),
}
ROW_HEADINGS = ("Instance", "Method", "Claimed", "Optimum", "Gap", "Verdict")


def headline(reproduction: Reproduction, *, with_zeros: bool = True) -> str:
    counts = [
        f"{count:,} {OUTCOMES[verdict][0]}"
        for verdict, count in reproduction.counts.items()
        if count or with_zeros
    ]
    return f"{counted(len(reproduction.rows), 'row')}: {', '.join(counts)}."


def findings(reproduction: Reproduction) -> Iterator[str]:
    """What an editor should know beyond the counts, a sentence each."""
    rows, instances = reproduction.rows, reproduction.instances
    if overstated := [row for row in rows if row.verdict == "suboptimal" and row.is_false]:
        yield f"Stated to be optimal, but beaten: {some_of([row.entry.label for row in overstated])}."
    if improved := [instance for instance in instances if instance.is_improved]:
        shown = some_of(list(map(_improvement, improved)))
        yield f"We beat the table's best value on {counted(len(improved), 'instance')}: {shown}."
    certified = [instance for instance in instances if instance.evidence.optimum is not None]
    yield (
        f"The optimal {reproduction.objective} is certified for {len(certified):,} of "
        f"{counted(len(instances), 'instance')}, by the {' and the '.join(reproduction.checkers)} checker."
    )
    # Only a table that proves some optima can be said to leave others open.
    closed = [instance.label for instance in certified if not any(map(_states_a_proof, instance.rows))]
    if closed and any(row.entry.says_optimal or row.entry.bound for row in rows):
        yield f"That settles {counted(len(closed), 'instance')} that the table left open: {some_of(closed)}."
    if tolerated := sum(row.tolerated for row in rows):
        yield f"The tolerance of {readable(reproduction.tolerance)} decided {counted(tolerated, 'row')}."
    if not reproduction.complete:
        yield "The run was stopped, so some instances were not solved."


def row_cells(row: Row) -> list[str]:
    """The cells under `ROW_HEADINGS`."""
    claimed = row.entry.value.text if row.entry.value else figure(row.claimed)
    optimum = figure(row.optimum)
    if row.optimum is None and row.lower_bound is not None:
        optimum = f"{figure(row.lower_bound)} to {figure(row.best)}"
    gap = "≤ " * (row.gap is not None and row.optimum is None) + _percent(row.gap)
    return [row.entry.label, row.method, claimed, optimum, gap, row.verdict]


def remark(row: Row) -> str:
    """The row's reason, unless its other cells say as much."""
    is_plain = row.verdict in ("optimal", "suboptimal", "open") and row.lower_bound is not None
    return "" if is_plain and not row.is_false and ";" not in row.reason else row.reason


def _percent(gap: Exact | None) -> str:
    return "" if gap is None else percent(gap)


def _improvement(instance: Examination) -> str:
    theirs = min(
        row.claimed for row in instance.rows if row.verdict == "suboptimal" and row.claimed is not None
    )
    return f"{instance.label} ({figure(instance.evidence.best)} against {readable(theirs)})"


def _states_a_proof(row: Row) -> bool:
    bound = row.entry.bound
    meets = bound is not None and row.claimed is not None and not bound.is_below(row.claimed, 0)
    return row.entry.says_optimal or meets
