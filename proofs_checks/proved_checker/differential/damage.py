"""Small changes to a specimen. Most make it invalid and some do not; either way the checkers must agree."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from random import Random
from typing import Any

from proofs_checks.proved_checker.differential.models import random_criterion
from proofs_checks.proved_checker.differential.specimen import RANKED_RULES, RULES, Specimen
from verified.checkers.schedule import order_problems
from verified.errors import InputError
from verified.model.instance import Instance
from verified.model.numbers import normalised, to_json

_WRONG_KINDS: tuple[Any, ...] = (None, True, "1", "x", [], [0], {}, -1, 2**64)
_WORDS = (RULES, ("p", "w"), ("cost", "regret"), ("tree", "dual"), RANKED_RULES, ("levels", "ranks"))


def damaged(random: Random, specimen: Specimen) -> Specimen:
    """The specimen with one change, or now and then two. The original is left as it is."""
    (change,) = random.choices(list(_CHANGES), list(_CHANGES.values()))
    changed = change(random, specimen)
    return damaged(random, changed) if changed == specimen or random.random() < 0.1 else changed


def _anywhere(random: Random, value: Any) -> Any:
    """A copy with a change at some depth, which shares all that is unchanged."""
    if random.random() < 0.02:
        return random.choice(_WRONG_KINDS)
    if isinstance(value, dict) and value:
        key = random.choice(list(value))
        if random.random() < 0.1:
            return {other: entry for other, entry in value.items() if other != key}
        return value | {key: _anywhere(random, value[key])}
    if isinstance(value, list) and value:
        at = random.randrange(len(value))
        if random.random() < 0.15:
            return _rearranged(random, value, at)
        return [*value[:at], _anywhere(random, value[at]), *value[at + 1 :]]
    if type(value) is int:
        return random.choice((value + 1, value - 1, 0, 2 * value, value // 2, random.randrange(6)))
    return random.choice(next((words for words in _WORDS if value in words), _WRONG_KINDS))


def _rearranged(random: Random, entries: list[Any], at: int) -> list[Any]:
    """With a run of entries dropped or repeated, or with two exchanged."""
    end, other = at + random.choice((1, 1, 1, 2, 3, 4)), random.randrange(len(entries))
    exchanged = entries[:]
    exchanged[at], exchanged[other] = entries[other], entries[at]
    return random.choice((entries[:at] + entries[end:], entries[:end] + entries[at:], exchanged))


def _certificate(random: Random, specimen: Specimen) -> Specimen:
    changed = _anywhere(random, specimen.certificate)
    return replace(specimen, certificate=changed) if isinstance(changed, dict) else specimen


def _proof(random: Random, specimen: Specimen) -> Specimen:
    certificate = specimen.certificate
    keys = [
        key
        for key in ("steps", "scenarios", "triangles", "optima", "rows", "units", "worst")
        if key in certificate
    ]
    if not keys:
        return specimen
    key = random.choice(keys)
    return replace(specimen, certificate=certificate | {key: _anywhere(random, certificate[key])})


def _bound(random: Random, specimen: Specimen) -> Specimen:
    """The least rise raises the target by exactly 1, if the bound was a whole number of units."""
    try:
        bound = Fraction(specimen.certificate["bound"])
    except (KeyError, TypeError, ValueError):
        return specimen
    changed = random.choice((bound + Fraction(1, 10**6), bound + 1, bound * Fraction(11, 10), bound / 2))
    return replace(specimen, certificate=specimen.certificate | {"bound": to_json(changed)})


def _number(random: Random, specimen: Specimen) -> Specimen:
    if specimen.instance.ranges:
        return _range(random, specimen)
    scenarios = list(specimen.instance.scenarios)
    s, key, job = random.randrange(len(scenarios)), random.choice("pw"), random.randrange(len(specimen.order))
    row = list(getattr(scenarios[s], key))
    row[job] = normalised(
        random.choice((0, row[job] + 1, 2 * row[job], Fraction(row[job], 2), random.choice(row)))
    )
    changed: dict[str, Any] = {key: tuple(row)}
    scenarios[s] = replace(scenarios[s], **changed)
    return replace(specimen, instance=replace(specimen.instance, scenarios=tuple(scenarios)))


def _range(random: Random, specimen: Specimen) -> Specimen:
    """With one end of a range moved, or the budget."""
    document = specimen.instance.to_dict()
    key = random.choice([key for key in ("p", "p_max", "w", "w_max", "budget") if key in document])
    numbers = [document[key]] if key == "budget" else document[key]
    at = random.randrange(len(numbers))
    old = Fraction(numbers[at])
    numbers[at] = to_json(random.choice((0, old + 1, old - 1, old * 2, old * Fraction(9, 10))))
    try:
        return replace(
            specimen,
            instance=Instance.from_dict(document | {key: numbers[0] if key == "budget" else numbers}),
        )
    except InputError:
        return specimen


def _precedence(random: Random, specimen: Specimen) -> Specimen:
    """One fewer, or one more that a feasible order keeps, so that they close no cycle."""
    instance, order = specimen.instance, specimen.order
    if len(order) < 2 or order_problems(instance, order):
        return specimen
    a, b = sorted(random.sample(range(len(order)), 2))
    arc = random.choice([*instance.precedences, (order[a], order[b])])
    return replace(
        specimen, instance=replace(instance, precedences=tuple(sorted({arc} ^ {*instance.precedences})))
    )


def _order(random: Random, specimen: Specimen) -> Specimen:
    order = specimen.order[:]
    a, b = random.choices(range(len(order)), k=2)
    order[a], order[b] = order[b], random.choice((order[a], order[a], order[b], len(order)))
    return replace(specimen, order=order)


def _criterion(random: Random, specimen: Specimen) -> Specimen:
    if specimen.certificate.get("format") == 3:
        return _other_model(random, specimen)
    changed = replace(specimen, criterion="cost" if specimen.criterion == "regret" else "regret")
    relabelled = specimen.certificate | {"format": 2, "criterion": changed.criterion}
    return random.choice((changed, replace(changed, certificate=relabelled)))


def _other_model(random: Random, specimen: Specimen) -> Specimen:
    instance = specimen.instance
    criterion = random.choice(("cost", "regret")) if instance.ranges else random_criterion(random, instance)
    relabelled = specimen.certificate | {"criterion": criterion.partition("=")[0]}
    return replace(
        specimen,
        criterion=criterion,
        certificate=random.choice((specimen.certificate, relabelled, relabelled)),
    )


# Each change, and how often it is drawn.
_CHANGES: dict[Callable[[Random, Specimen], Specimen], int] = {
    _proof: 24,
    _bound: 5,
    _number: 5,
    _certificate: 3,
    _precedence: 2,
    _order: 1,
    _criterion: 1,
}
