"""The jobs and scenarios that only summarise the others.

One is left out only if three things say so: its name, its numbers and its place. Small round numbers add up
by chance, and a job may be called anything. So with less than that it is kept, with a note if anything points
the other way, or the user is asked.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import accumulate
from statistics import median

from verified.errors import InputError
from verified.formats.cells.sheet import option
from verified.formats.source import notify
from verified.formats.tables.grid import two_readings
from verified.formats.tables.words import (
    AVERAGE,
    PROBABILITY,
    REMEMBERED_NAMES,
    SPREAD,
    TOTAL,
    Terms,
    folded,
    without_digits,
)
from verified.model.numbers import Exact
from verified.model.numerals import quoted

Figures = Sequence[Exact | None]

TOTALS, AVERAGES = "totals", "averages"
# Words that may stand beside `total` or `average` without making it the name of something else.
_BESIDE_A_SUMMARY = Terms(
    "of, all, the, in, per, project, phase, group, job, jobs, task, tasks, overall, time, duration, weight, "
    "hours, minutes, min, days"
)
OTHER_STATISTICS = {
    "minima": Terms("min, minimum"),
    "maxima": Terms("max, maximum"),
    "medians": Terms("median"),
    "counts": Terms("count"),
    "spreads": SPREAD,
}
OF_ALL = Terms("all, overall, summary, tot")
_QUANTILE = "0%"
# What pandas calls the last row and column of a pivot table.
_MARGIN = "All"
_MOST_CLOSING = 12
_MOST_PLACES = 10
_PERCENT = 100
# Numbers are striking if the sets of them that agree, times the entries summarised less one, reach this.
_STRIKING = 3


@dataclass(frozen=True)
class Axis:
    """The jobs of a table, or its scenarios. Each of the `sets` has a number, or None, for every one.

    `ignoring` gives the option that leaves one out, and `keeping` is the one that keeps it, if that is not
    `--keep`. `last_across` is the other axis's last name.
    """

    names: Sequence[str]
    sets: Callable[[], Iterable[Figures]]
    ignoring: Callable[[int], str]
    place: Callable[[int], str | None]
    is_settled: Callable[[int], bool]
    last_across: str = ""
    keeping: str = ""

    def holds(self, at: int, kind: str, group: Sequence[int]) -> bool:
        """Whether entry `at` has this statistic of the `group`. A total of times may have a mean weight."""
        kinds = [kind]
        for figures in self.sets():
            if (figure := figures[at]) is not None:
                others = [other for member in group if (other := figures[member]) is not None]
                if not others or not any(_is_statistic(figure, each, others) for each in kinds):
                    return False
                if kind in (TOTALS, AVERAGES) and any(others):
                    kinds = [TOTALS, AVERAGES]
        return len(group) > (kind != TOTALS)

    def is_striking(self, group: Sequence[int]) -> bool:
        """Whether chance hardly explains a statistic of the group. Proportional sets count as one."""
        shapes = set()
        for figures in self.sets():
            others = [figures[member] or 0 for member in group]
            if total := sum(others):
                shapes.add(tuple(Fraction(other, total) for other in others))
            if len(shapes) > 1 and len(shapes) * (len(group) - 1) >= _STRIKING:
                return True
        return False

    def question(self, at: int, reading: str) -> InputError:
        name = self.names[at]
        as_data = "it is data", self.keeping or option("keep", name)
        return two_readings((f"{quoted(name)} {reading}", self.ignoring(at)), as_data, self.place(at))

    def doubt(self, at: int, though: str) -> None:
        name = quoted(self.names[at])
        notify(f"{name} is read as data, though {though}; if it is not, give {self.ignoring(at)}")


def kind_named(name: str) -> str | None:
    """The statistic that `name` announces, if it says nothing else. An empty name announces totals."""
    return _kind_named(without_digits(name))


@lru_cache(REMEMBERED_NAMES)
def _kind_named(name: str) -> str | None:
    if not name or name in OF_ALL:
        return TOTALS
    for kind, terms in ((TOTALS, TOTAL), (AVERAGES, AVERAGE)):
        rest = terms.rest_of(name)
        if rest is not None and all(len(word) == 1 or word in _BESIDE_A_SUMMARY for word in rest.split()):
            return kind
    named = (kind for kind, terms in OTHER_STATISTICS.items() if name in terms)
    return next(named, "quantiles" if name == _QUANTILE else None)


def is_called_total(name: str) -> bool:
    return kind_named(name) == TOTALS and name not in OF_ALL


def summary_jobs(jobs: Axis) -> dict[int, str]:
    """The jobs that are summaries, with what each holds. A total follows the jobs that it sums."""
    found: dict[int, str] = {}
    kept: list[int] = []
    start, closing_from = 0, _closing_from(jobs)
    # A running sum of one set screens the candidates, which keeps the cost linear.
    lead = next((figures for figures in jobs.sets() if any(figures)), [None] * len(jobs.names))
    run: Exact = 0
    for at, name in enumerate(jobs.names):
        if at >= closing_from and (closing := _closing(jobs, at, kept, kept[start:])):
            return found | closing
        figure = lead[at]
        may_be_a_total = figure is not None and agrees(figure, run) and (figure or is_called_total(name))
        if may_be_a_total and not jobs.is_settled(at) and jobs.holds(at, TOTALS, kept[start:]):
            if is_called_total(name) and not found and at == 1 < len(jobs.names) - 1:
                raise jobs.question(at, "holds the totals of the one row above it")
            if is_called_total(name):
                found[at], start, run = TOTALS, len(kept), 0
                continue
            _suspect_a_total(jobs, at, kept[start:], "above")
        kept.append(at)
        run += figure or 0
    _question_the_first(jobs, lead)
    _question_the_last(jobs, kept)
    _doubt_totals(jobs, kept)
    return found


def summary_scenarios(scenarios: Axis) -> dict[int, str]:
    """The scenarios that are summaries. A total may stand anywhere, as sorting by name moves it."""
    names = scenarios.names
    plain = [at for at, name in enumerate(names) if kind_named(name) is None or scenarios.is_settled(at)]
    found = {
        at: TOTALS
        for at in sorted(set(range(len(names))).difference(plain))[:_MOST_CLOSING]
        if len(plain) > 1 and is_called_total(names[at]) and scenarios.holds(at, TOTALS, plain)
    }
    for at in range(max(_closing_from(scenarios), 2), len(names)):
        before = [other for other in range(at) if other not in found]
        if len(before) > 1 and (closing := _closing(scenarios, at, before, before)):
            return found | closing
    kept = [at for at in range(len(names)) if at not in found]
    averages = [at for at in kept[:-1] if kind_named(names[at]) == AVERAGES][:_MOST_CLOSING]
    for at, kind in (*((at, AVERAGES) for at in averages), (kept[-1], TOTALS)) if len(kept) > 2 else ():
        if not scenarios.is_settled(at) and scenarios.holds(
            at, kind, [other for other in kept if other != at]
        ):
            scenarios.doubt(at, f"its numbers are the {kind} of the others")
    _doubt_totals(scenarios, kept)
    return found


def _closing_from(axis: Axis) -> int:
    """Where the entries at the end begin that are all named after statistics."""
    at = len(axis.names)
    while at > max(len(axis.names) - _MOST_CLOSING, 1) and kind_named(axis.names[at - 1]):
        if axis.is_settled(at - 1):
            break
        at -= 1
    return at


def _closing(axis: Axis, first: int, before: Sequence[int], last_group: Sequence[int]) -> dict[int, str]:
    """The entries from `first` to the end, if each is the statistic that it is called, and that is no chance.

    `Total` says so by itself, and `Average` needs striking numbers or company. `Max` or `Count` is as likely
    a job, so without those two it is never left out unasked.
    """
    found = {}
    for at in range(first, len(axis.names)):
        name = axis.names[at]
        kinds = (TOTALS, AVERAGES) if name in OF_ALL else (kind_named(name) or "",)
        groups = (before, last_group) if is_called_total(name) else (before,)
        holding = (kind for kind in kinds if any(axis.holds(at, kind, group) for group in groups))
        if not (kind := next(holding, None)):
            return {}
        found[at] = kind
    names = axis.names[first:]
    is_striking = len(found) > 1 or axis.is_striking(before)
    has_average = AVERAGES in map(kind_named, names)
    if (
        any(map(is_called_total, names))
        or (has_average and is_striking)
        or names[-1] == _MARGIN == axis.last_across
    ):
        return found
    if has_average or is_striking:
        raise axis.question(first, f"holds {found[first]}")
    axis.doubt(first, f"its numbers are the {found[first]} of the others")
    return {}


def _suspect_a_total(jobs: Axis, at: int, group: Sequence[int], where: str) -> None:
    """The job has the sums of the group, but its name or its place does not say that it is their total."""
    if len(group) > 1:
        sums = f"the totals of the rows {where} it"
        if TOTAL.within(jobs.names[at]) or jobs.is_striking(group):
            raise jobs.question(at, f"holds {sums}")
        if len(group) == len(jobs.names) - 1:
            jobs.doubt(at, f"its numbers are {sums}")


def _question_the_first(jobs: Axis, lead: Figures) -> None:
    """A total may head its group, under a name such as `Phase 1`."""
    sums = enumerate(accumulate(figure or 0 for figure in lead[1:]), 2)
    end = next((end for end, total in sums if total == lead[0] and end > 2), 0)
    if end and jobs.names[0] and not jobs.is_settled(0) and jobs.holds(0, TOTALS, range(1, end)):
        _suspect_a_total(jobs, 0, range(1, end), "below")


def _question_the_last(jobs: Axis, kept: list[int]) -> None:
    """The last row may be a total that is out of date, or an average that was rounded."""
    *above, last = kept
    name = jobs.names[last]
    if not above or not name or jobs.is_settled(last) or not kind_named(name):
        return
    is_largest: list[bool] = []
    is_rounded: list[bool] = []
    for figures in jobs.sets():
        others = [other for at in above if (other := figures[at]) is not None]
        if len(others) < len(above):
            return  # A cell that is no number spoils any sum, and is the fault to report.
        if (figure := figures[last]) is not None:
            is_rounded.append(figure == round(Fraction(sum(others), len(others))))
            is_largest.append(figure > max(others) or (len(is_largest) > 0 and is_rounded[-1]))
    if is_called_total(name) and is_largest and all(is_largest):
        raise jobs.question(last, "looks like totals, but the sums differ")
    if kind_named(name) == AVERAGES and len(above) > 1 and is_rounded and all(is_rounded):
        raise jobs.question(last, "holds rounded averages")


def _doubt_totals(axis: Axis, kept: list[int]) -> None:
    called = (at for at in kept if axis.names[at] and is_called_total(axis.names[at]))
    if (at := next((at for at in called if not axis.is_settled(at)), None)) is not None:
        axis.doubt(at, "its name is that of a total")


def probability_jobs(jobs: Axis, times: Sequence[Figures], *, is_turned: bool) -> dict[int, str]:
    """The first or last job, if it is called a probability and its `times` add up to 1.

    `weight` is such a name too, and so is `p` over a column beside the names of scenarios.
    """
    found = {}
    for at in (0, len(jobs.names) - 1) if min(len(times), len(jobs.names)) > 1 else ():
        name, shares = jobs.names[at], [figures[at] or 0 for figures in times]
        is_called_so = name in PROBABILITY or folded(name) in ("weight", "p" if is_turned else "weights")
        if jobs.is_settled(at) or not all(shares):
            continue
        if is_called_so and adds_up_to_one(shares):
            found[at] = "probabilities"
        elif is_called_so and (sum(shares) == _PERCENT or max(shares) < 1):
            raise jobs.question(at, "holds probabilities")
        elif sum(shares) == 1 and len(name) > 1:
            jobs.doubt(at, "its times add up to 1, as probabilities do")
    return found


def adds_up_to_one(shares: Sequence[Exact]) -> bool:
    """Exactly, or as 0.33, 0.33 and 0.33 do."""
    slack = sum(rounding(share) for share in shares if 10 % share.denominator)
    return all(shares) and 1 - slack <= sum(shares) <= 1 + slack


def rounding(value: Exact) -> Fraction:
    """Half a unit in the last decimal place of `value`: how far it may lie from what it was rounded from."""
    places = next((n for n in range(_MOST_PLACES) if 10**n % value.denominator == 0), _MOST_PLACES)
    return Fraction(1, 2 * 10**places)


def agrees(value: Exact, true_value: Exact) -> bool:
    """Whether `value` is `true_value`, perhaps rounded to some decimal places."""
    return value == true_value or (
        value.denominator > 1 and abs(Fraction(value - true_value)) <= rounding(value)
    )


def _is_statistic(figure: Exact, kind: str, others: list[Exact]) -> bool:
    count = len(others)
    match kind:
        case "totals":
            return agrees(figure, sum(others))
        case "averages":
            return agrees(figure, Fraction(sum(others), count))
        case "medians":
            return agrees(figure, median(map(Fraction, others)))
        case "counts":
            return figure == count
        case "quantiles":
            return min(others) <= figure <= max(others)
        case "spreads":
            squares = sum(other * other for other in others) - Fraction(sum(others) ** 2, count)
            low, high = max(figure - rounding(figure), Fraction(0)), figure + rounding(figure)
            variances = [squares / divisor for divisor in (count, count - 1) if divisor]
            return any(low <= v <= high or low**2 <= v <= high**2 for v in variances)
    return figure == (max if kind == "maxima" else min)(others)
