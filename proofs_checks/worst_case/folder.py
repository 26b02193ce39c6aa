"""The folder of `worst-case --out`: a record, and for each size the instance and its certified optimum."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any

from proofs_checks.runs.folder import RunFolder, RunKind
from proofs_checks.runs.replay import Replay, stored_record
from proofs_checks.runs.wording import counted
from proofs_checks.sampling.domain import Domain
from proofs_checks.worst_case.result import WorstCase
from verified.checking import check
from verified.errors import InputError
from verified.formats.json_text import dumps, read_json
from verified.model.instance import Instance
from verified.model.numbers import exact

FORMAT = 1
PLOT = "worst-case.svg"
_SUBFOLDER = "worst-cases"
WORST_CASES = RunKind("worst-case", "worst-case.json", (PLOT, _SUBFOLDER), (_SUBFOLDER,))


def document(heuristic: str, cases: Sequence[WorstCase]) -> dict[str, Any]:
    return {"format": FORMAT, "heuristic": heuristic, "cases": [case.to_dict() for case in cases]}


def save(folder: RunFolder, heuristic: str, cases: Sequence[WorstCase], draw: Callable[[Path], None]) -> None:
    draw(folder.draft / PLOT)
    record, files = document(heuristic, cases), {}
    for entry in record["cases"]:
        for part in "instance", "optimum":
            files[_name(entry, part)] = dumps(entry.pop(part)) + "\n"
    files[WORST_CASES.record] = dumps(record, indent=2) + "\n"
    earlier = [
        path for part in ("instance", "optimum") for path in folder.path.glob(f"{_SUBFOLDER}/*x*-{part}.json")
    ]
    folder.publish(files, obsolete=[path for path in earlier if f"{_SUBFOLDER}/{path.name}" not in files])


def replay_worst_cases(folder: Path, checker: str) -> Replay:
    """Derive each ratio again. An upper bound rests on the heuristic's code, which a folder does not hold."""
    WORST_CASES.require_whole(folder)
    with stored_record(folder / WORST_CASES.record, "the record of worst cases", FORMAT) as record:
        entries = record["cases"]
        if not entries:
            raise ValueError
        problems = [
            f"{_name(entry, 'instance')}: {problem}"
            for entry in entries
            for problem in _problems(folder, entry, checker)
        ]
    summary = f"pass: {counted(len(entries), 'ratio')} derived again, each against a certified optimum"
    limit = (
        "The heuristic was not run, so its upper bounds, and that these orders are its own, were not checked."
    )
    verdict = "fail" if problems else "pass"
    lines = [*problems, f"fail: {counted(len(problems), 'problem')}"] if problems else [limit, summary]
    return Replay(verdict, lines, {"format": FORMAT, "ok": not problems, "problems": problems, "note": limit})


def _name(entry: dict[str, Any], part: str) -> str:
    return f"{_SUBFOLDER}/{entry['jobs']:d}x{entry['scenarios']:d}-{part}.json"


def _problems(folder: Path, entry: dict[str, Any], checker: str) -> Iterator[str]:
    criterion, claimed = entry["criterion"], {"order": entry["order"], "value": entry["value"]}
    ratio, bound = exact(entry["ratio"]), entry["upper_bound"]
    try:
        instance = Instance.from_dict(read_json(folder / _name(entry, "instance")))
        best = check(
            instance, read_json(folder / _name(entry, "optimum")), criterion=criterion, checker=checker
        )
        own = check(instance, claimed, criterion=criterion, checker=checker)
    except InputError as error:
        yield str(error)
        return
    yield from (*best.problems, *own.problems)
    sizes = {f"{end}_{what}": entry[what] for end in ("min", "max") for what in ("jobs", "scenarios")}
    if not Domain(kind=entry["kind"], min_value=entry["min_value"], **sizes).admits(instance):
        yield "the instance is not of the recorded kind and size"
    if not best.optimal or best.value is None:
        yield "the optimum is not certified"
    elif own.value != ratio * best.value or (best.value == 0 and ratio != 1):
        yield "the recorded ratio is not the order's value over the optimum"
    if bound is not None and exact(bound) < ratio:
        yield "the recorded ratio exceeds the recorded bound"
