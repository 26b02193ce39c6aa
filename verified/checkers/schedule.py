"""Is an order a schedule, and does it cost what is claimed?"""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import accumulate, islice
from operator import itemgetter, mul

from verified.checkers.certificate import whole_rows
from verified.model.instance import Instance
from verified.model.numbers import Exact, normalised
from verified.model.numerals import numeral, quoted

MOST_PROBLEMS_OF_A_KIND = 5


def first_few(problems: Iterable[str]) -> list[str]:
    """A wrong answer on a large instance can have a million problems; a reader needs a few."""
    return list(islice(problems, MOST_PROBLEMS_OF_A_KIND))


def order_problems(instance: Instance, order: Sequence[int]) -> list[str]:
    """Every job appears once, and every precedence is kept."""
    count, name = instance.job_count, instance.job_name
    is_whole = set(map(type, order)) <= {int} and len(order) == len(set(order)) == count
    if not (is_whole and min(order, default=0) >= 0 and max(order, default=-1) < count):
        return _listing_problems(instance, order)
    place = dict(zip(order, range(count), strict=True)) if instance.precedences else {}
    return first_few(
        f"job {name(before)} must precede job {name(after)}"
        for before, after in instance.precedences
        if place[after] < place[before]
    )


def _listing_problems(instance: Instance, order: Sequence[int]) -> list[str]:
    """Why an order does not hold each job once."""
    jobs, name = range(instance.job_count), instance.job_name
    strangers = [job for job in order if type(job) is not int or job not in jobs]
    if strangers:
        last = len(jobs) - 1
        return first_few(f"{quoted(job)} is not a job: jobs count from 0 to {last}" for job in strangers)
    seen = Counter(order)
    problems = first_few(f"job {name(job)} appears {seen[job]} times" for job in jobs if seen[job] > 1)
    return problems + first_few(f"job {name(job)} is missing" for job in jobs if job not in seen)


def costs_of(instance: Instance, order: Sequence[int]) -> list[Exact]:
    """Each scenario's cost, without completion times: a job delays its own weight and all that follows."""
    times, time_unit = whole_rows([scenario.p for scenario in instance.scenarios])
    weights, weight_unit = whole_rows([scenario.w for scenario in instance.scenarios])
    # With one index `itemgetter` gives no tuple, and with none it fails.
    backwards = itemgetter(*reversed(order)) if len(order) > 1 else lambda row: [row[job] for job in order]
    costs = [
        sum(map(mul, backwards(p), accumulate(backwards(w)))) for p, w in zip(times, weights, strict=True)
    ]
    unit = normalised(time_unit * weight_unit)
    return costs if unit == 1 else [normalised(cost * unit) for cost in costs]


def value_of(costs: Sequence[Exact], optima: Sequence[Exact] | None) -> Exact:
    """The worst cost or, given each scenario's own optimum, the worst regret."""
    if optima is None:
        return max(costs)
    return normalised(max(cost - least for cost, least in zip(costs, optima, strict=True)))


def cost_problems(
    instance: Instance,
    order: Sequence[int],
    *,
    costs: Sequence[Exact] | None = None,
    value: Exact | None = None,
    optima: Sequence[Exact] | None = None,
) -> list[str]:
    """The claimed costs and value, where given, are those of `order`, which must be a schedule."""
    actual = costs_of(instance, order)
    return mismatches(instance, actual, value_of(actual, optima), costs=costs, value=value)


def mismatches(
    instance: Instance,
    actual: Sequence[Exact],
    true_value: Exact,
    *,
    costs: Sequence[Exact] | None,
    value: Exact | None,
) -> list[str]:
    """`cost_problems`, for a caller that already has the `actual` costs and their value."""
    problems = []
    if costs is not None and len(costs) != len(actual):
        problems.append(f"{len(costs)} costs are given for {len(actual)} scenarios")
    elif costs is not None:
        problems += first_few(
            f"the order costs {numeral(cost)} in {scenario_in_words(instance, index)}, "
            f"not {numeral(costs[index])}"
            for index, cost in enumerate(actual)
            if cost != costs[index]
        )
    if value is not None and value != true_value:
        problems.append(f"the order's value is {numeral(true_value)}, not {numeral(value)}")
    return problems


def scenario_in_words(instance: Instance, index: int) -> str:
    return "the worst scenario" if instance.ranges else f"scenario {instance.scenario_name(index)}"
