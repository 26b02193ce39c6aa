"""The checker's packed arithmetic and its closure give what plain lists and sets give."""

from itertools import product
from random import Random

import networkx as nx
import pytest

from verified.checkers.certificate import Lanes, closure


def numbers_of_total_size(rng, count, size):
    """Often with nearly all of the size in one lane, where a carry would show first."""
    cuts = sorted(rng.choice([0, 1, size - 1, size, rng.randint(0, size)]) for _ in range(count - 1))
    return [rng.choice([-1, 1]) * (high - low) for low, high in zip([0, *cuts], [*cuts, size], strict=True)]


@pytest.mark.parametrize("count", [1, 2, 16, 17, 75])
@pytest.mark.parametrize("size", [3, 2**60 - 1, 2**60, 2**62, 2**124 - 1, 10**100])
def test_lanes_are_exact_up_to_their_capacity(count, size):
    rng, lanes = Random(count), Lanes(count, size)
    assert size < lanes.capacity
    for _ in range(60):
        numbers = numbers_of_total_size(rng, count, size)
        ways = rng.choices([0, 0, 1, -1], k=count)
        pins = lanes.free_pins()
        for lane, way in enumerate(ways):
            pins[lane] = [lanes.free, lanes.up, lanes.down][way]
        row, lanes_in_turn = (
            lanes.pack_pins(pins) + lanes.pack(numbers),
            list(zip(numbers, ways, strict=True)),
        )

        total = sum(way * number if way else abs(number) for number, way in lanes_in_turn)
        assert lanes.total(row, count - ways.count(0)) == total
        one_size = abs(rng.choice(numbers))
        for level in 0, size, one_size, max(one_size - 1, 0):
            assert list(lanes.free_above(row, level)) == [not way and x > level for x, way in lanes_in_turn]
            assert list(lanes.free_below(row, -level)) == [not way and x < -level for x, way in lanes_in_turn]


def test_the_closure_of_every_graph_on_four_jobs():
    jobs = range(4)
    bits, cyclic = [1 << job for job in jobs], 0
    for arcs in product(*([row for row in range(16) if row & bit] for bit in bits)):
        graph = nx.DiGraph({a: [b for b in jobs if b != a and arcs[a] & bits[b]] for a in jobs})
        if nx.is_directed_acyclic_graph(graph):
            assert closure(list(arcs), bits) == [
                sum(bits[b] for b in {a, *nx.descendants(graph, a)}) for a in jobs
            ]
        else:
            cyclic += 1
            assert closure(list(arcs), bits) is None
    assert cyclic == 8**4 - 543  # there are 543 acyclic graphs on four named vertices
