"""What a column's heading says the column holds."""

import re
import unicodedata
from typing import Literal, NamedTuple

Role = Literal["job", "scenario", "p", "w", "predecessors", "successors"]

# Within a role the synonyms come in ranks: `name` is the job column only if there is no `job`.
_SYNONYMS: dict[Role, tuple[str, ...]] = {
    "job": (
        "job, jobs, job name",
        "task, tasks, task name, activity, activity name",
        "name",
        "job id, job no, job nr, job number, task id, activity id",
        "id, no, nr, j, #",
        "operation, order, item",
    ),
    "scenario": (
        "scenario, scenarios, scenario name",
        "scenario id, scenario no, scenario number",
    ),
    "p": (
        "p, p j, duration, durations, processing time, processing times, proc time, process time, "
        "job duration, task duration, p time",
        "time, times, run time, length, dur, hours, minutes",
    ),
    "w": ("w, w j, weight, weights, job weight, weighting", "wt, importance"),
    "predecessors": (
        "predecessors, predecessor, preds, pred, immediate predecessors, depends on, dependencies, "
        "prerequisites, precedences, precedence, preceded by",
        "after, requires",
    ),
    "successors": ("successors, successor, succ, immediate successors",),
}
_PLAIN = {
    synonym.replace(" ", ""): (role, rank)
    for role, ranks in _SYNONYMS.items()
    for rank, synonyms in enumerate(ranks)
    for synonym in synonyms.split(", ")
}
KNOWN_HEADINGS = ("job", "scenario", "duration", "processing time", "weight", "predecessors", "successors")

_MEASURE = r"(?:(?P<w>w|weights?)|p|durations?|proc(?:essing)?[ _-]?times?)"
_LABEL_LAST = re.compile(_MEASURE + r"(?:[ _:.-]++|(?=[\d(\[]))(?P<label>.+)", re.IGNORECASE)
_LABEL_FIRST = re.compile(r"(?P<label>.+?)[ _:.-]++" + _MEASURE, re.IGNORECASE)
_NUMBERED_TIME = re.compile(r"time[ _-]*+(?P<label>\d+)", re.IGNORECASE)
_BRACKETED = re.compile(r"(.*?) ?[(\[]([^(\[]*)[)\]]")
_UNITS = re.compile(
    r"(in[ _])?(ms|s|secs?|seconds|mins?|minutes|h|hrs?|hours|d|days|weeks"
    r"|kg|g|t|eur|usd|units|points|[%€$£])",
    re.IGNORECASE,
)
_LONGEST_HEADING = 200
_SECOND_CHOICE = 1


class Heading(NamedTuple):
    """A recognised heading. `label` is what remains of `p_rush` or `duration (min)`."""

    role: Role
    rank: int
    label: str = ""
    bracketed: bool = False

    @property
    def may_be_a_unit(self) -> bool:
        return self.bracketed or _UNITS.fullmatch(self.label) is not None


def folded(text: str) -> str:
    """`text` without what differs between two people's typing of one name."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


def recognise(cell: object) -> Heading | None:
    """The meaning of a heading, whatever its case, spacing and punctuation."""
    if not isinstance(cell, str) or not 0 < len(cell) <= _LONGEST_HEADING or cell.isdigit():
        return None
    text = " ".join(unicodedata.normalize("NFKC", cell).split())
    if plain := _plain(text):
        return plain
    if brackets := _BRACKETED.fullmatch(text):
        if plain := _plain(brackets[1]):
            return plain._replace(label=brackets[2].strip(), bracketed=True)
        if _UNITS.fullmatch(brackets[2]):
            text = brackets[1]
    for pattern, rank in ((_LABEL_LAST, 0), (_LABEL_FIRST, _SECOND_CHOICE), (_NUMBERED_TIME, _SECOND_CHOICE)):
        if match := pattern.fullmatch(text):
            return Heading("w" if match.groupdict().get("w") else "p", rank, match["label"])
    return None


def _plain(text: str) -> Heading | None:
    key = text if text == "#" else re.sub(r"[ _.:#*-]+", "", text.casefold())
    return Heading(*_PLAIN[key]) if key in _PLAIN else None
