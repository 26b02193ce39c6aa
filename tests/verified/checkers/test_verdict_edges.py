"""Each branch of `check` that could let a wrong claim through, or fault a right one."""

from array import array
from fractions import Fraction

import pytest

from verified import InputError, Instance, Result, check
from verified.checkers import work_limits

# The order (0, 1, 2) costs 3 and 1. Job 2 in the middle gives the optimum, 2.
SMALL = Instance.of([1, 1, 1], [[0, 0, 1], [1, 0, 0]])
PROVES_1 = {"format": 1, "kind": "dual", "scenarios": [1, 0]}
PROVES_3_HALVES = {"format": 1, "kind": "dual", "scenarios": [1, 1]}


def reference(order, certificate=None):
    costs = (order.index(2) + 1, order.index(0) + 1)
    return Result(
        method="test",
        status="feasible",
        order=order,
        value=max(costs),
        costs=costs,
        lower_bound=0,
        seconds=0.0,
        certificate=certificate,
    )


def test_an_order_that_is_no_schedule_is_invalid():
    verdict = check(SMALL, {"order": [0, 2]})
    assert verdict.to_dict() == {
        "valid": False,
        "optimal": False,
        "problems": ["job 1 is missing"],
        "unverified": [],
        "checker": "python",
        "notes": [],
        "value": None,
        "certified_bound": None,
        "optimum": None,
        "gap": None,
        "better": None,
    }


def test_a_certificate_without_a_claim_gives_its_bound():
    verdict = check(SMALL, {"order": array("i", [0, 1, 2]), "certificate": PROVES_3_HALVES}).to_dict()
    assert [verdict[key] for key in ("valid", "optimal", "value", "certified_bound")] == [
        True,
        False,
        3,
        "3/2",
    ]


@pytest.mark.parametrize(
    "claim", [{"lower_bound": "3/2", "certificate": PROVES_3_HALVES}, {"lower_bound": -4}]
)
def test_a_proved_or_trivial_bound_leaves_nothing_open(claim):
    verdict = check(SMALL, {"order": [0, 1, 2]} | claim)
    assert (verdict.problems, verdict.unverified) == ([], [])


def test_the_least_positive_bound_still_needs_a_certificate():
    assert check(SMALL, {"order": [0, 1, 2], "lower_bound": 1}).unverified == [
        "the lower bound 1 is claimed without a certificate"
    ]


def test_optimality_needs_a_certificate_of_the_value_not_of_the_stated_bound():
    claim = {"order": [0, 2, 1], "status": "optimal", "lower_bound": 1, "certificate": PROVES_1}
    verdict = check(SMALL, claim)
    assert (verdict.problems, verdict.unverified) == (
        ["the certificate proves a lower bound of 1, not 2"],
        [],
    )


@pytest.mark.parametrize("change", [{"format": True}, {"format": 0}, {"kind": "oracle"}])
def test_a_certificate_of_no_known_format_or_kind_is_rejected(change):
    (problem,) = check(SMALL, {"order": [0, 1, 2], "certificate": PROVES_1 | change}).problems
    assert problem.startswith("the certificate is rejected: it needs")


def test_the_better_of_two_certificates_counts():
    claim = {"order": [0, 1, 2], "certificate": PROVES_1}
    assert check(SMALL, claim, reference=reference((0, 2, 1), PROVES_3_HALVES)).certified_bound == Fraction(
        3, 2
    )


def test_a_reference_that_is_no_better_refutes_nothing():
    verdict = check(SMALL, {"order": [0, 2, 1], "status": "optimal"}, reference=reference((2, 0, 1)))
    assert (verdict.valid, verdict.unverified) == (True, ["optimality is claimed without a certificate"])


def test_the_better_reference_is_the_order_shown():
    verdict = check(SMALL, {"order": [0, 1, 2], "status": "optimal"}, reference=reference((2, 0, 1)))
    assert verdict.problems == ["the claim of optimality is false: the order [2, 0, 1] has value 2"]


@pytest.mark.parametrize(("jobs", "shown"), [(200, "the order [1, 0, 2,"), (201, "another order has")])
def test_a_long_rival_is_not_printed(jobs, shown):
    instance = Instance.of([1] * jobs, [0, 1] + [0] * (jobs - 2))
    assert shown in check(instance, {"order": list(range(jobs)), "status": "optimal"}).problems[0]


def test_a_small_front_is_checked_for_missing_points():
    verdict = check(SMALL, {"front": [{"costs": [2, 1], "order": [0, 2, 1]}]})
    assert (verdict.valid, verdict.optimal, verdict.unverified) == (False, False, [])
    assert "costs (1, 2), which no point covers" in verdict.problems[0]


@pytest.mark.parametrize("steps", [[["empty"]], [["fix", [0, 1], []]], [["places", "p"]]], ids=str)
def test_a_tree_of_arcs_is_held_to_the_limit_on_pairs(monkeypatch, steps):
    monkeypatch.setattr(work_limits, "MOST_JOBS_BY_PAIRS", 2)
    tree = {"format": 1, "kind": "tree", "bound": 1, "steps": [["smith", [0, 1]]]}
    assert check(SMALL, {"order": [0, 1, 2], "certificate": tree}).certified_bound == 1
    with pytest.raises(InputError, match="up to 2 jobs"):
        check(SMALL, {"order": [0, 1, 2], "certificate": tree | {"steps": steps}})


@pytest.mark.parametrize(
    ("document", "message"),
    [
        ({"order": [0, 1, 2], "format": True}, "format: this version reads"),
        ({"order": [0, 1, 2], "Status": "optimal"}, 'did you mean "status"'),
        ({"order": [0, 1, 2], "certificate": [1]}, "certificate: expected an object"),
        ({"order": 3}, "order: expected a list"),
        ({"front": [[2, 1]]}, r"front\[0\]: expected an object"),
    ],
)
def test_a_field_of_the_wrong_shape_is_named(document, message):
    with pytest.raises(InputError, match=message):
        check(SMALL, document)
