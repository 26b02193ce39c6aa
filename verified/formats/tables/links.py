"""Precedences from a column that lists job names."""

import re
from collections.abc import Sequence

from verified import limits
from verified.errors import InputError
from verified.formats.cells.sheet import Cell
from verified.formats.tables.grid import Grid, name_of
from verified.formats.tables.words import folded
from verified.model.numerals import quoted

_ITEM = re.compile(r'[^\S\n]*+"((?:[^"]|"")*+)"|([^,;|\n]+)')
_NO_JOB = ("", "-", "–", "—", "none", "n/a", "na", "null", "nan", "<na>", "set()", "character(0)", "∅")
# Lists as Python, NumPy and R print them.
_BRACKETED = re.compile(r"\[(.*)\]|c?\((.*)\)|\{(.*)\}", re.DOTALL)
_PRINTED_ITEM = re.compile(r"""'([^']*)'|"([^"]*)"|np\.\w+\('?([^')]*)'?\)|([^,;\s][^,;]*)""")
# pandas writes 1 as 1.0 in a column that has gaps.
_WHOLE = re.compile(r"(\d+)\.0*")


def loose(name: str) -> str:
    """What two spellings of one job's name have in common."""
    whole = _WHOLE.fullmatch(name)
    return whole[1] if whole else folded(name)


class JobFinder:
    """Finds jobs by name as written, else by ID, else by name in any letter case."""

    def __init__(self, names: Sequence[str], ids: Sequence[tuple[str, int]] = ()) -> None:
        self._named = {name: job for job, name in enumerate(names)}
        self._loosely: dict[str, set[int]] = {}
        for job, name in enumerate(names):
            self._loosely.setdefault(loose(name), set()).add(job)
        self._by_id: dict[str, set[int]] = {}
        for text, job in ids:
            self._by_id.setdefault(text, set()).add(job)

    def jobs_in(self, cell: Cell) -> set[int]:
        """The jobs that a cell lists, separated by commas, semicolons, bars or spaces."""
        text = name_of(cell)
        if text.startswith('"') or (whole := self.find(text)) is None:
            return self._listed(text)
        parts = [part.strip() for part in re.split(r"[,;|\n]", text)]
        if len(parts) > 1 and all(part in self._named for part in parts):
            raise InputError(f"{quoted(text)} is ambiguous: one job or several; put each name in quotes")
        return {whole}

    def _listed(self, text: str) -> set[int]:
        items = [m[1].replace('""', '"') if m[2] is None else m[2].strip() for m in _ITEM.finditer(text)]
        bracketed = _BRACKETED.fullmatch(text)
        if bracketed and self.find(items[0]) is None:
            inside = bracketed[bracketed.lastindex or 0]
            items = [match[match.lastindex or 0].strip() for match in _PRINTED_ITEM.finditer(inside)]
        jobs: set[int] = set()
        for item in items:
            if (job := self.find(item)) is not None:
                jobs.add(job)
            elif item.lower() not in _NO_JOB:
                for word in item.split():
                    if (job := self.find(word)) is None:
                        raise InputError(f"there is no job {quoted(item)}")
                    jobs.add(job)
        return jobs

    def find(self, text: str) -> int | None:
        if text in self._named and not self._by_id:
            return self._named[text]
        jobs = self._by_id.get(text, set()) | ({self._named[text]} if text in self._named else set())
        jobs = jobs or self._by_id.get(loose(text)) or self._loosely.get(loose(text), set())
        if len(jobs) > 1:
            raise InputError(f"{quoted(text)} is ambiguous: it fits more than one job")
        return next(iter(jobs), None)


def lists_in(grid: Grid, column: int, finder: JobFinder) -> list[set[int]]:
    """The jobs that each cell of a column lists."""
    cells = grid.take(column)
    parsed: dict[Cell, set[int]] = {"": set()}
    for index, cell in enumerate(cells):
        if cell not in parsed:
            try:
                parsed[cell] = finder.jobs_in(cell)
            except InputError as error:
                cause = f"{error.cause}; correct it, or give {grid.ignoring_column(column)}"
                raise InputError(cause, grid.place(index, column)) from None
    return [parsed[cell] for cell in cells]


def linked_jobs(grid: Grid, column: int, job_of_row: Sequence[int], finder: JobFinder) -> dict[int, set[int]]:
    """For each job, those that `column` lists. A job's rows that list any must agree."""
    linked: dict[int, set[int]] = {}
    first_index: dict[int, int] = {}
    total = 0
    for index, (job, listed) in enumerate(zip(job_of_row, lists_in(grid, column, finder), strict=True)):
        if listed and job not in linked:
            linked[job], first_index[job] = listed, index
            total += len(listed)
            if total > limits.PRECEDENCES:
                raise limits.exceeded(limits.PRECEDENCES, "precedences", grid.place(index, column))
        elif listed and listed != linked[job]:
            raise InputError(
                f"differs from {grid.row_place(first_index[job])}, but all scenarios share the precedences; "
                f"correct it, or give {grid.ignoring_column(column)}",
                grid.place(index, column),
            )
    return linked
