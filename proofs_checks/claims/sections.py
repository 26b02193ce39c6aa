"""The parts of the paper."""

from enum import StrEnum


class Section(StrEnum):
    """Their titles, in the paper's order, and then that of the checks on the code that we ship."""

    MODEL = "The model"
    LABEL_COVER = "Label Cover"
    VERTEX_COVER = "Vertex cover"
    LP = "The linear program"
    DP = "The dynamic program"
    OWN_CODE = "Our own code"
