"""Small instances of every model, and each criterion's value straight from its definition."""

from fractions import Fraction
from itertools import permutations, product

from hypothesis import strategies as st

from verified.model.instance import Instance

NUMBERS = st.one_of(
    st.integers(0, 3),
    st.fractions(0, 5, max_denominator=4),
    st.integers(10**30, 10**30 + 2),
)


def _row(draw, jobs):
    return draw(st.lists(NUMBERS, min_size=jobs, max_size=jobs))


def _arcs(draw, jobs):
    order = draw(st.permutations(range(jobs)))
    pairs = [[a, b] for place, a in enumerate(order) for b in order[place + 1 :]]
    return draw(st.lists(st.sampled_from(pairs), max_size=2)) if pairs else []


@st.composite
def range_cases(draw):
    """(instance, criterion)"""
    shape = draw(st.sampled_from(["p", "w", "pw", "equal"]))
    jobs = draw(st.integers(1, 3 if shape == "pw" else 4))
    document = {"p": _row(draw, jobs), "w": _row(draw, jobs)}
    if shape == "equal":
        shape, fixed = draw(st.permutations("pw"))
        document[fixed] = [draw(NUMBERS)] * jobs
    else:
        document["precedences"] = _arcs(draw, jobs)
        if len(shape) == 1:
            document["budget"] = draw(st.none() | st.fractions(0, jobs + 1, max_denominator=3))
    for key in shape:
        document[f"{key}_max"] = [
            low + more for low, more in zip(document[key], _row(draw, jobs), strict=True)
        ]
    return Instance.from_dict(document), draw(st.sampled_from(["cost", "regret"]))


@st.composite
def listed_cases(draw):
    """(instance, criterion)"""
    jobs, count = draw(st.integers(1, 4)), draw(st.integers(1, 4))
    scenarios = [{"p": _row(draw, jobs), "w": _row(draw, jobs)} for _ in range(count)]
    shares = st.lists(st.integers(0, 3), min_size=count, max_size=count).filter(any)
    if odds := draw(st.none() | shares):
        for scenario, share in zip(scenarios, odds, strict=True):
            scenario["probability"] = Fraction(share, sum(odds))
    instance = Instance.from_dict({"scenarios": scenarios, "precedences": _arcs(draw, jobs)})
    criteria = [
        f"cvar={Fraction(draw(st.integers(0, 9)), 10)}",
        "owa=" + ",".join(map(str, sorted(draw(shares), reverse=True))),
        "expected",
    ]
    if all(cost(s.p, s.w, order) for s in instance.scenarios for order in schedules(instance)):
        criteria.insert(0, "relative-regret")
    return instance, draw(st.sampled_from(criteria))


def schedules(instance):
    orders = permutations(range(instance.job_count))
    return [o for o in orders if all(o.index(a) < o.index(b) for a, b in instance.precedences)]


def cost(p, w, order):
    return sum(p[a] * w[b] for place, a in enumerate(order) for b in order[place:])


def scenarios_of(instance):
    """On ranges, a grid of scenarios that holds every corner."""
    if (ranges := instance.ranges) is None:
        return [(s.p, s.w) for s in instance.scenarios]
    low, high = ranges.p + ranges.w, (ranges.p_max or ranges.p) + (ranges.w_max or ranges.w)
    steps = {0, 1, (ranges.budget or 0) % 1}
    found = []
    for shares in product(*(steps if a < b else [0] for a, b in zip(low, high, strict=True))):
        if ranges.budget is None or sum(shares) <= ranges.budget:
            figures = tuple(a + share * (b - a) for a, b, share in zip(low, high, shares, strict=True))
            found.append((figures[: instance.job_count], figures[instance.job_count :]))
    return found


def values_by_definition(instance, criterion):
    """The value of every schedule."""
    scenarios = scenarios_of(instance)
    table = {order: [cost(p, w, order) for p, w in scenarios] for order in schedules(instance)}
    least = list(map(min, zip(*table.values(), strict=True)))
    name, _, listed = criterion.partition("=")
    numbers = [Fraction(number) for number in listed.split(",") if number]

    def mean(values):
        chances = [s.probability for s in instance.scenarios]
        if None in chances:
            return Fraction(sum(values), len(values))
        return sum(chance * value for chance, value in zip(chances, values, strict=True))

    value = {
        "cost": max,
        "regret": lambda costs: max(c - b for c, b in zip(costs, least, strict=True)),
        "relative-regret": lambda costs: max(Fraction(c - b, b) for c, b in zip(costs, least, strict=True)),
        "expected": mean,
        # Rockafellar and Uryasev's form, which needs no sort.
        "cvar": lambda costs: min(t + mean([max(0, c - t) for c in costs]) / (1 - numbers[0]) for t in costs),
        "owa": lambda costs: max(
            sum(a * c for a, c in zip(numbers, turn, strict=True)) / sum(numbers)
            for turn in permutations(costs)
        ),
    }[name]
    return {order: value(costs) for order, costs in table.items()}
