"""A run of the oracle: earlier failures, boundary cases, then generated ones, up to the first failure."""

from collections.abc import Callable, Sequence
from contextlib import closing, suppress
from random import Random

from proofs_checks.oracle.cases import CaseSource
from proofs_checks.oracle.causes import Remembering, likely_cause
from proofs_checks.oracle.failure import Failure
from proofs_checks.oracle.minimise import minimised
from proofs_checks.oracle.program import Program
from proofs_checks.oracle.report import Report
from proofs_checks.oracle.settings import Settings
from proofs_checks.oracle.solvers import Solver
from proofs_checks.oracle.trial import run_trial
from proofs_checks.runs.wording import counted
from proofs_checks.sampling.layers import extremes
from verified.model.numerals import numeral

# Called with what the run is doing, the steps done, and the steps in all if that is known.
Watcher = Callable[[str, int, int | None], None]

# Solvers are commonly written for times and weights up to this.
_ORDINARY_VALUE = 1000
# A slow start is mentioned after so many answers, if the whole run would spend so long on it.
_ANSWERS_TO_TIME = 5
_TEDIOUS_SECONDS = 20


class Interrupted(KeyboardInterrupt):
    """Ctrl-C came before any failure. `report` has the cases that had passed."""

    def __init__(self, report: Report) -> None:
        super().__init__(report.explanation())
        self.report = report


def run_command(
    command: Sequence[str],
    settings: Settings,
    *,
    shard: int = 0,
    with_hard: bool = True,
    earlier: Sequence[Failure] = (),
    watch: Watcher = lambda *_: None,
    notify: Callable[[str], None] = lambda _: None,
) -> Report:
    """Test a command as `run_solver` does. No process or file outlives the call."""
    with closing(Program.of(command, settings)) as program:

        def watch_the_start(doing: str, done: int, total: int | None) -> None:
            watch(doing, done, total)
            if done == _ANSWERS_TO_TIME and total:
                advice = program.slow_start()
                if advice and program.timing.starting / done * total > _TEDIOUS_SECONDS:
                    notify(advice)

        report = run_solver(
            program, settings, shard=shard, with_hard=with_hard, earlier=earlier, watch=watch_the_start
        )
        if report.verdict in ("pass", "timeout"):
            report.advice = program.slow_start()
        return report


def run_solver(
    solver: Solver,
    settings: Settings,
    *,
    shard: int = 0,
    with_hard: bool = True,
    earlier: Sequence[Failure] = (),
    watch: Watcher = lambda *_: None,
) -> Report:
    """Run `settings.cases` distinct cases, fixed by the seed and the shard; shrink the first that fails.

    Every `earlier` failure that the settings admit runs first. Shard 0 has the boundary cases.
    Without `with_hard` the cases are those of release 0.2, for the campaigns that it began.
    There are fewer cases only when the limits admit too few instances.
    Ctrl-C raises `Interrupted`, unless a failure is in hand: then that is reported as it stands.
    """
    remembering = Remembering(solver, settings)
    random = Random(f"{settings.seed}/{shard}")
    source = CaseSource(settings.domain, random, with_hard=with_hard, objective=settings.expect.objective)
    rivals = {old.instance: old.better for old in earlier if settings.domain.admits(old.instance)}
    report = Report(settings)
    steered = settings.expect.goal == "ratio"
    try:
        for instance in source.cases(
            settings.cases, first=list(rivals), boundaries=shard == 0, steered=steered
        ):
            trial = run_trial(remembering, instance, settings, rival=rivals.get(instance))
            report.add(instance, trial)
            watch("Testing", report.cases, settings.cases)
            if trial.failure:
                report.failure = _explained(trial.failure, remembering, watch)
                break
            if trial.ratio is not None and trial.ratio > 1:
                source.record(instance, (trial.ratio - 1) / (settings.expect.on(instance).ratio - 1))
    except KeyboardInterrupt:
        if report.failure is None:
            report.interrupted = True
            raise Interrupted(report) from None
    return report


def _explained(first: Failure, solver: Remembering, watch: Watcher) -> Failure:
    """The failure made small, with its likely cause or with advice on its numbers."""
    failure = minimised(first, solver, solver.settings, _shrinking(watch))
    with suppress(KeyboardInterrupt):
        if cause := likely_cause(failure, solver):
            return failure.noted(cause)
    largest = max(max(*scenario.p, *scenario.w) for scenario in extremes(failure.instance))
    if largest > _ORDINARY_VALUE >= solver.settings.domain.min_value and failure.verdict != "oracle-fault":
        return failure.noted(
            f"This instance has numbers up to {numeral(largest)}. If the solver is not meant for such,"
            f" state its limit, as in --max-value {_ORDINARY_VALUE}."
        )
    return failure


def _shrinking(watch: Watcher) -> Callable[[Failure], None]:
    tries = 0

    def show(best: Failure) -> None:
        nonlocal tries
        tries += 1
        watch(f"Shrinking: {best.verdict} on {counted(best.instance.job_count, 'job')}", tries, None)

    return show
