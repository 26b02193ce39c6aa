from itertools import combinations

import pytest

from proofs_checks.audit.evidence import Effort
from proofs_checks.audit.gathering import gather
from proofs_checks.audit.observation import Outcome, Role
from proofs_checks.claims.vertex_cover import attained, gap, lower_bound, upper_bound
from proofs_checks.proofs.evaluation import evaluate
from reductions import Hypergraph
from reductions.vertex_cover.construction import build_instance, extract_cover
from verified.model.evaluate import worst_cost


@pytest.mark.parametrize(
    ("module", "claim", "function", "fault"),
    [
        (lower_bound, lower_bound.LOWER_BOUND, "extract_cover", lambda _, order: frozenset(order[:1])),
        (lower_bound, lower_bound.LOWER_BOUND, "extract_cover", lambda _, order: frozenset(order)),
        (
            upper_bound,
            upper_bound.UPPER_BOUND,
            "cover_first_order",
            lambda graph, _: tuple(range(graph.vertex_count)),
        ),
        (attained, attained.ATTAINED, "upper_bound", lambda c, n: c + 2 * n),
    ],
)
def test_a_fault_in_the_reduction_fails_its_claim(monkeypatch, module, claim, function, fault):
    sweep = next(each for each in claim.evidence if each.size.quick is not None)

    def outcome():
        return gather(sweep, role=Role.SUPPORT, effort=Effort.QUICK, seed="0").outcome

    assert outcome() is Outcome.HELD
    monkeypatch.setattr(module, function, fault)
    assert outcome() is Outcome.FAILED


@pytest.mark.parametrize(("size", "vertices"), [(3, gap.TRIPLE_VERTICES), (2, gap.GRAPH_VERTICES)])
def test_the_example_of_a_gap_stands_for_the_complete_hypergraph(size, vertices):
    example = gap.example_with_gap(size, vertices)
    complete = Hypergraph.of(combinations(range(vertices), size), vertices=range(vertices))
    assert len(extract_cover(complete, range(vertices))) == (1 - example["epsilon"]) * vertices
    dear = worst_cost(build_instance(complete), range(vertices))
    assert evaluate(gap.yes_value, example) < evaluate(gap.no_value, example) == dear
