"""A shard: the unit of work that a worker does and the driver records."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from pkgutil import resolve_name
from random import Random
from typing import Any, TypeVar

from proofs_checks.audit import witness
from proofs_checks.audit.finding import Check, Finding, examine
from proofs_checks.campaigns.plan import CAMPAIGN_FORMAT, Plan
from proofs_checks.campaigns.tally import Tally
from proofs_checks.runs.folder import RunFolder
from proofs_checks.runs.journal import digest
from verified.errors import Undecided
from verified.formats.json_text import dumps

Case = TypeVar("Case")
Shrinker = Callable[[Case, Callable[[Case], bool]], Case]

UNDECIDED = "undecided"
CASE_FILES = "failures/case-*.json"


@dataclass
class Shard:
    """Its cases depend on the plan and its number alone. `saved` holds the documents of its failures."""

    plan: Plan
    number: int
    tally: Tally = field(default_factory=Tally)
    saved: list[dict[str, Any]] = field(default_factory=list)

    def random(self) -> Random:
        return Random(f"{self.plan.name}/{self.plan.seed}/{self.number}")

    def case_numbers(self, size: int) -> range:
        """The numbers of its cases, when a sampled campaign is cut into shards of `size`."""
        return range(self.plan.cases or 0)[self.number * size :][:size]

    def put_to_checks(
        self, case: Case, checks: Iterable[str], *, shrink: Shrinker[Case], stands_for: int = 1
    ) -> Finding:
        """Put a case to the campaign's checks of these names, and count it once.

        The first failure is shrunk and kept. A check that cannot tell makes the case undecided.
        """
        self.tally.cases += stands_for
        tags: set[str] = set()
        finding = Finding(applies=False)
        for name in checks:
            check = campaign_named(self.plan.name).checks[name]
            finding = finding_of(check, case)
            if UNDECIDED in finding.tags:
                self.tally.undecided += stands_for
                self._keep(name, check, case, finding)
                break
            if finding.problems:
                self.tally.failures += stands_for
                self._keep(name, check, *_shrunk(check, case, finding, shrink))
                break
            tags.update(finding.tags)
        self.tally.counts.update(tags)
        return finding

    def _keep(self, name: str, check: Check, case: object, finding: Finding) -> None:
        self.saved.append(
            {
                "format": CAMPAIGN_FORMAT,
                "campaign": self.plan.name,
                "check": name,
                "verdict": UNDECIDED if UNDECIDED in finding.tags else "fail",
                "problems": list(finding.problems),
                "witness": witness.written(check, case),
            }
        )


def _save_case(folder: RunFolder, document: dict[str, Any]) -> str:
    name = CASE_FILES.replace("*", digest(document))
    folder.write(name, dumps(document) + "\n")
    return name


@dataclass(frozen=True, kw_only=True)
class Campaign:
    """One kind of campaign. Each module of `kinds` defines one, as `CAMPAIGN`."""

    shard_count: Callable[[Plan], int]
    run: Callable[[Shard], None]
    describe: Callable[[Plan], str]
    """The range of cases in words."""
    checks: Mapping[str, Check]
    """By the name under which their failures are saved."""
    save: Callable[[RunFolder, dict[str, Any]], str] = _save_case
    """Writes one of a shard's `saved` documents, and gives the file's name."""
    population: Callable[[Plan], int] | None = None
    """For an exhaustive campaign: how many cases it must cover."""


def campaign_named(name: str) -> Campaign:
    campaign: Campaign = resolve_name(f"{__package__}.kinds.{name.replace('-', '_')}:CAMPAIGN")
    return campaign


def shards_of(size: int) -> Callable[[Plan], int]:
    """The `shard_count` of a sampled campaign with `size` cases a shard."""
    return lambda plan: -(-(plan.cases or 0) // size)


def run_shard(plan: Plan, number: int) -> Shard:
    """What a worker runs, whether it is local or in a cluster."""
    shard = Shard(plan, number)
    campaign_named(plan.name).run(shard)
    return shard


def finding_of(check: Check, case: object) -> Finding:
    """A check's answer, whatever happens. A crash is a failure of this case, not of the campaign."""
    try:
        finding = examine(check, case)
    except (Undecided, MemoryError) as error:
        return Finding([str(error) or "out of memory"], tags=(UNDECIDED,))
    except Exception as error:
        return Finding([f"{type(error).__name__}: {error}"])
    return finding if finding.applies else Finding(applies=False)


def _shrunk(check: Check, case: Case, finding: Finding, shrink: Shrinker[Case]) -> tuple[Case, Finding]:
    def still_fails(candidate: Case) -> bool:
        nonlocal finding
        seen = finding_of(check, candidate)
        fails = bool(seen.problems) and UNDECIDED not in seen.tags
        if fails:
            finding = seen
        return fails

    return shrink(case, still_fails), finding


def greedy_shrinker(smaller: Callable[[Case], Iterable[Case]]) -> Shrinker[Case]:
    """Step to the first of `smaller(case)` that still fails, until none does."""

    def shrink(case: Case, still_fails: Callable[[Case], bool]) -> Case:
        while (step := next(filter(still_fails, smaller(case)), None)) is not None:
            case = step
        return case

    return shrink
