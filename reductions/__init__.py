"""The paper's reductions to robust scheduling, behind one interface."""

from reductions.hypergraph import Hypergraph
from reductions.integrality_gap import gap_instance
from reductions.interface import Gap, Reduction
from reductions.label_cover.problem import LabelCover, read_label_cover
from reductions.label_cover.reduction import LabelCoverReduction
from reductions.verification import Verification, verify
from reductions.vertex_cover.reduction import VertexCoverReduction

__all__ = [
    "Gap",
    "Hypergraph",
    "LabelCover",
    "LabelCoverReduction",
    "Reduction",
    "Verification",
    "VertexCoverReduction",
    "gap_instance",
    "read_label_cover",
    "verify",
]
