"""False proofs. Each claims that the optimum is 1 more than it is, and breaks one condition of one rule.

So a checker that forgets that condition accepts it. docs/certificate.md has the rules.
"""

from typing import Any, NamedTuple

from verified.model.instance import Instance, Scenario
from verified.model.precedence import Arc


class Forgery(NamedTuple):
    instance: Instance
    steps: list[list[Any]]
    criterion: str = "cost"
    other_keys: tuple[tuple[str, Any], ...] = ()


def _instance(*scenarios: tuple[list[int], list[int]], arcs: tuple[Arc, ...] = ()) -> Instance:
    return Instance(tuple(Scenario(tuple(p), tuple(w)) for p, w in scenarios), arcs)


# Job 0 first costs 4, and job 1 first costs 5.
_HEAVY_FIRST = ([1, 1], [2, 1])
_TWO = _instance(_HEAVY_FIRST)
_TWO_REVERSED = _instance(_HEAVY_FIRST, arcs=((1, 0),))
_WITH_FREE_SCENARIO = _instance(([9, 9], [0, 0]), _HEAVY_FIRST)
_NOT_UNIT = _instance(([0, 1], [2, 1]))
# Only job 2 can be last in the optimum, but job 1 is within its deadline there too.
_THREE = _instance(([1, 1, 1], [3, 2, 1]))

_MIX = [0, 1]
_BOUND, _ASSIGN = ["bound", _MIX, []], ["assign", _MIX]
_COSTS_FOUR = {"format": 2, "kind": "tree", "bound": 4, "steps": [["smith", _MIX]]}

FORGERIES = {
    "no steps": Forgery(_TWO, []),
    "a case left open": Forgery(_TWO, [["first", 1, 0], _BOUND]),
    "a case of `last` left open": Forgery(_TWO, [["last", 0, 1], _BOUND]),
    "`empty` on a case that is not": Forgery(_TWO, [["first", 1, 0], _BOUND, ["empty"]]),
    "`first` with one job twice": Forgery(_TWO, [["first", 1, 1], ["empty"], ["empty"]]),
    "`bound` with no room to spare": Forgery(_TWO, [_BOUND]),
    "`bound` with a negative multiplier": Forgery(_WITH_FREE_SCENARIO, [["bound", [1, 1, 0, -1], []]]),
    "`bound` with a negative cycle": Forgery(
        _instance(([1, 1, 1], [1, 1, 1]), arcs=((2, 1), (1, 0))), [["bound", _MIX, [0, 1, 2, -1]]]
    ),
    "`bound` with a sum past 64 bits": Forgery(_WITH_FREE_SCENARIO, [["bound", [0, 2**61], []]]),
    "`bound` with a sum past 128 bits": Forgery(_WITH_FREE_SCENARIO, [["bound", [0, 2**125], []]]),
    "`fix` taken to empty a case": Forgery(_TWO, [["fix", _MIX, []], ["empty"]]),
    "`fix` taken to keep the dearer arc": Forgery(_TWO, [["fix", _MIX, []], _BOUND]),
    "`fix` of an arc that just fits": Forgery(
        _instance(_HEAVY_FIRST, ([1, 1], [1, 3])), [["fix", _MIX, []], ["bound", [1, 1], []]]
    ),
    "`swap` with a lighter job": Forgery(_TWO, [["swap", 1, 0], _BOUND]),
    "`swap` with a longer job": Forgery(_instance(([1, 2], [1, 1])), [["swap", 1, 0], _BOUND]),
    "`swap` that suits one scenario": Forgery(
        _instance(_HEAVY_FIRST, ([1, 1], [1, 5])), [["swap", 0, 1], ["bound", [1, 1], []]]
    ),
    "`swap` past a predecessor": Forgery(
        _instance(([1, 1, 9], [2, 1, 0]), arcs=((2, 0),)), [["swap", 0, 1], _BOUND]
    ),
    "`swap` past a successor": Forgery(
        _instance(([2, 1, 0], [1, 1, 9]), arcs=((0, 2),)), [["swap", 1, 0], _BOUND]
    ),
    "`smith` with no room to spare": Forgery(_TWO, [["smith", _MIX]]),
    "`smith` without a common row": Forgery(_WITH_FREE_SCENARIO, [["smith", [0, 1, 1, 1]]]),
    "`relax` without common times": Forgery(_WITH_FREE_SCENARIO, [["relax", "p", [0, 1, 1, 1], []]]),
    "`relax` along no precedence": Forgery(_TWO, [["relax", "p", _MIX, [1, 0, 1]]]),
    "`pairs` with no room to spare": Forgery(_TWO, [["pairs", _MIX, []]]),
    "`pairs` along no precedence": Forgery(_TWO, [["pairs", _MIX, [0, 1, 0, 1]]]),
    "`squares` with no room to spare": Forgery(_TWO, [["squares", _MIX, [], 1]]),
    "`squares` with a negative t": Forgery(_TWO, [["squares", _MIX, [], -1]]),
    "`places` without unit times": Forgery(_NOT_UNIT, [["places", "p"], _ASSIGN]),
    "`places` with a case left open": Forgery(_TWO, [["places", "p"], ["next", [1], []]]),
    "`sets` without unit times": Forgery(_NOT_UNIT, [["sets", "p"], _ASSIGN]),
    "`sets` with a case left open": Forgery(_TWO, [["sets", "p"], ["next", [1], []]]),
    "`assign` with no room to spare": Forgery(_TWO, [["places", "p"], _ASSIGN]),
    "`next` with a job left out": Forgery(_TWO, [["places", "p"], ["next", [], []]]),
    "`next` with a heavier job for a lighter": Forgery(_THREE, [["places", "p"], ["next", [1], []], _ASSIGN]),
    "`next` with a false symmetry": Forgery(
        _THREE, [["places", "p"], ["next", [1], [[[0, 2, 1], [0]]]], _ASSIGN]
    ),
    "a dual with a negative multiplier": Forgery(
        _WITH_FREE_SCENARIO, [], other_keys=(("kind", "dual"), ("scenarios", [-1, 2]))
    ),
    "a proof about cost, given for regret": Forgery(_TWO, [["smith", _MIX]], "regret"),
    "a scenario's optimum that breaks a precedence": Forgery(
        _TWO_REVERSED, [_BOUND], "regret", (("optima", [{"order": [0, 1], "certificate": _COSTS_FOUR}]),)
    ),
}
