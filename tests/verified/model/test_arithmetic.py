from fractions import Fraction

from awkward import DESIGN_EXAMPLE, awkward_instances, defined_costs, schedules
from hypothesis import given

from verified import Instance
from verified.model.evaluate import completion_times, scenario_costs, worst_cost
from verified.model.precedence import descendant_masks, find_cycle, topological_order
from verified.model.transforms import mirrored, whole_numbers


def test_the_costs_of_a_worked_example():
    instance = Instance.from_dict(DESIGN_EXAMPLE)
    assert completion_times(instance.scenarios[0].p, [1, 0, 2]) == [4, 1, 6]
    assert scenario_costs(instance, [0, 1, 2]) == (35, 43)
    assert worst_cost(instance, [1, 0, 2]) == 64


def test_decimals_are_exact():
    assert worst_cost(Instance.of(["0.1", "0.2"], [0, "1/3"]), [0, 1]) == Fraction(1, 10)


@given(awkward_instances(max_jobs=4))
def test_the_evaluator_the_symmetry_and_scaling_agree_with_the_definition(instance):
    mirror = mirrored(instance)
    whole, scale = whole_numbers(instance)
    assert all(type(number) is int for s in whole.scenarios for number in s.p + s.w)
    assert set(schedules(mirror)) == {order[::-1] for order in schedules(instance)}
    for order in schedules(instance):
        costs = defined_costs(instance, order)
        assert scenario_costs(instance, order) == costs == scenario_costs(mirror, order[::-1])
        assert scenario_costs(whole, order) == tuple(scale * cost for cost in costs)


def test_a_key_never_overrides_a_precedence():
    assert topological_order(4, [(3, 0)], key=[0, 1, 2, 3].__getitem__) == (1, 2, 3, 0)


def test_a_cycle_is_found_behind_its_tail():
    assert find_cycle(5, [(4, 3), (3, 1), (1, 2), (2, 3), (2, 0)]) == [1, 2, 3]
    assert find_cycle(3, [(0, 1), (1, 2), (0, 2)]) == []


def test_descendants_are_transitive():
    assert descendant_masks(4, [(2, 0), (3, 2), (0, 1)]) == [0b0010, 0, 0b0011, 0b0111]
