"""A paper's theorems in a second prover, such as Coq, which an audit checks on request.

They earn no status, so a claim ends alike with them and without. They add their prover to its `provers`.
"""

from collections.abc import Callable
from dataclasses import asdict, dataclass
from typing import Any, Self

Progress = Callable[[int, int, str], None]
"""Is told how much is done, of how much, and what is in hand."""

KERNEL = "z3"
"""The name under which our own kernel counts among a claim's provers."""


@dataclass(frozen=True, kw_only=True)
class CheckedTheorem:
    name: str
    summary: str
    statement: str
    """In the prover's own language."""
    assumptions: str
    """What the proof rests on, in the prover's own words."""
    assumes_nothing: bool
    claims: list[str]
    """The ids of the claims that this one theorem proves in full."""


@dataclass(frozen=True, kw_only=True)
class Formalisation:
    """What one prover has checked."""

    version: str
    definitions: str
    """The terms that the statements use."""
    theorems: list[CheckedTheorem]

    def theorems_of(self, claim: str) -> list[CheckedTheorem]:
        """The theorems that prove the claim from no assumption."""
        return [each for each in self.theorems if claim in each.claims and each.assumes_nothing]

    def to_dict(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_dict(cls, entry: dict[str, Any]) -> Self:
        """Raises KeyError or TypeError on anything that `to_dict` did not give."""
        theorems = [CheckedTheorem(**each) for each in entry["theorems"]]
        if not all(isinstance(each.claims, list) for each in theorems):
            raise TypeError("the claims of a theorem are not a list")
        return cls(version=entry["version"], definitions=entry["definitions"], theorems=theorems)
