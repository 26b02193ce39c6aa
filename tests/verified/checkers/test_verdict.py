import pytest
from awkward import DESIGN_EXAMPLE

from verified import InputError, Instance, check, solve
from verified.generators import generate

EXAMPLE = Instance.from_dict(DESIGN_EXAMPLE)


def test_an_order_alone_is_valid_but_never_optimal():
    verdict = check(EXAMPLE, {"order": ["cut", "drill", "paint"]})
    assert (verdict.valid, verdict.optimal, verdict.value, verdict.unverified) == (True, False, 43, [])


@pytest.mark.parametrize("claim", [{"status": "optimal"}, {"lower_bound": 43, "certificate": {}}])
def test_a_true_claim_without_a_certificate_stays_unverified(claim):
    verdict = check(EXAMPLE, {"order": [0, 1, 2]} | claim)
    assert (verdict.valid, verdict.optimal, len(verdict.unverified)) == (True, False, 1)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"value": 42}, "value is 43"),
        ({"costs": [1, 43]}, "not 1"),
        ({"lower_bound": 44}, "exceeds the order's own value"),
        ({"order_names": ["paint", "cut", "drill"]}, "order_names"),
        ({"certificate": {"format": 1, "kind": "dual", "scenarios": [1, 0]}}, "proves a lower bound of"),
        ({"certificate": {"format": 1, "kind": "tree", "bound": 43, "steps": []}}, "rejected"),
        ({"certificate": {"trust": "me"}}, "it needs"),
    ],
)
def test_each_field_is_verified(change, cause):
    document = solve(EXAMPLE).to_dict()
    assert check(EXAMPLE, document).optimal
    verdict = check(EXAMPLE, document | change)
    assert (verdict.valid, verdict.optimal, bool(verdict)) == (False, False, False)
    assert cause in verdict.problems[0]


def test_a_false_bound_is_refuted_by_enumeration_beyond_neighbours():
    instance = Instance.of([1, 1, 1, 1], [0, 0, 0, 1])
    verdict = check(instance, {"order": [0, 1, 2, 3], "lower_bound": 2})
    assert verdict.problems == ["the claim of the lower bound 2 is false: the order [3, 0, 1, 2] has value 1"]


def test_a_false_optimum_is_refuted_by_a_neighbour_at_any_size():
    instance = generate("weights", jobs=50, scenarios=2)
    assert not check(instance, {"order": list(range(50)), "status": "optimal"}).valid


def test_a_reference_settles_both_ways():
    instance = Instance.of([1] * 10, [0] * 9 + [1])
    ours = solve(instance)
    best = {"order": [9, *range(9)], "status": "optimal"}
    assert not check(instance, best).optimal
    assert check(instance, best, reference=ours).optimal
    overstated = {"order": list(range(10)), "lower_bound": 5}
    assert check(instance, overstated).valid
    assert not check(instance, overstated, reference=ours).valid


def test_a_reference_is_not_trusted():
    other = solve(Instance.of([30, 10, 20], [[1, 5, 2], [6, 1, 2]]))
    assert not check(EXAMPLE, {"order": [1, 0, 2]}, reference=other).optimal


@pytest.mark.parametrize(
    ("document", "message"),
    [
        ([0, 1, 2], "a result is an object"),
        ({}, "order: is missing"),
        ({"order": [0, 1, 2], "format": 2}, "format: this version reads results of format 1"),
        ({"order": [0, 1, 2], "lowerbound": 50}, 'did you mean "lower_bound"'),
        ({"order": [0, 1, 2], "status": "Optimal"}, "status: expected"),
        ({"order": [0, "weld", 2]}, r"order\[1\]"),
        ({"order": [0, 1.5, 2]}, r"order\[1\]"),
        ({"order": [0, 1, 2], "value": True}, "value: expected a number"),
        (
            {"order": [0, 1, 2], "certificate": {"format": 4}},
            "certificate: this version reads formats 1 to 3",
        ),
        ({"order": [0, 1, 2], "front": []}, "not both"),
    ],
)
def test_a_malformed_result_is_an_input_error(document, message):
    with pytest.raises(InputError, match=message):
        check(EXAMPLE, document)


def test_a_foreign_field_is_reported_not_passed():
    assert check(EXAMPLE, {"order": [0, 1, 2], "gap": 0}).unverified == ['"gap" is not a field of a result']


def test_a_large_front_is_not_called_complete():
    instance = Instance.of([1] * 9, [1] * 9)
    verdict = check(instance, {"front": [{"costs": [45], "order": list(range(9))}]})
    assert verdict.valid
    assert "no point is missing" in verdict.unverified[0]
