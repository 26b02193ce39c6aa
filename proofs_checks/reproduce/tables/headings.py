"""The headings of a table of results. A word has its meaning wherever it stands in a heading."""

import re
from functools import lru_cache

from verified.formats.tables.roles import Heading, Vocabulary
from verified.formats.tables.words import REMEMBERED_NAMES, folded

# A `reference` is a value that others are compared with, and an `optimum` one that is stated to be optimal.
VALUES = ("value", "cost", "regret", "reference", "optimum")
# These say how a run went. A `parameter` may change the problem, and a `source` is a citation.
ASIDES = {"time": "times", "gap": "gaps", "count": "counts", "source": "sources", "other": "other figures"}
OPTIONS = {
    **dict.fromkeys(("gamma", "γ"), "gamma"),
    **dict.fromkeys(("pick", "instances"), "instances"),
    **{name: name for name in ("budget", "criterion", "format", "sheet", "encoding", "decimal")},
}
# Whole headings, without case or punctuation. Of several columns that name the instance, the first here wins.
_INSTANCES = (
    *("file", "filename", "path", "instancefile", "instancepath"),
    *("instance", "instancename", "instanceid", "instanceno", "inst", "instanz", "instancia"),
    *("problem", "problemname", "name", "benchmark", "dataset", "case", "testcase", "id"),
)
_WHOLE = {
    **{title: Heading("instance", rank) for rank, title in enumerate(_INSTANCES)},
    **dict.fromkeys(("n", "jobs", "njobs", "numjobs", "size"), Heading("size")),
    **dict.fromkeys(OPTIONS, Heading("option")),
    **dict.fromkeys(("m", "k", "s", "α", "β", "δ"), Heading("parameter")),
    **dict.fromkeys(("no", "nr", "index", "row", "run", "rep", "trial", "nopt"), Heading("count")),
}
_ONE_OF = r"(?:best |max |minmax |min max |worst |worst case |total )?"
# Words within a heading, whose remaining words name the method. The first that is found wins.
_WORDS = (
    ("cost", r"(total |sum of )?(weighted )?(completion|flow) times?$|twct"),
    ("time", r"\w*time\w*|cpu\w*|wall\w*|elapsed|sec(ond)?s?|ms|millis\w*|minutes|duration|ttb|^t|t$|in s$"),
    ("time", r"\w*zeit|temps|tiempo|tempo"),
    ("gap", r"\w*gaps?|dev(iation)?|a?rpd|err(or)?|ratio|diff(erence)?|improvement|speedup|std|sd|stdev|pct"),
    ("parameter", r"scenarios?|jobs|precedences|arcs|density|alpha|beta|delta|budget"),
    ("count", r"count|num(ber)?|nb|^no?(?= )|n (opt|best|solved)|hits|wins"),
    ("count", r"nodes?|iter(ation)?s?|evals?|evaluations|cuts|runs"),
    ("count", r"seed|limit|mem(ory)?|threads|vars|variables|constraints|rank|year|date|unnamed"),
    ("source", r"(refs?|references?)\d*$|source|cit(e|ation)|authors?|found by"),
    (
        "status",
        r"(is |proven |proved )opt(imal)?(?! val)|status|state|solved|proven$|proved|termination|optimality",
    ),
    ("order", r"(best |job |optimal )?(sequence|seq|order|permutation|perm|schedule)(?! (obj|val|cost))"),
    ("reference", r"best known( value| solution| ub)?|ref(erence)? (value|obj)|bks|bkv|best(?! \w)"),
    ("bound", r"(best |obj |objective |lower |dual )+bounds?|(best |obj )?lb\d*|(obj|best|lower|dual)bound"),
    ("bound", r"(?<!upper )(?<!primal )bound|dual|lower"),
    ("other", r"makespan|cmax|relax\w*|root"),
    ("regret", _ONE_OF + "regret"),
    (
        "optimum",
        r"(z |obj |known |proven )?(optimum|optimal|opt)( value| val| obj| objective| cost| solution)?",
    ),
    ("cost", _ONE_OF + "cost"),
    ("value", r"(best |final )?((obj|objective|solution)( function)?( ?val(ue)?)?|(upper|primal)( ?bound)?)"),
    ("value", r"(best |final )?(ub\d*( value)?|value|val|sol|z|result|incumbent|fitness|bestobj|ofv)|best"),
    (
        "method",
        r"method|algorithm|algo?|solver|model|formulation|approach|heuristic|variant|config(uration)?",
    ),
)
_WORD = re.compile(r"[^\W_]+")
_CAMEL_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z](?:[a-z]|B\b))")
# Here a known word is part of a method's name: 2-opt, a time-indexed model, branch and bound.
_ONE_NAME = re.compile(
    r"\b(?:(?:\d|k|or|two|three)[-_ ]opt|time[-_ ]indexed|branch[-_ ](?:and|&)[-_ ]bound"
    r"|(?:short|long)est processing time)\b",
    re.IGNORECASE,
)
# `Tabu (60 s)` holds values, not times.
_TIME_ALLOWED = re.compile(
    r"(?<![^\W_])\d+ ?(?:s|secs?|seconds|mins?|minutes|h|hours?)\b"
    r"|\b(?:at|after|within) (?:the )?time ?(?:limit|out)",
    re.IGNORECASE,
)
_IN_SECONDS = re.compile(r"[(\[] ?s\.? ?[)\]]|[_/]s$")
_LONGEST_HEADING = 200


def squeezed(title: str) -> str:
    """A heading without case or punctuation."""
    return "".join(_WORD.findall(folded(title)))


@lru_cache(REMEMBERED_NAMES)
def recognise(title: str) -> Heading | None:
    """The meaning of a heading. Its label is the rest of it, as `CPLEX` is of `CPLEX UB`."""
    if len(title) > _LONGEST_HEADING:
        return None
    whole = _WHOLE.get(squeezed(title))
    if whole and (whole.role == "size" or "#" not in title or title.endswith("#")):
        return whole
    for sign, role in (("%", "gap"), ("#", "count")):
        if sign in title:
            return Heading(role)
    text = _ONE_NAME.sub(lambda name: "x" * len(name[0]), _TIME_ALLOWED.sub("", title))
    spaced = " ".join(_WORD.findall(_CAMEL_HUMP.sub(" ", _IN_SECONDS.sub(" seconds", text))))
    for role, pattern in _WORDS:
        if found := re.search(rf"\b(?:{pattern})\b", spaced, re.IGNORECASE):
            label = " ".join((spaced[: found.start()] + spaced[found.end() :]).split())
            for name in _ONE_NAME.findall(title):
                label = label.replace("x" * len(name), name, 1)
            return Heading(role, 0, label)
    return None


RESULTS = Vocabulary(
    recognise,
    "instance",
    "method",
    measures=(*VALUES, *ASIDES, "bound", "status", "order"),
    main=VALUES,
    flags={
        "instance": "instance-column",
        "method": "method-column",
        "value": "value-column",
        "carried": "other-column",
    },
)
