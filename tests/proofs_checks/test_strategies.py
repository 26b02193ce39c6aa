from fractions import Fraction
from itertools import combinations, permutations

import pytest
from sampled import sample

from proofs_checks.sampling.seeded import find_counterexample
from proofs_checks.strategies import TRAPS, instances, schedules
from verified.errors import InputError
from verified.model.evaluate import worst_cost
from verified.model.instance import Instance


def numbers(instance):
    return [value for s in instance.scenarios for value in (*s.p, *s.w)]


@pytest.mark.parametrize("kind", ["general", "common-p", "common-w", "single"])
@pytest.mark.parametrize(("least", "most", "cost"), [(0, 1, 100), (3, 50, 400), (1, 2**40, 2**45)])
def test_every_limit_is_kept(kind, least, most, cost):
    strategy = instances(kind=kind, min_jobs=2, max_jobs=4, min_value=least, max_value=most, max_cost=cost)
    for instance in sample(strategy, cases=40, seed=1):
        assert 2 <= instance.job_count <= 4
        assert not instance.precedences
        assert least <= min(numbers(instance)) <= max(numbers(instance)) <= most
        assert max(worst_cost(instance, order) for order in permutations(range(instance.job_count))) <= cost
        assert {
            "general": instance.scenario_count <= 4,
            "common-p": instance.has_common_p,
            "common-w": instance.has_common_w,
            "single": instance.scenario_count == 1,
        }[kind]


def has_ratios_equal_only_as_floats(instance):
    ratios = [
        Fraction(p, w) for p, w in zip(instance.scenarios[0].p, instance.scenarios[0].w, strict=True) if w
    ]
    return any(a != b and float(a) == float(b) for a, b in combinations(ratios, 2))


@pytest.mark.parametrize(
    ("trap", "sprung"),
    [
        ("zeros", lambda i: (0, 0) in zip(i.scenarios[0].p, i.scenarios[0].w, strict=True)),
        ("zeros", lambda i: any(i.scenarios[0].p[after] == 0 for _, after in i.precedences)),
        ("close-ratios", has_ratios_equal_only_as_floats),
        ("large", lambda i: worst_cost(i, range(i.job_count)) > 2**53),
        ("lopsided", lambda i: max(numbers(i)) > 2**53 and min(numbers(i)) < 10),
        ("duplicates", lambda i: len(set(i.scenarios)) < i.scenario_count),
        ("gap", lambda i: i.scenario_count == 3 and all(sum(s.w) == 1 for s in i.scenarios)),
    ],
)
def test_a_trap_produces_what_it_is_named_for(trap, sprung):
    strategy = instances(traps=[trap], precedences=True, max_cost=2**70)
    found = find_counterexample(strategy, lambda i: ["hit"] * sprung(i), cases=200, seed=0, shrink=False)
    assert found.problems


def test_examples_shrink_to_the_smallest():
    found = find_counterexample(instances(), lambda i: ["big"] * (i.job_count > 1), cases=50, seed=3)
    assert found.counterexample == Instance.of([0, 0], [0, 0])


def test_schedules_are_exactly_the_feasible_orders():
    instance = Instance.of([1, 1, 1], [1, 1, 1], precedences=[(2, 0)])
    assert set(sample(schedules(instance), cases=50, seed=0)) == {(2, 0, 1), (2, 1, 0), (1, 2, 0)}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"kind": "mixed"}, "kind='mixed'"),
        ({"max_jobs": 0}, "max_jobs=0"),
        ({"min_value": 5, "max_value": 4}, "max_value=4"),
        ({"min_jobs": 3, "min_value": 2, "max_cost": 35}, "at least 36"),
        ({"traps": ["nope"]}, TRAPS[0]),
        ({"kind": "single", "min_scenarios": 2}, "min_scenarios=2"),
    ],
)
def test_bad_arguments_are_named(arguments, message):
    with pytest.raises(InputError, match=message):
        instances(**arguments)
