"""Validation: from JSON documents and rows of numbers to the fields of an instance."""

from collections.abc import Iterable, Mapping, Sequence
from collections.abc import Set as AbstractSet
from dataclasses import replace
from numbers import Integral
from typing import Any

from verified import limits
from verified.errors import InputError
from verified.model.fields import RowReader, entries, members, name
from verified.model.numbers import Exact, described, exact
from verified.model.numerals import quoted, readable
from verified.model.precedence import Arc, find_cycle
from verified.model.ranges import Ranges
from verified.model.scenario import Scenario

# Format 2 adds ranges, a budget and probabilities. An instance that has none is written as format 1.
INSTANCE_FORMATS = (1, 2)
_RANGE_KEYS = ("p_max", "w_max", "budget")
_INSTANCE_KEYS = ("scenarios", "p", "w", "precedences", "jobs", "format", *_RANGE_KEYS)
_SCENARIO_KEYS = ("p", "w", "name", "probability")
_CYCLE_JOBS_SHOWN = 12


def instance_fields(
    data: object,
) -> tuple[tuple[Scenario, ...] | Ranges, tuple[Arc, ...], tuple[str, ...] | None]:
    """The scenarios, precedences and job names in `data`, in linear time. Errors name the place."""
    if isinstance(data, Mapping):
        _require_known_format(data.get("format", 1))
    document = members(data, _INSTANCE_KEYS, None)
    has_ranges = any(document.get(key) is not None for key in _RANGE_KEYS)
    scenarios = _ranges(document) if has_ranges else _scenarios(document)
    job_count = len((scenarios if isinstance(scenarios, Ranges) else scenarios[0]).p)
    labels = document.get("jobs")
    if labels is not None:
        labels = entries(labels, "jobs", "job names", limits.JOBS)
    jobs = None if labels is None else _job_names(labels, job_count)
    pairs = document.get("precedences")
    if hasattr(pairs, "is_directed"):
        pairs = _graph_arcs(pairs, labels)
    return scenarios, () if pairs is None else _arcs(pairs, job_count, jobs), jobs


def document_of_rows(p: Any, w: Any, precedences: Any, jobs: Any) -> dict[str, Any]:
    """The document whose times and weights are each one shared row, or a row for each scenario."""
    document: dict[str, Any] = {"precedences": precedences, "jobs": jobs}
    varying = {}
    for key, given in (("p", p), ("w", w)):
        rows = entries(given, key, "numbers or rows", max(limits.JOBS, limits.SCENARIOS))
        if rows and isinstance(rows[0], Iterable) and not isinstance(rows[0], str):
            varying[key] = rows
        else:
            document[key] = rows
    if len(varying) == 2 and len(varying["p"]) != len(varying["w"]):
        raise InputError(f"p has {len(varying['p'])} scenarios but w has {len(varying['w'])}")
    scenarios = [dict(zip(varying, rows, strict=True)) for rows in zip(*varying.values(), strict=True)]
    return document | {"scenarios": scenarios or [{}]}


def _require_known_format(version: object) -> None:
    if type(version) is not int or version not in INSTANCE_FORMATS:
        raise InputError(f"this version reads formats 1 and 2, got {described(version)}", "format")


def _ranges(document: Mapping[str, Any]) -> Ranges:
    tops = [key for key in ("p_max", "w_max") if document.get(key) is not None]
    if "scenarios" in document and tops:
        raise InputError('an instance has either "scenarios" or ranges, not both', tops[0])
    for key in "pw":
        if tops and key not in document:
            raise InputError(f'"{key}" is missing; ranges need "p" and "w", with "p_max", "w_max" or both')
    budget = document.get("budget")
    budget = None if budget is None else checked_budget(budget, len(tops))
    reader = RowReader()
    rows = {key: reader.row(document[key], key) for key in ("p", "w", *tops)}
    _require_length(rows, len(rows["p"]), "", "p")
    for key in tops:
        for job, (bottom, top) in enumerate(zip(rows[key[0]], rows[key], strict=True)):
            if top < bottom:
                cause = f"the top of the range, {readable(top)}, is below its bottom, {readable(bottom)}"
                raise InputError(cause, f"{key}[{job}]")
    return Ranges(rows["p"], rows["w"], rows.get("p_max"), rows.get("w_max"), budget)


def checked_budget(given: object, ranged_rows: int, place: str = "budget") -> Exact:
    """The budget of an instance that has this many of `p_max` and `w_max`."""
    budget = exact(given, place, digits=limits.DIGITS)
    if ranged_rows == 0:
        raise InputError("a budget needs ranges, such as p_max or w_max, and this instance has none", place)
    if ranged_rows == 2:
        raise InputError("a budget takes ranges on the times or on the weights, not on both", place)
    return budget


def _probabilities(listed: Sequence[Mapping[str, Any]]) -> Sequence[Exact | None]:
    given = [entry.get("probability") for entry in listed]
    lacking = [index for index, chance in enumerate(given) if chance is None]
    if len(lacking) == len(given):
        return given
    if lacking:
        raise InputError(
            '"probability" is missing; all scenarios have one, or none', f"scenarios[{lacking[0]}]"
        )
    chances = [exact(p, f"scenarios[{s}].probability", digits=limits.DIGITS) for s, p in enumerate(given)]
    total = sum(RowReader().row(chances, "scenarios"))
    if total != 1:
        cause = f'the probabilities sum to {readable(total)}, not 1; fractions such as "1/3" are exact'
        raise InputError(cause, "scenarios")
    return chances


def _scenarios(document: Mapping[str, Any]) -> tuple[Scenario, ...]:
    if "scenarios" not in document:
        raise InputError(
            '"scenarios" is missing; expected {"scenarios": [{"p": [...], "w": [...]}]}, '
            'or ranges as {"p": [...], "p_max": [...], "w": [...]}'
        )
    listed = entries(document["scenarios"], "scenarios", "scenarios", limits.SCENARIOS)
    if not listed:
        raise InputError("needs at least one scenario", "scenarios")
    reader = RowReader()
    shared = {key: reader.row(document[key], key) for key in "pw" if key in document}
    scenarios: list[Scenario] = []
    for index, entry in enumerate(listed):
        place = f"scenarios[{index}]"
        own = members(entry, _SCENARIO_KEYS, place)
        rows = {}
        for key in "pw":
            if key not in own and key not in shared:
                raise InputError(f'"{key}" is missing, here and at the top level', place)
            rows[key] = reader.row(own[key], f"{place}.{key}") if key in own else shared[key]
        if not scenarios:
            job_count = len(rows["p"])
            limits.require_instance_size(job_count, len(listed))
            _require_length(shared, job_count, "")
        _require_length(rows, job_count, f"{place}.")
        label = own.get("name")
        label = None if label is None else name(label, f"{place}.name")
        scenarios.append(Scenario(rows["p"], rows["w"], label))
    pairs = zip(scenarios, _probabilities(listed), strict=True)
    return tuple(each if chance is None else replace(each, probability=chance) for each, chance in pairs)


def _require_length(
    rows: Mapping[str, Sequence[object]], job_count: int, prefix: str, first: str = "the first scenario's p"
) -> None:
    for key, row in rows.items():
        if len(row) != job_count:
            raise InputError(f"the length is {len(row)}, but {first} has {job_count}", prefix + key)


def _job_names(labels: Sequence[object], job_count: int) -> tuple[str, ...]:
    if len(labels) != job_count:
        raise InputError(f"the length is {len(labels)}, but there are {job_count} jobs", "jobs")
    first_use: dict[str, int] = {}
    for job, label in enumerate(labels):
        place = f"jobs[{job}]"
        text = name(label, place)
        if not text.strip():
            raise InputError("the name is empty", place)
        if first_use.setdefault(text, job) != job:
            raise InputError(f"the name {quoted(text)} is repeated from jobs[{first_use[text]}]", place)
    return tuple(first_use)


def _graph_arcs(graph: Any, labels: Sequence[object] | None) -> Iterable[tuple[object, object]]:
    """A networkx graph's arcs. Nodes that are all among the job labels mean those jobs."""
    if not graph.is_directed():
        raise InputError("an undirected graph does not say which job is first; use a DiGraph", "precedences")
    position = {label: job for job, label in enumerate(labels or ())}
    if all(node in position for node in graph):
        return [(position[before], position[after]) for before, after in graph.edges()]
    return list(graph.edges())


def _arcs(pairs: object, job_count: int, jobs: tuple[str, ...] | None) -> tuple[Arc, ...]:
    if isinstance(pairs, AbstractSet):
        pairs = sorted(pairs, key=repr)
    position = {text: job for job, text in enumerate(jobs or ())}
    arcs = []
    for index, pair in enumerate(entries(pairs, "precedences", "precedences", limits.PRECEDENCES)):
        ends = pair.tolist() if hasattr(pair, "tolist") else pair
        try:
            if not isinstance(ends, list | tuple) or len(ends) != 2:
                raise InputError(f"expected a pair [before, after], got {described(ends)}")
            arcs.append((_job(ends[0], job_count, position), _job(ends[1], job_count, position)))
        except InputError as error:
            raise InputError(error.cause, f"precedences[{index}]") from None
    if arcs and (cycle := find_cycle(job_count, arcs)):
        shown = [jobs[job] if jobs else str(job) for job in cycle[:_CYCLE_JOBS_SHOWN]]
        if len(cycle) > len(shown):
            shown.append(f"({len(cycle) - len(shown):,} more)")
        raise InputError("the precedences form a cycle: " + " → ".join([*shown, shown[0]]))
    return tuple(arcs)


def _job(value: object, job_count: int, position: Mapping[str, int]) -> int:
    if isinstance(value, str):
        if value not in position:
            raise InputError(f'{quoted(value)} is not among the names in "jobs"')
        return position[value]
    if isinstance(value, bool) or not isinstance(value, int | Integral):
        raise InputError(f"expected a job's number or name, got {described(value)}")
    if not 0 <= int(value) < job_count:
        raise InputError(f"there is no job {quoted(int(value))}: jobs count from 0 to {job_count - 1}")
    return int(value)
