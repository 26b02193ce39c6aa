"""Check a reproduction's folder without solving: every certificate again, and from them every verdict."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple

from proofs_checks.proved_checker import check_by
from proofs_checks.reproduce.entry import Entry
from proofs_checks.reproduce.evidence import Evidence, Task, checkers_of, gather_evidence
from proofs_checks.reproduce.folder import DOCUMENT, INSTANCES, REPRODUCTION, content_digest
from proofs_checks.reproduce.reproduction import REPRODUCTION_FORMAT
from proofs_checks.reproduce.rows import VERDICTS, judged
from proofs_checks.runs.executors import Lost, executor_for
from proofs_checks.runs.replay import Replay, stored_record
from proofs_checks.runs.wording import counted
from verified.errors import InputError
from verified.formats.loading import Options
from verified.formats.source import PathLike, read_bytes
from verified.model.criterion import Criterion, parse_criterion
from verified.model.numbers import Exact
from verified.model.numerals import quoted
from verified.model.tolerance import parse_tolerance

_FIGURES = ("claimed", "optimum", "lower_bound", "gap", "best")


@dataclass
class _Findings:
    """`problems` is evidence that is altered or missing, and `undecided` what could not be checked."""

    certificates: int = 0
    counts: dict[str, int] = field(default_factory=lambda: dict.fromkeys(VERDICTS, 0))
    problems: list[str] = field(default_factory=list)
    undecided: list[str] = field(default_factory=list)

    def as_replay(self, checkers: list[str]) -> Replay:
        counts = ", ".join(f"{count:,} {verdict}" for verdict, count in self.counts.items() if count)
        lines = [
            *(f"FAILED: {problem}" for problem in self.problems),
            *(f"undecided: {doubt}" for doubt in self.undecided),
            f"The {' and the '.join(checkers)} checker accepted {counted(self.certificates, 'certificate')}.",
            f"Verdicts that stand as recorded: {counts or 'none'}.",
        ]
        verdict = "fail" if self.problems else "undecided" if self.undecided else "pass"
        heading = {"format": REPRODUCTION_FORMAT, "ok": verdict == "pass", "checker": checkers[0]}
        return Replay(verdict, lines, heading | vars(self))


class _Record(NamedTuple):
    """A stored reproduction. `saved` has the digest of each instance's file and the path of its result."""

    rows: list[tuple[Entry, dict[str, Any]]]
    saved: dict[str, tuple[str, str]]
    criterion: Criterion
    tolerance: Exact
    options: dict[str, Any]
    counts: dict[str, int]
    complete: bool


def replay_reproduction(
    folder: PathLike,
    *,
    checker: str = "native",
    workers: int | None = None,
    progress: Callable[[int, int, str], None] = lambda *_: None,
) -> Replay:
    """A folder passes if its verdicts follow from its evidence, whatever they say of the table."""
    check_by(checker)
    root = Path(folder)
    REPRODUCTION.require_whole(root)
    record = _read_record(root / DOCUMENT)
    found = _Findings()
    evidence: dict[str, Evidence] = {}
    with closing(
        executor_for(workers, None)(gather_evidence, _tasks(root, record, checker, found))
    ) as answers:
        for done, (task, answer) in enumerate(answers, 1):
            path = record.saved[task.key][1]
            if isinstance(answer, Lost):
                found.undecided.append(f"{path}: {answer.why}")
            elif answer.evidence.trouble is None:
                evidence[task.key] = answer.evidence
            else:
                is_wrong = answer.is_rejected or answer.evidence.is_unreadable
                (found.problems if is_wrong else found.undecided).append(f"{path}: {answer.evidence.trouble}")
            progress(done, len(record.saved), task.file)
    found.certificates = len(evidence)
    _compare_rows(record, evidence, found)
    if not record.complete:
        found.undecided.append("the run was stopped; repeat its command to finish it")
    elif not record.saved:
        found.undecided.append("the folder holds no certificate")
    return found.as_replay(checkers_of(evidence.values(), checker))


def _tasks(root: Path, record: _Record, checker: str, found: _Findings) -> Iterator[Task]:
    groups = defaultdict(list)
    for entry, _ in record.rows:
        if entry.key in record.saved and entry.file is not None:
            groups[entry.key].append(entry)
    for key in record.saved.keys() - groups.keys():
        found.problems.append(f"{record.saved[key][1]} belongs to no row")
    for key, entries in groups.items():
        digest, path = record.saved[key]
        copy = f"{INSTANCES}/{entries[0].file}"
        try:
            content, saved = read_bytes(_within(root, copy)), _within(root, path)
        except InputError as error:
            found.problems.append(str(error))
            continue
        if content_digest(content) != digest:
            found.problems.append(f"{copy} is not the file that was solved")
            continue
        yield replace(Task.of(entries, content, record.options, record.criterion, checker), saved_at=saved)


def _within(root: Path, name: str) -> Path:
    if not (root / name).resolve().is_relative_to(root.resolve()):
        raise InputError("it lies outside the folder", source=name)
    return root / name


def _compare_rows(record: _Record, evidence: dict[str, Evidence], found: _Findings) -> None:
    for entry, stored in record.rows:
        if entry.key in evidence:
            due = judged(entry, evidence[entry.key], record.tolerance).to_dict()
        elif entry.key in record.saved:
            continue  # The fault in its certificate is already reported.
        else:
            # Without a certificate a row can only be open or unreadable, and has no figure of ours.
            lacking = Evidence(is_unreadable=stored["verdict"] == "unreadable")
            due = judged(entry, lacking, record.tolerance).to_dict()
        wrong = [key for key in ("verdict", "instance", "method", *_FIGURES) if stored.get(key) != due[key]]
        if wrong:
            key = wrong[0]
            difference = f"{key} is {quoted(due[key])}, but {quoted(stored.get(key))} is recorded"
            found.problems.append(f"{entry.place} ({entry.label}): {difference}")
        else:
            found.counts[due["verdict"]] += 1
    if not found.problems and not found.undecided and found.counts != record.counts:
        found.problems.append("the recorded counts are not those of the rows")


def _read_record(path: Path) -> _Record:
    with stored_record(path, "the record of a reproduction", REPRODUCTION_FORMAT) as document:
        rows = [(Entry.from_dict(row["stated"]), {"verdict": None} | row) for row in document["rows"]]
        saved = {}
        for each in document["instances"]:
            if each["certificate"] is not None:
                key = Entry("", "", file=each["file"], options=each["options"]).key
                saved[key] = each["digest"], str(each["certificate"])
        for options in (document["options"], *(entry.options for entry, _ in rows)):
            if not options.keys() <= {"criterion", *Options.__annotations__}:
                raise InputError("it names an option that this version lacks")
        criterion, tolerance = (
            parse_criterion(document["criterion"]).text,
            parse_tolerance(document["tolerance"]),
        )
        options, counts, complete = document["options"], document["counts"], document["complete"]
        return _Record(rows, saved, criterion, tolerance, options, counts, complete)
