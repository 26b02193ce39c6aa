"""Ranges as a list of scenarios that gives every order the same worst cost, as earlier releases read them."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

from verified.errors import InputError
from verified.model.criterion import NAMES
from verified.model.instance import Instance
from verified.model.numbers import exact

_FORMATS_FOR_LISTS = (1, 2)
CHECKED_AS_A_LIST = "the result is for a list of scenarios, so the ranges were listed; worst costs agree"
_ONLY_COST = "the scenarios that --list-scenarios makes stand for the ranges under the criterion cost alone"


def with_listed_scenarios(instance: Instance) -> Instance:
    """The two ends of the ranges, or with a whole budget, each way to raise that many figures."""
    ranges = instance.ranges
    if ranges is None:
        return instance
    doubts = {name: _ONLY_COST for name in NAMES if name != "cost"}
    return replace(instance, scenarios=ranges.listed, doubts=doubts)


def passing_for_a_list(instance: Instance) -> Instance:
    """Programs that were written for a list from this file can go on using its ranges as one."""
    if instance.ranges is None:
        return instance
    return Instance.over(replace(instance.ranges, pass_for_a_list=True), instance.precedences, instance.jobs)


def instance_meant_by(document: object, instance: Instance, criterion: str | None = None) -> Instance:
    """The instance with that list if a result speaks of one, by its costs or certificate; else as it is."""
    if instance.ranges is None or not isinstance(document, Mapping) or "worst_scenario" in document:
        return instance
    if any(named not in (None, "cost") for named in (criterion, document.get("criterion"))):
        return instance
    costs, certificate = document.get("costs"), document.get("certificate")
    costs = costs if isinstance(costs, list) else []
    is_for_a_list = isinstance(certificate, Mapping) and certificate.get("format") in _FORMATS_FOR_LISTS
    # The checker reports a result that fits neither reading.
    with suppress(InputError):
        if len(costs) > 1 or is_for_a_list or "front" in document:
            listed = with_listed_scenarios(instance)
            is_reversed = (
                instance.ranges.budget is None and len(costs) > 1 and exact(costs[0]) > exact(costs[1])
            )
            return replace(listed, scenarios=listed.scenarios[::-1]) if is_reversed else listed
    return instance
