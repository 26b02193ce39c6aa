"""The Python that users run must give what the functions of the theorems give, on generated inputs."""

from collections import Counter
from fractions import Fraction
from itertools import combinations, product
from random import Random

import pytest

import reductions
from reductions import Hypergraph, LabelCover, LabelCoverReduction, VertexCoverReduction
from reductions.label_cover import construction as label_cover
from reductions.vertex_cover import construction as vertex_cover
from verified import Instance, Scenario, pareto_front, solve
from verified.algorithms import smith
from verified.algorithms.dp import plain, table
from verified.algorithms.lp import method, rounding
from verified.algorithms.lp.plain import plain_relaxation
from verified.algorithms.pairs import PairModel
from verified.model import transforms

CASES = 150
# Few values, so that there are zeros, ties and shared profiles.
NUMBERS = (0, 0, 1, 1, 2, 3, 7, Fraction(1, 2), Fraction(5, 3))


def random_instance(random, *, most_jobs=7, common=None, arcs=False):
    jobs, scenarios = random.randint(1, most_jobs), random.randint(1, 3)
    values = random.sample(NUMBERS, random.randint(2, len(NUMBERS)))
    rows = {side: [random.choices(values, k=jobs) for _ in range(scenarios)] for side in "pw"}
    if common:
        rows[common] = rows[common][:1] * scenarios
    pairs = combinations(random.sample(range(jobs), jobs), 2) if arcs else ()
    return Instance.of(rows["p"], rows["w"], [list(pair) for pair in pairs if random.random() < 0.25])


def data(instance):
    return (
        tuple(s.p for s in instance.scenarios),
        tuple(s.w for s in instance.scenarios),
        instance.precedences,
    )


def smiths_rule(random, reference):
    instance = random_instance(random, most_jobs=12)
    first = instance.scenarios[0]
    return smith.smith_order(first.p, first.w), reference("smith_order", instance, 0)


def the_mirror(random, reference):
    instance = random_instance(random, arcs=True)
    return data(transforms.mirrored(instance)), reference("mirror", instance)


def method_lp(random, reference):
    """Coq's function is given the point at which Python's solver of the LP stopped."""
    instance = random_instance(random, common=random.choice("pw"), arcs=random.random() < 0.7)
    point, precedes = {}, PairModel.precedes

    def recorded(model, x, i, j):
        point[i, j] = Fraction(precedes(model, x, i, j))
        return point[i, j]

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(method, "relaxation", plain_relaxation)
        patch.setattr(PairModel, "precedes", recorded)
        order = solve(instance, method="lp").order
    jobs = range(instance.job_count)
    if instance.has_common_p:
        return order, reference("rounding", instance, [[point[i, j] for j in jobs] for i in jobs])
    return order, reference("mirrored_rounding", instance, [[point[j, i] for j in jobs] for i in jobs])


def rounding_of_any_point(random, reference):
    """A mean of schedules is a point of the LP, and is seldom an optimal one."""
    instance = random_instance(random, most_jobs=10, common="p", arcs=True)
    jobs, p = range(instance.job_count), instance.scenarios[0].p
    orders = [random_schedule(random, instance) for _ in range(random.randint(1, 4))]
    point = [
        [Fraction(sum(o.index(i) < o.index(j) for o in orders), len(orders)) for j in jobs] for i in jobs
    ]
    completion = [p[j] + sum(point[i][j] * p[i] for i in jobs) for j in jobs]
    return rounding.round_order(completion, instance.precedences), reference("rounding", instance, point)


def random_schedule(random, instance):
    order, waiting = [], set(range(instance.job_count))
    while waiting:
        blocked = {after for before, after in instance.precedences if before in waiting}
        order.append(random.choice(sorted(waiting - blocked)))
        waiting.remove(order[-1])
    return order


def every_cell_of_the_table(random, reference):
    instance = random_instance(random)
    profiles = plain.profiles_of(instance)
    names = [tuple(zip(profile.p, profile.w, strict=True)) for profile in profiles]
    ours = {frozenset(zip(names, c, strict=True)): sorted(v) for c, v in plain.fill_table(profiles).items()}
    return ours, {frozenset(cell): sorted(vectors) for cell, vectors in reference("dp", instance)}


def the_front_and_method_dp(random, reference):
    instance = random_instance(random)
    _, front = max(reference("dp", instance), key=lambda entry: sum(count for _, count in entry[0]))
    ours = sorted(point.costs for point in pareto_front(instance)), solve(instance, method="dp").value
    return ours, (sorted(front), min(map(max, front)))


def from_vertex_cover(random, reference):
    size = random.randint(2, 4)
    vertices = range(random.randint(size, 9))
    edges = sorted({tuple(sorted(random.sample(vertices, size))) for _ in range(random.randint(1, 12))})
    built = VertexCoverReduction(Hypergraph.of(edges, vertices=vertices)).build()
    return data(built), reference("cover_instance", len(vertices), list(map(list, edges)))


def the_gap_family(random, reference):
    jobs = random.randint(1, 12)
    return data(reductions.gap_instance(jobs)), reference("gap_instance", jobs)


def from_label_cover(random, reference):
    """The scenarios come in another order, and Coq's weights are times m^(2m)."""
    labels, gap = random.randint(2, 3), random.randint(1, 3)
    ends = random.sample(list(product(range(3), repeat=2)), random.randint(2, 6))
    maps = [random.choices(range(labels), k=labels) for _ in ends]
    edges = [{"v": v, "w": w, "map": images} for (v, w), images in zip(ends, maps, strict=True)]
    built = LabelCoverReduction(LabelCover.from_dict({"labels": labels, "edges": edges}), gap=gap).build()
    unit = len(ends) ** (2 * len(ends))
    ours = Counter((s.p, tuple(weight * unit for weight in s.w)) for s in built.scenarios)
    p, w, precedences = reference("label_instance", labels, ends, maps, gap)
    return (ours, built.precedences), (Counter(zip(p, w, strict=True)), precedences)


def compare(both_answers, reference):
    for seed in range(CASES):
        python, coq = both_answers(Random(seed), reference)
        assert python == coq, f"they differ at seed {seed}"


def a_plain_sort(completion, precedences):
    return tuple(sorted(range(len(completion)), key=completion.__getitem__))


def other_ties(completion, precedences):
    return rounding.round_order([(time, -job) for job, time in enumerate(completion)], precedences)


def spoiled(function, spoil):
    return lambda *arguments: spoil(function(*arguments))


# For each comparison, a module, a name in it, and a faulty function to put there.
FAULTS = {
    smiths_rule: (smith, "smith_order", lambda p, w: a_plain_sort(p, ())),
    the_mirror: (transforms, "mirrored", lambda instance: instance),
    method_lp: (method, "round_order", other_ties),
    rounding_of_any_point: (rounding, "round_order", a_plain_sort),
    every_cell_of_the_table: (
        plain,
        "appended_cost",
        spoiled(plain.appended_cost, lambda costs: costs[::-1]),
    ),
    the_front_and_method_dp: (table, "table_front", spoiled(table.table_front, lambda front: front[:1])),
    from_vertex_cover: (vertex_cover, "Scenario", lambda p, w: Scenario(w, p)),
    the_gap_family: (vertex_cover, "Scenario", lambda p, w: Scenario(w, p)),
    from_label_cover: (
        label_cover,
        "counted_pairs",
        spoiled(label_cover.counted_pairs, lambda c: list(c)[1:]),
    ),
}


@pytest.mark.parametrize("both_answers", FAULTS)
def test_python_gives_what_the_proved_function_gives(reference, both_answers):
    compare(both_answers, reference)


@pytest.mark.parametrize("both_answers", FAULTS)
def test_the_comparison_fails_when_the_python_is_broken(reference, monkeypatch, both_answers):
    monkeypatch.setattr(*FAULTS[both_answers])
    with pytest.raises(AssertionError, match="they differ"):
        compare(both_answers, reference)
