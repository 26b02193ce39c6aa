"""The engine for covers finds the optimum, and proves it by the rules that suit the instance."""

import pickle
from contextlib import closing
from itertools import combinations, product
from random import Random

import networkx as nx
import pytest

from reductions import Hypergraph
from reductions.vertex_cover.construction import build_instance
from reductions.vertex_cover.generators import cover_instance
from verified import Instance, solve
from verified.algorithms.protocol import Budget
from verified.algorithms.search import search
from verified.algorithms.search.crew import Crew
from verified.algorithms.search.places import engine, refutation, search_places, sparse_form
from verified.algorithms.search.places.refutation import ByPlaces, BySets
from verified.algorithms.search.problem import BestSoFar, Problem
from verified.checkers.lower_bound import certified_by
from verified.generators import generate


def of_graph(graph):
    return build_instance(Hypergraph.from_networkx(graph))


def grown(kind, instance, target, work=10**7):
    tree = kind(sparse_form(Problem(instance)), target)
    with closing(Crew(2)) as crew:
        crew.call_in()
        while not tree.proved and not tree.failed:
            tree.advance(work, Budget(), crew)
    return tree


def checked(instance, tree):
    return certified_by(
        instance, {"format": 2, "kind": "tree", "bound": tree.target, "steps": tree.steps()}
    ).bound


@pytest.mark.parametrize("criterion", ["cost", "regret"])
def test_it_agrees_with_brute_force(criterion):
    rng, sides = Random(0), set()
    for _ in range(60):
        jobs, largest = rng.randint(2, 6), rng.choice([1, 1, 4])
        rows = [
            [rng.randint(1, largest) * (rng.random() < 0.45) for _ in range(jobs)]
            for _ in range(rng.randint(2, 9))
        ]
        instance = Instance.of([3] * jobs, rows) if rng.random() < 0.5 else Instance.of(rows, [3] * jobs)
        result = solve(instance, "search", criterion=criterion)
        assert (result.status, result.value) == (
            "optimal",
            solve(instance, "brute", criterion=criterion).value,
        )
        sides.update(tuple(step) for step in result.certificate["steps"][:1] if step[0] in ("places", "sets"))
    assert sides >= {("places", "p"), ("places", "w")}


@pytest.mark.parametrize("seed", range(4))
def test_the_tree_alone_finds_a_schedule_or_proves_that_there_is_none(seed):
    instance = cover_instance(jobs=13, scenarios=30, seed=seed)
    optimum = solve(instance, "search").value
    assert checked(instance, grown(ByPlaces, instance, optimum)) == optimum
    assert max(Problem(instance).costs(grown(ByPlaces, instance, optimum + 1).order)) == optimum
    assert grown(BySets, instance, optimum + 1).failed


def test_the_steiner_system_on_27_points_is_closed_by_its_symmetries():
    points = product(range(3), repeat=3)
    lines = [t for t in combinations(points, 3) if all(sum(axis) % 3 == 0 for axis in zip(*t, strict=True))]
    result = solve(build_instance(Hypergraph.of(lines)), "search")
    steps = result.certificate["steps"]
    assert (result.status, result.value) == ("optimal", 60)
    assert len(steps) < 5000
    assert steps[1][1] == [0]


def test_a_sparse_graph_is_closed_by_sets():
    instance = of_graph(nx.dodecahedral_graph())
    optimum = solve(instance, "search").value
    by_sets, by_places = grown(BySets, instance, optimum), grown(ByPlaces, instance, optimum)
    assert checked(instance, by_sets) == checked(instance, by_places) == optimum
    assert 2 < len(by_sets.steps()) < len(by_places.steps())


def test_more_jobs_than_a_word_has_bits():
    assert solve(of_graph(nx.cycle_graph(101)), "search").lower_bound == 103


def test_a_proof_in_many_pieces_and_on_disk(monkeypatch):
    monkeypatch.setattr(refutation, "LEAST_WORK_EACH", 10_000)
    monkeypatch.setattr(refutation, "MOST_BYTES_IN_MEMORY", 500)
    instance = cover_instance(jobs=20, scenarios=60, seed=0)
    tree = grown(ByPlaces, instance, 36, work=1)
    assert not isinstance(tree.steps(), list)
    assert checked(instance, tree) == 36
    assert pickle.loads(pickle.dumps(tree.steps())) == list(tree.steps())


def test_threads_change_neither_the_order_nor_the_proof():
    instance = cover_instance(jobs=22, scenarios=70, seed=1)
    one, three = (solve(instance, "search", threads=count, check_certificate=False) for count in (1, 3))
    assert (one.status, one.order, one.certificate) == ("optimal", three.order, three.certificate)


def test_a_stopped_run_has_a_certified_bound():
    instance, reports = cover_instance(jobs=60, scenarios=200, seed=0), []

    def interrupt_once_useful(value, bound):
        reports.append(bound)
        budget.interrupted = 4 * bound > 3 * value

    budget = Budget(progress=interrupt_once_useful)
    *_, outcome = search(instance, budget)
    assert not outcome.optimal
    assert certified_by(instance, outcome.certificate).bound == reports[-1] > 70


def test_without_a_limit_a_hopeless_search_ends_with_a_note(monkeypatch):
    monkeypatch.setattr(engine, "MOST_WORK_WITHOUT_A_LIMIT", 10**7)
    result = solve(cover_instance(jobs=60, scenarios=200, seed=0), "search")
    assert (result.status, "too large to finish" in result.notes[0]) == ("feasible", True)


def test_a_nearly_tight_lp_is_left_to_the_lp():
    rng = Random(0)
    rows = [rng.sample([rng.randint(1, 50) for _ in range(6)] + [0] * 24, 30) for _ in range(20)]
    problem = Problem(Instance.of([1] * 30, rows))
    best = BestSoFar(problem, Budget(), range(30), max(problem.costs(range(30))))
    assert not search_places(best, sparse_form(problem))


@pytest.mark.parametrize(
    "instance",
    [
        generate("unit", jobs=7, scenarios=3),
        Instance.of([1, 2], [[1, 0], [0, 1]]),
        Instance.of([1, 1], [[1, 0], [0, 101]]),
        Instance.of([1, 1], [[1, 0], [0, 1]], [(0, 1)]),
        cover_instance(jobs=129, scenarios=3, seed=0),
    ],
)
def test_other_instances_are_left_to_other_engines(instance):
    assert sparse_form(Problem(instance)) is None
