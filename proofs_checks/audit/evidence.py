"""The ways to put a check to work. A sweep can earn `bounded`; the others earn `tested`."""

from collections.abc import Callable, Iterable
from dataclasses import KW_ONLY, dataclass, replace
from enum import StrEnum
from random import Random
from typing import TYPE_CHECKING, Any, NamedTuple, Self

from proofs_checks.audit.finding import Check, Finding

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy


class Effort(StrEnum):
    """How much work an audit does."""

    QUICK = "quick"
    DEFAULT = "default"
    DEEP = "deep"


class ByEffort(NamedTuple):
    """A size or a count for each effort. None leaves the evidence out at that effort."""

    quick: Any
    default: Any
    deep: Any

    def at(self, effort: Effort) -> Any:
        """The value for one effort."""
        return getattr(self, effort.value)


_ONE_SIZE = ByEffort(0, 0, 0)


@dataclass(frozen=True)
class Evidence:
    """A check, and the cases to put to it."""

    check: Check
    _: KW_ONLY
    describe: str | Callable[[Any], str]
    """The range of cases in words. ``{size}`` stands for the size; a function receives it."""
    size: ByEffort = _ONE_SIZE
    must_meet: tuple[str, ...] = ()
    """Tags that some case must carry, or the evidence is undecided."""
    plot: str | None = None
    """The plot that the findings' points belong to."""
    prover: str | None = None
    """It is gathered only if the audit is asked for this prover."""

    @property
    def kind(self) -> str:
        """The name of this way of working in an audit's JSON."""
        return type(self).__name__.lower()

    def against(self, check: Check, *, size: Any = None) -> Self:
        """The same cases put to another check, at one ``size`` if given: how a twin is made."""
        sizes = self.size if size is None else ByEffort(size, size, size)
        return replace(self, check=check, size=sizes, must_meet=(), plot=None)

    def range_at(self, effort: Effort) -> str:
        """The range of cases in words."""
        size = self.size.at(effort)
        if isinstance(self.describe, str):
            return self.describe.replace("{size}", str(size))
        return self.describe(size)


@dataclass(frozen=True, kw_only=True)
class Sweep(Evidence):
    """Every case of a finite range. List the small ones first: the first failure is kept."""

    over: Callable[[Any], Iterable[Any]]


@dataclass(frozen=True, kw_only=True)
class Sample(Evidence):
    """Cases from a seeded generator, ``draw(random, size)``. A failure is not shrunk."""

    draw: Callable[[Random, Any], Any]
    cases: ByEffort


@dataclass(frozen=True, kw_only=True)
class Search(Evidence):
    """A Hypothesis search over ``strategy(size)``, steered by scores. A failure is shrunk."""

    strategy: Callable[[Any], "SearchStrategy[Any]"]
    cases: ByEffort
    shrink: Callable[[Any, Callable[[Any], bool]], Any] | None = None
    """``shrink(case, still_fails)`` takes over where Hypothesis stops."""


@dataclass(frozen=True, kw_only=True)
class Exploration(Evidence):
    """A search of its own: ``explore(trial, random, size)`` calls ``trial(case)``, and gives any witness."""

    explore: Callable[[Callable[[Any], Finding], Random, Any], Any]

    @property
    def kind(self) -> str:
        return "search"


@dataclass(frozen=True, kw_only=True)
class Symbolic(Evidence):
    """One computation in SymPy; its check takes no argument. Only the kernel earns `proved`."""
