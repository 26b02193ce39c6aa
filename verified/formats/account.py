"""The account of a reading: the instance, where its numbers came from, and what was left out."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any

from verified.model.instance import Instance
from verified.model.numerals import quoted, readable

_MOST_SHOWN = 8


@dataclass(frozen=True)
class LeftOut:
    """A sheet, row or column (`kind`) that holds something, and of which the instance has nothing.

    `number` counts from 1, and `text` is its name, heading or first cell. `changes_problem` says what it
    holds, such as "release dates", if that is part of a different scheduling problem.
    """

    sheet: str | None
    kind: str
    number: int
    text: str
    reason: str = ""
    changes_problem: str | None = None

    def __str__(self) -> str:
        if self.kind != "row" and self.text:
            return quoted(self.text) + (f" ({self.reason})" if self.reason else "")
        details = ": ".join(filter(None, [self.text and quoted(self.text), self.reason])) or "no heading"
        return f"{self.number} ({details})"


@dataclass(frozen=True)
class Reading:
    """An instance with the account of how it was read. `str` gives the whole account.

    `sources` says which columns gave the times and weights. `notes` has what was decided or left out, in
    words: the notices that `load` would have given as warnings. `options` are keywords of `load` that spell
    this reading out, for the user to correct.
    """

    instance: Instance
    sources: str = ""
    left_out: tuple[LeftOut, ...] = ()
    notes: tuple[str, ...] = ()
    options: dict[str, Any] = field(default_factory=dict, compare=False)

    @property
    def summary(self) -> str:
        """One line, such as "3 jobs, 2 scenarios, 0 precedences; times from ..."."""
        instance = self.instance
        jobs, arcs = _counted(instance.job_count, "job"), _counted(len(instance.precedences), "precedence")
        sizes = f"{jobs}, {_uncertainty(instance)}, {arcs}"
        return f"{sizes}; {self.sources}" if self.sources else sizes

    def __str__(self) -> str:
        return "\n".join([self.summary, *self.notes])


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def _uncertainty(instance: Instance) -> str:
    ranges = instance.ranges
    if ranges is None:
        return (
            _counted(instance.scenario_count, "scenario") + " with probabilities" * instance.has_probabilities
        )
    ranged = [what for what, top in (("times", ranges.p_max), ("weights", ranges.w_max)) if top is not None]
    budget = "" if ranges.budget is None else f" with a budget of {readable(ranges.budget)}"
    return f"ranges on the {' and '.join(ranged)}{budget}"


def notes_on(left_out: Sequence[LeftOut]) -> Iterator[str]:
    """Sentences that name every part: the first few of a kind with their text, and the rest by number."""
    for (sheet, kind), group in groupby(
        left_out, lambda part: (part.kind != "sheet" and part.sheet, part.kind)
    ):
        parts = list(group)
        shown = list(map(str, parts if kind == "sheet" else parts[:_MOST_SHOWN]))
        shown += spans([part.number for part in parts[len(shown) :]])
        on = f"sheet {quoted(sheet)}: " if sheet else ""
        yield f"{on}ignored {kind}{'s' * (len(parts) > 1)} {', '.join(shown)}"
    for what in dict.fromkeys(part.changes_problem for part in left_out if part.changes_problem):
        where = some_of(
            [f"{part.kind} {quoted(part.text)}" for part in left_out if part.changes_problem == what]
        )
        yield f"warning: the order takes no account of {what} ({where}), so it may be wrong for your problem"


def some_of(names: Sequence[str]) -> str:
    """The first few of `names`, and how many more there are."""
    more = len(names) - _MOST_SHOWN
    return ", ".join(names[:_MOST_SHOWN]) + (f" and {more:,} more" if more > 0 else "")


def spans(numbers: list[int]) -> Iterator[str]:
    """Rising numbers with their runs joined, as in 2, 5-9."""
    for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0]):
        first, *rest = (number for _, number in run)
        yield f"{first}-{rest[-1]}" if rest else str(first)
