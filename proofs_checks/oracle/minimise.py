"""From a first failure to the one that is reported: does it repeat, and how small can it be?"""

import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from random import Random

from proofs_checks.oracle.cases import CaseSource
from proofs_checks.oracle.edits import neighbour, without_jobs
from proofs_checks.oracle.failure import PROTOCOL_VERDICTS, Failure
from proofs_checks.oracle.reference import OPTIMUM_JOBS
from proofs_checks.oracle.settings import Settings
from proofs_checks.oracle.shrink import shrink, size
from proofs_checks.oracle.solvers import Solver
from proofs_checks.oracle.trial import Trial, run_trial
from proofs_checks.runs.wording import counted
from proofs_checks.sampling.traps import TRAPS, trap_instance
from verified.model.instance import Instance

_REPEATS = 5
_REPEAT_SECONDS = 2
# Random tries for a failure with fewer jobs, by the jobs of the one in hand.
_SMALLER_TRIES = {2: 5, 3: 40, 4: 150}
_MOST_SMALLER_TRIES = 4000
_TINY_JOBS = 4
_TINY_TRIES = 150
_TINY_SHARE_OF_TIME = 1 / 3


class _OutOfTime(Exception):
    """The time for shrinking has run out."""


def minimised(
    failure: Failure, solver: Solver, settings: Settings, on_try: Callable[[Failure], None]
) -> Failure:
    """The smallest failure of this verdict found in `settings.shrink_time`, or `flaky` if it does not repeat.

    Ctrl-C ends the shrinking and keeps the smallest failure so far.
    """
    if failure.verdict == "oracle-fault":
        return failure
    if not _repeats(failure, solver, settings):
        return _flaky(failure, settings)
    search = _Descent(failure, solver, settings, on_try, time.monotonic() + settings.shrink_time)
    try:
        search.run()
    except _OutOfTime:
        search.best = search.best.noted(
            "Shrinking ran out of time (--shrink-time); a smaller instance may fail."
        )
    except KeyboardInterrupt:
        return search.best.noted("Shrinking was interrupted; a smaller instance may fail.")
    if search.best.instance == failure.instance or _repeats(search.best, solver, settings):
        return search.best
    return failure.noted("A smaller instance failed too, but not every time.")


@dataclass
class _Descent:
    best: Failure
    solver: Solver
    settings: Settings
    on_try: Callable[[Failure], None]
    deadline: float

    def run(self) -> None:
        # Each try that times out costs the whole time-out, so only parts are dropped.
        thorough = self.best.verdict != "timeout"
        if thorough:
            self._look_among_the_tiny()
        while True:
            shrink(self.best.instance, self._fails, domain=self.settings.domain, numbers=thorough)
            if not (thorough and self._finds_fewer_jobs()):
                return

    def _look_among_the_tiny(self) -> None:
        """Large sizes are tried early, so a fault that shows on them may well show on a few jobs too."""
        domain = self.settings.domain
        if not domain.min_jobs <= _TINY_JOBS < self.best.instance.job_count:
            return
        deadline = time.monotonic() + self.settings.shrink_time * _TINY_SHARE_OF_TIME
        source = CaseSource(
            replace(domain, max_jobs=_TINY_JOBS), Random(self.settings.seed), with_extremes=False
        )
        for instance in source.cases(_TINY_TRIES, boundaries=False):
            if time.monotonic() > deadline or self._fails(instance):
                return

    def _finds_fewer_jobs(self) -> bool:
        """Dropping jobs can stall on an instance that needs them all, though others need fewer."""
        stalled, random = self.best.instance, Random(self.settings.seed)
        jobs = stalled.job_count
        most_jobs = min(jobs - 1, OPTIMUM_JOBS)
        if most_jobs < self.settings.domain.min_jobs:
            return False
        domain = replace(self.settings.domain, max_jobs=most_jobs)
        closest, closest_ratio = None, Fraction(1)
        for attempt in range(_SMALLER_TRIES.get(jobs, _MOST_SMALLER_TRIES)):
            if closest and attempt % 4:
                candidate = neighbour(closest, random, domain, steps=random.randint(1, 3))
            elif attempt % 3:
                least = max(domain.min_jobs, min(most_jobs, random.choice((4, 4, jobs))))
                candidate = trap_instance(random.randint, replace(domain, min_jobs=least), TRAPS)
            else:
                candidate = neighbour(
                    without_jobs(stalled, [random.randrange(jobs)]), random, domain, steps=2
                )
            if not domain.admits(candidate):
                continue
            ratio = self._try(candidate).ratio
            if self.best.instance.job_count < jobs:
                return True
            if ratio and ratio > 1 and ratio >= closest_ratio:
                closest, closest_ratio = candidate, ratio
        return False

    def _fails(self, instance: Instance) -> bool:
        failure = self._try(instance).failure
        return failure is not None and failure.verdict == self.best.verdict

    def _try(self, instance: Instance) -> Trial:
        if time.monotonic() >= self.deadline:
            raise _OutOfTime
        trial = run_trial(self.solver, instance, self.settings, afresh=self.best.verdict in PROTOCOL_VERDICTS)
        if trial.failure and trial.failure.verdict == self.best.verdict:
            self.best = min(self.best, trial.failure, key=lambda failure: size(failure.instance))
        self.on_try(self.best)
        return trial


def _repeats(failure: Failure, solver: Solver, settings: Settings) -> bool:
    """Whether the instance fails each time that it is asked anew: once, or more often if that is quick."""
    deadline = time.monotonic() + _REPEAT_SECONDS
    for _ in range(1 if failure.verdict == "timeout" else _REPEATS):
        if not run_trial(solver, failure.instance, settings, afresh=True, rival=failure.better).failure:
            return False
        if time.monotonic() > deadline:
            break
    return True


def _flaky(failure: Failure, settings: Settings) -> Failure:
    causes = "unseeded randomness, a race, or memory that is read before it is set"
    if failure.verdict == "timeout":
        causes = "a first start that is slower than later ones, or a busy machine, and raise --timeout"
    elif settings.persistent:
        causes = f"state left from earlier instances, {causes}"
    jobs = counted(failure.instance.job_count, "job")
    return replace(
        failure,
        verdict="flaky",
        rule=f"The solver failed on an instance of {jobs}, and passed when asked again",
        details=(
            f"The first time ({failure.verdict}): {failure.rule}.",
            *failure.details,
            f"Look for {causes}.",
        ),
    )
