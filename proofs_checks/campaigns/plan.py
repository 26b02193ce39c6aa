"""The settings that fix a campaign's cases. How and where the work is done is not among them."""

import re
from dataclasses import asdict, dataclass, field
from fractions import Fraction
from typing import Any

from verified.errors import InputError
from verified.model.numerals import quoted
from verified.version import VERSION

CAMPAIGN_FORMAT = 1
NAMES = (
    "vertex-cover",
    "label-cover",
    "approximation",
    "solvers",
    "models",
    "checkers",
    "model-checkers",
    "oracle",
)
# There are 7,013,320 classes on 7 vertices, and more than 10¹² on 8.
_VERTICES = range(3, 8)
_CASES = range(1, 10**15)
_VERSION = re.compile(r"(\d{1,9})\.(\d{1,9})")


@dataclass(frozen=True, kw_only=True)
class Plan:
    """`vertex-cover` takes `vertices`, and the others `cases` and `seed`.

    `oracle` also takes a `command`, and `options` for `proofs_checks.oracle.settings.Settings.of`.
    `version` is the release that began the campaign. A kind whose cases change draws by it, so that a
    campaign ends with the cases that it began with.
    """

    name: str
    vertices: int | None = None
    cases: int | None = None
    seed: int | None = None
    command: list[str] = field(default_factory=list)
    options: dict[str, Any] = field(default_factory=dict)
    version: str = VERSION

    def __post_init__(self) -> None:
        if not isinstance(self.version, str) or not _VERSION.match(self.version):
            raise InputError(f"expected a version such as {VERSION}, got {quoted(self.version)}", "version")
        if self.name not in NAMES:
            raise InputError(f"expected one of {', '.join(NAMES)}; got {quoted(self.name)}", "campaign")
        ranges: dict[str, range] = {"cases": _CASES, "seed": range(2**64)}
        if self.name == "vertex-cover":
            ranges = {"vertices": _VERTICES}
        for key in ("vertices", "cases", "seed"):
            value, allowed = getattr(self, key), ranges.get(key)
            if allowed is None and value is not None:
                raise InputError(f"the {self.name} campaign does not take it", f"--{key}")
            if allowed is not None and (type(value) is not int or value not in allowed):
                raise InputError(f"expected {allowed[0]} to {allowed[-1]:,}, got {quoted(value)}", f"--{key}")
        if self.name == "oracle" and not self.command:
            raise InputError("the oracle campaign needs a command to test, after --")
        if self.name != "oracle" and (self.command or self.options):
            raise InputError("only the oracle campaign takes a command and the oracle's options")
        object.__setattr__(self, "options", {key: _as_stored(value) for key, value in self.options.items()})

    def begun_before(self, version: str) -> bool:
        """Whether a release older than `version` began the campaign."""
        return _release(self.version) < _release(version)

    @property
    def is_from_the_future(self) -> bool:
        """Whether a later release began it, whose cases this one may not know."""
        return _release(self.version) > _release(VERSION)

    def to_dict(self) -> dict[str, Any]:
        given = {key: value for key, value in asdict(self).items() if value not in (None, [], {})}
        return {"format": CAMPAIGN_FORMAT} | given


def _release(version: str) -> list[int]:
    numbers = _VERSION.match(version)
    assert numbers
    return list(map(int, numbers.groups()))


def _as_stored(value: object) -> object:
    """Our reader gives 300.0 as an int and 0.1 as a Fraction, and a plan must equal itself read back."""
    if isinstance(value, float | Fraction):
        return int(value) if value == int(value) else float(value)
    return value
