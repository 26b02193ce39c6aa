"""The headings of a table of jobs."""

import re
import unicodedata
from functools import lru_cache

from verified.formats.cells.markup import without_latex
from verified.formats.tables.roles import Heading, Vocabulary
from verified.formats.tables.words import NOT_A_TIME, REMEMBERED_NAMES, other_problem

# Within a role the synonyms come in ranks: `name` is the job column only if there is no `job`.
SYNONYMS = {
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
        "szenario, scénario, escenario, cenário, scenariusz, сценарий, 场景, シナリオ",
    ),
    "p": (
        "p, pj, duration, durations, processing time, processing times, proc time, process time, "
        "job duration, task duration, ptime",
        "time, times, run time, length, dur, hours, minutes",
        "dauer, bearbeitungszeit, zeit, durée, temps, duración, duracion, tiempo, duração, tempo, durata, "
        "duur, czas, длительность, время, 时间, 加工时间, 工期, 時間, 処理時間, 시간, "
        "burst time, execution time, service time, days, seconds, pi",
    ),
    "w": (
        "w, wj, weight, weights, job weight, weighting",
        "wt, importance",
        "gewicht, gewichtung, poids, peso, waga, вес, 权重, 重み, 가중치, wi",
    ),
    "predecessors": (
        "predecessors, predecessor, preds, pred, immediate predecessors, depends on, dependencies, "
        "prerequisites, precedences, precedence, preceded by",
        "after, requires",
        "predecessor(s), prec, dependency, prerequisite, vorgänger, prédécesseurs, prédécesseur, "
        "predecesores, predecesoras, predecessori, предшественники, 前置任务",
    ),
    "successors": ("successors, successor, succ, immediate successors", "succs, precedes, nachfolger"),
}
_PLAIN = {
    synonym.replace(" ", ""): Heading(role, rank)
    for role, ranks in SYNONYMS.items()
    for rank, synonyms in enumerate(ranks)
    for synonym in synonyms.split(", ")
}
KNOWN_HEADINGS = ("job", "scenario", "duration", "processing time", "weight", "predecessors", "successors")
_SECOND_CHOICE, LAST_CHOICE = 1, 2
_BELOW_ALL_SYNONYMS = max(map(len, SYNONYMS.values()))

# `p_red` is a scenario, though `pred` is a word that we know.
_SYMBOL = re.compile(r"([pw])(?:[ _]++(?![(\[])|(?=(?:min|max|hat|bar|lb|ub)$))(.+)", re.IGNORECASE)
_MEASURE = r"(?:(?P<w>w|weights?)|p|durations?|proc(?:essing)?[ _-]?times?)"
_LABEL_LAST = re.compile(_MEASURE + r"(?:[ _:.-]++|(?=[\d(\[]))(?P<label>.+)", re.IGNORECASE)
_LABEL_FIRST = re.compile(r"(?P<label>.+?)[ _:.-]++" + _MEASURE, re.IGNORECASE)
_NUMBERED_TIME = re.compile(r"time[ _-]*+(?P<label>\d+)", re.IGNORECASE)
_TIME_FIRST = re.compile(r"(?:time|dauer|durée|tiempo|t|(?P<w>gewicht|poids|peso))[ _:.-]++(?P<label>.+)")
_TIME_LAST = re.compile(r"(?P<label>.+?)[ _:.-]++time")
_NUMBERED_PREDECESSOR = re.compile(r"pred(?:ecessor)?[ _.-]*+(\d+)", re.IGNORECASE)
_NUMBER_OF = re.compile(
    r"(?:(job|task|activity)|scenario)[ _.-]*+(?:index|idx|id|no|nr|num|number|code|key|label|#|[ij])\.?",
    re.IGNORECASE,
)
# pandas writes the two levels of a flattened header as a tuple.
_TUPLE = re.compile(r"\('([^']*)', '?([^']*)'?\)")
# The corner of a matrix may name its rows and then its columns.
_CORNER = re.compile(r"(jobs?|tasks?|scenarios?) ?[/\\] ?(?:jobs?|tasks?|scenarios?)", re.IGNORECASE)
# A textbook gives the symbol after the word, as in `Weight w_j`.
_SYMBOL_AFTER = re.compile(r",? [pw]_?[ij]$")
_BRACKETED = re.compile(r"(.*?) ?[(\[]([^(\[]*)[)\]]")
_UNITS = re.compile(
    r"(in[ _])?(ms|s|secs?|seconds|mins?|minutes|h|hrs?|hours|d|days|weeks"
    r"|kg|g|t|eur|usd|units|points|[%€$£]|[ij]|time)",
    re.IGNORECASE,
)
_ACCENTS = {0x302: "_hat", 0x304: "_bar", 0x305: "_bar"}
_LONGEST_HEADING = 200


def recognise(title: str) -> Heading | None:
    """The meaning of a heading, whatever its case, spacing and punctuation."""
    return _recognised(title) if 0 < len(title) <= _LONGEST_HEADING and not title.isdigit() else None


@lru_cache(REMEMBERED_NAMES)
def _recognised(title: str) -> Heading | None:
    text = " ".join(unicodedata.normalize("NFKC", title).translate(_ACCENTS).split())
    if pair := _TUPLE.fullmatch(text):
        text = f"{pair[1]} {pair[2]}".strip()
    if corner := _CORNER.fullmatch(text):
        text = corner[1]
    if text.count("$") > 1 or "_{" in text:
        text = without_latex(text)
    if brackets := _BRACKETED.fullmatch(text):
        if plain := _plain(text) or _plain(brackets[1]):
            return plain._replace(label=brackets[2].strip(), may_be_a_unit=True)
        if _UNITS.fullmatch(brackets[2]):
            text = brackets[1]
    if symbol := _SYMBOL.fullmatch(text):
        return _labelled(symbol[1].lower(), 0, symbol[2])
    if plain := _plain(text) or _plain(_SYMBOL_AFTER.sub("", text)):
        return plain
    if number := _NUMBER_OF.fullmatch(text):
        return Heading("job" if number[1] else "scenario", _BELOW_ALL_SYNONYMS)
    if numbered := _NUMBERED_PREDECESSOR.fullmatch(text):
        return Heading("predecessors", 0, numbered[1])
    return _measure_with_a_label(text)


def _measure_with_a_label(text: str) -> Heading | None:
    for pattern, rank, inferred in (
        (_LABEL_LAST, 0, False),
        (_LABEL_FIRST, _SECOND_CHOICE, True),
        (_NUMBERED_TIME, _SECOND_CHOICE, False),
        (_TIME_FIRST, LAST_CHOICE, True),
        (_TIME_LAST, LAST_CHOICE, True),
    ):
        if match := pattern.fullmatch(text.lower() if rank == LAST_CHOICE else text):
            if pattern is _TIME_LAST and (NOT_A_TIME.within(text) or other_problem(text)):
                return None  # as `completion time` and `arrival time` are
            role = "w" if match.groupdict().get("w") else "p"
            return _labelled(role, rank, match["label"])._replace(inferred=inferred)
    return None


def _labelled(role: str, rank: int, label: str) -> Heading:
    return Heading(role, rank, label, may_be_a_unit=_UNITS.fullmatch(label) is not None)


def _plain(text: str) -> Heading | None:
    return _PLAIN.get(text if text == "#" else re.sub(r"[ _.:#*-]+", "", text.casefold()))


def is_plain(heading: Heading) -> bool:
    """Whether a heading names no scenario, as `p`, `p_j` and `time (h)` do not."""
    return not heading.label or heading.may_be_a_unit


MEASURES = ("p", "w")
# The roles of the column that gives the top of a range, or how far that lies above the bottom.
BEYOND = {"p": ("p_max", "p_deviation"), "w": ("w_max", "w_deviation")}
KEYS = ("job", "scenario")
JOBS = Vocabulary(
    recognise,
    *KEYS,
    measures=MEASURES,
    main=("p",),
    flags={
        "job": "job-column",
        "scenario": "scenario-column",
        "p": "time-column",
        "w": "weight-column",
        "p_max": "max-time-column",
        "w_max": "max-weight-column",
        "p_deviation": "time-deviation-column",
        "w_deviation": "weight-deviation-column",
        "probability": "probability-column",
        "predecessors": "predecessor-column",
        "successors": "successor-column",
    },
)
