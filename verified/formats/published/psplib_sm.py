"""PSPLIB single-mode projects (Kolisch and Sprecher), through the psplib package."""

import tempfile
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from verified import limits
from verified.errors import InputError
from verified.formats.lines import whole_numbers
from verified.formats.source import notify
from verified.formats.text import numbered_lines
from verified.model.instance import Instance

_SECTIONS = ("PRECEDENCE RELATIONS", "REQUESTS/DURATIONS", "AVAILABILITIES")


def read_psplib(text: str) -> Instance:
    """Durations and precedences as one scenario with unit weights. The source and the sink stay."""
    from psplib import parse_psplib

    text = text.upper()
    job_count = _checked_job_count(text)
    try:
        # The package takes only a path, and would decode the user's file in the locale's encoding.
        with tempfile.TemporaryDirectory() as folder:
            copy = Path(folder, "project.sm")
            copy.write_bytes(text.encode("ascii", "replace"))
            activities = parse_psplib(copy).activities
    except (ValueError, IndexError):
        activities = []
    except OSError as error:
        raise InputError(f"reading PSPLIB needs a writable temporary folder: {error}") from None
    if len(activities) != job_count:
        raise InputError("not laid out as a PSPLIB file: a title or ruled line is missing or damaged")
    notify("resources are ignored, and every job has weight 1, the source and the sink too")
    arcs = [(job, after) for job, activity in enumerate(activities) for after in activity.successors]
    times = [activity.modes[0].duration for activity in activities]
    return Instance.of(times, [1] * job_count, arcs, range(1, job_count + 1))


def _checked_job_count(text: str) -> int:
    """The package reads rows by position and checks none, so a lost or short row would shift the rest."""
    rows: list[list[tuple[int, list[int]]]] = [[] for _ in _SECTIONS]
    for section, number, line in _section_lines(text):
        rows[section].append((number, whole_numbers(line, number)))
        limits.require_at_most(len(rows[section]), limits.JOBS, "jobs")
    for title, found in zip(_SECTIONS, rows, strict=True):
        if not found:
            raise InputError(f"the section {title} is missing or empty")
    relations, requests, [(_, capacities), *_] = rows
    for job, (number, row) in enumerate(relations, 1):
        if row[:3] != [job, 1, len(row) - 3]:
            raise InputError(
                f"expected job {job}, 1 mode (multi-mode files are not read), a count and that many jobs",
                f"line {number}",
            )
        if not all(1 <= after <= len(relations) for after in islice(row, 3, None)):
            raise InputError(f"a successor is not among the jobs 1 to {len(relations)}", f"line {number}")
    for job, (number, row) in enumerate(requests, 1):
        if row[:2] != [job, 1] or len(row) != 3 + len(capacities):
            raise InputError(
                f"expected job {job}, mode 1, a duration and {len(capacities)} resource requests",
                f"line {number}",
            )
    if len(requests) != len(relations):
        raise InputError(f"{len(relations)} jobs have successor lists, but {len(requests)} have durations")
    return len(relations)


def _section_lines(text: str) -> Iterator[tuple[int, int, str]]:
    section = -1
    for number, line in numbered_lines(text):
        if section + 1 < len(_SECTIONS) and _SECTIONS[section + 1] in line:
            section += 1
        elif section >= 0 and line[0].isdigit():
            yield section, number, line
