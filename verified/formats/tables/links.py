"""Precedences from a column that lists job names."""

import re
from collections.abc import Sequence

from verified import limits
from verified.errors import InputError
from verified.formats.tables.grid import Grid, text_of
from verified.formats.tables.header import Cell
from verified.formats.tables.headings import folded
from verified.model.numerals import quoted

_ITEM = re.compile(r'[^\S\n]*+"((?:[^"]|"")*+)"|([^,;|\n]+)')
_NO_JOB = ("", "-", "–", "—", "none", "n/a", "na", "null")


class JobFinder:
    """Finds jobs by name as written, else by ID, else by name in any letter case."""

    def __init__(self, names: Sequence[str], ids: Sequence[tuple[str, int]] = ()) -> None:
        self._named = {name: job for job, name in enumerate(names)}
        self._loosely: dict[str, set[int]] = {}
        for job, name in enumerate(names):
            self._loosely.setdefault(folded(name), set()).add(job)
        self._by_id: dict[str, set[int]] = {}
        for text, job in ids:
            self._by_id.setdefault(text, set()).add(job)

    def jobs_in(self, cell: Cell) -> set[int]:
        """The jobs that a cell lists, separated by commas, semicolons, bars or spaces."""
        text = text_of(cell)
        if text.startswith('"') or (whole := self._find(text)) is None:
            return self._listed(text)
        parts = [part.strip() for part in re.split(r"[,;|\n]", text)]
        if len(parts) > 1 and all(part in self._named for part in parts):
            raise InputError(f"{quoted(text)} is ambiguous: one job or several; put each name in quotes")
        return {whole}

    def _listed(self, text: str) -> set[int]:
        jobs: set[int] = set()
        for match in _ITEM.finditer(text):
            item = match[1].replace('""', '"') if match[2] is None else match[2].strip()
            if (job := self._find(item)) is not None:
                jobs.add(job)
            elif item.lower() not in _NO_JOB:
                for word in item.split():
                    if (job := self._find(word)) is None:
                        raise InputError(f"there is no job {quoted(item)}")
                    jobs.add(job)
        return jobs

    def _find(self, text: str) -> int | None:
        if text in self._named and not self._by_id:
            return self._named[text]
        jobs = self._by_id.get(text, set()) | ({self._named[text]} if text in self._named else set())
        jobs = jobs or self._loosely.get(folded(text), set())
        if len(jobs) > 1:
            raise InputError(f"{quoted(text)} is ambiguous: it fits more than one job")
        return next(iter(jobs), None)


def linked_jobs(grid: Grid, column: int, job_of_row: Sequence[int], finder: JobFinder) -> dict[int, set[int]]:
    """For each job, those that `column` lists. A job's rows that list any must agree."""
    linked: dict[int, set[int]] = {}
    first_row: dict[int, int] = {}
    parsed: dict[Cell, set[int]] = {"": set()}
    total = 0
    for index, (job, cell) in enumerate(zip(job_of_row, grid.column(column), strict=True)):
        try:
            if cell not in parsed:
                parsed[cell] = finder.jobs_in(cell)
            listed = parsed[cell]
            if listed and job not in linked:
                linked[job], first_row[job] = listed, grid.rows[index]
                total += len(listed)
                limits.require_at_most(total, limits.PRECEDENCES, "precedences")
            elif listed and listed != linked[job]:
                raise InputError(f"differs from row {first_row[job]}; all scenarios share the precedences")
        except InputError as error:
            raise InputError(error.cause, grid.place(index, column)) from None
    return linked
