"""The tables of a verdict."""

from verified.checkers.verdict import Verdict
from verified.display.table import Column, Table
from verified.model.numerals import percent


def verdict_tables(verdict: Verdict) -> dict[str, Table]:
    """The figures make one row, so that the frames of many verdicts can be joined."""
    at_most = "≤ " * (verdict.optimum is None)
    figures = [
        Column("valid", [verdict.valid]),
        Column("optimal", [verdict.optimal], "Certified optimal"),
        Column("criterion", [verdict.criterion]),
        *(Column(name, [getattr(verdict, name)]) for name in ("value", "certified_bound", "optimum")),
        Column("gap", [verdict.gap], texts=lambda gap: at_most + percent(gap)),
        Column("checker", [verdict.checker]),
    ]
    kinds = {"problem": verdict.problems, "unverified": verdict.unverified, "note": verdict.notes}
    findings = [
        Column("kind", [kind for kind, texts in kinds.items() for _ in texts]),
        Column("finding", [text for texts in kinds.values() for text in texts]),
    ]
    return {"figures": Table(figures), "findings": Table(findings)}
