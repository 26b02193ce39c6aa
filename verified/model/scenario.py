"""One scenario of an instance."""

from dataclasses import dataclass, field

from verified.model.numbers import Exact, to_json
from verified.model.numerals import long_repr


@dataclass(frozen=True)
class Scenario:
    """A processing time and a weight for every job."""

    p: tuple[Exact, ...]
    w: tuple[Exact, ...]
    name: str | None = None
    probability: Exact | None = field(default=None, repr=False)

    __repr__ = long_repr

    def to_dict(self) -> dict[str, object]:
        named = {} if self.name is None else {"name": self.name}
        return {**named, "p": list(map(to_json, self.p)), "w": list(map(to_json, self.w))}
