"""Robust single machine scheduling: the model, its file formats, the algorithms and their checkers.

Names are imported on first use, so that the command line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from verified.checkers.verdict import Verdict, check
    from verified.errors import InputError, Refusal, SolverFault, Undecided
    from verified.formats import load
    from verified.model.instance import Instance, Scenario
    from verified.model.result import FrontPoint, Result
    from verified.solving import optimum, pareto_front, solve

__all__ = [
    "FrontPoint",
    "InputError",
    "Instance",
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
    "solve",
]

_HOMES = ("errors", "model.instance", "model.result", "checkers.verdict", "solving", "formats")


def __getattr__(name: str) -> object:
    if name in __all__:
        for home in _HOMES:
            if found := getattr(import_module(f"{__name__}.{home}"), name, None):
                return found
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
