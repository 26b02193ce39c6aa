"""One-line assertions that hold a Python solver to the oracle, for pytest or unittest.

A solver takes a `schedproof.Instance`. The options are those of `schedproof oracle`.
"""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from typing import Any, TypedDict, Unpack

from proofs_checks.oracle.run import run_solver
from proofs_checks.oracle.saved import failure_files, load_failure
from proofs_checks.oracle.settings import Settings
from proofs_checks.oracle.solvers import Function, request_line
from proofs_checks.runs.folder import require_writable
from verified.errors import SolverFault
from verified.formats.source import PathLike
from verified.model.instance import Instance

__all__ = ["assert_efficient_set", "assert_feasible", "assert_optimal", "assert_within_ratio"]

_Ratio = float | Fraction | str


class _Options(TypedDict, total=False):
    criterion: str
    tolerance: float | Fraction | str
    index_base: int
    kind: str
    precedences: bool
    min_value: int
    max_value: int
    max_cost: int
    min_jobs: int
    max_jobs: int
    max_scenarios: int
    cases: int
    seed: int
    shrink_time: float
    timeout: float | None
    out: PathLike | None


def assert_optimal(solver: Callable[[Instance], object], **options: Unpack[_Options]) -> None:
    """The solver returns an optimal schedule: an order, a `Result`, or a dict with `order`."""
    __tracebackhide__ = True
    _assert_passes(solver, "optimal", options)


def assert_feasible(solver: Callable[[Instance], object], **options: Unpack[_Options]) -> None:
    """The solver lists every job once, keeps the precedences, and states no wrong `value`."""
    __tracebackhide__ = True
    _assert_passes(solver, "feasible", options)


def assert_within_ratio(
    solver: Callable[[Instance], object],
    ratio: _Ratio | Callable[[Instance], _Ratio],
    **options: Unpack[_Options],
) -> None:
    """The solver's schedule costs at most `ratio` times the optimum. A float means its shortest decimal.

    The ratio may be a function of the instance, such as `lambda instance: instance.scenario_count`.
    """
    __tracebackhide__ = True
    if callable(ratio):
        _assert_passes(solver, "ratio=1", options, ratio_of=ratio)
    else:
        _assert_passes(solver, f"ratio={ratio}", options)


def assert_efficient_set(solver: Callable[[Instance], object], **options: Unpack[_Options]) -> None:
    """The solver returns just the efficient cost vectors: bare, as `FrontPoint`s, or as dicts."""
    __tracebackhide__ = True
    _assert_passes(solver, "pareto", options)


def _assert_passes(
    solver: Callable[[Instance], object],
    expect: str,
    options: _Options,
    ratio_of: Callable[[Instance], _Ratio] | None = None,
) -> None:
    __tracebackhide__ = True
    given: dict[str, Any] = {key: value for key, value in options.items() if value is not None}
    out = Path(given.pop("out")) if "out" in given else None
    settings = Settings.of(expect=expect, **given)
    settings = replace(settings, expect=replace(settings.expect, ratio_of=ratio_of))
    function = Function(solver, returns_front=expect == "pareto", timeout=given.get("timeout"))
    if out:
        require_writable(out, is_folder=True)
    earlier = [load_failure(path).failure for path in failure_files(out)] if out else []
    report = run_solver(function, settings, earlier=earlier)
    if out:
        report.save(out)
    if report.failure is None:
        return
    reproduction = f"Instance.from_dict({request_line(report.failure.instance)})"
    message = f"{report.verdict}: {report.explanation()}\n\nTo reproduce: {reproduction}"
    message += f"\nSaved as {report.saved}" if report.saved else ""
    raise SolverFault(message) if report.verdict == "oracle-fault" else AssertionError(message)
