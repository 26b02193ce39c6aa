"""Hypothesis searches that depend on their seed alone and write no file.

They borrow some of Hypothesis's process-wide state while they run, so only the audit uses them.
"""

import os
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pkgutil import resolve_name
from typing import Any, Generic, TypeVar
from unittest import mock

import hypothesis
from hypothesis import HealthCheck, Phase, Verbosity, configuration
from hypothesis.errors import Flaky, Unsatisfiable
from hypothesis.strategies import SearchStrategy

from verified.errors import SolverFault, Undecided

T = TypeVar("T")

# The state that `_isolated` swaps is global to the process.
_HYPOTHESIS_STATE = threading.RLock()
_PROVIDERS = "hypothesis.internal.conjecture.providers"


@dataclass(frozen=True)
class SearchReport(Generic[T]):
    """How a search ended. It found a counterexample exactly when `problems` is not empty."""

    cases: int
    counterexample: T | None = None
    problems: tuple[str, ...] = ()


class _CounterexampleError(Exception):
    """Tells Hypothesis to shrink the current example."""


class _Escape(BaseException):
    """Carries a check's own exception past Hypothesis, which would try to shrink it."""

    def __init__(self, error: Exception) -> None:
        self.error = error


def find_counterexample(
    strategy: SearchStrategy[T],
    problems_of: Callable[[T], Sequence[str]],
    *,
    cases: int,
    seed: int,
    shrink: bool = True,
) -> SearchReport[T]:
    """Try up to `cases` examples, and shrink the first for which `problems_of` lists a problem.

    `SearchReport.cases` counts the examples checked up to that first one, and is never zero: a search
    that could check nothing raises `Undecided`. It falls short of `cases` when the strategy runs
    out. `problems_of` may call `hypothesis.assume` and `hypothesis.target`; its exceptions
    propagate unchanged.
    """
    if cases < 1:
        raise Undecided("a search of zero cases shows nothing")
    checked = 0
    found: SearchReport[T] | None = None

    def check(example: T) -> None:
        nonlocal checked, found
        try:
            problems = tuple(problems_of(example))
        except hypothesis.errors.HypothesisException:
            raise
        except Exception as error:
            raise _Escape(error) from None
        checked += found is None
        if problems:
            # Hypothesis runs its smallest failing example last.
            found = SearchReport(checked, example, problems)
            raise _CounterexampleError

    phases = [Phase.generate, Phase.target, *([Phase.shrink] if shrink else [])]
    try:
        with _isolated():
            test = hypothesis.given(strategy)(check)
            hypothesis.seed(seed)(_settings(cases, phases)(test))()
    except _CounterexampleError:
        pass
    except _Escape as escape:
        raise escape.error from escape.error.__cause__
    except Unsatisfiable as error:
        raise Undecided("no generated example met the search's assumptions") from error
    except Flaky as error:
        raise SolverFault("a check gave two answers for the same example") from error
    return found or SearchReport(checked)


def _settings(cases: int, phases: list[Phase]) -> hypothesis.settings:
    # Built on the stock profile, so that neither the caller's profile nor a CI variable counts.
    return hypothesis.settings(
        hypothesis.settings.get_profile("default"),
        max_examples=cases,
        phases=phases,
        database=None,
        deadline=None,
        derandomize=False,
        print_blob=False,
        report_multiple_bugs=False,
        suppress_health_check=list(HealthCheck),
        verbosity=Verbosity.quiet,
    )


@contextmanager
def _isolated() -> Iterator[None]:
    """Keep Hypothesis from its two habits that no setting turns off.

    It caches files in `.hypothesis`, and carries on quietly where it cannot. It also mixes the
    literals of every imported local module into its draws, so that one seed would give different
    examples in a worker, in a test run and after any edit. The second has no public switch, so a
    version that has moved the private ones leaves the search undecided rather than unrepeatable.
    """
    with _HYPOTHESIS_STATE, ExitStack() as restore:
        try:
            no_constants = resolve_name("hypothesis.internal.constants_ast:Constants")
            restore.enter_context(mock.patch(f"{_PROVIDERS}._get_local_constants", no_constants))
            restore.enter_context(mock.patch(f"{_PROVIDERS}.CONSTANTS_CACHE", {}))
        except (ImportError, AttributeError) as error:
            raise Undecided(
                f"Hypothesis {hypothesis.__version__} cannot be made to depend on the seed alone ({error}); "
                "install an older version, and please report this"
            ) from None
        storage = configuration.storage_directory(intent_to_write=False)
        # Older versions give the folder itself.
        home: Any = getattr(storage, "home_directory", storage)
        restore.callback(configuration.set_hypothesis_home_dir, home)
        configuration.set_hypothesis_home_dir(os.devnull)
        yield
