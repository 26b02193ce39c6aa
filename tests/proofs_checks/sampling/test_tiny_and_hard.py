from itertools import islice, permutations, product
from random import Random

import pytest
from zoo import parts, rules
from zoo.catalogue import Exhibit

from proofs_checks.sampling.domain import LISTED_KINDS, Domain
from proofs_checks.sampling.hard import hard_instances
from proofs_checks.sampling.tiny import Size, tiny_instances, tiny_sizes
from verified import Instance


def unnumbered(instance):
    return min(
        (
            sorted(([s.p[job] for job in order], [s.w[job] for job in order]) for s in instance.scenarios),
            sorted((order.index(a), order.index(b)) for a, b in instance.precedences),
        )
        for order in permutations(range(instance.job_count))
    )


@pytest.mark.parametrize("kind", [kind for kind in LISTED_KINDS if kind != "single"])
@pytest.mark.parametrize("precedences", [False, True])
def test_a_sweep_misses_no_instance_of_its_size(kind, precedences):
    domain = Domain(kind=kind, precedences=precedences)
    tables = list(product(product((0, 1), repeat=2), repeat=2))
    every = (Instance.of(*rows) for rows in product(tables, tables, [(), [(0, 1)], [(1, 0)]]))
    expected = {str(unnumbered(each)) for each in every if domain.admits(each)}
    swept = [str(unnumbered(each)) for each in tiny_instances(domain, Size(2, 2, 1))]
    assert set(swept) == expected
    assert precedences or len(swept) == len(expected)


def test_sweeps_keep_to_the_domain_and_to_their_room():
    domain = Domain(kind="unit-p", min_jobs=2, max_jobs=3, max_scenarios=2, min_value=5, max_value=7)
    assert tiny_sizes(domain, 30) == [(2, 1, 7), (2, 2, 7), (3, 1, 7), (3, 2, 6)]
    assert tiny_sizes(Domain(min_jobs=7), 10**6) == []


def test_hard_instances_break_the_rule_of_better_ratios_often():
    hard = list(islice(hard_instances(Domain(max_jobs=5), Random(0)), 20))
    lost = [
        parts.worst(each, rules.better_ratios(each)) > parts.worst(each, parts.best_by(each)) for each in hard
    ]
    assert sum(lost) >= 10


@pytest.mark.parametrize("limits", [{"kind": "single"}, {"max_jobs": 2}, {"min_value": 4, "max_value": 4}])
def test_where_nothing_is_hard_the_search_ends(limits):
    assert list(hard_instances(Domain(**limits), Random(0))) == []


def test_the_rule_of_better_ratios_is_caught_on_every_seed():
    exhibit = Exhibit(rules.better_ratios, "wrong", {"max_jobs": 5})
    assert [exhibit.run(seed=seed, shrink_time=0).verdict for seed in range(10)] == ["wrong"] * 10
