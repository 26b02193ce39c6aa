"""An adapter for `schedproof oracle`, with or without --persistent. Put your solver in `solve`.

schedproof oracle --persistent --precedences --max-jobs 6 -- python solver.py
"""

import json
import sys
from itertools import permutations


def worst_cost(scenarios, order):
    worst = 0
    for scenario in scenarios:
        clock = cost = 0
        for job in order:
            clock += scenario["p"][job]
            cost += scenario["w"][job] * clock
        worst = max(worst, cost)
    return worst


def solve(scenarios, precedences):
    """Tries every order that keeps the precedences."""
    orders = permutations(range(len(scenarios[0]["p"])))
    feasible = (order for order in orders if all(order.index(a) < order.index(b) for a, b in precedences))
    return min(feasible, key=lambda order: worst_cost(scenarios, order))


for line in sys.stdin:
    instance = json.loads(line)
    order = solve(instance["scenarios"], instance["precedences"])
    print(json.dumps({"order": order, "value": worst_cost(instance["scenarios"], order)}), flush=True)
