"""What a heading can mean, in any kind of table."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

NAMED_BY_USER = -1


class Heading(NamedTuple):
    """A recognised heading. Of several with one role, those of the least `rank` count.

    `label` names the column's scenario or method: it is what remains of `p_rush` or `CPLEX UB`. A label that
    `may_be_a_unit` names nothing unless other columns have labels too. An `inferred` heading does not say
    its role outright, and has it from its neighbours or from a loose word.
    """

    role: str
    rank: int = 0
    label: str = ""
    may_be_a_unit: bool = False
    inferred: bool = False


class Vocabulary(NamedTuple):
    """The headings of one kind of table.

    `row_key` is the role of the column that names the rows, and `label_key` that of a column which gives each
    row the label that a heading otherwise would. The `measures` may have a column for each label, and a table
    needs one of the `main` ones. `flags` has the option that names the columns of a role.
    """

    recognise: Callable[[str], Heading | None]
    row_key: str
    label_key: str
    measures: tuple[str, ...]
    main: tuple[str, ...]
    flags: Mapping[str, str]

    @property
    def keys(self) -> tuple[str, str]:
        return self.row_key, self.label_key

    def role_of(self, text: str) -> str | None:
        heading = self.recognise(text)
        return heading.role if heading else None


@dataclass(frozen=True)
class Header:
    """A title for each column, and the meanings of those that are recognised.

    It `is_anchored` if a main heading, such as that of times, stands over numbers. `key_is_unclear` says that
    a word such as "scenario" in its corner may name the columns as well as the rows.
    """

    rows: tuple[int, ...]
    titles: list[str]
    headings: dict[int, Heading]
    is_anchored: bool = False
    key_is_unclear: bool = False

    @property
    def roles(self) -> set[str]:
        return {heading.role for heading in self.headings.values()}

    @property
    def strength(self) -> tuple[bool, int, int]:
        """Of several ways to read one sheet, the one with the strongest header is meant."""
        return self.is_anchored, len(self.roles), len(self.headings)

    def columns(self, *roles: str) -> list[int]:
        return [column for column, heading in sorted(self.headings.items()) if heading.role in roles]


def best_columns(headings: Mapping[int, Heading], role: str) -> list[int]:
    """The columns with the best headings for a role: `time` counts only if there is no `duration`."""
    ranks = {column: heading.rank for column, heading in headings.items() if heading.role == role}
    best = min(ranks.values(), default=0)
    return sorted(column for column, rank in ranks.items() if rank == best)
