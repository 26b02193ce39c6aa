"""The verdict: everything that a result says, verified against the instance."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from operator import sub
from typing import TYPE_CHECKING, Any, NamedTuple

from verified.checkers import rivals
from verified.checkers.certificate import CertificateError
from verified.checkers.claimed import Claimed, claimed_front, claimed_result, foreign_keys
from verified.checkers.front import front_problems, point_problems
from verified.checkers.lower_bound import Certified
from verified.checkers.schedule import costs_of, first_few, order_problems, value_of
from verified.checkers.stated import (
    as_stated,
    claimed_floor,
    figure_problems,
    reading_notes,
    rounding_notes,
    within_tolerance,
)
from verified.checkers.usual_names import in_our_names
from verified.display.displayed import Displayed
from verified.errors import InputError
from verified.model.criterion import Criterion
from verified.model.instance import Instance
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

    __repr__ = long_repr

    def __bool__(self) -> bool:
        return self.valid

    def to_dict(self) -> dict[str, Any]:
        figures = {"value": self.value, "certified_bound": self.certified_bound}
        figures |= {"optimum": self.optimum, "gap": self.gap}
        better = self.better and {"order": list(self.better.order), "value": to_json(self.better.value)}
        document = {
            "valid": self.valid,
            "optimal": self.optimal,
            "problems": self.problems,
            "unverified": self.unverified,
            "checker": self.checker,
            "notes": self.notes,
            "better": better,
        } | {key: None if figure is None else to_json(figure) for key, figure in figures.items()}
        if self.criterion == "regret":
            optima = self.scenario_optima and list(map(to_json, self.scenario_optima))
            return document | {"criterion": self.criterion, "scenario_optima": optima}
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
    unverified = [f'"{key}" is not a field of a result' for key in foreign_keys(document)]
    if "front" in document:
        if set(document) & {"order", "value", "costs", "lower_bound", "certificate", "status"}:
            raise InputError("a document holds a front or one result, not both", "front")
        return _check_front(instance, claimed_front(instance, document), unverified)
    claimed = claimed_result(instance, document, figures)
    if claimed.readings and (problems := order_problems(instance, claimed.order)):
        notes = reading_notes(instance, claimed, None, compare_values=criterion == "cost")
        return Verdict(False, problems=problems, unverified=unverified, criterion=criterion, notes=notes)
    rival, lent = _lent_by(reference, instance, criterion, certified)
    order = claimed.order if claimed.readings else rival
    if order is None:
        raise InputError("is missing; a value alone is judged against a solution of ours (--solve)", "order")
    own, rejections = _accepted(certified, claimed.certificate)
    proofs = [proof for proof in (own, lent) if proof is not None]
    optima = None
    if criterion == "regret":
        optima = tuple((proofs[0] if proofs else certified(certificate_of_optima())).scenario_optima or ())
    proven = max((proof.bound for proof in proofs), default=0 if criterion == "regret" else None)
    costs = costs_of(instance, order)
    ours = None
    if rival is not None:
        ours = Schedule(
            tuple(rival), value_of(costs if rival is order else costs_of(instance, rival), optima)
        )
    bounds = [value_of(costs, optima), *(proof.bound for proof in proofs), *([ours.value] if ours else [])]
    claimed, notes = within_tolerance(claimed, costs, optima, bounds, tolerance)
    known = Verdict(True, False, [], unverified, None, proven, criterion, optima, notes=notes)
    if claimed.readings:
        value = value_of(costs, optima)
        verdict = _on_schedule(instance, claimed, costs, own, rejections, rival, known)
    else:
        assert ours is not None
        value, verdict = _on_value_alone(instance, claimed, ours, own, rejections, known)
    return replace(
        verdict,
        optimum=proven if proven in (verdict.value, ours and ours.value) else None,
        gap=None if proven is None or value < proven else normalised(relative_gap(value, proven)),
        better=ours if ours and ours.value < value else None,
    )


def _on_schedule(
    instance: Instance,
    claimed: Claimed,
    costs: Sequence[Exact],
    own: Certified | None,
    rejections: list[str],
    rival: Sequence[int] | None,
    known: Verdict,
) -> Verdict:
    """`known` has what the certificates prove, and `own` is what the claim's own certificate does."""
    optima, proven, unverified = known.scenario_optima, known.certified_bound, list(known.unverified)
    value = value_of(costs, optima)
    problems = figure_problems(instance, claimed, costs, optima)
    problems += _optima_problems(instance, claimed.scenario_optima, optima)
    if claimed.order_names not in (None, [instance.job_name(job) for job in claimed.order]):
        problems.append("order_names does not name the jobs of order")
    problems += rejections + _bound_problems(claimed, value, own)
    floor = claimed_floor(claimed, value, costs)
    if not problems and floor > (proven or 0):
        if refutation := _refutation(instance, claimed.order, optima, floor, rival):
            problems.append(f"the claim of {_floor_in_words(claimed, floor)} is false: {refutation}")
        else:
            unverified.append(f"{_floor_in_words(claimed, floor)} is claimed without a certificate")
    notes = reading_notes(instance, claimed, optima) + rounding_notes(claimed, costs, optima) + known.notes
    optimal = not problems and proven == value
    return replace(
        known,
        valid=not problems,
        optimal=optimal,
        problems=problems,
        unverified=unverified,
        value=value,
        notes=notes,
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
        if figure.is_cost and known.criterion == "regret":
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
        f"the optimum of scenario {instance.scenario_name(s)} is {numeral(least)}, not {numeral(stated[s])}"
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
    instance: Instance,
    order: Sequence[int],
    optima: Sequence[Exact] | None,
    floor: Exact,
    rival: Sequence[int] | None,
) -> str | None:
    """A schedule of value below `floor`, in words, if a short search finds one."""
    if rival is None or value_of(costs_of(instance, rival), optima) >= floor:
        costs = costs_of(instance, order)
        judged = costs if optima is None else list(map(sub, costs, optima))
        rival = rivals.cheaper_neighbour(instance, order, judged, floor)
    if rival is None and rivals.can_enumerate(instance):
        rival = rivals.unexplained_order(instance, lambda so_far: value_of(so_far, optima) >= floor)
    return None if rival is None else _in_words(rival, value_of(costs_of(instance, rival), optima))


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
