import pytest

from proofs_checks.audit.evidence import Effort
from proofs_checks.audit.gathering import gather
from proofs_checks.audit.observation import Outcome, Role
from proofs_checks.claims.vertex_cover import bounds


@pytest.mark.parametrize(
    ("claim", "function", "fault"),
    [
        (bounds.LOWER_BOUND, "extract_cover", lambda _, order: frozenset(order[:1])),
        (bounds.LOWER_BOUND, "extract_cover", lambda _, order: frozenset(order)),
        (bounds.UPPER_BOUND, "cover_first_order", lambda graph, _: tuple(range(graph.vertex_count))),
        (bounds.ATTAINED, "upper_bound", lambda c, n: c + 2 * n),
    ],
)
def test_a_fault_in_the_reduction_fails_its_claim(monkeypatch, claim, function, fault):
    sweep = next(each for each in claim.evidence if each.size.quick is not None)

    def outcome():
        return gather(sweep, role=Role.SUPPORT, effort=Effort.QUICK, seed="0").outcome

    assert outcome() is Outcome.HELD
    monkeypatch.setattr(bounds, function, fault)
    assert outcome() is Outcome.FAILED
