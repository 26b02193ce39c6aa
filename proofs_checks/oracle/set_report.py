"""The outcome of a run on the user's own instances. Its JSON form can be a later run's baseline."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from proofs_checks.oracle.failure import printable
from proofs_checks.oracle.junit import JunitCase
from proofs_checks.oracle.report import tolerance_note
from proofs_checks.oracle.saved_run import ORACLE_RUN, RUN_FILE, RUN_FORMAT, Baseline
from proofs_checks.oracle.set_run import Row
from proofs_checks.oracle.settings import Settings
from proofs_checks.runs.folder import claimed
from proofs_checks.runs.verdicts import gravest
from proofs_checks.runs.wording import counted, json_figure
from verified.formats.account import some_of
from verified.formats.json_text import dumps
from verified.model.numbers import Exact

_MOST_PROBLEMS_SHOWN = 10
_LINE_WIDTH = 300


@dataclass
class SetReport:
    """The `rows` judged so far, of `total` instances."""

    settings: Settings
    command: Sequence[str]
    total: int
    baseline: Baseline | None = None
    rows: list[Row] = field(default_factory=list)
    advice: str | None = None

    @property
    def interrupted(self) -> bool:
        return len(self.rows) < self.total

    @property
    def verdict(self) -> str:
        """A baseline that shares no instance with the run has guarded nothing, which is no pass."""
        verdict = gravest(["pass", *(row.verdict for row in self.rows)])
        if verdict == "pass" and self.interrupted:
            return "interrupted"
        if verdict == "pass" and self.baseline and not self._compared():
            return "undecided"
        return verdict

    @property
    def gaps(self) -> list[Exact]:
        return [row.gap for row in self.rows if row.gap is not None]

    @property
    def notes(self) -> list[str]:
        return [note for row in self.rows for note in row.notes]

    def explanation(self) -> str:
        failed = [row for row in self.rows if row.verdict != "pass"]
        blocks = ["\n".join(self._account()), *map(_problem_text, failed[:_MOST_PROBLEMS_SHOWN])]
        if failed[_MOST_PROBLEMS_SHOWN:]:
            blocks.append(f"And {len(failed) - _MOST_PROBLEMS_SHOWN} more, which --json explains.")
        return "\n\n".join(blocks)

    def text(self) -> str:
        notes = "".join(f"\nNote: {printable(note)}" for note in self.notes)
        return f"{self.verdict}: {self.explanation()}" + (notes and f"\n{notes}")

    def junit_cases(self) -> list[JunitCase]:
        cases = []
        for row in self.rows:
            text = _problem_text(row) if row.problem else f"gap {row.gap_text}"
            cases.append(
                JunitCase(printable(row.name), row.verdict, text.partition("\n")[0], text, row.seconds)
            )
        if self.verdict not in {row.verdict for row in self.rows}:
            cases.append(JunitCase("the whole set", self.verdict, self.verdict, self.explanation(), 0))
        return cases

    def save(self, out: Path) -> str:
        """Save the run if it is fit for a baseline, and give a note that says which."""
        path = out / RUN_FILE
        if self.interrupted:
            return f"the run is unfinished, so {path} is not written"
        if self.verdict != "pass" and self.baseline and self.baseline.path.resolve() == path.resolve():
            # Else the same command would pass the second time.
            return f"the run did not pass, so its baseline {path} is kept"
        with claimed(out, ORACLE_RUN) as folder:
            folder.write(RUN_FILE, dumps(self.to_dict(), indent=1) + "\n")
        return f"saved the run as {path}, for --baseline"

    def to_dict(self) -> dict[str, Any]:
        return {
            "format": RUN_FORMAT,
            "verdict": self.verdict,
            "criterion": self.settings.expect.criterion,
            "expect": str(self.settings.expect),
            "command": list(self.command),
            "cases": len(self.rows),
            "bounded_cases": self._bounded(),
            "tolerated_cases": sum(row.tolerated for row in self.rows),
            "counterexample": None,
            "worst_gap": json_figure(max(self.gaps, default=None)),
            "explanation": self.explanation(),
            "notes": self.notes,
            "instances": list(map(_row_document, self.rows)),
        }

    def _account(self) -> Iterator[str]:
        rows = self.rows
        if self.interrupted:
            yield f"Stopped by Ctrl-C after {len(rows)} of {counted(self.total, 'instance')}."
        verdicts = ", ".join(
            f"{count} {name}" for name, count in Counter(row.verdict for row in rows).items()
        )
        optimal = sum(row.gap == 0 for row in rows)
        yield (
            f"{counted(len(rows), 'instance')} (expect {self.settings.expect}): {verdicts or 'none judged'}."
            f" The answer is certified optimal on {optimal}."
        )
        if self._bounded():
            yield f"On {self._bounded()} the optimum is unknown, so the gap is to a bound (see --time-limit)."
        if self.baseline:
            yield from self._comparison(self.baseline)
        if scaled := [printable(row.name) for row in rows if row.scale > 1]:
            yield f"Sent in whole numbers, by scaling the times and the weights: {some_of(scaled)}."
        if tolerated := sum(row.tolerated for row in rows):
            yield tolerance_note(tolerated)
        if self.advice:
            yield self.advice

    def _comparison(self, baseline: Baseline) -> Iterator[str]:
        changes = [now - before for now, before in self._compared()]
        better, worse = sum(change < 0 for change in changes), sum(change > 0 for change in changes)
        yield f"Against the baseline: {better} better, {changes.count(0)} the same, {worse} worse."
        if new := [printable(row.name) for row in self.rows if row.digest and row.baseline is None]:
            yield f"Not compared, since the baseline has no value for the same numbers: {some_of(new)}."
        present = {row.digest for row in self.rows}
        gone = [printable(name) for digest, name in baseline.values if digest not in present]
        if gone and not self.interrupted:
            yield f"In the baseline, but not in this run: {some_of(gone)}."

    def _compared(self) -> list[tuple[Exact, Exact]]:
        return [
            (row.value, row.baseline)
            for row in self.rows
            if row.value is not None and row.baseline is not None
        ]

    def _bounded(self) -> int:
        return sum(row.bounds is not None and row.bounds.optimum is None for row in self.rows)


def _problem_text(row: Row) -> str:
    """What is wrong with a row. The orders of a large instance are cut short."""
    lines = (line[:_LINE_WIDTH] + "..." * (len(line) > _LINE_WIDTH) for line in row.problem)
    return f"{printable(row.name)}: {row.verdict}: " + "\n".join(lines)


def _row_document(row: Row) -> dict[str, Any]:
    lower, best = row.bounds or (None, None)
    optimum = row.bounds.optimum if row.bounds else None
    numbers = {"value": row.value, "optimum": optimum, "best": best, "lower_bound": lower}
    numbers |= {"gap": row.gap, "baseline": row.baseline}
    return {
        "instance": row.name,
        "digest": row.digest,
        "jobs": row.jobs,
        "verdict": row.verdict,
        **{key: json_figure(number) for key, number in numbers.items()},
        "order": None if row.order is None else list(row.order),
        "seconds": round(row.seconds, 3),
        "notes": list(row.notes),
        "problem": "\n".join(row.problem) or None,
    }
