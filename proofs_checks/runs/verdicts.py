"""The exit code of each verdict, and the verdict of a whole."""

from collections.abc import Iterable

# Any other verdict names a failure, which is 1. Shells report Ctrl-C as 130.
_EXIT_CODES = {
    "pass": 0,
    "unreadable": 2,
    "undecided": 3,
    "incomplete": 3,
    "oracle-fault": 3,
    "interrupted": 130,
}
_GRAVEST_FIRST = (1, 2, 3, 130, 0)


def exit_code(verdict: str) -> int:
    return _EXIT_CODES.get(verdict, 1)


def gravest(verdicts: Iterable[str]) -> str:
    """The first failure if there is one, else bad input, else what is undecided."""
    return min(verdicts, key=lambda verdict: _GRAVEST_FIRST.index(exit_code(verdict)))
