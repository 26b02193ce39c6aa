"""Each engine of `search` against brute force and Z3. `solve` has every certificate checked on the way."""

import random
from fractions import Fraction

import pytest
from awkward import awkward_instances, defined_optimum
from hypothesis import given, settings

from reductions.integrality_gap import gap_instance
from reductions.label_cover.construction import build_instance as label_cover_instance
from reductions.label_cover.problem import LabelCover
from reductions.readers import read_hypergraph
from reductions.vertex_cover.construction import build_instance
from reductions.vertex_cover.generators import cover_instance
from verified import Instance, check, solve
from verified.algorithms.search import exact, method, runner, workspace
from verified.generators import generate
from verified.model.transforms import mirrored

NUMBERS = {
    "zeros and ones": lambda rng: rng.randint(0, 1),
    "ordinary": lambda rng: rng.randint(1, 100),
    "costs near 2**53": lambda rng: rng.randint(0, 10**7),
    "costs near 2**63": lambda rng: rng.randint(2**28, 2**29),
    "past 2**63": lambda rng: rng.randint(0, 2**80),
    "equal as floats": lambda rng: 2**70 + rng.randint(0, 5),
    "past the range of floats": lambda rng: rng.randint(0, 3) * 10 ** rng.choice([0, 9, 30, 320]),
    "fractions": lambda rng: Fraction(rng.randint(0, 9), rng.randint(1, 7)),
}


@pytest.fixture(params=["integers", "compiled"])
def engine(request, monkeypatch):
    monkeypatch.setattr(method, "SMALL_JOBS", 100 if request.param == "integers" else 0)


def drawn(numbers, seed, *, jobs):
    rng = random.Random(seed)
    scenarios, common = rng.choice([2, 3, 5]), rng.choice(["p", "w", "", ""])
    p, w = (
        [[NUMBERS[numbers](rng) for _ in range(jobs)] for _ in range(1 if key == common else scenarios)]
        for key in "pw"
    )
    arcs = generate("prec", jobs=jobs, scenarios=1, seed=seed).precedences[: rng.choice([0, 2, jobs])]
    return Instance.of(p[0] if common == "p" else p, w[0] if common == "w" else w, arcs)


def certified_value(instance):
    result = solve(instance, "search", check_certificate=False)
    assert result.status == "optimal"
    assert check(instance, result).optimal
    return result.value


@pytest.mark.usefixtures("engine")
def test_the_optimum_is_that_of_the_definition():
    @settings(max_examples=120)
    @given(awkward_instances(max_scenarios=4))
    def agrees(instance):
        assert certified_value(instance) == defined_optimum(instance)

    agrees()


@pytest.mark.usefixtures("engine")
@pytest.mark.parametrize("numbers", NUMBERS)
def test_it_agrees_with_brute_force(numbers):
    for seed in range(8):
        instance = drawn(numbers, seed, jobs=7)
        assert certified_value(instance) == solve(instance, "brute").value


@pytest.mark.usefixtures("engine")
@pytest.mark.parametrize("numbers", NUMBERS)
def test_it_agrees_with_z3(numbers):
    instance = drawn(numbers, 20, jobs=8)
    assert certified_value(instance) == solve(instance, "z3").value


@pytest.mark.parametrize("numbers", sorted(set(NUMBERS) - {"past the range of floats"}))
def test_the_engines_agree_beyond_brute_force(numbers, monkeypatch):
    instances = [drawn(numbers, seed, jobs=14) for seed in range(5)]
    compiled = list(map(certified_value, instances))
    monkeypatch.setattr(method, "SMALL_JOBS", 100)
    assert list(map(certified_value, instances)) == compiled


@pytest.mark.parametrize(
    ("family", "jobs", "scenarios"),
    [("weights", 70, 3), ("general", 30, 4), ("prec", 66, 3), ("unit", 60, 3)],
)
def test_the_mirror_image_has_the_same_optimum(family, jobs, scenarios):
    instance = generate(family, jobs=jobs, scenarios=scenarios, seed=5)
    assert certified_value(instance) == certified_value(mirrored(instance))


def test_a_node_whose_lp_is_cut_short_is_still_closed(monkeypatch):
    monkeypatch.setattr(exact, "PIVOTS_WHEN_WEAK", -1)
    for seed in range(20):
        instance = cover_instance(jobs=5, scenarios=6, seed=seed)
        assert certified_value(instance) == defined_optimum(instance)


@pytest.mark.parametrize("jobs", [9, 25])
def test_the_gap_family_whose_lp_is_weakest(jobs):
    assert certified_value(gap_instance(jobs)) == certified_value(mirrored(gap_instance(jobs))) == jobs


def test_the_steiner_system_on_15_points(shared_data):
    assert certified_value(build_instance(read_hypergraph(shared_data / "steiner" / "data.15"))) == 30


def test_a_label_cover_instance_whose_costs_span_thirty_digits():
    edges = [{"v": v, "w": w, "map": [1, 0] if v + w == "ax" else [0, 1]} for v in "abc" for w in "xyz"]
    instance = label_cover_instance(LabelCover.from_dict({"labels": 2, "edges": edges}), 2)
    assert 2 < certified_value(instance) < 2 + Fraction(1, 79)


def test_identical_jobs_are_chained_instead_of_searched():
    instance = Instance.of([1] * 40, [[2] * 20 + [0] * 20, [0] * 20 + [3] * 20])
    assert [step[0] for step in solve(instance, "search").certificate["steps"]].count("swap") == 38


@pytest.mark.parametrize("pool_room", [2, 4096])
def test_scenarios_left_out_of_the_pool_still_count(pool_room, monkeypatch):
    instance = generate("general", jobs=6, scenarios=400, seed=1)
    monkeypatch.setattr(runner, "WHOLE_POOL_ENTRIES", 0)
    monkeypatch.setattr(workspace.layout, "MAX_POOL", pool_room)
    assert certified_value(instance) == solve(instance, "brute").value


def test_the_stack_grows_without_changing_the_answer(monkeypatch):
    instance = generate("general", jobs=30, scenarios=4, seed=5)
    roomy = solve(instance, "search")
    monkeypatch.setattr(workspace, "FIRST_STACK_ENTRIES", 64)
    assert solve(instance, "search").value == roomy.value


@pytest.mark.parametrize(
    "instance",
    [generate("general", jobs=30, scenarios=4, seed=5), cover_instance(jobs=15, scenarios=35, seed=7)],
)
def test_the_same_input_gives_the_same_answer(instance):
    first, second = solve(instance, "search"), solve(instance, "search", 1000, progress=lambda *_: None)
    assert (first.order, first.certificate) == (second.order, second.certificate)
