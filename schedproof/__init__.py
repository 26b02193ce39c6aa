"""Robust single machine scheduling: a certified exact solver, and checks for results and for other solvers.

>>> import schedproof as sp
>>> instance = sp.Instance.of(p=[3, 1, 2], w=[[1, 5, 2], [6, 1, 2]])
>>> result = sp.solve(instance)
>>> result.value, sp.check(instance, result).optimal
(35, True)

`schedproof.testing` holds your own solver to ours. Names are imported on first use, so that the command line
starts quickly.
"""

from typing import TYPE_CHECKING

from verified.lazy_names import lazy_names
from verified.version import VERSION as __version__

if TYPE_CHECKING:
    from proofs_checks.families import generate
    from proofs_checks.own_claims import claim
    from proofs_checks.reproduce import Reproduction, reproduce
    from proofs_checks.worst_case.finding import worst_case
    from proofs_checks.worst_case.result import WorstCase
    from schedproof.checking import check
    from verified import (
        FrontPoint,
        InputError,
        Instance,
        LeftOut,
        Reading,
        Refusal,
        Result,
        Scenario,
        SolverFault,
        Undecided,
        Verdict,
        load,
        optimum,
        pareto_front,
        read,
        solve,
        value,
    )
    from verified.formats import InputNotice

__all__ = [
    "FrontPoint",
    "InputError",
    "InputNotice",
    "Instance",
    "LeftOut",
    "Reading",
    "Refusal",
    "Reproduction",
    "Result",
    "Scenario",
    "SolverFault",
    "Undecided",
    "Verdict",
    "WorstCase",
    "__version__",
    "check",
    "claim",
    "generate",
    "load",
    "optimum",
    "pareto_front",
    "read",
    "reproduce",
    "solve",
    "value",
    "worst_case",
]

__getattr__, __dir__ = lazy_names(
    __name__,
    __all__,
    [
        "schedproof.checking",
        "verified",
        "proofs_checks.families",
        "verified.formats",
        "proofs_checks.own_claims",
        "proofs_checks.reproduce",
        "proofs_checks.worst_case.finding",
    ],
)
