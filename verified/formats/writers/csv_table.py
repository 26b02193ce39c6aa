"""An instance as a long table with no formula, which reads back the same unless a row looks like a sum."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from itertools import cycle

from verified.errors import InputError
from verified.formats.cells.sheet import option
from verified.formats.source import notify
from verified.formats.tables.grid import FORMULA_START
from verified.formats.tables.summaries import kind_named
from verified.formats.tables.words import DEVIATION
from verified.model.instance import Instance
from verified.model.numbers import Exact
from verified.model.numerals import numeral, quoted

_NEEDS_QUOTES = re.compile(r'[,;|"\n]')
_MOST_PLACES = 30


def to_csv(instance: Instance) -> str:
    """Columns `job, scenario, p, w`, or for ranges `job, p_min, p_max, w`, and what else there is to say."""
    if not instance.job_count:
        raise InputError("a table cannot hold an instance without jobs; use JSON")
    jobs = _distinct_names(map(instance.job_name, range(instance.job_count)), "job")
    headings, rows = _range_rows(instance) if instance.ranges else _scenario_rows(instance)
    if doubtful := [*filter(kind_named, jobs), *_doubtful_scenarios(instance)]:
        notify(
            f"a name looks like that of a summary; to read the table back, give {option('keep', *doubtful)}"
        )
    predecessors = _predecessor_cells(instance, jobs)
    job_cells = list(map(_disarmed, jobs))
    width = 1 + len(headings) + bool(instance.precedences)
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(("job", *headings, "predecessors")[:width])
    for job, cells, before in zip(cycle(job_cells), rows, cycle(predecessors)):
        writer.writerow((job, *cells, before)[:width])
    return text.getvalue()


def _range_rows(instance: Instance) -> tuple[list[str], Iterable[Sequence[str]]]:
    ranges = instance.ranges
    assert ranges is not None
    columns: dict[str, Sequence[Exact]] = {}
    for key, low, high in ("p", ranges.p, ranges.p_max), ("w", ranges.w, ranges.w_max):
        columns |= {key: low} if high is None else {f"{key}_min": low, f"{key}_max": high}
    if ranges.budget is not None:
        columns["budget"] = [ranges.budget] * instance.job_count
    return list(columns), zip(*(map(_spelt, column) for column in columns.values()), strict=True)


def _scenario_rows(instance: Instance) -> tuple[list[str], Iterable[Sequence[str]]]:
    headings = ["scenario", "p", "w", *["probability"] * instance.has_probabilities]
    names = map(_disarmed, _scenario_names(instance))
    return headings, (
        (name, _spelt(p), _spelt(w), chance)[: len(headings)]
        for name, s, chance in zip(
            names, instance.scenarios, map(_spelt, instance.probabilities), strict=True
        )
        for p, w in zip(s.p, s.w, strict=True)
    )


def _scenario_names(instance: Instance) -> list[str]:
    return _distinct_names(map(instance.scenario_name, range(instance.scenario_count)), "scenario")


def _doubtful_scenarios(instance: Instance) -> list[str]:
    names = (
        [] if instance.ranges else [(scenario.name or "0").strip() or "0" for scenario in instance.scenarios]
    )
    return [*filter(kind_named, names), *filter(DEVIATION.within, names)]


def _distinct_names(names: Iterable[str], what: str) -> list[str]:
    """A table is read with its cells trimmed, and tells jobs and scenarios apart by name alone."""
    written: dict[str, None] = {}
    changed = []
    for index, name in enumerate(names):
        text = re.sub(r"\r\n?", "\n", name).strip()
        while not text or text in written:
            text = f"{text} ({index})".strip()
        written[text] = None
        if text != name:
            changed.append(f"{quoted(name)} as {quoted(text)}")
    if changed:
        notify(f"{what} names are trimmed and kept distinct, which changes {len(changed):,}: {changed[0]}")
    return list(written)


def _disarmed(name: str) -> str:
    return f"'{name}" if FORMULA_START.match(name) else name


def _predecessor_cells(instance: Instance, jobs: list[str]) -> list[str]:
    if any(_NEEDS_QUOTES.search(name) or FORMULA_START.match(name) for name in jobs):
        jobs = ['"{}"'.format(name.replace('"', '""')) for name in jobs]
    listed: list[list[str]] = [[] for _ in jobs]
    for before, after in sorted(set(instance.precedences)):
        listed[after].append(jobs[before])
    return [", ".join(names) for names in listed]


def _spelt(number: Exact) -> str:
    """A decimal where one is exact, since a spreadsheet takes 1/2 for a date."""
    if number.denominator == 1 or 10**_MOST_PLACES % number.denominator:
        return numeral(number)
    whole, places = divmod(int(number * 10**_MOST_PLACES), 10**_MOST_PLACES)
    return f"{numeral(whole)}.{places:0{_MOST_PLACES}d}".rstrip("0")
