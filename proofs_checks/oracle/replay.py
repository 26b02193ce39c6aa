"""Re-checks saved failures. Only a command that the caller gives is run, never the one in a file."""

from collections.abc import Sequence
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import Any

from proofs_checks.oracle.failure import printable
from proofs_checks.oracle.program import Program
from proofs_checks.oracle.reference import Reference, reference_for
from proofs_checks.oracle.saved import SavedFailure, failure_files, load_failure, replay_line
from proofs_checks.oracle.trial import assess, run_trial
from proofs_checks.runs.replay import Replay
from proofs_checks.runs.verdicts import gravest

REPLAY_FORMAT = 1


def replay_failures(path: Path, command: Sequence[str] = ()) -> Replay:
    """Run `command` on each saved instance or, with none, judge each recorded output again."""
    lines: list[str] = []
    failures: list[dict[str, Any]] = []
    for saved in [load_failure(file) for file in failure_files(path)]:
        verdict, explanation = _rerun(saved, command) if command else _rejudge(saved)
        lines += ["", printable(str(saved.path)), f"{verdict}: {explanation}"]
        if saved.command and not command:
            lines += ["", "Nothing was run. To run the recorded command, read it first, then enter:"]
            lines.append(f"  {replay_line(saved.path, saved.command)}")
        failures.append(
            {
                "file": str(saved.path),
                "verdict": verdict,
                "recorded_verdict": saved.failure.verdict,
                "recorded_command": list(saved.command),
                "counterexample": saved.failure.instance.to_dict(),
                "explanation": explanation,
            }
        )
    whole = gravest(each["verdict"] for each in failures)
    document = {"format": REPLAY_FORMAT, "verdict": whole, "ran": list(command), "failures": failures}
    return Replay(whole, lines[1:], document)


def _rerun(saved: SavedFailure, command: Sequence[str]) -> tuple[str, str]:
    settings, old = saved.settings, saved.failure
    with closing(Program.of(command, settings)) as program:
        failure = run_trial(program, old.instance, settings, afresh=True, rival=old.better).failure
    if failure:
        return failure.verdict, failure.explanation()
    caution = " The failure was flaky, so one pass shows little." if old.verdict == "flaky" else ""
    return "pass", f"The command answers this instance correctly.{caution}"


def _rejudge(saved: SavedFailure) -> tuple[str, str]:
    old, expect, dialect = saved.failure, saved.settings.expect, saved.settings.dialect
    if old.output is None:
        note = f'The file records "{old.rule}" ({old.verdict}), which only a run of the command can check.'
        return "undecided", note
    witness = Reference(() if old.better is None else (old.better,))
    if expect.objective.needs_optima and not old.instance.ranges:
        witness = replace(witness, optima=reference_for(old.instance, expect).optima)
    failure = assess(old.instance, old.output, expect, witness, dialect).failure
    # That no schedule has some costs, or that we were at fault, has no witness: it needs our answer.
    failure = (
        failure
        or assess(old.instance, old.output, expect, reference_for(old.instance, expect), dialect).failure
    )
    if failure:
        return failure.verdict, failure.explanation()
    return "undecided", f"The file records {old.verdict}, but the output in it breaks no rule."
