"""A paper: all that the audit, its report and `replay` know of what they check."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache, wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from proofs_checks.audit.claim import Claim
from proofs_checks.audit.provers import Formalisation, Progress
from proofs_checks.audit.selection import indexed

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Point = dict[str, Any]


class Plot(NamedTuple):
    """A figure of the report, drawn from the points of all the evidence that names it."""

    title: str
    draw: Callable[["Axes", list[Point]], str]
    """Returns the caption. The colours C0 and C1 are for data, C2 for guide lines and C3 for bands."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Paper:
    """A title, and claims that fit together. Raises ValueError if they do not."""

    title: str
    contents: Iterable[Claim]
    """The claims in the paper's order. Each names its section."""
    authors: str | None = None
    caveat: str | None = None
    """Shown with the errata: what a reader should know before blaming the authors."""
    conventions: str = ""
    """Shown before witnesses and definitions: how to read their numbers."""
    plots: Mapping[str, Plot] = field(default_factory=dict)
    campaigns: Mapping[str, Mapping[str, str | None]] = field(default_factory=dict)
    """By campaign and then by claim, how the tags start of the cases that bear on it. None is every case."""
    provers: Mapping[str, Callable[[Progress | None], Formalisation]] = field(default_factory=dict)
    """By name, a function that has a second prover check the paper."""
    records: Path | None = None
    """The folder that records the claims of each release. See `releases`."""
    file: str | None = None
    """The name of the user's file that holds the claims, if they are a user's own."""
    claims: Mapping[str, Claim] = field(init=False)
    """The claims by id."""
    recipe: tuple[Callable[..., "Paper"], tuple[Any, ...]] | None = field(init=False, default=None)
    """The call that builds this paper again in a worker. See `rebuilt_in_workers`."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "contents", tuple(self.contents))
        object.__setattr__(self, "claims", indexed(self.contents))

    def __reduce__(self) -> tuple[Any, ...]:
        if self.recipe is None:
            raise TypeError(f"no worker can rebuild {self.name}: build it under @rebuilt_in_workers")
        return self.recipe

    @property
    def name(self) -> str:
        """The authors and the title."""
        return f"{self.authors}, “{self.title}”" if self.authors else f"“{self.title}”"

    @property
    def sections(self) -> list[str]:
        """The sections' titles, in order."""
        return list(dict.fromkeys(claim.section for claim in self.contents))

    def cases_by_claim(self, campaign: str, cases: int, counts: Mapping[str, int]) -> dict[str, int]:
        """How many of a campaign's cases bore on each claim, given how many carried each tag."""
        found = {
            name: cases if start is None else sum(counts[tag] for tag in counts if tag.startswith(start))
            for name, start in self.campaigns.get(campaign, {}).items()
        }
        return {name: count for name, count in found.items() if count}


def rebuilt_in_workers(build: Callable[..., Paper]) -> Callable[..., Paper]:
    """Decorates a module-level function that builds a paper, so that workers can share its audit.

    Claims hold lambdas and proofs, which cannot be sent to another process. The call is sent instead.
    Any other paper, such as a changed copy of this one, is audited in the caller's process.
    """

    @cache
    @wraps(build)
    def built(*arguments: Any) -> Paper:
        paper = build(*arguments)
        if all(each.recipe for each in arguments if isinstance(each, Paper)):
            object.__setattr__(paper, "recipe", (built, arguments))
        return paper

    return built
