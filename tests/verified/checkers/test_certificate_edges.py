"""The tree checker accepts exactly what its rules give, worked out here on explicit lists of schedules."""

import json
from fractions import Fraction
from itertools import combinations, permutations
from random import Random

import pytest
from awkward import defined_optimum, schedules
from both_checkers import certified_bound

from verified import Instance
from verified.checkers import certificate
from verified.checkers.certificate import CertificateError, main

JOBS = range(4)


def accepted(document, bound, steps):
    try:
        certified_bound(document, {"format": 1, "kind": "tree", "bound": str(bound), "steps": steps})
    except CertificateError:
        return False
    return True


def ways(case):
    """The pairs (first, second) that some schedule of the case has."""
    return {pair for order in case for pair in combinations(order, 2)}


def keeping(case, arcs):
    return [order for order in case if set(arcs) <= ways([order])]


def least_of_rows(instance, allowed, mix, cycles):
    """The combined rows, with each pair taken the cheapest allowed way round."""
    mixed = [(instance.scenarios[s], multiplier) for s, multiplier in zip(mix[::2], mix[1::2], strict=True)]
    rows = [cycles[start : start + 4] for start in range(0, len(cycles), 4)]

    def price(i, j):
        on_cycles = sum(weight for a, b, c, weight in rows if i != j and (i, j) in [(a, b), (b, c), (c, a)])
        return on_cycles + sum(multiplier * s.p[i] * s.w[j] for s, multiplier in mixed)

    pairs = sum(min(price(*way) for way in allowed & {(i, j), (j, i)}) for i, j in combinations(JOBS, 2))
    return sum(price(j, j) for j in JOBS) + pairs - 2 * sum(cycles[3::4])


def may_swap(instance, case, a, b):
    fixed = {pair for pair in ways(case) if pair[::-1] not in ways(case)}
    movable = all(
        ((j, a) in fixed) <= ((j, b) in fixed) and ((b, j) in fixed) <= ((a, j) in fixed) for j in JOBS
    )
    return movable and all(s.p[a] <= s.p[b] and s.w[a] >= s.w[b] for s in instance.scenarios)


def proves(instance, case, steps, target):
    """Whether the next subtree of the iterator `steps` closes the case."""
    rule, *parts = next(steps)
    if rule in ("first", "last"):
        way = 1 if rule == "first" else -1
        cases = [keeping(case, [(a, b)[::way] for b in parts if b != a]) for a in parts]
        return all(proves(instance, each, steps, target) for each in cases)
    if rule == "swap":
        a, *rivals = parts
        sound = not case or all(may_swap(instance, case, a, b) for b in rivals)
        return sound and proves(instance, keeping(case, [(a, b) for b in rivals]), steps, target)
    if rule == "empty":
        return not case

    def reached(allowed):
        return least_of_rows(instance, allowed, *parts) > sum(parts[0][1::2]) * (target - 1)

    allowed = ways(case)
    closed = not case or reached(allowed)
    if rule == "bound":
        return closed
    forced = [pair for pair in allowed if pair[::-1] in allowed and reached(allowed - {pair})]
    return proves(instance, [] if closed else keeping(case, forced), steps, target)


def random_cycle(rng):
    """Now and then with a corner twice, or with a multiplier that overflows a machine word."""
    corners = rng.sample(JOBS, 3) if rng.random() < 0.7 else rng.choices(JOBS, k=3)
    return *corners, rng.randint(1, 4) << rng.choice([0] * 9 + [rng.randint(58, 66)])


def random_tree(rng, depth):
    mix = [number for s in rng.choices(range(2), k=rng.randint(1, 2)) for number in (s, rng.randint(1, 3))]
    cycles = [number for _ in range(rng.randint(0, 2)) for number in random_cycle(rng)]
    rule = rng.choice(["first", "last", "fix", "fix", "swap"] if depth else ["bound"] * 9 + ["empty"])
    if rule in ("bound", "empty"):
        return [[rule, mix, cycles] if rule == "bound" else [rule]]
    jobs = rng.sample(JOBS, rng.choice([2, 2, 3]))
    step = [rule, mix, cycles] if rule == "fix" else [rule, *jobs]
    children = len(jobs) if rule in ("first", "last") else 1
    return [step, *(each for _ in range(children) for each in random_tree(rng, depth - 1))]


@pytest.mark.parametrize("seed", range(6))
def test_random_trees_prove_exactly_what_the_rules_give(seed):
    rng, answers = Random(seed), set()
    for _ in range(50):
        # A 1 among the times and among the weights keeps the checker's unit of cost at 1.
        p, w = ([rng.sample([1, *rng.choices(range(4), k=3)], 4)] * 2 for _ in "pw")
        rng.choice([p, w])[1] = rng.choices(range(4), k=4)
        instance = Instance.of(
            p, w, rng.sample(list(combinations(rng.sample(JOBS, 4), 2)), rng.randint(0, 2))
        )
        steps, document, case = (
            random_tree(rng, rng.randint(0, 2)),
            instance.to_dict(),
            list(schedules(instance)),
        )
        optimum = defined_optimum(instance)
        for target in *range(max(optimum - 7, 0), optimum + 2), 1 << rng.randint(58, 66):
            expected = proves(instance, case, iter(steps), target)
            assert accepted(document, target, steps) == expected, (document, steps, target)
            answers.add(expected)
    assert answers == {True, False}


@pytest.mark.parametrize("mirror", [False, True])
def test_smith_orders_ratios_that_nearly_tie(mirror):
    for jobs in permutations([(998, 999), (997, 998), (996, 997), (3, 0)]):
        common, varying = map(list, zip(*jobs, strict=True))
        rows = [common] * 3, [[1] * 4, [3 * each for each in varying], [0] * 4]
        instance = Instance.of(*(rows[::-1] if mirror else rows))
        best = defined_optimum(Instance.of(common, varying))
        steps = [["smith", [1, 2, 2, 4]]]
        assert [accepted(instance.to_dict(), best + extra, steps) for extra in (0, 1)] == [True, False]


@pytest.mark.parametrize(("p", "w"), [(6, 10), ("2/3", "5/7"), (0, 1)])
def test_a_bound_is_rounded_up_to_the_unit_of_cost(p, w):
    # The rows prove only 3/2 units, and every cost is a whole number of units.
    document, unit = {"p": [p, p], "scenarios": [{"w": [w, 0]}, {"w": [0, w]}]}, Fraction(p) * Fraction(w)
    steps = [["bound", [0, 1, 1, 1], []]]
    assert accepted(document, 2 * unit, steps)
    assert not accepted(document, 2 * unit + Fraction(1, 1000), steps)


@pytest.fixture
def run(tmp_path, capsys):
    """The command line, in this process: its exit code and all that it printed."""

    def run(instance, result):
        paths = [tmp_path / "instance.json", tmp_path / "result.json"]
        for path, document in zip(paths, (instance, result), strict=True):
            path.write_text(document if isinstance(document, str) else json.dumps(document))
        return main(list(map(str, paths))), "".join(capsys.readouterr())

    return run


SMITH = ["smith", [0, 1]]
TREE = {"format": 1, "kind": "tree", "bound": 6, "steps": [SMITH]}
BEST = {"format": 1, "order": [0, 1], "status": "optimal", "value": 6, "costs": [6, 0], "certificate": TREE}
PAIR = {
    "format": 1,
    "jobs": ["a", "b"],
    "p": [2, 2],
    "w": [0, 0],
    "scenarios": [{"w": [3, 0]}, {}],
    "precedences": [[0, 1]],
}


def test_true_claims_pass(run):
    assert run(PAIR, BEST | {"lower_bound": 6}) == (0, "optimal: value 6\n")
    weak = {"order": [0, 1], "certificate": TREE | {"bound": 0}}
    assert run(PAIR, weak) == (0, "feasible: value 6, lower bound 0\n")


def test_numbers_may_have_any_length(run):
    huge = "1" + "0" * 5000
    instance = f'{{"scenarios": [{{"p": [{huge}], "w": [1]}}]}}'
    assert run(instance, {"order": [0], "certificate": TREE | {"bound": huge}})[0] == 0


@pytest.mark.parametrize(
    ("change", "code", "words"),
    [
        ({"format": 2}, 2, "error: unknown result"),
        ({"order": [1, 0]}, 1, "rejected: `order` breaks a precedence"),
        ({"order": [False, True]}, 1, "each job once"),
        ({"costs": "60"}, 1, "`costs` are wrong"),
        ({"certificate": TREE | {"format": True}}, 2, "unknown format"),
        ({"certificate": TREE | {"steps": {}}}, 1, "must be a list"),
        ({"certificate": TREE | {"steps": [SMITH, SMITH]}}, 1, "already complete"),
        ({"certificate": TREE | {"steps": [{"0": "empty"}]}}, 1, "a step is a list"),
        ({"certificate": TREE | {"steps": [["bound", [0, 1], []]] * 2}}, 1, "already complete"),
        ({"certificate": TREE | {"steps": [[0]]}}, 1, "a step is a list"),
        ({"certificate": TREE | {"steps": [["bound", [0, 1, 2, 1], []]]}}, 1, "names no scenario"),
        ({"certificate": TREE | {"steps": [["bound", [0, 0, 0, 0, 1, 0], []]]}}, 1, "is zero"),
        (
            {"certificate": TREE | {"steps": [["last", 0, 1], ["guess"], ["bound", [0, 1], []]]}},
            1,
            "unknown rule",
        ),
    ],
)
def test_a_wrong_result_is_named(run, change, code, words):
    exit_code, output = run(PAIR, BEST | change)
    assert (exit_code, words in output) == (code, True)


@pytest.mark.parametrize("place", [0, 1, 2, 4, 5, 6])
def test_every_corner_of_every_cycle_must_be_a_job(place):
    cycles = [0, 1, 0, 0, 0, 1, 0, 0]
    assert accepted(PAIR, 0, [["bound", [0, 1], cycles]])
    cycles[place] = 2
    assert not accepted(PAIR, 0, [["bound", [0, 1], cycles]])


@pytest.mark.parametrize(
    "change",
    [
        {"scenarios": 1},
        {"scenarios": [[]]},
        {"precedences": {}},
        {"precedences": [[0]]},
        {"precedences": [0]},
    ],
    ids=str,
)
def test_an_instance_of_the_wrong_shape_is_unreadable(run, change):
    assert run(PAIR | change, BEST)[0] == 2


def test_bad_usage_is_unreadable(run, capsys):
    assert run(PAIR, [])[0] == main([]) == 2
    assert "usage" in capsys.readouterr().err


@pytest.mark.parametrize("multiplier", [2**50, 2**55, 2**56, 2**59, 2**62, 2**63 - 1, 2**63, 2**64, 10**40])
def test_multipliers_may_outgrow_a_machine_word(multiplier):
    document = {"p": [1, 1], "scenarios": [{"w": [2, 1]}, {"w": [2, 1]}]}
    steps = [["fix", [0, multiplier, 1, 1], []], ["bound", [0, multiplier], []]]
    assert [accepted(document, bound, steps) for bound in (4, 5)] == [True, False]


@pytest.mark.parametrize("bits", [0, 50, 57, 58, 59, 60, 61, 62, 64, 125, 200])
@pytest.mark.parametrize("opening", [[], [["fix", [1, 1], []]]])
def test_a_huge_cycle_deep_in_a_tree_is_worth_its_multiplier(bits, opening):
    # Job 0 precedes job 2, so every schedule costs 7 or more, and the cycle shows it.
    document = {
        "scenarios": [{"p": [1, 1, 1], "w": [0, 1, 2]}, {"p": [0] * 3, "w": [0] * 3}],
        "precedences": [[0, 2]],
    }
    for amount, fine in (1 << bits, True), (100 << bits, False):
        steps = [*opening, ["bound", [0, 1 << bits], [0, 2, 1, amount]]]
        assert (accepted(document, 7, steps), accepted(document, 8, steps)) == (fine, False)


@pytest.mark.parametrize(
    ("rows", "whole", "unit"),
    [
        ([[2, 4], [3, 0]], [(2, 4), (3, 0)], 1),
        ([[2, 4], [6, 0]], [(1, 2), (3, 0)], 2),
        ([[0, 0]], [(0, 0)], 1),
        ([[1, 1], [1, Fraction(1, 2)]], [(2, 2), (2, 1)], Fraction(1, 2)),
        ([[1, Fraction(3)]], [(1, 3)], 1),
    ],
)
def test_rows_are_made_whole_in_the_largest_unit(rows, whole, unit):
    found, found_unit = certificate.whole_rows(rows)
    assert (found, found_unit) == (whole, unit)
    assert {type(value) for row in found for value in row} == {int}


@pytest.mark.parametrize("sides", ["pw", "wp"])
def test_a_scenario_that_costs_nothing_may_hold_huge_numbers(sides):
    costless = dict(zip(sides, ([10**30, 1], [0, 0]), strict=True))
    document = {"scenarios": [costless, {"p": [1, 1], "w": [2, 1]}]}
    steps = [["fix", [0, 1, 1, 1], []], ["fix", [0, 1, 1, 100], []], ["bound", [1, 1], []]]
    assert [accepted(document, bound, steps) for bound in (4, 5)] == [True, False]


@pytest.mark.parametrize("cycle", [[0, 0, 0], [0, 0, 1], [0, 2, 1]])
def test_no_cycle_is_worth_more_than_two_of_its_arcs(cycle):
    document = {"scenarios": [{"p": [1] * 3, "w": [1] * 3}]}  # every schedule costs 6
    steps = [["first", 0, 1], ["first", 0, 2], ["first", 2, 1], ["bound", [0, 1], [*cycle, 100]]]
    with pytest.raises(CertificateError, match="step 3: the multipliers"):
        certified_bound(document, {"format": 1, "kind": "tree", "bound": 7, "steps": steps})
    assert not accepted(document, 7, [["fix", [0, 1], [*cycle, 100]], ["empty"]])
