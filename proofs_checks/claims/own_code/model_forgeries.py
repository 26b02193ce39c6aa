"""False proofs of format 3. Each claims a little more than the optimum, and breaks one condition of one rule.

So a checker that forgets that condition accepts it. docs/certificate-models.md has the rules.
"""

from typing import Any, NamedTuple


class ModelForgery(NamedTuple):
    instance: dict[str, Any]
    criterion: str
    proof: dict[str, Any]  # the certificate, but for its format, its criterion and its bound


def _listed(*weights: list[int], chances: tuple[int, ...] = ()) -> dict[str, Any]:
    given = [{"probability": chance} for chance in chances] or [{} for _ in weights]
    return {"p": [1, 1], "scenarios": [{"w": w} | more for w, more in zip(weights, given, strict=True)]}


def _tree(*steps: list[Any], **other_keys: Any) -> dict[str, Any]:
    return {"kind": "tree", "steps": list(steps), **other_keys}


def _one_row(p: list[int], w: list[int], time_unit: int = 1, **rival: list[int]) -> dict[str, Any]:
    return _tree(["bound", [0, 1], []], units=[time_unit, 1], rows=[{"p": p, "w": w, **rival}])


def _levels(*stretches: list[Any]) -> dict[str, Any]:
    return {"kind": "levels", "steps": [["stretch", *each] for each in stretches]}


def _ranks(*steps: list[Any], rivals: tuple[list[int], ...] = ([1, 2], [2, 1])) -> dict[str, Any]:
    return {"kind": "ranks", "steps": list(steps), "rows": list(rivals)}


# The tops cost 9. With the budget, the optimum is 7.
_RANGES: dict[str, Any] = {"p": [1, 1], "p_max": [3, 3], "w": [1, 1]}
_BUDGET = _RANGES | {"budget": 1}
_TO_SEVEN = _levels([2, 0, [0, 3], [0, 3]], [4, 3, [0, 2], [0, 1]])
# Job 0 first has a regret of 3, and job 1 first of 2.
_NESTED: dict[str, Any] = {"p": [1, 2], "p_max": [5, 3], "w": [1, 1]}
_SPLIT, _THREE, _TWO = ["split", 1, 1], ["bound", [0, 1], [0, 5]], ["bound", [1, 1], [0, 0]]
_BY_CASES = ["first", 0, 1], ["bound", [0, 1], []], ["bound", [1, 1], []]

MODEL_FORGERIES = {
    "a row above its range": ModelForgery(_RANGES, "cost", _one_row([4, 4], [1, 1])),
    "a row that changes a fixed weight": ModelForgery(_RANGES, "cost", _one_row([3, 3], [2, 2])),
    "a unit that lifts a row above its range": ModelForgery(_RANGES, "cost", _one_row([1, 1], [1, 1], 4)),
    "a row above the budget": ModelForgery(_BUDGET, "cost", _one_row([3, 3], [1, 1])),
    "a row below its range": ModelForgery(
        _NESTED,
        "regret",
        _tree(
            *_BY_CASES,
            units=[1, 1],
            rows=[{"p": [5, 2], "w": [1, 1], "rival": [1, 0]}, {"p": [0, 3], "w": [1, 1], "rival": [0, 1]}],
        ),
    ),
    "a rival that leaves out a job": ModelForgery(_NESTED, "regret", _one_row([5, 3], [1, 1], rival=[1])),
    "a rival that breaks a precedence": ModelForgery(
        _NESTED | {"precedences": [[0, 1]]}, "regret", _one_row([5, 2], [1, 1], rival=[1, 0])
    ),
    "deviations above the budget": ModelForgery(_BUDGET, "cost", _tree(["smith", [0, 1, 1, 1, 2, 1]])),
    "a deviation taken twice": ModelForgery(
        _RANGES | {"p_max": [3, 1], "budget": 2}, "cost", _tree(["smith", [0, 1, 1, 1, 1, 1]])
    ),
    "deviations with no room to spare": ModelForgery(
        _RANGES | {"p_max": [3, 1], "budget": "1/2"}, "cost", _tree(["smith", [0, 2, 1, 1]])
    ),
    "a share above its probability": ModelForgery(
        _listed([2, 2], [1, 0]), "expected", _tree(["smith", [0, 1]])
    ),
    "a share above its cap": ModelForgery(
        _listed([2, 2], [1, 0]), "cvar=0.25", _tree(["smith", [0, 3, 1, 1]])
    ),
    "one share above the first weight": ModelForgery(
        _listed([2, 2], [1, 0]), "owa=2,1", _tree(["smith", [0, 1]])
    ),
    "two shares above the first two weights": ModelForgery(
        _listed([1, 0], [2, 2], [2, 2]), "owa=2,1,1", _tree(["smith", [1, 1, 2, 1]])
    ),
    "`places` for a scenario that cannot happen": ModelForgery(
        _listed([9, 9], [1, 0], chances=(0, 1)), "expected", _tree(["places", "p"], ["next", [], []])
    ),
    "relative regret with no room to spare": ModelForgery(
        _listed([0, 1], [1, 0]), "relative-regret", _tree(*_BY_CASES)
    ),
    "`stretch` with no room to spare": ModelForgery(_BUDGET, "cost", _TO_SEVEN),
    "`stretch` that holds only at its start": ModelForgery(_BUDGET, "cost", _levels([4, 0, [0, 3], [0, 3]])),
    "`stretch` that holds only at its end": ModelForgery(_BUDGET, "cost", _levels([9, 4, [0, 1], [0, 1]])),
    "stretches that stop short": ModelForgery(_BUDGET, "cost", _levels([0, 0, [0, 3], [0, 3]])),
    "levels without equal weights": ModelForgery(_BUDGET | {"w": [1, 2]}, "cost", _TO_SEVEN),
    "levels that keep the wrong job from the end": ModelForgery(
        {"p": [1, 5], "p_max": [1, 5], "w": [1, 1], "budget": 0, "precedences": [[0, 1]]},
        "cost",
        _levels([0, 0, [0, 0], [0, 0]]),
    ),
    "levels for regret": ModelForgery(_BUDGET, "regret", _TO_SEVEN),
    "a rival with one rank twice": ModelForgery(
        _NESTED, "regret", _ranks(["bound", [0, 1], [0, 3]], rivals=([1, 1],))
    ),
    "a case of `split` left open": ModelForgery(_NESTED, "regret", _ranks(_SPLIT, _THREE)),
    "`empty` on windows that are not": ModelForgery(_NESTED, "regret", _ranks(_SPLIT, _THREE, ["empty"])),
    "`bound` on ranks with no room to spare": ModelForgery(_NESTED, "regret", _ranks(_SPLIT, _THREE, _TWO)),
    "`fix` of a rank that just fits": ModelForgery(
        _NESTED, "regret", _ranks(["fix", [1, 1], [0, 0]], _THREE)
    ),
    "a job taken to outrank by its bottom": ModelForgery(_NESTED, "regret", _ranks(_THREE)),
    "a job taken to outrank by its top": ModelForgery(
        _NESTED | {"p": [0, 2], "p_max": [4, 3]}, "regret", _ranks(_TWO)
    ),
    "ranks under a precedence": ModelForgery(
        _NESTED | {"precedences": [[0, 1]]}, "regret", _ranks(_SPLIT, _THREE, _TWO)
    ),
    "ranks under a budget": ModelForgery(_BUDGET, "regret", _TO_SEVEN | {"kind": "ranks", "rows": []}),
}
