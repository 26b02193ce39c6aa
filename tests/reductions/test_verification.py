import networkx as nx
import pytest

from reductions import Gap, VertexCoverReduction, verify
from verified.errors import SolverFault

STAR = nx.Graph([(0, 3), (1, 3), (2, 3)])  # Cover 1; optimum 5 = UB, and LB = 3.


@pytest.mark.parametrize(
    ("method", "wrong", "broken"),
    [
        ("gap", lambda _: Gap(6, 9), {"lower-bound", "extraction"}),
        ("gap", lambda _: Gap(3, 4), {"upper-bound"}),
        ("forward", lambda _: (0, 1, 2, 3), {"upper-bound"}),
        ("back", lambda _: frozenset({0}), {"extraction"}),
        ("back", lambda _: frozenset({0, 1, 2}), {"extraction"}),
    ],
)
def test_a_wrong_reduction_fails(method, wrong, broken):
    reduction = VertexCoverReduction(STAR)
    assert verify(reduction).verdict == "pass"
    setattr(reduction, method, wrong)
    verification = verify(reduction)
    assert verification.verdict == "fail"
    assert {check.name for check in verification.checks if not check.holds} == broken


def test_a_wrong_source_solver_is_our_fault():
    reduction = VertexCoverReduction(STAR)
    reduction.solve_source = lambda **_: frozenset()
    with pytest.raises(SolverFault, match="is not covered"):
        verify(reduction)


def test_a_schedule_not_known_optimal_is_no_pass():
    reduction = VertexCoverReduction(nx.petersen_graph())
    cover = reduction.solve_source()
    reduction.solve_source = lambda **_: cover
    document = verify(reduction, time_limit=0).to_dict()
    assert (document["verdict"], document["optimum"]) == ("undecided", None)
