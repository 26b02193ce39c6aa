"""The figures that a result states for its order, against the true ones."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from verified.checkers.claimed import Claimed
from verified.checkers.order_readings import POSITIONS
from verified.checkers.schedule import first_few, mismatches, order_problems
from verified.checkers.valuation import Valuation, Worth
from verified.model.instance import Instance
from verified.model.numbers import Exact
from verified.model.numerals import numeral, readable
from verified.model.tolerance import is_within

# MIP solvers keep their constraints to within 1e-6 by default, and print some ten digits or more.
_SOLVER_TOLERANCE = Fraction(1, 10**6)
_PRINTED_PRECISION = Fraction(1, 10**9)
_SMALLEST_UNSCALED_COST = Fraction(1, 10**3)
_MOST_PLACES = 40


def figure_problems(instance: Instance, claimed: Claimed, worth: Worth) -> list[str]:
    """What is false among the stated costs and values, where `worth` is the order's own."""
    value, costs = worth.value, worth.costs
    problems = mismatches(instance, costs, value, costs=claimed.costs, value=claimed.value)
    for key, stated, is_cost in claimed.figures:
        what, actual = ("worst cost", worth.worst_cost) if is_cost else ("value", value)
        if stated != actual:
            problems.append(f'the order\'s {what} is {numeral(actual)}, not {numeral(stated)} ("{key}")')
    return problems + _solver_problems(claimed, value, costs)


def _solver_problems(claimed: Claimed, value: Exact, costs: Sequence[Exact]) -> list[str]:
    """A solver's objective may lie above its order's value, as an early one does, but not below it."""
    noise = _solver_noise(costs)
    lowest, highest = (end(claimed.solver_objectives, default=value) for end in (min, max))
    if lowest < value - claimed.solver_slack - noise:
        return [f"the order's value is {numeral(value)}, not the solver's {as_stated(lowest)}"]
    if highest - lowest > noise:
        return [f"the solver's objective is given as both {as_stated(lowest)} and {as_stated(highest)}"]
    if claimed.solver_bound is not None and claimed.solver_bound - noise > value:
        bound = readable(claimed.solver_bound)
        return [f"the solver claims that no value is below {bound}, but its own order has {numeral(value)}"]
    return []


def claimed_floor(claimed: Claimed, value: Exact, costs: Sequence[Exact]) -> Exact:
    """The claim says that no schedule's value is below this. `value` and `costs` are its own order's."""
    if claimed.solver_bound is not None:
        return max(claimed.solver_bound - _solver_noise(costs), claimed.lower_bound or 0)
    return value if claimed.optimal else claimed.lower_bound or 0


def within_tolerance(
    claimed: Claimed,
    worth: Worth,
    bounds: Sequence[Exact],
    tolerance: Exact,
) -> tuple[Claimed, list[str]]:
    """The claim with the exact figure in place of each that is within `tolerance` of it, and notes on those.

    `worth` is a schedule's. A stated lower bound is only ever lowered, to one of `bounds`.
    """
    notes = []

    def mended(stated: Exact, true: Exact) -> Exact:
        if stated == true or not is_within(stated, true, tolerance):
            return stated
        notes.append(f"{as_stated(stated)} is accepted for {readable(true)}, within the tolerance")
        return true

    def all_mended(
        stated: tuple[Exact, ...] | None, true: Sequence[Exact] | None
    ) -> tuple[Exact, ...] | None:
        if stated is None or true is None or len(stated) != len(true):
            return stated
        return tuple(map(mended, stated, true))

    value, costs, optima = worth.value, worth.costs, worth.optima
    lower_bound = claimed.lower_bound
    for bound in sorted(bounds):
        if lower_bound is not None and lower_bound > bound:
            lower_bound = mended(lower_bound, bound)
    claimed = replace(
        claimed,
        value=None if claimed.value is None else mended(claimed.value, value),
        costs=all_mended(claimed.costs, costs),
        lower_bound=lower_bound,
        scenario_optima=all_mended(claimed.scenario_optima, optima),
        figures=[
            f._replace(number=mended(f.number, worth.worst_cost if f.is_cost else value))
            for f in claimed.figures
        ],
        solver_objectives=tuple(mended(stated, value) for stated in claimed.solver_objectives),
    )
    return claimed, first_few(dict.fromkeys(notes))


def as_stated(number: Exact) -> str:
    """A decimal with all its digits, as its author wrote it, or else the fraction."""
    places = next((n for n in range(_MOST_PLACES) if 10**n % number.denominator == 0), 0)
    if not places:
        return numeral(number)
    whole, rest = divmod(int(abs(number) * 10**places), 10**places)
    return f"{'-' * (number < 0)}{numeral(whole)}.{rest:0{places}d}"


def _solver_noise(costs: Sequence[Exact]) -> Exact:
    """A solver's tolerance, but never so much that one whole number passes for another."""
    worst = max(costs)
    tolerance = _SOLVER_TOLERANCE * (worst + 2 * (worst >= _SMALLEST_UNSCALED_COST))
    return max(min(tolerance, Fraction(1, 2)), _PRINTED_PRECISION * worst)


def rounding_notes(claimed: Claimed, worth: Worth) -> list[str]:
    """What a solver's file was taken to claim, where that is less than it seems to say."""
    value, noise = worth.value, _solver_noise(worth.costs)
    if _solver_problems(claimed, value, worth.costs):
        return []
    notes = []
    for stated in claimed.solver_objectives:
        if stated > value + noise:
            notes.append(
                f"the solver's objective {as_stated(stated)} is above its order's value {numeral(value)}, "
                "which the model allows of a solution that is not the best"
            )
        elif stated < value - noise:
            notes.append(
                f"the solver's objective {as_stated(stated)} is below its order's value {numeral(value)}, "
                "as its variables are whole only within a tolerance"
            )
        elif stated != value:
            notes.append(f"the solver's objective is not exact, but within its tolerance of {numeral(value)}")
    if claimed.optimal and claimed.solver_bound is not None and claimed.solver_bound < value - noise:
        bound = readable(claimed.solver_bound)
        notes.append(f'the solver\'s "optimal" means within its gap: that no value is below {bound}')
    return list(dict.fromkeys(notes))


def reading_notes(instance: Instance, claimed: Claimed, valuation: Valuation | None) -> list[str]:
    """How the order's numbers were read, if not in the usual way, and what another reading would give."""
    meant, *others = claimed.readings
    others = [other for other in others if other.jobs != meant.jobs and claimed.order_names is None]
    notes = (
        [f"the order's numbers are read as {meant.meaning}"] if others or meant.meaning != POSITIONS else []
    )
    for other in others:
        if order_problems(instance, other.jobs):
            continue
        worth = valuation.worth(other.jobs) if valuation else None
        if worth is None:
            outcome = "it is a schedule"
        elif figure_problems(instance, claimed, worth):
            continue
        else:
            outcome = f"it holds, with the value {numeral(worth.value)},"
        way = "put them in quotes" if other.meaning == "names" else "count from 0, or give names"
        notes.append(f"{outcome} if these are {other.meaning}; to mean that, {way}")
    return notes
