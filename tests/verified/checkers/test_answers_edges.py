"""Boundaries of the small checkers."""

import pytest

from verified import FrontPoint, Instance
from verified.checkers.cover import cover_problems
from verified.checkers.front import point_problems
from verified.checkers.labeling import labeling_problems
from verified.checkers.rivals import can_enumerate, cheaper_neighbour


def test_only_the_first_five_problems_of_a_kind_are_listed():
    assert len(cover_problems([(vertex,) for vertex in range(9)], [])) == 5


@pytest.mark.parametrize(("labels", "satisfied"), [({0, 1}, True), ({1}, False), (set(), False)])
def test_one_matching_label_satisfies_an_edge_and_none_does_not(labels, satisfied):
    assert (labeling_problems([("v", "w", [0, 1])], {"v": labels, "w": {0}}, 2) == []) == satisfied


@pytest.mark.parametrize(("jobs", "scenarios", "small"), [(8, 100, True), (8, 101, False), (9, 1, False)])
def test_the_limit_of_enumeration(jobs, scenarios, small):
    assert can_enumerate(Instance.of([1] * jobs, [[1] * jobs] * scenarios)) == small


@pytest.mark.parametrize(("arcs", "neighbour"), [([], [0, 2, 1, 3, 4]), ([(1, 2)], None)])
def test_a_cheaper_neighbour_is_a_whole_schedule_that_keeps_the_precedences(arcs, neighbour):
    instance = Instance.of([1] * 5, [0, 0, 1, 0, 0], arcs)
    assert cheaper_neighbour(instance, range(5), [3], 3) == neighbour


def test_the_first_point_can_be_the_one_that_dominates():
    points = [FrontPoint((1,), (0, 1)), FrontPoint((2,), (1, 0))]
    assert point_problems(Instance.of([1, 1], [1, 0]), points) == ["(2) is dominated by (1)"]
