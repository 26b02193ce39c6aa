"""What a check says about one case.

A check is a plain function of one annotated argument. It returns the problems that it found, as
sentences (none when the claim holds), or a `Finding` when it has more to say. It raises
`verified.errors.Undecided` when it cannot tell.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from verified.model.numbers import Exact


@dataclass(frozen=True)
class Finding:
    """The result of checking one case."""

    problems: Sequence[str] = ()
    tags: Sequence[str] = ()
    """Kinds that this case belongs to, such as a side of a gap. The report counts them."""
    point: Mapping[str, Exact | str] | None = None
    """Figures for the plots."""
    score: Exact | None = None
    """What a `Search` steers upwards."""
    applies: bool = True
    """False when the case is outside the claim's hypotheses: then it is not counted."""


Check = Callable[..., Finding | Sequence[str]]


def examine(check: Check, *case: Any) -> Finding:
    """Run a check, and give its answer in full form."""
    answer = check(*case)
    if isinstance(answer, Finding):
        return answer
    if not isinstance(answer, list | tuple):
        raise TypeError(f"a check returns a Finding or a list of sentences, not {answer!r}")
    return Finding(answer)


def unless(holds: bool, problem: str) -> list[str]:
    """No problems when ``holds``, and otherwise this one."""
    return [] if holds else [problem]
