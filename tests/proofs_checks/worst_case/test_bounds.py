"""A false bound is the worst fault, so bounds are held to brute force, and misbehaviour must get none."""

import functools
import heapq
import math
import random
import re
import time
from fractions import Fraction
from itertools import accumulate, permutations, product

import numpy as np
import pytest

import schedproof as sp
from proofs_checks.oracle.settings import PLAIN
from proofs_checks.oracle.solvers import Function
from proofs_checks.worst_case import finding, proof
from proofs_checks.worst_case.asking import order_from
from proofs_checks.worst_case.shape import Shape

RARE = 123_457


def totals(instance, side="w"):
    rows = [s.w if side == "w" else s.p for s in instance.scenarios]
    return [sum(row[job] for row in rows) for job in range(instance.job_count)]


def by_mean(instance):
    weight = totals(instance)
    return sorted(range(instance.job_count), key=lambda job: -weight[job])


def by_mean_time(instance):
    time = totals(instance, "p")
    return sorted(range(instance.job_count), key=lambda job: Fraction(time[job], 2) / 3)


def by_largest(instance):
    heap = [(-max(s.w[job] for s in instance.scenarios), job) for job in range(instance.job_count)]
    heapq.heapify(heap)
    return (heapq.heappop(heap)[1] for _ in range(instance.job_count))


def by_spread(instance):
    a, b = (s.w for s in instance.scenarios)
    return {"order": sorted(range(len(a)), key=lambda job: abs(a[job] - b[job]) - 2 * (a[job] + b[job]))}


def greedy(instance):
    left, order, weight = set(range(instance.job_count)), [], totals(instance)
    while left:
        best, chosen = float("-inf"), None
        for job in left:
            if chosen is None or weight[job] > best:
                best, chosen = weight[job], job
        left -= {chosen}
        order.append(chosen)
    return order


def exhaustive(instance, criterion="cost"):
    return min(permutations(range(instance.job_count)), key=lambda jobs: sp.value(instance, jobs, criterion))


def smith(instance):
    from fractions import Fraction

    p, w = totals(instance, "p"), totals(instance)
    return sorted(range(len(p)), key=lambda job: Fraction(p[job], w[job]) if w[job] else math.inf)


def slips_on_a_tie(instance):
    a, b = (s.w for s in instance.scenarios)
    return by_mean(instance)[::-1] if a[0] == b[0] != 0 and not a[1] else exhaustive(instance)


def prove(heuristic, kind="unit-p", jobs=2, scenarios=2, criterion="cost", least=0, found=1, seconds=120):
    ask = functools.partial(order_from, Function(heuristic), PLAIN)
    prover = proof.Prover(
        Shape(kind, jobs, scenarios, least, 1000), criterion, ask, time.monotonic() + seconds
    )
    return prover.prove(heuristic, found)


def brute_force_ratio(heuristic, kind, jobs, criterion, top):
    """The worst ratio over all data up to `top` in two scenarios, by none of our arithmetic."""
    shape, orders, worst = Shape(kind, jobs, 2, 0, top), list(permutations(range(jobs))), 1
    for figures in product(range(top + 1), repeat=shape.size):
        instance = shape.instance(figures)
        values = dict.fromkeys(orders, 0)
        for s in instance.scenarios:
            ends = {o: accumulate(s.p[j] for j in o) for o in orders}
            costs = {o: sum(s.w[j] * end for j, end in zip(o, ends[o], strict=True)) for o in orders}
            offset = min(costs.values()) if criterion == "regret" else 0
            values = {o: max(values[o], costs[o] - offset) for o in orders}
        answer = heuristic(instance)
        value, least = (
            values[tuple(answer["order"] if type(answer) is dict else answer)],
            min(values.values()),
        )
        if value > least:
            worst = max(worst, Fraction(value, least) if least else math.inf)
    return worst


@pytest.mark.parametrize(
    ("heuristic", "kind", "jobs", "criterion", "top"),
    [
        (by_mean, "unit-p", 2, "cost", 4),
        (by_mean, "unit-p", 3, "cost", 2),
        (by_mean, "unit-p", 3, "regret", 2),
        (by_mean_time, "unit-w", 3, "cost", 2),
        (by_largest, "unit-p", 3, "cost", 2),
        (by_spread, "unit-p", 2, "cost", 8),
        (lambda i: sorted(range(2), key=lambda job: -i.scenarios[0].w[job]), "unit-p", 2, "cost", 1),
        (greedy, "unit-p", 3, "cost", 2),
        (exhaustive, "unit-p", 2, "cost", 2),
        (functools.partial(exhaustive, criterion="regret"), "unit-w", 2, "regret", 2),
        (slips_on_a_tie, "unit-p", 2, "cost", 2),
        (lambda instance: range(instance.job_count), "unit-w", 3, "cost", 1),
    ],
)
def test_the_bound_is_the_ratio_that_brute_force_reaches(heuristic, kind, jobs, criterion, top):
    proved = prove(heuristic, kind, jobs, criterion=criterion)
    assert (proved.reason, proved.tight) == (None, True)
    assert proved.bound == brute_force_ratio(heuristic, kind, jobs, criterion, top)


@pytest.mark.parametrize("seed", range(12))
def test_no_small_instance_beats_the_bound_of_a_random_decision_tree(seed):
    chance, orders = random.Random(seed), tuple(permutations(range(3)))
    tests = tuple(tuple(chance.choice((-1, 0, 0, 1)) for _ in range(7)) for _ in range(2))
    leaves = tuple(chance.choice(orders) for _ in range(9))

    def tree(instance):
        data, leaf = [1, *(w for s in instance.scenarios for w in s.w)], 0
        for test in tests:
            total = sum(factor * x for factor, x in zip(test, data, strict=True))
            leaf = 3 * leaf + (total > 0) + 2 * (total == 0)
        return leaves[leaf] if leaf % 3 == 2 else by_mean(instance)

    assert brute_force_ratio(tree, "unit-p", 3, "cost", 2) <= prove(tree, jobs=3).bound <= 3


@pytest.mark.parametrize(
    ("jobs", "scenarios", "bound"),
    [(1, 2, "1"), (3, 3, "2"), (4, 2, "5/3"), pytest.param(5, 2, "17/10", marks=pytest.mark.slow)],
)
def test_sorting_by_mean_weight(jobs, scenarios, bound):
    assert prove(by_mean, jobs=jobs, scenarios=scenarios).bound == Fraction(bound)


def test_a_branch_that_no_search_would_meet_counts():
    def rarely_backwards(instance):
        return by_mean(instance)[:: -1 if instance.scenarios[0].w[0] == RARE else 1]

    found = sp.worst_case(rarely_backwards, kind="unit-p", jobs=2, scenarios=2, time_limit=60)
    assert (found.ratio, found.upper_bound) == (Fraction(3, 2), 2)


def test_nonlinear_kinds():
    assert prove(smith, "single", 3, 1).bound == 1
    worst = brute_force_ratio(smith, "common-p", 2, "cost", 2)
    assert 1 < worst <= prove(smith, "common-p", found=worst).bound <= 2
    assert prove(by_mean, "single", scenarios=1).bound == 2
    assert "exceeds 1024" in prove(lambda instance: smith(instance)[::-1], "single", 2, 1, least=1).reason


def test_a_comparison_of_two_jobs_says_nothing_of_a_third():
    def places_two(instance):
        (s,) = instance.scenarios
        return [0, 1, 2] if s.p[0] * s.w[1] <= s.p[1] * s.w[0] else [1, 0, 2]

    assert "exceeds 1024" in prove(places_two, "single", 3, 1, least=1, found=1000).reason


def test_an_unbounded_ratio_gets_no_bound():
    proved = prove(lambda instance: [0, 1], criterion="regret")
    assert (proved.bound, proved.unbounded) == (None, True)


CALLS, SEEN, NAMES = 0, [], frozenset("ab")


def first(instance):
    return instance.scenarios[0].w[0]


def backwards_if(test):
    return lambda instance: by_mean(instance)[:: -1 if test(first(instance)) else 1]


def counts_in_a_global(_):
    global CALLS
    CALLS += 1
    return CALLS > RARE


def counts_in_a_closure():
    calls = 0

    def count(_):
        def step():
            nonlocal calls
            calls += 1

        step()
        return calls > RARE

    return count


def counts_in_an_attribute(_):
    counts_in_an_attribute.count = 1


def counts_in_a_default(x, seen=[]):  # noqa: B006
    seen.append(x)
    return len(seen) > RARE


def catches(x):
    try:
        return math.sqrt(x) > RARE
    except BaseException:
        return False


def matches(x):
    match x:
        case int():
            return x == RARE


def imports_chance(_):
    import random

    return random.random() < 1e-9


def adds_a_function(_):
    rules = set().copy()
    rules.add(first)


def never_ends(x):
    if x == RARE:
        while True:
            pass


@pytest.mark.parametrize(
    ("test", "reason"),
    [
        (lambda x: x / 2 == (x + 1) / 2, "float"),
        (lambda x: x * 1.0 == x + 1.0, "float"),
        (lambda x: float(x) > RARE, "float"),
        (lambda x: math.log(x + 1) > 50, "float"),
        (lambda x: x**0.5 > RARE, "power"),
        (lambda x: x % RARE == RARE - 1, "rounds"),
        (lambda x: int(x) == RARE, "rounds"),
        (lambda x: np.array([x]).sum() == RARE, "numpy"),
        (lambda x: hash(x) == RARE, "`hash`"),
        (lambda x: x in {RARE, -1}, "hashes"),
        (lambda x: dict.fromkeys([RARE]).get(x, 0) is None, "hashes"),
        (lambda x: next(iter({"a", "b"})) == "a", "braces"),
        (lambda x: next(iter(set("ab"))) == "a", "hashes"),
        (lambda x: next(iter(NAMES)) == "a", "hashes"),
        (lambda x: next(iter(dict(a=1, b=1).items() - [])), r"\.items"),  # noqa: C408
        (adds_a_function, "hashes"),
        (lambda x: random.random() < 1e-9, "random"),
        (imports_chance, "random"),
        (lambda x: time.time() < 0, "time"),
        (counts_in_a_global, "state"),
        (counts_in_a_closure(), "state"),
        (counts_in_an_attribute, "state"),
        (counts_in_a_default, "state"),
        (lambda x: SEEN.append(x), "state"),
        (functools.cache(lambda x: False), "cannot follow"),
        (catches, "catch"),
        (lambda x: isinstance(x, int) and x == RARE, "`isinstance`"),
        (lambda x: type(x) in (int, Fraction) and x == RARE, "`type`"),
        (lambda x: x.__class__ in (int, Fraction) and x == RARE, "__class__"),
        (lambda x: hasattr(x, "real") and x == RARE, "`hasattr`"),
        (lambda x: x.denominator == RARE, "denominator"),
        (matches, "type"),
        (lambda x: x + 0 is x and x == RARE, "identity"),
        (lambda x: x + 0 is (x if x == RARE else None), "identity"),
        (lambda x: id(x) == RARE, "`id`"),
        (lambda x: str(x) == "123457", "`str`"),
        (lambda x: f"{x}" == "123457", "text"),
        (lambda x: (lambda form: form % x)("%s") == "123457", "%s"),
        (lambda x: eval("x") == RARE, "`eval`"),
        (lambda x: (each for each in ()).gi_frame is None, "gi_frame"),
        (lambda x: Fraction(1, x - RARE) > RARE, f"{RARE}.*ZeroDivisionError"),
        (lambda x: x == RARE and [][0], f"{RARE}.*IndexError"),
    ],
)
def test_what_escapes_the_trace_gets_no_bound(test, reason):
    proved = prove(backwards_if(test))
    assert proved.bound is None
    assert re.search(reason, proved.reason), proved.reason


@pytest.mark.parametrize(
    "never",
    [
        lambda x: x is None,
        lambda x: any(each < 0 for each in (x, x + 1)),
        lambda x: sum(value for _, value in {0: x}.items()) != x,
        lambda x: (x + 1) ** 2 < 2 * x or x > math.inf or x < -0.5,
        lambda x: Fraction(x + 1, -x - 1) + 1 / Fraction(x + 2) > 0,
    ],
)
def test_what_stays_in_the_trace_gets_its_bound(never):
    assert prove(backwards_if(never), found=Fraction(3, 2)).bound == Fraction(3, 2)


@pytest.mark.parametrize("answer", [[0, 0], [0], [0, 2], None])
def test_a_rare_answer_that_is_no_order_gets_no_bound(answer):
    wrong = answer and tuple(answer)
    proved = prove(lambda instance: wrong if first(instance) == RARE else [0, 1])
    assert proved.bound is None
    assert str(RARE) in proved.reason


def test_a_reason_names_the_line():
    line = catches.__code__.co_firstlineno
    assert re.search(
        rf"test_bounds.py, line ({line}|{line + 1}|{line + 3})\)", prove(backwards_if(catches)).reason
    )


def test_a_proof_that_runs_out_of_time_gives_no_bound():
    def counts_down(x):
        while x > 0:
            x -= 1

    for test in never_ends, counts_down:
        proved = prove(backwards_if(test), seconds=0.5)
        assert proved.bound is None
        assert "out of time" in proved.reason


def test_real_runs_catch_a_trace_that_lies(monkeypatch):
    monkeypatch.setattr(proof, "sealed", lambda heuristic, _: heuristic)
    assert "answers otherwise" in prove(backwards_if(lambda x: isinstance(x, int))).reason
    monkeypatch.setattr(finding.Prover, "prove", lambda *_: proof.Proof(Fraction(101, 100), tight=True))
    found = sp.worst_case(by_mean, kind="unit-p", jobs=2, scenarios=2)
    assert (found.upper_bound, found.tight) == (None, False)
