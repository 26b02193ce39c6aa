import re
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

from verified import InputError, Instance, Scenario
from verified.model.numbers import exact

ONE = {"p": [3, 1], "w": [1, 5]}


@pytest.mark.parametrize(
    ("value", "number"),
    [
        (0.1, Fraction(1, 10)),
        (np.float32(0.1), Fraction(1, 10)),
        (np.uint64(2**64 - 1), 2**64 - 1),
        (Decimal("2.50"), Fraction(5, 2)),
        (" 6 / 4 ", Fraction(3, 2)),
        (Fraction(4, 2), 2),
        ("1e3", 1000),
        (-0.0, 0),
    ],
)
def test_numbers_are_exact_and_whole_ones_are_ints(value, number):
    assert (exact(value), type(exact(value))) == (number, type(number))


@pytest.mark.parametrize(
    "value", [True, np.True_, None, [1], float("nan"), float("inf"), 1j, "", ".", "1/0", "0x1", "-1/2"]
)
def test_what_is_no_number(value):
    with pytest.raises(InputError, match=r"^here: "):
        exact(value, "here")


def test_a_top_level_row_serves_scenarios_without_their_own():
    instance = Instance.from_dict({"p": [1, 2], "scenarios": [{"w": [3, 4]}, ONE]})
    assert instance.scenarios == (Scenario((1, 2), (3, 4)), Scenario((3, 1), (1, 5)))


def test_arrays_are_taken_as_they_are():
    p, w = np.array([[2**62, 1], [3, 4]]), np.array([0.1, 2], dtype=np.float32)
    instance = Instance.of(p, w, np.array([[1, 0]]), np.array(["a", "b"]))
    assert instance == Instance.of([[2**62, 1], [3, 4]], ["1/10", 2], [(1, 0)], ["a", "b"])
    # A NumPy integer left in place would overflow silently in a cost.
    assert {type(x) for x in (*instance.scenarios[0].p, *instance.precedences[0])} == {int}


@pytest.mark.parametrize(
    ("precedences", "jobs"),
    [
        (nx.DiGraph([(1, 0)]), None),
        (nx.DiGraph([(1, 0)]), ["a", "b"]),
        (nx.DiGraph([("b", "a")]), ["a", "b"]),
        (nx.MultiDiGraph([(20, 10)]), [10, 20]),
        (nx.DiGraph([(1, 0)]).edges, None),
        ([["b", "a"]], ["a", "b"]),
        ({(1, 0)}, None),
    ],
)
def test_precedences_from_graphs_and_names(precedences, jobs):
    assert Instance.of([1, 2], [3, 4], precedences, jobs).precedences == ((1, 0),)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"precedence": []}, "unknown key 'precedence'; did you mean 'precedences'?"),
        ({"scenarios": [ONE | {"W": []}]}, "scenarios[0]: unknown key 'W'; did you mean 'w'?"),
        ({"format": 3, "new": 1}, "format: this version reads formats 1 and 2, got 3"),
        ({"format": True}, "format: this version reads formats 1 and 2, got true"),
        ({"scenarios": []}, "needs at least one scenario"),
        ({"scenarios": ONE}, "scenarios: expected a list of scenarios, got an object"),
        ({"scenarios": [{"p": [1]}]}, 'scenarios[0]: "w" is missing'),
        ({"scenarios": [ONE | {"p": "31"}]}, "scenarios[0].p: expected a list"),
        ({"scenarios": [ONE | {"w": [1, True]}]}, "scenarios[0].w[1]: expected a number, got true"),
        ({"scenarios": [ONE | {"w": [1.0, True]}]}, "scenarios[0].w[1]: expected a number, got true"),
        ({"scenarios": [ONE | {"w": [1, -5]}]}, "scenarios[0].w[1]: -5 is negative"),
        ({"scenarios": [ONE, ONE | {"w": [1]}]}, "scenarios[1].w: the length is 1"),
        ({"p": [1]}, "p: the length is 1"),
        ({"p": [f"1/{k}" for k in range(1, 60_000)]}, "too many digits in the common denominator"),
        ({"jobs": ["a"]}, "jobs: the length is 1, but there are 2 jobs"),
        ({"jobs": ["a", "a"]}, "jobs[1]: the name 'a' is repeated"),
        ({"jobs": ["a", " "]}, "jobs[1]: the name is empty"),
        ({"jobs": ["a", "\x1b[2J"]}, "holds the control character"),
        ({"precedences": [[1, 2]]}, "precedences[0]: there is no job 2: jobs count from 0 to 1"),
        ({"precedences": [[-1, 0]]}, "there is no job -1"),
        ({"precedences": [[0, True]]}, "expected a job's number or name, got true"),
        ({"precedences": [0, 1]}, "precedences[0]: expected a pair"),
        ({"precedences": [[1, 1]]}, "cycle: 1 → 1"),
        ({"precedences": [[1, 0], [0, 1]], "jobs": ["a", "b"]}, "cycle: a → b → a"),
        ({"precedences": nx.Graph([(0, 1)])}, "use a DiGraph"),
    ],
)
def test_a_bad_document_is_refused_with_the_place_and_the_cause(change, message):
    with pytest.raises(InputError, match=re.escape(message)):
        Instance.from_dict({"scenarios": [ONE]} | change)


def test_a_long_cycle_is_cut_short():
    with pytest.raises(InputError, match=r"0 → 1 → .* 11 → \(988 more\) → 0$"):
        Instance.of([1] * 1000, [1] * 1000, nx.cycle_graph(1000, nx.DiGraph))
