"""A short certificate cannot demand long work, and no solver's certificate is refused."""

import pytest

from verified import InputError, Instance, check, solve
from verified.checkers import work_limits
from verified.checkers.lower_bound import require_quick_to_check
from verified.generators import generate

LONG = 10**100_000


def tree(*steps, bound=1):
    return {"format": 2, "kind": "tree", "bound": bound, "steps": list(steps)}


def dual(*multipliers, **more):
    return {"format": 1, "kind": "dual", "scenarios": list(multipliers)} | more


def verdict_on(instance, certificate, **options):
    return check(instance, {"order": list(range(instance.job_count)), "certificate": certificate}, **options)


@pytest.mark.parametrize("checker", ["native", "python"])
def test_a_long_multiplier_on_a_small_instance_gets_a_verdict(checker):
    steps = ["first", 0, 1], ["bound", [0, LONG], []], ["bound", [0, 1], []]
    verdict = verdict_on(generate("general", jobs=40, scenarios=2), tree(*steps), checker=checker)
    assert (verdict.valid, verdict.certified_bound, verdict.checker) == (True, 1, "python")


@pytest.mark.parametrize(
    ("family", "jobs", "certificate"),
    [
        ("general", 400, tree(["first", 0, 1], ["bound", [0, LONG], []], ["bound", [0, 1], []])),
        ("general", 400, tree(["fix", [0, 1], [0, 1, 2, LONG]], ["empty"])),
        (
            "general",
            400,
            tree(*[["fix", [0, 1], [0, 1, 2, 10**6]]] * 200, ["bound", [0, 2**600], []], bound=2**9),
        ),
        ("general", 400, tree(["pairs", [0, LONG], []])),
        ("general", 10, tree(["squares", [0, LONG, 1, 1], [], 1])),
        ("weights", 20_000, tree(["smith", [0, LONG]])),
        ("general", 400, dual(10**19_000, 1)),
        ("general", 400, dual(1, 1, triangles=[[0, 1, 2, f"1/{10**99 + k}"] for k in range(500)])),
    ],
    ids=range(8),
)
def test_long_multipliers_on_much_work_are_refused(family, jobs, certificate):
    instance = generate(family, jobs=jobs, scenarios=2)
    with pytest.raises(InputError, match="needlessly long"):
        verdict_on(instance, certificate, checker="python")
    with pytest.raises(InputError, match="needlessly long"):
        require_quick_to_check(instance, certificate, "cost")


def test_a_long_bound_is_rejected_at_once():
    verdict = verdict_on(generate("general", jobs=400, scenarios=2), tree(["pairs", [0, 1], []], bound=LONG))
    assert verdict.problems == ["the certificate is rejected: the bound is above what any schedule costs"]


@pytest.mark.parametrize("method", ["search", "lp"])
@pytest.mark.parametrize("digits", [1, 8, 40, 700])
def test_a_solvers_multipliers_are_never_needlessly_long(monkeypatch, method, digits):
    monkeypatch.setattr(work_limits, "FREE_WORK", 0)
    monkeypatch.setattr(work_limits, "WORK_FOR_A_BIT", 0)
    small = generate("prec", jobs=7, scenarios=4)
    weights = [[10**digits + weight for weight in scenario.w] for scenario in small.scenarios]
    instance = Instance.of([scenario.p for scenario in small.scenarios], weights, small.precedences)
    assert check(instance, solve(instance, method), checker="python").valid
