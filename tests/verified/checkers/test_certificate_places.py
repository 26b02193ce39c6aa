"""The tree of places and the queue of sets accept exactly what their rules give."""

from itertools import permutations
from random import Random

import pytest
from awkward import defined_optimum
from both_checkers import certified_bound

from verified import Instance
from verified.checkers.certificate import CertificateError

JOBS = range(4)


def check(w, bound, steps, opening=("places", "p"), p=None):
    instance = Instance.of(p or [1] * len(w[0]), w).to_dict()
    certified_bound(instance, {"format": 2, "kind": "tree", "bound": bound, "steps": [list(opening), *steps]})


def accepted(*arguments, **options):
    try:
        check(*arguments, **options)
    except CertificateError:
        return False
    return True


class Definition:
    """The rules on explicit lists of fittings. A case is the place of each placed job."""

    def __init__(self, w, target):
        self.w, self.limit = w, target - 1

    def spare(self, placed):
        return [self.limit - sum(row[j] * (placed.get(j, 0) + 1) for j in JOBS) for row in self.w]

    def in_time(self, placed, job, place):
        return all(
            row[job] * place <= spare
            for row, spare in zip(self.w, self.spare(placed), strict=True)
            if row[job]
        )

    def fittings(self, placed):
        orders = permutations(set(JOBS) - set(placed))
        return [order for order in orders if all(self.in_time(placed, j, x) for x, j in enumerate(order))]

    def allows(self, placed, step):
        if step[0] == "assign":
            mix, spare = list(zip(step[1][::2], step[1][1::2], strict=True)), self.spare(placed)
            return all(
                sum(
                    multiplier * (sum(self.w[s][j] * x for x, j in enumerate(order)) - spare[s])
                    for s, multiplier in mix
                )
                > 0
                for order in self.fittings(placed)
            )
        place = len(JOBS) - len(placed) - 1
        able = {j for j in JOBS if j not in placed and self.in_time(placed, j, place)}
        return (
            place >= 0
            and able >= set(step[1])
            and all(
                not self.fittings(placed | {j: place})
                or any(all(row[i] <= row[j] for row in self.w) for i in step[1])
                for j in able - set(step[1])
            )
        )

    def attempt(self, rng, rule):
        """Random steps that are mostly allowed, and whether all are."""
        steps, sound, cases = [], True, [{}]
        while cases:
            placed = cases.pop(0)
            options = [["assign", [0, rng.randint(0, 2), 1, 1, 2, rng.randint(0, 2)]]]
            options += [["next", sorted(rng.sample(JOBS, size)), []] for size in (0, 1, 1, 2, 2, 2, 3, 3, 4)]
            allowed = [step for step in options if self.allows(placed, step)]
            step = rng.choice(allowed[:2] if allowed and rng.random() < 0.85 else options)
            steps.append(step)
            if step not in allowed:
                # Whatever follows is allowed, so this step alone must be what is rejected.
                sound = False
                if step[0] == "next" and set(step[1]) & set(placed):
                    break
            place = len(JOBS) - len(placed) - 1
            jobs = step[1] if step[0] == "next" else []
            if rule == "places":
                cases[:0] = [placed | {j: place} for j in jobs]
            else:
                cases += [
                    case for j in jobs for case in [dict.fromkeys([*placed, j], place)] if case not in cases
                ]
        return steps, sound


@pytest.mark.parametrize("rule", ["places", "sets"])
def test_random_proofs_are_accepted_just_if_the_rules_allow_them(rule):
    rng, seen = Random(0), set()
    for _ in range(150):
        w = [rng.sample([1, *rng.choices([0, 0, 1, 2], k=3)], 4) for _ in range(3)]
        optimum = defined_optimum(Instance.of([1] * 4, w))
        for target in optimum - 1, optimum, optimum, optimum + 1:
            steps, sound = Definition(w, target).attempt(rng, rule)
            assert accepted(w, target, steps, (rule, "p")) == sound, (w, target, steps)
            assert target <= optimum or not sound
            seen.add((sound, len(steps) > 2))
    assert len(seen) == 4


# The edges of a 5-cycle. Its optimum is 7, and no job dominates another.
CYCLE = [[int(job in (edge, (edge + 1) % 5)) for job in range(5)] for edge in range(5)]
TURN_BACK = [[4, 0, 1, 2, 3], [1, 2, 3, 4, 0]]
MIRROR_AT_0 = [[0, 4, 3, 2, 1], [4, 3, 2, 1, 0]]


def test_a_symmetry_excuses_the_jobs_that_it_lowers():
    # At 8, which is too much, the root step must pass and the fault be found further down.
    with pytest.raises(CertificateError, match="step 2: job"):
        check(CYCLE, 8, [["next", [0], [TURN_BACK]], ["next", [], []]])
    with pytest.raises(CertificateError, match="step 3: job"):
        check(CYCLE, 8, [["next", [0], [TURN_BACK]], ["next", [2], [MIRROR_AT_0]], ["next", [], []]])


@pytest.mark.parametrize(
    ("steps", "cause"),
    [
        ([["next", [0], []]], "step 1: job 1 could"),
        ([["next", [], [TURN_BACK]]], "step 1: job 0 could"),
        ([["next", [], [TURN_BACK, MIRROR_AT_0]]], "step 1: job 0 could"),
        ([["next", [0], [TURN_BACK]], ["next", [2], [TURN_BACK]]], "step 2: a map moves a placed job"),
        ([["next", [0], [[TURN_BACK[0], [0, 1, 2, 3, 4]]]]], "not a symmetry"),
        ([["next", [0], [[[0, 0, 0, 0, 0], TURN_BACK[1]]]]], "each job once"),
        ([["next", [0], [[TURN_BACK[0], [1, 2, 3, 4]]]]], "an image for each scenario"),
        ([["next", [0], [[TURN_BACK[0], [1, 2, 3, 4, 5]]]]], "an image for each scenario"),
        ([["next", [0], [TURN_BACK[0]]]], "a map is a list"),
        ([["next", [0], None]], "must be a list"),
        ([["next", [0, 0], [TURN_BACK]]], "distinct jobs"),
        ([["next", [5], []]], "distinct jobs"),
        ([["next", [0]]], "number of parts"),
        ([["assign", [5, 1]]], "names no scenario"),
        ([["bound", [0, 1], []]], "unknown rule"),
        ([], "1 case"),
    ],
)
@pytest.mark.parametrize("rule", ["places", "sets"])
def test_a_wrong_step_is_named(rule, steps, cause):
    with pytest.raises(CertificateError, match=cause):
        check(CYCLE, 8, steps, (rule, "p"))


def test_a_symmetry_must_keep_each_weight():
    with pytest.raises(CertificateError, match="step 1: a map is not a symmetry"):
        check([[1, 2]], 6, [["next", [0], [[[1, 0], [0]]]]])


def test_a_symmetry_must_keep_the_limits():
    # The weights are symmetric. The precedence gives the scenarios different optima, 1 and 2.
    instance = Instance.of([1, 1], [[1, 0], [0, 1]], [(0, 1)]).to_dict()
    optima = [
        {
            "order": [0, 1],
            "certificate": {"format": 2, "kind": "tree", "bound": bound, "steps": [["bound", [0, 1], []]]},
        }
        for bound in (1, 2)
    ]
    steps = [["places", "p"], ["next", [], [[[1, 0], [1, 0]]]]]
    proof = {"format": 2, "kind": "tree", "criterion": "regret", "optima": optima, "bound": 1, "steps": steps}
    with pytest.raises(CertificateError, match="not a symmetry"):
        certified_bound(instance, proof, "regret")


@pytest.mark.parametrize("rule", ["places", "sets"])
def test_the_side_named_must_hold_one_number(rule):
    steps, rows = [["next", [], []]], [[1, 0], [0, 1]]
    assert accepted(rows, 6, steps, (rule, "p"), p=[3, 3])
    assert accepted([[3, 3]] * 2, 6, steps, (rule, "w"), p=rows)
    assert not accepted([[3, 3]] * 2, 7, steps, (rule, "w"), p=rows)
    assert not accepted(rows, 0, steps, (rule, "w"))
    assert not accepted(rows, 0, steps, (rule, "p"), p=[1, 2])
    assert not accepted(rows, 0, steps, (rule, "p"), p=[0, 0])
    assert not accepted(rows, 0, steps * 2, (rule, "p"))


@pytest.mark.parametrize("rule", ["places", "sets"])
def test_a_complete_schedule_cannot_be_closed(rule):
    with pytest.raises(CertificateError, match="step 3: every place is filled"):
        check([[1, 1]], 4, [["next", [0], []], ["next", [1], []], ["next", [], []]], (rule, "p"))
