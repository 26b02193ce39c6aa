"""An instance as a long table with no formula, which reads back the same unless a row looks like a sum."""

import csv
import io
import re
from collections.abc import Iterable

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
    """Columns `job, scenario, p, w`, and `predecessors` if there are any."""
    if not instance.job_count:
        raise InputError("a table cannot hold an instance without jobs; use JSON")
    jobs = _distinct_names(map(instance.job_name, range(instance.job_count)), "job")
    scenarios = _distinct_names(map(instance.scenario_name, range(instance.scenario_count)), "scenario")
    if doubtful := [*filter(kind_named, jobs + scenarios), *filter(DEVIATION.within, scenarios)]:
        notify(
            f"a name looks like that of a summary; to read the table back, give {option('keep', *doubtful)}"
        )
    predecessors = _predecessor_cells(instance, jobs)
    job_cells = list(map(_disarmed, jobs))
    width = 5 if instance.precedences else 4
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(("job", "scenario", "p", "w", "predecessors")[:width])
    for name, scenario in zip(map(_disarmed, scenarios), instance.scenarios, strict=True):
        for job, p, w, before in zip(job_cells, scenario.p, scenario.w, predecessors, strict=True):
            writer.writerow((job, name, _spelt(p), _spelt(w), before)[:width])
    return text.getvalue()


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
