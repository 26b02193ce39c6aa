"""`relax`, `pairs`, `squares` and a lone `bound` prove exactly what their formulas give, and no more."""

from fractions import Fraction
from itertools import accumulate, combinations, permutations
from math import ceil
from random import Random

import pytest
from awkward import defined_optimum
from both_checkers import certified_bound

from verified import Instance
from verified.checkers.certificate import CertificateError
from verified.checkers.work_limits import require_small_enough
from verified.errors import InputError

JOBS = range(5)


def accepted(instance, bound, step, version=2):
    try:
        certified_bound(
            instance.to_dict(), {"format": version, "kind": "tree", "bound": bound, "steps": [step]}
        )
    except CertificateError:
        return False
    return True


def assert_proves(instance, step, least, total):
    """Every cost here is whole, so the step proves the next whole number."""
    bound = ceil(Fraction(least) / total)
    assert bound <= defined_optimum(instance)
    assert bound < 0 or accepted(instance, bound, step), (instance, step)
    assert not accepted(instance, max(0, bound + 1), step), (instance, step)


def random_rows(rng, largest):
    """The 1 keeps the checker's unit of cost at 1."""
    return [rng.sample([1, *(rng.randint(0, largest) for _ in JOBS[1:])], len(JOBS)) for _ in range(3)]


def random_arcs(rng):
    return rng.sample(list(combinations(rng.sample(JOBS, len(JOBS)), 2)), 3)


def flat(records):
    return [number for record in records for number in record]


def random_mix(rng):
    return [(rng.randrange(3), rng.randint(1, 3)) for _ in range(rng.randint(1, 3))]


@pytest.mark.parametrize("side", ["p", "w"])
def test_relax(side):
    rng = Random(0)
    for _ in range(40):
        common, varying, arcs = random_rows(rng, 3)[0], random_rows(rng, 9), random_arcs(rng)
        mix, shifts = random_mix(rng), [(*rng.choice(arcs), rng.randint(0, 12)) for _ in range(3)]

        def relaxed(order, common=common, varying=varying, mix=mix, shifts=shifts):
            end = dict(zip(order, accumulate(common[j] for j in order), strict=True))
            mixed = sum(multiplier * varying[s][j] * end[j] for s, multiplier in mix for j in JOBS)
            return mixed + sum(amount * (end[a] + common[b] - end[b]) for a, b, amount in shifts)

        least = min(map(relaxed, permutations(JOBS)))
        if side == "p":
            instance, listed = Instance.of(common, varying, arcs), shifts
        else:
            instance = Instance.of(varying, common, [(b, a) for a, b in arcs])
            listed = [(b, a, amount) for a, b, amount in shifts]
        assert_proves(
            instance,
            ["relax", side, flat(mix), flat(listed)],
            least,
            sum(multiplier for _, multiplier in mix),
        )


@pytest.mark.parametrize("largest", [4, 10**9, 10**30])
def test_pairs_squares_and_a_lone_bound(largest):
    rng = Random(1)
    for _ in range(20):
        p, w, arcs = random_rows(rng, largest), random_rows(rng, largest), random_arcs(rng)
        mix = random_mix(rng)
        shifts = [(rng.randrange(3), *rng.choice(arcs), rng.randint(0, largest)) for _ in range(2)]
        cycles = [(*rng.choices(JOBS, k=3), rng.randint(0, largest)) for _ in range(3)]
        check_formulas(p, w, arcs, mix, shifts, cycles, t=rng.randint(1, largest**2))


def check_formulas(p, w, arcs, mix, shifts, cycles, t):
    def mixed(a, b):
        return sum(multiplier * p[s][a] * w[s][b] for s, multiplier in mix)

    def shifted(a, b):
        return mixed(a, b) + sum(amount * p[s][a] * ((b == i) - (b == j)) for s, i, j, amount in shifts)

    def with_cycles(a, b):
        return mixed(a, b) + sum(
            amount * [(i, j), (j, k), (k, i)].count((a, b)) for i, j, k, amount in cycles
        )

    def below_min(x, y):
        return Fraction(x + y, 2) - Fraction((x - y) ** 2 + t**2, 4 * t)

    def over_pairs(price, choose):
        return sum(choose(price(a, b), price(b, a)) for a, b in combinations(JOBS, 2))

    instance, total = Instance.of(p, w, arcs), sum(multiplier for _, multiplier in mix)
    fixed = sum(shifted(j, j) for j in JOBS) + sum(amount * p[s][b] for s, _, b, amount in shifts)
    assert_proves(instance, ["pairs", flat(mix), flat(shifts)], fixed + over_pairs(shifted, min), total)
    assert_proves(
        instance, ["squares", flat(mix), flat(shifts), t], fixed + over_pairs(shifted, below_min), total
    )
    least = (
        sum(mixed(j, j) for j in JOBS) + over_pairs(with_cycles, min) - 2 * sum(cycle[3] for cycle in cycles)
    )
    assert_proves(Instance.of(p, w), ["bound", flat(mix), flat(cycles)], least, total)


CHAIN = Instance.of([1, 2, 3], [[1, 1, 5], [2, 1, 1]], [(0, 1), (1, 2)])


@pytest.mark.parametrize(
    "step", [["relax", "p", [0, 1], [0, 1, 1]], ["pairs", [0, 1], [1, 0, 1, 1]], ["squares", [0, 1], [], 3]]
)
def test_format_1_has_none_of_them(step):
    assert [accepted(CHAIN, 1, step, version) for version in (1, 2)] == [False, True]


@pytest.mark.parametrize(
    "step",
    [
        *(["relax", "p", [0, 1], arcs] for arcs in ([1, 0, 1], [0, 2, 1], [0, 1], [0, 1, -1], [0, 9, 1])),
        *(["relax", side, [0, 1, 1, 1], []] for side in ("w", "q", None, ["p"])),
        ["relax", "w", [0, 1], [1, 0, 1]],
        *(["pairs", [0, 1], shifts] for shifts in ([0, 1, 0, 1], [2, 0, 1, 1], [0, 1, 1], [0, 0, 1, -1])),
        *(["squares", [0, 1], [], t] for t in (0, -3, True, 1.5)),
        *(["relax", "p", [0, 1]], ["pairs", [0, 1]], ["squares", [0, 1], []], ["pairs", [], []]),
    ],
    ids=repr,
)
def test_a_malformed_step_is_rejected(step):
    assert not accepted(CHAIN, 0, step)


@pytest.mark.parametrize(
    ("step", "alone", "most_jobs"),
    [
        (["pairs", [0, 1], []], False, 316_227),
        (["bound", [0, 1], []], True, 316_227),
        (["bound", [0, 1], []], False, 1500),
        (["squares", [0, 1] * 1000, [], 1], False, 10_000),
        (None, False, 1500),
    ],
)
def test_a_short_certificate_cannot_demand_endless_work(step, alone, most_jobs):
    require_small_enough(most_jobs, 1000, step, alone=alone)
    with pytest.raises(InputError):
        require_small_enough(most_jobs + 1, 1000, step, alone=alone)
