"""`worst_case`: a search, then a proof, then a search from where the proof points."""

import math
import time
from collections.abc import Callable, Sequence
from contextlib import ExitStack, closing
from dataclasses import replace
from functools import partial
from numbers import Real

from proofs_checks.oracle.program import Program
from proofs_checks.oracle.settings import Settings
from proofs_checks.oracle.solvers import Function, Solver, request_line
from proofs_checks.sampling.domain import LISTED_KINDS, require_whole
from proofs_checks.worst_case.asking import order_from
from proofs_checks.worst_case.proof import MOST_JOBS, Proof, Prover
from proofs_checks.worst_case.result import WorstCase, ratio_text
from proofs_checks.worst_case.search import Search
from proofs_checks.worst_case.shape import Shape
from verified.errors import InputError, Undecided
from verified.model.instance import Instance, require_instance
from verified.model.numerals import quoted

SECONDS = 20.0
MAX_VALUE = 1000
# The search's tables grow with the square of the jobs, and each record is solved exactly.
_MOST_JOBS = _MOST_SCENARIOS = 100
_LARGEST_VALUE = 900_000  # so that a program can hold every cost in a double
# When each stage ends at the latest, as a share of the time limit.
_FIRST_SEARCH, _PROOF, _SEARCH, _SHRINKING = 0.1, 0.8, 0.9, 0.97
# A search's patience. It is brief before a proof, and after one that has shown where to look.
_BRIEF, _THOROUGH = 3, 30


def worst_case(
    heuristic: Callable[[Instance], object] | Sequence[str],
    *,
    jobs: int,
    scenarios: int,
    kind: str = "general",
    criterion: str = "cost",
    time_limit: float = SECONDS,
    seed: int = 0,
    min_value: int = 0,
    max_value: int = MAX_VALUE,
    start_from: Sequence[Instance] = (),
    **protocol: object,
) -> WorstCase:
    """The worst instance found for a heuristic at one size and, where one can be proved, a bound on all.

    The heuristic is a function from an `Instance` to an order, or a command as a list of words, which takes
    the oracle's `timeout`, `persistent`, `index_base` and `last_line`. The instance has whole numbers from
    `min_value` to `max_value`. The bound has no such upper limit. The search tries `start_from` first,
    each fitted to this size.

    Raises `InputError` if the heuristic fails on data without zeros.
    """
    started = time.monotonic()
    shape = shape_of(kind, jobs, scenarios, min_value, max_value)
    if not (isinstance(time_limit, Real) and 0 < time_limit < math.inf):
        raise InputError(f"time_limit={time_limit!r}: expected seconds, above 0")
    for instance in start_from:
        require_instance(instance)
    if unknown := protocol.keys() - {"timeout", "persistent", "index_base", "last_line"}:
        raise TypeError(f"worst_case() got an unexpected keyword argument {min(unknown)!r}")
    settings = Settings.of(criterion=criterion, seed=seed, **protocol)
    with ExitStack() as stack:
        solver: Solver
        if callable(heuristic):
            solver = Function(heuristic, timeout=settings.timeout)
        elif isinstance(heuristic, list | tuple) and all(isinstance(word, str) for word in heuristic):
            solver = stack.enter_context(closing(Program.of(heuristic, settings)))
        else:
            raise InputError(f"expected a function or a list of words, got {quoted(heuristic)}", "heuristic")
        ask = partial(order_from, solver, settings.dialect)
        search = Search(shape, criterion, ask, seed)
        search.run(started + _FIRST_SEARCH * time_limit, _BRIEF, list(map(shape.figures_near, start_from)))
        if not callable(heuristic):
            proof = Proof(reason="only a Python function can be run on symbolic numbers")
        elif jobs > MOST_JOBS:
            proof = Proof(reason=f"a proof for more than {MOST_JOBS} jobs would run out of time")
        elif not (proof := _disproof(search)).reason:
            proof = Prover(shape, criterion, ask, started + _PROOF * time_limit).prove(
                heuristic, search.ratio
            )
        search.run(
            started + _SEARCH * time_limit, _BRIEF if proof.tight else _THOROUGH, proof.hints, proof.bound
        )
        search.shrink(started + _SHRINKING * time_limit)
    if search.worst is None:
        raise Undecided("no instance of this size was solved within the time limit")
    if (disproof := _disproof(search, proof)).reason:
        proof = disproof
    if proof.reason and search.unsolved > search.ratio:
        proof.reason += (
            f". An instance with a ratio of {ratio_text(search.unsolved)} or more is left out, "
            "since its optimum was not certified within the time limit"
        )
    return replace(
        search.worst,
        upper_bound=proof.bound,
        tight=proof.tight or proof.bound == search.ratio,
        unbounded=proof.unbounded,
        reason=proof.reason,
    )


def shape_of(kind: str, jobs: int, scenarios: int, min_value: int, max_value: int) -> Shape:
    """Raises `InputError`, naming a bad argument."""
    if kind not in LISTED_KINDS:
        raise InputError(f"kind={kind!r}: expected one of {', '.join(LISTED_KINDS)}")
    for name, given, least, most in (
        ("jobs", jobs, 1, _MOST_JOBS),
        ("scenarios", scenarios, 1, 1 if kind == "single" else _MOST_SCENARIOS),
        ("min_value", min_value, 0, _LARGEST_VALUE),
        ("max_value", max_value, min_value or 1, _LARGEST_VALUE),
    ):
        require_whole(name, given, least)
        if given > most:
            raise InputError(f"{name}={given}: expected at most {most}")
    return Shape(kind, jobs, scenarios, min_value, max_value)


def _disproof(search: Search, proof: Proof | None = None) -> Proof:
    """What the search has seen that rules out a bound, or this one. Its `reason` is None if nothing does."""
    if search.infinite:
        line = request_line(search.infinite)
        return Proof(unbounded=True, reason=f"the optimum is 0 and the heuristic's value is not, on {line}")
    if search.failure:
        return Proof(reason=search.failure.summary)
    if proof and proof.bound is not None and proof.bound < search.ratio:
        return Proof(reason=f"a real run exceeds {ratio_text(proof.bound)}, which the run on symbols did not")
    return Proof()
