"""The outcome of a run on generated instances, in words and as JSON."""

import shlex
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Context, Decimal
from fractions import Fraction
from itertools import groupby
from pathlib import Path
from typing import Any

from proofs_checks.oracle.failure import Failure, printable
from proofs_checks.oracle.junit import JunitCase
from proofs_checks.oracle.program import reads_a_file, with_file
from proofs_checks.oracle.saved import failure_document, replay_line, save_failure
from proofs_checks.oracle.saved_run import ORACLE_RUN
from proofs_checks.oracle.settings import Settings
from proofs_checks.oracle.solvers import request_line
from proofs_checks.oracle.trial import Trial
from proofs_checks.runs.folder import claimed
from proofs_checks.runs.wording import counted
from verified.model.instance import Instance
from verified.model.numbers import to_json

REPORT_FORMAT = 1
_MOST_SIZES_LISTED = 12


@dataclass
class Report:
    """`sizes` counts the cases by their jobs, the one that failed included.

    `worst` is the highest ratio among those that passed. `advice` is on how to run the oracle.
    """

    settings: Settings
    sizes: Counter[int] = field(default_factory=Counter)
    bounded_cases: int = 0
    tolerated_cases: int = 0
    worst: tuple[Fraction, Instance] | None = None
    failure: Failure | None = None
    interrupted: bool = False
    advice: str | None = None
    command: Sequence[str] = ()
    seconds: float = 0
    saved: Path | None = None

    def add(self, instance: Instance, trial: Trial) -> None:
        self.failure = trial.failure
        self.sizes[instance.job_count] += 1
        self.bounded_cases += trial.bounded
        self.tolerated_cases += trial.tolerated
        if trial.ratio is not None and (self.worst is None or trial.ratio > self.worst[0]):
            self.worst = trial.ratio, instance

    @property
    def cases(self) -> int:
        return self.sizes.total()

    @property
    def most_jobs(self) -> int:
        return max(self.sizes, default=0)

    @property
    def verdict(self) -> str:
        if self.failure:
            return self.failure.verdict
        if self.interrupted:
            return "interrupted"
        return "pass" if self.cases else "oracle-fault"

    def explanation(self) -> str:
        if self.failure:
            return "\n\n".join(filter(None, [self.failure.explanation(), self.advice]))
        return "\n".join(filter(None, [*self._account(), self.advice]))

    def text(self) -> str:
        """The verdict on a command, and how to repeat its failure."""
        text = f"{self.verdict}: {self.explanation()}"
        if self.failure is None:
            return text
        found = f"{text}\n\nFound at case {self.cases} of seed {self.settings.seed}."
        if self.saved:
            return f"{found} Saved; to run it again:\n  {replay_line(self.saved, self.command)}"
        file = "counterexample.json"
        into = f"> {file} &&" if reads_a_file(self.command) else "|"
        run = printable(shlex.join(with_file(self.command, file)))
        line = f"echo {shlex.quote(request_line(self.failure.instance))} {into} {run}"
        return f"{found} --out DIR would save it. To run it by hand:\n  {line}"

    def junit_cases(self) -> list[JunitCase]:
        rule = self.failure.rule if self.failure else self.verdict
        return [JunitCase(printable(shlex.join(self.command)), self.verdict, rule, self.text(), self.seconds)]

    def save(self, out: Path) -> str | None:
        """Save any failure, and clear what a killed run left. `text` tells of it, so there is no note."""
        if self.failure or out.exists():
            with claimed(out, ORACLE_RUN) as folder:
                if self.failure:
                    document = failure_document(self.failure, self.settings, self.command)
                    self.saved = out / save_failure(folder, document)
        return None

    def to_dict(self) -> dict[str, Any]:
        document: dict[str, Any] = {
            "format": REPORT_FORMAT,
            "verdict": self.verdict,
            "criterion": self.settings.expect.criterion,
            "cases": self.cases,
            "bounded_cases": self.bounded_cases,
            "tolerated_cases": self.tolerated_cases,
            "sizes": {str(jobs): cases for jobs, cases in sorted(self.sizes.items())},
            "counterexample": self.failure.instance.to_dict() if self.failure else None,
            "explanation": self.explanation(),
        }
        if worst := self._worst():
            document |= {"worst_ratio": to_json(worst[0]), "worst_instance": worst[1].to_dict()}
        return document | ({"saved": str(self.saved)} if self.saved else {})

    def _account(self) -> Iterator[str]:
        settings, domain = self.settings, self.settings.domain
        if self.interrupted:
            yield f"Stopped by Ctrl-C when {self.cases} of {counted(settings.cases, 'case')} had passed."
        if not self.cases:
            return
        criterion = f", criterion {settings.expect.criterion}" if settings.expect.objective.remark else ""
        yield (
            f"No fault in {counted(self.cases, 'case')} of up to {counted(self.most_jobs, 'job')}"
            f" (expect {settings.expect}{criterion},"
            f" class {domain.kind}, {'with' if domain.precedences else 'no'} precedences,"
            f" seed {settings.seed})."
        )
        yield f"Sizes tried, as jobs (cases): {_sizes(self.sizes)}."
        if self.bounded_cases:
            yield f"{counted(self.bounded_cases, 'case')} could be judged only by bounds and by consistency."
        if self.tolerated_cases:
            yield tolerance_note(self.tolerated_cases)
        if self.cases < settings.cases and not self.interrupted:
            yield "The limits left no other instance to generate."
        if domain.job_limit < domain.max_jobs:
            yield f"More than {counted(domain.job_limit, 'job')} would cost more than --max-cost."
        if worst := self._worst():
            rounded = Context().divide(Decimal(worst[0].numerator), Decimal(worst[0].denominator))
            yield f"The worst ratio seen is {worst[0]} ({rounded:.4f})."

    def _worst(self) -> tuple[Fraction, Instance] | None:
        return self.worst if self.settings.expect.goal == "ratio" and not self.failure else None


def tolerance_note(answers: int) -> str:
    return f"In {counted(answers, 'answer')}, a stated value was not exact, but within --tolerance."


def _sizes(sizes: Counter[int]) -> str:
    """Each size or, if there are many, the ranges that end at a power of two, and the largest size alone."""

    def range_of(jobs: int) -> int:
        if len(sizes) <= _MOST_SIZES_LISTED or jobs == max(sizes):
            return -jobs
        return max(3, (jobs - 1).bit_length())

    parts = []
    for _, group in groupby(sorted(sizes), range_of):
        jobs = list(group)
        span = f"{jobs[0]} to {jobs[-1]}" if len(jobs) > 1 else str(jobs[0])
        parts.append(f"{span} ({sum(sizes[each] for each in jobs)})")
    return ", ".join(parts)
