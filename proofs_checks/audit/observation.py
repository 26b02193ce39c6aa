"""What one piece of evidence showed in one run."""

import re
from dataclasses import dataclass, field, fields
from enum import StrEnum
from typing import Any

from proofs_checks.proofs.printing.theorems import Display

NO_CASE = "no case was checked"


class Role(StrEnum):
    """What a piece of evidence is for."""

    SUPPORT = "support"
    """Checks the claim, or an erratum's repair. It should hold."""
    TWIN = "twin"
    """Checks a false twin. It should fail."""
    PRINTED = "printed"
    """Checks an erratum as printed. It should fail, and its witness is the claim's."""
    REPAIR = "repair"
    """Puts that witness to the repaired statement. It should hold."""
    TIE = "tie"
    """Ties a theorem to the code, or satisfies its hypotheses. It should hold."""


class Outcome(StrEnum):
    """How the checked statement fared, whether or not that was wanted."""

    HELD = "held"
    FAILED = "failed"
    UNDECIDED = "undecided"


_JSON_TYPES = {
    **dict.fromkeys(("role", "kind", "outcome", "range", "statement", "plot"), str),
    **dict.fromkeys(("cases", "slot"), int),
    **dict.fromkeys(("counts", "witness", "theorem"), dict),
    **dict.fromkeys(("problems", "points", "obligations"), list),
}


@dataclass(frozen=True, kw_only=True)
class Observation:
    """One entry of a claim's ``evidence`` in the audit's JSON."""

    role: Role
    kind: str
    """sweep, sample, search, symbolic, proof, example, tie, witness or campaign."""
    outcome: Outcome
    range: str
    cases: int = 0
    slot: int | None = None
    """The place of this piece among the claim's evidence or twins."""
    statement: str | None = None
    """What was checked, where that is not the claim itself."""
    counts: dict[str, int] = field(default_factory=dict)
    problems: list[str] = field(default_factory=list)
    witness: dict[str, Any] | None = None
    plot: str | None = None
    points: list[dict[str, Any]] = field(default_factory=list)
    theorem: dict[str, Any] | None = None
    obligations: dict[str, str] = field(default_factory=dict)
    """SMT-LIB text by name. The JSON lists the names; the text is stored beside it."""
    display: Display | None = None
    """The theorem laid out for the report. The JSON has its text instead."""

    def to_dict(self) -> dict[str, Any]:
        """The JSON entry, without the fields that have nothing to say."""
        entry = {item.name: getattr(self, item.name) for item in fields(self) if item.name in _JSON_TYPES}
        entry |= {"role": self.role.value, "outcome": self.outcome.value}
        entry["obligations"] = list(self.obligations)
        return {
            key: value
            for key, value in entry.items()
            if value is not None and (key == "witness" or value not in ([], {}))
        }

    @staticmethod
    def from_dict(entry: dict[str, Any]) -> "Observation":
        """The observation behind a JSON entry, with empty texts for its obligations.

        Raises KeyError, TypeError or ValueError on anything else.
        """
        for key, value in entry.items():
            if key not in _JSON_TYPES or type(value) is not _JSON_TYPES[key]:
                raise ValueError(f"unexpected {key!r} in a piece of evidence")
        if not all(isinstance(problem, str) for problem in entry.get("problems", ())):
            raise ValueError("a problem is not text")
        if not all(re.fullmatch(r"\w[\w.-]*", name) for name in entry.get("obligations", ())):
            raise ValueError("an obligation's name is not a plain file name")
        parsed: dict[str, Any] = {
            "role": Role(entry["role"]),
            "outcome": Outcome(entry["outcome"]),
            "obligations": dict.fromkeys(entry.get("obligations", ()), ""),
        }
        return Observation(**(entry | parsed))
