"""From a table's rows to an instance, in the wide layout or the long."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from verified import limits
from verified.errors import InputError
from verified.formats.source import notify
from verified.formats.tables.grid import Grid, gather, text_of
from verified.formats.tables.header import Header, Layout, Row, layout_of
from verified.formats.tables.headings import folded
from verified.formats.tables.links import JobFinder, linked_jobs
from verified.formats.tables.quantities import read_numbers
from verified.model.instance import Instance
from verified.model.numbers import Exact
from verified.model.numerals import quoted
from verified.model.precedence import Arc

NO_HEADER = (
    "no header found: a table needs a column of processing times, headed p, duration or "
    "processing time (or p_1, p_2, ...), as in `job,p,w`"
)
_TOTALS = ("total", "totals", "sum", "grand total", "summe", "gesamt")


class _Keys(NamedTuple):
    """The distinct names in a column, and which of them each row has."""

    names: list[str]
    of_row: list[int]


def instance_from_table(
    header: Header, rows: Iterable[Row], *, decimal: str | None, separator: str | None
) -> Instance:
    """The instance in the rows below `header`, in time linear in the cells. A workbook has no `separator`."""
    layout = layout_of(header)
    grid = gather(header, layout, rows, delimited=separator is not None)
    _drop_totals(grid, layout, decimal, separator)
    jobs, scenarios = (
        _long_keys(grid, layout) if layout.scenario is not None else (_wide_jobs(grid, layout), None)
    )
    limits.require_instance_size(len(jobs.names), len(scenarios.names if scenarios else layout.measures))
    numbers = read_numbers(grid, layout.numeric, decimal=decimal, separator=separator)
    document = _long(layout, numbers, jobs, scenarios) if scenarios else _wide(layout, numbers)
    if layout.measures[0].w is None:
        document["w"] = [1] * len(jobs.names)
    if any(name != str(job) for job, name in enumerate(jobs.names)):
        document["jobs"] = jobs.names
    return Instance.from_dict(document | {"precedences": _arcs(grid, layout, jobs)})


def _drop_totals(grid: Grid, layout: Layout, decimal: str | None, separator: str | None) -> None:
    """A last row called Total is no job if it holds the sums, or nothing, under p and w."""
    last = grid.cells[-len(grid.headings) :]
    keys = [column for column in (layout.job, layout.scenario) if column is not None]
    if len(grid.rows) < 2 or not any(folded(text_of(last[key])).rstrip(":") in _TOTALS for key in keys):
        return
    if len(keys) == 2 and all(last[key] != "" for key in keys):
        return
    filled = [column for column in layout.numeric if last[column] != ""]
    numbers = read_numbers(grid, filled, decimal=decimal, separator=separator)
    if all(sum(column[:-1]) == column[-1] for column in numbers.values()):
        notify(f"row {grid.rows[-1]} holds the totals, and is ignored")
        grid.drop_last_row()
    else:
        raise InputError(
            "this looks like totals, but the sums differ; remove or rename it", f"row {grid.rows[-1]}"
        )


def _keys(names: Sequence[str], same: Callable[[str], str] = str) -> _Keys:
    first_spelling: dict[str, tuple[int, str]] = {}
    number = {
        name: first_spelling.setdefault(same(name), (len(first_spelling), name))[0]
        for name in dict.fromkeys(names)
    }
    return _Keys([name for _, name in first_spelling.values()], [number[name] for name in names])


def _wide_jobs(grid: Grid, layout: Layout) -> _Keys:
    numbers = list(range(len(grid.rows)))
    if layout.job is None:
        if (layout.predecessors, layout.successors) != (None, None):
            raise InputError("precedences name jobs, so the table needs a job column")
        return _Keys(list(map(str, numbers)), numbers)
    names = grid.names(layout.job, "job")
    first_row: dict[str, int] = {}
    for name, row in zip(names, grid.rows, strict=True):
        if first_row.setdefault(name, row) != row:
            raise InputError(f"job {quoted(name)} is repeated from row {first_row[name]}", f"row {row}")
    return _Keys(names, numbers)


def _long_keys(grid: Grid, layout: Layout) -> tuple[_Keys, _Keys]:
    assert layout.job is not None
    assert layout.scenario is not None
    columns = grid.names(layout.job, "job"), grid.names(layout.scenario, "scenario")
    jobs, scenarios = map(_keys, columns)
    limits.require_instance_size(len(jobs.names), len(scenarios.names))
    if len(jobs.names) * len(scenarios.names) > len(grid.rows):
        spellings = len(jobs.names) + len(scenarios.names)
        jobs, scenarios = (_keys(column, folded) for column in columns)
        if len(jobs.names) + len(scenarios.names) < spellings:
            notify("names that differ only in letter case or spacing are read as the same")
    _require_each_pair_once(grid, jobs, scenarios)
    return jobs, scenarios


def _require_each_pair_once(grid: Grid, jobs: _Keys, scenarios: _Keys) -> None:
    job_count = len(jobs.names)
    row_of_pair = [0] * (job_count * len(scenarios.names))
    for job, scenario, row in zip(jobs.of_row, scenarios.of_row, grid.rows, strict=True):
        if earlier := row_of_pair[scenario * job_count + job]:
            pair = f"job {quoted(jobs.names[job])} in scenario {quoted(scenarios.names[scenario])}"
            raise InputError(f"{pair} is repeated from row {earlier}", f"row {row}")
        row_of_pair[scenario * job_count + job] = row
    if len(row_of_pair) > len(grid.rows):
        scenario, job = divmod(row_of_pair.index(0), job_count)
        raise InputError(
            f"job {quoted(jobs.names[job])} is here, but its row for scenario "
            f"{quoted(scenarios.names[scenario])} is missing",
            f"row {grid.rows[jobs.of_row.index(job)]}",
        )


def _wide(layout: Layout, numbers: dict[int, list[Exact]]) -> dict[str, Any]:
    document: dict[str, Any] = {"scenarios": [{"name": scenario.name} for scenario in layout.measures]}
    for key, columns in (("p", [s.p for s in layout.measures]), ("w", [s.w for s in layout.measures])):
        rows = [numbers[column] for column in columns if column is not None]
        if rows and len(set(columns)) == 1:
            document[key] = rows[0]
        else:
            for scenario, row in zip(document["scenarios"], rows, strict=False):
                scenario[key] = row
    return document


def _long(layout: Layout, numbers: dict[int, list[Exact]], jobs: _Keys, scenarios: _Keys) -> dict[str, Any]:
    entries: list[dict[str, Any]] = [
        {} if name == str(index) else {"name": name} for index, name in enumerate(scenarios.names)
    ]
    for key, column in (("p", layout.measures[0].p), ("w", layout.measures[0].w)):
        if column is not None:
            for entry in entries:
                entry[key] = [0] * len(jobs.names)
            for job, scenario, number in zip(jobs.of_row, scenarios.of_row, numbers[column], strict=True):
                entries[scenario][key][job] = number
    return {"scenarios": entries}


def _arcs(grid: Grid, layout: Layout, jobs: _Keys) -> list[Arc]:
    if (layout.predecessors, layout.successors) == (None, None):
        return []
    ids = [] if layout.job_id is None else map(text_of, grid.column(layout.job_id))
    finder = JobFinder(jobs.names, [pair for pair in zip(ids, jobs.of_row, strict=False) if pair[0]])
    arcs: set[Arc] = set()
    for column, job_is_first in ((layout.predecessors, False), (layout.successors, True)):
        if column is not None:
            for job, others in linked_jobs(grid, column, jobs.of_row, finder).items():
                arcs.update((job, other) if job_is_first else (other, job) for other in others)
    return sorted(arcs)
