"""Where a campaign stands. Always computed from the journal, never read from an earlier summary."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from proofs_checks.audit.paper import Paper
from proofs_checks.campaigns.folder import read_plan, recorded_shards
from proofs_checks.campaigns.plan import CAMPAIGN_FORMAT, Plan
from proofs_checks.campaigns.shard import campaign_named
from proofs_checks.campaigns.tally import Tally
from proofs_checks.runs.verdicts import exit_code
from verified.errors import SolverFault
from verified.formats.source import PathLike


class Summary(Tally):
    """The total of the finished shards, each counted once. `paper` says which claims they bear on."""

    def __init__(self, plan: Plan, paper: Paper | None = None) -> None:
        super().__init__()
        self.plan = plan
        self.paper = paper
        self.name = plan.name
        self._campaign = campaign_named(plan.name)
        self.exhaustive = self._campaign.population is not None
        self.range = self._campaign.describe(plan)
        self.shard_count = self._campaign.shard_count(plan)
        # Shards finish nearly in order, so this takes no memory to speak of however many there are.
        self._first_missing = 0
        self._done_beyond: set[int] = set()

    def add_shard(self, number: int, tally: Tally) -> None:
        if not self._first_missing <= number < self.shard_count or number in self._done_beyond:
            return
        self.add(tally)
        self._done_beyond.add(number)
        while self._first_missing in self._done_beyond:
            self._done_beyond.remove(self._first_missing)
            self._first_missing += 1
        population = self._campaign.population
        if self.complete and population and self.cases != population(self.plan):
            raise SolverFault(f"the shards cover {self.cases} cases of {population(self.plan)}")

    def missing_shards(self) -> Iterator[int]:
        done = set(self._done_beyond)
        return (number for number in range(self._first_missing, self.shard_count) if number not in done)

    @property
    def shards_done(self) -> int:
        return self._first_missing + len(self._done_beyond)

    @property
    def complete(self) -> bool:
        return self._first_missing == self.shard_count

    @property
    def claims(self) -> Mapping[str, int]:
        """The ids of the claims that some case bore on, each with the number of those cases."""
        return self.paper.cases_by_claim(self.name, self.cases, self.counts) if self.paper else {}

    @property
    def verdict(self) -> str:
        """`pass` needs every shard, at least one case, and no case failed or undecided."""
        if self.failures:
            return "fail"
        if not self.complete:
            return "incomplete"
        return "undecided" if self.undecided or not self.cases else "pass"

    @property
    def exit_code(self) -> int:
        return exit_code(self.verdict)

    def to_dict(self) -> dict[str, Any]:
        return {
            "format": CAMPAIGN_FORMAT,
            "campaign": self.name,
            "verdict": self.verdict,
            "complete": self.complete,
            "range": self.range,
            "exhaustive": self.exhaustive,
            "shards": {"done": self.shards_done, "total": self.shard_count},
            "claims": self.claims,
            **super().to_dict(),
            "settings": self.plan.to_dict(),
        }

    def text(self) -> str:
        rows = [
            ("campaign", f"{self.name}: {self.range}"),
            ("shards", f"{self.shards_done:,} of {self.shard_count:,}"),
            ("cases", f"{self.cases:,}"),
            *(("", f"{count:,}: {tag}") for tag, count in sorted(self.counts.items())),
            *(
                ("worst ratio", f"{float(seen.ratio):.4f} on {jobs} jobs")
                for jobs, seen in sorted(self.worst.items())
            ),
            ("failures", f"{self.failures:,}"),
            ("undecided", f"{self.undecided:,}"),
            *(("saved", name) for name in self.files[:10]),
            ("verdict", self.verdict + ("" if self.complete else "; the same command resumes it")),
        ]
        return "\n".join(f"{label:<13}{text}" for label, text in rows)


def read_summary(folder: PathLike, paper: Paper | None = None) -> Summary:
    """Total a campaign's journal, whether it is finished or not. Writes nothing."""
    summary = Summary(read_plan(Path(folder)), paper)
    for number, tally in recorded_shards(Path(folder), summary.plan):
        summary.add_shard(number, tally)
    return summary
