"""An order in plain text, with any lines such as `value: 17`. What `solve` prints is one.

A lone number is a value, since it cannot be an order of several jobs.
"""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from verified import limits
from verified.errors import InputError
from verified.formats.source import notify
from verified.formats.text import numbered_lines
from verified.model.instance import Instance
from verified.model.numerals import parse_numeral

_FIELD = re.compile(r"([^\W\d][\w -]{0,40}?) *+[:=] *+(.*)")
_ORDER_KEY = re.compile(r"(?:(?:job|best|optimal)_)?(?:order|sequence|schedule|permutation|solution)|jobs?")
_WORD = re.compile(r"(?:(?!->)[^\s,;|→>])++")
_DASHED = re.compile(r"\w++(?:-\w++)++")
# Marks that stand between jobs or before each, unless a job is called so.
_MARKS = ("-", "–", "—", "<", "≺", "=", "*", "•")
_NUMBERED_ITEM = re.compile(r"(\d++)[.)] ++(.++)")
# A value in a comment is a claim too.
_BEFORE_A_VALUE = re.compile(
    r"^#++ *+(?=(?:objective(?: value)?|value|cost) *+[:=] *+[\d./]++$)", re.IGNORECASE
)
_POSITION = re.compile(r"0|[1-9][0-9]*+")
_NUMBER = re.compile(r"[-+]?[\d.][-+\d./eE]*+")
# The list that `solve` prints, which has names, and its table of costs.
_PRINTED_ORDER = re.compile(r"\s*+Order: [^,\n]*+, ")
_PRINTED_TABLE = re.compile(
    r"^(?:Scenario  +(?:Cost|Share)\b|The worst scenario for this order).*+(?:\n.++)*+", re.MULTILINE
)
_PRINTED_CRITERION = re.compile(r"\((?:the worst (regret)|criterion ([^\s)]++))\)$")
_QUOTED_ORDER = re.compile(r'\s*+Order: (\[".*"\])$', re.MULTILINE)
_PRINTED_NOTE = re.compile(r"^Note: .*+", re.MULTILINE)
_BRACKETS = ("[]", "()")
_MOST_WORDS_IN_A_NAME = 32


def read_plain_text(text: str, instance: Instance) -> dict[str, Any]:
    """Jobs are separated by commas, semicolons, bars, arrows, spaces or line ends."""
    text, tables = _PRINTED_TABLE.subn(lambda table: "\n" * table[0].count("\n"), text)
    if tables:
        notify("the table of scenarios is not checked")
    if text.lstrip().startswith("Order: "):
        text = _PRINTED_NOTE.sub("", text)
    names = {" ".join(name.split()): name for name in instance.jobs or ()}
    document: dict[str, Any] = {}
    if in_quotes := _QUOTED_ORDER.match(text):
        with suppress(ValueError):  # What is not JSON is read as any other list.
            document["order"], text = json.loads(in_quotes[1]), text[in_quotes.end() :]
    listed: list[str] = []
    for number, written in numbered_lines(text):
        line = written if written in names else _BEFORE_A_VALUE.sub("", written)
        first_word = _WORD.search(line)
        is_job = line in names or (first_word is not None and first_word[0] in names)
        field = None if line in names else _FIELD.fullmatch(line)
        key = "_".join((field[1] if field else line).lower().split())
        if _ORDER_KEY.fullmatch(key) and (field or not (listed or is_job)):
            listed.append(field[2] if field else "")
        elif field and not is_job:
            if key in document:
                raise InputError(f'"{key}" is given twice', f"line {number}")
            document |= _stated(key, field[2])
        elif is_job or not line.startswith("#"):
            listed.append(line)
    is_printed = _PRINTED_ORDER.match(text) is not None
    jobs = list(_jobs((" " if is_printed else "\n").join(_without_numbering(listed, names)), names))
    if len(jobs) == 1 < instance.job_count and _NUMBER.fullmatch(jobs[0]) and "value" not in document:
        return document | {"value": parse_numeral(jobs[0])}
    if not jobs and document:
        return document
    if not jobs:
        raise InputError("there is no order; list the jobs, as in `cut, drill, paint` or `2 3 1`")
    is_quoted = any(mark in line for line in listed for mark in "\"'")
    as_names = is_printed or is_quoted or not all(map(_POSITION.fullmatch, jobs))
    return document | {"order": jobs if as_names else list(map(parse_numeral, jobs))}


def _stated(key: str, text: str) -> dict[str, Any]:
    if key == "status":
        return {key: "optimal" if text.lower().startswith("optimal") else "feasible"}
    if key in ("costs", "scenario_optima"):
        return {key: list(map(parse_numeral, _NUMBER.findall(text)))}
    figure = text.partition(" (")[0]
    if figure.startswith("about "):
        return {f"rounded {key}": figure}
    stated = {key: parse_numeral(figure) if _NUMBER.fullmatch(figure) else figure}
    if named := _PRINTED_CRITERION.search(text):
        return stated | {"criterion": named[1] or named[2]}
    return stated


def _without_numbering(lines: list[str], names: dict[str, str]) -> list[str]:
    """The jobs of a list such as `1. cut`, `2. drill`. Other lines stay as they are."""
    items = [None if line in names else _NUMBERED_ITEM.fullmatch(line) for line in lines if line]
    jobs = [item[2] for place, item in enumerate(items, 1) if item and item[1] == str(place)]
    return jobs if len(jobs) == len(items) > 1 else lines


def _jobs(text: str, names: dict[str, str]) -> Iterator[str]:
    """The words of `text`, joined where several make up a job's name. The longest name is taken."""
    text = text.strip()
    if not any(name.endswith(".") for name in names):
        text = text.removesuffix(".")
    if text[:1] + text[-1:] in _BRACKETS and not any(name.startswith(text[0]) for name in names):
        text = text[1:-1]
    if _DASHED.fullmatch(text) and text not in names:
        text = text.replace("-", " ")
    longest = min(max((len(_WORD.findall(name)) for name in names), default=1), _MOST_WORDS_IN_A_NAME)
    spans = []
    for word in _WORD.finditer(text):
        spans.append(word.span())
        limits.require_at_most(len(spans), limits.JOBS * longest, "words in an order")
    at = 0
    while at < len(spans):
        for last in reversed(range(at, min(at + longest, len(spans)))):
            piece = text[spans[at][0] : spans[last][1]]
            spelt = " ".join(piece.split())
            spelt = spelt if spelt in names else spelt.strip("\"'")
            # A line end parts two jobs, even if a third is named after both.
            if last == at or (spelt in names and ("\n" not in piece or "\n" in names[spelt])):
                if spelt in names or spelt not in _MARKS:
                    yield names.get(spelt, spelt)
                at = last + 1
                break
