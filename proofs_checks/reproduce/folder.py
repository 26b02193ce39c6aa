"""A reproduction's folder: the verdicts, a copy of each instance, our results, and a journal to resume from.

A journal line names all that its evidence depends on. The folder therefore needs no fixed settings: after a
change to a file or an option, the instances that it touches are solved again, and no others. After a change
of the checker or of the table's orders, the saved result is only checked again.
"""

import hashlib
import re
from pathlib import Path

from proofs_checks.audit.folder import AUDIT
from proofs_checks.reproduce.evidence import Evidence, Task
from proofs_checks.reproduce.reproduction import REPRODUCTION_FORMAT, Reproduction
from proofs_checks.runs.folder import PAGE, RunFolder, RunKind
from proofs_checks.runs.journal import Journal, digest
from proofs_checks.runs.replay import stored_record
from verified.errors import InputError
from verified.formats.json_text import dumps

DOCUMENT = "reproduction.json"
INSTANCES = "instances"
CERTIFICATES = "certificates"
JOURNAL = "solved.jsonl"
CSV, GROUPS_CSV, LATEX, SOLU = "verdicts.csv", "verdict-groups.csv", "verdicts.tex", "best.solu"
_OURS = (DOCUMENT, INSTANCES, CERTIFICATES, JOURNAL, PAGE, CSV, GROUPS_CSV, LATEX, SOLU)
REPRODUCTION = RunKind("reproduction", DOCUMENT, (*_OURS, AUDIT.record), subfolders=(INSTANCES, CERTIFICATES))
_LONGEST_STEM = 80


def is_output(path: Path, folder: Path) -> bool:
    """Whether a run with this `--out` folder may write to `path`."""
    return any(path.resolve().is_relative_to(folder.resolve() / name) for name in _OURS)


def content_digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def certificate_path(task: Task) -> str:
    """A name that a person can find, and a digest that tells apart what the name does not."""
    words = re.sub(r"[^\w.-]+", "-", task.file, flags=re.ASCII)[-_LONGEST_STEM:].lstrip(".-")
    return f"{CERTIFICATES}/{words}-{digest([task.file, task.options, task.criterion])[:10]}.json"


class Store:
    """The evidence that earlier runs left in a folder, and that this run adds."""

    def __init__(self, folder: RunFolder) -> None:
        self.folder = folder
        self._journal = Journal(folder.path / JOURNAL, {"reproduction": REPRODUCTION_FORMAT})
        lines = list(self._journal.entries())
        self._by_task = {line["task"]: line for line in lines}
        self._by_result = {line["result"]: line for line in lines}

    def saved_result(self, task: Task) -> bytes | None:
        """Our result of an earlier run, if its files are intact and more time would not improve it."""
        result = self.folder.newest(certificate_path(task))
        line = self._by_result.get(content_digest(result or b""))
        if line is None or self.folder.newest(f"{INSTANCES}/{task.file}") != task.content:
            return None
        is_optimal = line["evidence"]["value"] == line["evidence"]["bound"]
        had_as_long = task.time_limit is not None and task.time_limit <= float(line["time_limit"])
        return result if is_optimal or had_as_long else None

    def recorded(self, task: Task) -> Evidence | None:
        """The evidence that this checker drew from the task's saved result, for these orders."""
        line = self._by_task.get(_identity(task))
        if line is None or line["result"] != content_digest(task.saved or b""):
            return None
        return Evidence.from_dict({"checker": task.checker} | line["evidence"])

    def record(self, task: Task, evidence: Evidence, result: bytes) -> None:
        """Save the instance and our result, and then their line."""
        self.folder.add_evidence(f"{INSTANCES}/{task.file}", task.content)
        self.folder.add_evidence(certificate_path(task), result)
        line = {
            "task": _identity(task),
            "time_limit": "inf" if task.time_limit is None else str(float(task.time_limit)),
            "result": content_digest(result),
            "evidence": evidence.to_dict(),
        }
        self._journal.append(line)

    def holds_a_finished_run(self) -> bool:
        try:
            with stored_record(self.folder.path / DOCUMENT, "a reproduction", REPRODUCTION_FORMAT) as record:
                return bool(record["complete"])
        except InputError:
            return False

    def publish(self, reproduction: Reproduction, exports: dict[str, str]) -> None:
        self.folder.publish(exports | {DOCUMENT: dumps(reproduction.to_dict(), indent=1) + "\n"})


def _identity(task: Task) -> str:
    content = content_digest(task.content)
    return digest([task.file, content, task.options, task.orders, task.criterion, task.checker])
