"""Validation: from JSON documents and rows of numbers to instances."""

from collections.abc import Mapping
from typing import Any

from verified.errors import InputError
from verified.model.instance import INSTANCE_FORMAT, Instance, Scenario
from verified.model.numbers import Exact, exact
from verified.model.precedence import Arc, find_cycle


def instance_from_document(data: object) -> Instance:
    if not isinstance(data, Mapping) or not data.get("scenarios"):
        raise InputError('expected an object with a non-empty list "scenarios"')
    if data.get("format", INSTANCE_FORMAT) != INSTANCE_FORMAT:
        raise InputError(f"this version reads format {INSTANCE_FORMAT}, got {data['format']!r}", "format")
    shared = {key: _row(data[key], key) for key in "pw" if key in data}
    scenarios = []
    for index, entry in enumerate(data["scenarios"]):
        place = f"scenarios[{index}]"
        rows = shared | {key: _row(entry[key], f"{place}.{key}") for key in "pw" if key in entry}
        if len(rows) < 2:
            raise InputError("needs both p and w", place)
        scenarios.append(Scenario(rows["p"], rows["w"], entry.get("name")))
        if not len(rows["p"]) == len(rows["w"]) == len(scenarios[0].p):
            raise InputError("p and w must have one number for each job", place)
    jobs = None if data.get("jobs") is None else tuple(data["jobs"])
    return Instance(tuple(scenarios), _arcs(data.get("precedences", ()), len(scenarios[0].p)), jobs)


def instance_from_rows(p: Any, w: Any, precedences: Any, jobs: Any) -> Instance:
    document: dict[str, Any] = {"precedences": precedences, "jobs": jobs}
    varying = {}
    for key, rows in (("p", p), ("w", w)):
        if len(rows) and hasattr(rows[0], "__len__") and not isinstance(rows[0], str):
            varying[key] = rows
        else:
            document[key] = rows
    scenarios = [dict(zip(varying, rows, strict=True)) for rows in zip(*varying.values(), strict=True)]
    return instance_from_document(document | {"scenarios": scenarios or [{}]})


def _row(values: Any, place: str) -> tuple[Exact, ...]:
    return tuple(exact(value, f"{place}[{job}]") for job, value in enumerate(values))


def _arcs(pairs: Any, job_count: int) -> tuple[Arc, ...]:
    arcs = tuple((int(before), int(after)) for before, after in pairs)
    if any(not 0 <= job < job_count for arc in arcs for job in arc):
        raise InputError(f"jobs count from 0 to {job_count - 1}", "precedences")
    if cycle := find_cycle(job_count, arcs):
        raise InputError("cycle " + " → ".join(map(str, [*cycle, cycle[0]])), "precedences")
    return arcs
