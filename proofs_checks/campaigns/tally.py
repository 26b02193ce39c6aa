"""What shards found. Adding tallies gives the same total in any order, and in bounded memory."""

from collections import Counter
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NamedTuple

from verified.model.numbers import Exact, to_json

_FILES_LISTED = 100


class Worst(NamedTuple):
    """The highest ratio seen on some number of jobs, and the first instance that had it."""

    ratio: Exact
    shard: int
    instance: dict[str, Any]


@dataclass
class Tally:
    """`failures` and `undecided` count cases. `files` names the first of those saved, in sorted order."""

    cases: int = 0
    failures: int = 0
    undecided: int = 0
    counts: Counter[str] = field(default_factory=Counter)
    worst: dict[int, Worst] = field(default_factory=dict)
    files: list[str] = field(default_factory=list)

    def note_ratio(self, jobs: int, seen: Worst) -> None:
        held = self.worst.get(jobs)
        if held is None or (seen.ratio, -seen.shard) > (held.ratio, -held.shard):
            self.worst[jobs] = seen

    def add(self, other: "Tally") -> None:
        self.cases += other.cases
        self.failures += other.failures
        self.undecided += other.undecided
        self.counts.update(other.counts)
        for jobs, seen in other.worst.items():
            self.note_ratio(jobs, seen)
        self.files = sorted({*self.files, *other.files})[:_FILES_LISTED]

    def to_dict(self) -> dict[str, Any]:
        worst = [
            {"jobs": jobs, **seen._asdict(), "ratio": to_json(seen.ratio)}
            for jobs, seen in sorted(self.worst.items())
        ]
        totals = {"cases": self.cases, "failures": self.failures, "undecided": self.undecided}
        return totals | {"counts": dict(sorted(self.counts.items())), "worst": worst, "files": self.files}

    @staticmethod
    def from_dict(document: dict[str, Any]) -> "Tally":
        worst = {
            entry["jobs"]: Worst(Fraction(entry["ratio"]), entry["shard"], entry["instance"])
            for entry in document["worst"]
        }
        cases, failures, undecided = document["cases"], document["failures"], document["undecided"]
        return Tally(cases, failures, undecided, Counter(document["counts"]), worst, document["files"])
