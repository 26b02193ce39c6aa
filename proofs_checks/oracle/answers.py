"""Reads what a solver printed, generously, and says what to change when it cannot be read."""

import json
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from proofs_checks.oracle.failure import Breach, Order, excerpt, printable
from verified.errors import InputError
from verified.formats.json_text import parse_json
from verified.model.instance import Instance
from verified.model.numbers import Exact, described, exact

_ORDER_SHAPE = '{"order": [0, 2, 1]}'
_FRONT_SHAPE = '{"front": [{"costs": [5, 7], "order": [1, 0]}]}'


@dataclass(frozen=True)
class Point:
    """One schedule as the solver states it. Only a point of a front may lack its order."""

    order: Order | None
    costs: tuple[Exact, ...] | None = None
    value: Exact | None = None


def read_answer(output: str, instance: Instance, *, front: bool) -> list[Point]:
    """The points of a front, or the one schedule. Raises a `malformed` breach."""
    try:
        document = _document(output.strip().removeprefix("\ufeff"))
        if not isinstance(document, dict) or ("front" if front else "order") not in document:
            raise InputError(_shape_advice(document, front))
        if front:
            return [_point(entry, instance) for entry in _list(document["front"], '"front"')]
        value = document.get("value")
        return [
            Point(
                _order(document["order"], instance),
                value=None if value is None else _number(value, '"value"'),
            )
        ]
    except InputError as error:
        raise Breach("malformed", printable(str(error)), *excerpt("Its stdout:", output)) from None


def _document(text: str) -> Any:
    if not text:
        raise InputError("The solver printed nothing on stdout")
    try:
        return parse_json(text)
    except InputError as error:
        if _holds_an_answer_among_other_text(text):
            raise InputError(
                "Logs on stdout: print only the JSON answer there, and send logs to stderr"
            ) from None
        if text.startswith(("{", "[")):
            raise InputError(f"The answer is not one JSON document ({error})") from None
        raise InputError("Stdout must hold the JSON answer and nothing else; send logs to stderr") from None


def _holds_an_answer_among_other_text(text: str) -> bool:
    for start in {text.find("{"), text.rfind("\n{") + 1} - {-1}:
        with suppress(ValueError, RecursionError):
            document, end = json.JSONDecoder().raw_decode(text, start)
            if isinstance(document, dict) and end - start < len(text):
                return True
    return False


def _shape_advice(document: object, front: bool) -> str:
    advice = f"The answer must be an object like {_FRONT_SHAPE if front else _ORDER_SHAPE}"
    if isinstance(document, dict) and "front" in document:
        return f"{advice}; to have a front judged, pass --expect pareto"
    return advice


def _list(value: object, place: str) -> list[Any]:
    if not isinstance(value, list):
        raise InputError(f"expected a list, got {described(value)}", place)
    return value


def _number(value: object, place: str) -> Exact:
    # A negative cost is a wrong answer, most often an overflow, and not a slip of protocol.
    if isinstance(value, int | Fraction) and not isinstance(value, bool):
        return value
    return exact(value, place)


def _order(value: object, instance: Instance) -> Order:
    jobs = _list(value, '"order"')
    for job in jobs:
        if isinstance(job, bool) or not isinstance(job, int | Fraction) or job.denominator != 1:
            raise InputError(f"expected job numbers, got {described(job)}", '"order"')
    if sorted(jobs) == list(range(1, instance.job_count + 1)):
        raise InputError("The order numbers the jobs from 1; job numbers start at 0")
    return tuple(map(int, jobs))


def _point(entry: object, instance: Instance) -> Point:
    if isinstance(entry, list):
        entry = {"costs": entry}
    if not isinstance(entry, dict) or (entry.get("order") is None and entry.get("costs") is None):
        raise InputError(f'Each point needs "costs" or "order", as in {_FRONT_SHAPE}')
    order, costs = entry.get("order"), entry.get("costs")
    if costs is not None:
        costs = tuple(_number(cost, '"costs"') for cost in _list(costs, '"costs"'))
        if len(costs) != instance.scenario_count:
            raise InputError(
                f"expected one for each of {instance.scenario_count} scenarios, got {len(costs)}", '"costs"'
            )
    return Point(None if order is None else _order(order, instance), costs)
