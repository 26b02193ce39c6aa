"""What is known of one instance: our schedule, its certified bound, and what the table's orders cost.

`gather_evidence` runs in a worker, perhaps on another machine, so a task carries the file and not its path.
Every figure comes from the checker, whether the result was just found or was saved earlier.
"""

import tempfile
from collections.abc import Callable, Iterable
from dataclasses import asdict, dataclass, field, replace
from functools import partial
from pathlib import Path, PurePosixPath
from typing import Any, NamedTuple

import verified
from proofs_checks.proved_checker import check_by
from proofs_checks.reproduce.entry import Entry
from verified.errors import InputError, Undecided
from verified.formats import load_result
from verified.formats.json_text import dumps, parse_json
from verified.formats.listing import instance_meant_by
from verified.formats.results.plain_text import read_plain_text
from verified.formats.source import collected_notices, reading
from verified.model.criterion import Criterion
from verified.model.instance import Instance
from verified.model.numbers import Exact, exact
from verified.model.numerals import long_repr, quoted

_ABOUT_OPTIMA = ("format", "criterion", "optima")
_BUDGETS = {"budget", "gamma"}


@dataclass(frozen=True)
class Task:
    """Nothing is solved if a result is `saved`, or is `saved_at` a path that the worker can read."""

    key: str
    file: str
    content: bytes
    options: dict[str, Any]
    orders: list[str]
    criterion: Criterion
    checker: str
    time_limit: float | None = None
    threads: int = 1
    wants_result: bool = False
    saved: bytes | None = None
    saved_at: Path | None = None

    @staticmethod
    def of(
        entries: list[Entry], content: bytes, options: dict[str, Any], criterion: Criterion, checker: str
    ) -> "Task":
        """The task for the entries of one instance, whose own options go before the shared ones."""
        first = entries[0]
        assert first.file is not None
        orders = sorted({entry.order for entry in entries if entry.order is not None})
        if first.options.keys() & _BUDGETS:
            options = {key: value for key, value in options.items() if key not in _BUDGETS}
        options = options | first.options
        criterion = options.pop("criterion", criterion)
        return Task(first.key, first.file, content, options, orders, criterion, checker)


@dataclass(frozen=True)
class Evidence:
    """No schedule's value is below `bound`, and `order` has `value`. Without these, `trouble` says why.

    Each of the table's orders is in one of `order_values`, `order_faults` (it is no schedule) and
    `unread_orders`, by its text. `checker` is the one that accepted the certificate.
    """

    summary: str = ""
    notes: list[str] = field(default_factory=list)
    job_count: int = 0
    value: Exact | None = None
    bound: Exact | None = None
    order: list[str] = field(default_factory=list)
    order_values: dict[str, Exact] = field(default_factory=dict)
    order_faults: dict[str, str] = field(default_factory=dict)
    unread_orders: dict[str, str] = field(default_factory=dict)
    trouble: str | None = None
    is_unreadable: bool = False
    checker: str | None = None

    __repr__ = long_repr

    @property
    def best(self) -> Exact | None:
        """The least value of any schedule in hand, ours or the table's."""
        return None if self.value is None else min([self.value, *self.order_values.values()])

    @property
    def optimum(self) -> Exact | None:
        return self.bound if self.bound == self.best else None

    def to_dict(self) -> dict[str, Any]:
        return asdict(self)

    @staticmethod
    def from_dict(document: dict[str, Any]) -> "Evidence":
        stored = Evidence(**document)
        value, bound = (None if figure is None else exact(figure) for figure in (stored.value, stored.bound))
        order_values = {text: exact(figure) for text, figure in stored.order_values.items()}
        return replace(stored, value=value, bound=bound, order_values=order_values)


def checkers_of(evidence: Iterable[Evidence], asked: str) -> list[str]:
    """Those that really judged. The native checker leaves to the Python one what it cannot take."""
    return sorted({each.checker for each in evidence if each.checker}) or [asked]


class Examined(NamedTuple):
    """`result` is our result with its certificate, as JSON. `is_rejected`: the checker refused it."""

    evidence: Evidence
    result: bytes | None = None
    is_rejected: bool = False


def gather_or_solve(task: Task) -> Examined:
    """As `gather_evidence`, but a saved result that no longer stands is replaced."""
    examined = gather_evidence(task)
    if task.saved is not None and examined.is_rejected:
        return gather_evidence(replace(task, saved=None))
    return examined


def gather_evidence(task: Task) -> Examined:
    """Read, solve and check. Whatever goes wrong is this instance's trouble, and stops no other."""
    evidence = None
    try:
        found = _read(task)
        evidence = Evidence(found.summary, list(found.notes), found.instance.job_count)
        return _settled(task, found.instance, evidence)
    except InputError as error:
        if evidence is None:
            return Examined(Evidence(trouble=str(error), is_unreadable=True))
        return Examined(replace(evidence, trouble=str(error)), is_rejected=bool(task.saved or task.saved_at))
    except (Undecided, MemoryError) as error:
        trouble = str(error) or "out of memory"
    except Exception as error:
        trouble = f"fault in schedproof: {type(error).__name__}: {error}"
    return Examined(replace(evidence or Evidence(), trouble=trouble))


def _read(task: Task) -> verified.Reading:
    # Some readers take a hint from the file's name.
    with tempfile.TemporaryDirectory() as folder, reading(task.file):
        copy = Path(folder, PurePosixPath(task.file).name)
        copy.write_bytes(task.content)
        return verified.read(copy, **task.options)


def _result(task: Task, instance: Instance) -> dict[str, Any]:
    if task.saved_at is not None:
        result = load_result(task.saved_at)
    elif task.saved is not None:
        result = parse_json(task.saved.decode(errors="replace"), is_result=True)
    else:
        return verified.solve(
            instance,
            time_limit=task.time_limit,
            criterion=task.criterion,
            threads=task.threads,
            check_certificate=False,
            catch_interrupt=False,
        ).to_dict()
    if not {"order", "certificate"} <= result.keys():
        raise InputError("it is not a result with an order and a certificate")
    return result


def _settled(task: Task, instance: Instance, evidence: Evidence) -> Examined:
    result = _result(task, instance)
    meant = instance_meant_by(result, instance, task.criterion)
    check = partial(check_by(task.checker), meant, criterion=task.criterion, threads=task.threads)
    verdict = check(result)
    if not verdict.valid:
        trouble = f"the checker rejects our result: {verdict.problems[0]}"
        return Examined(replace(evidence, trouble=trouble), is_rejected=True)
    order = result.get("order_names") or list(map(str, result["order"]))
    bound = verdict.certified_bound or 0
    evidence = replace(evidence, value=verdict.value, bound=bound, order=order, checker=verdict.checker)
    lent: dict[str, Any] = {}
    if "regret" in task.criterion and result["certificate"]:
        # The part of our certificate that proves each scenario's own optimum, so that none is solved again.
        heading = {key: part for key, part in result["certificate"].items() if key in _ABOUT_OPTIMA}
        lent["certificate"] = heading | {"kind": "tree", "bound": 0, "steps": []}
    for text in task.orders:
        _judge_order(text, instance, evidence, lambda claim: check(claim | lent))
    return Examined(evidence, (task.saved or (dumps(result) + "\n").encode()) if task.wants_result else None)


def _judge_order(
    text: str, instance: Instance, evidence: Evidence, check: Callable[[dict[str, Any]], verified.Verdict]
) -> None:
    try:
        with collected_notices():
            order = read_plain_text(text, instance).get("order")
        if order is None:
            raise InputError(f"{quoted(text)} is not a list of jobs")
        verdict = check({"order": _with_closing_job(order, instance)})
    except InputError as error:
        evidence.unread_orders[text] = error.cause
        return
    if verdict.valid and verdict.value is not None:
        evidence.order_values[text] = verdict.value
    else:
        evidence.order_faults[text] = verdict.problems[0]


def _with_closing_job(order: list[Any], instance: Instance) -> list[Any]:
    """The reader of Bold and Goerigk's files adds a last job `end`, of which their tables know nothing."""
    own_jobs = instance.job_count - 1
    if len(order) != own_jobs or instance.jobs != (*map(str, range(1, own_jobs + 1)), "end"):
        return order
    return [*order, own_jobs] if 0 in order else [*map(str, order), "end"]
