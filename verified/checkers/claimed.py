"""What a result document claims. Its shape is checked here; its truth is for `verdict` to judge."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from fractions import Fraction
from typing import Any

from verified.checkers.certificate import CRITERIA_WITH_OPTIMA
from verified.checkers.order_readings import OrderReading, order_readings
from verified.checkers.usual_names import Figure, in_our_names
from verified.errors import InputError
from verified.model.criterion import Criterion, parse_criterion
from verified.model.instance import Instance
from verified.model.numbers import Exact, exact
from verified.model.numerals import quoted
from verified.model.result import RESULT_FORMAT, FrontPoint

_KEYS = (
    *("format", "method", "seconds", "notes", "status", "order", "order_names"),
    *("value", "costs", "lower_bound", "certificate", "front", "criterion", "scenario_optima"),
    *("solver_objectives", "solver_slack", "solver_bound"),
)


@dataclass(frozen=True)
class Claimed:
    """The first of the `readings` is the order, and a value that comes alone has none.

    `solver_objectives` are a floating-point solver's figures, which its nearly whole variables may have put
    `solver_slack` too low. `solver_bound` is all that such a solver claims of the optimum.
    """

    readings: list[OrderReading]
    order_names: list[Any] | None
    optimal: bool
    value: Exact | None
    costs: tuple[Exact, ...] | None
    lower_bound: Exact | None
    certificate: Mapping[str, Any] | None
    scenario_optima: tuple[Exact, ...] | None
    figures: Sequence[Figure]
    solver_objectives: tuple[Exact, ...]
    solver_slack: Exact
    solver_bound: Exact | None
    worst_scenario: Mapping[str, Any] | None = None

    @property
    def order(self) -> tuple[int, ...]:
        return self.readings[0].jobs


def foreign_keys(instance: Instance, document: Mapping[str, Any]) -> list[str]:
    """The keys that mean nothing to us. A misspelt one of ours is an error: its claim would go unchecked."""
    version = document.get("format", RESULT_FORMAT)
    if isinstance(version, bool) or version != RESULT_FORMAT:
        raise InputError(
            f"this version reads results of format {RESULT_FORMAT}, not {quoted(version)}", "format"
        )
    ours = (*_KEYS, "worst_scenario") if instance.ranges else _KEYS
    foreign = [str(key) for key in document if key not in ours]
    for key in foreign:
        if meant := get_close_matches(key.lower(), ours[4:], n=1, cutoff=0.8):
            raise InputError(f'unknown key; did you mean "{meant[0]}"?', key)
    return foreign


def claimed_criterion(document: object, asked: str | None) -> Criterion:
    """The criterion that the document names, or else the one asked for, or else cost."""
    if not isinstance(document, Mapping):
        raise InputError('a result is an object such as {"order": [0, 1, 2]}')
    named = [parse_criterion(name).text for name in (document.get("criterion"), asked) if name is not None]
    if len(set(named)) > 1:
        raise InputError(f"the result is for {named[0]}, but {named[1]} was asked for", "criterion")
    criterion = named[0] if named else "cost"
    if criterion not in CRITERIA_WITH_OPTIMA and document.get("scenario_optima") is not None:
        raise InputError('it belongs to a result with "criterion": "regret"', "scenario_optima")
    return criterion


def claimed_result(instance: Instance, document: Mapping[str, Any], figures: Sequence[Figure]) -> Claimed:
    given = {key: entry for key, entry in document.items() if entry is not None}
    if given.get("status", "feasible") not in ("optimal", "feasible"):
        raise InputError(f'expected "optimal" or "feasible", got {quoted(given["status"])}', "status")
    if not isinstance(given.get("certificate", {}), Mapping):
        raise InputError("expected an object", "certificate")
    is_alone = _lacks_only_an_order(given, figures)
    return Claimed(
        readings=[] if is_alone else order_readings(instance, _listed(given.get("order"), "order"), "order"),
        order_names=_listed(given["order_names"], "order_names") if "order_names" in given else None,
        optimal=given.get("status") == "optimal",
        value=_signed(given["value"], "value") if "value" in given else None,
        costs=_costs(given["costs"], "costs") if "costs" in given else None,
        lower_bound=_signed(given["lower_bound"], "lower_bound") if "lower_bound" in given else None,
        certificate=given.get("certificate") or None,
        scenario_optima=_costs(given["scenario_optima"], "scenario_optima")
        if "scenario_optima" in given
        else None,
        figures=figures,
        solver_objectives=tuple(
            entry if isinstance(entry, Fraction) else _signed(entry, "solver_objectives")
            for entry in _listed(given.get("solver_objectives", []), "solver_objectives")
        ),
        solver_slack=exact(given.get("solver_slack", 0), "solver_slack"),
        solver_bound=exact(given["solver_bound"], "solver_bound") if "solver_bound" in given else None,
        worst_scenario=_scenario(given["worst_scenario"])
        if instance.ranges and "worst_scenario" in given
        else None,
    )


def _scenario(given: object) -> dict[str, list[Exact]]:
    if not isinstance(given, Mapping):
        raise InputError('expected an object with "p" and "w"', "worst_scenario")
    return {key: list(_costs(given.get(key), f"worst_scenario.{key}")) for key in "pw"}


def is_value_alone(document: Mapping[str, Any], criterion: Criterion) -> bool:
    """Whether a result states a value and no order, as the tables of papers do."""
    return "front" not in document and _lacks_only_an_order(*in_our_names(document, criterion))


def _lacks_only_an_order(document: Mapping[str, Any], figures: Sequence[Figure]) -> bool:
    has_value = document.get("value") is not None or bool(figures)
    return has_value and document.get("order") is None and document.get("order_names") is None


def claimed_front(instance: Instance, document: Mapping[str, Any]) -> list[FrontPoint]:
    points = []
    for index, point in enumerate(_listed(document["front"], "front")):
        place = f"front[{index}]"
        if not isinstance(point, Mapping):
            raise InputError('expected an object with "costs" and "order"', place)
        costs = _costs(point.get("costs"), f"{place}.costs")
        entries = _listed(point.get("order"), f"{place}.order")
        points.append(FrontPoint(costs, order_readings(instance, entries, f"{place}.order")[0].jobs))
    return points


def _listed(entries: Any, place: str) -> list[Any]:
    entries = entries.tolist() if hasattr(entries, "tolist") else entries
    if not isinstance(entries, list | tuple):
        raise InputError("is missing" if entries is None else "expected a list", place)
    return list(entries)


def _signed(entry: Any, place: str) -> Exact:
    """A negative integer is merely a wrong claim, or a weak bound, not a malformed one."""
    return entry if type(entry) is int else exact(entry, place)


def _costs(entries: object, place: str) -> tuple[Exact, ...]:
    return tuple(_signed(entry, f"{place}[{index}]") for index, entry in enumerate(_listed(entries, place)))
