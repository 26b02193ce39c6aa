"""The verdict: everything that a result says, verified against the instance."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, NamedTuple

from verified.checkers import rivals
from verified.checkers.certificate import CRITERIA_WITH_OPTIMA, CertificateError
from verified.checkers.claimed import Claimed, claimed_front, claimed_result, foreign_keys
from verified.checkers.front import front_problems, point_problems
from verified.checkers.lower_bound import Certified, Judge
from verified.checkers.schedule import first_few, order_problems, scenario_in_words
from verified.checkers.stated import (
    as_stated,
    claimed_floor,
    figure_problems,
    reading_notes,
    rounding_notes,
    within_tolerance,
)
from verified.checkers.usual_names import in_our_names
from verified.checkers.valuation import OnList, OnRanges, Valuation, Worth, ranges_of
from verified.display.displayed import Displayed
from verified.errors import InputError
from verified.model.criterion import Criterion
from verified.model.instance import Instance, Scenario
from verified.model.numbers import Exact, normalised, to_json
from verified.model.numerals import long_repr, numeral, readable
from verified.model.result import FrontPoint, Result, relative_gap

if TYPE_CHECKING:
    from verified.display.table import Table

_MOST_JOBS_SHOWN = 200


class Schedule(NamedTuple):
    """An order that the checker has found feasible, with its own figure for the value."""

    order: tuple[int, ...]
    value: Exact


@dataclass(frozen=True)
class Verdict(Displayed):
    """`valid`: nothing claimed is wrong. `optimal`: a certificate shows that no schedule is better.

    `unverified` lists the claims that could be neither confirmed nor refuted. `value` and
    `certified_bound` are the checker's own figures, and so, for regret, are `scenario_optima`. `notes` say
    how the result was read, where that had to be decided.

    `optimum` is None unless a schedule in hand meets the certified bound. `gap` is the claim's distance
    from that bound, divided by its value. `better` is the reference's schedule, if that beats the claim.
    On ranges, the order has its value in `worst_scenario`, and `scenario_optima` is for that one alone.
    """

    valid: bool
    optimal: bool = False
    problems: list[str] = field(default_factory=list)
    unverified: list[str] = field(default_factory=list)
    value: Exact | None = None
    certified_bound: Exact | None = None
    criterion: Criterion = "cost"
    scenario_optima: tuple[Exact, ...] | None = None
    checker: str = "python"
    notes: list[str] = field(default_factory=list)
    optimum: Exact | None = None
    gap: Exact | None = None
    better: Schedule | None = None
    worst_scenario: Scenario | None = field(default=None, repr=False)

    __repr__ = long_repr

    def __bool__(self) -> bool:
        return self.valid

    def to_dict(self) -> dict[str, Any]:
        figures = {"value": self.value, "certified_bound": self.certified_bound}
        figures |= {"optimum": self.optimum, "gap": self.gap}
        better = self.better and {"order": list(self.better.order), "value": to_json(self.better.value)}
        document: dict[str, Any] = {
            "valid": self.valid,
            "optimal": self.optimal,
            "problems": self.problems,
            "unverified": self.unverified,
            "checker": self.checker,
            "notes": self.notes,
            "better": better,
        } | {key: None if figure is None else to_json(figure) for key, figure in figures.items()}
        if self.worst_scenario is not None:
            document["worst_scenario"] = self.worst_scenario.to_dict()
        if self.criterion != "cost":
            document["criterion"] = self.criterion
        if self.criterion in CRITERIA_WITH_OPTIMA:
            document["scenario_optima"] = self.scenario_optima and list(map(to_json, self.scenario_optima))
        return document

    def _tables(self) -> "dict[str, Table]":
        from verified.checkers.verdict_tables import verdict_tables

        return verdict_tables(self)


def verdict_on(
    instance: Instance,
    document: Mapping[str, Any],
    criterion: Criterion,
    reference: Result | None,
    certificate_of_optima: Callable[[], Mapping[str, Any]],
    certified: Callable[[Mapping[str, Any]], Certified],
    tolerance: Exact = 0,
) -> Verdict:
    """The work of `verified.check`. Every certificate goes through `certified`.

    Regret asks for `certificate_of_optima` if no other certificate holds.
    """
    document, figures = (document, []) if "front" in document else in_our_names(document, criterion)
    unverified = [f'"{key}" is not a field of a result' for key in foreign_keys(instance, document)]
    if "front" in document:
        if set(document) & {"order", "value", "costs", "lower_bound", "certificate", "status"}:
            raise InputError("a document holds a front or one result, not both", "front")
        return _check_front(instance, claimed_front(instance, document), unverified)
    claimed = claimed_result(instance, document, figures)
    if claimed.readings and (problems := order_problems(instance, claimed.order)):
        notes = reading_notes(
            instance, claimed, _valuation(instance, "cost", None) if criterion == "cost" else None
        )
        return Verdict(False, problems=problems, unverified=unverified, criterion=criterion, notes=notes)
    rival, lent = _lent_by(reference, instance, criterion, certified)
    order = claimed.order if claimed.readings else rival
    if order is None:
        raise InputError("is missing; a value alone is judged against a solution of ours (--solve)", "order")
    own, rejections = _accepted(certified, claimed.certificate)
    proofs = [proof for proof in (own, lent) if proof is not None]
    needs_optima = criterion in CRITERIA_WITH_OPTIMA
    basis = proofs[0] if proofs else certified(certificate_of_optima()) if needs_optima else None
    valuation = _valuation(instance, criterion, basis)
    proven = max((proof.bound for proof in proofs), default=0 if needs_optima else None)
    worth = valuation.worth(order)
    if claimed.readings and isinstance(valuation, OnRanges):
        claimed, worth = _in_its_worst_scenario(valuation, claimed, worth, rejections, unverified)
    elif isinstance(valuation, OnRanges):
        claimed = _without(claimed, ("worst_scenario", "scenario_optima"), "an order", unverified)
    ours = None
    if rival is not None:
        ours = Schedule(tuple(rival), (worth if rival is order else valuation.worth(rival)).value)
    bounds = [worth.value, *(proof.bound for proof in proofs), *([ours.value] if ours else [])]
    claimed, notes = within_tolerance(claimed, worth, bounds, tolerance)
    known = Verdict(True, False, [], unverified, None, proven, criterion, worth.optima, notes=notes)
    if claimed.readings:
        value = worth.value
        verdict = _on_schedule(valuation, claimed, worth, own, rejections, rival, known)
    else:
        assert ours is not None
        value, verdict = _on_value_alone(instance, claimed, ours, own, rejections, known)
    return replace(
        verdict,
        optimum=proven if proven in (verdict.value, ours and ours.value) else None,
        gap=None if proven is None or value < proven else normalised(relative_gap(value, proven)),
        better=ours if ours and ours.value < value else None,
    )


def _valuation(instance: Instance, criterion: Criterion, basis: Certified | None) -> Valuation:
    """`basis` has proved the scenarios' own optima, if the criterion needs them."""
    if basis is not None and basis.valuation is not None:
        return basis.valuation
    if ranges := ranges_of(instance):
        return Judge("native").on_ranges(instance, ranges, {}, criterion)
    return OnList(instance, criterion, basis.scenario_optima if basis else None)


def _in_its_worst_scenario(
    valuation: OnRanges, claimed: Claimed, worth: Worth, problems: list[str], unverified: list[str]
) -> tuple[Claimed, Worth]:
    """Several scenarios may be worst, and a claim's costs are about the one that it shows."""
    if claimed.worst_scenario is not None:
        try:
            return claimed, valuation.worth_as_shown(claimed.order, worth, claimed.worst_scenario)
        except CertificateError as error:
            problems.append(str(error))
            return replace(claimed, costs=None, scenario_optima=None), worth
    if valuation.criterion == "regret":
        claimed = _without(claimed, ("costs", "scenario_optima"), '"worst_scenario"', unverified)
    return claimed, worth


def _without(claimed: Claimed, keys: Sequence[str], lacking: str, unverified: list[str]) -> Claimed:
    given: dict[str, Any] = {key: None for key in keys if getattr(claimed, key) is not None}
    unverified += [f'"{key}" is given without {lacking}' for key in given]
    return replace(claimed, **given)


def _on_schedule(
    valuation: Valuation,
    claimed: Claimed,
    worth: Worth,
    own: Certified | None,
    rejections: list[str],
    rival: Sequence[int] | None,
    known: Verdict,
) -> Verdict:
    """`known` has what the certificates prove, and `own` is what the claim's own certificate does."""
    optima, proven, unverified = known.scenario_optima, known.certified_bound, list(known.unverified)
    instance, value = valuation.instance, worth.value
    problems = figure_problems(instance, claimed, worth)
    problems += _optima_problems(instance, claimed.scenario_optima, optima)
    if claimed.order_names not in (None, [instance.job_name(job) for job in claimed.order]):
        problems.append("order_names does not name the jobs of order")
    problems += rejections + _bound_problems(claimed, value, own)
    floor = claimed_floor(claimed, value, worth.costs)
    if not problems and floor > (proven or 0):
        if refutation := _refutation(valuation, claimed.order, floor, rival):
            problems.append(f"the claim of {_floor_in_words(claimed, floor)} is false: {refutation}")
        else:
            unverified.append(f"{_floor_in_words(claimed, floor)} is claimed without a certificate")
    notes = reading_notes(instance, claimed, valuation) + rounding_notes(claimed, worth) + known.notes
    optimal = not problems and proven == value
    return replace(
        known,
        valid=not problems,
        optimal=optimal,
        problems=problems,
        unverified=unverified,
        value=value,
        notes=notes,
        worst_scenario=worth.worst_scenario,
    )


def _on_value_alone(
    instance: Instance,
    claimed: Claimed,
    ours: Schedule,
    own: Certified | None,
    rejections: list[str],
    known: Verdict,
) -> tuple[Exact, Verdict]:
    """The stated value and its verdict. Only our own schedule can show that some schedule has that value."""
    proven, unverified = known.certified_bound or 0, list(known.unverified)
    stated = [] if claimed.value is None else [claimed.value]
    for figure in claimed.figures:
        if figure.is_cost and known.criterion != "cost":
            unverified.append(f'"{figure.key}" is given without an order')
        else:
            stated.append(figure.number)
    if len(set(stated)) != 1:
        raise InputError(f"without an order, give one value for the worst {known.criterion}", "value")
    value = stated[0]
    problems = _optima_problems(instance, claimed.scenario_optima, known.scenario_optima)
    problems += rejections + _bound_problems(claimed, value, own)
    floor = value if claimed.optimal else claimed.lower_bound or 0
    if value < proven:
        problems.append(f"the value {as_stated(value)} is impossible: none is below {readable(proven)}")
    elif floor > ours.value:
        refutation = _in_words(ours.order, ours.value)
        problems.append(f"the claim of {_floor_in_words(claimed, floor)} is false: {refutation}")
    elif floor > proven:
        unverified.append(f"{_floor_in_words(claimed, floor)} is claimed without a certificate")
    if proven <= value != ours.value:
        unverified.append(f"no order is given that has the value {as_stated(value)}")
    if claimed.costs is not None:
        unverified.append('"costs" is given without an order')
    optimal = not problems and proven == value == ours.value
    confirmed = value if value == ours.value else None
    return value, replace(
        known, valid=not problems, optimal=optimal, problems=problems, unverified=unverified, value=confirmed
    )


def _floor_in_words(claimed: Claimed, floor: Exact) -> str:
    return "optimality" if claimed.optimal else f"the lower bound {numeral(floor)}"


def _accepted(
    certified: Callable[[Mapping[str, Any]], Certified], certificate: Mapping[str, Any] | None
) -> tuple[Certified | None, list[str]]:
    """What a certificate proves, or None and why it proves nothing."""
    try:
        return None if certificate is None else certified(certificate), []
    except CertificateError as error:
        return None, [f"the certificate is rejected: {error}"]


def _lent_by(
    reference: Result | None,
    instance: Instance,
    criterion: Criterion,
    certified: Callable[[Mapping[str, Any]], Certified],
) -> tuple[Sequence[int] | None, Certified | None]:
    """The reference's schedule and what its certificate proves. Its own figures are not used."""
    if reference is None or order_problems(instance, reference.order):
        return None, None
    if reference.criterion != criterion:
        raise InputError(f"it minimises {reference.criterion}, and the result {criterion}", "reference")
    return reference.order, _accepted(certified, reference.certificate)[0]


def _optima_problems(
    instance: Instance, stated: Sequence[Exact] | None, optima: Sequence[Exact] | None
) -> list[str]:
    if stated is None or optima is None:
        return []
    if len(stated) != len(optima):
        return [f"{len(stated)} scenario optima are given for {len(optima)} scenarios"]
    return first_few(
        f"the optimum of {scenario_in_words(instance, s)} is {numeral(least)}, not {numeral(stated[s])}"
        for s, least in enumerate(optima)
        if least != stated[s]
    )


def _bound_problems(claimed: Claimed, value: Exact, proof: Certified | None) -> list[str]:
    if claimed.lower_bound is not None and claimed.lower_bound > value:
        stated = numeral(claimed.lower_bound)
        return [f"the lower bound {stated} exceeds the order's own value {numeral(value)}"]
    promised = value if claimed.optimal else claimed.lower_bound
    if proof is not None and promised is not None and proof.bound < promised:
        return [f"the certificate proves a lower bound of {numeral(proof.bound)}, not {numeral(promised)}"]
    return []


def _refutation(
    valuation: Valuation, order: Sequence[int], floor: Exact, rival: Sequence[int] | None
) -> str | None:
    """A schedule of value below `floor`, in words, if a short search finds one."""
    if rival is None or valuation.worth(rival).value >= floor:
        rival = rivals.better_order(valuation, order, floor)
    return None if rival is None else _in_words(rival, valuation.worth(rival).value)


def _in_words(order: Sequence[int], value: Exact) -> str:
    shown = f"the order {list(order)}" if len(order) <= _MOST_JOBS_SHOWN else "another order"
    return f"{shown} has value {numeral(value)}"


def _check_front(instance: Instance, front: list[FrontPoint], unverified: list[str]) -> Verdict:
    if rivals.can_enumerate(instance):
        problems = front_problems(instance, front)
    else:
        problems = point_problems(instance, front)
        unverified.append("the instance is too large to check by enumeration that no point is missing")
    return Verdict(not problems, problems=problems, unverified=unverified)
