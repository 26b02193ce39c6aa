"""Each engine of `search` against brute force and Z3. `solve` has every certificate checked on the way."""

import gc
import random
from fractions import Fraction
from pathlib import Path

import pytest
from awkward import awkward_instances, defined_optimum
from hypothesis import given, settings

from reductions.integrality_gap import gap_instance
from reductions.label_cover.construction import build_instance as label_cover_instance
from reductions.label_cover.problem import LabelCover
from reductions.readers import read_hypergraph
from reductions.vertex_cover.construction import build_instance
from reductions.vertex_cover.generators import cover_instance
from verified import Instance, check, load, solve
from verified.algorithms.search import method, places, spool, targets, tree
from verified.algorithms.search.exact import ExactSearch
from verified.algorithms.search.partial_order import without_twins
from verified.algorithms.search.proof import PassProof
from verified.algorithms.search.tableau import Tableau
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


def search_in_integers(best):
    order, opening = without_twins(best.problem)
    exact = ExactSearch(best, best.value, targets.MEMORY_BYTES)
    exact.run(order)
    best.prove(best.value, lambda: opening + exact.steps)


@pytest.fixture(autouse=True)
def _no_search_over_places(monkeypatch):
    monkeypatch.setattr(places, "sparse_form", lambda problem: None)


@pytest.fixture(params=["integers", "native"])
def engine(request, monkeypatch):
    if request.param == "integers":
        monkeypatch.setattr(method, "search_tree", search_in_integers)


def drawn(numbers, seed, *, jobs):
    rng = random.Random(seed)
    scenarios, common = rng.choice([2, 3, 5]), rng.choice(["p", "w", "", ""])
    p, w = (
        [[NUMBERS[numbers](rng) for _ in range(jobs)] for _ in range(1 if key == common else scenarios)]
        for key in "pw"
    )
    arcs = generate("prec", jobs=jobs, scenarios=1, seed=seed).precedences[: rng.choice([0, 2, jobs])]
    return Instance.of(p[0] if common == "p" else p, w[0] if common == "w" else w, arcs)


def certified_value(instance, criterion="cost"):
    result = solve(instance, "search", criterion=criterion, check_certificate=False)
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
def test_its_regret_agrees_with_brute_force(numbers):
    for seed in range(10, 14):
        instance = drawn(numbers, seed, jobs=6)
        assert certified_value(instance, "regret") == solve(instance, "brute", criterion="regret").value


@pytest.mark.parametrize("numbers", NUMBERS)
def test_it_agrees_with_z3(numbers):
    instance = drawn(numbers, 20, jobs=8)
    assert certified_value(instance) == solve(instance, "z3").value


@pytest.mark.parametrize("numbers", sorted(set(NUMBERS) - {"past the range of floats"}))
def test_the_engines_agree_beyond_brute_force(numbers, monkeypatch):
    instances = [drawn(numbers, seed, jobs=11) for seed in range(3)]
    native = list(map(certified_value, instances))
    monkeypatch.setattr(method, "search_tree", search_in_integers)
    assert list(map(certified_value, instances)) == native


@pytest.mark.parametrize(
    ("family", "jobs", "scenarios"),
    [("weights", 70, 3), ("general", 30, 4), ("prec", 66, 3), ("unit", 60, 3)],
)
def test_the_mirror_image_has_the_same_optimum(family, jobs, scenarios):
    instance = generate(family, jobs=jobs, scenarios=scenarios, seed=5)
    assert certified_value(instance) == certified_value(mirrored(instance))


@pytest.mark.usefixtures("engine")
def test_covers_whose_lp_is_weak():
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


@pytest.mark.parametrize("memory", [20_000, targets.MEMORY_BYTES])
def test_scenarios_left_out_of_the_pool_still_count(memory, monkeypatch):
    """The smaller memory has room for five of them."""
    instance = generate("general", jobs=8, scenarios=2000, seed=1)
    monkeypatch.setattr(targets, "MEMORY_BYTES", memory)
    result = solve(instance, "search")
    assert result.status == "optimal"
    monkeypatch.setattr(method, "search_tree", search_in_integers)
    mixes = [step[1] for step in result.certificate["steps"] if step[0] in ("bound", "fix")]
    named = Instance(tuple(instance.scenarios[s] for s in {s for mix in mixes for s in mix[::2]}))
    assert certified_value(named) == result.value


@pytest.mark.parametrize("memory", [3_000, 30_000])
def test_an_lp_that_outgrows_the_memory_does_not_end_the_search(memory, monkeypatch):
    """Cycles are left out of the LP, open nodes drop theirs, and the proof goes to a file."""
    instance = generate("general", jobs=14, scenarios=3, seed=3)
    optimum = certified_value(instance)
    monkeypatch.setattr(targets, "MEMORY_BYTES", memory)
    assert certified_value(instance) == optimum


@pytest.mark.parametrize(
    "instance",
    [generate("general", jobs=24, scenarios=24, seed=102), cover_instance(jobs=19, scenarios=55, seed=7)],
)
def test_the_answer_and_its_proof_are_the_same_on_any_number_of_threads(instance, monkeypatch):
    segments, open_segment = [], PassProof.open_segment

    def noting(proof, segment, after):
        segments.append(segment)
        open_segment(proof, segment, after=after)

    monkeypatch.setattr(PassProof, "open_segment", noting)
    alone = solve(instance, "search", threads=1)
    assert len(segments) > 3, "the search was too short to be shared"
    for threads in 2, 7:
        shared = solve(instance, "search", 1000, threads=threads, check_certificate=False)
        assert (shared.order, shared.certificate) == (alone.order, alone.certificate)


def test_pairs_that_one_scenario_decides_can_close_the_root_in_another():
    big = 116976613697930
    p = [[big + 1, 3, big + 1, 5, big + 1, big + 2, big + 2], [big + 4, big + 2, big, big + 1, 4, 0, 0]]
    result = solve(Instance.of(p, [3, 0, 2, 4, 2, 0, 0]), "search", time_limit=60)
    assert (result.certified, result.value) == (True, 2105579046562799)


def test_near_ties_are_rescaled_and_leave_no_large_node_to_python(monkeypatch):
    run = ExactSearch.run

    def run_if_small(search, order):
        assert order.free_pair_count() <= tree.FEW_PAIRS
        run(search, order)

    monkeypatch.setattr(ExactSearch, "run", run_if_small)
    assert solve(generate("near-tied", jobs=200, scenarios=5), "search").certified


def test_a_search_in_integers_without_room_for_its_lps_is_still_exact(monkeypatch):
    instances = [drawn("equal as floats", seed, jobs=7) for seed in range(6)]
    monkeypatch.setattr(method, "search_tree", search_in_integers)
    monkeypatch.setattr(targets, "MEMORY_BYTES", 8000)
    assert list(map(certified_value, instances)) == [solve(each, "brute").value for each in instances]


def test_few_pairs_of_very_long_numbers_are_branched_on_rather_than_pivoted_on(monkeypatch):
    """Its numbers are near 1, 10⁻¹⁷ or 10⁻⁴⁰⁰. Solving each LP to the end takes ten times as long."""
    lengths, improve = [], Tableau.improve

    def noting(lp, **options):
        lengths.append(lp.scale.bit_length())
        return improve(lp, **options)

    monkeypatch.setattr(Tableau, "improve", noting)
    assert solve(load(Path(__file__).with_name("cases") / "three-scales.json")).certified
    assert 1000 < max(lengths) < 3000


@pytest.mark.parametrize("enabled", [True, False])
@pytest.mark.parametrize("frozen", [True, False])
def test_listing_a_long_proof_leaves_the_garbage_collector_as_it_was(enabled, frozen):
    (gc.enable if enabled else gc.disable)()
    if frozen:
        gc.freeze()
    try:
        assert len(spool.listed(["empty"] for _ in range(2 * spool.MANY_STEPS))) == 2 * spool.MANY_STEPS
        assert gc.isenabled() == enabled
        assert gc.get_freeze_count() > 0 or not frozen
    finally:
        gc.unfreeze()
        gc.enable()
