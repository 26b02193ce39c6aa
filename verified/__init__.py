"""Robust single machine scheduling: the model, its file formats, the algorithms and their checkers.

Names are imported on first use, so that the command line starts quickly.
"""

from typing import TYPE_CHECKING

from verified.lazy_names import lazy_names

if TYPE_CHECKING:
    from verified.checkers.verdict import Verdict
    from verified.checking import check
    from verified.errors import InputError, Refusal, SolverFault, Undecided
    from verified.formats import LeftOut, Reading, load, read
    from verified.model.instance import Instance, Scenario
    from verified.model.result import FrontPoint, Result
    from verified.solving import optimum, pareto_front, solve, value

__all__ = [
    "FrontPoint",
    "InputError",
    "Instance",
    "LeftOut",
    "Reading",
    "Refusal",
    "Result",
    "Scenario",
    "SolverFault",
    "Undecided",
    "Verdict",
    "check",
    "load",
    "optimum",
    "pareto_front",
    "read",
    "solve",
    "value",
]

_HOMES = ("errors", "model.instance", "model.result", "solving", "checking", "formats")

__getattr__, __dir__ = lazy_names(__name__, __all__, [f"{__name__}.{home}" for home in _HOMES])
