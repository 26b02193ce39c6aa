"""`reproduce`: read the table, have each of its instances examined once, and judge the rows."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from numbers import Real
from pathlib import Path
from typing import Any, Unpack

from proofs_checks.proved_checker import check_by
from proofs_checks.reproduce import folder as stored
from proofs_checks.reproduce.entry import Entry
from proofs_checks.reproduce.evidence import Evidence, Examined, Task, checkers_of, gather_or_solve
from proofs_checks.reproduce.groups import group_titles
from proofs_checks.reproduce.matching import Matcher
from proofs_checks.reproduce.questions import judged_rows
from proofs_checks.reproduce.reproduction import Examination, Reproduction
from proofs_checks.reproduce.rows import Row
from proofs_checks.reproduce.tables.headings import RESULTS
from proofs_checks.reproduce.tables.reading import read_table
from proofs_checks.reproduce.tables.selection import Where, conditions_in
from proofs_checks.runs.executors import Executor, Lost, executor_for, work_until_stopped
from proofs_checks.runs.folder import claimed
from verified.errors import InputError
from verified.formats.cells.opening import DataFrame, Source, name_of_table
from verified.formats.cells.spelling import decimal_mark
from verified.formats.instance_files import instance_files
from verified.formats.loading import Options, is_given
from verified.formats.source import PathLike, collected_notices, read_bytes
from verified.formats.tables.choices import Choices, Names
from verified.model.criterion import Criterion, parse_criterion
from verified.model.fields import suggestion
from verified.model.numbers import Exact, exact, to_json
from verified.model.numerals import quoted
from verified.model.tolerance import parse_tolerance
from verified.workers import core_count

_NOT_REACHED = Evidence(trouble="the run stopped before this instance was solved")


def reproduce(
    table: Source,
    folder: PathLike,
    /,
    *,
    out: PathLike | None = None,
    criterion: str = "cost",
    time_limit: float | None = None,
    tolerance: object = None,
    checker: str = "native",
    workers: int | None = None,
    scheduler: str | None = None,
    instance_column: str | None = None,
    method_column: str | None = None,
    value_column: Names = None,
    other_column: Names = None,
    where: Where = None,
    group_by: str | Iterable[str] | None = None,
    progress: Callable[[int, int, str], None] = lambda *_: None,
    notify: Callable[[str], None] = lambda _: None,
    **options: Unpack[Options],
) -> Reproduction:
    """Judge every value in a table of results, whose instances are the files in `folder`.

    The table is a file or a DataFrame. `where`, such as `{"recovery": 0}`, picks its rows, and `other_column`
    names columns that hold no values and do not change the problem.

    Each instance is solved once, for at most `time_limit` seconds, by `workers` local processes or on the
    Dask cluster at `scheduler`. With `out`, the report and the certificates are saved there, and a repeated
    call solves only what is missing. `options` are those of `load`, for every instance; `encoding` and
    `decimal` hold for the table too. `progress(done, total, name)` follows the instances, and `notify` gets
    each note as it arises. Ctrl-C or a lost cluster leaves the remaining rows open.
    `group_by` names columns, as in `"n,Gamma"`, by which the rows are also summed up.

    Raises `InputError` if the table as a whole cannot be read. A bad row or instance only gets its verdict.
    """
    judged_by, allowance = parse_criterion(criterion).text, parse_tolerance(tolerance)
    check_by(checker)
    _require_usable(time_limit, options)
    executor = executor_for(workers, scheduler, notify)
    named = zip(
        RESULTS.flags.values(), (instance_column, method_column, value_column, other_column), strict=True
    )
    choices = Choices(RESULTS, dict(named), decimal=decimal_mark(options.get("decimal")))
    inputs = [Path(folder), *([] if isinstance(table, DataFrame) else [Path(table)])]
    files = _files(inputs, out)
    with collected_notices() as notes:
        matcher = Matcher(files, Path(folder))
        entries = read_table(
            table, matcher, choices, judged_by, conditions_in(where), options.get("encoding")
        )
    shared = {key: _as_stored(value) for key, value in options.items() if is_given(value)}
    run = _Run(
        name_of_table(table), entries, files, judged_by, checker, allowance, shared, time_limit, notify
    )
    run.group_by = group_titles(group_by, entries)
    run.note(*notes)
    work = partial(run.work, executor, 1 if scheduler else workers or core_count(), progress)
    if out is None:
        return work(None)
    for given in inputs:
        if stored.is_output(given, Path(out)):
            raise InputError("this input would be written over; choose another --out", source=str(given))
    with claimed(Path(out), stored.REPRODUCTION) as run_folder:
        return _work_into(stored.Store(run_folder), run, work)


def _work_into(
    store: stored.Store, run: "_Run", work: Callable[[stored.Store], Reproduction]
) -> Reproduction:
    from proofs_checks.reproduce.exports import exports

    path = store.folder.path
    if not stored.REPRODUCTION.is_in(path):
        store.publish(run.reproduction(), {})  # So that the folder is known for ours, however the run ends.
    run.resume_from(store)
    reproduction = work(store)
    if not reproduction.complete and store.holds_a_finished_run():
        run.notify(f"the reports in {path} are still those of the earlier run; the same command goes on")
    else:
        store.publish(reproduction, exports(reproduction))
    return reproduction


def _require_usable(time_limit: object, options: Options) -> None:
    if time_limit is not None and not (isinstance(time_limit, Real) and float(time_limit) >= 0):
        raise InputError(f"expected 0 or more seconds, got {quoted(time_limit)}", "time limit")
    for key in options:
        if key not in Options.__annotations__:
            raise TypeError(f"unknown option {key!r}; {suggestion(key, Options.__annotations__)}")


def _as_stored(option: Any) -> Any:
    if isinstance(option, str | int):
        return option
    return to_json(exact(option)) if isinstance(option, Real) else list(option)


def _files(inputs: list[Path], out: PathLike | None) -> dict[str, Path]:
    """`inputs` are the folder and any file of the table. That and the output may lie among the instances."""
    folder, *table = inputs
    return {
        name: path
        for name, path in instance_files(folder).items()
        if path.resolve() not in map(Path.resolve, table)
        and not (out is not None and stored.is_output(path, Path(out)))
    }


@dataclass
class _Run:
    """The entries of a table, and what is known so far of each instance, by its entries' `key`."""

    table: str
    entries: list[Entry]
    files: dict[str, Path]
    criterion: Criterion
    checker: str
    tolerance: Exact
    options: dict[str, Any]
    time_limit: float | None
    notify: Callable[[str], None]
    group_by: tuple[str, ...] = ()
    notes: dict[str, None] = field(default_factory=dict)
    evidence: dict[str, Evidence] = field(default_factory=dict)
    saved: dict[str, tuple[str, str]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self._groups: dict[str, list[Entry]] = defaultdict(list)
        for entry in self.entries:
            if entry.file is not None and not entry.claims_nothing:
                self._groups[entry.key].append(entry)

    def note(self, *notes: str) -> None:
        for note in notes:
            if note not in self.notes:
                self.notes[note] = None
                self.notify(note)

    def resume_from(self, store: stored.Store) -> None:
        solved = 0
        for task in self._missing(store):
            solved += task.saved is not None
            if (evidence := store.recorded(task)) is not None:
                self._learn(task, evidence, is_saved=True)
        if solved:
            done = f"{solved:,} of {len(self._groups):,}"
            self.notify(f"{done} instances are already solved in {store.folder.path}")

    def work(
        self,
        executor: Executor,
        cores: int,
        progress: Callable[[int, int, str], None],
        store: stored.Store | None,
    ) -> Reproduction:
        total = len(self._groups)

        def take(task: Task, answer: Examined | Lost) -> None:
            evidence, result, _ = (
                Examined(Evidence(trouble=answer.why)) if isinstance(answer, Lost) else answer
            )
            if store is not None and result is not None:
                store.record(task, evidence, result)
            self._learn(task, evidence, is_saved=result is not None)
            progress(len(self.evidence), total, self._groups[task.key][0].label)

        if left := total - len(self.evidence):
            # With fewer instances than cores, the searches divide the idle ones.
            threads = max(1, cores // left)
            tasks = (replace(task, threads=threads) for task in self._missing(store))
            progress(len(self.evidence), total, "solving")
            work_until_stopped(executor, gather_or_solve, tasks, take, self.note)
        return self.reproduction()

    def reproduction(self) -> Reproduction:
        rows, notes = judged_rows(
            self.entries, defaultdict(lambda: _NOT_REACHED, self.evidence), self.tolerance
        )
        grouped: dict[str, list[Row]] = defaultdict(list)
        for row in rows:
            if row.entry.file is not None:
                grouped[row.entry.key].append(row)
        instances = [
            Examination(own, self.evidence.get(key, _NOT_REACHED), *self.saved.get(key, (None, None)))
            for key, own in grouped.items()
        ]
        settings = (
            self.criterion,
            checkers_of(self.evidence.values(), self.checker),
            self.tolerance,
            self.options,
        )
        complete = len(self.evidence) == len(self._groups)
        return Reproduction(
            self.table, rows, instances, *settings, [*self.notes, *notes], complete, self.group_by
        )

    def _missing(self, store: stored.Store | None) -> Iterator[Task]:
        """A task for each instance without evidence. Files are read one at a time, as they are needed."""
        for key, entries in self._groups.items():
            if key in self.evidence:
                continue
            try:
                content = read_bytes(self.files[entries[0].file or ""])
            except InputError as error:
                self.evidence[key] = Evidence(trouble=str(error), is_unreadable=True)
                continue
            task = Task.of(entries, content, self.options, self.criterion, self.checker)
            task = replace(task, time_limit=self.time_limit, wants_result=store is not None)
            yield replace(task, saved=store.saved_result(task)) if store else task

    def _learn(self, task: Task, evidence: Evidence, *, is_saved: bool) -> None:
        self.evidence[task.key] = evidence
        if is_saved:
            self.saved[task.key] = stored.content_digest(task.content), stored.certificate_path(task)
        self.note(*evidence.notes)
