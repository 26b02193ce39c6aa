"""The formal instance and its maps against `reductions.label_cover`, and the theorems' two examples."""

from itertools import compress, product
from math import factorial

from proofs_checks.claims.label_cover.definitions import *
from proofs_checks.claims.model.ties import places, random_order
from reductions import LabelCover
from reductions.label_cover import construction
from reductions.label_cover.generators import with_maps
from reductions.label_cover.problem import Labeling, labeling_value
from verified.checkers.labeling import labeling_problems
from verified.model.evaluate import weighted_completion
from verified.model.evaluate import worst_cost as computed_worst_cost

# Label Cover instances as the formal definitions read them, and the two that the theorems are tried on.


def values_of(
    problem: LabelCover, gap: int, *, order: Sequence[int] = (), labeling: Labeling | None = None
) -> dict[str, object]:
    """The values of the variables. The jobs run by number unless ordered, and each vertex has the label 0."""
    number = {vertex: place for place, vertex in enumerate(problem.incident)}
    held = labeling or dict.fromkeys(number, frozenset({0}))
    return {
        "N": len(number),
        "m": len(problem.edges),
        "R": problem.labels,
        "g": gap,
        "left": [number[edge.v] for edge in problem.edges],
        "right": [number[edge.w] for edge in problem.edges],
        "sigma": [edge.map for edge in problem.edges],
        "ell": [[label in held[vertex] for label in range(problem.labels)] for vertex in number],
        "pi": places(order or range(len(problem.edges) * problem.labels)),
    }


# Two edges into one right vertex. With identity maps val = 1, and with two different constant maps val = 2.
_ENDS = ((0, 0), (1, 0))
YES_INSTANCE = values_of(with_maps(_ENDS, [(0, 1), (0, 1)], labels=2), 2)
NO_INSTANCE = values_of(with_maps(_ENDS, [(0, 0), (1, 1)], labels=2), 2)


# The formal instance and its maps, against `reductions.label_cover`.


# Graphs with room for counting scenarios on the left, on the right, and on both sides.
_GRAPHS = (((0, 0), (0, 1)), ((0, 0), (1, 0)), ((0, 0), (0, 1), (1, 1)), ((0, 0), (1, 0), (2, 0)))


def _problem(rng: Random, *, most_jobs: int = 9) -> LabelCover:
    ends, width = rng.choice(
        [(ends, width) for ends in _GRAPHS for width in (2, 3) if len(ends) * width <= most_jobs]
    )
    return with_maps(
        rng.sample(ends, len(ends)), [rng.choices(range(width), k=width) for _ in ends], labels=width
    )


def _order(rng: Random, problem: LabelCover) -> list[int]:
    """Half of these keep order (1)."""
    order = random_order(rng, len(problem.edges) * problem.labels)
    return sorted(order, key=lambda number: number // problem.labels) if rng.getrandbits(1) else order


def _inversions(rng: Random) -> Pairs:
    problem = _problem(rng)
    order, width = _order(rng, problem), problem.labels
    chosen = [rng.randrange(width) for _ in problem.edges]
    values = values_of(problem, 1, order=order) | {"r": chosen}
    for edge, computed in enumerate(construction.inverted_by_edge(problem, order)):
        formal = (evaluate(inverted(R, pi, e, a), values | {"e": edge, "a": label}) for label in range(width))
        yield list(compress(range(width), formal)), computed
    rotations = [
        edge * width + number
        for edge, label in enumerate(chosen)
        for number in construction.rotation(width, label)
    ]
    yield [evaluate(rotated(R, r, j), values | {"j": number}) for number in sorted(order)], places(rotations)


def _scenario_costs(rng: Random) -> Pairs:
    problem = _problem(rng)
    order, edge_count = _order(rng, problem), len(problem.edges)
    chosen = rng.sample(range(edge_count), rng.randint(1, edge_count))
    given = rng.choices(range(problem.labels), k=len(chosen))
    values = values_of(problem, len(chosen), order=order) | {"edges": chosen, "labels": given}
    scenario = construction.counting_scenario(problem, list(zip(chosen, given, strict=True)))
    yield (
        evaluate(counting_cost(m, R, g, edges, labels, pi), values),
        weighted_completion(scenario.p, scenario.w, order),
    )
    yield evaluate(cross_term_bound(m, g), values), construction.cross_term_bound(edge_count, len(chosen))
    costs = [weighted_completion(each.p, each.w, order) for each in construction.ordering_scenarios(problem)]
    yield [evaluate(ordering_cost(m, R, edge, pi), values) for edge in range(edge_count - 1)], costs
    yield evaluate(keeps_order(m, R, pi), values), not any(costs)


def _scenario_list(rng: Random) -> Pairs:
    """The paper lists a scenario once for each order of its edges, and for g = 1 at both ends."""
    problem, gap = _problem(rng), rng.choice((1, 2, 2))
    values = values_of(problem, gap)
    named = {
        frozenset(zip(chosen, given, strict=True))
        for chosen in product(range(len(problem.edges)), repeat=gap)
        for given in product(range(problem.labels), repeat=gap)
        if evaluate(
            is_counting(g, left, right, sigma, edges, labels), values | {"edges": chosen, "labels": given}
        )
    }
    yield named, set(map(frozenset, construction.counted_pairs(problem, gap)))
    ordering_count = len(problem.edges) - 1
    counting_count = construction.build_instance(problem, gap).scenario_count - ordering_count
    repeats = 2 if gap == 1 else factorial(gap)
    yield (
        evaluate(scenario_count(m, R, g, left, right, sigma), values),
        ordering_count + repeats * counting_count,
    )


def _values(rng: Random) -> Pairs:
    problem, gap = _problem(rng, most_jobs=6), rng.choice((1, 2, 2))
    order = _order(rng, problem)
    computed = computed_worst_cost(construction.build_instance(problem, gap), order)
    yield evaluate(value(pi), values_of(problem, gap, order=order)), computed


def _labelings(rng: Random) -> Pairs:
    problem = _problem(rng)
    order, every_label = _order(rng, problem), range(problem.labels)
    labeling = {vertex: frozenset(rng.choices(every_label, k=2)) for vertex in problem.incident}
    values = values_of(problem, 1, order=order, labeling=labeling)
    satisfied = not labeling_problems(problem.edges, labeling, problem.labels)
    yield evaluate(total_labeling(ell), values), satisfied
    yield evaluate(most_labels(N, R, ell), values), labeling_value(labeling)
    if satisfied:
        plan = [evaluate(planned_schedule(j), values | {"j": number}) for number in sorted(order)]
        yield plan, places(construction.labeling_order(problem, labeling))
    computed = construction.extract_labeling(problem, order)
    for number, vertex in enumerate(problem.incident):
        formal = (
            evaluate(extracted_labeling(x, a), values | {"x": number, "a": label}) for label in every_label
        )
        yield set(compress(every_label, formal)), computed[vertex]


INVERSIONS = Tie("inverted and rotated against reductions.label_cover", _inversions)
SCENARIO_COSTS = Tie(
    "counting_cost, ordering_cost and keeps_order against the scenarios of reductions.label_cover",
    _scenario_costs,
)
SCENARIO_LIST = Tie(
    "is_counting and scenario_count against the scenarios of reductions.label_cover",
    _scenario_list,
    case_fraction=Fraction(2, 5),
)
VALUES = Tie(
    "schedule_value against the instance of reductions.label_cover", _values, case_fraction=Fraction(2, 5)
)
LABELINGS = Tie("is_total, most_labels, planned and extracted against reductions.label_cover", _labelings)
