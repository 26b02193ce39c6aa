"""The solver's results in every model, judged by the proved checker as a user would ask for it."""

from random import Random

import pytest

from proofs_checks.proved_checker import check
from schedproof import Instance, solve


def figures(seed, jobs):
    random = Random(seed)
    return [random.randint(1, 50) for _ in range(jobs)]


def on_ranges(jobs, varying="p", *, equal=False, **more):
    low = {"p": figures(1, jobs), "w": figures(2, jobs)}
    if equal:
        low["w" if varying == "p" else "p"] = [3] * jobs
    high = {f"{key}_max": [x + d for x, d in zip(low[key], figures(3, jobs), strict=True)] for key in varying}
    return low | high | more


LISTED = {
    "scenarios": [
        {"p": figures(seed, 9), "w": figures(seed + 9, 9), "probability": f"{seed}/10"}
        for seed in (1, 2, 3, 4)
    ],
    "precedences": [[0, 1], [4, 2]],
}
MODELS = {
    "tops": (on_ranges(9, "pw", precedences=[[0, 1]]), "cost"),
    "budget on times": (on_ranges(12, budget="5/2", precedences=[[0, 1]]), "cost"),
    "budget on weights": (on_ranges(12, "w", budget=3), "cost"),
    "levels": (on_ranges(25, equal=True, budget="7/2"), "cost"),
    "levels with equal times": (on_ranges(25, "w", equal=True, budget=4), "cost"),
    "ranks": (on_ranges(14, equal=True), "regret"),
    "ranks with equal times": (on_ranges(14, "w", equal=True), "regret"),
    "corners": (on_ranges(4, "pw"), "regret"),
    "corners with optima": (on_ranges(5, budget="3/2", precedences=[[0, 1]]), "regret"),
    **{name: (LISTED, name) for name in ("relative-regret", "expected", "cvar=0.65", "owa=5,2,2,0")},
}


@pytest.mark.parametrize("name", MODELS)
def test_it_confirms_the_optimum_and_refutes_a_lower_value(program, name):
    document, criterion = MODELS[name]
    instance = Instance.from_dict(document)
    result = solve(instance, criterion=criterion)
    verdict = check(instance, result)
    assert (verdict.optimal, verdict.checker, verdict.value) == (True, "coq", result.value)
    assert not check(instance, result.to_dict() | {"value": 0}).valid
    alone = check(instance, {"order": list(result.order)}, criterion=criterion)
    assert (alone.valid, alone.optimal, alone.value) == (True, False, result.value)
