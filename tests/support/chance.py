"""Tables of jobs that invite a wrong guess: any word may be a name, and numbers add up by chance."""

import importlib
import pkgutil
import random
from dataclasses import replace
from typing import NamedTuple

import layouts

from verified import Instance, Scenario
from verified.formats import tables
from verified.formats.tables.headings import SYNONYMS, recognise
from verified.formats.tables.words import Terms

ORDINARY = [
    *("cut", "drill", "weld", "paint", "pack", "Lunch", "Call 1", "Call 2", "North", "West", "Mini", "Eco"),
    *("DE", "FR", "test", "prod", "express", "cached", "uncached", "red", "green", "sem1", "outage", "Löten"),
]
NUMBERS = ((1, 2, 3), (1, 2, 3, 4, 5, 6), (5, 10, 15, 20, 30, 60), (1, 2, 60, 120, 180))


def _known_words():
    """Every word that the reader knows, in groups, so that a long list does not crowd out a short one."""
    groups = [", ".join(ranks).split(", ") for ranks in SYNONYMS.values()]
    for module in pkgutil.iter_modules(tables.__path__, f"{tables.__name__}."):
        for value in vars(importlib.import_module(module.name)).values():
            for each in value.values() if isinstance(value, dict) else [value]:
                if isinstance(each, Terms) and sorted(each.terms) not in groups:
                    groups.append(sorted(each.terms))
    return groups


KNOWN = _known_words()


def matrix(instance):
    """Times under the bare names of their scenarios, beside one weight."""
    header = ["job", *(scenario.name for scenario in instance.scenarios), "weight"]
    columns = [instance.jobs, *(scenario.p for scenario in instance.scenarios), instance.scenarios[0].w]
    return {"Jobs": [header, *map(list, zip(*columns, strict=True))]}


def one_weight(instance):
    [header, *rows] = matrix(instance)["Jobs"]
    return {"Jobs": [["job", *(f"p_{name}" for name in header[1:-1]), "w"], *rows]}


def one_scenario(instance):
    [scenario] = instance.scenarios
    return {"Jobs": [["task", "duration"], *map(list, zip(instance.jobs, scenario.p, strict=True))]}


LAYOUTS = (*layouts.LAYOUTS, matrix, one_weight, one_scenario)
BARE_NAMES = (matrix, layouts.sheet_for_each_measure)


class Case(NamedTuple):
    instance: Instance
    sheets: dict
    content: bytes
    is_ordinary: bool


def _names(draw, count, share_known, *, are_headings=False):
    """Where the names head columns by themselves, one such as `weight` would be what it says."""
    names = {}
    while len(names) < count:
        name = draw.choice(draw.choice(KNOWN) if draw.random() < share_known else ORDINARY)
        if name and not set(name) & set("/%#(") and not (are_headings and recognise(name)):
            names.setdefault(name.casefold(), name.capitalize() if draw.random() < 0.3 else name)
    return tuple(names.values())


def case(layout, seed):
    draw = random.Random(f"{layout.__name__} {seed}")
    size, count = draw.randint(2, 6), 1 if layout is one_scenario else draw.randint(2, 4)
    numbers, share_known = draw.choice(NUMBERS), draw.choice([0, 0.3, 0.6, 1])
    scenarios = [
        Scenario(*(tuple(draw.choices(numbers, k=size)) for _ in "pw"), name)
        for name in _names(draw, count, share_known, are_headings=layout in BARE_NAMES)
    ]
    arcs = [tuple(sorted(draw.sample(range(size), 2)))]
    if layout not in layouts.LAYOUTS:
        scenarios, arcs = [replace(scenario, w=scenarios[0].w) for scenario in scenarios], []
    if layout is one_scenario:
        scenarios = [Scenario(scenarios[0].p, (1,) * size)]
    instance = Instance(tuple(scenarios), tuple(arcs), _names(draw, size, share_known))
    sheets = layout(instance)
    writers = [layouts.as_text] * 4 + [layouts.as_markdown, layouts.as_latex]
    content = draw.choice(writers)(sheets).encode() if len(sheets) == 1 else layouts.as_workbook(sheets)
    return Case(instance, sheets, content, not share_known)
