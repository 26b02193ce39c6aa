"""The outcome of a run, in words, as JSON and as JUnit XML."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any
from xml.etree import ElementTree

from proofs_checks.oracle.failure import Failure, counted
from proofs_checks.oracle.settings import Settings
from verified.model.instance import Instance
from verified.model.numbers import to_json

REPORT_FORMAT = 1


@dataclass(frozen=True)
class Report:
    """`cases` counts up to and including the one that failed. `worst` is the highest ratio among the rest."""

    settings: Settings
    cases: int = 0
    bounded_cases: int = 0
    most_jobs: int = 0
    worst: tuple[Fraction, Instance] | None = None
    failure: Failure | None = None

    @property
    def verdict(self) -> str:
        if self.failure:
            return self.failure.verdict
        return "pass" if self.cases else "oracle-fault"

    def explanation(self) -> str:
        if self.failure:
            return self.failure.explanation()
        domain = self.settings.domain
        lines = [
            f"No fault in {counted(self.cases, 'case')} of up to {counted(self.most_jobs, 'job')}"
            f" (expect {self.settings.expect}, class {domain.kind},"
            f" {'with' if domain.precedences else 'no'} precedences, seed {self.settings.seed})."
        ]
        if self.bounded_cases:
            lines.append(f"{self.bounded_cases} of them were judged only by bounds and by consistency.")
        if self.cases < self.settings.cases:
            lines.append("The limits left no other instance to generate.")
        if self.most_jobs <= domain.job_limit < domain.max_jobs:
            lines.append(f"More than {counted(domain.job_limit, 'job')} would cost more than --max-cost.")
        if worst := self._worst():
            rounded = Decimal(worst[0].numerator) / worst[0].denominator
            lines.append(f"The worst ratio seen is {worst[0]} ({rounded:.4f}).")
        return "\n".join(lines)

    def to_dict(self) -> dict[str, Any]:
        document: dict[str, Any] = {
            "format": REPORT_FORMAT,
            "verdict": self.verdict,
            "cases": self.cases,
            "bounded_cases": self.bounded_cases,
            "counterexample": self.failure.instance.to_dict() if self.failure else None,
            "explanation": self.explanation(),
        }
        if worst := self._worst():
            document |= {"worst_ratio": to_json(worst[0]), "worst_instance": worst[1].to_dict()}
        return document

    def to_junit(self, *, name: str, seconds: float, text: str) -> str:
        """One test case. A fault of ours is an error, so that CI does not lay it on the solver."""
        ours = self.verdict == "oracle-fault"
        totals = {
            "tests": "1",
            "failures": str(int(self.verdict != "pass" and not ours)),
            "errors": str(int(ours)),
            "time": f"{seconds:.3f}",
        }
        root = ElementTree.Element("testsuites", totals)
        suite = ElementTree.SubElement(root, "testsuite", {"name": "schedproof oracle", **totals})
        case = ElementTree.SubElement(
            suite, "testcase", classname="schedproof.oracle", name=name, time=totals["time"]
        )
        if self.failure:
            attributes = {"type": self.verdict, "message": self.failure.rule}
            ElementTree.SubElement(case, "error" if ours else "failure", attributes).text = text
        else:
            ElementTree.SubElement(case, "system-out").text = text
        ElementTree.indent(root)
        return f'<?xml version="1.0" encoding="UTF-8"?>\n{ElementTree.tostring(root, encoding="unicode")}\n'

    def _worst(self) -> tuple[Fraction, Instance] | None:
        return self.worst if self.settings.expect.goal == "ratio" and not self.failure else None
