"""The parts of the paper."""

from enum import StrEnum


class Section(StrEnum):
    """Their titles, in the paper's order."""

    MODEL = "The model"
    LABEL_COVER = "Label Cover"
    VERTEX_COVER = "Vertex cover"
    LP = "The linear program"
    DP = "The dynamic program"
