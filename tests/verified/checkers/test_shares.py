"""A tree that is checked in shares is judged as it is whole."""

from random import Random

import pytest

from reductions.vertex_cover.generators import cover_instance
from verified import solve
from verified.checkers import certificate, lower_bound
from verified.checkers.certificate import (
    ArcTree,
    CertificateError,
    PlaceTree,
    Share,
    check_share,
    read_problem,
)
from verified.checkers.lower_bound import certified_by
from verified.checkers.shares import shares_of
from verified.generators import generate
from verified.workers import run_tasks, run_with_help


@pytest.fixture(scope="module", params=["arcs", "places"])
def solved(request):
    if request.param == "arcs":
        instance = generate("general", jobs=14, scenarios=12, seed=1)
    else:
        instance = cover_instance(jobs=15, scenarios=35, seed=2)
    result = solve(instance, "search")
    assert len(result.certificate["steps"]) > 20
    return instance, result


def accepts(instance, value, steps, size):
    problem = read_problem(instance.to_dict())
    whole = Share(PlaceTree, steps[1:], 1) if steps[0][0] == "places" else Share(ArcTree, steps)
    try:
        for share in shares_of(whole, size) if size else [whole]:
            check_share(problem, [value - 1] * instance.scenario_count, share)
    except CertificateError:
        return False
    return True


@pytest.mark.parametrize("size", [1, 7, 10**6])
def test_shares_accept_a_true_proof_and_reject_a_damaged_one(solved, size):
    instance, result = solved
    steps, value = result.certificate["steps"], result.value
    assert accepts(instance, value, steps, size)
    assert not accepts(instance, value + 1, steps, size)
    assert not accepts(instance, value, [*steps, steps[-1]], size)
    assert not accepts(instance, value, steps[:-1], size)
    for at in Random(size).sample(range(1, len(steps)), 4):
        assert not accepts(instance, value, [*steps[:at], None, *steps[at + 1 :]], size)
        dropped = steps[:at] + steps[at + 1 :]
        assert accepts(instance, value, dropped, size) == accepts(instance, value, dropped, None)


def all_in_workers(function, tasks, helpers):
    list(run_tasks(function, tasks, workers=helpers))


@pytest.mark.parametrize("runner", [run_with_help, all_in_workers])
def test_workers_check_steps_that_can_be_read_only_once(solved, runner, monkeypatch):
    monkeypatch.setattr(lower_bound, "STEPS_IN_A_SHARE", 4)
    monkeypatch.setattr(lower_bound, "NUMBERS_SENT_FOR_A_STEP", 10**6)
    monkeypatch.setattr(lower_bound, "run_with_help", runner)
    if runner is all_in_workers:  # only another process could still check it
        monkeypatch.setattr(certificate, "ArcCase", None)
        monkeypatch.setattr(certificate, "PlaceCase", None)
    instance, result = solved
    steps = result.certificate["steps"]
    assert (
        certified_by(instance, result.certificate | {"steps": iter(steps)}, threads=2).bound == result.value
    )
    with pytest.raises(CertificateError, match=f"step {len(steps) - 1}: unknown rule"):
        certified_by(instance, result.certificate | {"steps": [*steps[:-1], ["guess"]]}, threads=2)


@pytest.mark.parametrize(
    ("name", "value"),
    [("FEW_PAIRS", -(10**6)), ("SPARE_BITS", 70), ("FEW_LANES", 1), ("MOST_NUMBERS_KEPT", 0)],
)
def test_the_shortcuts_for_speed_change_no_verdict(monkeypatch, name, value):
    instance = generate("prec", jobs=20, scenarios=8, seed=1)
    result = solve(instance, "search")
    monkeypatch.setattr(certificate, name, value)
    assert accepts(instance, result.value, result.certificate["steps"], None)
    assert not accepts(instance, result.value + 1, result.certificate["steps"], None)
